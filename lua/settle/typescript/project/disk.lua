-- Internal. The questions that a loader asks about files, answered once each. Files in memory hide those on disk.

local lfs = require "lfs"
local paths = require "settle.helpers.paths"

---@class ts.Disk
---@field private memory table<string, string> the names under which files in memory were given, by normal path
---@field private modes table<string, string|false>
---@field private links table<string, true> the paths that were found to be symbolic links
---@field private working string? the working directory
---@field private reals table<string, string>
local Disk = {}
Disk.__index = Disk

local DOT, SLASH = ("./"):byte(1, 2)

---Whether a path has no empty step, no `.` or `..` step and no backslash.
---@param path string
---@return boolean
local function is_plain(path)
  local first, last = path:byte(1), path:byte(-1)
  return first ~= nil
    and first ~= DOT
    and last ~= DOT
    and last ~= SLASH
    and not (path:find("./", 1, true) or path:find("//", 1, true) or path:find("\\", 1, true))
end

---@param directory string?
---@param path string
---@return string
function Disk.join_by_steps(directory, path)
  local joined, steps = paths.join(directory, (path:gsub("\\", "/"))), {}
  local root = joined:match("^/") or ""
  for step in joined:gmatch("[^/]+") do
    if step == ".." and steps[1] and steps[#steps] ~= ".." then
      steps[#steps] = nil
    elseif step ~= ".." or root == "" then
      steps[#steps + 1] = step
    end
  end
  return paths.tidy(root .. table.concat(steps, "/"))
end

---Joins two paths and resolves `..` by name, as TypeScript does. The usual forms need no splitting into steps.
---@param directory string?
---@param path string
---@return string
function Disk.join(directory, path)
  if path:byte(1) == SLASH or not directory then
    return is_plain(path) and path or Disk.join_by_steps(nil, path)
  end
  local base, from = directory, path:find("^%./") and 3 or 1
  if is_plain(base) then
    while path:find("^%.%./", from) and base:find("/", 2, true) do
      base, from = base:match("^(.+)/"), from + 3
    end
  end
  local joined = base == "." and path:sub(from) or base .. "/" .. path:sub(from)
  return is_plain(joined) and path:byte(from) ~= SLASH and joined or Disk.join_by_steps(directory, path)
end

---@param folder string
---@param path string
---@return string? rest The path from the folder on, if it lies there.
function Disk.within(folder, path)
  if folder == "." and path:byte(1) ~= SLASH and is_plain(path) then
    return path
  elseif not (is_plain(folder) and is_plain(path) and (folder:byte(1) == SLASH) == (path:byte(1) == SLASH)) then
    folder, path = paths.absolute(folder):gsub("/$", ""), paths.absolute(path)
  end
  return path:byte(#folder + 1) == SLASH and path:sub(1, #folder) == folder and path:sub(#folder + 2) or nil
end

---A folder and those above it, nearest first.
---@param directory string
---@return string[]
function Disk.ancestors(directory)
  local found = { directory }
  for _ in paths.absolute(directory):gmatch("[^/]+") do
    found[#found + 1] = Disk.join(found[#found], "..")
  end
  return found
end

---The sorted names in a folder, without hidden ones.
---@param directory string
---@param with_hidden boolean?
---@return string[]
function Disk.list(directory, with_hidden)
  local names = {}
  pcall(function()
    for name in lfs.dir(directory) do
      names[#names + 1] = (name:sub(1, 1) ~= "." or with_hidden and not name:find("^%.%.?$")) and name or nil
    end
  end)
  table.sort(names)
  return names
end

---@param files table<string, string>? Texts by path.
---@return ts.Disk
function Disk.new(files)
  local self = setmetatable({ memory = {}, modes = {}, links = {}, reals = {} }, Disk)
  for path in pairs(files or {}) do
    self:remember(path)
  end
  return self
end

---Declares that a file is in memory, and so that the folders above it exist.
---@param path string
function Disk:remember(path)
  local normal = Disk.join(nil, path)
  self.memory[normal], self.modes[normal] = path, "file"
  while normal:find("[^/]/") do
    normal = paths.directory(normal)
    self.modes[normal] = self:mode(normal) or "directory"
  end
end

---@param path string
---@return string? mode "file", "directory" or another of LuaFileSystem's.
function Disk:mode(path)
  local mode = self.modes[path]
  if mode == nil then
    mode = lfs.symlinkattributes(path, "mode") or false
    if mode == "link" then
      self.links[path], mode = true, lfs.attributes(path, "mode") or false
    end
    self.modes[path] = mode
  end
  return mode or nil
end

---The path with every symbolic link followed.
---@param path string
---@return string
function Disk:real(path)
  if self.reals[path] then
    return self.reals[path]
  end
  local directory = paths.directory(path)
  local name = path:match("^.*/(.*)$") or path
  if name == "" or name == "." or name == ".." then
    return path
  end
  -- This is the answer for links that form a loop.
  self.reals[path] = path
  local parent = self:real(directory)
  local real = parent == directory and path or Disk.join(parent, name)
  local target = self:mode(real) and self.links[real] and lfs.symlinkattributes(real, "target")
  self.reals[path] = target and self:real(Disk.join(parent, target)) or real
  return self.reals[path]
end

---@param path string
---@return string? path The same, if a file is there.
function Disk:file(path)
  return self:mode(path) == "file" and path or nil
end

---The nearest entry of a name in a folder or above it.
---@param directory string
---@param name string
---@return string? path
function Disk:nearest(directory, name)
  for _, above in ipairs(Disk.ancestors(directory)) do
    if self:mode(Disk.join(above, name)) then
      return Disk.join(above, name)
    end
  end
  return nil
end

---A key that all the paths to one file share. An inode would not do: pnpm gives one to all files with the same text.
---@param path string
---@return string
function Disk:identity(path)
  local real = self:real(Disk.join(nil, path))
  self.working = self.working or lfs.currentdir()
  return real:byte(1) == SLASH and real or Disk.join(self.working, real)
end

---The name to read a file by.
---@param path string
---@return string
function Disk:name(path)
  return self.memory[path] or path
end

return Disk

-- Internal. The questions that a loader asks about files, answered once each. Files in memory hide those on disk.

local lfs = require "lfs"
local paths = require "settle.helpers.paths"

---@class ts.Disk
---@field private memory table<string, string> the names under which files in memory were given, by normal path
---@field private statuses table<string, table|false>
local Disk = {}
Disk.__index = Disk

---As many links as Linux follows in one path.
local MAX_LINKS = 40

---Joins two paths and resolves `..` by name, as TypeScript does.
---@param directory string?
---@param path string
---@return string
function Disk.join(directory, path)
  local joined, steps = paths.join(directory, (path:gsub("\\", "/"))), {}
  if not joined:find("..", 1, true) then
    return joined
  end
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

---@param folder string
---@param path string
---@return string? rest The path from the folder on, if it lies there.
function Disk.within(folder, path)
  local prefix, absolute = paths.absolute(folder):gsub("/$", "") .. "/", paths.absolute(path)
  return absolute:sub(1, #prefix) == prefix and absolute:sub(#prefix + 1) or nil
end

---A folder and those above it, nearest first.
---@param directory string
---@return string[]
function Disk.ancestors(directory)
  local found = {}
  for _ in (paths.absolute(directory) .. "/"):gmatch("/") do
    found[#found + 1] = directory
    directory = Disk.join(directory, "..")
  end
  return found
end

---The path with every symbolic link followed, or the path itself when the links loop.
---@param path string
---@return string
function Disk.real(path)
  local done, rest, links = path:match("^/") or ".", path, 0
  while rest:find("[^/]") do
    local step
    step, rest = rest:match("^/*([^/]+)(.*)$")
    local here = Disk.join(done, step)
    local target = lfs.symlinkattributes(here, "mode") == "link" and lfs.symlinkattributes(here, "target")
    if not target then
      done = here
    elseif links == MAX_LINKS then
      return path
    else
      done, rest, links = target:match("^/") or done, target .. rest, links + 1
    end
  end
  return done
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
  local self = setmetatable({ memory = {}, statuses = {} }, Disk)
  for path in pairs(files or {}) do
    self:remember(path)
  end
  return self
end

---Declares that a file is in memory, and so that the folders above it exist.
---@param path string
function Disk:remember(path)
  local normal = Disk.join(nil, path)
  self.memory[normal], self.statuses[normal] = path, { mode = "file" }
  while normal:find("[^/]/") do
    normal = paths.directory(normal)
    self.statuses[normal] = self.statuses[normal] or { mode = "directory" }
  end
end

---@param path string
---@return string? mode "file", "directory" or another of LuaFileSystem's.
function Disk:mode(path)
  local status = self.statuses[path]
  if status == nil then
    status = lfs.attributes(path) or false
    self.statuses[path] = status
  end
  return status and status.mode or nil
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

---A key that all the paths to one file share.
---@param path string
---@return string
function Disk:identity(path)
  local normal = Disk.join(nil, path)
  local status = self:mode(normal) and self.statuses[normal]
  return status and status.ino and status.ino ~= 0 and status.dev .. ":" .. status.ino or normal
end

---The name to read a file by.
---@param path string
---@return string
function Disk:name(path)
  return self.memory[path] or path
end

return Disk

-- Internal. Notices changes on the disk by looking again, which works on every system and file system.

local languages = require "settle.engine.languages"
local lfs = require "lfs"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"
local uv = require "luv"

---In milliseconds: the least pause between two looks. Looking takes at most a twentieth of the time.
local PAUSE, REST_FACTOR = 200, 20

---@class settle.Watcher
---@field private folders string[]
---@field private extensions table<string, true>
---@field private files table<string, string|false> a stamp for each file in the folders
---@field private listed table<string, string|false> a stamp for each folder
---@field private others table<string, string|false> a stamp for each file elsewhere
---@field private report fun(changed: string[], is_structural: boolean)
local Watcher = {}
Watcher.__index = Watcher

---@param path string
---@return string|false
local function stamp_of(path)
  local status = uv.fs_stat(path)
  return status and ("%d %d %d %d"):format(status.ino, status.size, status.ctime.sec, status.ctime.nsec) or false
end

---Only `node_modules` itself is looked at, which an installation changes.
---@private
---@param folder string
---@param files table<string, string|false>
---@param seen table<string, true>
function Watcher:walk(folder, files, seen)
  local real, stamp = uv.fs_realpath(folder), stamp_of(folder)
  local is_listed, entries, handle = pcall(lfs.dir, folder)
  if not (real and is_listed) or seen[real] then
    return
  end
  seen[real], self.listed[folder] = true, stamp
  for name in entries, handle do
    local path = paths.join(folder, name)
    if name == ".settlerc" or name == "node_modules" then
      files[path] = stamp_of(path)
    elseif name:sub(1, 1) ~= "." then
      if lfs.attributes(path, "mode") == "directory" then
        self:walk(path, files, seen)
      elseif self.extensions[name:lower():match("%.[^.]*$") or ""] then
        files[path] = stamp_of(path)
      end
    end
  end
end

---@private
---@return table<string, string|false>
function Watcher:survey()
  local files, seen = {}, {}
  self.listed = {}
  for _, folder in ipairs(self.folders) do
    self:walk(folder, files, seen)
  end
  return files
end

---Also watches these files, wherever they are, and whether or not they exist.
---@param others string[]
function Watcher:add(others)
  for _, path in ipairs(others) do
    path = paths.tidy(path)
    if self.files[path] == nil and self.others[path] == nil then
      self.others[path] = stamp_of(path)
    end
  end
end

---Whether a change to a file's text may change which files are read, or how.
---@param path string
---@return boolean
local function is_configuration(path)
  local name = path:match("[^/]*$")
  return name == ".settlerc" or name == "node_modules" or name:find("%.json$") ~= nil or name:find("%.mzp$") ~= nil
end

---Looks now, and reports if anything has changed.
function Watcher:look()
  local files, changed, is_structural = nil, {}, false
  for folder, stamp in pairs(self.listed) do
    if stamp_of(folder) ~= stamp then
      files = self:survey()
      break
    end
  end
  local function compare(path, before, now)
    if (before or false) ~= (now or false) then
      changed[#changed + 1], is_structural = path, is_structural or not (before and now) or is_configuration(path)
    end
    return now
  end
  for path, stamp in pairs(files and tables.merge(files, self.files) or self.files) do
    stamp = self.files[path] and stamp
    self.files[path] = compare(path, stamp, files and files[path] or not files and stamp_of(path)) or nil
  end
  for path, stamp in pairs(self.others) do
    self.others[path] = compare(path, stamp, stamp_of(path))
  end
  if changed[1] then
    table.sort(changed)
    self.report(changed, is_structural)
  end
end

---@param names string[] the folders to watch, and files
---@param report fun(changed: string[], is_structural: boolean)
---@return settle.Watcher
function Watcher.start(names, report)
  local self = setmetatable({ folders = {}, others = {}, report = report }, Watcher)
  self.extensions = { [".lua"] = true, [".json"] = true, [".js"] = true, [".jsx"] = true }
  local others, above = {}, paths.absolute(".")
  for _, front_end in ipairs(tables.map(languages.BUILT_IN, languages.get)) do
    for _, extension in ipairs(tables.concat(front_end.extensions, front_end.companions)) do
      self.extensions[extension] = true
    end
  end
  for _, name in ipairs(names) do
    table.insert(lfs.attributes(name, "mode") == "directory" and self.folders or others, name)
  end
  repeat
    for _, name in ipairs({ ".settlerc", languages.get().project_file }) do
      others[#others + 1] = paths.relative(".", above .. "/" .. name)
    end
    above = above ~= "/" and paths.directory(above) or ""
  until above == ""
  self.files = self:survey()
  self:add(others)
  local timer = uv.new_timer()
  local function look_again()
    local started = uv.hrtime()
    self:look()
    timer:start(math.floor(math.max(PAUSE, (uv.hrtime() - started) / 1e6 * REST_FACTOR)), 0, look_again)
  end
  timer:start(PAUSE, 0, look_again)
  return self
end

return Watcher

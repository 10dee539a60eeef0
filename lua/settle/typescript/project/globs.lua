-- Internal. The files that `include` and `exclude` choose. `*` and `?` stay within a name and `**` spans folders;
-- neither enters the folders of package managers, and only a step that starts with a dot matches a hidden name.

local Disk = require "settle.typescript.project.disk"
local is_typescript = require("settle.typescript.project").is_source
local paths = require "settle.helpers.paths"

local globs = {}

local PACKAGE_FOLDERS = { node_modules = true, bower_components = true, jspm_packages = true }

---@class ts.GlobSearch
---@field disk ts.Disk
---@field exclude string[] from the root
---@field javascript boolean? whether JavaScript files count
---@field seen table<string, true>
---@field found string[]
local Search = {}
Search.__index = Search

---@param path string
---@return boolean
function Search:is_excluded(path)
  local absolute = self.exclude[1] and paths.absolute(path)
  for _, glob in ipairs(self.exclude) do
    if paths.matches(glob, absolute) then
      return true
    end
  end
  return false
end

---Whether a file or folder is met for the first time at this point of a glob. This is what ends loops of links.
---@param path string
---@param rest string
---@return boolean
function Search:is_new(path, rest)
  local key = self.disk:identity(path) .. "/" .. rest
  local is_new = not self.seen[key]
  self.seen[key] = true
  return is_new
end

---@param path string
---@param rest string What remains of the glob, each step followed by a slash.
function Search:visit(path, rest)
  local mode = self.disk:mode(path)
  local step, after = rest:match("^([^/]+)/(.*)$")
  if not mode or self:is_excluded(path) then
    return
  elseif not step then
    local is_source = mode == "file" and (is_typescript(path) or self.javascript and path:find("%.[cm]?jsx?$"))
    self.found[#self.found + 1] = is_source and self:is_new(path, rest) and path or nil
  elseif not step:find("[*?]") then
    self:visit(Disk.join(path, step), after)
  elseif mode == "directory" and self:is_new(path, rest) then
    if step == "**" then
      self:visit(path, after)
    end
    for _, name in ipairs(Disk.list(path, step:sub(1, 1) == ".")) do
      if not PACKAGE_FOLDERS[name] and (step == "**" or paths.matches(step, name)) then
        self:visit(paths.join(path, name), step == "**" and rest or after)
      end
    end
  end
end

---@param disk ts.Disk
---@param include string[]
---@param exclude string[]
---@param javascript boolean?
---@return string[] files Sorted, without those that were compiled from a source among them.
function globs.expand(disk, include, exclude, javascript)
  local search = setmetatable({ disk = disk, javascript = javascript, exclude = {}, seen = {}, found = {} }, Search)
  for index, glob in ipairs(exclude) do
    search.exclude[index] = paths.absolute(glob)
  end
  for _, glob in ipairs(include) do
    local whole = disk:mode(glob) == "directory" and glob .. "/**/*" or glob:gsub("%*%*$", "**/*")
    local fixed, rest = whole:match("^([^*?]*)/(.*)$")
    search:visit(fixed and (fixed == "" and "/" or fixed) or ".", (rest or whole) .. "/")
  end
  table.sort(search.found)
  local is_found, files = {}, {}
  for _, path in ipairs(search.found) do
    is_found[path] = true
  end
  for _, path in ipairs(search.found) do
    local stem, format = path:match("^(.*)%.d%.([cm]?)ts$")
    if not stem then
      stem, format = path:match("^(.*)%.([cm]?)jsx?$")
    end
    local source = stem and ("%s.%sts"):format(stem, format)
    files[#files + 1] = not (source and (is_found[source] or is_found[source .. "x"])) and path or nil
  end
  return files
end

return globs

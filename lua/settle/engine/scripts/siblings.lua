-- Internal. A script's own `require`, which finds the files beside the script before it asks Lua's.
--
-- Such a file is run once for each program, as the script is, so that what it keeps never passes to the next program.

local Source = require "settle.helpers.source"
local embedded = require "settle.helpers.embedded"
local paths = require "settle.helpers.paths"

local siblings = {}

local LOADING = {}

---@param from string the path of the file that asks
---@param name string such as "helper", "parts.helper", "./helper" or "../parts/helper.lua"
---@return string path
---@return boolean is_explicit whether the name can mean nothing but a file
local function path_of(from, name)
  local is_explicit = name:find("^%.%.?/") ~= nil
  local relative = is_explicit and name:gsub("%.lua$", "") or name:gsub("%.", "/")
  return paths.join(paths.directory(from), relative .. ".lua"), is_explicit
end

---The command keeps the working directory off Lua's paths. A script that lies within it is trusted, and may still
---require a module from there that is found nowhere else.
---@param from string
---@param name string
---@return string? path
local function in_working_directory(from, name)
  local is_elsewhere = package.loaded[name]
    or package.preload[name]
    or package.searchpath(name, package.path)
    or package.searchpath(name, package.cpath)
  local is_within = not is_elsewhere and not paths.relative(".", from):find("^%.%./")
  return is_within and package.searchpath(name, "./?.lua;./?/init.lua") or nil
end

---@param from string the path of the script, or of a file that it required
---@param modules table<string, any> what the files of this program have given, by absolute path
---@param run fun(source: settle.Source): any
---@return fun(name: string): any
function siblings.require_from(from, modules, run)
  local known = {}
  local function find(name)
    local path, is_explicit = path_of(from, name)
    if not is_explicit and not (embedded.read(path) or require("lfs").attributes(path, "mode")) then
      path = in_working_directory(from, name) or path
    end
    local key = paths.absolute(path)
    if modules[key] == LOADING then
      error(("%s is required while it is being loaded"):format(path), 0)
    elseif modules[key] ~= nil then
      return modules[key]
    end
    local source, message = Source.read(path)
    if not is_explicit and (not source or key == paths.absolute(from)) then
      return (require(name))
    elseif not source then
      error(("cannot require '%s': %s"):format(name, message), 0)
    end
    modules[key] = LOADING
    local value = run(assert(source)) -- unprotected, so that an error keeps its own file and line
    modules[key] = value == nil or value
    return modules[key]
  end
  return function(name)
    if type(name) ~= "string" then
      error(("require needs the name of a module, not a %s"):format(type(name)), 0)
    end
    known[name] = known[name] or find(name)
    return known[name]
  end
end

return siblings

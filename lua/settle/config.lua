-- The project file, `.settlerc`: Lua data that is run with an empty environment, and read into options for the library.

local errors = require "settle.errors"
local lfs = require "lfs"
local paths = require "settle.paths"
local tables = require "settle.tables"

local config = {}

local FIELDS = {
  rules = "string or table",
  stdlib = "string",
  lib = "string or table",
  include = "table",
  ignore = "table",
  settings = "table",
  severity = "table",
}

-- Data needs few instructions, so a file that passes this is looping.
local MOST_INSTRUCTIONS = 1000000

---The nearest `.settlerc` in a folder or above it.
---@param directory string? by default the working directory
---@return string? path
function config.find(directory)
  local candidate, absolute = directory or ".", paths.absolute(directory or ".")
  while true do
    if lfs.attributes(absolute .. "/.settlerc", "mode") then
      return paths.join(candidate, ".settlerc")
    elseif absolute == "/" then
      return nil
    end
    absolute = paths.directory(absolute)
    candidate = directory and absolute or candidate .. "/.."
  end
end

---@param source settle.Source
---@return any fields what the file returns, or else what it assigns
local function evaluate(source)
  local assigned = {}
  local chunk, result = require("settle.scripts.load").compile(source, assigned)
  local finished = false
  if chunk then
    if jit then
      jit.off(chunk, true) -- compiled loops do not count instructions
    end
    local thread, hook, mask, count = coroutine.create(chunk), debug.gethook()
    debug.sethook(thread, function()
      error("it does not end; a project file is only data", 0)
    end, "", MOST_INSTRUCTIONS)
    finished, result = coroutine.resume(thread)
    debug.sethook(type(hook) == "function" and hook or nil, mask, count) -- LuaJIT has one hook for all threads
  end
  if not finished then
    local hint = result:find("global") and " (a project file is only data, and has no functions)" or ""
    errors.usage("%s%s%s", source.path, result:match("^.-(:%d+: .*)$") or ": " .. result, hint)
  end
  return result == nil and assigned or result
end

---@param path string
---@param field string
---@param value string|table|nil
---@param convert fun(item: string): string
---@return string[]?
local function strings(path, field, value, convert)
  local list = tables.list(value)
  for key, item in pairs(list or {}) do
    if type(key) ~= "number" or type(item) ~= "string" then
      errors.usage("%s: the field '%s' must be a list of strings", path, field)
    end
  end
  return list and tables.map(list, convert)
end

---Reads a project file. The paths in it are relative to its folder.
---@param path string
---@return settle.Options
function config.read(path)
  local source, message = require("settle.source").read(path)
  local fields = evaluate(source or errors.usage("%s", message))
  local fault = require("settle.scripts.schema").fault(fields, FIELDS, "field")
  if fault then
    errors.usage("%s: %s", path, fault)
  end
  local directory = paths.directory(path)
  local function located(item)
    return paths.join(directory, item)
  end
  return {
    rules = strings(path, "rules", fields.rules, function(reference)
      local is_path = require("settle.scripts.load").is_path(reference)
      return is_path and located(reference):gsub("^[^/]*$", "./%0") or reference
    end),
    stdlib = fields.stdlib and (fields.stdlib == "builtin" and fields.stdlib or located(fields.stdlib)),
    lib = strings(path, "lib", fields.lib, tostring),
    include = strings(path, "include", fields.include, located),
    ignore = strings(path, "ignore", fields.ignore, function(pattern)
      return paths.anchor(directory, pattern)
    end),
    settings = fields.settings,
    severity = fields.severity,
    origin = path,
    skip_foreign_rules = true,
  }
end

return config

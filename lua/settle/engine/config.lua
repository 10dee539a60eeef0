-- The project file, `.settlerc`: Lua data that is run with an empty environment, and read into options for the library.

local errors = require "settle.helpers.errors"
local lfs = require "lfs"
local load_script = require "settle.engine.scripts.load"
local paths = require "settle.helpers.paths"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local config = {}

local FIELDS = {
  rules = "string or list of strings",
  stdlib = "string",
  lib = "string or list of strings",
  include = "list of strings",
  ignore = "list of strings",
  settings = "table",
  options = "table",
  severity = "table",
  overrides = "list",
  lints_only = "boolean",
  baseline = "string",
  max_warnings = "number",
}

local OVERRIDE_FIELDS = {
  files = "string or list of strings",
  ignore = "string or list of strings",
  rules = FIELDS.rules,
  settings = "table",
  options = "table",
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

---A word without its quotes would read as nil, and so as a field that was left out.
---@param name string
local function refuse_name(_, name)
  error(("%s is not defined, for a project file is only data; if it is meant as text, write %q"):format(name, name), 2)
end

---Runs Lua text as data, with no globals and a bound on its steps.
---@param source settle.Source
---@return any fields what the file returns, or else what it assigns
function config.evaluate(source)
  local assigned = setmetatable({}, { __index = refuse_name })
  local chunk, result = load_script.compile(source, assigned)
  local finished = false
  if not chunk then
    result = result .. ' (a project file is Lua, such as: rules = { "tsc" })'
  else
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
    errors.usage("%s", load_script.placed(source.path, result))
  elseif result ~= nil and next(assigned) then
    errors.usage(
      "%s: it both assigns '%s' and returns a value; do one or the other",
      source.path,
      tables.keys(assigned)[1]
    )
  end
  return result == nil and setmetatable(assigned, nil) or result
end

---@param value string|string[]|nil
---@param convert fun(directory: string, item: string): string
---@param directory string
---@return string[]?
local function located(value, convert, directory)
  return value and tables.map(tables.list(value), function(item)
    return convert(directory, item)
  end)
end

---The `settings` of a project file or an override, with its `options` under their full names.
---@param fields table
---@param place string
---@return table<string, any>?
local function settings_of(fields, place)
  local settings = fields.options and tables.merge(fields.settings) or fields.settings
  for _, script in ipairs(tables.keys(fields.options or {})) do
    local own = fields.options[script]
    if type(script) ~= "string" or type(own) ~= "table" then
      errors.usage('%s: `options` go by script, as in options = { ["my-lint"] = { strict = true } }', place)
    end
    for name, value in pairs(own) do
      settings[script .. "." .. tostring(name)] = value
    end
  end
  return settings
end

---@param list table[]
---@param path string
---@return settle.Override[]
local function overrides_of(list, path)
  local directory, overrides = paths.directory(path), {}
  for index, fields in ipairs(list) do
    local place = ("%s: in overrides[%d]"):format(path, index)
    local fault = shapes.fault(fields, OVERRIDE_FIELDS, "field")
    if fault then
      errors.usage("%s: %s", place, fault)
    end
    overrides[index] = {
      files = located(type(fields.files) == "string" and { fields.files } or fields.files, paths.anchor, directory),
      ignore = located(type(fields.ignore) == "string" and { fields.ignore } or fields.ignore, paths.anchor, directory),
      rules = located(fields.rules, load_script.located, directory),
      settings = settings_of(fields, place),
      severity = fields.severity,
    }
  end
  return overrides
end

---Reads a project file. The paths in it are relative to its folder.
---@param path string
---@return settle.Options
function config.read(path)
  local source, message = require("settle.helpers.source").read(path)
  local fields = config.evaluate(source or errors.usage("%s", message))
  local fault = shapes.fault(fields, FIELDS, "field")
  if fault then
    errors.usage("%s: %s", path, fault)
  end
  local directory = paths.directory(path)
  return {
    rules = located(fields.rules, load_script.located, directory),
    stdlib = fields.stdlib and (fields.stdlib == "builtin" and fields.stdlib or paths.join(directory, fields.stdlib)),
    lib = tables.list(fields.lib),
    include = located(fields.include, paths.join, directory),
    ignore = located(fields.ignore, paths.anchor, directory),
    settings = settings_of(fields, path),
    severity = fields.severity,
    overrides = fields.overrides and overrides_of(fields.overrides, path),
    lints_only = fields.lints_only,
    baseline = fields.baseline and paths.join(directory, fields.baseline),
    max_warnings = fields.max_warnings,
    origin = path,
    skip_foreign_rules = true,
  }
end

return config

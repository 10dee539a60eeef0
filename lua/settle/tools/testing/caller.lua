-- Internal. The spec file that called `settle.busted`: its paths are relative to it, and its mistakes are placed in it.

local errors = require "settle.helpers.errors"
local layers = require "settle.engine.scripts.layers"
local lfs = require "lfs"
local load_script = require "settle.engine.scripts.load"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"

local caller = {}

---The nearest frame that is neither Settle's nor luassert's. There is none within a spec that the rule tester defined.
---@return table? info
local function spec_frame()
  for level = 2, math.huge do
    local info = debug.getinfo(level, "Sl")
    local source = info and info.source
    if not source or source:find("/busted/") then
      return nil
    elseif source:find("^@") and not paths.is_ours(source) and not source:find("/luassert/") then
      return info
    end
  end
end

---The path from the spec's folder when something is there, else as it is, from the working directory.
---@param path string
---@return string
function caller.path(path)
  local frame = type(path) == "string" and spec_frame()
  local beside = frame and paths.join(paths.directory(frame.source:sub(2)), path)
  return beside and lfs.attributes(beside, "mode") and beside or path
end

---@param rules string|table|nil
---@return (string|table)[]
function caller.rules(rules)
  return tables.map(layers.references(rules), function(reference)
    local is_path = type(reference) == "string" and load_script.is_path(reference)
    return is_path and load_script.as_path(caller.path(reference)) or reference
  end)
end

---@param options any
---@return any options with the paths of its scripts located
function caller.options(options)
  local has_rules = type(options) == "table" and options.rules
  return has_rules and tables.merge(options, { rules = caller.rules(options.rules) }) or options
end

local function rethrow(finished, ...)
  if finished then
    return ...
  end
  local failure = ...
  local frame = errors.is_error(failure) and spec_frame()
  error(frame and ("%s:%d: %s"):format(frame.short_src, frame.currentline, tostring(failure)) or failure, 0)
end

---Calls `fn(...)`. A wrong call or a broken script is raised at the line of the spec, where busted shows it.
---@param fn function
---@param ... any
---@return any ...
function caller.blamed(fn, ...)
  return rethrow(pcall(fn, ...))
end

return caller

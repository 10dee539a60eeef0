-- Internal. `overrides`: the lints, options and severities that hold only in the files that some globs match.
--
-- A program has one typing, so an override may add only scripts that listen and report.

local errors = require "settle.helpers.errors"
local options = require "settle.engine.scripts.options"
local paths = require "settle.helpers.paths"
local schema = require "settle.engine.scripts.schema"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

---@class settle.Override
---@field files string|string[] globs
---@field ignore string|string[]|nil globs of files that it leaves alone, though `files` matches them
---@field rules string|table|nil
---@field settings table<string, any>?
---@field severity table<string, string>?

---@class settle.Scope what holds in one file
---@field options settle.OptionValues
---@field severity table<string, string>
---@field idle table<settle.Script, true> the scripts that only other files have

local overrides = {}

local FIELDS = {
  files = "string or list of strings",
  ignore = "string or list of strings",
  rules = "string or table",
  settings = "table",
  severity = "table",
}

local LINT_FIELDS = "name description reason example language per_file extends options settings codes severity on"

---Whether a script can have a field and still be a lint, which changes no type.
---@param field string
---@return boolean
function overrides.is_lint_field(field)
  return LINT_FIELDS:find("%f[%w_]" .. field .. "%f[^%w_]") ~= nil
end

---@param globs string|string[]|nil
---@return string[]
local function anchored(globs)
  local list = (type(globs) == "table" and globs or { globs }) --[[@as string[] ]]
  return tables.map(list, function(glob)
    return glob:find("^/") and glob or paths.anchor(".", glob)
  end)
end

---Checks the overrides of a call, and gives each as a script with `files` and `ignore` beside its fields.
---@param given settle.Options
---@return table[]
function overrides.scripts(given)
  local scripts = {}
  for index, override in ipairs(given.overrides) do
    local origin = ("%s: in overrides[%d]"):format(given.origin or "the options", index)
    local fault = shapes.fault(override, FIELDS, "field") or not override.files and "it needs `files`"
    if fault then
      errors.usage("%s: %s", origin, fault)
    end
    scripts[index] = {
      name = "overrides",
      origin = origin,
      fields = { settings = override.settings, severity = override.severity },
      rules = override.rules,
      files = anchored(override.files),
      ignore = anchored(override.ignore),
    }
    schema.check(scripts[index])
  end
  return scripts
end

---Refuses a script that would change the typing of every file.
---@param override table
---@param script settle.Script
function overrides.admit(override, script)
  for _, field in ipairs(tables.keys(script.fields)) do
    if not overrides.is_lint_field(field) then
      local advice = "which holds for a whole program; put it in the `rules` outside `overrides`"
      errors.script(override, "%s has `%s`, %s", script.name, field, advice)
    end
  end
end

---Lays a script's settings and severities over a scope.
---@param rules settle.RuleSet
---@param scope settle.Scope
---@param script settle.Script
---@param unknown (fun(script: settle.Script, name: string))?
local function lay(rules, scope, script, unknown)
  local settings = script.fields.settings or {}
  for _, name in ipairs(tables.keys(settings)) do
    if not options.assign(rules, scope.options, script, name, settings[name]) and unknown then
      unknown(script, name)
    end
  end
  scope.severity, scope.idle[script] = tables.merge(scope.severity, script.fields.severity), nil
end

---@param rules settle.RuleSet
---@param matching table[]
---@param unknown (fun(script: settle.Script, name: string))?
---@return settle.Scope
local function scope_of(rules, matching, unknown)
  local scope = { options = {}, severity = rules.severity, idle = {} }
  for script, values in pairs(rules.options) do
    scope.options[script], scope.idle[script] = tables.merge(values), script.is_scoped
  end
  for _, override in ipairs(matching) do
    for _, script in ipairs(override.layers) do
      lay(rules, scope, script, unknown)
    end
    lay(rules, scope, override, unknown)
  end
  return scope
end

---@param globs string[]
---@param path string
---@return boolean
local function any_matches(globs, path)
  for _, glob in ipairs(globs) do
    if paths.matches(glob, path) then
      return true
    end
  end
  return false
end

---Checks every override, whether or not a file will match it, and gives the function that finds a file's scope.
---@param rules settle.RuleSet
---@param scripts table[] each with the `layers` that it adds
---@param refuse fun(script: settle.Script, name: string) raises the error for an unknown setting
---@return fun(path: string): settle.Scope
function overrides.finder(rules, scripts, refuse)
  scope_of(rules, scripts, function(script, name)
    if rules.declared[name] then
      errors.script(script, "the setting '%s' holds for a whole program, so `overrides` cannot change it", name)
    end
    refuse(script, name)
  end)
  local by_path, by_matches = {}, {}
  return function(path)
    if not by_path[path] then
      local absolute, matching, key = paths.absolute(path), {}, ""
      for index, override in ipairs(scripts) do
        if any_matches(override.files, absolute) and not any_matches(override.ignore, absolute) then
          matching[#matching + 1], key = override, key .. index .. " "
        end
      end
      by_matches[key] = by_matches[key] or scope_of(rules, matching)
      by_path[path] = by_matches[key]
    end
    return by_path[path]
  end
end

return overrides

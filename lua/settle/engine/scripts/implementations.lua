-- Internal. Settings whose meaning is a script. Such a script stands beneath all the other layers, where the checker's
-- own rules would be, and only while one of its settings has another value than its default.
--
-- A setting's declaration names the script that ships with Settle. A layer that `implements` the setting replaces it.

local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

local implementations = {}

---@param script settle.Script
---@param declared table<string, settle.Setting>
---@return string[]
local function settings_of(script, declared)
  for _, name in ipairs(script.fields.implements) do
    if not declared[name] then
      errors.script(script, "in implements: %s", require("settle.helpers.spelling").unknown("setting", name, declared))
    end
  end
  return script.fields.implements
end

---The layers in the order in which they apply: the implementations that the settings call for, then the others.
---@param rules settle.RuleSet with its settings final
---@param load_shipped fun(path: string): settle.Script
---@return settle.Script[]
function implementations.arrange(rules, load_shipped)
  local named, others, needed = {}, {}, {}
  for _, script in ipairs(rules.layers) do
    others[#others + 1] = not script.fields.implements and script or nil
    for _, name in ipairs(script.fields.implements and settings_of(script, rules.declared) or {}) do
      named[name] = script
    end
  end
  for _, name in ipairs(tables.keys(rules.declared)) do
    local setting = rules.declared[name]
    local script = rules.settings[name] ~= setting.default
      and (named[name] or setting.script and load_shipped(setting.script))
    if script then
      rules.implemented_by[name] = script
      needed[#needed + 1], needed[script] = not needed[script] and script or nil, true
    end
  end
  return tables.append(tables.append({}, needed), others)
end

return implementations

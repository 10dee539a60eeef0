-- Internal. What a script may say, and the checks that hold it to that. Every complaint names the script.

local errors = require "settle.helpers.errors"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

---@class settle.Setting
---@field type "boolean"|"integer"|"string"|"choice"|"list"|"table"
---@field choices string[]? of a choice, or of the items of a list
---@field items string? the Lua type of the items of a list
---@field default any
---@field script string? The file in rules/ that implements it, if the checker does not.
---@field doc string

local schema = {}

---The Lua types that each field of a script may have.
schema.FIELDS = {
  name = "string",
  description = "string",
  reason = "string",
  example = "string or table",
  per_file = "boolean",
  compiler_check = "boolean",
  language = "string",
  base = "boolean",
  extends = "string or table",
  settings = "table",
  implements = "list of strings",
  options = "table",
  codes = "table",
  pending = "function",
  relate = "function",
  select = "function",
  on = "table",
  messages = "table",
  severity = "table",
  syntax = "table",
  typing = "table",
  operators = "table",
  declarations = "string or list of strings",
}

schema.SEVERITIES = { error = true, warning = true, off = true }

local SETTING_FIELDS = {
  type = "string",
  choices = "list of strings",
  items = "string",
  default = "boolean or number or string or table",
  doc = "string",
}
local SETTING_TYPES = { boolean = true, integer = true, string = true, choice = true, list = true, table = true }
local ITEM_TYPES = { boolean = true, number = true, string = true, table = true }
local FORM_FIELDS = { pattern = "function", meaning = "function", after = "string" }
local FORM_PLACES = { type = true, result = true }
local OPERATOR_PARTS = {}
for part in ("evaluate bound as_source as_target disjoint meet show"):gmatch("%S+") do
  OPERATOR_PARTS[part] = "function"
end
local EXAMPLE_FIELDS = { bad = "string", good = "string", path = "string" }

---@param what string
---@param name any
---@param names table
---@return string
local function unknown(what, name, names)
  return require("settle.helpers.spelling").unknown(what, name, names)
end

---@param name string
---@param setting settle.Setting
---@param list any[]
---@return string?
local function item_fault(name, setting, list)
  local choice = setting.choices and { type = "choice", choices = setting.choices }
  for index, item in ipairs(list) do
    local fault = choice and schema.setting_fault(name, choice, item)
    if fault then
      return fault
    elseif setting.items and type(item) ~= setting.items then
      return ("the setting '%s' must be a list of %ss, but item %d is a %s"):format(
        name,
        setting.items,
        index,
        type(item)
      )
    end
  end
end

---What is wrong with a value for a setting, if anything.
---@param name string
---@param setting settle.Setting
---@param value any
---@return string?
function schema.setting_fault(name, setting, value)
  local fits = type(value) == setting.type
  if setting.type == "choice" then
    for _, choice in ipairs(setting.choices) do
      fits = fits or choice == value
    end
    return not fits and ("the setting '%s' has an %s"):format(name, unknown("value", value, setting.choices)) or nil
  elseif setting.type == "list" and shapes.is_list(value) then
    return item_fault(name, setting, value)
  elseif setting.type == "integer" then
    fits = type(value) == "number" and value % 1 == 0 and value >= 0 and value <= 2 ^ 53
  end
  local wanted = setting.type == "integer" and "a whole number, 0 or more" or "a " .. setting.type
  local got = type(value) == "string" and ("%q"):format(value)
    or type(value) == "table" and "a table"
    or tostring(value)
  return not fits and ("the setting '%s' must be %s, not %s"):format(name, wanted, got) or nil
end

---@param name string
---@param setting any
---@return string?
local function option_fault(name, setting)
  local fault = shapes.fault(setting, SETTING_FIELDS, "field")
  if fault then
    return fault
  elseif not setting.type or setting.default == nil or not setting.doc then
    return "an option needs a `type`, a `default` and a `doc`"
  elseif not SETTING_TYPES[setting.type] then
    return unknown("type", setting.type, SETTING_TYPES)
  elseif setting.items and not ITEM_TYPES[setting.items] then
    return unknown("type of items", setting.items, ITEM_TYPES)
  elseif setting.type == "choice" and not setting.choices then
    return "a choice needs `choices`"
  end
  return schema.setting_fault(name, setting, setting.default)
end

---@param severity any
---@return string?
function schema.severity_fault(severity)
  return not schema.SEVERITIES[severity] and unknown("severity", severity, schema.SEVERITIES) or nil
end

---For each field that holds entries: what is wrong with one entry, if anything.
local ENTRY_FAULTS = {
  options = option_fault,
  codes = function(_, code)
    local fault = shapes.fault(code, { severity = "string", doc = "string" }, "field")
    return fault or code.severity and schema.severity_fault(code.severity)
  end,
  on = function(_, handler)
    return type(handler) ~= "function" and "expected a function, got " .. type(handler)
  end,
  typing = function(key, rule)
    for name, fn in pairs(type(rule) == "table" and rule or {}) do
      if type(name) ~= "string" or type(fn) ~= "function" then
        return 'expected functions by qualified name, such as { ["JSON.parse"] = function(cx, question, base) ... end }'
      end
    end
    return type(key) ~= "string" and "expected rules by question, such as { slot = function(cx, slot, base) ... end }"
      or type(rule) ~= "function" and type(rule) ~= "table" and "expected a function, got " .. type(rule)
  end,
  operators = function(name, parts)
    return not (type(name) == "string" and name:find("^%u[%w_]*$"))
        and "an operator's name starts with a capital letter"
      or shapes.fault(parts, OPERATOR_PARTS, "part")
  end,
  messages = function(_, message)
    for name in (type(message) == "string" and message or ""):gmatch("{([%a_]+)}") do
      if name ~= "message" and name ~= "witness" then
        return unknown("placeholder", name, { "message", "witness" })
      end
    end
    return type(message) ~= "function" and type(message) ~= "string" and "expected a function or a string"
  end,
  severity = function(_, severity)
    return schema.severity_fault(severity)
  end,
  syntax = function(key, form)
    if type(key) ~= "number" then
      return "expected a list of type forms, such as { { pattern = ..., meaning = ... } }"
    end
    local fault = shapes.fault(form, FORM_FIELDS, "field")
      or form.after and not FORM_PLACES[form.after] and unknown("place", form.after, FORM_PLACES)
    return fault or not (form.pattern and form.meaning) and "a type form needs a `pattern` and a `meaning`"
  end,
}

---Checks all that can be checked without knowing the language.
---@param script settle.Script
function schema.check(script)
  for _, field in ipairs(tables.keys(script.fields)) do
    local is_stray = type(script.fields[field]) == "function" and not schema.FIELDS[field]
    if is_stray and not require("settle.helpers.spelling").nearest(tostring(field), schema.FIELDS) then
      errors.script(script, "unknown field '%s'; an event's handler goes in `on = { ... }`", tostring(field))
    end
  end
  local fault = shapes.fault(script.fields, schema.FIELDS, "field")
  if fault then
    errors.script(script, "%s", fault)
  end
  local example = script.fields.example
  fault = type(example) == "table"
    and (shapes.fault(example, EXAMPLE_FIELDS, "field") or not example.bad and "it needs `bad`")
  if fault then
    errors.script(script, "in example: %s", fault)
  end
  for _, field in ipairs(tables.keys(script.fields)) do
    local entries, entry_fault = script.fields[field], ENTRY_FAULTS[field]
    for _, key in ipairs(entry_fault and tables.keys(entries) or {}) do
      fault = entry_fault(key, entries[key])
      if fault then
        errors.script(script, "in %s.%s: %s", field, tostring(key), fault)
      end
    end
  end
end

return schema

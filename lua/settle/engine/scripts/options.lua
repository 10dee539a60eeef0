-- Internal. The options that scripts declare. Each belongs to its script, with the full name `SCRIPT.OPTION`. The bare
-- name serves as well while only one script has it.

local errors = require "settle.helpers.errors"
local schema = require "settle.engine.scripts.schema"
local tables = require "settle.helpers.tables"

---@class settle.OwnedOption
---@field script settle.Script
---@field name string
---@field declaration settle.Setting
---@field key string its name among the rule set's settings: bare, or in full when the bare name is shared

---@alias settle.OptionValues table<settle.Script, table<string, any>>

local options = {}

---@param option settle.OwnedOption
---@return string
local function full_name(option)
  return option.script.name .. "." .. option.name
end

---Adds the options of scripts to a rule set, with their defaults.
---@param rules settle.RuleSet
---@param scripts settle.Script[]
function options.declare(rules, scripts)
  local all = {}
  for _, script in ipairs(scripts) do
    rules.options[script] = {}
    for _, name in ipairs(tables.keys(script.fields.options or {})) do
      if rules.declared[name] then
        errors.script(script, "in options.%s: there is already a setting of this name", name)
      end
      local option = { script = script, name = name, declaration = script.fields.options[name] }
      for _, spelling in ipairs({ name, full_name(option) }) do
        rules.owners[spelling] = tables.append(rules.owners[spelling] or {}, { option })
      end
      all[#all + 1] = option
    end
  end
  for _, option in ipairs(all) do
    local default = option.declaration.default
    option.key = rules.owners[option.name][2] and full_name(option) or option.name
    rules.declared[option.key], rules.settings[option.key] = option.declaration, default
    rules.options[option.script][option.name] = default
  end
end

---@param script settle.Script
---@param ancestor settle.Script
---@return boolean
local function descends(script, ancestor)
  for _, parent in ipairs(script.parents or {}) do
    if parent == ancestor or descends(parent, ancestor) then
      return true
    end
  end
  return false
end

---The options that a name means to the script that sets it: its own, else that of a script that it extends.
---@param owners settle.OwnedOption[]
---@param setter settle.Script
---@param name string
---@return settle.OwnedOption[]
local function meant(owners, setter, name)
  if not owners[2] or name ~= owners[1].name then
    return owners
  end
  local inherited = {}
  for _, option in ipairs(owners) do
    if option.script == setter then
      return { option }
    end
    inherited[#inherited + 1] = descends(setter, option.script) and option or nil
  end
  if #inherited ~= 1 then
    local names = table.concat(tables.map(owners, full_name), " or ")
    errors.script(setter, "more than one script has the option '%s'; write %s", name, names)
  end
  return inherited
end

---A command line has only text. There a list has commas between its items, or is Lua in braces as a table is.
---@param declaration settle.Setting
---@param name string
---@param value any
---@return any
local function converted(declaration, name, value)
  if type(declaration.default) == "table" and type(value) == "string" and value:find("^%s*{") then
    local source = require("settle.helpers.source").new("the value of " .. name, "return " .. value)
    local is_data, data = pcall(require("settle.engine.config").evaluate, source)
    return is_data and data
      or errors.usage('the value of %s must be a Lua table, such as { "a", "b" } or { a = true }, not %s', name, value)
  elseif declaration.type ~= "list" or type(value) == "table" or type(value) == "boolean" then
    return value
  end
  return tables.map(tables.list(tostring(value)) or {}, function(item)
    return declaration.items == "number" and tonumber(item) or item
  end)
end

---Sets an option, if any script has one of this name.
---@param rules settle.RuleSet
---@param values settle.OptionValues
---@param setter settle.Script
---@param name string
---@param value any
---@return settle.OwnedOption[]? set
function options.assign(rules, values, setter, name, value)
  local chosen = rules.owners[name] and meant(rules.owners[name], setter, name)
  for _, option in ipairs(chosen or {}) do
    local declaration, own = option.declaration, values[option.script]
    local given = converted(declaration, name, value)
    local fault = schema.setting_fault(name, declaration, given)
    if fault then
      errors.script(setter, "%s", fault)
    end
    own[option.name] = declaration.type == "table" and tables.merge(own[option.name], given)
      or declaration.type == "integer" and math.floor(given)
      or given
  end
  return chosen
end

---The names to suggest in place of an unknown one.
---@param rules settle.RuleSet
---@param name any
---@return table<string, any>
function options.known(rules, name)
  if not tostring(name):find(".", 1, true) then
    return rules.declared
  end
  local known = {}
  for spelling, owners in pairs(rules.owners) do
    known[spelling] = spelling ~= owners[1].name or nil
  end
  return known
end

return options

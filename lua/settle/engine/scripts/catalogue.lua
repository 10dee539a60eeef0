-- Internal. Describes rule sets as plain data: those that ship with Settle, and what a layering amounts to.

local layers = require "settle.engine.scripts.layers"
local tables = require "settle.helpers.tables"

local catalogue = {}

---Scripts that implement settings are shown with those settings.
---@param scripts settle.Script[]
---@return settle.Script[]
local function without_implementations(scripts)
  local kept = {}
  for _, script in ipairs(scripts) do
    kept[#kept + 1] = not script.fields.implements and script or nil
  end
  return kept
end

---@param script settle.Script
---@return table
local function summary(script)
  local fields, hooks = script.fields, {}
  for _, hook in ipairs({ "pending", "relate", "select", "syntax" }) do
    hooks[#hooks + 1] = fields[hook] and hook
  end
  for _, group in ipairs({ "on", "messages" }) do
    for _, key in ipairs(tables.keys(fields[group] or {})) do
      hooks[#hooks + 1] = group .. "." .. key
    end
  end
  return {
    name = script.name,
    path = script.path,
    description = fields.description or "",
    language = script.language,
    base = script.base == true,
    extends = tables.map(without_implementations(script.parents or {}), function(parent)
      return parent.name
    end),
    hooks = hooks,
    reason = fields.reason,
    example = type(fields.example) == "string" and { bad = fields.example } or fields.example,
    options = tables.keys(fields.options or {}),
    codes = tables.keys(fields.codes or {}),
  }
end

---Bases first, then layers.
---@return table[]
function catalogue.list()
  local bases, others = {}, {}
  for _, name in ipairs(require("settle.engine.scripts.load").names()) do
    local entry = summary(layers.load(name))
    table.insert(entry.base and bases or others, entry)
  end
  return tables.append(bases, others)
end

---Typed events first, then node kinds.
---@param front_end settle.FrontEnd
---@return {name: string, doc: string}[]
local function events_of(front_end)
  local all, typed, kinds = require("settle.engine.scripts.names").events(front_end), {}, {}
  for _, name in ipairs(tables.keys(all)) do
    local doc = type(all[name]) == "string" and all[name]
    local fields = type(all[name]) == "table" and all[name] or {}
    local node = fields[1] and ("A node with the children %s."):format(table.concat(fields, ", ")) or "A node."
    table.insert(doc and typed or kinds, { name = name, doc = doc or node })
  end
  return tables.append(typed, kinds)
end

---@param options settle.Options without a language, that of the first script that has one
---@return {language: string, layers: table[], settings: table[], codes: table[], events: table[]}
function catalogue.describe(options)
  local front_end = layers.front_end(tables.merge(options, { skip_foreign_rules = false }))
  local rules = layers.resolve(front_end, options)
  return {
    language = front_end.name,
    layers = tables.map(without_implementations(rules.layers), summary),
    settings = tables.map(tables.keys(rules.declared), function(name)
      local set_by = rules.set_by[name] and rules.set_by[name].name
      local setting = tables.merge(rules.declared[name], { name = name, value = rules.settings[name], set_by = set_by })
      setting.script = rules.implemented_by[name] and rules.implemented_by[name].origin
      return setting
    end),
    events = events_of(front_end),
    codes = tables.map(tables.keys(rules.codes), function(code)
      local declared = rules.codes[code]
      return { code = code, severity = rules.severity[code] or declared.severity or "error", doc = declared.doc or "" }
    end),
  }
end

return catalogue

-- Internal. Holds the settings, events and codes that a script names against those that its language has.

local errors = require "settle.helpers.errors"
local languages = require "settle.engine.languages"
local tables = require "settle.helpers.tables"

local names = {}

---The events that every language has.
names.EVENTS = { finish = "Every file has been checked, and every other event has been delivered." }

---The typed events and node kinds of a language. A kind that has the name of a typed event is `KIND_node`.
---@param front_end settle.FrontEnd
---@return table<string, any>
function names.events(front_end)
  local kinds = tables.merge(front_end.node_kinds and front_end.node_kinds())
  for name in pairs(front_end.events or {}) do
    kinds[name .. "_node"] = kinds[name]
  end
  return tables.merge(kinds, front_end.events, names.EVENTS)
end

---The keys that `typing` may have, or nil when the front end lists no node kinds and so takes any name for one.
---@param front_end settle.FrontEnd
---@return table<string, any>?
function names.questions(front_end)
  local kinds = front_end.typed_kinds or front_end.node_kinds
  return kinds and tables.merge(kinds(), front_end.questions)
end

local LISTS = { event = names.events, question = names.questions }

---Whether a script, or one that it extends, has an option or a code of this name.
---@param script settle.Script
---@param what string
---@param name string
---@return boolean
local function owns(script, what, name)
  local own = script.fields[what == "code" and "codes" or "options"] or {}
  local bare = name:sub(1, #script.name + 1) == script.name .. "." and name:sub(#script.name + 2) or name
  local is_owner = own[bare] ~= nil or what == "code" and script.name == name
  for _, parent in ipairs(script.parents or {}) do
    is_owner = is_owner or owns(parent, what, name)
  end
  return is_owner
end

---Whether a project's setting or code is for a script that this program lacks: one for another language, one that
---`--rules` has replaced, or a lint that only some compiler options switch on.
---@param what string
---@param name string
---@param options settle.Options
---@return boolean
local function is_for_absent_script(what, name, options)
  local layers = require "settle.engine.scripts.layers"
  if options.unbound and options.unbound[name] then
    return true
  elseif not options.skip_foreign_rules then
    return false
  end
  local references = layers.references(options.rules)
  for _, override in ipairs(options.overrides or {}) do
    tables.append(references, layers.references(override.rules))
  end
  for _, shipped in ipairs(what == "code" and require("settle.engine.scripts.load").names() or {}) do
    references[#references + 1] = shipped == name and name or nil
  end
  for _, reference in ipairs(references) do
    if owns(layers.load(reference), what, name) then
      return true
    end
  end
  return false
end

---Raises the error for an unknown name. When several languages share the rules, another's name is let through.
---@param script settle.Script
---@param what "setting"|"event"|"question"|"code"
---@param name any
---@param known table<string, any>
---@param options settle.Options
function names.refuse(script, what, name, known, options)
  for _, language in ipairs(options.skip_foreign_rules and not script.language and languages.BUILT_IN or {}) do
    local other = languages.get(language)
    if (LISTS[what] and LISTS[what](other) or other[what .. "s"] or {})[name] then
      return
    end
  end
  local is_projects = not script.path and (what == "setting" or what == "code") and type(name) == "string"
  if is_projects and is_for_absent_script(what, name, options) then
    return
  end
  for _, shipped in ipairs(is_projects and require("settle.engine.scripts.load").names() or {}) do
    if
      name:sub(1, #shipped + 1) == shipped .. "."
      and owns(require("settle.engine.scripts.layers").load(shipped), what, name)
    then
      errors.script(script, "'%s' is an option of %s, which is not among the `rules`", name, shipped)
    end
  end
  errors.script(script, "%s", require("settle.helpers.spelling").unknown(what, name, known))
end

---A script may report a code that it never declared, so while any listens, only a near miss is surely a mistake.
---@param rules settle.RuleSet
---@param code any
---@return boolean
local function may_be_reported(rules, code)
  local listens = false
  for _, layer in ipairs(rules.layers) do
    if layer.name == code then
      return true
    end
    listens = listens or layer.fields.on ~= nil or layer.fields.typing ~= nil
  end
  return listens and type(code) == "string" and not require("settle.helpers.spelling").nearest(code, rules.codes, 2)
end

---@param script settle.Script
---@param front_end settle.FrontEnd
---@param rules settle.RuleSet
---@param options settle.Options
function names.check(script, front_end, rules, options)
  local fields, typed = script.fields, front_end.events or {}
  for _, event in ipairs(tables.keys(fields.on or {})) do
    -- A front end that does not list its node kinds takes any name for one.
    if not typed[event] and front_end.node_kinds and not names.events(front_end)[event] then
      names.refuse(script, "event", event, names.events(front_end), options)
    end
  end
  local questions = fields.typing and names.questions(front_end)
  for _, key in ipairs(questions and tables.keys(fields.typing) or {}) do
    if not questions[key] then
      names.refuse(script, "question", key, questions, options)
    end
  end
  for _, code in ipairs(tables.keys(tables.merge(fields.messages, fields.severity))) do
    if not rules.codes[code] and not may_be_reported(rules, code) then
      names.refuse(script, "code", code, rules.codes, options)
    end
  end
end

return names

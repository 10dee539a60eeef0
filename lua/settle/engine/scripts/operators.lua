-- Internal. The scripts' `operators`: new kinds of type. Each is an operator of the store whose `data` is a
-- `settle.ScriptOperator`, and this file answers the store's hooks for them. docs/typing.md is the manual.
--
-- A script speaks only of assignability and disjointness. Two types are comparable here unless they are disjoint.

local core = require "settle.core"
local entry = require "settle.engine.scripts.entry"
local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

---@class settle.ScriptOperator
---@field script settle.Script
---@field head table the store's operator
---@field twin table that of its fresh types, which are the same sets
---@field parts table<string, fun(...): any> the script's functions, with their answers checked

---@class settle.Operators
---@field store table
---@field named table<string, settle.ScriptOperator>
local Operators = {}
Operators.__index = Operators

local STRICT = { assignable = true, subtype = true }
local PLAIN = { atom = true, literal = true, unique = true }
local DEEPEST = 60 -- calls of scripts within one another

---@param t table
---@return settle.ScriptOperator?
local function operator_of(t)
  return t.kind == "deferred" and type(t.data) == "table" and t.data.twin and t.data or nil
end

---@param program settle.Program
---@param claim any
---@return boolean
local function is_claim(program, claim)
  if type(claim) ~= "table" or core.is_type(claim) then
    return type(claim) == "boolean"
  elseif claim[1] then
    return not (entry.type_fault(program, claim[1]) or entry.type_fault(program, claim[2]))
  end
  local list = claim.all or claim.any
  for _, part in ipairs(type(list) == "table" and list or { 0 }) do
    if not is_claim(program, part) then
      return false
    end
  end
  return true
end

---For each part: what is wrong with an answer, as the end of "it must return nil or ...".
---@type table<string, fun(program: settle.Program, answer: any): string|false|nil>
local FAULTS = { evaluate = entry.type_fault, bound = entry.type_fault, meet = entry.type_fault }

function FAULTS.as_source(program, answer)
  return not is_claim(program, answer)
    and "true, false, a pair of types, or { all = {...} } or { any = {...} } of these"
end
FAULTS.as_target = FAULTS.as_source

function FAULTS.disjoint(_, answer)
  return type(answer) ~= "boolean" and "a boolean"
end

function FAULTS.show(_, answer)
  return type(answer) ~= "string" and "a string"
end

---One function of an operator. Asked the very question that it is answering, it leaves that to the defaults.
---@param program settle.Program
---@param script settle.Script
---@param name string
---@param part string
---@return fun(a: table, b: table?, relation: string?): any
local function checked_part(program, script, name, part)
  local fn, cx = script.fields.operators[name][part], program.cx
  local call = entry.framed(program, script, fn, 1)
  return function(a, b, relation)
    local outer = cx._frame
    if outer and outer.depth > DEEPEST then
      entry.refuse(script, fn, "`%s` of the operator %s leads back to itself without end", part, name)
    end
    while outer do
      if outer.part == fn and outer.question == a and outer.other == b then
        return nil
      end
      outer = outer.outer
    end
    local answer = call({ part = fn, question = a, other = b, outer = false, depth = 0 }, nil, a, b, relation)
    local fault = answer ~= nil and FAULTS[part](program, answer)
    if fault then
      entry.refuse(script, fn, "`%s` of the operator %s must return nil or %s", part, name, fault)
    end
    return answer
  end
end

---@param t table
---@param part string
---@param ... any
---@return any
local function ask(t, part, ...)
  local operator = operator_of(t)
  if operator and operator.parts[part] then
    return operator.parts[part](...)
  end
  return nil
end

---An operator applied to types, and evaluated.
---@param head table
---@param arguments table[]
---@return table
function Operators:evaluate(head, arguments)
  local evaluate = head.data.parts.evaluate
  local value = evaluate and evaluate(arguments) or self.store:deferred(head, arguments)
  return head == head.data.twin and self:fresh(value) or value
end

---`t` with each use of an operator at its top replaced by what `fn` makes of it.
---@param t table
---@param fn fun(use: table, operator: settle.ScriptOperator): table
---@return table
function Operators:map(t, fn)
  local store, operator = self.store, operator_of(t)
  if t.kind ~= "union" and t.kind ~= "intersection" then
    return operator and fn(t, operator) or t
  end
  local parts, is_changed = {}, false
  for position, part in ipairs(t.kind == "union" and t:objects():members() or t:parts()) do
    parts[position] = self:map(part, fn)
    is_changed = is_changed or parts[position] ~= part
  end
  if not is_changed then
    return t
  end
  return t.kind == "union" and store:union(tables.append(parts, { t:atoms(), t:literals() }))
    or store:intersection(parts)
end

---@param t table
---@return table
function Operators:fresh(t)
  return self:map(t, function(use, operator)
    return self.store:deferred(operator.twin, use:arguments())
  end)
end

---`t` with its fresh uses of operators replaced by their bounds.
---@param t table
---@return table
function Operators:widen(t)
  return self:map(t, function(use, operator)
    return use.operator == operator.twin and (use:bound() or self.store.unknown) or use
  end)
end

---Whether two types share no value, if one is a script's and that can be told.
---@param a table
---@param b table
---@return boolean?
function Operators:disjoint(a, b)
  local answer = ask(a, "disjoint", a, b)
  if answer == nil then
    answer = ask(b, "disjoint", b, a)
  end
  for _, pair in ipairs(answer == nil and { { a, b }, { b, a } } or {}) do
    -- The store would take a literal that is not assignable to it for one that lies outside it.
    local operator = operator_of(pair[1])
    if operator and not operator.parts.as_target and pair[2].kind == "literal" then
      return pair[1]:base_bound():disjoint(pair[2])
    end
  end
  return answer
end

---The intersection of two types that are neither unions nor intersections; false when it needs both.
---@param a table
---@param b table
---@return table|false|nil
function Operators:meet(a, b)
  local own, other = a, b
  if not operator_of(a) then
    own, other = b, a
  end
  if not operator_of(own) then
    return nil
  end
  local answer = ask(a, "meet", a, b) or ask(b, "meet", b, a)
  if answer or not PLAIN[other.kind] or own.generic then
    return answer or false
  end
  return own:subtype(other) and own or other:subtype(own) and other or own:disjoint(other) and self.store.never
end

---Two uses of one operator fit when their arguments fit both ways.
---@param source table
---@param target table
---@return table? claim
local function by_arguments(source, target)
  local own, wanted, claims = source:arguments(), target:arguments(), {}
  for position = 1, #own == #wanted and #own or 0 do
    tables.append(claims, { { own[position], wanted[position] }, { wanted[position], own[position] } })
  end
  return #own == #wanted and { all = claims } or nil
end

---What the scripts' operators claim about a pair, as a list of which any may hold.
---@param source table
---@param target table
---@param relation string
---@return table[]? claims nil when the pair is refused, whatever the source's bound
function Operators:claims(source, target, relation)
  if not STRICT[relation] then
    local bound = operator_of(target) and (target:bound() or self.store.unknown)
    return not source:disjoint(target) and { bound and { source, bound } } or nil
  end
  local wanted = ask(target, "as_target", source, target, relation)
  if wanted == nil and operator_of(source) == operator_of(target) then
    wanted = by_arguments(source, target)
  end
  local claims = { wanted or nil }
  local offered = ask(source, "as_source", source, target, relation)
  claims[#claims + 1] = offered or nil
  return (offered ~= false or claims[1]) and claims or nil
end

---The store's hooks for these operators, in front of a front end's hooks for its own.
---@param own table<string, function>
---@return table<string, function>
function Operators:around(own)
  local hooks = tables.merge(own)
  function hooks.evaluate(head, arguments)
    if self.named[head.name] then
      return self:evaluate(head, arguments)
    end
    return own.evaluate and own.evaluate(head, arguments)
  end
  function hooks.bound(t)
    if operator_of(t) then
      return ask(t, "bound", t)
    end
    return own.bound and own.bound(t)
  end
  function hooks.unfold(source, target, relation)
    if not (operator_of(source) or operator_of(target)) then
      return own.unfold and own.unfold(source, target, relation)
    end
    local claims = self:claims(source, target, relation)
    if not claims then
      return false, true
    end
    claims[#claims + 1] = own.unfold and own.unfold(source, target, relation) or nil
    return claims[1] and { any = claims }
  end
  function hooks.infer(inference, source, target, options)
    local operator = operator_of(target)
    if not operator then
      return own.infer and own.infer(inference, source, target, options)
    end
    local is_alike = operator == operator_of(source)
    local places = (is_alike or source.kind == "never") and target:arguments() or { target:bound() }
    for _, member in ipairs(source.kind == "union" and not places[1] and source:members() or {}) do
      inference:infer(member, target, options)
    end
    for position, wanted in ipairs(places) do
      inference:infer(is_alike and source:arguments()[position] or source, wanted, options)
    end
    return true
  end
  function hooks.disjoint(a, b)
    return self:disjoint(a, b)
  end
  function hooks.meet(a, b)
    return self:meet(a, b)
  end
  return hooks
end

---Adds a script's operators to a program.
---@param program settle.Program
---@param script settle.Script
return function(program, script)
  local store = program.store
  if not program.operators then
    program.operators = setmetatable({ store = store, named = {} }, Operators)
    store:hooks(program.operators:around({}))
  end
  local named = program.operators.named
  for _, name in ipairs(tables.keys(script.fields.operators)) do
    if named[name] then
      errors.script(script, "the operator %s is already defined by %s", name, named[name].script.origin)
    end
    local operator = { script = script, parts = {} }
    operator.head = store:operator({ name = name, data = operator })
    operator.twin = store:operator({ name = name, data = operator })
    for part in pairs(script.fields.operators[name]) do
      operator.parts[part] = checked_part(program, script, name, part)
    end
    named[name] = operator
  end
end

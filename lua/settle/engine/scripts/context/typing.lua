-- Internal. The methods of `cx` that are for typing rules. definitions/typing.lua describes each.

local checks = require "settle.engine.scripts.context.checks"

local expect_node, service = checks.node, checks.service

local LITERALS = { string = true, number = true, boolean = true }

local Context = {}

---The type of a part of the node that a rule was asked about. `expected` gives context; nothing is compared with it.
---@param node table
---@param expected settle.TypeLike?
---@return table type
function Context:check(node, expected)
  local session = self._program.session
  local check = session.check_part or service(self, "type_of")
  local found = check(session, expect_node("check", node), expected and self:type(expected))
  return found or checks.misuse("cx:check needs an expression or a written type, not a node of the kind %s", node.kind)
end

---What the running script's `narrow` and `effect` rules have made of a fact by the time that `at` is evaluated.
---@param at table
---@param name string
---@param ... table? the expressions that the fact is about; nothing is known about one that is absent
---@return table? type
function Context:fact(at, name, ...)
  local parts = { ... }
  if type(name) ~= "string" then
    checks.misuse("cx:fact takes a node, the name of the fact, and the expressions that it is about")
  end
  for position = 1, select("#", ...) do
    if parts[position] == nil then
      return nil
    end
    expect_node("fact", parts[position])
  end
  return (service(self, "script_fact")(self._program.session, self._script, expect_node("fact", at), name, parts))
end

---@param value string|number|boolean
---@return table type
function Context:literal(value)
  if not LITERALS[type(value)] or value ~= value then
    checks.misuse("cx:literal needs a string, a number or a boolean, got %s", value ~= value and "nan" or type(value))
  end
  return (service(self, "literal")(self._program.session, value))
end

---One of the scripts' operators, applied to types. A number or a boolean stands for its literal type.
---@param name string
---@param ... settle.TypeLike|number|boolean
---@return table type
function Context:apply(name, ...)
  local operators, arguments = self._program.operators, { ... }
  local operator = operators and operators.named[name]
  if not (operators and operator) then
    local known = operators and operators.named or {}
    return checks.misuse("cx:apply: %s", require("settle.helpers.spelling").unknown("operator", name, known))
  end
  for position = 1, select("#", ...) do
    local given = arguments[position] --[[@as any]]
    local fault = type(given) == "string" and select(2, self:try_type(given))
    if fault then
      checks.misuse(
        "cx:apply cannot read the type '%s': %s (for the string itself, pass cx:literal(text))",
        given,
        fault
      )
    end
    arguments[position] = type(given) ~= "string" and LITERALS[type(given)] and self:literal(given)
      or self.store:regular(self:type(given))
  end
  return operators:evaluate(operator.head, arguments)
end

---The same set of values, marked so that a variable which takes its type from it widens: a literal to its primitive,
---and a use of an operator to its bound. A union is marked member by member.
---@param t settle.TypeLike
---@return table type
function Context:fresh(t)
  local operators = self._program.operators
  local members = {}
  for position, member in ipairs(self.store:members(self:type(t))) do
    members[position] = (member.kind == "literal" or member.kind == "unique") and self.store:fresh(member) or member
  end
  t = self.store:union(members)
  return operators and operators:fresh(t) or t
end

---Whether a type is fresh, or is that of an object literal that no variable has held yet.
---@param t settle.TypeLike
---@return boolean
function Context:is_fresh(t)
  local session = self._program.session
  t = self:type(t)
  return t.fresh
    or t.kind == "deferred" and type(t.data) == "table" and t.operator == t.data.twin
    or session.is_fresh_object ~= nil and session:is_fresh_object(t)
end

---The type of a value that may have any of these types: their union, without the members that others contain.
---@param types settle.TypeLike[]
---@return table type
function Context:join(types)
  local session, union = self._program.session, self:union(types)
  return session.best_union and session:best_union({ union }) or self.store:simplify(union)
end

---What is left of a type once a guard has said that the value is a `candidate`, or with `false`, that it is not.
---@param t settle.TypeLike
---@param candidate settle.TypeLike
---@param holds boolean?
---@return table type
function Context:narrowed(t, candidate, holds)
  return service(self, "narrowed")(self._program.session, self:type(t), self:type(candidate), holds ~= false)
end

return Context

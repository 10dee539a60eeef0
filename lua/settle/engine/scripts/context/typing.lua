-- Internal. The methods of `cx` that are for typing rules.

local checks = require "settle.engine.scripts.context.checks"

local expect_node, service = checks.node, checks.service

---@class (partial) settle.Context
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

---The qualified name of what a node refers to, such as "JSON.parse": the name by which a rule can be keyed.
---@param node table
---@return string?
function Context:qualified_name(node)
  return (service(self, "qualified_name")(self._program.session, expect_node("qualified_name", node)))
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

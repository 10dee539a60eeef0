-- What a constructor leaves in the properties of its instance. Internal.

local Checker = require "settle.typescript.checker"
local Walk = require "settle.typescript.flow.walk"
local evolving = require "settle.typescript.flow.evolving"
local syntax = require "settle.typescript.flow.syntax"

---Whether a constructor gives a property a value on every path.
---@param constructor settle.ts.Node with a body
---@param name string
---@param declared settle.ts.Type which does not hold undefined
---@return boolean
function Checker:constructor_assigns(constructor, name, declared)
  local found = self:assigned_in_constructor(constructor, name, declared)
  return not self.store:contains(found, self.types.undefined)
end

---The type that a property without an annotation takes from a constructor. Null and undefined alone give it none.
---@param constructor settle.ts.Node with a body
---@param name string
---@return settle.ts.Type?
function Checker:type_from_constructor(constructor, name)
  local found, nullish = self:assigned_in_constructor(constructor, name), self.types.nullish
  return self.store:union(found, nullish) ~= nullish and found or nil
end

---The type of `this.name` when a constructor is done, if it began as undefined.
---@param constructor settle.ts.Node with a body
---@param name string as it is written
---@param declared settle.ts.Type? without it, the property takes the types of the values that it is given
---@return settle.ts.Type
function Checker:assigned_in_constructor(constructor, name, declared)
  local body, types = self:body_of(constructor), self.types
  local reference = self:property_reference(self.keyword_references.this, name)
  local walk =
    Walk.over(self, self:graph_of(constructor), reference, constructor, declared or types.any, types.undefined)
  walk.evolves = not declared and "value" or nil
  local found = { self:is_reachable(body.finish) and walk:type_at(body.finish) or nil }
  for _, exit in ipairs(body.exits) do
    found[#found + 1] = self:is_reachable(exit) and walk:type_at(exit) or nil
  end
  return evolving.settle(self, walk:merge(found))
end

---Reports a constructor's read of a property of its own class that may have no value yet.
---@param node settle.ts.Node an access on `this`
---@param declared settle.ts.Type
---@param step settle.ts.Step
function Checker:check_early_read(node, declared, step)
  local types, name = self.types, node.kind == "member" and node.name.name
  local property = name
    and self.quiet == 0
    and self.options.strictPropertyInitialization
    and self:member_of(node.object._type, name)
  local declaration = property and property.data and property.data.declaration
  if
    declaration
    and declaration.kind == "property"
    and declaration.parent == step.graph.owner.parent
    and not (declaration.initializer or declaration.definite or declaration.declare or declaration.abstract)
    and declaration.type
    and not self.store:assignable(types.undefined, declared)
    and not syntax.LOGICAL_ASSIGNMENT[node.parent.operator]
  then
    local walk = Walk.over(self, step.graph, self:reference_of(node), node, declared, self:with_undefined(declared))
    if self.store:contains(walk:type_at(step), types.undefined) then
      self:report(node.name, "unassigned", ("%s is used before it is assigned"):format(name))
    end
  end
end

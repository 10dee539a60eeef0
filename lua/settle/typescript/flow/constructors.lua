-- What a constructor leaves in the properties of its instance. Internal.

local Checker = require "settle.typescript.checker"
local Walk = require "settle.typescript.flow.walk"
local evolving = require "settle.typescript.flow.evolving"

---Whether a constructor gives a property a value on every path.
---@param constructor settle.ts.Node with a body
---@param name string
---@param declared settle.ts.Type which does not hold undefined
---@return boolean
function Checker:constructor_assigns(constructor, name, declared)
  local found = self:assigned_in_constructor(constructor, name, declared)
  return not self.store:contains(found, self.types.undefined)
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

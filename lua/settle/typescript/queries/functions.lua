-- Internal. The function around a node, what a function returns, and the links of optional chains.

local Inspector = require "settle.typescript.queries.inspector"

---@param node settle.ts.Node
---@return settle.ts.Node?
function Inspector:enclosing_function(node)
  return self.checker:enclosing_function(node)
end

---@param fn settle.ts.Node
---@return settle.ts.Node[]
function Inspector:returned(fn)
  if not (fn.parameters and fn.body) then
    return {}
  elseif fn.body.kind ~= "block" then
    return { fn.body }
  end
  local found = {}
  for _, statement in ipairs(self.checker:returns_of(fn) or {}) do
    found[#found + 1] = statement.expression
  end
  return found
end

---@param node settle.ts.Node
---@return settle.ts.Type
function Inspector:link_type(node)
  local whole = self:type_of(node)
  return node._link or whole
end

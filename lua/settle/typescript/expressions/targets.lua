-- Internal. What the other parts of the checker ask about assignments and patterns. The work is loaded on first use.

local Checker = require("settle.typescript.checker")

local ASSIGNMENTS = "settle.typescript.expressions.assignments"

---What an assignment expects of its right side.
---@param node ts.Node
---@param target settle.ts.Type? what the left side takes, when that is known already
---@return settle.ts.Type?
function Checker:assignment_context(node, target)
  -- A property that is declared by this very assignment takes its type from the value.
  if node._expando and not self:resolve_value(node.left.object).declaration.type then
    return nil
  end
  return target or require(ASSIGNMENTS).context(self, node.left)
end

---Checks that a value of type `found` may be written to a target, which may destructure it.
---@param target ts.Node
---@param found settle.ts.Type
function Checker:assign_to(target, found)
  require(ASSIGNMENTS).assign(self, target, found)
end

---The value that an assignment or a loop writes to a target.
---@param target ts.Node
---@return settle.ts.Type
function Checker:assigned_type(target)
  return require(ASSIGNMENTS).assigned_type(self, target)
end

---What a binding element takes from a value of type `whole`, with its default.
---@param element ts.Node
---@param whole settle.ts.Type
---@return settle.ts.Type
function Checker:binding_element_type(element, whole)
  return require("settle.typescript.expressions.patterns").element_type(self, element, whole)
end

-- Internal. Asks the `typing` rules of scripts about an expression or a binding, and keeps what the checker remembers
-- about the node in line with their answer.

local scripted = {}

---The fields that hold the operands of an expression.
local OPERANDS = { "callee", "object", "index", "left", "operand", "expression", "condition", "right" }
local LISTS = { "arguments", "elements", "expressions" }

---Checks the parts that a rule has passed over: later work counts on their types, and their faults still stand.
---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_remaining(self, node)
  local parts = { node.when_true, node.when_false }
  for _, field in ipairs(OPERANDS) do
    parts[#parts + 1] = node[field]
  end
  for _, field in ipairs(LISTS) do
    for _, part in ipairs(node[field] or {}) do
      parts[#parts + 1] = part
    end
  end
  for _, property in ipairs(node.kind == "object" and node.properties or {}) do
    parts[#parts + 1] = property.value or property.expression
  end
  for _, part in ipairs(parts) do
    if part._epoch ~= self.epoch then
      self:check_expression(part)
    end
  end
end

---The type of an expression whose kind has a rule.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param builtin fun(): settle.ts.Type
---@return settle.ts.Type
function scripted.expression(self, node, builtin)
  local usual
  local found = self:ask(node.kind, node, node, function()
    usual = builtin()
    return usual
  end)
  if usual == self.blank then
    return usual
  elseif not usual and node.kind:find("^jsx_") then
    builtin() -- Only its own rule reaches the props of an element.
  elseif not usual then
    check_remaining(self, node)
  end
  if node.in_chain and found ~= usual and node._link then
    local keeps_undefined = node._link:contains(self.types.undefined)
    self:remember(node, "_link", keeps_undefined and found or found:difference(self.types.undefined))
  end
  return found
end

---The type of a binding that has no annotation, when its kind has a rule.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param builtin fun(): settle.ts.Type
---@return settle.ts.Type
function scripted.binding(self, node, builtin)
  local usual
  local found = self:ask(node.kind, node, node, function()
    usual = builtin()
    return usual
  end)
  if found ~= usual then
    node._evolves, node._implicit = nil, nil
  end
  return found
end

return scripted

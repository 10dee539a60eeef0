-- Internal. The checks of an enum's members.

local enums = require "settle.typescript.types.enums"
local walk = require("settle.typescript.types.laziness").walk

local checks = {}

---@param self settle.ts.Checker
---@param member settle.ts.Node with an initializer
local function check_order(self, member)
  walk(member.initializer, function(inner)
    local is_name = inner.kind == "identifier" and inner.parent.name ~= inner
    local symbol = is_name and self:resolve_value(inner)
    local used = symbol and symbol.kind == "enum_member" and symbol.declaration
    if used and used.parent == member.parent and used.from >= member.from then
      self:report(inner, "used-too-early", ("%s is used before its declaration"):format(inner.name))
    end
    return inner.parameters ~= nil
  end)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.enum(self, node)
  local needs_values = not self:is_ambient(node) or node.const
  for _, member in ipairs(node.members) do
    local constant, initializer = enums.value(self, member), member.initializer
    local found = initializer and self:check_expression(initializer)
    if initializer then
      check_order(self, member)
    end
    if found and not constant and node.const then
      self:report(initializer, "invalid-type", "a member of a const enum must be a constant")
    elseif found and not constant then
      self:expect_assignable(found, self.types.number, initializer)
    elseif not constant and needs_values then
      self:report(
        member.name,
        "invalid-type",
        "this member needs a value, since the one before it is not a constant number"
      )
    end
  end
end

return checks

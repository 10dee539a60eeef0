-- Internal. Without `strictNullChecks`, a declaration that is given only null, undefined or `[]` has the type `any` or
-- `any[]`. Under `noImplicitAny` that is an error.

local widened_nulls = {}

---@param self settle.ts.Checker
---@param node settle.ts.Node An expression that has been checked.
---@return boolean whether it is written as null or undefined, or as a list of nothing else
local function is_blank(self, node)
  node = self:unparenthesized(node)
  if node.kind == "conditional" then
    return is_blank(self, node.when_true) and is_blank(self, node.when_false)
  end
  for _, element in ipairs(node.kind == "array" and node.elements or {}) do
    if not is_blank(self, element) then
      return false
    end
  end
  local is_undefined = node.name == "undefined" or node.operator == "void" or node.kind == "omitted"
  return is_undefined or node.kind == "null" or node.kind == "array"
end

---@param self settle.ts.Checker
---@param values settle.ts.Node[] All that gives `at` its type.
---@param at settle.ts.Node
---@param what string
local function check(self, values, at, what)
  local only = not values[2] and self:unparenthesized(values[1])
  for _, property in ipairs(only and only.kind == "object" and only.properties or {}) do
    if property.kind == "property_assignment" then
      check(self, { property.value }, property.name, "this property")
    end
  end
  for _, value in ipairs(values) do
    if not is_blank(self, value) then
      return
    end
  end
  self:report(at, "implicit-any", what .. " needs a type, since null, undefined and [] give it none")
end

---@param self settle.ts.Checker
---@param node settle.ts.Node A variable, parameter or property that takes its type from its initializer.
function widened_nulls.check_declaration(self, node)
  check(self, { node.initializer }, node.name, node.name.name or "this property")
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node It takes its result from its body.
function widened_nulls.check_result(self, fn)
  local values = { fn.body.kind ~= "block" and fn.body or nil }
  for _, statement in ipairs(values[1] and {} or self:returns_of(fn)) do
    values[#values + 1] = statement.expression
  end
  if values[1] and not (fn.generator or self:return_context(fn)) then
    check(self, values, fn.name or fn, "the result of this function")
  end
end

return widened_nulls

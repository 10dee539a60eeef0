-- Internal. The rule for array literals, which are tuples where the context asks for one.

local rules = {}

---@param self settle.ts.Checker
---@param context settle.ts.Type?
---@return boolean
local function wants_tuple(self, context)
  if not context or context.kind == "array" then
    return false
  end
  for _, member in ipairs(context:objects():members()) do
    for _, part in ipairs(member:parts()) do
      if part.kind == "tuple" or part.kind == "deferred" and self:is_homomorphic(part) or part:property("0") then
        return true
      end
    end
  end
  return false
end

---@param context settle.ts.Type?
---@return boolean whether only a mutable array would do
local function wants_mutable(context)
  for _, member in ipairs(context and context:objects():members() or {}) do
    if (member.kind == "array" or member.kind == "tuple") and not member.readonly then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param node ts.Node a spread
---@param found settle.ts.Type
---@return table a tuple element
local function spread_element(self, node, found)
  if found.kind == "never" then
    return { type = found, rest = true }
  end
  local bound = found.generic and self:constraint_of(found) or found
  local spreads = bound.kind ~= "never"
  for _, member in ipairs(bound:members()) do
    spreads = spreads and (member.kind == "array" or member.kind == "tuple")
  end
  if spreads then
    return { type = found, spread = true }
  end
  return { type = self:iterated(found, node.expression) or self.types.error, rest = true }
end

---@param self settle.ts.Checker
---@param elements table[]
---@return settle.ts.Type
local function array_of(self, elements)
  local types = {}
  for index, element in ipairs(elements) do
    local t = element.type
    types[index] = not element.spread and t
      or t.kind == "array" and t:element()
      or self:indexed_access(t, self.types.number)
  end
  local is_unwidened = not (types[1] or self.options.strictNullChecks) -- `[]` is yet to become `any[]`
  return self.store:array(is_unwidened and self.types.undefined or self:best_union(types))
end

---@type settle.ts.Rule
function rules.array(self, node, expected, mode)
  local context = self:apparent_context(expected, mode)
  local constant = self:is_const_context(node, expected)
  node._contextual, node._const = true, constant
  local count, last_spread = #node.elements, 0
  for index, element in ipairs(node.elements) do
    last_spread = element.kind == "spread" and index or last_spread
  end
  local elements, spread_seen, for_callbacks = {}, false, self:context_for_callbacks(node, expected, mode)
  for index, element in ipairs(node.elements) do
    if element.kind == "spread" then
      spread_seen = true
      elements[index] = spread_element(self, element, self:check_expression(element.expression))
    else
      local position, from_end = not spread_seen and index or nil, index > last_spread and count - index or nil
      local wanted = self:element_context(context, position, from_end)
      local sharper = for_callbacks
        and self:is_sensitive(element)
        and self:element_context(for_callbacks, position, from_end)
      local found = self:check_stored(element, sharper or wanted, mode, constant)
      self:infer_from_part(element, found, wanted, mode)
      elements[index] = { type = found }
    end
  end
  local spread_argument = node.parent.kind == "spread" and node.parent.parent.arguments
  local is_tuple = constant or spread_argument or wants_tuple(self, context)
  local found = is_tuple and self:tuple_type(elements, constant and not wants_mutable(context))
    or array_of(self, elements)
  local inference = mode and mode.inference
  if inference then
    inference.array_literals = inference.array_literals or {}
    inference.array_literals[found] = true
  end
  return self:note_elements(found, elements)
end

---The elements that a spread argument gives.
---@type settle.ts.Rule
function rules.spread(self, node)
  return self:iterated(self:check_expression(node.expression), node.expression) or self.types.error
end

return rules

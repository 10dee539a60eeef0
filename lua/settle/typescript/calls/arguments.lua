-- Internal. The arguments of a call as a flat list of expressions. What is not written out, such as one element of a
-- spread tuple, is a `known` node that carries its type; one that stands for any number of arguments also has `whole`.

local arguments = {}

---@param node ts.Node
---@param value settle.ts.Type
---@param whole settle.ts.Type?
---@return ts.Node
local function known(node, value, whole)
  return { kind = "known", from = node.from, to = node.to, parent = node.parent, value = value, whole = whole }
end
arguments.known = known

---@param self settle.ts.Checker
---@param list ts.Node[]
---@param spread ts.Node
local function add_spread(self, list, spread)
  local whole = self:check_expression(spread.expression)
  if whole.kind ~= "tuple" then
    list[#list + 1] = known(spread, self:check_expression(spread), whole)
    return
  end
  for _, element in ipairs(whole:elements()) do
    local t = element.type
    if element.spread then
      list[#list + 1] = known(spread, self:indexed_access(t, self.types.number), t)
    else
      list[#list + 1] =
        known(spread, element.optional and self:with_undefined(t) or t, element.rest and self.store:array(t) or nil)
    end
  end
end

---@param self settle.ts.Checker
---@param call ts.Node
---@return ts.Node[]
---@return integer? the position of the first that stands for any number
function arguments.expand(self, call)
  local written, is_flat = call.arguments or call.template and call.template.expressions or {}, not call.template
  for position = 1, #written do
    is_flat = is_flat and written[position].kind ~= "spread"
  end
  if is_flat then
    return written
  end
  local list = { call.template and known(call.template, self:global_type("TemplateStringsArray")) }
  for _, argument in ipairs(written) do
    if argument.kind == "spread" then
      add_spread(self, list, argument)
    else
      list[#list + 1] = argument
    end
  end
  for position, argument in ipairs(list) do
    if argument.whole then
      return list, position
    end
  end
  return list
end

---@param self settle.ts.Checker
---@param argument ts.Node one with `whole`
---@return settle.ts.Type what it spreads, as an array or tuple that may be changed
local function mutable_list(self, argument)
  return self:map_union(argument.whole, function(member)
    local bound = self:constraint_of(member)
    if member.kind == "array" or member.kind == "tuple" then
      return member.readonly and self:tuple_type(member:elements()) or member
    elseif member.kind == "any" or member.generic and self:is_array_like(bound) then
      return bound.readonly and self:tuple_type({ { type = member, spread = true } }) or member
    end
    return self.store:array(argument.value)
  end)
end

---The arguments from `first` on as one tuple, for a rest parameter that is not an array.
---@param self settle.ts.Checker
---@param list ts.Node[]
---@param first integer
---@param rest settle.ts.Type
---@param mode settle.ts.Mode?
---@return settle.ts.Type
function arguments.pack(self, list, first, rest, mode)
  local last = list[#list]
  if last and last.whole and first >= #list then
    return mutable_list(self, last)
  end
  local constant, elements = self:is_const_parameter(rest), {}
  for position = first, #list do
    local argument, offset = list[position], position - first
    if argument.whole then
      elements[offset + 1] = { type = mutable_list(self, argument), spread = true }
    else
      local wanted
      if rest.kind == "parameter" or rest.kind == "deferred" then
        wanted = self:indexed_access(rest, self:literal(offset))
      else
        wanted = self:element_context(rest, offset + 1, #list - position)
      end
      local found = self:check_expression(argument, wanted, mode)
      local keeps = constant or self:wants_literal(found, wanted) or wanted and not wanted.generic
      elements[offset + 1] = { type = keeps and self.store:regular(found) or self:widen_literals(found) }
    end
  end
  local bound = constant and self:constraint_of(rest)
  return self:note_elements(
    self:tuple_type(elements, constant and (bound.readonly or bound.kind == "unknown")),
    elements
  )
end

return arguments

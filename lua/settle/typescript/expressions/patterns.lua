-- Internal. Destructuring: what each part of a pattern takes from the whole, and what a pattern asks of its value.
-- The parts are found alike for binding patterns and for the literals that stand on the left of an assignment.

local elements = require("settle.typescript.expressions.elements")
local members = require("settle.typescript.expressions.members")

local patterns = {}

local FRESH, WIDENED, PATTERN = 1, 2, 4
local CONSTANTS = { string = true, number = true, boolean = true, bigint = true }
local OPAQUE = { any = true, error = true }

---@param part ts.Node a binding element, or a member of an object literal
---@return ts.Node? the name of the property that it takes; nil for a rest
local function key_node(part)
  return not part.rest and (part.property or part.name) or nil
end

---@param self settle.ts.Checker
---@param name ts.Node
---@return settle.ts.Type
local function key_type(self, name)
  if name.kind == "computed_name" then
    return self.store:regular(self:check_expression(name.expression))
  end
  return self:literal(name.kind == "number" and name.value or self:property_name(name))
end

---@param self settle.ts.Checker
---@param part ts.Node
---@param whole settle.ts.Type
---@return settle.ts.Type
local function object_rest(self, part, whole)
  local spreads = require("settle.typescript.expressions.spreads")
  if whole.kind == "unknown" or not spreads.is_spreadable(self, whole) then
    self:report(part, "invalid-spread", ("only an object has a rest, not %s"):format(self:brief(whole)))
    return self.types.error
  end
  local taken = {}
  for _, other in ipairs(part.parent.elements or part.parent.properties) do
    taken[#taken + 1] = key_node(other) and key_type(self, key_node(other)) or nil
  end
  return spreads.rest(self, whole, taken)
end

---What one part of an object pattern takes.
---@param self settle.ts.Checker
---@param part ts.Node
---@param whole settle.ts.Type
---@param has_default boolean
---@return settle.ts.Type
function patterns.object_part(self, part, whole, has_default)
  local at = key_node(part)
  if OPAQUE[whole.kind] or not at then
    return OPAQUE[whole.kind] and whole or object_rest(self, part, whole)
  end
  local key = key_type(self, at)
  local name = self:name_of_key(key)
  local slot = name and members.find(self, whole, name)
  local may_lack = has_default and (whole.tag == FRESH or whole.tag == WIDENED)
  if may_lack and not (slot or not name and self:index_for(whole, key)) then
    return self.types.undefined
  elseif slot and slot.visibility then
    local denial = require("settle.typescript.expressions.access").denial(self, part, whole, slot)
    if denial then
      self:report(at, "inaccessible", denial)
    end
  end
  return slot and members.accessed_type(self, part, whole, name, slot) or elements.lookup(self, whole, key, at)
end

---@param self settle.ts.Checker
---@param whole settle.ts.Type
---@param position integer
---@return settle.ts.Type? the elements from `position` on, when every member is a tuple
local function tuple_rest(self, whole, position)
  local tails = {}
  for index, member in ipairs((whole.kind == "tuple" and whole or self:constraint_of(whole)):members()) do
    if member.kind ~= "tuple" then
      return nil
    end
    local tail = {}
    for place, element in ipairs(member:elements()) do
      local is_last_rest = element.rest and place == #member:elements()
      if place < position and (element.rest or element.spread) and not is_last_rest then
        return nil
      end
      tail[#tail + 1] = (place >= position or is_last_rest) and element or nil
    end
    tails[index] = self:tuple_type(tail)
  end
  return self.store:union(tails)
end

---What one part of an array pattern takes.
---@param self settle.ts.Checker
---@param part ts.Node
---@param whole settle.ts.Type
---@param has_default boolean
---@return settle.ts.Type
function patterns.array_part(self, part, whole, has_default)
  if OPAQUE[whole.kind] then
    return whole
  end
  local pattern, position = part.parent, 1
  while pattern.elements[position] ~= part do
    position = position + 1
  end
  if part.rest or part.kind == "spread" then
    return tuple_rest(self, whole, position) or self.store:array(self:iterated(whole, pattern) or self.types.error)
  elseif not self:is_array_like(whole) then
    local yielded = self:iterated(whole, pattern)
    local slot = { key = self.types.number, type = yielded }
    return yielded and members.accessed_type(self, part, whole, tostring(position - 1), slot) or self.types.error
  elseif has_default and not members.find(self, whole, tostring(position - 1)) then
    return self.types.undefined
  end
  return elements.lookup(self, whole, self:literal(position - 1), part)
end

---What a binding element takes from `whole`, with its default.
---@param self settle.ts.Checker
---@param element ts.Node
---@param whole settle.ts.Type
---@param taken settle.ts.Type? what it finds there, when that is known already
---@return settle.ts.Type
function patterns.element_type(self, element, whole, taken)
  local take = element.parent.kind == "object_pattern" and patterns.object_part or patterns.array_part
  taken = taken or take(self, element, whole, element.initializer ~= nil)
  if not element.initializer or OPAQUE[taken.kind] then
    return taken
  end
  local root = element
  while root.kind == "binding_element" do
    root = root.parent.parent
  end
  local default = self:type_of_expression(element.initializer)
  local present = self:members_with(taken, "not undefined")
  if present.generic and self:constraint_of(present):contains(self.types.undefined) then
    present = self:members_with(self:constraint_of(present), "not undefined")
  end
  if root.type then
    local undefined = self.types.undefined
    return (default:contains(undefined) or self:constraint_of(default):contains(undefined)) and taken or present
  end
  return self:best_union({ present, default })
end

---The value that a pattern takes apart.
---@param self settle.ts.Checker
---@param pattern ts.Node
---@return settle.ts.Type
local function whole_of(self, pattern)
  local owner = pattern.parent
  local whole = self:type_of_binding(owner)
  if owner.initializer and whole.kind == "union" and whole:contains(self.types.undefined) then
    local is_filled = not self:may_be(self:type_of_expression(owner.initializer), "undefined")
    whole = is_filled and whole:difference(self.types.undefined) or whole
  elseif owner.optional and not owner.parent.body then
    whole = self:non_nullable(whole)
  end
  return self.store:reduce(whole)
end

---@param self settle.ts.Checker
---@param element ts.Node a binding element
---@return settle.ts.Type
function patterns.declared_type(self, element)
  local whole = whole_of(self, element.parent)
  local take = element.parent.kind == "object_pattern" and patterns.object_part or patterns.array_part
  local taken = take(self, element, whole, element.initializer ~= nil)
  taken = taken.kind ~= "error" and self:destructured_type(element, taken) or taken
  local found = patterns.element_type(self, element, whole, taken)
  return element.name.kind == "identifier" and self:widen_for(element, found) or found
end

---What the annotation, context or value of a whole pattern expects of the default of one element.
---@param self settle.ts.Checker
---@param element ts.Node
---@return settle.ts.Type?
function patterns.default_context(self, element)
  local pattern, owner = element.parent, element.parent.parent
  local whole = owner._given or owner.type and self:type_from_node(owner.type)
  if owner.kind == "binding_element" then
    whole = patterns.default_context(self, owner)
  elseif not whole and owner.initializer and not self.active[owner.name] and not self.active[pattern.elements] then
    whole = self:type_of_binding(owner)
  end
  if not whole or element.rest then
    return nil
  elseif pattern.kind == "object_pattern" then
    local name = self:property_name(key_node(element))
    return name and self:property_context(self:apparent_context(whole), name)
  end
  for position, other in ipairs(pattern.elements) do
    if other == element then
      return self:element_context(self:apparent_context(whole), position)
    end
  end
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return boolean whether `node` is a function that writes the types of its parameters
local function is_typed_function(self, node)
  return node.parameters ~= nil and node.parameters[1] ~= nil and not self:is_sensitive(node)
end

---@param self settle.ts.Checker
---@param element ts.Node
---@param as_context boolean?
---@return settle.ts.Type
local function implied_part(self, element, as_context)
  local name, default = element.name, element.initializer
  if name and name.kind ~= "identifier" and (as_context or not default) then
    return patterns.implied_type(self, name, as_context)
  elseif default and (not as_context or CONSTANTS[default.kind] or is_typed_function(self, default)) then
    local found = self:type_of_expression(default)
    found = name.kind == "identifier" and found or patterns.padded(self, name, found)
    return as_context and self.store:regular(self:widen_for(element, found)) or self:widen_for(element, found)
  end
  return self.types.any
end

---The type that a binding pattern implies by its shape and its defaults.
---@param self settle.ts.Checker
---@param pattern ts.Node
---@param as_context boolean? It is only to guide a value, so defaults that may read other variables are left alone.
---@return settle.ts.Type
function patterns.implied_type(self, pattern, as_context)
  local parts, open = {}, false
  self.active[pattern.elements] = true
  for _, element in ipairs(pattern.elements) do
    local name = pattern.kind == "object_pattern" and not element.rest and self:property_name(key_node(element))
    if name or pattern.kind == "array_pattern" then
      local optional = not element.rest and (element.initializer ~= nil or element.kind == "omitted")
      local t = element.rest and self.types.any or implied_part(self, element, as_context)
      parts[#parts + 1] = { name = name or nil, type = t, optional = optional, rest = element.rest }
    else
      open = true
    end
  end
  self.active[pattern.elements] = nil
  if pattern.kind == "array_pattern" then
    for index = #parts - 1, 1, -1 do
      parts[index].optional = parts[index].optional and (parts[index + 1].optional or parts[index + 1].rest)
    end
    return parts[1] and self:tuple_type(parts)
      or self:global_type("Iterable", { self.types.any, self.types.void, self.types.undefined })
  end
  local indexes = open and { { key = self.types.string, type = self.types.any } } or nil
  return self.store:record({ properties = parts, indexes = indexes, tag = as_context and PATTERN or nil })
end

---The type of a parameter's default, with the parts that its pattern gives defaults to added as optional ones.
---@param self settle.ts.Checker
---@param pattern ts.Node
---@param found settle.ts.Type
---@return settle.ts.Type
function patterns.padded(self, pattern, found)
  local is_object = pattern.kind == "object_pattern"
  if not (is_object and found.tag == FRESH or not is_object and found.kind == "tuple") then
    return found
  end
  local parts = {}
  for index, part in ipairs(is_object and found:properties() or found:elements()) do
    parts[index] = part
    if part.rest or part.spread then
      return found
    end
  end
  for position, element in ipairs(pattern.elements) do
    local name = is_object and element.initializer and self:property_name(key_node(element))
    if name and not found:property(name) or not is_object and not element.rest and position > #parts then
      parts[#parts + 1] = { name = name or nil, type = implied_part(self, element), optional = true }
    end
  end
  return is_object and self.store:record({ properties = parts, tag = WIDENED }) or self:tuple_type(parts)
end

---@param self settle.ts.Checker
---@param pattern ts.Node
---@param whole settle.ts.Type
function patterns.check(self, pattern, whole)
  if not pattern.elements[1] and pattern.parent.kind == "declarator" then
    if pattern.kind == "array_pattern" then
      self:iterated(whole, pattern)
    elseif self.options.strictNullChecks then
      self:require_value(whole, pattern)
    end
  end
  for _, element in ipairs(pattern.elements) do
    if element.kind ~= "omitted" then
      self:check_declarator(element)
    end
  end
end

return patterns

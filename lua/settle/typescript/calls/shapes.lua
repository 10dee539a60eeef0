-- Internal. A signature as a call sees it: parameters by position, with a tuple rest spliced in.

---@class settle.ts.Shape
---@field fixed settle.ts.Type[] What each position takes, `undefined` included where it is optional.
---@field minimum integer The positions after this many may be left out.
---@field rest settle.ts.Type? The type of all the arguments after the fixed ones.
---@field element settle.ts.Type? What each of those takes, when `rest` is an array.
---@field packed settle.ts.Type? `rest`, when it is no array and the arguments must be compared with it as one tuple.
---@field receiver settle.ts.Type?
---@field type_parameters settle.ts.Type[]?

local shapes = {}

---@param self settle.ts.Checker
---@param shape settle.ts.Shape
---@param parameter table
local function add_fixed(self, shape, parameter)
  local position = #shape.fixed + 1
  shape.fixed[position] = parameter.optional and self:with_undefined(parameter.type) or parameter.type
  if not (parameter.optional or parameter.type:contains(self.types.void)) then
    shape.minimum = position
  end
end

---@param self settle.ts.Checker
---@param shape settle.ts.Shape
---@param rest settle.ts.Type
local function add_rest(self, shape, rest)
  if rest.kind == "tuple" then
    local tail = {}
    for _, element in ipairs(rest:elements()) do
      if tail[1] or element.rest or element.spread then
        tail[#tail + 1] = element
      else
        add_fixed(self, shape, element)
      end
    end
    if not tail[1] then
      return
    end
    rest = not tail[2] and tail[1].spread and tail[1].type or self.store:tuple(tail)
  end
  shape.rest = rest
  shape.element = rest.kind == "array" and rest:element()
    or (rest.kind == "any" or rest.kind == "error") and rest
    or nil
  shape.packed = not shape.element and rest or nil
end

---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@return settle.ts.Shape
function shapes.of(self, signature)
  local shape = signature._shape
  if not shape then
    local description = self.store:describe(signature)
    shape = { fixed = {}, minimum = 0 }
    shape.receiver = description.receiver
    local own = description.type_parameters
    shape.type_parameters = own and own[1] and own or nil
    for _, parameter in ipairs(description.parameters) do
      if parameter.rest then
        add_rest(self, shape, parameter.type)
      else
        add_fixed(self, shape, parameter)
      end
    end
    signature._shape = shape
  end
  return shape
end

---Puts type arguments into a generic signature. Most instances keep its layout, which saves describing them.
---@param self settle.ts.Checker
---@param generic settle.ts.Type
---@param arguments settle.ts.Type[]
---@return settle.ts.Type
function shapes.instantiate(self, generic, arguments)
  local store, layout = self.store, generic._shape
  local signature = store:instantiate(generic, arguments)
  if not (signature._shape or layout.rest or layout.receiver) then
    local fixed = {}
    for position = 1, #layout.fixed do
      fixed[position] = store:input(signature, position)
    end
    signature._shape = { fixed = fixed, minimum = layout.minimum }
  end
  return signature
end

---@param signature settle.ts.Type
---@param position integer
---@return string? the name of the parameter there
function shapes.name(signature, position)
  local parameter = signature:describe().parameters[position]
  return parameter and parameter.name
end

---What the argument at a position must be; nil past the end.
---@param self settle.ts.Checker
---@param shape settle.ts.Shape
---@param position integer
---@return settle.ts.Type?
function shapes.input(self, shape, position)
  local known = shape.fixed[position] or shape.element
  if known or not shape.packed then
    return known
  elseif shape.packed.kind == "union" and not shape.packed.generic then
    local members = require("settle.typescript.expressions.members")
    local slot = members.find(self, shape.packed, tostring(position - #shape.fixed - 1))
    return slot and members.slot_type(self, slot) or self.types.undefined
  end
  return shape.packed.kind == "never" and shape.packed
    or self:indexed_access(shape.packed, self:literal(position - #shape.fixed - 1))
end

---The arguments from a position on, as one array or tuple.
---@param self settle.ts.Checker
---@param shape settle.ts.Shape
---@param position integer
---@return settle.ts.Type
function shapes.rest_from(self, shape, position)
  if shape.rest and position == #shape.fixed + 1 and shape.rest.kind ~= "any" then
    return shape.rest
  elseif shape.rest and position > #shape.fixed then
    return self.store:array(shape.element or self:indexed_access(shape.rest, self.types.number))
  end
  local elements = {}
  for index = position, #shape.fixed do
    elements[#elements + 1] = {
      type = shape.fixed[index],
      optional = index > shape.minimum and shape.fixed[index]:contains(self.types.undefined),
    }
  end
  if shape.rest then
    elements[#elements + 1] = shape.element and { type = shape.element, rest = true }
      or { type = shape.rest, spread = true }
  end
  return self:tuple_type(elements)
end

---Whether a signature takes this many arguments. A spread must fall on a rest or on optional parameters.
---@param shape settle.ts.Shape
---@param site settle.ts.Site
---@return boolean
function shapes.has_arity(shape, site)
  if site.spread then
    return site.spread > shape.minimum and (shape.rest ~= nil or site.spread <= #shape.fixed)
  end
  local count = #site.arguments
  return count >= shape.minimum and (shape.rest ~= nil or count <= #shape.fixed)
end

return shapes

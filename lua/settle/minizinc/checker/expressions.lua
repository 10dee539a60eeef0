-- Internal. Literals, names, and access to arrays, tuples and records.

local Checker = require "settle.minizinc.checker"

local synthesise = Checker.synthesise

function synthesise.integer(self)
  return self.types.int
end

function synthesise.float(self)
  return self.types.float
end

function synthesise.numbers(self, node)
  return node.is_float and self.types.float or self.types.int
end

function synthesise.boolean(self)
  return self.types.bool
end

function synthesise.absent(self)
  return self.types.absent
end

function synthesise.string(self, node)
  for _, part in ipairs(node.parts) do
    self:check(part)
  end
  return self.types.string
end

function synthesise.malformed(self, node)
  return self:report(node, "syntax", node.message)
end

function synthesise.filtered(self, node)
  return self:report(node, "syntax", "`where` can follow only a generator")
end

function synthesise.anonymous(self, node)
  return self:report(node, "invalid-type", "_ can stand only in an array literal, as a branch of `if`, or as an index")
end

function synthesise.annotated(self, node)
  self:check_annotations(node.annotations)
  return self:check(node.value)
end

---A function whose only parameter is the annotated expression is written without arguments.
---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@return settle.mzn.Type
local function unknown_value(self, node)
  for _, overload in ipairs(self:overloads(node.name) or {}) do
    if overload.is_implicit and not overload.names[1] then
      return self.types.ann
    end
  end
  return self:report_unknown(node, ("%s is not declared"):format(node.name))
end

function synthesise.identifier(self, node)
  local symbol = self:lookup(node.name)
  node._symbol = symbol
  if not symbol then
    return unknown_value(self, node)
  elseif not symbol.item then
    return symbol.type
  elseif symbol.kind == "alias" then
    return self:report(node, "unknown-name", ("%s is a type, not a value"):format(node.name))
  elseif self.owner then
    self:depend_on(symbol.item, node, node.name)
  end
  local t = symbol.type or self:symbol_type(symbol)
  return self.mode == "par" and self.types:par(t) or t
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param expected settle.mzn.Type? The array's index type there.
---@return settle.mzn.Type
local function index_type(self, node, expected)
  local types = self.types
  if node.kind == "full_range" then
    node._type = types:set(expected and expected._whole and expected or types.int)
  elseif node.kind == "anonymous" then
    node._type = types:var(expected and expected._whole and expected or types.int)
  end
  local found = node._type or self:check(node)
  if found._plain == expected or found._broken or not expected then
    return found
  end
  local base = found._shape == "set" and found._element or found._plain
  local target = expected._whole and expected or types.int
  -- `A..infinity` is a set of integers, but as a slice it keeps the enum of its one end.
  local is_open = node.operator == ".."
    and node.kind == "binary"
    and (node.left._type == target or node.right._type == target)
  if
    base == types.bottom or not (types:fits(base, expected._broken and expected or target) or is_open and base._whole)
  then
    return self:reject(node, "invalid-index", "this index must be %s, but it is %s", target, found)
  end
  return found
end

---The element that an access gives, when an index is var or optional.
---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param element settle.mzn.Type
---@param var boolean?
---@param opt boolean?
---@return settle.mzn.Type
local function uncertain_element(self, node, element, var, opt)
  local types = self.types
  if opt and (element._fields or element._indexes) then
    return self:reject(node, "invalid-index", "an array of %s cannot have an optional index", element)
  end
  local result = opt and types:opt(element) or element
  if var and not types:can_vary(result) then
    return self:reject(node, "invalid-index", "an array of %s cannot have a var index", result)
  end
  return var and types:var(result) or result
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param array settle.mzn.Type
---@return settle.mzn.Type[]? indexes
local function indexes_of(self, node, array)
  local indexes, count = array._indexes, #node.indexes
  if not indexes then
    self:reject(node.array, "invalid-index", "only an array can be indexed, and this is %s", array)
  elseif array._index._variable and not array._index._whole then
    self:reject(node, "invalid-index", "%s may have any number of dimensions, so use array1d first", array)
  elseif #indexes ~= count then
    local given = count == 1 and "1 index" or count .. " indexes"
    self:report(node, "invalid-index", ("%s needs %d, not %s"):format(self.types:brief(array), #indexes, given))
  else
    return indexes
  end
end

function synthesise.access(self, node)
  local array = self:check(node.array)
  array = array._indexes and array or self.types:as_array(array)
  local indexes = indexes_of(self, node, array)
  local var, opt, broken, slice
  for i, index in ipairs(node.indexes) do
    local found = index_type(self, index, indexes and indexes[i])
    var, opt, broken = var or found._var, opt or found._opt, broken or found._broken
    if found._shape == "set" and indexes then
      slice = slice or {}
      slice[#slice + 1] = indexes[i]
    end
  end
  if not indexes or broken then
    return self.types.error
  elseif slice and var then
    return self:report(node, "invalid-index", "a slice cannot have a var range or a var index")
  end
  local element = (var or opt) and uncertain_element(self, node, array._element, var, opt) or array._element
  return slice and self.types:array(slice, element) or element
end

function synthesise.member(self, node)
  local types, object = self.types, self:check(node.object)
  local holder = object._indexes and object._element or object
  local field = types:field(holder, node.field)
  if not field then
    local name = type(node.field) == "number" and ("%.0f"):format(node.field) or node.field
    return self:reject(node, "missing-field", "%s has no field %s", holder, name)
  elseif holder._opt and field._indexes then
    return self:reject(node, "invalid-type", "%s may be absent, and there is no absent array: use deopt first", holder)
  end
  field = holder._opt and types:opt(field) or field
  return object._indexes and types:array(object._indexes, field) or field
end

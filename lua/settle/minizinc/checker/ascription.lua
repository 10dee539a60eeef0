-- Internal. The type-inst that a written type stands for. A hole (`any`, `_`) takes the part of a given type that is
-- in the same place.

local Checker = require "settle.minizinc.checker"

---Where a type is written, and what was met in it.
---@class settle.mzn.Place
---@field kind "declaration"|"signature"|"alias"|"text"
---@field has_holes boolean?
---@field needs_value boolean? Whether a hole has no meaning without a given type.

---@type table<string, fun(self: settle.mzn.Checker, node: table, place: settle.mzn.Place, given: table?): table>
local RESOLVE = {}

---@param node settle.mzn.Node
---@param place settle.mzn.Place
---@param given settle.mzn.Type?
---@return settle.mzn.Type
function Checker:resolve_type(node, place, given)
  node._type = RESOLVE[node.kind](self, node, place, given)
  return node._type
end

---@param node settle.mzn.Node
---@param text string
---@return settle.mzn.Type?
---@return string? message
function Checker:type_from_text(node, text)
  node._source = { path = "(type)", text = text }
  local fault, t = self:first_fault(node, function()
    self.owner = nil
    return self:resolve_type(node, { kind = "text" })
  end)
  return not fault and t or nil, fault and fault.message
end

function RESOLVE.primitive_type(self, node)
  return self.types[node.name]
end

function RESOLVE.type_variable(self, node, place)
  if place.kind == "signature" or place.kind == "text" then
    return self.types:variable(node.name)
  end
  return self:report(node, "invalid-type", ("%s can stand only in the signature of a function"):format(node.name))
end

function RESOLVE.any_type(self, node, place, given)
  if node.variable then
    local variable = self:resolve_type(node.variable, place)
    return variable._broken and variable or self.types:any(variable)
  elseif place.kind ~= "declaration" then
    return self:report(node, "invalid-type", "`any` needs a value to take its type from; in a signature, write any $T")
  end
  place.has_holes, place.needs_value = true, true
  return given or self.types.error
end

function RESOLVE.hole(self, _, place, given)
  place.has_holes = true
  return given and given ~= self.types.bottom and given or self.types.int
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param left settle.mzn.Type
---@param right settle.mzn.Type
---@return settle.mzn.Type
local function concatenated(self, node, left, right)
  return self:concatenate(node, left, right)
    or self:reject(node, "invalid-type", "++ joins two tuples or two records, not %s and %s", left, right)
end

---The type that an expression names, if it is an alias, or several joined by `++` in parentheses.
---@param self settle.mzn.Checker
---@param value settle.mzn.Node
---@return settle.mzn.Type?
local function aliased(self, value)
  local symbol = value.kind == "identifier" and self:lookup(value.name)
  local left = value.operator == "++" and aliased(self, value.left)
  if left then
    value._type = concatenated(self, value, left, aliased(self, value.right) or self:check(value.right))
    return value._type
  elseif symbol and symbol.kind == "alias" then
    value._symbol, value._type = symbol, self:symbol_type(symbol)
    self:depend_on(symbol.item, value, value.name)
    return value._type
  end
end

function RESOLVE.domain(self, node)
  local value, types = node.value, self.types
  local named = aliased(self, value)
  if named then
    return named
  end
  local found = value._type or self:check(value)
  local element = found._shape == "set" and not found._var and found._element
  if element and (element._whole or element == types.float or element._broken) then
    return element
  elseif element == types.bottom or found == types.bottom then
    return types.int
  end
  return self:reject(node, "invalid-type", "a domain must be a par set of integers or floats, but this is %s", found)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@return settle.mzn.Type
local function decidable(self, node, t)
  local element = t._element and t._indexes and t._element or t
  if element._opt and element._fields and element._varying then
    return self:reject(node, "invalid-type", "%s cannot be both optional and var", self.types:par(element._plain))
  elseif element._var and not self.types:can_vary(element) then
    return self:reject(node, "invalid-type", "there is no %s: a solver cannot decide such a value", element)
  end
  return t
end

function RESOLVE.qualified_type(self, node, place, given)
  local types = self.types
  local t = self:resolve_type(node.type, place, given and types:par(given._plain))
  if node.inst == "var" and t._fields and not types:can_vary(t._plain) then
    return self:reject(node, "invalid-type", "there is no var %s: a solver cannot decide all of its fields", t)
  end
  t = node.inst == "var" and types:var(t) or node.inst == "par" and types:par(t) or t
  return decidable(self, node, node.opt and types:opt(t) or t)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param place settle.mzn.Place
local function check_cardinality(self, node, place)
  local types = self.types
  if place.kind ~= "declaration" then
    self:report(node, "invalid-type", "only the declaration of a variable can give the size of a set")
    return
  end
  local found = node._type or self:check(node)
  if found._indexes or found._opt or not types:base(found)._whole then
    self:reject(node, "not-assignable", "the size of a set must be an integer or a set of them, but this is %s", found)
  end
end

function RESOLVE.set_type(self, node, place, given)
  if node.cardinality then
    check_cardinality(self, node.cardinality, place)
  end
  local element = self:resolve_type(node.element, place, given and (given._element or given))
  if element._shape == "scalar" or element._shape == "error" then
    -- An alias may bring modifiers, which then belong to the set.
    return decidable(self, node, self.types:qualify(self.types:set(element._plain), element._var, element._opt))
  end
  return self:reject(node, "invalid-type", "a set cannot hold %s", element)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@return boolean
local function is_endless_past_one(self, node)
  local range = node.kind == "domain" and node.value
  if not range or range.operator ~= ".." or (range.left.operand or range.left).kind ~= "integer" then
    return false
  end
  local text = self.source.text
  return text:sub(range.right.from, range.right.to) == "infinity" and text:sub(range.left.from, range.left.to) ~= "1"
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param place settle.mzn.Place
---@param given settle.mzn.Type?
---@return settle.mzn.Type
local function index_type(self, node, place, given)
  local written = node.kind == "bound_index" and node.type or node
  local t = self:resolve_type(written, place, given)
  if not (t._whole or t._variable or t._broken) then
    t = self:reject(written, "invalid-type", "an index set must hold par integers or an enum, not %s", t)
  elseif is_endless_past_one(self, written) then
    self:report(written, "invalid-type", "an index set without an end must start at 1, as a list does")
  end
  if node ~= written and place.kind ~= "declaration" then
    self:report(node, "invalid-type", "only the declaration of a variable can name its indexes")
  end
  return t
end

function RESOLVE.array_type(self, node, place, given)
  local types, scope, indexes = self.types, self.scope, {}
  local array = given and types:as_array(given)
  local given_indexes = array and array._indexes or {}
  for i, index in ipairs(node.indexes or {}) do
    indexes[i] = index_type(self, index, place, given_indexes[i])
  end
  for i, index in ipairs(node.indexes or {}) do
    if index.kind == "bound_index" then
      self.scope = self.scope == scope and { scope } or self.scope
      self:declare(index.pattern, indexes[i])
    end
  end
  local element = self:resolve_type(node.element, place, array and (array._element or array))
  self.scope = scope
  return indexes[1] and types:array(indexes, element) or types:list(element)
end

function RESOLVE.tuple_type(self, node, place, given)
  local fields = {}
  for i, field in ipairs(node.fields) do
    fields[i] = self:resolve_type(field, place, given and (self.types:field(given, i) or given))
  end
  return fields[1] and self.types:tuple(fields) or self:report(node, "syntax", "a tuple needs at least one field")
end

function RESOLVE.record_type(self, node, place, given)
  local fields = {}
  for _, field in ipairs(node.fields) do
    if fields[field.name] then
      self:report(field, "duplicate-name", ("this record already has a field %s"):format(field.name))
    end
    field._type = self:resolve_type(field.type, place, given and (self.types:field(given, field.name) or given))
    fields[field.name] = fields[field.name] or field._type
  end
  return next(fields) and self.types:record_of(fields)
    or self:report(node, "syntax", "a record needs at least one field")
end

function RESOLVE.concatenated_type(self, node, place)
  return concatenated(self, node, self:resolve_type(node.left, place), self:resolve_type(node.right, place))
end

---@param node settle.mzn.Node
---@param left settle.mzn.Type
---@param right settle.mzn.Type
---@return settle.mzn.Type? joined Nil unless they are two tuples or two records.
function Checker:concatenate(node, left, right)
  if left._shape ~= right._shape or left._shape ~= "tuple" and left._shape ~= "record" then
    return nil
  end
  local joined, repeated = self.types:concatenate(left, right)
  return joined or self:report(node, "duplicate-name", ("both records have a field %s"):format(repeated))
end

function RESOLVE.operation_type(self, node, place)
  self:require_setting(node, "function_values", "function types")
  local parameters = {}
  for i, parameter in ipairs(node.parameters) do
    parameters[i] = self:resolve_type(parameter, place)
  end
  return self.types:operation(parameters, self:resolve_type(node.result, place))
end

function RESOLVE.custom_type(self, node, place)
  local captures = {}
  for i, capture in ipairs(node._captures) do
    captures[i] = type(capture) == "table" and capture.kind and self:resolve_type(capture, place) or capture
  end
  local t = node._form.meaning_at(self.source.span and self.source, node, (table.unpack or unpack)(captures))
  return t._shape and t or self:reject(node, "invalid-type", "this form means %s, which is not a type-inst", t)
end

-- Internal. Sets, arrays, tuples and records as they are written, and comprehensions.

local Checker = require "settle.minizinc.checker"

local synthesise = Checker.synthesise

---The most specific supertype of some expressions, checking those that have no type yet. A `_` among them is a
---variable of that type.
---@param list settle.mzn.Node[]
---@param what string What they are, such as "elements".
---@return settle.mzn.Type
function Checker:common_type(list, what)
  local types = self.types
  local common, blanks = types.bottom, nil
  for i = 1, #list do
    local node = list[i]
    if node.kind == "anonymous" then
      blanks = blanks or {}
      blanks[#blanks + 1] = node
    else
      local t = node._type or self:check(node)
      if t ~= common then
        common = types:join(common, t)
          or self:reject(node, "no-common-type", "this is %s, but the %s before it are %s", t, what, common)
      end
    end
  end
  if blanks and common._plain == types.bottom then
    return self:report(blanks[1], "invalid-type", ("_ takes its type from the other %s, and none has one"):format(what))
  elseif blanks and (common._fields or not types:can_vary(common)) then
    return self:reject(blanks[1], "invalid-type", "_ cannot stand for %s", common)
  end
  for i = 1, blanks and #blanks or 0 do
    blanks[i]._type = types:var(common)
  end
  return blanks and types:var(common) or common
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param element settle.mzn.Type
---@param opt boolean?
---@return settle.mzn.Type
local function set_of(self, node, element, opt)
  local types = self.types
  if element._shape ~= "scalar" then
    return self:reject(node, "invalid-type", "a set cannot hold %s", element)
  end
  local is_var = element._var or element._any
  local set =
    types:qualify(types:set(is_var and element._plain == types.bool and types.int or element._plain), is_var, opt)
  if is_var and not types:can_vary(set) then
    return self:reject(node, "invalid-type", "there is no %s: a solver cannot decide such a value", set)
  end
  return set
end

function synthesise.set(self, node)
  local element = self:common_type(node.elements, "elements")
  if element._plain == self.types.string or element._plain == self.types.ann then
    return self:reject(node, "invalid-type", "a set literal cannot hold %s", element)
  end
  return set_of(self, node, element)
end

---The index types that the written indexes of an array give it.
---@param self settle.mzn.Checker
---@param written settle.mzn.Node[] Each is an index, or a tuple of them.
---@return settle.mzn.Type[]
local function written_indexes(self, written)
  local types = self.types
  local t, indexes = self:common_type(written, "indexes"), {}
  for i, index in ipairs(t._shape == "tuple" and t._fields or { t }) do
    if not types:fits(index, types.int) then
      return { self:reject(written[1], "invalid-index", "an index must be a par integer or enum, but this is %s", t) }
    end
    indexes[i] = (index._whole or index._broken) and index or types.int
  end
  return indexes
end

---The element type of an array literal.
---@param self settle.mzn.Checker
---@param values settle.mzn.Node[]
---@return settle.mzn.Type
local function element_type(self, values)
  local common = self:common_type(values, "elements")
  local first = values[1]._type
  for i = 2, common._indexes and not self.settings.mixed_rows and #values or 0 do
    local t = values[i]._type
    if t and first and t ~= first then
      return self:reject(values[i], "no-common-type", "this is %s, but each row must be %s, as the first is", t, first)
    end
  end
  return common
end

function synthesise.array(self, node)
  local elements, types = node.elements, self.types
  if not elements[1] then
    return types.empty_array
  elseif elements[1].kind ~= "indexed" then
    return types:list(element_type(self, elements))
  end
  local indexes, values = {}, {}
  for i, element in ipairs(elements) do
    indexes[#indexes + 1], values[i] = element.index, element.kind == "indexed" and element.value or element
  end
  if #indexes > 1 and #indexes < #values then
    self:report(node, "syntax", "give an index to the first element or to every element")
  end
  return types:array(written_indexes(self, indexes), element_type(self, values))
end

function synthesise.indexed(self, node)
  return self:report(node, "syntax", "give an index to the first element or to every element")
end

function synthesise.matrix(self, node)
  local types = self.types
  local rows, columns = written_indexes(self, node.rows), written_indexes(self, node.columns)
  if not node.elements[1] then
    return types.empty_array
  end
  local indexes = { rows[1], columns[1] }
  for i = 3, node.dimensions do
    indexes[i] = types.int
  end
  return types:array(indexes, element_type(self, node.elements))
end

function synthesise.tuple(self, node)
  local fields = {}
  for i, element in ipairs(node.elements) do
    fields[i] = self:check(element)
  end
  return self.types:tuple(fields)
end

function synthesise.record(self, node)
  local fields = {}
  for _, field in ipairs(node.fields) do
    if fields[field.name] then
      self:report(field, "duplicate-name", ("this record already has a field %s"):format(field.name))
    end
    field._type = self:check(field.value)
    fields[field.name] = fields[field.name] or field._type
  end
  return self.types:record_of(fields)
end

---Declares the variables of a generator.
---@param self settle.mzn.Checker
---@param generator settle.mzn.Node
---@return boolean? varies Whether decisions choose which elements there are.
local function enter_generator(self, generator)
  local types, collection = self.types, generator.collection
  local t = self:check(collection or generator.value)
  local varies = collection and t._var and t._element
  if collection and t._indexes then
    t = t._element
  elseif collection then
    local element = t._shape == "set" and not t._opt and (t._element == types.bottom and types.int or t._element)
    t = element and element._whole and element
      or self:reject(collection, "not-iterable", "a generator needs an array or a set of integers, not %s", t)
  end
  for _, pattern in ipairs(generator.patterns) do
    self:bind_pattern(pattern, t)
  end
  return generator.condition and self:expect(generator.condition, types.var_bool, "a where clause") == types.var_bool
    or varies
end

function synthesise.comprehension(self, node)
  local types, scope, varies = self.types, self.scope, false
  self.scope = { scope }
  for _, generator in ipairs(node.generators) do
    varies = enter_generator(self, generator) or varies
  end
  local indexes = node.index and written_indexes(self, { node.index })
  local element = self:check(node.value)
  self.scope = scope
  if node.is_set then
    return set_of(self, node, varies and types:var(element) or element, element._opt)
  elseif varies then
    if element._fields or not types:can_vary(types:opt(element)) then
      local message = "a var set or a var where clause makes the elements var opt, which %s cannot be"
      return self:reject(node, "invalid-type", message, element)
    end
    element = types:var(types:opt(element))
  end
  return indexes and types:array(indexes, element) or types:list(element)
end

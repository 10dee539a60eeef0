-- Internal. `T[K]`.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local index = {}

---@param tuple settle.ts.Type
---@return integer count The elements before the first that repeats.
local function fixed_length(tuple)
  local elements = tuple:elements()
  for position, element in ipairs(elements) do
    if element.rest or element.spread then
      return position - 1
    end
  end
  return #elements
end

---The union of a tuple's elements from a position on.
---@param self settle.ts.Checker
---@param tuple settle.ts.Type
---@param first integer
---@return settle.ts.Type
local function elements_from(self, tuple, first)
  local elements, values = tuple:elements(), {}
  for position = first, #elements do
    local element = elements[position]
    values[#values + 1] = element.spread and self:indexed_access(element.type, self.types.number)
      or self:read_type(element)
  end
  return self.store:union(values)
end

---@param self settle.ts.Checker
---@param key settle.ts.Type
---@return integer? position Counted from 1.
local function position_of(self, key)
  local name = self:name_of_key(key)
  return name and name:find("^%-?%d+$") and tonumber(name) + 1 or nil
end

---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type Not a union.
---@param writing boolean?
---@param named_only boolean? Pass over index signatures, except the one for numbers.
---@return settle.ts.Type?
local function at_key(self, object, key, writing, named_only)
  local types, name = self.types, self:name_of_key(key)
  local position = object.kind == "tuple" and position_of(self, key)
  if position then
    local elements, fixed = object:elements(), fixed_length(object)
    if position <= fixed and position >= 1 then
      return self:read_type(elements[position])
    end
    return fixed < #elements and position >= 1 and elements_from(self, object, fixed + 1) or types.undefined
  elseif key == types.number and (object.kind == "array" or object.kind == "tuple") then
    return object.kind == "array" and object:element() or elements_from(self, object, 1)
  end
  local property = name and self:member_of(object, name)
  if property then
    local t = writing and self:write_type_of(property, object) or property.type
    return property.optional and self:with_undefined(t) or t
  elseif not self.store:assignable(key, types.key) then
    return nil
  elseif object.kind == "any" or object.kind == "never" then
    return object
  end
  local signature = self:index_for(object, key) or self:index_for(object, types.string)
  if signature then
    return not (named_only and signature.key ~= types.number) and signature.type or nil
  elseif object.kind == "union" then
    local values = {}
    for place, member in ipairs(object:members()) do
      local own = name and self:member_of(member, name)
      values[place] = not (own and own.visibility) and at_key(self, member, key, writing, named_only)
      if not values[place] then
        return nil
      end
    end
    return self.store:union(values)
  end
  return (key.kind == "never" or key.kind == "any") and key or nil
end

---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type
---@return boolean
local function must_wait(self, object, key)
  if self:is_generic_key(key) then
    return object.kind ~= "any" and object.kind ~= "unknown"
  end
  local position = object.kind == "tuple" and position_of(self, key)
  return self:is_generic_object(object) and not (position and position <= fixed_length(object))
end

---Whether any string or number gives the same, so that a generic key need not be waited for.
---@param self settle.ts.Checker
---@param object settle.ts.Type
---@return boolean
local function is_dictionary(self, object)
  if object.kind ~= "record" and object.kind ~= "instance" then
    return false
  end
  local indexes = self.store:indexes(object, true)
  return #indexes == 1 and indexes[1].key == self.types.string and not self.store:keys(object)[1]
end

---The type `object[key]`, or nil when the object has no such key.
---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type
---@param writing boolean?
---@param named_only boolean?
---@return settle.ts.Type?
function index.find(self, object, key, writing, named_only)
  local store, types = self.store, self.types
  if object.kind == "error" or key.kind == "error" then
    return types.error
  elseif
    key.generic
    and is_dictionary(self, object)
    and store:assignable(key, store:union(types.string, types.number))
  then
    key = types.string
  end
  if must_wait(self, object, key) then
    return operators.defer(self, "index", { object, store:regular(key) })
  elseif self:is_generic_key(key) then
    return object
  elseif object.kind == "union" or object.kind == "intersection" then
    object = store:reduce(object)
  end
  if key.kind ~= "union" then
    return at_key(self, object, key, writing, named_only)
  end
  local values = {}
  for position, member in ipairs(store:members(key)) do
    values[position] = at_key(self, object, member, writing, named_only)
    if not values[position] then
      return nil
    end
  end
  return writing and store:intersection(values) or store:union(values)
end

---Whether a generic `key` is certain to be a key of `object`, or a key of a generic `object`.
---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type
---@return boolean
local function is_key_of(self, object, key)
  if key.kind == "any" then
    return true
  end
  local keys = self:keyof(object)
  if operators.is(object, "mapped") and object.data.node.name_type then
    keys = self.store:union(keys, operators.module("mapped").keys(self, object))
  end
  if self.store:assignable(key, keys) then
    return true
  end
  local has_numbers = self:index_for(object, self.types.number) ~= nil
  for _, member in ipairs(key:members()) do
    if not (self.store:assignable(member, keys) or has_numbers and self:key_applies(self.types.number, member)) then
      return false
    end
  end
  return true
end

---What is wrong with `object[key]`, if anything.
---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type
---@return string? code
---@return string? message
function index.fault(self, object, key)
  local generic = must_wait(self, object, key)
  if generic and is_key_of(self, object, key) or object.kind == "error" or key.kind == "error" then
    return nil
  end
  for _, member in ipairs(generic and {} or key:members()) do
    local position = object.kind == "tuple" and position_of(self, member)
    local name = self:name_of_key(member)
    if position and (position < 1 or position > #object:elements() and fixed_length(object) == #object:elements()) then
      return "invalid-index", ("%s has no element %s"):format(self:brief(object), name)
    elseif not index.find(self, object, member) then
      if name then
        return "missing-property", ("%s has no property %s"):format(self:brief(object), self:brief(member))
      end
      generic, key = true, member
    end
  end
  if generic then
    return "invalid-index", ("%s cannot be indexed by %s"):format(self:brief(object), self:brief(key))
  end
  return nil
end

---Reports at `at` what is wrong with `object[key]`.
---@param self settle.ts.Checker
---@param object settle.ts.Type
---@param key settle.ts.Type
---@param at settle.ts.Node
---@param writing boolean?
---@return boolean valid
function index.check(self, object, key, at, writing)
  local code, message = index.fault(self, object, key)
  if code then
    self:report(at, code, message)
  elseif writing and operators.is(object, "mapped") and object.data.node.readonly == "+" then
    self:report(at, "readonly", ("the properties of %s are readonly"):format(self:brief(object)))
  end
  return not code
end

function index.evaluate(self, arguments)
  return index.find(self, arguments[1], arguments[2]) or self.types.unknown
end

---@param self settle.ts.Checker
---@param objects settle.ts.Type[]
---@param keys settle.ts.Type[]
---@param writing boolean?
---@return settle.ts.Type[]
local function each_access(self, objects, keys, writing)
  local values = {}
  for _, object in ipairs(objects) do
    for _, key in ipairs(keys) do
      values[#values + 1] = index.simplify(self, self:indexed_access(object, key), writing)
    end
  end
  return values
end

---A deferred access with what can be done before its operands are known: it is spread over unions and intersections,
---and an access to a mapped type becomes its template.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param writing boolean?
---@return settle.ts.Type
function index.simplify(self, t, writing)
  local memo = writing and "_simple_write" or "_simple_read"
  if t[memo] or not operators.is(t, "index") then
    return t[memo] or t
  end
  t[memo] = t
  local store, arguments = self.store, t:arguments()
  local object, key = index.simplify(self, arguments[1], writing), index.simplify(self, arguments[2], writing)
  local key_is_known = key.kind ~= "parameter" and key.kind ~= "deferred"
  if key.kind == "union" or key_is_known and object.kind == "union" then
    local values = key.kind == "union" and each_access(self, { object }, key:members(), writing)
      or each_access(self, object:members(), { key }, writing)
    t[memo] = writing and store:intersection(values) or store:union(values)
  elseif key_is_known and object.kind == "intersection" and not operators.module("keyof").filters(self, object) then
    t[memo] = store:intersection(each_access(self, object:parts(), { key }, writing))
  elseif
    object.kind == "tuple"
    and self:is_generic_object(object)
    and (key == self.types.number or position_of(self, key))
  then
    t[memo] = elements_from(self, object, key == self.types.number and 1 or fixed_length(object) + 1)
  elseif operators.is(object, "mapped") and operators.module("mapped").keeps_names(self, object) then
    t[memo] = self:map_union(operators.module("mapped").read(self, object, key), function(member)
      return index.simplify(self, member, writing)
    end)
  end
  return t[memo]
end

index.plain = index.simplify

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
local function next_bound(self, t)
  local simpler = index.simplify(self, t)
  if simpler ~= t then
    return simpler
  elseif t.kind == "parameter" or t.kind == "deferred" then
    return self.store:bound(t)
  end
  local bound = self:is_generic(t) and self:constraint_of(t)
  return bound ~= t and bound or nil
end

---The template of a mapped type with known keys, read at a generic one. It keeps apart what a union would mix.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
local function through_mapping(self, t)
  local object, key = t:arguments()[1], t:arguments()[2]
  local origin = operators.module("mapped").origin(self, object)
  local node = origin and origin.data.node
  if node and not node.name_type and node.optional ~= "-" and self:is_generic_key(key) then
    return operators.module("mapped").read(self, origin, key)
  end
  return nil
end

function index.bound(self, t)
  local simpler = through_mapping(self, t) or index.simplify(self, t)
  if simpler ~= t then
    return simpler
  end
  local object, key = t:arguments()[1], t:arguments()[2]
  local key_bound = next_bound(self, key)
  local found = key_bound and index.find(self, object, key_bound)
  local object_bound = not found and next_bound(self, object)
  return found or object_bound and index.find(self, object_bound, key) or nil
end

function index.as_source(self, source, target)
  local object, key = source:arguments()[1], source:arguments()[2]
  local claims = {}
  if operators.is(target, "index") then
    claims[1] = { all = { { object, target:arguments()[1] }, { key, target:arguments()[2] } } }
  end
  local key_bound = through_mapping(self, source) and next_bound(self, key)
  local widest = key_bound and index.find(self, object, key_bound)
  claims[#claims + 1] = widest and { widest, target } or nil
  return claims[1] and { any = claims }
end

function index.as_target(self, source, target, relation)
  local simpler = index.simplify(self, target, true)
  if simpler ~= target then
    return { source, simpler }
  end
  local object, key = target:arguments()[1], target:arguments()[2]
  local parts = object:parts()
  if #parts == 2 and parts[2] == self.types.empty and self:is_generic_key(key) then
    -- Ruling out null changes nothing about a property.
    return { source, self:indexed_access(parts[1], key) }
  end
  local object_bound, key_bound = self:constraint_of(object), self:constraint_of(key)
  if relation == "subtype" or self:is_generic_object(object_bound) or self:is_generic_key(key_bound) then
    return nil
  end
  local accepted = index.find(self, object_bound, key_bound, true, object_bound ~= object)
  return accepted and { source, accepted }
end

function index.infer(self, inference, source, target, options)
  local simpler = index.simplify(self, target)
  if simpler ~= target and not operators.is(source, "index") then
    inference:infer(source, simpler, options)
    return true
  end
  return false
end

return index

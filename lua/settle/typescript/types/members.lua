-- Internal. Reading the members of any type, and the library interfaces that give members to primitives, arrays and
-- functions.

local Checker = require "settle.typescript.checker"
local thresholds = require "settle.typescript.thresholds"

local WRAPPERS = { string = "String", number = "Number", bigint = "BigInt", symbol = "Symbol", boolean = "Boolean" }

---@param self settle.ts.Checker
---@param element settle.ts.Type
---@param readonly boolean?
---@return settle.ts.Type?
local function array_interface(self, element, readonly)
  local symbol = readonly and self:global_symbol("ReadonlyArray", "type_kind")
    or self:global_symbol("Array", "type_kind")
  return symbol and self.store:instance(self:declared_type(symbol), { element })
end

---A tuple is an array with a property for each fixed position, and a narrower length.
---@param self settle.ts.Checker
---@param tuple settle.ts.Type
---@return settle.ts.Type
local function tuple_interface(self, tuple)
  local store, properties, lengths, values, open = self.store, {}, {}, {}, false
  for position, element in ipairs(store:elements(tuple)) do
    open = open or element.rest or element.spread
    values[position] = element.spread and self:indexed_access(element.type, self.types.number)
      or element.optional and self:with_undefined(element.type)
      or element.type
    if not open then
      lengths[#lengths + 1] = element.optional and self:literal(position - 1) or nil
      properties[position] =
        { name = tostring(position - 1), type = element.type, optional = element.optional, readonly = tuple.readonly }
    end
  end
  lengths[#lengths + 1] = open and self.types.number or self:literal(#properties)
  properties[#properties + 1] = { name = "length", type = store:union(lengths), readonly = tuple.readonly }
  local base = array_interface(self, store:union(values), tuple.readonly)
  self.tuple_self = self.tuple_self or store:parameter({ name = "this", bound = self.types.unknown })
  local shape = { properties = properties, bases = { base } }
  return store:declare({ name = "tuple", data = {}, self = self.tuple_self, shape = shape })
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
local function object_interface(self, t)
  local store = self.store
  local wrapper = store:signatures(t)[1] and "CallableFunction"
    or store:signatures(t, "construct")[1] and "NewableFunction"
  if wrapper and not self:is_global_instance(t, wrapper) and not self:is_global_instance(t, "Function") then
    return self.options.strictBindCallApply and self:find_global_type(wrapper) or self:find_global_type("Function")
  end
  local object = self:find_global_type("Object")
  return object ~= t and object or nil
end

---The next type in which to look for a member that `t` lacks.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Checker:apparent_type(t)
  local kind = t.kind
  if kind == "array" then
    return array_interface(self, self.store:element(t), t.readonly)
  elseif kind == "tuple" then
    t._interface = t._interface or tuple_interface(self, t)
    return t._interface
  elseif kind == "atom" or kind == "literal" or kind == "unique" then
    while t.parent do
      t = t.parent
    end
    return WRAPPERS[t.name] and self:global_type(WRAPPERS[t.name])
  elseif kind == "object" then
    return self.types.empty
  end
  return (kind == "record" or kind == "instance" or kind == "intersection") and object_interface(self, t) or nil
end

---@param self settle.ts.Checker
---@param union settle.ts.Type
---@param key string|settle.ts.Type
---@return table?
local function index_of_union(self, union, key)
  local merged, values = {}, {}
  for position, member in ipairs(self.store:members(union)) do
    local index = self:index_for(member, key)
    if not index or merged.key and merged.key ~= index.key then
      return nil
    end
    merged.key, merged.readonly, values[position] = index.key, merged.readonly or index.readonly, index.type
  end
  merged.type = self.store:union(values)
  return merged
end

---The index signature that covers a property name or a key type. Several that do are intersected; the one for all
---strings counts only when no other does.
---@param t settle.ts.Type
---@param key string|settle.ts.Type
---@return {key: settle.ts.Type, type: settle.ts.Type, readonly: boolean?}?
function Checker:index_for(t, key)
  local bound = t.kind ~= "instance" and self:constraint_of(t) or t
  if bound.kind == "union" then
    return index_of_union(self, bound, key)
  end
  local found, general
  for _, index in ipairs(self.store:indexes(t)) do
    if self:key_applies(index.key, key) then
      if index.key == self.types.string then
        general = index
      elseif found then
        local both = self.store:intersection(found.type, index.type)
        found = { key = found.key, type = both, readonly = found.readonly and index.readonly }
      else
        found = index
      end
    end
  end
  return found or general
end

---What reading a property gives.
---@param property table
---@return settle.ts.Type
function Checker:read_type(property)
  return property.optional and self:with_undefined(property.type) or property.type
end

---What a property takes: a setter may take more than the getter gives.
---@param property table
---@param holder settle.ts.Type? The type that it was found in.
---@return settle.ts.Type
function Checker:write_type_of(property, holder)
  local symbol = property.data
  local setter = symbol and symbol.setter
  local annotation = setter and setter.parameters[1] and setter.parameters[1].type
  if not (annotation and symbol.getter) then
    return property.type
  end
  local written, declared = self:type_from_node(annotation), self:type_of_symbol(symbol)
  if written == declared or not written.generic then
    return written == declared and property.type or written
  end
  -- The property came with its type arguments filled in: recover them from the holder, or else from the getter's type.
  local store, owner = self.store, holder and symbol.owner._symbol
  local generic = owner and self:declared_type(owner)
  local instance = generic and generic.kind == "instance" and store:derives(holder, generic)
  if owner and instance then
    local own = store:substitute(written, store:arguments(generic), store:arguments(instance))
    return owner.this and store:substitute(own, { owner.this }, { holder }) or own
  end
  local parameters = store:free_parameters(self:tuple_type({ { type = declared }, { type = written } }))
  local inference = store:inference(parameters)
  inference:infer(property.type, declared)
  return store:substitute(written, parameters, inference:solve())
end

---What a member of a union that lacks the property gives for its name all the same.
---@param self settle.ts.Checker
---@param member settle.ts.Type
---@param name string
---@return table?
local function stand_in(self, member, name)
  if member.kind == "tuple" and name:find("^%d+$") then
    return { type = self:indexed_access(member, self:key_of_name(name)), readonly = member.readonly }
  end
  return self:index_for(member, name) or member.tag == 1 and { type = self.types.undefined } or nil
end

---@param self settle.ts.Checker
---@param union settle.ts.Type
---@param name string
---@return table?
local function property_of_union(self, union, name)
  local store, values, first = self.store, {}, nil
  local merged = { name = name }
  local listed = store:union(store:roots(union), store:objects(store:reduce(union)))
  local parts = listed.count and listed.count > thresholds.members_halved and { store:halves(listed) }
  if not (parts and self:member_of(parts[1], name) and self:member_of(parts[2], name)) then
    parts = store:members(listed)
  end
  for position, member in ipairs(parts) do
    local property = self:member_of(member, name)
    if property then
      first = first or property
      if (property.visibility or first.visibility) and property.data ~= first.data then
        return nil
      end
    else
      property = stand_in(self, member, name)
      if not property then
        return nil
      end
    end
    values[position] = property.type
    merged.optional, merged.readonly = merged.optional or property.optional, merged.readonly or property.readonly
  end
  if first then
    merged.type, merged.visibility, merged.owner = store:union(values), first.visibility, first.owner
    merged.data = first.data
  end
  return first and merged
end

---The property `name` of any type, unions included.
---@param t settle.ts.Type
---@param name string
---@return table?
function Checker:member_of(t, name)
  local kind = t.kind
  local bound = (kind == "parameter" or kind == "deferred" or kind == "intersection") and self:constraint_of(t) or t
  if bound.kind == "unknown" and not self.options.strictNullChecks then
    return self.store:property(self.types.empty, name)
  elseif bound.kind ~= "union" then
    return self.store:property(t, name) or name:find("^@#") and self:private_static(bound, name) or nil
  end
  local known = bound._members or {}
  bound._members = known
  if known[name] == nil then
    known[name] = property_of_union(self, bound, name) or false
  end
  return known[name] or nil
end

---The type that reading a property gives.
---@param t settle.ts.Type
---@param name string
---@return settle.ts.Type?
function Checker:member(t, name)
  local property = self:member_of(t, name)
  return property and self:read_type(property)
end

local IMPLIED = { "Object", "Function", "CallableFunction", "NewableFunction" }

---A property of `t`, unless it is only one of those that every object or function has.
---@param t settle.ts.Type
---@param name string
---@param this settle.ts.Type?
---@return table?
function Checker:declared_property(t, name, this)
  local property = self.store:property(t, name, this)
  local holder = property and property.data and property.data.owner
  for _, implied in ipairs(holder and holder.kind == "interface" and IMPLIED or {}) do
    if
      holder._symbol == self.globals.names[implied] and not self.store:derives(t, self:declared_type(holder._symbol))
    then
      return nil
    end
  end
  return property
end

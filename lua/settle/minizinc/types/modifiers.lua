-- Internal. Changes and questions that reach into the parts of a type-inst: par, var, opt and enum identity.

local Types = require "settle.minizinc.types"

---@param self settle.mzn.Types
---@param list settle.mzn.Type[]
---@param change fun(self: settle.mzn.Types, t: settle.mzn.Type, extra: any): settle.mzn.Type
---@param extra any
---@return settle.mzn.Type[]
local function each(self, list, change, extra)
  local changed = {}
  for i, t in ipairs(list) do
    changed[i] = change(self, t, extra)
  end
  return changed
end

---A tuple or record like `t`, with other fields.
---@param t settle.mzn.Type
---@param fields settle.mzn.Type[]
---@return settle.mzn.Type
function Types:with_fields(t, fields)
  return t._names and self:record(t._names, fields) or self:tuple(fields)
end

---`t` with `change` applied to the element of an array or to each field; other types come back as they are.
---@param t settle.mzn.Type
---@param change fun(self: settle.mzn.Types, t: settle.mzn.Type, extra: any): settle.mzn.Type
---@param extra any
---@return settle.mzn.Type
function Types:map_parts(t, change, extra)
  if t._shape == "array" then
    return self:array(t._indexes, change(self, t._element, extra))
  elseif t._shape == "tuple" or t._shape == "record" then
    return self:qualify(self:with_fields(t, each(self, t._fields, change, extra)), false, t._opt)
  end
  return t
end

---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:par(t)
  if t._var then
    return self:qualify(t, false, t._opt)
  elseif not t._varying then
    return t
  end
  t._par = t._par or self:map_parts(t, self.par)
  return t._par
end

---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:var(t)
  if t._shape == "scalar" or t._shape == "set" then
    return self:qualify(t, true, t._opt or t._any)
  end
  t._all_var = t._all_var or self:map_parts(t, self.var)
  return t._all_var
end

---There is no absent array, so an array becomes an array of optional elements.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:opt(t)
  if t._shape == "array" then
    return self:map_parts(t, self.opt)
  end
  return self:qualify(t, t._var or t._any, true)
end

---`t` with no `var` and no `opt` anywhere.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:bare(t)
  t._bare = t._bare or self:map_parts(t._plain, self.bare)
  return t._bare
end

---`t` with `int` for the index type of each array in it.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:without_index_enums(t)
  if not t._int_indexed then
    local inner = self:map_parts(t, self.without_index_enums)
    t._int_indexed = inner._indexes and self:with_int_indexes(inner) or inner
  end
  return t._int_indexed
end

---@param self settle.mzn.Types
---@param index settle.mzn.Type
---@return settle.mzn.Type
local function enum_to_int(self, index)
  return index._enum and self.int or index
end

---@param array settle.mzn.Type
---@return settle.mzn.Type
function Types:with_int_indexes(array)
  return self:array(each(self, array._indexes, enum_to_int), array._element)
end

---`t` with `int` for every enum in it.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:without_enums(t)
  if t._shape == "scalar" then
    return t._plain._enum and self:qualify(self.int, t._var, t._opt) or t
  elseif t._shape == "set" then
    return self:qualify(self:set(enum_to_int(self, t._element)), t._var, t._opt)
  end
  t._enumless = t._enumless or self:without_index_enums(self:map_parts(t, self.without_enums))
  return t._enumless
end

---The plain scalar at the heart of a scalar, a set, or an array of either.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:base(t)
  t = t._indexes and t._element or t
  return t._shape == "set" and t._element or t._plain
end

---Whether a solver can decide a value of this type, so that `var` applies to it.
---@param t settle.mzn.Type
---@return boolean
function Types:can_vary(t)
  local shape, plain = t._shape, t._plain
  if shape == "scalar" then
    return plain ~= self.string and plain ~= self.ann
  elseif shape == "set" then
    local element = t._element
    local countable = element._whole or element._variable or element._broken
    return not t._opt and (countable or element == self.bottom or element == self.top)
  elseif t._can_vary == nil then
    local can = shape ~= "array" and shape ~= "operation"
    for _, field in ipairs(t._fields or {}) do
      can = can and self:can_vary(field)
    end
    t._can_vary = can
  end
  return t._can_vary
end

---Joins two tuples or two records, as `++` does.
---@param left settle.mzn.Type
---@param right settle.mzn.Type
---@return settle.mzn.Type? joined
---@return string? repeated The field that both records have.
function Types:concatenate(left, right)
  local fields = {}
  for _, side in ipairs({ left, right }) do
    for i, field in ipairs(side._fields) do
      local key = side._names and side._names[i] or #fields + 1
      if fields[key] then
        return nil, key
      end
      fields[key] = field
    end
  end
  return left._names and self:record_of(fields) or self:tuple(fields)
end

---@param t settle.mzn.Type
---@param key string|integer A record's field, or the number of a tuple's.
---@return settle.mzn.Type?
function Types:field(t, key)
  if t._shape == "tuple" then
    return t._fields[key]
  end
  for i, name in ipairs(t._names or {}) do
    if name == key then
      return t._fields[i]
    end
  end
end

-- Internal. Small questions about a type, and work on the members of a union.

local Checker = require "settle.typescript.checker"

---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:with_undefined(t)
  return self.store:union(t, self.types.undefined)
end

---The union of `fn(member)` over the members of `t`. A nil drops the member.
---@param t settle.ts.Type
---@param fn fun(member: settle.ts.Type): settle.ts.Type?
---@return settle.ts.Type
function Checker:map_union(t, fn)
  if t.kind ~= "union" then
    return t.kind ~= "never" and fn(t) or self.types.never
  end
  local mapped, count, changed = {}, 0, false
  for _, member in ipairs(self.store:members(t)) do
    local result = fn(member)
    changed = changed or result ~= member
    if result then
      count = count + 1
      mapped[count] = result
    end
  end
  return changed and self.store:union(mapped) or t
end

---@param t settle.ts.Type
---@param keeps fun(member: settle.ts.Type): any
---@return settle.ts.Type
function Checker:filter_union(t, keeps)
  return self:map_union(t, function(member)
    return keeps(member) and member or nil
  end)
end

---As the store's `base_bound`, which goes on from a string pattern to `string`; this stops at the pattern.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param passed table<settle.ts.Type, true> The variables on the way here, since bounds may go round.
---@return settle.ts.Type
local function bound_with_patterns(self, t, passed)
  local store, kind = self.store, t.kind
  if not t.generic then
    return t
  elseif kind == "union" or kind == "intersection" then
    local parts = {}
    for position, part in ipairs(kind == "union" and t:members() or t:parts()) do
      parts[position] = bound_with_patterns(self, part, passed)
    end
    return store[kind](store, parts)
  end
  local widest = store:base_bound(t) or self.types.unknown
  if passed[t] or not widest:contains(self.types.string) then
    return widest
  end
  local bound = store:bound(t)
  passed[t] = true
  bound = bound and bound_with_patterns(self, store:force(bound), passed)
  passed[t] = nil
  return bound or widest
end

---`t` with its type variables replaced by their bounds. A mapped type and a string pattern stand for themselves.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:constraint_of(t)
  local is_deferred = t.kind == "deferred"
  if not (t.generic or is_deferred and self:is_scripted(t)) or is_deferred and t.name == "mapped" then
    return t
  end
  local bound = self.store:base_bound(t) or self.types.unknown
  return self.operators.template and bound:contains(self.types.string) and bound_with_patterns(self, t, {}) or bound
end

local OBJECT, KEY, BOTH = { object = true }, { key = true }, { object = true, key = true }
local NEITHER = {}
local OPERATOR_GENERICITY = { mapped = OBJECT, keyof = KEY, template = KEY, intrinsic = KEY }

---Whether the members of `t`, and whether the keys that it names, depend on a type parameter.
---@param t settle.ts.Type
---@return {object: true?, key: true?}
local function genericity(t)
  local kind = t.kind
  if not t.generic then
    return NEITHER
  elseif kind == "parameter" then
    return BOTH
  elseif kind == "deferred" then
    return OPERATOR_GENERICITY[t.name] or BOTH
  elseif kind == "tuple" then
    for _, element in ipairs(t:elements()) do
      if element.spread then
        return OBJECT
      end
    end
  elseif kind == "union" or kind == "intersection" then
    if not t._genericity then
      local found = {}
      for _, member in ipairs(kind == "union" and t:objects():members() or t:parts()) do
        local own = genericity(member)
        found.object, found.key = found.object or own.object, found.key or own.key
      end
      t._genericity = found
    end
    return t._genericity
  end
  return NEITHER
end

---Whether an operator has to wait for type arguments before it can look into `t`.
---@param t settle.ts.Type
---@return boolean
function Checker:is_generic(t)
  return next(genericity(t)) ~= nil
end

---@param t settle.ts.Type
---@return boolean
function Checker:is_generic_object(t)
  return genericity(t).object == true
end

---@param t settle.ts.Type
---@return boolean
function Checker:is_generic_key(t)
  return genericity(t).key == true
end

---@param t settle.ts.Type
---@return boolean
function Checker:is_array_like(t)
  if t.kind == "array" or t.kind == "tuple" then
    return true
  end
  return self.store:assignable(t, self.store:array(self.types.any, true)) and t.kind ~= "never"
end

---Whether two types are one as far as declarations and conditional types can tell.
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Checker:is_identical(a, b)
  return a == b or require("settle.typescript.types.identity")(self, a, b)
end

local MOST_COMBINATIONS = 100000

---Stops with `limit` when a cross product of the members of `list` would be too large to build.
---@param list settle.ts.Type[]
---@param what string
function Checker:check_cross_product(list, what)
  local size = 1.0
  for _, t in ipairs(list) do
    size = size * (t.kind == "union" and t.count or t.kind == "never" and 0 or 1)
  end
  if size > MOST_COMBINATIONS then
    self:exceed(("this %s has more than %d members"):format(what, MOST_COMBINATIONS))
  end
end

---A tuple. Spreading a union gives a union of tuples.
---@param elements table[] As for `store:tuple`.
---@param readonly boolean?
---@return settle.ts.Type
function Checker:tuple_type(elements, readonly)
  for position, element in ipairs(elements) do
    local spread = element.spread and element.type
    if spread and (spread.kind == "union" or spread.kind == "never") then
      local spreads = {}
      for _, other in ipairs(elements) do
        spreads[#spreads + 1] = other.spread and other.type or nil
      end
      self:check_cross_product(spreads, "union of tuples")
      return self:map_union(spread, function(member)
        local copy = {}
        for index, other in ipairs(elements) do
          copy[index] = index == position and { type = member, spread = true } or other
        end
        return self:tuple_type(copy, readonly)
      end)
    elseif spread and spread.kind ~= "array" and spread.kind ~= "tuple" and not self:is_generic(spread) then
      local index = self:index_for(spread, self.types.number)
      elements[position] = { type = index and index.type or spread.kind == "any" and spread or self.types.error }
      elements[position].rest = true
    end
  end
  return self.store:tuple(elements, readonly or false)
end

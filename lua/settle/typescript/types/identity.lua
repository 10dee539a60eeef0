-- Internal. Whether two types are the same in all but their identity: what redeclarations and the tests of conditional
-- types ask, and so what the usual `Equal<X, Y>` means. The two are walked side by side to their leaves. A pair that is
-- met again on the way holds, so cycles end.

local operators = require "settle.typescript.types.operators"

---Two generic declarations that each expand without end have no last leaf. Once one pair of them has come back this
---many times, mutual assignability decides.
local MOST_RETURNS = 10

local NONE = {}

---@class settle.ts.Comparison
---@field checker settle.ts.Checker
---@field store table
---@field known table<string, boolean> By pair. True is provisional until the whole comparison holds.
---@field trail string[] The pairs that are taken to hold, oldest first.
---@field returns table<string, integer> How often each pair of declarations is open.
local Comparison = {}
Comparison.__index = Comparison

---Whether two lists agree item by item.
---@generic T
---@param a T[]
---@param b T[]
---@param same fun(self: settle.ts.Comparison, x: T, y: T): boolean
---@return boolean
function Comparison:in_order(a, b, same)
  for position = 1, #a == #b and #a or 0 do
    if not same(self, a[position], b[position]) then
      return false
    end
  end
  return #a == #b
end

---Whether each item of `a` has its like in `b`.
---@generic T
---@param a T[]
---@param b T[]
---@param same fun(self: settle.ts.Comparison, x: T, y: T): boolean
---@return boolean
function Comparison:covered(a, b, same)
  local present = {}
  for _, y in ipairs(b) do
    present[y] = true
  end
  for start, x in ipairs(a) do
    local found = present[x]
    -- Both lists are usually in the same order.
    for offset = 0, found and -1 or #b - 1 do
      found = found or same(self, x, b[(start - 1 + offset) % #b + 1])
    end
    if not found then
      return false
    end
  end
  return true
end

---Properties, index signatures or elements.
---@param x table
---@param y table
---@return boolean
function Comparison:members(x, y)
  local checker, store = self.checker, self.store
  return x.name == y.name
    and x.key == y.key
    and x.optional == y.optional
    and x.readonly == y.readonly
    and x.rest == y.rest
    and x.spread == y.spread
    and x.visibility == y.visibility
    and (not x.visibility or x.owner == y.owner)
    and (
      x.type == y.type
      or self:types(
        x.optional and checker:with_undefined(store:force(x.type)) or store:force(x.type),
        y.optional and checker:with_undefined(store:force(y.type)) or store:force(y.type)
      )
    )
end

---Types that may be absent.
---@param a settle.ts.Type?
---@param b settle.ts.Type?
---@return boolean
function Comparison:if_any(a, b)
  return self:types(a or self.store.unknown, b or self.store.unknown)
end

---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:signatures(a, b)
  local store, x, y = self.store, a:describe(), b:describe()
  local own, other = x.type_parameters or NONE, y.type_parameters or NONE
  if #own ~= #other or x.abstract ~= y.abstract then
    return false
  elseif own[1] then
    for position, parameter in ipairs(other) do
      for _, aspect in ipairs({ store.bound, store.default }) do
        local written = aspect(store, parameter)
        if not self:if_any(aspect(store, own[position]), written and store:substitute(written, other, own)) then
          return false
        end
      end
    end
    return self:signatures(store:instantiate(a, own), store:instantiate(b, own))
  end
  local p, q = x.predicate or NONE, y.predicate or NONE
  return p.parameter == q.parameter
    and p.asserts == q.asserts
    and self:if_any(p.type, q.type)
    and (not (x.receiver and y.receiver) or self:types(x.receiver, y.receiver))
    and self:types(a:inputs(), b:inputs())
    and self:types(a:result(), b:result())
end

---Records, and instances of classes and interfaces.
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:objects(a, b)
  local store = self.store
  if a.declaration and a.declaration == b.declaration and self:in_order(a:arguments(), b:arguments(), self.types) then
    return true
  end
  local properties, indexes, other_indexes = store:properties(a, true), store:indexes(a, true), store:indexes(b, true)
  local by_name = {}
  for _, property in ipairs(store:properties(b, true)) do
    by_name[property.name] = property
  end
  if #properties ~= #store:keys(b) or #indexes ~= #other_indexes then
    return false
  end
  for _, property in ipairs(properties) do
    if not (by_name[property.name] and self:members(property, by_name[property.name])) then
      return false
    end
  end
  return self:covered(indexes, other_indexes, self.members)
    and self:in_order(a:signatures(), b:signatures(), self.signatures)
    and self:in_order(a:signatures("construct"), b:signatures("construct"), self.signatures)
end

---Two conditional types that are written in different places.
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:conditionals(a, b)
  local part, own, other = operators.module("conditional").part, a.data.inferred, b.data.inferred
  if not a.data.subject ~= not b.data.subject or #own ~= #other then
    return false
  end
  for _, name in ipairs({ "check", "extends", "when_true", "when_false" }) do
    if not self:types(part(self.checker, a, name), self.store:substitute(part(self.checker, b, name), other, own)) then
      return false
    end
  end
  return true
end

---Two mapped types that are written in different places.
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:mappings(a, b)
  local checker, mapped, x, y = self.checker, operators.module("mapped"), a.data.node, b.data.node
  local key = mapped.any_key(checker, a)
  return x.optional == y.optional
    and x.readonly == y.readonly
    and self:types(mapped.keys(checker, a), mapped.keys(checker, b))
    and self:types(mapped.name(checker, a, key), mapped.name(checker, b, key))
    and self:types(mapped.template(checker, a, key), mapped.template(checker, b, key))
end

local OBJECTS = { record = true, instance = true }

---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:parts(a, b)
  local kind = a.kind
  if OBJECTS[kind] then
    return self:objects(a, b)
  elseif kind == "array" or kind == "tuple" then
    return a.readonly == b.readonly and self:in_order(a:elements(), b:elements(), self.members)
  elseif kind == "deferred" and a.operator == b.operator then
    return self:in_order(a:arguments(), b:arguments(), self.types)
  elseif kind == "deferred" then
    local rule = a.name == "conditional" and self.conditionals or a.name == "mapped" and self.mappings
    return a.name == b.name and rule and rule(self, a, b) or false
  elseif kind == "union" and (a:atoms() ~= b:atoms() or a:literals() ~= b:literals()) then
    return false
  end
  local x = kind == "union" and a:objects():members() or a:parts()
  local y = kind == "union" and b:objects():members() or b:parts()
  return self:covered(x, y, self.types) and self:covered(y, x, self.types)
end

local COMPOUND = { array = true, tuple = true, deferred = true, union = true, intersection = true }

---What a type is an instance of, if it is one: its generic declaration, alias or operator.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Comparison:declaration_of(t)
  local named = t.kind == "record" and self.store:alias(t) or t
  return named.declaration or named.operator
end

---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function Comparison:types(a, b)
  local store, known, trail = self.store, self.known, self.trail
  a, b = store:regular(a), store:regular(b)
  if a == b or a.kind == "error" or b.kind == "error" then
    return true
  elseif not (OBJECTS[a.kind] and OBJECTS[b.kind] or a.kind == b.kind and COMPOUND[a.kind]) then
    return false
  end
  local pair = a.id .. " " .. b.id
  if known[pair] ~= nil then
    return known[pair]
  end
  local x, y = self:declaration_of(a), self:declaration_of(b)
  local lineage = x and y and x ~= y and x.id .. " " .. y.id or ""
  local returns, mark = self.returns[lineage] or 0, #trail
  if lineage ~= "" and returns >= MOST_RETURNS then
    return store:assignable(a, b) and store:assignable(b, a)
  end
  operators.spend(self.checker)
  known[pair], trail[mark + 1], self.returns[lineage] = true, pair, returns + 1
  local holds = self:parts(a, b)
  for position = holds and 0 or #trail, mark + 1, -1 do
    known[trail[position]], trail[position] = nil, nil
  end
  known[pair], self.returns[lineage] = holds, returns
  return holds
end

---@param self settle.ts.Checker
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
return function(self, a, b)
  return setmetatable({ checker = self, store = self.store, known = {}, trail = {}, returns = {} }, Comparison):types(
    a,
    b
  )
end

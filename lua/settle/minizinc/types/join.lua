-- Internal. The most specific supertype of two type-insts. The core's own join is a union, which MiniZinc cannot
-- write, so this builds the least type that it can.

local Types = require "settle.minizinc.types"

---@param self settle.mzn.Types
---@param a settle.mzn.Type[]
---@param b settle.mzn.Type[]
---@return settle.mzn.Type[]? joined
---@return boolean? mixed
local function join_lists(self, a, b)
  if #a ~= #b then
    return nil
  end
  local joined, mixed = {}, false
  for i = 1, #a do
    local t, mixed_here = self:join(a[i], b[i])
    if not t then
      return nil
    end
    joined[i], mixed = t, mixed or mixed_here
  end
  return joined, mixed
end

---For two plain types of one shape, neither of which fits the other.
---@type table<string, fun(self: settle.mzn.Types, a: settle.mzn.Type, b: settle.mzn.Type): settle.mzn.Type?, boolean?>
local JOIN = {}

function JOIN.scalar(self, a, b)
  if self:fits(a, self.int) and self:fits(b, self.int) then
    return self.int, a._enum and b._enum
  end
end

function JOIN.set(self, a, b)
  local element, mixed = self:join(a._element, b._element)
  return element and self:set(element), mixed
end

function JOIN.array(self, a, b)
  local indexes = join_lists(self, a._indexes, b._indexes)
  local element, mixed = self:join(a._element, b._element)
  return indexes and element and self:array(indexes, element), mixed
end

function JOIN.tuple(self, a, b)
  -- Aliases let a type hold one part many times over, so each pair is joined once.
  a._joins = a._joins or {}
  if not a._joins[b] then
    local fields, mixed = join_lists(self, a._fields, b._fields)
    a._joins[b] = { type = fields and self:with_fields(a, fields), mixed = mixed }
  end
  return a._joins[b].type, a._joins[b].mixed
end

function JOIN.record(self, a, b)
  if a.declaration == b.declaration then
    return JOIN.tuple(self, a, b)
  end
end

---The array that a set is coerced to, or `t` itself when there is none.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:as_array(t)
  if t._shape == "set" and self:fits(t, self:list(t._element)) then
    return self:list(t._element)
  end
  return t
end

---@param self settle.mzn.Types
---@param a settle.mzn.Type
---@param b settle.mzn.Type
---@return settle.mzn.Type?
---@return boolean? mixed
local function join_plain(self, a, b)
  if self:fits(a, b) then
    return b
  elseif self:fits(b, a) then
    return a
  elseif a._shape ~= b._shape then
    a, b = self:as_array(a), self:as_array(b)
  end
  if a._shape == b._shape and JOIN[a._shape] then
    return JOIN[a._shape](self, a, b)
  end
end

---@param a settle.mzn.Type
---@param b settle.mzn.Type
---@return settle.mzn.Type? supertype
---@return boolean? mixed Whether two different enums became `int`.
function Types:join(a, b)
  if a == b or b == self.bottom then
    return a
  elseif a == self.bottom then
    return b
  elseif a._broken or b._broken then
    return self.error
  end
  local plain, mixed = join_plain(self, a._plain, b._plain)
  local var, opt = a._var or b._var, a._opt or b._opt
  if not plain or (var or opt) and plain._indexes or opt and plain._fields and plain._varying then
    return nil
  elseif a._any or b._any then
    return (var or opt or plain._fields or plain._element) and self:opt(self:var(plain)) or self:any(plain), mixed
  end
  local joined = self:qualify(plain, false, opt)
  if var and not self:can_vary(joined) then
    return nil
  end
  return var and self:var(joined) or joined, mixed
end

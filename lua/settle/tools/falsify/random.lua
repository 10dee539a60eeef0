-- Internal. A seeded generator (Park and Miller's) that gives the same sequence on every VM: its products stay below
-- 2^53, so doubles hold them exactly.

local MODULUS, MULTIPLIER = 2147483647, 48271

---@class settle.Random
---@field private state integer
local Random = {}
Random.__index = Random

---@param seed integer
---@return settle.Random
function Random.new(seed)
  local random = setmetatable({ state = seed % (MODULUS - 1) + 1 }, Random)
  for _ = 1, 4 do -- neighbouring seeds start alike
    random:integer(1)
  end
  return random
end

---@param count integer
---@return integer number from 1 to `count`
function Random:integer(count)
  self.state = self.state * MULTIPLIER % MODULUS
  return math.floor(self.state / MODULUS * count) + 1
end

---@param percent integer
---@return boolean
function Random:chance(percent)
  return self:integer(100) <= percent
end

---@generic T
---@param list T[]
---@return T
function Random:pick(list)
  return list[self:integer(#list)]
end

return Random

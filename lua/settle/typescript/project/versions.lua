-- Internal. Whether a version of TypeScript lies in a range, as `typesVersions` and `types@` conditions write them.

local versions = {}

---Compares a version with a bound, as far as the bound goes: 5.9.3 equals 5.9.
---@param version ts.Version
---@param bound integer[]
---@param parts integer
---@return integer sign
local function compare(version, bound, parts)
  for index = 1, math.min(parts, #bound) do
    if version[index] ~= bound[index] then
      return version[index] < bound[index] and -1 or 1
    end
  end
  return 0
end

---@param version ts.Version
---@param operator string
---@param written string Such as "5", "5.4.2" or "5.x".
---@return boolean
local function meets(version, operator, written)
  local bound = {}
  for part in written:match("^[%d.]*"):gmatch("%d+") do
    bound[#bound + 1] = tonumber(part)
  end
  local sign = compare(version, bound, 3)
  if operator == "^" or operator == "~" then
    return sign >= 0 and compare(version, bound, operator == "^" and 1 or 2) == 0
  end
  return (operator == "" and "=" or operator):find(sign < 0 and "<" or sign > 0 and ">" or "=") ~= nil
end

---@param version ts.Version
---@param range string Such as ">=4.2 <5", "4 - 5.1 || ^6" or "*".
---@return boolean
function versions.admits(version, range)
  for alternative in (range .. "||"):gmatch("(.-)||") do
    local fits = true
    for operator, bound in alternative:gsub("(%S+)%s+%-%s+(%S+)", ">=%1 <=%2"):gmatch("%s*([<>=~^]*)%s*(%S+)") do
      fits = fits and bound:find("^[%dxX*]") ~= nil and meets(version, operator, bound)
    end
    if fits then
      return true
    end
  end
  return false
end

return versions

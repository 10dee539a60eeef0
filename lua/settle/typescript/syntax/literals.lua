-- Internal. The values of literals whose text is not their value: escapes, other bases and digit separators.

local literals = {}

local floor, char = math.floor, string.char

local ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v", ["0"] = "\0", ["\n"] = "" }
local BASES = { x = 16, o = 8, b = 2 }

---@param code integer
---@return string
local function encode(code)
  if code < 0x80 then
    return char(code)
  end
  local tail, room = "", 0x40
  repeat
    tail, code, room = char(0x80 + code % 0x40) .. tail, floor(code / 0x40), room / 2
  until code < room
  return char(floor(0x100 - 2 * room + code)) .. tail
end

---@param text string
---@param at integer Just after a backslash.
---@return string value
---@return integer after
local function escape(text, at)
  local high, low = text:match("^u([dD][89abAB]%x%x)\\u([dD][c-fC-F]%x%x)", at)
  if high then
    return encode(0x10000 + (tonumber(high, 16) - 0xD800) * 0x400 + tonumber(low, 16) - 0xDC00), at + 11
  end
  for _, form in ipairs({ "^x(%x%x)()", "^u(%x%x%x%x)()", "^u{0*(%x%x?%x?%x?%x?%x?)}()" }) do
    local digits, after = text:match(form, at)
    if digits then
      return encode(tonumber(digits, 16)), after
    end
  end
  if text:find("^\226\128[\168\169]", at) then
    return "", at + 3
  end
  local letter = text:sub(at, at)
  return ESCAPES[letter] or letter, at + 1
end

---The value of the text between quotes, of a part of a template, or of a name.
---@param written string
---@return string
function literals.text(written)
  local text, parts, position = written:gsub("\r\n?", "\n"), {}, 1
  local slash = text:find("\\", 1, true)
  while slash do
    local count = #parts
    parts[count + 1] = text:sub(position, slash - 1)
    parts[count + 2], position = escape(text, slash + 1)
    slash = text:find("\\", position, true)
  end
  return table.concat(parts) .. text:sub(position)
end

---Whole numbers that a double holds exactly are integers, where Lua has them.
---@param written string
---@return number
function literals.number(written)
  local text = written:gsub("_", ""):lower()
  local base, value = BASES[text:sub(2, 2)], 0.0
  if base then
    for digit in text:sub(3):gmatch(".") do
      value = value * base + tonumber(digit, base)
    end
  else
    value = tonumber(text:find("[.e]") and text or text .. ".0") or math.huge
  end
  return value % 1 == 0 and value < 2 ^ 53 and floor(value) or value
end

---@param written string Without the `n`.
---@return string digits In decimal.
function literals.bigint(written)
  local text = written:gsub("_", ""):lower()
  local base = BASES[text:sub(2, 2)]
  if not base then
    return text
  end
  local LIMB, limbs = 10000000, { 0 }
  for digit in text:sub(3):gmatch(".") do
    local carry = tonumber(digit, base)
    for i = 1, #limbs do
      local sum = limbs[i] * base + carry
      limbs[i], carry = sum % LIMB, floor(sum / LIMB)
    end
    limbs[#limbs + 1] = carry > 0 and carry or nil
  end
  local parts = {}
  for i = #limbs, 1, -1 do
    parts[#parts + 1] = (i == #limbs and "%d" or "%07d"):format(limbs[i])
  end
  return table.concat(parts)
end

return literals

-- Internal. Turns the bytes of a file, however it was saved, into UTF-8 with no byte-order mark and LF line ends.
-- Every file that Settle reads passes through here.

local lpeg = require "lpeg"

local P, R = lpeg.P, lpeg.R
local char, floor = string.char, math.floor

local tail = R "\128\191"
local multibyte = R "\194\223" * tail
  + ("\224" * R "\160\191" + "\237" * R "\128\159" + R("\225\236", "\238\239") * tail) * tail
  + ("\240" * R "\144\191" + R "\241\243" * tail + "\244" * R "\128\143") * tail * tail
local valid_run = (R "\0\127" ^ 1 + multibyte) ^ 1
local first_invalid = valid_run ^ -1 * lpeg.Cp()

local encoding = {}

---Matches one UTF-8 character of two bytes or more.
encoding.MULTIBYTE = multibyte

---@param code integer
---@return string
local function utf8_of(code)
  if code < 0x80 then
    return char(code)
  elseif code < 0x800 then
    return char(0xC0 + floor(code / 0x40), 0x80 + code % 0x40)
  elseif code < 0x10000 then
    return char(0xE0 + floor(code / 0x1000), 0x80 + floor(code / 0x40) % 0x40, 0x80 + code % 0x40)
  end
  local second, third = floor(code / 0x1000) % 0x40, floor(code / 0x40) % 0x40
  return char(0xF0 + floor(code / 0x40000), 0x80 + second, 0x80 + third, 0x80 + code % 0x40)
end

-- Where Windows-1252 departs from Latin-1: the bytes 0x80 to 0x9F.
-- stylua: ignore
local WINDOWS_1252 = {
  0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD,
  0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A,
  0x0153, 0xFFFD, 0x017E, 0x0178,
}

---@param byte string
---@return string
local function from_windows_1252(byte)
  return utf8_of(WINDOWS_1252[byte:byte() - 0x7F] or byte:byte())
end

---Reads each byte that is not part of a UTF-8 character as Windows-1252.
---@param text string
---@return string valid
---@return integer? first the position of the first such byte
function encoding.repair(text)
  local first = first_invalid:match(text)
  if first > #text then
    return text
  end
  return lpeg.Cs((valid_run + P(1) / from_windows_1252) ^ 0):match(text), first
end

---@param bytes string starts with the mark
---@param width 2|4
---@param big_endian boolean
---@return string
local function from_wide(bytes, width, big_endian)
  local function unit(at)
    local a, b, c, d = bytes:byte(at, at + width - 1)
    if width == 2 then
      return b and (big_endian and a * 256 + b or b * 256 + a)
    end
    return d and (big_endian and ((a * 256 + b) * 256 + c) * 256 + d or ((d * 256 + c) * 256 + b) * 256 + a)
  end
  local chunks, pieces, at = {}, {}, width + 1
  while at <= #bytes do
    local code = unit(at) or 0xFFFD
    at = at + width
    local low = code >= 0xD800 and code < 0xDC00 and unit(at)
    if low and low >= 0xDC00 and low < 0xE000 then
      code, at = 0x10000 + (code - 0xD800) * 0x400 + low - 0xDC00, at + width
    elseif code >= 0xD800 and code < 0xE000 or code > 0x10FFFF then
      code = 0xFFFD
    end
    pieces[#pieces + 1] = utf8_of(code)
    if #pieces == 4096 then
      chunks[#chunks + 1], pieces = table.concat(pieces), {}
    end
  end
  return table.concat(chunks) .. table.concat(pieces)
end

---@param bytes string
---@return string
local function without_mark(bytes)
  local two, four = bytes:sub(1, 2), bytes:sub(1, 4)
  if four == "\255\254\0\0" or four == "\0\0\254\255" then
    bytes = from_wide(bytes, 4, two == "\0\0")
  elseif two == "\255\254" or two == "\254\255" then
    bytes = from_wide(bytes, 2, two == "\254\255")
  end
  local start = 1
  while bytes:sub(start, start + 2) == "\239\187\191" do
    start = start + 3
  end
  return start == 1 and bytes or bytes:sub(start)
end

---Why the bytes are not text, if they are not. A stray NUL in a string or a comment is still text.
---@param text string
---@return string?
local function why_not_text(text)
  local head = text:sub(1, 1024)
  if not head:find("\0", 1, true) then
    return nil
  end
  local _, pairs_with_nul = head:gsub("%z[\t\n\r -~]", "")
  if pairs_with_nul * 3 >= #head - 2 then
    return "it looks like UTF-16 without a byte-order mark; save it as UTF-8"
  end
  local _, controls = head:gsub("[%z\1-\8\14-\26\28-\31]", "")
  return controls * 25 > #head and "it is a binary file" or nil
end

---@param bytes string
---@return string? text
---@return string|{line: integer, byte: integer}|nil detail why there is no text; or the first byte that was guessed at
function encoding.decode(bytes)
  local text = without_mark(bytes)
  local reason = why_not_text(text)
  if reason then
    return nil, reason
  end
  if text:find("\r", 1, true) then
    text = lpeg.Cs(((1 - P "\r") ^ 1 + (P "\r" * P "\r" ^ -1 * "\n" + "\r") / "\n") ^ 0):match(text)
  end
  local valid, first = encoding.repair(text)
  return valid, first and { line = select(2, text:sub(1, first):gsub("\n", "")) + 1, byte = text:byte(first) }
end

return encoding

-- Internal. Numbers as JavaScript writes and reads them.

local numbers = {}

---The shortest digits that read back as `value`, and the power of ten of the first.
---@param value number Finite and positive.
---@return string digits
---@return integer exponent
local function shortest_digits(value)
  local text
  for precision = 0, 16 do
    text = ("%." .. precision .. "e"):format(value)
    if tonumber(text) == value then
      break
    end
  end
  local mantissa, exponent = text:match("^(.*)e(.*)$")
  return (mantissa:gsub("%D", "")), tonumber(exponent)
end

---What `String(value)` gives.
---@param value number
---@return string
function numbers.text(value)
  if value ~= value then
    return "NaN"
  elseif value < 0 then
    return "-" .. numbers.text(-value)
  elseif value == math.huge then
    return "Infinity"
  elseif value < 1e15 and value % 1 == 0 then
    return value == 0 and "0" or ("%.0f"):format(value)
  end
  local digits, exponent = shortest_digits(value + 0.0)
  if exponent >= 21 or exponent <= -7 then
    return ("%s%s%se%+d"):format(digits:sub(1, 1), #digits > 1 and "." or "", digits:sub(2), exponent)
  elseif exponent < 0 then
    return "0." .. ("0"):rep(-exponent - 1) .. digits
  elseif #digits <= exponent + 1 then
    return digits .. ("0"):rep(exponent + 1 - #digits)
  end
  return digits:sub(1, exponent + 1) .. "." .. digits:sub(exponent + 2)
end

---The number whose own text is `text`, if there is one.
---@param text string
---@return number?
function numbers.canonical(text)
  if not text:find("^%-?[%dI]") then
    return nil
  end
  local value = text == "Infinity" and math.huge or text == "-Infinity" and -math.huge or tonumber(text)
  return value and numbers.text(value) == text and value or nil
end

---Whether `Number(text)` is finite, for a text that is not empty.
---@param text string
---@return boolean
function numbers.is_numeric(text)
  local trimmed = text:match("^%s*(.-)%s*$")
  if trimmed == "" then
    return text ~= ""
  elseif trimmed:find("^0[xX]%x+$") or trimmed:find("^0[oO][0-7]+$") or trimmed:find("^0[bB][01]+$") then
    return true
  end
  local value = trimmed:find("^[%d.eE+-]+$") and tonumber(trimmed)
  return value and math.abs(value) ~= math.huge or false
end

return numbers

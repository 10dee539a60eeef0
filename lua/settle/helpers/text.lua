-- Internal. Text on its way to a terminal: made harmless, measured in cells, and cut to fit.

local encoding = require "settle.helpers.encoding"

local text = {}

---A Lua pattern for one UTF-8 character.
text.CHARACTER = "[^\128-\191][\128-\191]*"

local NAMED = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

---@param character string
---@return integer
function text.code_point(character)
  local code = character:byte() % (#character == 1 and 128 or 2 ^ (7 - #character))
  for index = 2, #character do
    code = code * 64 + character:byte(index) % 64
  end
  return math.floor(code)
end

---@param character string
---@return string
local function escaped(character)
  return NAMED[character] or ("\\u{%X}"):format(text.code_point(character))
end

---Valid UTF-8 on one line, in which control codes and the marks that reorder text are spelt out as `\u{1B}`.
---@param value string
---@return string
function text.printable(value)
  if not value:find("[^ -~]") then
    return value
  end
  value = encoding.repair(value):gsub("[%z\1-\31\127]", escaped):gsub("\194[\128-\159]", escaped)
  return (value:gsub("\226\128[\168-\174]", escaped):gsub("\226\129[\166-\169]", escaped))
end

-- Ranges of code points, and the cells that each takes: combining marks, East Asian wide characters and emoji.
-- stylua: ignore
local WIDTHS = {
  { 0x300, 0x36F, 0 }, { 0x483, 0x489, 0 }, { 0x591, 0x5BD, 0 }, { 0x64B, 0x65F, 0 }, { 0x1100, 0x115F, 2 },
  { 0x1AB0, 0x1AFF, 0 }, { 0x1DC0, 0x1DFF, 0 }, { 0x200B, 0x200F, 0 }, { 0x20D0, 0x20FF, 0 }, { 0x2E80, 0x303E, 2 },
  { 0x3041, 0x3098, 2 }, { 0x3099, 0x309A, 0 }, { 0x309B, 0xA4CF, 2 }, { 0xAC00, 0xD7A3, 2 }, { 0xF900, 0xFAFF, 2 },
  { 0xFE00, 0xFE0F, 0 }, { 0xFE20, 0xFE2F, 0 }, { 0xFE30, 0xFE6F, 2 }, { 0xFEFF, 0xFEFF, 0 }, { 0xFF00, 0xFF60, 2 },
  { 0xFFE0, 0xFFE6, 2 }, { 0x1F300, 0x1F64F, 2 }, { 0x1F680, 0x1F6FF, 2 }, { 0x1F900, 0x1FAFF, 2 },
  { 0x20000, 0x3FFFD, 2 },
}

---The cells that printable text takes on a terminal.
---@param value string
---@return integer
function text.width(value)
  local width = #value
  for character in value:gmatch("[\194-\244][\128-\191]*") do
    local code, cells = text.code_point(character), 1
    for _, range in ipairs(WIDTHS) do
      cells = code >= range[1] and code <= range[2] and range[3] or cells
    end
    width = width - #character + cells
  end
  return width
end

---@param value string
---@param width integer
---@return string
function text.pad(value, width)
  return value .. (" "):rep(width - text.width(value))
end

---Breaks printable text into lines of at most `width` cells, at spaces where it can.
---@param value string
---@param width integer
---@return string[]
function text.wrap(value, width)
  local lines, line = {}, ""
  for character in value:gmatch(text.CHARACTER) do
    if text.width(line .. character) > width then
      local head, rest = (line .. character):match("^(.*%S) +(%S*)$")
      lines[#lines + 1], line = head or line, rest or character
    else
      line = line .. character
    end
  end
  lines[#lines + 1] = line
  return lines
end

---The start of any text, printable, in at most `width` cells. It ends in "..." when there was more.
---@param value string
---@param width integer
---@return string
function text.cut(value, width)
  local printable = text.printable(value:sub(1, 8 * width))
  if text.width(printable) <= width and #value <= 8 * width then
    return printable
  end
  local kept, cells = {}, 3
  for character in printable:gmatch(text.CHARACTER) do
    cells = cells + text.width(character)
    kept[#kept + 1] = cells <= width and character or nil
  end
  return table.concat(kept) .. "..."
end

---Such as "1 error" or "2 errors".
---@param count integer
---@param noun string
---@return string
function text.count(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

return text

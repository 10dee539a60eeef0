-- Internal. Edits a file as it was saved. Every byte outside the edits stays, so the encoding, the byte-order
-- mark and even mixed line ends are kept. New text takes the file's encoding and the line end of the line it is on.

local encoding = require "settle.helpers.encoding"

local bytes = {}

local HAS_MULTIBYTE = (1 - encoding.MULTIBYTE) ^ 0 * encoding.MULTIBYTE

---@class settle.SavedForm
---@field start integer the first byte after the byte-order marks
---@field width 1|2|4 the bytes in a code unit
---@field big_endian boolean?

---@param saved string
---@return settle.SavedForm
local function form_of(saved)
  local form = { start = 1, width = 1 }
  local two, four = saved:sub(1, 2), saved:sub(1, 4)
  if four == "\255\254\0\0" or four == "\0\0\254\255" then
    form.width, form.big_endian = 4, two == "\0\0"
  elseif two == "\255\254" or two == "\254\255" then
    form.width, form.big_endian = 2, two == "\254\255"
  end
  local mark = form.width == 1 and "\239\187\191" or saved:sub(1, form.width)
  while saved:sub(form.start, form.start + #mark - 1) == mark do
    form.start = form.start + #mark
  end
  return form
end

---@param saved string
---@param form settle.SavedForm
---@param at integer
---@return integer
local function unit_at(saved, form, at)
  local code = 0
  for index = 1, form.width do
    code = code * 256 + (saved:byte(at + (form.big_endian and index - 1 or form.width - index)) or 0)
  end
  return code
end

---Passes one character of the decoded text. A line end is one, however it was saved.
---@param saved string
---@param form settle.SavedForm
---@param at integer
---@return integer after
---@return boolean is_line_end
local function step(saved, form, at)
  local width, code = form.width, unit_at(saved, form, at)
  if code == 13 then
    local second = unit_at(saved, form, at + width)
    local units = second == 10 and 2 or second == 13 and unit_at(saved, form, at + 2 * width) == 10 and 3 or 1
    return at + units * width, true
  elseif width == 1 then
    return code > 127 and encoding.MULTIBYTE:match(saved, at) or at + 1, code == 10
  end
  local low = code >= 0xD800 and code < 0xDC00 and unit_at(saved, form, at + width) or 0
  return at + (low >= 0xDC00 and low < 0xE000 and 2 or 1) * width, code == 10
end

---@param code integer
---@param form settle.SavedForm
---@return string
local function wide(code, form)
  if code > 0xFFFF and form.width == 2 then
    return wide(0xD800 + math.floor((code - 0x10000) / 0x400), form) .. wide(0xDC00 + code % 0x400, form)
  end
  local unit = ""
  for _ = 1, form.width do
    unit, code = unit .. string.char(code % 256), math.floor(code / 256)
  end
  return form.big_endian and unit:reverse() or unit
end

---How to save one character, with nil for one that the file's encoding lacks.
---@param saved string
---@param form settle.SavedForm
---@return fun(character: string): string?
local function encoder(saved, form)
  local _, first_guess = encoding.repair(saved)
  local is_legacy = form.width == 1 and first_guess and not HAS_MULTIBYTE:match(saved)
  local legacy = {}
  for byte = 128, is_legacy and 255 or 0 do
    legacy[encoding.repair(string.char(byte))] = string.char(byte)
  end
  return function(character)
    local code = require("settle.helpers.text").code_point(character)
    if code == 0xFFFD and (first_guess or form.width > 1) then
      return nil -- it may stand for bytes that could not be decoded, which would be lost
    elseif form.width > 1 then
      return wide(code, form)
    end
    return (code < 128 or not is_legacy) and character or legacy[character]
  end
end

---The line end of the line that holds a byte, or else the one before it.
---@param saved string
---@param form settle.SavedForm
---@param at integer
---@param previous string
---@return string
local function line_end_at(saved, form, at, previous)
  while at <= #saved do
    local after, is_line_end = step(saved, form, at)
    if is_line_end then
      return saved:sub(at, after - 1)
    end
    at = after
  end
  return previous
end

---@param saved string
---@param source settle.Source what `saved` decodes to
---@param edits settle.ByteEdit[] of the decoded text, in order
---@return string? edited nil when the file's encoding cannot hold the new text
function bytes.apply(saved, source, edits)
  local form, text = form_of(saved), source.text
  local encode, at, decoded, line_end = encoder(saved, form), form.start, 1, wide(10, form)
  local function advance(target)
    while decoded < target do
      local after, is_line_end = step(saved, form, at)
      line_end = is_line_end and saved:sub(at, after - 1) or line_end
      at, decoded = after, text:match("^.[\128-\191]*()", decoded)
    end
  end
  local pieces, kept_from = {}, 1
  for _, edit in ipairs(edits) do
    advance(edit.from)
    pieces[#pieces + 1] = saved:sub(kept_from, at - 1)
    local new_line = edit.text:find("\n", 1, true) and line_end_at(saved, form, at, line_end)
    pieces[#pieces + 1] = edit.text:gsub("[^\128-\191][\128-\191]*", function(character)
      return character == "\n" and new_line or encode(character) or ""
    end)
    advance(edit.to + 1)
    kept_from = at
  end
  local edited = table.concat(pieces) .. saved:sub(kept_from)
  return encoding.decode(edited) == require("settle.engine.fixes.edits").apply(text, edits) and edited or nil
end

---Whether a file is UTF-16 or UTF-32, in which no line-based tool can find lines.
---@param saved string
---@return boolean
function bytes.is_wide(saved)
  return form_of(saved).width > 1
end

return bytes

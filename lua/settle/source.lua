-- A source: the decoded text of one file, and the way from its bytes to lines and columns.

local encoding = require "settle.encoding"

---@class settle.Source
---@field path string
---@field text string UTF-8, with no byte-order mark and only LF line ends
---@field guess string? says which byte was not UTF-8, when one was not
---@field private _starts integer[]? the first byte of each line
local Source = {}
Source.__index = Source

---@param path string
---@param bytes string
---@return settle.Source?
---@return string? message
function Source.new(path, bytes)
  local text, detail = encoding.decode(bytes)
  if not text then
    return nil, ("cannot read %s: %s"):format(path, detail)
  end
  local source = setmetatable({ path = path, text = text }, Source)
  if detail then
    local guess = "%s:%d: the byte 0x%02X is not UTF-8, so it was read as Windows-1252; save the file as UTF-8"
    source.guess = guess:format(path, detail.line, detail.byte)
  end
  return source
end

---@param path string
---@return settle.Source?
---@return string? message
function Source.read(path)
  local file, reason = io.open(path, "rb")
  local bytes
  if file then
    bytes, reason = file:read("*a")
    file:close()
  end
  if not bytes then
    reason = (reason or "is a directory"):match("([^:]*)$"):gsub("^ ", "")
    return nil, ("cannot read %s: %s"):format(path, (reason:gsub("^%u", string.lower)))
  end
  return Source.new(path, bytes)
end

---@return integer[]
function Source:_line_starts()
  if not self._starts then
    local starts, count, text, find = { 1 }, 1, self.text, string.find
    local at = find(text, "\n", 1, true)
    while at do
      count = count + 1
      starts[count] = at + 1
      at = find(text, "\n", at + 1, true)
    end
    self._starts = starts
  end
  return self._starts
end

---The line and the column, in characters, of a byte. Both count from 1.
---@param byte integer
---@return integer line
---@return integer column
function Source:position(byte)
  byte = math.max(1, math.min(byte, #self.text + 1))
  local starts = self:_line_starts()
  local line, last = 1, #starts
  while line < last do
    local middle = math.ceil((line + last) / 2)
    if starts[middle] <= byte then
      line = middle
    else
      last = middle - 1
    end
  end
  -- Counting from the last answer keeps many questions about one long line from being quadratic.
  local from, column = starts[line], 1
  if self._last_line == line and byte - from > math.abs(byte - self._last_byte) then
    from, column = self._last_byte, self._last_column
  end
  local _, between = self.text:sub(math.min(from, byte), math.max(from, byte) - 1):gsub("[^\128-\191]", "")
  column = column + (byte < from and -between or between)
  self._last_line, self._last_byte, self._last_column = line, byte, column
  return line, column
end

---The place of the bytes `from` to `to`. `end_column` is one past the last character.
---@param from integer
---@param to integer
---@return {file: string, line: integer, column: integer, end_line: integer, end_column: integer}
function Source:span(from, to)
  local line, column = self:position(from)
  local end_line, end_column = self:position(math.max(from, to + 1))
  return { file = self.path, line = line, column = column, end_line = end_line, end_column = end_column }
end

---The first and last byte of a line, without its line end; nil past the last line.
---@param number integer
---@return integer? from
---@return integer? to
function Source:line_range(number)
  local starts = self:_line_starts()
  return starts[number], starts[number] and (starts[number + 1] or #self.text + 2) - 2
end

---@param number integer
---@return string?
function Source:line(number)
  local from, to = self:line_range(number)
  return from and self.text:sub(from, to)
end

---@return integer
function Source:line_count()
  return #self:_line_starts()
end

return Source

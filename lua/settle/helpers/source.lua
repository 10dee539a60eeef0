-- A source: the decoded text of one file, and the way from its bytes to lines and columns.

local embedded = require "settle.helpers.embedded"
local encoding = require "settle.helpers.encoding"

local STRIDE, ONE_MILESTONE = 256, { 1 }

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
  local bytes = embedded.read(path)
  if bytes then
    return Source.new(path, bytes)
  end
  local file, reason = io.open(path, "rb")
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

---Internal. Another source of the same path.
---@param text string already decoded
---@return settle.Source
function Source:with_text(text)
  return setmetatable({ path = self.path, text = text }, Source)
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

---The index of the last entry of an ascending list that is at most `value`.
---@param list integer[]
---@param value integer
---@return integer
local function last_at_most(list, value)
  local low, high = 1, #list
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if list[middle] <= value then
      low = middle
    else
      high = middle - 1
    end
  end
  return low
end

---@param text string
---@param from integer
---@param to integer
---@return integer
local function characters_in(text, from, to)
  return (select(2, text:sub(from, to):gsub("[^\128-\191]", "")))
end

---For a line, the column at every STRIDE bytes, so that many places in one long line do not cost quadratic time.
---@param line integer
---@return integer[]
function Source:_milestones(line)
  local from, to = self:line_range(line)
  if to - from + 1 < STRIDE then
    return ONE_MILESTONE
  end
  self._long_lines = self._long_lines or {}
  if not self._long_lines[line] then
    local columns = { 1 }
    for at = from, to + 1 - STRIDE, STRIDE do
      columns[#columns + 1] = columns[#columns] + characters_in(self.text, at, at + STRIDE - 1)
    end
    self._long_lines[line] = columns
  end
  return self._long_lines[line]
end

---The line and the column, in characters, of a byte. Both count from 1.
---@param byte integer
---@return integer line
---@return integer column
function Source:position(byte)
  byte = math.max(1, math.min(byte, #self.text + 1))
  local line = last_at_most(self:_line_starts(), byte)
  local past = byte - self._starts[line]
  local column = self:_milestones(line)[math.floor(past / STRIDE) + 1]
  return line, column + characters_in(self.text, byte - past % STRIDE, byte - 1)
end

---The byte at which a column starts. A column past the end of the line is taken for that end.
---@param line integer
---@param column integer
---@return integer
function Source:byte_at(line, column)
  local from, to = self:line_range(line)
  local milestones = self:_milestones(line)
  local index = last_at_most(milestones, column)
  local at = self.text:match("^[\128-\191]*()", from + (index - 1) * STRIDE)
  for _ = milestones[index], math.min(column, milestones[index] + STRIDE) - 1 do
    at = at <= to and self.text:match("^.[\128-\191]*()", at) or at
  end
  return at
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

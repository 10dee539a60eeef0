-- Internal. LSP's ways of naming a place: a URI, and a position in UTF-16 code units, counted from 0.

local places = {}

---@alias settle.lsp.Position {line: integer, character: integer}
---@alias settle.lsp.Range {start: settle.lsp.Position, end: settle.lsp.Position}

---@param uri string
---@return string? path Absolute; nil for another scheme than `file`.
function places.path_of(uri)
  local path = uri:match("^file://[^/]*(/[^?#]*)") or uri:match("^file:(/[^?#]*)")
  return path and (path:gsub("%%(%x%x)", function(digits)
    return string.char(tonumber(digits, 16))
  end))
end

---@param path string absolute
---@return string
function places.uri_of(path)
  return "file://" .. path:gsub("[^%w/._~-]", function(byte)
    return ("%%%02X"):format(byte:byte())
  end)
end

---@param text string UTF-8
---@return integer units A character of four bytes takes two.
local function width(text)
  return select(2, text:gsub("[^\128-\191]", "")) + select(2, text:gsub("[\240-\247]", ""))
end

---@param source settle.Source?
---@param line integer
---@param column integer in characters
---@return settle.lsp.Position
local function position_of(source, line, column)
  local from = source and source:line_range(line)
  local before = source and from and source.text:sub(from, source:byte_at(line, column) - 1)
  return { line = line - 1, character = before and width(before) or column - 1 }
end

---@param source settle.Source?
---@param span {line: integer, column: integer, end_line: integer, end_column: integer}
---@return settle.lsp.Range
function places.range_of(source, span)
  local last = position_of(source, span.end_line, span.end_column)
  return { start = position_of(source, span.line, span.column), ["end"] = last }
end

---The byte at a position. One past the end of its line, or of the text, is taken for that end.
---@param text string with any line ends
---@param position settle.lsp.Position
---@return integer
function places.byte_of(text, position)
  local at, units = 1, 0
  for _ = 1, position.line do
    local stop = text:find("[\r\n]", at)
    if not stop then
      return #text + 1
    end
    at = stop + (text:sub(stop, stop + 1) == "\r\n" and 2 or 1)
  end
  while units < position.character and text:find("^[^\r\n]", at) do
    units, at = units + (text:byte(at) >= 240 and 2 or 1), text:match("^.[\128-\191]*()", at)
  end
  return at
end

---@param a settle.lsp.Position
---@param b settle.lsp.Position
---@return boolean
function places.is_before(a, b)
  return a.line < b.line or a.line == b.line and a.character < b.character
end

return places

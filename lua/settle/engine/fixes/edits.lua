-- Internal. Edits to the text of a source. Scripts give them in bytes, and diagnostics carry them in lines and columns.

local tables = require "settle.helpers.tables"

---@class settle.ByteEdit
---@field from integer
---@field to integer the last byte that is replaced, which is `from - 1` for an insertion
---@field text string

---@class settle.EditRecord
---@field line integer
---@field column integer in characters
---@field end_line integer
---@field end_column integer one past the last character that is replaced
---@field text string

local edits = {}

---@param source settle.Source
---@param fix settle.ByteEdit[]
---@return settle.EditRecord[]
function edits.records(source, fix)
  return tables.map(fix, function(edit)
    local record = tables.merge(source:span(edit.from, edit.to), { text = edit.text })
    record.file = nil
    return record
  end)
end

---@param source settle.Source
---@param fix settle.EditRecord[]
---@return settle.ByteEdit[]
function edits.in_bytes(source, fix)
  return tables.map(fix, function(edit)
    local from, after = source:byte_at(edit.line, edit.column), source:byte_at(edit.end_line, edit.end_column)
    return { from = from, to = after - 1, text = edit.text }
  end)
end

---@param text string
---@param ordered settle.ByteEdit[] in the order of the text, with no overlap
---@return string
function edits.apply(text, ordered)
  local pieces, at = {}, 1
  for _, edit in ipairs(ordered) do
    pieces[#pieces + 1] = text:sub(at, edit.from - 1)
    pieces[#pieces + 1] = edit.text
    at = edit.to + 1
  end
  return table.concat(pieces) .. text:sub(at)
end

return edits

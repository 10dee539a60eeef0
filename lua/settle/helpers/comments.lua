-- Internal. Finds the comments that speak to Settle, in any language, and tells them from text inside a string.

local tree = require "settle.helpers.tree"

local comments = {}

---The spans of the outermost strings, templates and regular expressions of a checked source, in order.
---@param program settle.Program
---@param source settle.Source
---@return table[]
local function quoted_spans(program, source)
  local root, spans, quotes = program.session.tree and program.session:tree(source), {}, {}
  if root then
    for node in tree.walk(program, root) do
      local kind = node.kind
      if quotes[kind] == nil then
        quotes[kind] = (kind:find("string") or kind:find("template") or kind:find("regex")) ~= nil
      end
      if quotes[kind] and (#spans == 0 or node.from > spans[#spans].to) then
        spans[#spans + 1] = { from = node.from, to = node.to }
      end
    end
  end
  return spans
end

---Whether a byte of a checked source lies in a string, a template or a regular expression.
---@param program settle.Program
---@param source settle.Source
---@param byte integer
---@return boolean
function comments.is_quoted(program, source, byte)
  source._quoted = source._quoted or quoted_spans(program, source)
  local spans = source._quoted
  local low, high = 1, #spans
  while low < high do
    local middle = math.floor((low + high) / 2)
    if spans[middle].to < byte then
      low = middle + 1
    else
      high = middle
    end
  end
  return spans[low] ~= nil and spans[low].from <= byte and byte <= spans[low].to
end

---Whether `byte` is where the words of a comment start: after a comment mark, or first in a line of a block comment.
---@param program settle.Program
---@param source settle.Source
---@param byte integer
---@return boolean
function comments.starts_at(program, source, byte)
  local before = source.text:sub(math.max(source:line_range((source:position(byte))), byte - 200), byte - 1)
  local mark = (program.front_end.comment or "//"):gsub("%p", "%%%0")
  local marked = before:find(mark .. "%s*$") or before:find("/%*+%s*$") or before:find("^%s*%*%s*$")
  return marked ~= nil and not comments.is_quoted(program, source, byte)
end

return comments

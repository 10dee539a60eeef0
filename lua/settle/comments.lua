-- Internal. Finds the comments that speak to Settle, in any language, and tells them from text inside a string.

local tree = require "settle.tree"

local comments = {}

---Whether a byte of a checked source lies in a string, a template or a regular expression, by its syntax tree.
---@param program settle.Program
---@param source settle.Source
---@param byte integer
---@return boolean
function comments.is_quoted(program, source, byte)
  local root = program.session.tree and program.session:tree(source)
  local kind = root and tree.at(program, root, byte).kind or ""
  return (kind:find("string") or kind:find("template") or kind:find("regex")) ~= nil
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

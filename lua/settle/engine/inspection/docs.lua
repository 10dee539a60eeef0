-- Internal. Documentation comments, `/** ... */`, and their tags.

local inspection = require "settle.engine.inspection"
local tokens = require "settle.engine.inspection.tokens"

local docs = {}

---@param text string
---@return string
local function trimmed(text)
  return text:match("^%s*(.*%S)") or ""
end

---A tag starts after white space, and not within backticks or a `{@link ...}`.
---@param comment settle.Token
---@return settle.Doc
local function parse(comment)
  local body = comment.text:sub(4, -3):gsub("\n[ \t]*%*+ ?", "\n")
  local visible = " " .. body:gsub("`[^`\n]*`", function(quoted)
    return ("`"):rep(#quoted)
  end)
  local doc, start = { tags = {}, from = comment.from, to = comment.to }, 1
  local open = doc
  for at, name, after in visible:gmatch("[%s*]()@([%a][%w_-]*)()") do
    open.text, start = trimmed(body:sub(start, at - 2)), after - 1
    open = { name = name }
    doc.tags[#doc.tags + 1] = open
  end
  open.text = trimmed(body:sub(start))
  return doc
end

---Whether the last thing before a byte, apart from white space, may be a comment.
---@param text string
---@param byte integer
---@return boolean
local function may_follow_comment(text, byte)
  local before = text:sub(math.max(byte - 240, 1), byte - 1)
  return before:find("*/", 1, true) ~= nil or before:find("//", 1, true) ~= nil or not before:find("%S")
end

---The last documentation comment before a declaration.
---@param cx settle.Context
---@param declaration settle.Node
---@return settle.Doc?
function docs.of(cx, declaration)
  local known = inspection.memo(cx, "docs")
  if known[declaration] == nil then
    local text, found = cx:source_of(declaration).text, nil
    for _, anchor in ipairs(inspection.inspector(cx, "doc_anchors"):doc_anchors(declaration)) do
      for _, comment in ipairs(may_follow_comment(text, anchor.from) and tokens.comments_before(cx, anchor) or {}) do
        found = comment.text:find("^/%*%*[^/]") and comment or found
      end
    end
    known[declaration] = found and parse(found) or false
  end
  return known[declaration] or nil
end

return docs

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

local NONE = {}

---The text of each tag of a declaration. One that has none, or has `@inheritDoc`, gets those of what it overrides.
---@param cx settle.Context
---@param declaration settle.Node
---@return table<string, string>
function docs.tags(cx, declaration)
  local known = inspection.memo(cx, "tags")
  if not known[declaration] then
    local doc, inspector = docs.of(cx, declaration), inspection.inspector(cx, "doc_anchors")
    local tags = doc and doc.tags[1] and {} or NONE
    for _, tag in ipairs(doc and doc.tags or NONE) do
      tags[tag.name] = tags[tag.name] or tag.text
    end
    -- Set first, since classes may extend one another in a circle.
    known[declaration] = tags
    local base = (tags == NONE or tags.inheritDoc or tags.inheritdoc)
      and inspector.overridden
      and inspector:overridden(declaration)
    local inherited = base and base.declarations[1] and docs.tags(cx, base.declarations[1]) or NONE
    known[declaration] = inherited == NONE and tags or require("settle.helpers.tables").merge(inherited, tags)
  end
  return known[declaration]
end

---A set that holds the name of every declaration with a tag, and some other words. Only the text is read for it.
---@param cx settle.Context
---@param tag string
---@return table<string, true>
function docs.names(cx, tag)
  local known, program = inspection.memo(cx, "tagged names"), cx._program
  local key = #program.checked .. " " .. tag
  if not known[key] then
    local inspector, names = inspection.inspector(cx, "add_names_at"), {}
    for _, source in pairs(require("settle.helpers.tables").merge(program._sources, program.declarations)) do
      local text, at = source.text, 1
      while at do
        at = text:find("@" .. tag, at, true)
        at = at and select(2, text:find("*/", at, true))
        if at then
          inspector:add_names_at(text, at + 1, names)
        end
      end
    end
    known[key] = names
  end
  return known[key]
end

return docs

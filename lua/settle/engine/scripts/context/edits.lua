-- Internal. Checks the `fix` and the `suggestions` of a report, and turns their edits into ranges of bytes.

local checks = require "settle.engine.scripts.context.checks"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local edits = {}

local EDIT_FIELDS =
  { node = "table", before = "table", after = "table", from = "number", to = "number", text = "string" }
local SUGGESTION_FIELDS = { message = "string", fix = "table" }

---@param fault string|false|nil
---@param where string
local function refuse(fault, where)
  if fault then
    checks.misuse("cx:report: in %s: %s", where, fault)
  end
end

---@param text string
---@param byte integer
---@return boolean
local function is_boundary(text, byte)
  return byte % 1 == 0 and byte >= 1 and byte <= #text + 1 and not text:find("^[\128-\191]", byte)
end

---@param cx settle.Context
---@param source settle.Source
---@param edit any
---@param where string
---@return settle.ByteEdit
local function byte_edit(cx, source, edit, where)
  refuse(shapes.fault(edit, EDIT_FIELDS, "field") or not edit.text and 'an edit needs `text`, and "" deletes', where)
  local node, from, to = edit.node or edit.before or edit.after, edit.from, edit.to
  if node then
    refuse(cx:source_of(checks.node("report", node)) ~= source and "an edit must be in the file of its report", where)
    from = from or edit.after and node.to + 1 or node.from
    to = to or edit.before and node.from - 1 or node.to
  end
  refuse(not (from and to) and "an edit needs a `node`, `before`, `after`, or `from` and `to`", where)
  local fits = to >= from - 1 and is_boundary(source.text, from) and is_boundary(source.text, to + 1)
  refuse(not fits and ("the bytes %s to %s are not a range of characters in the file"):format(from, to), where)
  local text, invalid = require("settle.helpers.encoding").repair((edit.text:gsub("\r\n?", "\n")))
  refuse(invalid and "the `text` of an edit must be UTF-8", where)
  return { from = math.floor(from), to = math.floor(to), text = text }
end

---The edits of one fix, in the order of the file. Insertions at one place keep the order in which they were given.
---@param cx settle.Context
---@param source settle.Source
---@param given table one edit, or a list of them
---@param where string
---@return settle.ByteEdit[]? nil when there are none
function edits.fix(cx, source, given, where)
  local list = {}
  for index, edit in ipairs(shapes.is_list(given) and given or { given }) do
    list[index] = tables.merge(byte_edit(cx, source, edit, where), { index = index })
  end
  table.sort(list, tables.by({ "from", "to", "index" }))
  for index = 2, #list do
    refuse(list[index].from <= list[index - 1].to and "two edits overlap", where)
  end
  return list[1] and list
end

---A suggestion is `{message, fix}`, or else an edit or a list of edits, with or without a `message` among its fields.
---@param cx settle.Context
---@param report table
---@return {message: string, fix: settle.ByteEdit[]}[]?
function edits.suggestions(cx, report)
  local suggestions = {}
  for index, given in ipairs(report.suggestions) do
    local where = ("suggestions[%d]"):format(index)
    if type(given) == "table" and given.fix == nil then
      local bare = tables.merge(given)
      bare.message, given = nil, { message = given.message, fix = bare }
    end
    refuse(shapes.fault(given, SUGGESTION_FIELDS, "field"), where)
    local fix = edits.fix(cx, report.source, given.fix, where)
    refuse(not fix and "a suggestion needs a `fix`", where)
    suggestions[index] = { message = given.message or report.message, fix = fix }
  end
  return suggestions[1] and suggestions
end

return edits

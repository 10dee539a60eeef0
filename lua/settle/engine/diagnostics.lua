-- Internal. Turns what checkers and scripts reported into the plain, sorted records that leave a program.

local tables = require "settle.helpers.tables"

---@class settle.Note
---@field message string
---@field file string? with the other fields of a place, when the note has one

---@class settle.Diagnostic
---@field file string
---@field line integer
---@field column integer in characters
---@field end_line integer
---@field end_column integer one past the last character
---@field severity "error"|"warning"
---@field code string
---@field message string
---@field witness string[]?
---@field notes settle.Note[]
---@field internal true? it tells of a fault in Settle itself

local diagnostics = {}

---The order of all output.
diagnostics.order = tables.by({ "file", "line", "column", "end_line", "end_column", "code", "message" })

---@param note string|table
---@param source settle.Source that of the diagnostic
---@return settle.Note
local function note_record(note, source)
  if type(note) == "string" then
    return { message = note }
  end
  local place = note.node or note
  source = note.source or source
  local record = place.from and source.span and source:span(place.from, place.to or place.from) or {}
  record.message = note.message
  return record
end

---@param program settle.Program
---@param reported table
---@return settle.Diagnostic?
local function record_of(program, reported)
  local rules, code, source = program.rules, reported.code, reported.source
  local declared = rules.codes[code]
  local severity = rules.severity[code] or reported.severity or declared and declared.severity or "error"
  if reported.internal then
    severity = "error" -- whatever the rules say, a fault of our own must not pass for success
  elseif severity == "off" then
    return nil
  end
  local record = source:span(reported.from, reported.to)
  record.severity, record.code, record.message, record.internal = severity, code, reported.message, reported.internal
  record.notes = tables.map(reported.notes or {}, function(note)
    return note_record(note, source)
  end)
  record.witness = reported.witness
    and tables.map(reported.witness, function(part)
      return type(part) == "string" and part or program:show(part, "expanded")
    end)
  if rules.messages[code] and not reported.internal then
    record.message = require("settle.engine.scripts.hooks").reword(program, reported, record)
  end
  return record
end

---@param program settle.Program
---@param reported table[]
---@return settle.Diagnostic[]
function diagnostics.collect(program, reported)
  local switches, records = {}, {}
  for _, source in ipairs(program.checked) do
    if source.text:find("settle-disable", 1, true) then
      switches[source] = require("settle.engine.directives").read(program, source)
    end
  end
  for _, entry in ipairs(reported) do
    local record, is_off = record_of(program, entry), switches[entry.source]
    if record and (record.internal or not (is_off and is_off(record))) then
      records[#records + 1] = record
    end
  end
  table.sort(records, diagnostics.order)
  return records
end

---@param records settle.Diagnostic[]
---@return integer errors
---@return integer warnings
function diagnostics.count(records)
  local errors = 0
  for _, record in ipairs(records) do
    errors = errors + (record.severity == "error" and 1 or 0)
  end
  return errors, #records - errors
end

return diagnostics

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
---@field fix settle.EditRecord[]? edits that are safe to apply unseen
---@field script string? with `fix`: the script that offers it
---@field suggestions {message: string, fix: settle.EditRecord[]}[]? repairs that need a person to choose them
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

---@param record settle.Diagnostic
---@param reported table
local function add_edits(record, reported)
  local edits, source = require "settle.engine.fixes.edits", reported.source
  if reported.fix then
    record.fix, record.script = edits.records(source, reported.fix), reported.script.name
  end
  record.suggestions = reported.suggestions
      and tables.map(reported.suggestions, function(suggestion)
        return { message = suggestion.message, fix = edits.records(source, suggestion.fix) }
      end)
    or nil
end

---@param program settle.Program
---@param reported table
---@return settle.Diagnostic?
local function record_of(program, reported)
  local rules, code, source = program.rules, reported.code, reported.source
  local scope = rules.scope and rules.scope(source.path) or rules
  local declared = rules.codes[code]
  local severity = scope.severity[code] or reported.severity or declared and declared.severity or "error"
  if reported.internal then
    severity = "error" -- whatever the rules say, a fault of our own must not pass for success
  elseif severity == "off" or scope.idle and scope.idle[reported.script] then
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
  if reported.fix or reported.suggestions then
    add_edits(record, reported)
  end
  if rules.messages[code] and not reported.internal then
    record.message = require("settle.engine.scripts.hooks").reword(program, reported, record)
  end
  return record
end

---Beside what scripts report, `lints_only` keeps what says that the lints could not do all their work.
local BESIDE_LINTS = { syntax = true, limit = true, ["invalid-directive"] = true }

---@param program settle.Program
---@param reported table[]
---@param only table<string, true>? the paths whose comments are read; by default, all
---@return settle.Diagnostic[]
function diagnostics.collect(program, reported, only)
  local switches, records, lints_only = {}, {}, program.options.lints_only
  local checker_codes = program.front_end.codes or {} -- a script that reports one of these is doing the checker's work
  for _, source in ipairs(program.checked) do
    if (not only or only[source.path]) and source.text:find("settle-disable", 1, true) then
      switches[source] = require("settle.engine.directives").read(program, source)
    end
  end
  for _, entry in ipairs(reported) do
    local is_off = switches[entry.source] and switches[entry.source]:cover(entry)
    local is_wanted = not lints_only or entry.script and not checker_codes[entry.code] or BESIDE_LINTS[entry.code]
    records[#records + 1] = (entry.internal or is_wanted and not is_off) and record_of(program, entry) or nil
  end
  for _, own in pairs(switches) do
    for _, entry in ipairs(own:unused()) do
      records[#records + 1] = record_of(program, entry)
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

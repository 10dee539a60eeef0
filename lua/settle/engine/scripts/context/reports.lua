-- Internal. `cx:report`, which checks all that a script hands it, so that a mistake is found at its own line.

local checks = require "settle.engine.scripts.context.checks"
local schema = require "settle.engine.scripts.schema"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local expect_node, misuse = checks.node, checks.misuse

---@class settle.Context
local Context = {}

local PLACE_FIELDS = { message = "string", node = "table", source = "table", from = "number", to = "number" }
local REPORT_FIELDS = tables.merge(PLACE_FIELDS, {
  code = "string",
  severity = "string",
  notes = "list",
  witness = "list",
  fix = "table or false",
  suggestions = "list or false",
})

---A checked copy of a report or a note, with its source filled in.
---@param self settle.Context
---@param given any
---@param fields table<string, string>
---@return table
local function placed(self, given, fields)
  local fault = shapes.fault(given, fields, "field") or not given.message and "the field 'message' is missing"
  for _, field in ipairs(fault and {} or { "from", "to" }) do
    fault = fault or given[field] and given[field] % 1 ~= 0 and ("`%s` must be a whole number of bytes"):format(field)
  end
  fault = fault or given.source and not given.source.span and "`source` must be a source, such as cx.source"
  if fault then
    misuse("cx:report: %s", fault)
  end
  local source = given.source or given.node and self:source_of(expect_node("report", given.node)) or self.source
  return tables.merge(given, { source = source or self._program.checked[1] })
end

---Whether a report stands. One made during an attempt that the front end will abandon does not: the rule is asked
---again if that attempt is taken up. A typing rule's report is a type error, which a language may silence.
---@param self settle.Context
---@param report table
---@return boolean
local function is_kept(self, report)
  local frame, session = self._frame, self._program.session
  if frame and frame.tentative and session.is_tentative and session:is_tentative() then
    return false
  end
  local is_type_error = frame and (frame.rule or self._script.fields.compiler_check)
  return not (is_type_error and session.silences and session:silences(report))
end

---Adds a diagnostic. Its code is the script's name unless it says otherwise.
---@param report {node: table?, message: string, code: string?, severity: string?, notes: table?, witness: table?}
function Context:report(report)
  report = placed(self, report, REPORT_FIELDS)
  local fault = report.severity and schema.severity_fault(report.severity)
    or not (report.node or report.from) and "it needs a `node`, or `from` and `to`"
    or not report.source and "there is no file to report on"
  if fault then
    misuse("cx:report: %s", fault)
  end
  report.code = report.code or self._script and self._script.name or "script"
  report.notes = tables.map(report.notes or {}, function(note)
    return type(note) == "string" and note or placed(self, note, PLACE_FIELDS)
  end)
  report.witness = report.witness
    and tables.map(report.witness, function(part)
      return type(part) == "string" and part or self:type(part)
    end)
  if report.fix or report.suggestions then
    local edits = require "settle.engine.scripts.context.edits"
    report.fix = report.fix and edits.fix(self, report.source, report.fix, "fix")
    report.suggestions = report.suggestions and edits.suggestions(self, report)
  end
  report.script = self._script or { name = "script" }
  if is_kept(self, report) then
    self._program:report(report)
  end
end

return Context

-- Internal. The judgements behind `settle.busted`. Each gives whether it holds, and what to say when that is not what
-- was wanted. Nothing here knows of busted or luassert.

local errors = require "settle.helpers.errors"
local languages = require "settle.engine.languages"
local settle = require "settle"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local expect = {}

---@param options settle.Options?
---@return settle.Options
local function with_defaults(options)
  return tables.merge({ stdlib = "builtin" }, options)
end

---@param diagnostic settle.Diagnostic
---@param with_file boolean
---@return string
local function described(diagnostic, with_file)
  local d = diagnostic
  local lines = {
    ("  %s%d:%d %s %s: %s"):format(with_file and d.file .. ":" or "", d.line, d.column, d.severity, d.code, d.message),
  }
  lines[2] = d.witness and "      witness: " .. table.concat(d.witness, ", ")
  for _, note in ipairs(d.notes) do
    lines[#lines + 1] = "      " .. note.message
  end
  return table.concat(lines, "\n")
end

---@param report settle.Report
---@return string
local function listed(report)
  local lines = tables.map(report.diagnostics, function(diagnostic)
    return described(diagnostic, report.checked > 1)
  end)
  return lines[1] and table.concat(lines, "\n") or "  (none)"
end

---What to add to a failure that may come of a lint not having seen the other files.
---@param options settle.Options?
---@return string
local function unchecked_hint(options)
  local has_unchecked = options and options.files and options.check_files == nil
  return has_unchecked and "\n`files` are only read for imports; check_files = true has them checked too" or ""
end

---@param field string of `settle.Relations`
---@param verb string
---@return fun(source: string, target: string, options: settle.Options?): boolean, string
local function relation(field, verb)
  return function(source, target, options)
    local relations = settle.relate(source, target, with_defaults(options))
    local holds = relations[field]
    local lines = { ("expected %s %sto be %s %s"):format(source, holds and "not " or "", verb, target) }
    return holds, table.concat(tables.append(tables.append(lines, relations.reasons[field]), relations.notices), "\n  ")
  end
end

expect.assignable = relation("assignable", "assignable to")
expect.weakly_assignable = relation("weakly_assignable", "weakly assignable to")
expect.disjoint = relation("disjoint", "disjoint from")

---The last variable of that name is meant.
---@param text string
---@param name string
---@param expected string
---@param options settle.Options?
---@return boolean
---@return string
function expect.type_of(text, name, expected, options)
  if type(expected) ~= "string" then
    errors.usage("type_of takes the source, the name of a variable, and its type as text")
  end
  local report, found = settle.check_string(text, tables.merge(with_defaults(options), { types = true })), nil
  for _, variable in ipairs(report.types) do
    found = variable.name == name and variable.type or found
  end
  local context = #report.diagnostics > 0 and "\ndiagnostics:\n" .. listed(report) or ""
  if not found then
    local names = tables.map(report.types, function(variable)
      return variable.name
    end)
    errors.usage("%s%s", require("settle.helpers.spelling").unknown("variable", name, names), context)
  end
  local holds = require("settle.tools.testing.type_text").same(found, expected)
  return holds,
    ("expected %s %sto be %s, but it is %s%s"):format(name, holds and "not " or "", expected, found, context)
end

local EXPECTED_FIELDS = {
  file = "string",
  line = "number",
  column = "number",
  end_line = "number",
  end_column = "number",
  severity = "string",
  code = "string",
  message = "string",
  contains = "string",
  text = "string",
  witness = "list of strings",
  notes = "list of strings",
}

---Reads the short form "LINE[:COLUMN] [SEVERITY] CODE [`TEXT`]", and checks the fields of the long one.
---@param written string|table
---@return table
local function expected_record(written)
  if type(written) ~= "string" then
    local fault = shapes.fault(written, EXPECTED_FIELDS, "field")
    return fault and errors.usage("in an expected diagnostic: %s", fault) or written
  end
  local head, text = written:match("^(.-)%s*`(.*)`$")
  local line, column, rest = (head or written):match("^(%d+):?(%d*)%s+(.+)$")
  local severity, code = (rest or ""):match("^(%l+)%s+(%S+)$")
  if not line or (code or rest):find("%s") then
    errors.usage("an expected diagnostic is written 'LINE[:COLUMN] [SEVERITY] CODE [`TEXT`]', not '%s'", written)
  end
  return { line = tonumber(line), column = tonumber(column), severity = severity, code = code or rest, text = text }
end

---@param source settle.Source
---@param diagnostic settle.Diagnostic
---@return string
local function underlined(source, diagnostic)
  local from = source:byte_at(diagnostic.line, diagnostic.column)
  return source.text:sub(from, source:byte_at(diagnostic.end_line, diagnostic.end_column) - 1)
end

---@param expected table
---@param found settle.Diagnostic
---@param source settle.Source
---@return string? how the two differ
local function mismatch(expected, found, source)
  local notes = tables.map(found.notes, function(note)
    return note.message
  end)
  local actual = tables.merge(found, { notes = notes, text = expected.text and underlined(source, found) })
  local function shown(value)
    return type(value) == "table" and "{" .. table.concat(value, "; ") .. "}" or tostring(value)
  end
  for _, field in ipairs(tables.keys(expected)) do
    if field == "contains" then
      if not (found.message .. "\n" .. table.concat(notes, "\n")):find(expected.contains, 1, true) then
        return ("neither its message nor its notes contain '%s'"):format(expected.contains)
      end
    elseif shown(actual[field]) ~= shown(expected[field]) then
      return ("its %s is '%s', not '%s'"):format(field, shown(actual[field]), shown(expected[field]))
    end
  end
end

---The list is complete and in order.
---@param text string
---@param expected (string|table)[]
---@param options settle.Options?
---@return boolean
---@return string
function expect.diagnostics(text, expected, options)
  if not shapes.is_list(expected) then
    errors.usage("the expected diagnostics must be a list, and {} for none")
  end
  local report, records = settle.check_string(text, with_defaults(options)), tables.map(expected, expected_record)
  local found, fault = report.diagnostics, report.unreadable[1]
  if not fault and #found ~= #records then
    fault = ("expected %s, but got %d"):format(require("settle.helpers.text").count(#records, "diagnostic"), #found)
  end
  for index, record in ipairs(records) do
    local difference = not fault and mismatch(record, found[index], report.sources[found[index].file])
    fault = fault or difference and ("diagnostic %d differs: %s"):format(index, difference)
  end
  return not fault,
    (fault or "expected other diagnostics") .. "\nreported:\n" .. listed(report) .. unchecked_hint(options)
end

---@param faults settle.Fault[]
---@param source settle.Source
---@return string
function expect.fault_text(faults, source)
  local lines = tables.map(faults, function(fault)
    return ("line %d: %s\n    %s"):format(fault.line, fault.message, source:line(fault.line):match("^%s*(.*)"))
  end)
  return #faults > 0 and table.concat(lines, "\n") or "expected the annotations not to hold"
end

---Annotated text, judged strictly: every diagnostic must be expected.
---@param text string
---@param options settle.Options?
---@return boolean
---@return string
---@return integer expectations
function expect.checks(text, options)
  options = tables.merge({ strict = true }, with_defaults(options))
  local program = settle.open(options)
  local path = options.path or languages.path_for(program.front_end, "input")
  local source, message = program:add(path, text)
  local inputs = require("settle.engine.inputs").around(path, program.front_end, options) --[[@as any[] ]]
  inputs[1] = source or errors.usage("%s", message)
  program:check(inputs)
  local faults, count = require("settle.tools.testing.annotations").judge(program, source, options.strict)
  program:close()
  return #faults == 0, expect.fault_text(faults, source) .. unchecked_hint(options), count
end

return expect

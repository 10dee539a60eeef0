-- Internal. Reads the expectations in an annotated source, and judges a checked program against them.
--
-- A line ends with any number of comments `error CODE`, `warning CODE` and `type NAME: TYPE`. The code is optional.
-- After one of them, `fix: CODE` and `suggest: CODE` say what a repair gives.

local comments = require "settle.helpers.comments"
local repairs = require "settle.tools.testing.repairs"
local spelling = require "settle.helpers.spelling"
local type_text = require "settle.tools.testing.type_text"

---@class settle.Expectation
---@field line integer
---@field severity string?
---@field code string?
---@field name string?
---@field type string?
---@field repair "fix"|"suggest"|nil
---@field text string? the code after that repair
---@field slip string? the comment, when it is nearly an expectation

---@class settle.Fault
---@field line integer
---@field message string

local annotations = {}

---An expectation without a code wants a real finding, and these only say that Settle gave up.
local GAVE_UP = { syntax = true, unsupported = true, limit = true }

local SEVERITIES = { error = true, warning = true }

---@param source settle.Source
---@return integer
local function rules_line(source)
  return source.text:find("^#!") and 2 or 1
end

---The rule sets that a file's first line names, as in `// rules: tsc exact,ordered`.
---@param source settle.Source
---@param mark string
---@return string[]?
function annotations.rule_sets(source, mark)
  local first = source:line(rules_line(source)) or ""
  local listed = first:match("^%s*" .. mark:gsub("%p", "%%%0") .. "%s*rules:(.*)")
  local sets = {}
  for set in (listed or ""):gsub("%s*,%s*", ","):gmatch("%S+") do
    sets[#sets + 1] = set
  end
  return sets[1] and sets
end

---@param note string
---@param follows boolean whether its line has an expectation before it; alone, "fix: ..." is prose
---@return settle.Expectation?
local function expectation_of(note, follows)
  local repair, text = note:match("^(%l+):%s*(.*)$")
  if follows and (repair == "fix" or repair == "suggest") then
    return { repair = repair, text = text }
  end
  local severity, code = note:match("^(%l+)%s*([%w_-]*)$")
  if SEVERITIES[severity] and (code == "" or note:find("^%l+%s")) then
    return { severity = severity, code = code ~= "" and code or nil }
  end
  local name, written = note:match("^type%s+([^%s:=]+):%s*(.+)$")
  return name and { name = name, type = written }
end

---A comment that was surely meant as an expectation, and would otherwise be taken for prose.
---@param note string
---@param program settle.Program
---@return settle.Expectation?
local function slip_of(note, program)
  local word, code = note:match("^(%a+)[:%s]+%[?([%w_-]+)%]?$")
  local severity = code
    and program.rules.codes[code]
    and (SEVERITIES[word] and word or spelling.nearest(word, SEVERITIES))
  if severity then
    return { slip = ("write '%s %s', not '%s'"):format(severity, code, note) }
  elseif note:find("^rules:%s*%S") then
    return { slip = "`rules:` counts only on the first line" }
  end
  local name = note:match("^type:?%s+([^%s:=]+)%s*[:=]") or note:match("^type%s+(%S+)%s+%S+$")
  return name and { name = name, slip = ("write 'type %s: TYPE', not '%s'"):format(name, note) }
end

---Where each comment mark stands in a line. One inside the quotes of an expected type does not count.
---@param line string
---@param mark string
---@return integer[]
local function marks_in(line, mark)
  local found, at = {}, line:find(mark, 1, true)
  while at do
    local since = found[1] and line:sub(found[#found] + #mark, at - 1) or ""
    local in_quotes = (since:find("^%s*type%s") or since:find("^%s*fix:") or since:find("^%s*suggest:"))
      and select(2, since:gsub('"', "")) % 2 == 1
    found[#found + 1] = not in_quotes and at or nil
    at = line:find(mark, at + #mark, true)
  end
  return found
end

---@param program settle.Program
---@param source settle.Source already checked
---@return settle.Expectation[]
function annotations.read(program, source)
  local mark, expectations = program.front_end.comment or "//", {}
  for number = 1, source:line_count() do
    local line = source:line(number)
    local marks = marks_in(line, mark)
    for index, at in ipairs(marks) do
      local note = line:sub(at + #mark, (marks[index + 1] or 0) - 1):match("^%s*(.*%S)") or ""
      local names_rules = number == rules_line(source) and line:find("%S") == at
      local follows = #expectations > 0 and expectations[#expectations].line == number
      local expectation = expectation_of(note, follows) or not names_rules and slip_of(note, program)
      if expectation and not comments.is_quoted(program, source, source:line_range(number) + at - 1) then
        expectation.line, expectations[#expectations + 1] = number, expectation
      end
    end
  end
  return expectations
end

---@param diagnostic settle.Diagnostic
---@return string
local function described(diagnostic)
  return ("%s %s: %s"):format(diagnostic.severity, diagnostic.code, diagnostic.message)
end

---@param expected settle.Expectation
---@param variables table[]
---@return string?
local function type_fault(expected, variables)
  local found
  for _, variable in ipairs(variables) do
    if variable.line == expected.line and variable.name == expected.name then
      if expected.slip or type_text.same(variable.type, expected.type) then
        return expected.slip
      end
      found = variable.type
    end
  end
  if expected.slip then
    return nil -- it names no variable of its line, so it is prose after all
  end
  return found and ("%s is %s, not %s"):format(expected.name, found, expected.type)
    or ("no variable %s is declared on this line"):format(expected.name)
end

---Marks the diagnostics that meet an expectation.
---@param expected settle.Expectation
---@param on_line settle.Diagnostic[]
---@param met table<settle.Diagnostic, true>
---@return string? fault
local function diagnostic_fault(expected, on_line, met)
  local is_met = false
  for _, found in ipairs(on_line) do
    local has_code = found.code == expected.code or not expected.code and not GAVE_UP[found.code]
    if found.severity == expected.severity and has_code then
      met[found], is_met = true, true
    end
  end
  local wanted = expected.severity .. (expected.code and " " .. expected.code or "")
  return not is_met and ("expected %s, but it was not reported"):format(wanted) or nil
end

---Without `strict`, a line that expects an error may have others, and a warning is stray only if the file expects its
---code somewhere.
---@param program settle.Program
---@param source settle.Source already checked
---@param strict boolean?
---@return settle.Fault[] faults
---@return integer expectations how many there were
function annotations.judge(program, source, strict)
  local faults, met, by_line, error_lines, codes, variables = {}, {}, {}, {}, {}, nil
  local diagnostics, expectations, count = program:diagnostics(), annotations.read(program, source), 0
  for _, found in ipairs(diagnostics) do
    if found.file == source.path then
      by_line[found.line] = by_line[found.line] or {}
      table.insert(by_line[found.line], found)
      local fault = (found.fix or found.suggestions) and repairs.syntax_fault(found, source, program.options)
      faults[#faults + 1] = fault and { line = found.line, message = fault } or nil
    end
  end
  for _, expected in ipairs(expectations) do
    local fault
    if expected.name then
      variables = variables or program:variables(source)
      fault = type_fault(expected, variables)
    elseif expected.slip then
      fault = expected.slip
    elseif expected.repair then
      fault = repairs.fault(expected, by_line[expected.line] or {}, source, program.front_end.comment or "//")
    else
      fault = diagnostic_fault(expected, by_line[expected.line] or {}, met)
      error_lines[expected.line] = error_lines[expected.line] or expected.severity == "error" and not fault
      codes[expected.code or ""] = true
    end
    faults[#faults + 1] = fault and { line = expected.line, message = fault }
    count = count + (expected.slip and 0 or 1)
  end
  for _, found in ipairs(diagnostics) do
    local is_here = found.file == source.path
    local tolerated = found.severity == "error" and is_here and error_lines[found.line]
      or found.severity == "warning" and not codes[found.code]
    if not met[found] and (strict or found.internal or not tolerated) then
      local place = is_here and "" or (" at %s:%d"):format(found.file, found.line)
      faults[#faults + 1] = { line = is_here and found.line or 1, message = "unexpected " .. described(found) .. place }
    end
  end
  table.sort(faults, require("settle.helpers.tables").by({ "line", "message" }))
  return faults, count
end

return annotations

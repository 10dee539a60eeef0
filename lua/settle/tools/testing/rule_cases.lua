-- Internal. The cases of the rule tester: their fields, and the judgement of their fixes and suggestions.

local edits = require "settle.engine.fixes.edits"
local errors = require "settle.helpers.errors"
local settle = require "settle"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

---@class settle.RuleCase
---@field code string
---@field name string
---@field diagnostics (string|table)[]?
---@field output string|false|nil the code after every fix; false when there must be no fix
---@field suggestions (string|{message: string?, output: string?})[]? for each, the code after it
---@field options settle.Options?
---@field settings table<string, any>?
---@field path string?
---@field files table<string, string>?
---@field check_files boolean?
---@field lints_only boolean?

local rule_cases = {}

local FIELDS = {
  code = "string",
  name = "string",
  diagnostics = "list",
  output = "string or false",
  suggestions = "list",
  options = "table",
  settings = "table",
  path = "string",
  files = "table of strings by name",
  check_files = "boolean",
  lints_only = "boolean",
}

---@param written string|table
---@param seen table<string, true>
---@param is_valid boolean
---@return settle.RuleCase
function rule_cases.read(written, seen, is_valid)
  local case = type(written) == "string" and { code = written } or written
  local fault = shapes.fault(case, FIELDS, "field") or not case.code and "it needs `code`"
  local is_plain = not fault and not (case.options or case.settings or case.path or case.files)
  fault = fault
    or is_plain and seen[case.code] and "it is there twice: " .. case.code
    or is_valid and (case.output or case.suggestions) and "a valid case has no `output` and no `suggestions`"
  if fault then
    errors.usage("in a case of the rule tester: %s", fault)
  end
  seen[case.code] = seen[case.code] or is_plain or nil
  local summary = case.code:gsub("%s+", " "):match("^ ?(.-) ?$")
  return tables.merge({ name = #summary > 90 and "..." .. summary:sub(-87):gsub("^[\128-\191]+", "") or summary }, case)
end

---@param case settle.RuleCase
---@param options settle.Options
---@return settle.Options
function rule_cases.options(case, options)
  return tables.merge({ stdlib = "builtin" }, options, {
    path = case.path,
    check_files = case.check_files,
    lints_only = case.lints_only,
    settings = case.settings and tables.merge(options.settings, case.settings),
    files = case.files and tables.merge(options.files, case.files),
  })
end

---@param title string
---@param text string
---@return string
local function quoted(title, text)
  return ("\n%s:\n  %s"):format(title, (text:gsub("\n", "\n  ")))
end

---The checker's own errors in some code, counted by their codes.
---@param text string
---@param options settle.Options
---@return table<string, integer>
---@return settle.Diagnostic[]
local function type_errors(text, options)
  local counts, found = {}, {}
  local function tally(report, step)
    for _, diagnostic in ipairs(report.diagnostics) do
      counts[diagnostic.code] = (counts[diagnostic.code] or 0) + (diagnostic.severity == "error" and step or 0)
      found[#found + 1] = step > 0 and diagnostic or nil
    end
  end
  tally(settle.check_string(text, tables.merge(options, { lints_only = false })), 1)
  tally(settle.check_string(text, tables.merge(options, { lints_only = true })), -1)
  return counts, found
end

---@param case settle.RuleCase
---@param source settle.Source
---@param options settle.Options
---@return string?
local function fix_fault(case, source, options)
  local files = tables.merge(options.files, { [source.path] = source.text })
  local paths = require("settle.engine.inputs").around(source.path, options.language --[[@as settle.FrontEnd]], options)
  local outcome = require("settle.engine.fixes.rounds").run(paths, tables.merge(options, { files = files }))
  local fixed
  for _, change in ipairs(outcome.changes) do
    fixed = change.path == source.path and change.text or fixed
  end
  if outcome.faults[1] then
    return table.concat(outcome.faults, "\n")
  elseif case.output ~= nil and (fixed or false) ~= case.output then
    return (case.output and "the fixes do not give `output`" .. quoted("expected", case.output) or "expected no fix")
      .. (fixed and quoted("fixed", fixed) or "\nbut there is no fix")
  elseif fixed then
    local before, after, found = type_errors(source.text, options), type_errors(fixed, options)
    for _, diagnostic in ipairs(found) do
      if after[diagnostic.code] > (before[diagnostic.code] or 0) then
        return ("the fixed code has a new error, %s: %s%s"):format(
          diagnostic.code,
          diagnostic.message,
          quoted("fixed", fixed)
        )
      end
    end
  end
end

---@param case settle.RuleCase
---@param report settle.Report
---@param source settle.Source
---@param options settle.Options
---@return string?
local function suggestion_fault(case, report, source, options)
  local offered = {}
  for _, diagnostic in ipairs(report.diagnostics) do
    tables.append(offered, diagnostic.file == source.path and diagnostic.suggestions or nil)
  end
  if case.suggestions and #case.suggestions ~= #offered then
    return ("expected %s, but got %d"):format(
      require("settle.helpers.text").count(#case.suggestions, "suggestion"),
      #offered
    )
  end
  for index, suggestion in ipairs(offered) do
    local output = edits.apply(source.text, edits.in_bytes(source, suggestion.fix))
    local expected = case.suggestions and case.suggestions[index] or {}
    expected = type(expected) == "string" and { output = expected } or expected
    local fault = shapes.fault(expected, { message = "string", output = "string" }, "field")
      or require("settle.engine.fixes.parsing").fault(source.path, output, options) and "it does not parse"
      or expected.output and expected.output ~= output and "it differs" .. quoted("expected", expected.output)
      or expected.message
        and expected.message ~= suggestion.message
        and ("its message is '%s', not '%s'"):format(suggestion.message, expected.message)
    if fault then
      return ("suggestion %d: %s%s"):format(index, fault, quoted("suggested", output))
    end
  end
end

---What is wrong with the fixes and the suggestions of an invalid case, if anything. Whatever the case says of them,
---they must parse, and the fixes must come to an end and add no type error.
---@param case settle.RuleCase
---@param options settle.Options
---@return string?
function rule_cases.repair_fault(case, options)
  local report = settle.check_string(case.code, options)
  local front_end = require("settle.engine.scripts.layers").front_end(options)
  local path = options.path or require("settle.engine.languages").path_for(front_end, "input")
  local source = report.sources[path] or report.sources[report.files[1]]
  options = tables.merge(options, { language = front_end })
  if not report.diagnostics[1] then
    return "expected a diagnostic, but none was reported"
  end
  return fix_fault(case, source, options) or suggestion_fault(case, report, source, options)
end

return rule_cases

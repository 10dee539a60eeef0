-- Internal. Runs annotated files, each alone, once under every rule set that its first line names.
--
-- This is the only place where a checked file can cause a script to be loaded.

local Source = require "settle.helpers.source"
local annotations = require "settle.tools.testing.annotations"
local errors = require "settle.helpers.errors"
local inputs = require "settle.engine.inputs"
local load_script = require "settle.engine.scripts.load"
local paths = require "settle.helpers.paths"
local run = require "settle.engine.run"
local tables = require "settle.helpers.tables"

---@class settle.TestCase
---@field source settle.Source
---@field rules string? as the file writes it
---@field options settle.Options

---@class settle.TestReport
---@field ok boolean
---@field tests {file: string, rules: string?, ok: boolean, expectations: integer, faults: settle.Fault[]}[]
---@field passed integer
---@field failed integer
---@field unreadable string[]

local files = {}

---@param source settle.Source
---@param front_end settle.FrontEnd
---@param options settle.Options
---@return settle.TestCase[]
local function cases_of(source, front_end, options)
  options = tables.merge({ stdlib = "builtin" }, options, { language = front_end })
  local sets = annotations.rule_sets(source, front_end.comment or "//")
  if not sets then
    return { { source = source, options = options } }
  end
  return tables.map(sets, function(set)
    local rules = tables.map(tables.list(set), function(reference)
      return load_script.located(paths.directory(source.path), reference)
    end)
    return { source = source, rules = set, options = tables.merge(options, { rules = rules }) }
  end)
end

---@param names string[] files and folders
---@param options settle.Options
---@return settle.TestCase[] cases
---@return string[] unreadable
function files.cases(names, options)
  local plan, cases = inputs.plan(names, tables.merge(options, { separately = true })), {}
  for _, job in ipairs(plan.jobs) do
    local path = job.paths[1]
    local text = options.files and options.files[path]
    local source, message
    if text then
      source, message = Source.new(path, text)
    else
      source, message = Source.read(path)
    end
    tables.append(cases, source and cases_of(source, job.front_end, options))
    plan.unreadable[#plan.unreadable + 1] = message
  end
  return cases, plan.unreadable
end

---@param case settle.TestCase
---@return settle.Fault[] faults
---@return integer expectations
function files.judge(case)
  local options = tables.merge(case.options, { progress = false })
  local finished, verdict = errors.protect(run.with_program, options, function(program)
    local source = program:add(case.source.path, case.source.text)
    program:check({ source })
    return { annotations.judge(program, source, options.strict) }
  end)
  if not finished and case.rules and errors.is_error(verdict) and verdict.code == "usage" then
    errors.usage("%s:1: %s", case.source.path, verdict.message)
  elseif not finished then
    error(verdict, 0)
  end
  return verdict[1], verdict[2]
end

---@param names string[]
---@param options settle.Options
---@return settle.TestReport
function files.run(names, options)
  local cases, unreadable = files.cases(names, options)
  local report = { tests = {}, passed = 0, failed = 0, unreadable = unreadable }
  for index, case in ipairs(cases) do
    if options.progress then
      options.progress(index - 1, #cases, case.source.path)
    end
    local faults, expectations = files.judge(case)
    local ok = #faults == 0
    report.tests[index] =
      { file = case.source.path, rules = case.rules, ok = ok, faults = faults, expectations = expectations }
    report.passed, report.failed = report.passed + (ok and 1 or 0), report.failed + (ok and 0 or 1)
  end
  report.ok = report.failed == 0 and #unreadable == 0
  return report
end

return files

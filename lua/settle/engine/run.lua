-- Internal. Checks files from start to end, and gathers what their programs found into one report of plain data.

local Program = require "settle.engine.program"
local diagnostics = require "settle.engine.diagnostics"
local errors = require "settle.helpers.errors"
local inputs = require "settle.engine.inputs"
local layers = require "settle.engine.scripts.layers"
local tables = require "settle.helpers.tables"

---@class settle.Report
---@field ok boolean no diagnostic is an error, and every file was read
---@field diagnostics settle.Diagnostic[]
---@field types table[]? with the option `types`
---@field notices string[]
---@field unreadable string[] a message for each file that could not be checked
---@field sources table<string, settle.Source> by path: the checked files, and any other that a diagnostic is in
---@field files string[] the paths of the checked files
---@field checked integer how many files were checked
---@field codes table<string, table> the declarations of the codes that the rule sets know

local run = {}

---Calls `fn(program)` on a new program, and frees the store however that ends.
---@generic T
---@param options settle.Options
---@param fn fun(program: settle.Program): T
---@return T
function run.with_program(options, fn)
  local program = Program.new(options)
  local finished, result = errors.protect(fn, program)
  program:close()
  if not finished then
    error(result, 0)
  end
  return result
end

---@param program settle.Program
---@param paths string[]
---@param report settle.Report
---@param counted table<string, true> the files that earlier programs checked
local function check_job(program, paths, report, counted)
  local sources = {}
  for _, path in ipairs(paths) do
    local source, message = program:read(path)
    sources[#sources + 1] = source
    report.unreadable[#report.unreadable + 1] = message
  end
  program:check(sources)
  for _, source in ipairs(sources) do
    report.files[#report.files + 1] = not counted[source.path] and source.path or nil
    report.checked, counted[source.path] = #report.files, true
    report.sources[source.path] = source
    if report.types then
      tables.append(report.types, program:variables(source))
    end
  end
  for _, diagnostic in ipairs(program:diagnostics()) do
    report.diagnostics[#report.diagnostics + 1] = diagnostic
    report.sources[diagnostic.file] = report.sources[diagnostic.file] or program:read(diagnostic.file)
  end
  tables.append(report.notices, program.notices)
  report.codes = tables.merge(report.codes, program.rules.codes)
end

---@param names string[] files and folders
---@param options settle.Options
---@return settle.Report
function run.check(names, options)
  local plan = inputs.plan(names, options)
  local report = { diagnostics = {}, notices = plan.notices, unreadable = plan.unreadable, sources = {}, checked = 0 }
  report.types, report.codes, report.files = options.types and {} or nil, {}, {}
  local is_mixed, counted = false, {}
  for _, job in ipairs(plan.jobs) do
    is_mixed = is_mixed or job.front_end ~= plan.jobs[1].front_end
  end
  for index, job in ipairs(plan.jobs) do
    local own = tables.merge(job.options, options, { language = job.front_end, skip_foreign_rules = is_mixed or nil })
    if options.progress and #plan.jobs > 1 then
      options.progress(index - 1, #plan.jobs, job.paths[1] or "")
      own.progress = #job.paths > 2 and options.progress or nil
    end
    run.with_program(own, function(program)
      check_job(program, job.paths, report, counted)
    end)
  end
  if #plan.jobs == 0 then
    -- With nothing to check, a wrong rule set is still a wrong call.
    tables.map(layers.references(options.rules), layers.load)
  elseif #plan.jobs > 1 then
    -- Two programs that share a file find its faults twice.
    table.sort(report.diagnostics, diagnostics.order)
    report.diagnostics = tables.distinct(report.diagnostics, function(d)
      return table.concat({ d.file, d.line, d.column, d.end_line, d.end_column, d.code, d.message }, "\0")
    end)
  end
  if report.types and report.checked > 1 then
    table.sort(report.types, tables.by({ "file", "line", "column", "name", "type" }))
  end
  report.notices = tables.distinct(report.notices)
  report.ok = diagnostics.count(report.diagnostics) == 0 and #report.unreadable == 0
  return report
end

return run

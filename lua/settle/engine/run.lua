-- Internal. Checks files from start to end, and gathers what their programs found into one report of plain data.

local Program = require "settle.engine.program"
local diagnostics = require "settle.engine.diagnostics"
local division = require "settle.engine.division"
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
---@field accepted integer? with a baseline: how many findings it took out
---@field failures string[]? with fixes: a message for each unwritten file, and each script whose fixes are broken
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

---What one process found in its part of a program.
---@class settle.Findings
---@field diagnostics settle.Diagnostic[]
---@field types table[]
---@field notices string[]

---@param program settle.Program
---@param sources settle.Source[]
---@param share settle.Division
---@return settle.Findings
local function findings(program, sources, share)
  local found = { diagnostics = {}, types = {}, notices = program.notices }
  program:check(sources)
  for _, source in ipairs(program.options.types and sources or {}) do
    tables.append(found.types, share:reports(source.path) and program:variables(source) or {})
  end
  for _, diagnostic in ipairs(program:diagnostics()) do
    found.diagnostics[#found.diagnostics + 1] = (diagnostic.internal or share:reports(diagnostic.file)) and diagnostic
      or nil
  end
  return found
end

---@param program settle.Program
---@param paths string[]
---@param report settle.Report
---@param counted table<string, true> the files that earlier programs checked
---@param in_shard (fun(path: string): boolean)?
local function check_job(program, paths, report, counted, in_shard)
  local sources = {}
  for _, path in ipairs(paths) do
    local source, message = program:read(path)
    sources[#sources + 1] = source
    report.sources[path] = source
    if not in_shard or in_shard(path) then
      report.unreadable[#report.unreadable + 1] = message
      report.files[#report.files + 1] = source and not counted[source.path] and source.path or nil
      report.checked, counted[path] = #report.files, true
    end
  end
  local share = division.new(program, in_shard)
  program.division = share
  local parts = share:collect(function()
    return findings(program, sources, share)
  end)
  local early, late = program.shared_notices or #program.notices, {}
  for _, part in ipairs(parts) do
    for _, diagnostic in ipairs(part.diagnostics) do
      report.diagnostics[#report.diagnostics + 1] = diagnostic
      report.sources[diagnostic.file] = report.sources[diagnostic.file] or program:read(diagnostic.file)
    end
    tables.append(report.types or {}, part.types)
    for index, notice in ipairs(part.notices) do
      table.insert(index <= early and report.notices or late, notice)
    end
  end
  -- These came in the order in which files happened to be checked.
  table.sort(late)
  tables.append(report.notices, late)
  report.codes = tables.merge(report.codes, program.rules.codes)
end

---@param names string[] files and folders
---@param options settle.Options
---@return settle.Report
function run.check(names, options)
  local plan = inputs.plan(names, options)
  local report = { diagnostics = {}, notices = plan.notices, unreadable = plan.unreadable, sources = {}, checked = 0 }
  report.types, report.codes, report.files = options.types and {} or nil, {}, {}
  local is_mixed, counted, shard = false, {}, options.shard and division.shard(plan.jobs, options)
  for _, job in ipairs(plan.jobs) do
    is_mixed = is_mixed or job.front_end ~= plan.jobs[1].front_end
  end
  for index, job in ipairs(plan.jobs) do
    local own = tables.merge(job.options, options, { language = job.front_end, skip_foreign_rules = is_mixed or nil })
    if options.progress and #plan.jobs > 1 then
      options.progress(index - 1, #plan.jobs, job.paths[1] or "")
      own.progress = #job.paths > 2 and options.progress or nil
    end
    local in_shard = shard and shard[job]
    if in_shard or not shard then
      run.with_program(own, function(program)
        check_job(program, job.paths, report, counted, in_shard)
      end)
    end
  end
  if #plan.jobs == 0 then
    -- With nothing to check, a wrong rule set is still a wrong call.
    tables.map(layers.references(options.rules), layers.load)
  end
  -- Two programs or processes that share a file find its faults twice.
  table.sort(report.diagnostics, diagnostics.order)
  report.diagnostics = tables.distinct(report.diagnostics, function(d)
    return table.concat({ d.file, d.line, d.column, d.end_line, d.end_column, d.code, d.message }, "\0")
  end)
  if report.types and report.checked > 1 then
    table.sort(report.types, tables.by({ "file", "line", "column", "name", "type" }))
  end
  report.notices = tables.distinct(report.notices)
  report.ok = diagnostics.count(report.diagnostics) == 0 and #report.unreadable == 0
  return report
end

return run

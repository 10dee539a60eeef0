-- Internal. Checks files from start to end, and gathers what their programs found into one report of plain data.

local diagnostics = require "settle.engine.diagnostics"
local division = require "settle.engine.division"
local inputs = require "settle.engine.inputs"
local jobs = require "settle.engine.jobs"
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

local run = { with_program = jobs.with_program }

---@param planned settle.Job[]
---@param options settle.Options
---@return settle.Task[]
function run.tasks(planned, options)
  local tasks, is_mixed, shard = {}, false, options.shard and division.shard(planned, options)
  for _, job in ipairs(planned) do
    is_mixed = is_mixed or job.front_end ~= planned[1].front_end
  end
  for _, job in ipairs(planned) do
    local own = tables.merge(job.options, options, { language = job.front_end, skip_foreign_rules = is_mixed or nil })
    local in_shard = shard and shard[job]
    local task = { front_end = job.front_end, paths = job.paths, options = own, in_shard = in_shard }
    tasks[#tasks + 1] = (in_shard or not shard) and task or nil
  end
  return tasks
end

---@param plan settle.Plan
---@param findings settle.Findings[]
---@param options settle.Options
---@return settle.Report
function run.report(plan, findings, options)
  local report = { diagnostics = {}, notices = plan.notices, unreadable = plan.unreadable, sources = {}, files = {} }
  report.types, report.codes = options.types and {} or nil, {}
  for _, found in ipairs(findings) do
    for _, list in ipairs({ "diagnostics", "types", "notices", "files", "unreadable" }) do
      tables.append(report[list] or {}, found[list])
    end
    for path, source in pairs(found.sources) do
      report.sources[path] = source
    end
    report.codes = tables.merge(report.codes, found.codes)
  end
  report.files = tables.distinct(report.files)
  report.checked = #report.files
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

---@param names string[] files and folders
---@param options settle.Options
---@return settle.Report
function run.check(names, options)
  local plan = inputs.plan(names, options)
  if #plan.jobs == 0 then
    -- With nothing to check, a wrong rule set is still a wrong call.
    tables.map(layers.references(options.rules), layers.load)
  end
  return run.report(plan, jobs.check(run.tasks(plan.jobs, options)), options)
end

return run

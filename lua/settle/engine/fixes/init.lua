-- Internal. `--fix` from start to end: works the fixes out in memory, and then writes each changed file once.

local disk = require "settle.helpers.disk"
local rounds = require "settle.engine.fixes.rounds"
local tables = require "settle.helpers.tables"

---@class settle.FixReport: settle.Report
---@field changes settle.Change[] the files that were written, or that would be

local fixes = {}

---The report is about the files as they are on the disk afterwards. A text in `options.files` is never written.
---@param names string[] files and folders
---@param options settle.Options
---@return settle.FixReport
function fixes.run(names, options)
  if not options.dry_run then
    disk.library()
  end
  local outcome = rounds.run(names, options)
  local changes, failures = {}, outcome.faults
  for _, change in ipairs(outcome.changes) do
    local is_written = not options.dry_run and not (options.files and options.files[change.path])
    local failure = is_written and disk.replace(change.path, change.after, change.before)
    failures[#failures + 1] = failure and ("%s is not fixed: %s"):format(change.path, failure) or nil
    changes[#changes + 1] = not failure and change or nil
  end
  local report = options.dry_run and outcome.first
    or #changes == #outcome.changes and outcome.last
    or rounds.check(names, options, changes)
  return tables.merge(report, {
    ok = report.ok and #failures == 0,
    notices = tables.distinct(tables.concat(report.notices, outcome.notices)),
    changes = changes,
    failures = failures,
  })
end

return fixes

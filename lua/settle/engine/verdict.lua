-- Internal. A check as a team runs it: with fixes, a baseline and a limit on warnings. The last two judge the whole
-- report, after every program has been heard.

local errors = require "settle.helpers.errors"

local verdict = {}

---@param names string[] files and folders
---@param options settle.Options
---@param check fun(names: string[], options: settle.Options): settle.Report
---@return settle.Report
function verdict.of(names, options, check)
  local most = options.max_warnings
  if options.update_baseline and not options.baseline then
    errors.usage("to update a baseline, name it with --baseline FILE, or with `baseline` in .settlerc")
  elseif most and (most < 0 or most % 1 ~= 0) then
    errors.usage("the most warnings to allow must be a whole number, 0 or more, not %s", most)
  end
  local baseline = options.baseline and require "settle.engine.baseline"
  local known = baseline and baseline.read(options.baseline, options.update_baseline)
  local report = check(names, options)
  if baseline and known then
    if options.update_baseline then
      baseline.update(known, report)
    end
    baseline.apply(known, report)
    report.ok = report.ok and not (report.failures and report.failures[1])
  end
  local _, warnings = require("settle.engine.diagnostics").count(report.diagnostics)
  if most and warnings > most then
    local counted = require("settle.helpers.text").count(warnings, "warning")
    report.ok, report.notices[#report.notices + 1] = false, ("found %s, and the limit is %d"):format(counted, most)
  end
  return report
end

return verdict

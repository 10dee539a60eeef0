-- Internal. `settle test`: runs annotated files.

local options = require "settle.cli.options"
local text = require "settle.helpers.text"

---@param report settle.TestReport
---@param console settle.Console
local function write_text(report, console)
  for _, test in ipairs(report.tests) do
    local verdict = test.ok and console:paint("good", "ok  ") or console:paint("error", "FAIL")
    console:write(verdict, " ", text.printable(test.file .. (test.rules and " under " .. test.rules or "")), "\n")
    for _, fault in ipairs(test.faults) do
      console:write("     ", text.printable(("%s:%d: %s"):format(test.file, fault.line, fault.message)), "\n")
    end
  end
  console:write(("\n%d passed, %d failed\n"):format(report.passed, report.failed))
end

return {
  summary = "Run annotated files, whose comments give the errors, warnings and types to expect.",
  example = "settle test tests/",
  configure = function(command)
    command:argument("paths", "Annotated files, or folders of them."):args("+"):argname("PATH")
    command:flag("--strict", "Fail on every diagnostic that no comment expects, warnings too.")
    options.add(command)
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.strict = args.strict
    local report = require("settle").test(options.paths(args.paths, resolved, console), resolved)
    if args.format == "json" then
      console:json(report)
    else
      write_text(report, console)
    end
    return options.conclude(report, console, report.ok)
  end,
}

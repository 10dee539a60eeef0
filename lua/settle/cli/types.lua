-- Internal. `settle types`: the type of every variable.

local options = require "settle.cli.options"

---@param report settle.Report
---@param console settle.Console
local function write_text(report, console)
  local text = require "settle.helpers.text"
  for _, variable in ipairs(report.types) do
    local place = ("%s:%d:%d:"):format(text.printable(variable.file), variable.line, variable.column)
    local name = console:paint("bold", text.printable(variable.name))
    console:write(console:paint("dim", place), " ", name, ": ", text.printable(variable.type), "\n")
  end
  local errors = require("settle.engine.diagnostics").count(report.diagnostics)
  if errors > 0 then
    console:warn(("the input has %s, which `settle check` shows"):format(text.count(errors, "error")))
  end
end

return {
  summary = "Print the type of every variable, in every scope.",
  example = "settle types --rules exact app.ts",
  configure = function(command)
    command:argument("paths", "Files or folders; `-` with --language reads standard input."):args("+"):argname("PATH")
    command:option("--project -p", "Read the PATHs within the project of this tsconfig.json."):argname("CONFIG")
    options.add(command)
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.types, resolved.project = true, args.project
    local report = require("settle").check_files(options.paths(args.paths, resolved, console), resolved)
    if args.format == "json" then
      console:json({ types = report.types, diagnostics = report.diagnostics })
    else
      write_text(report, console)
    end
    return options.conclude(report, console, report.ok)
  end,
}

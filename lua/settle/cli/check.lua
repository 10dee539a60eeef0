-- Internal. `settle check`: the diagnostics of files and folders.

local options = require "settle.cli.options"

return {
  summary = "Check files and folders, and print their diagnostics.",
  example = "settle check --rules tsc,./my-lint.lua --lib es2022,dom src",
  configure = function(command)
    command:argument("paths", "Files or folders; `-` with --language reads standard input."):args("+"):argname("PATH")
    options.add(command, { "text", "json", "sarif", "github" })
    command:flag("--separately", "Check each file as a program of its own.")
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.separately = args.separately
    local report = require("settle").check_files(options.paths(args.paths, resolved, console), resolved)
    require("settle.cli.formats." .. args.format)(report, console)
    return options.conclude(report, console, report.ok)
  end,
}

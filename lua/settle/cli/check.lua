-- Internal. `settle check`: the diagnostics of files and folders.

local options = require "settle.cli.options"

return {
  summary = "Check files and folders, and print their diagnostics.",
  example = "settle check --rules tsc,./my-lint.lua --lib es2022,dom src",
  configure = function(command)
    command
      :argument("paths", "Files or folders, by default `.`; `-` with --language reads standard input.")
      :args("*")
      :argname("PATH")
    command
      :option("--project -p", "Check the project of this tsconfig.json, or only the PATHs within it.")
      :argname("CONFIG")
    options.add(command, { "text", "json", "sarif", "github" })
    command:flag("--separately", "Check each file as a program of its own.")
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.separately, resolved.project = args.separately, args.project
    args.paths[1] = args.paths[1] or not args.project and "." or nil
    local report = require("settle").check_files(options.paths(args.paths, resolved, console), resolved)
    require("settle.cli.formats." .. args.format)(report, console)
    return options.conclude(report, console, report.ok)
  end,
}

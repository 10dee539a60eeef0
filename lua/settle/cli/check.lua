-- Internal. `settle check`: the diagnostics of files and folders.

local errors = require "settle.helpers.errors"
local options = require "settle.cli.options"

---@param command table
local function add_team_flags(command)
  command:flag("--lints-only", "Report what scripts report, and not the checker's type errors.")
  command:flag("--fix", "Apply the fixes that scripts offer, and report what is left.")
  command:flag("--dry-run", "With --fix: write nothing, and print a patch.")
  command:option("--baseline", "Leave out the findings that this file accepts."):argname("FILE")
  command:flag("--update-baseline", "Accept all that is found, and write the baseline.")
  command:option("--max-warnings", "Fail when there are more warnings than this."):argname("N")
end

---@param args table
---@param resolved settle.Options
local function read_team_flags(args, resolved)
  local reads_input = false
  for _, path in ipairs(args.paths) do
    reads_input = reads_input or path == "-"
  end
  local fault = args.dry_run and not args.fix and "--dry-run goes with --fix"
    or args.dry_run and args.update_baseline and "--dry-run writes nothing, so it cannot go with --update-baseline"
    or args.dry_run and args.format ~= "text" and "--dry-run prints a patch; for JSON or SARIF, leave out --fix"
    or args.fix and reads_input and not args.dry_run and "--fix cannot write to standard input; add --dry-run"
    or args.max_warnings and not args.max_warnings:find("^%d+$") and "--max-warnings takes a whole number, 0 or more"
  if fault then
    errors.usage("%s", fault)
  end
  resolved.lints_only, resolved.baseline = args.lints_only or resolved.lints_only, args.baseline or resolved.baseline
  resolved.max_warnings = args.max_warnings and tonumber(args.max_warnings) or resolved.max_warnings
  resolved.dry_run, resolved.update_baseline = args.dry_run, args.update_baseline
end

---@param args table
---@param resolved settle.Options
local function read_division(args, resolved)
  if args.jobs and not args.jobs:find("^0*[1-9]%d?%d?$") then
    errors.usage("--jobs takes a whole number from 1 to 999, not '%s'", args.jobs)
  end
  resolved.shard, resolved.hire = args.shard, require "settle.cli.workers"(args.jobs and tonumber(args.jobs))
end

---@param args table
---@param console settle.Console
---@return settle.Options
local function resolve(args, console)
  local resolved = options.resolve(args, console, true)
  resolved.separately, resolved.project, resolved.one_model = args.separately, args.project, args.one_model
  resolved.list_unresolved = args.list_unresolved
  read_team_flags(args, resolved)
  read_division(args, resolved)
  return resolved
end

---@param report settle.Report
---@param console settle.Console
---@return settle.Round
local function round_of(report, console)
  local format, watch, sightings = require "settle.cli.formats.text", require "settle.cli.watch", {}
  for index, d in ipairs(report.diagnostics) do
    local source = report.sources[d.file]
    sightings[index] = {
      key = watch.key(source, d, d.severity, d.code, d.message),
      line = ("%s:%d:%d: %s: %s [%s]"):format(d.file, d.line, d.column, d.severity, d.message, d.code),
      full = watch.printed(console, format.diagnostic, d, source),
    }
  end
  local messages = require("settle.helpers.tables").concat(report.notices, report.unreadable)
  return { sightings = sightings, totals = watch.printed(console, format.totals, report), messages = messages }
end

---@param args table
---@param console settle.Console
local function keep_checking(args, console)
  if args.fix or args.update_baseline or args.shard or args.format ~= "text" then
    errors.usage(
      "--watch prints text and writes nothing, so it cannot go with --fix, --update-baseline, --shard or --format"
    )
  end
  require("settle.cli.watch").run(args, console, {
    open = function(texts)
      local resolved = resolve(args, console)
      resolved.progress = nil
      return require("settle.engine.workspace").new(args.paths, resolved, texts)
    end,
    answer = function(workspace)
      return round_of(assert(workspace):report(), console)
    end,
  })
end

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
    command:mutex(
      command:flag("--separately", "Check each file as a program of its own."),
      command:flag("--one-model", "Read the MiniZinc model files as parts of one model.")
    )
    command
      :option("--jobs -j", "Check in this many processes. By default, the cores, if the project gains.")
      :argname("N")
    command:option("--shard", "Report only the I-th of N parts of the files, for a CI matrix."):argname("I/N")
    command:flag("--list-unresolved", "List the imports inside dependencies that cannot be resolved.")
    command:flag("--watch -w", "Check again after each change, and show what appeared and what went away.")
    add_team_flags(command)
  end,
  run = function(args, console)
    args.paths[1] = args.paths[1] or not args.project and "." or nil
    if args.watch then
      return keep_checking(args, console)
    end
    local resolved = resolve(args, console)
    local check = require("settle")[args.fix and "fix" or "check_files"]
    local report = check(options.paths(args.paths, resolved, console), resolved)
    if args.dry_run then
      local fixing = require "settle.cli.fixing"
      fixing.write_patch(report.changes, console)
      console:warn("--fix would apply " .. fixing.summary(report.changes))
    else
      require("settle.cli.formats." .. args.format)(report, console)
    end
    return options.conclude(report, console, report.ok)
  end,
}

-- Internal. The flags that verbs share, and the way from them and `.settlerc` to the library's options.

local config = require "settle.engine.config"
local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

local options = {}

---@param command table
---@param formats string[]? the first is the default
function options.add_output(command, formats)
  formats = formats or { "text", "json" }
  command:option("--format", "The form of the output.", formats[1]):choices(formats)
  command
    :option("--color", "Colour; `auto` is on a terminal, without NO_COLOR.", "auto")
    :choices({ "auto", "always", "never" })
end

---@param command table
local function add_rule_flags(command)
  command:option("--set", "Change one setting, after all rule sets."):argname("NAME=VALUE"):count("*")
  command:option("--language", "typescript, minizinc, or the Lua file of a front end."):argname("NAME")
  command:option("--config", "The project file, in place of the nearest .settlerc."):argname("FILE")
  command:flag("--no-config", "Read no project file.")
end

---Adds the flags of a verb that reads no file of the user's.
---@param command table
function options.add_layers(command)
  command:option("--stdlib", "This verb needs no library but the prelude."):choices({ "builtin" })
  add_rule_flags(command)
end

---Adds every shared flag.
---@param command table
---@param formats string[]?
function options.add(command, formats)
  command:option("--rules", "Rule sets and scripts, layered from left to right."):argname("A,B"):count("*")
  command:option("--stdlib", "TypeScript's lib or MiniZinc's std folder, or `builtin`."):argname("DIR")
  command:option("--lib", "TypeScript libraries, such as es2022,dom."):argname("A,B"):count("*")
  command:option("--include -I", "Another folder to search for included files."):argname("DIR"):count("*")
  add_rule_flags(command)
  options.add_output(command, formats)
end

---@param assignments string[]
---@return table<string, any>
local function settings_of(assignments)
  local settings = {}
  for _, assignment in ipairs(assignments) do
    local name, value = assignment:match("^(.-)=(.*)$")
    if not name then
      errors.usage("--set takes NAME=VALUE, not '%s'", assignment)
    elseif value == "true" or value == "false" then
      settings[name] = value == "true"
    else
      settings[name] = tonumber(value) or value
    end
  end
  return settings
end

---With `--rules`, none of the project's own scripts run, so what the project says of them must not be an error.
---@param resolved settle.Options
local function unbind_project(resolved)
  resolved.unbound = tables.merge(resolved.settings, resolved.severity)
  for _, override in ipairs(resolved.overrides or {}) do
    resolved.unbound, override.rules = tables.merge(resolved.unbound, override.settings, override.severity), nil
  end
end

---The library's options for a command line. A flag wins over the project file.
---
---The project file is looked for from the working directory, never from a checked file, which may not be trusted.
---@param args table
---@param console settle.Console
---@param is_check boolean? the project file's baseline and its like are only for `settle check`
---@return settle.Options
function options.resolve(args, console, is_check)
  local path = args.config or not args.no_config and config.find()
  local project = path and config.read(path) or {}
  if not is_check then
    project.baseline, project.max_warnings, project.lints_only = nil, nil, nil
  end
  local resolved = tables.merge(project, {
    language = args.language,
    stdlib = args.stdlib,
    lib = args.lib and args.lib[1] and table.concat(args.lib, ","),
    progress = function(done, total, label)
      console:progress(done, total, label)
    end,
  })
  if args.stdlib and args.stdlib ~= "builtin" and require("lfs").attributes(args.stdlib, "mode") ~= "directory" then
    errors.usage("--stdlib takes a folder or `builtin`, and %s is not a folder", args.stdlib)
  end
  if args.rules and args.rules[1] then
    resolved.rules, resolved.skip_foreign_rules = table.concat(args.rules, ","), nil
    unbind_project(resolved)
  end
  if args.include and args.include[1] then
    resolved.include = tables.append(args.include, resolved.include)
  end
  for _, folder in ipairs(resolved.include or {}) do
    if require("lfs").attributes(folder, "mode") ~= "directory" then
      console:warn(("%s is not a folder, so no included file will be found there"):format(folder))
    end
  end
  if args.set and args.set[1] then
    for name, value in pairs(settings_of(args.set)) do
      resolved.settings = tables.merge(resolved.settings, { [name] = value })
      if resolved.unbound then
        resolved.unbound[name] = nil
      end
    end
    resolved.origin = path and path .. " or --set" or "--set"
  end
  return resolved
end

---The paths of a command line, with standard input read into `resolved.files` in place of `-`.
---@param names string[]
---@param resolved settle.Options
---@param console settle.Console
---@return string[]
function options.paths(names, resolved, console)
  return tables.map(names, function(name)
    if name ~= "-" then
      return name
    elseif not resolved.language then
      errors.usage("to read standard input, give --language")
    end
    resolved.files = resolved.files or { ["<stdin>"] = console:read_input() }
    return "<stdin>"
  end)
end

---Writes what a report has to say beside its results.
---@param report {notices: string[]?, unreadable: string[]?, failures: string[]?}
---@param console settle.Console
---@param ok boolean
---@return integer exit_code
function options.conclude(report, console, ok)
  local failures = tables.concat(report.unreadable, report.failures)
  for _, message in ipairs(tables.concat(report.notices, failures)) do
    console:warn(message)
  end
  return failures[1] and 2 or ok and 0 or 1
end

return options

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

---Adds the flags that say how files are checked.
---@param command table
function options.add_inputs(command)
  command:option("--rules", "Rule sets and scripts, layered from left to right."):argname("A,B"):count("*")
  command:option("--stdlib", "TypeScript's lib or MiniZinc's std folder, or `builtin`."):argname("DIR")
  command:option("--lib", "TypeScript libraries, such as es2022,dom."):argname("A,B"):count("*")
  command:option("--include -I", "Another folder to search for included files."):argname("DIR"):count("*")
  add_rule_flags(command)
end

---Adds every shared flag.
---@param command table
---@param formats string[]?
function options.add(command, formats)
  options.add_inputs(command)
  options.add_output(command, formats)
end

---Makes the paths of those flags absolute, for a verb that goes on to change its folder.
---@param args table
function options.anchor(args)
  local absolute, load_script = require("settle.helpers.paths").absolute, require "settle.engine.scripts.load"
  args.rules = tables.map(tables.list(table.concat(args.rules, ",")), function(reference)
    return load_script.located(absolute("."), reference)
  end)
  args.include, args.config = tables.map(args.include, absolute), args.config and absolute(args.config)
  args.stdlib = args.stdlib and args.stdlib ~= "builtin" and absolute(args.stdlib) or args.stdlib
  args.language = args.language and args.language:find("%.lua$") and absolute(args.language) or args.language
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

---When the project's own scripts do not run, what the project says of them must not be an error.
---@param resolved settle.Options
local function unbind_project(resolved)
  resolved.unbound = tables.merge(resolved.settings, resolved.severity)
  for _, override in ipairs(resolved.overrides or {}) do
    resolved.unbound = tables.merge(resolved.unbound, override.settings, override.severity)
  end
end

---Takes out of a project file's options all scripts but those that ship with Settle.
---@param project settle.Options
---@return boolean had_others
function options.drop_scripts(project)
  local is_shipped, had_others = {}, false
  for _, name in ipairs(require("settle.engine.scripts.load").names()) do
    is_shipped[name] = true
  end
  for _, layer in ipairs(tables.concat({ project }, project.overrides)) do
    local kept = {}
    for _, reference in ipairs(layer.rules or {}) do
      kept[#kept + 1], had_others = is_shipped[reference] and reference or nil, had_others or not is_shipped[reference]
    end
    layer.rules = kept[1] and kept
  end
  return had_others
end

---The path of the project's own script whose file has this name.
---@param name string
---@param project settle.Options
---@return string?
local function own_script(name, project)
  for _, layer in ipairs(tables.concat({ project }, project.overrides)) do
    for _, path in ipairs(require("settle.engine.scripts.layers").references(layer.rules)) do
      if ("/" .. path):match("/([^/]*)%.lua$") == name then
        return path
      end
    end
  end
end

---Rule sets from the command line, with a path in place of the name of each of the project's own scripts. A name that
---ships with Settle, or is a folder, keeps its meaning.
---@param given string|string[] names and paths with commas between
---@param project settle.Options
---@return string
local function with_own_scripts(given, project)
  local load_script = require "settle.engine.scripts.load"
  local text = type(given) == "string" and given or table.concat(given --[[@as string[] ]], ",")
  if not (project.rules or project.overrides) then
    return text
  end
  local is_shipped = {}
  for _, name in ipairs(load_script.names()) do
    is_shipped[name] = true
  end
  return (
    text:gsub("[^,%s][^,]*", function(name)
      return not is_shipped[name]
        and not load_script.is_path(load_script.located(".", name))
        and own_script(name, project)
    end)
  )
end

---The library's options for a command line. A flag wins over the project file.
---
---The project file is looked for from the working directory, never from a checked file, which may not be trusted.
---@param args table
---@param console settle.Console
---@param is_check boolean? the project file's baseline and its like are only for `settle check`
---@param is_wary boolean? the project file's own scripts are left out
---@return settle.Options
---@return string? against the rule sets of `--against`
function options.resolve(args, console, is_check, is_wary)
  local path = args.config or not args.no_config and config.find()
  local project = path and config.read(path) or {}
  if is_wary and options.drop_scripts(project) then
    unbind_project(project)
  end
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
    resolved.rules, resolved.skip_foreign_rules = with_own_scripts(args.rules, project), nil
    unbind_project(resolved)
    for _, override in ipairs(resolved.overrides or {}) do
      override.rules = nil
    end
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
  return resolved, args.against and with_own_scripts(args.against, project)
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

-- Settle as a library: all that the command does, with no command line and no global state. docs/api.md is its manual.
--
-- Faults in the checked input come back as data. A wrong call or a broken script raises a `settle.Error`.

local errors = require "settle.helpers.errors"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

---@class settle.Options
---@field language string|settle.FrontEnd|nil
---@field rules string|table|nil names and paths with commas between, one script, or a list of either
---@field settings table<string, any>? a last layer of settings
---@field severity table<string, string>? a last layer of severities
---@field overrides settle.Override[]? lints, their options and severities for the files that some globs match
---@field lints_only boolean? report what scripts report, and not the checker's type errors
---@field baseline string? a file of accepted findings, which a check leaves out
---@field update_baseline boolean? accept all that is found, and write the baseline
---@field max_warnings integer? with more warnings than this, a report is not `ok`
---@field dry_run boolean? `settle.fix` writes nothing
---@field one_model boolean? several MiniZinc model files are parts of one model
---@field shard string? "I/N": report only the I-th of N parts of the files
---@field eager boolean? internal: parse all files whole and at once, which changes no answer
---@field hire settle.Hire? internal: how the command starts its workers
---@field list_unresolved boolean? the notice on imports that dependencies cannot resolve lists them
---@field unbound table<string, any>? Internal. Settings and codes that may be for scripts outside this run.
---@field stdlib string? a folder, or "builtin"
---@field lib string|string[]|nil
---@field project string? a tsconfig.json of any name, or its folder
---@field compiler_options table<string, any>? by tsc's names; they win over those of a tsconfig.json
---@field include string[]? more folders to search
---@field ignore string[]? globs that folders are read without
---@field files table<string, string>? texts by path, which hide the disk
---@field check_files boolean? a string is checked together with the sources among `files`
---@field path string? the name of a string that is checked
---@field declarations string? source text whose names the types given to `relate` may use
---@field types boolean? also list the type of every variable
---@field separately boolean? each file is a program of its own
---@field skip_foreign_rules boolean? leave out the scripts of other languages, in place of refusing them
---@field origin string? where `settings` and `severity` were written, for messages
---@field progress fun(done: integer, total: integer, label: string)?
---@field tracer settle.Tracer?
---@field watch_rule (fun(script: settle.Script, rule: function): function)? internal: wraps each function of a script

local OPTIONS = {
  language = "string or table",
  rules = "string or table",
  settings = "table",
  severity = "table",
  overrides = "list",
  lints_only = "boolean",
  baseline = "string",
  update_baseline = "boolean",
  max_warnings = "number",
  dry_run = "boolean",
  one_model = "boolean",
  unbound = "table",
  shard = "string",
  hire = "function",
  eager = "boolean",
  list_unresolved = "boolean",
  stdlib = "string",
  lib = "string or list of strings",
  project = "string",
  compiler_options = "table",
  include = "list of strings",
  ignore = "list of strings",
  files = "table of strings by name",
  check_files = "boolean",
  path = "string",
  declarations = "string",
  types = "boolean",
  separately = "boolean",
  strict = "boolean",
  skip_foreign_rules = "boolean",
  origin = "string",
  progress = "function",
  tracer = "table",
  watch_rule = "function",
}

local settle = { version = "0.1.0" }

---@param first any the first argument of a call
local function expect_dot(first)
  if first == settle then
    errors.usage("call the functions of the library with a dot, not a colon")
  end
end

---@param options any
---@return settle.Options
local function checked(options)
  expect_dot(options)
  local fault = options ~= nil and shapes.fault(options, OPTIONS, "option")
  return fault and errors.usage("%s", fault) or options or {}
end

---@param value any
---@param what string
---@return string
local function expect_string(value, what)
  expect_dot(value)
  return type(value) == "string" and value or errors.usage("%s must be a string, not %s", what, type(value))
end

---@param paths any
---@return string[]
local function path_list(paths)
  expect_dot(paths)
  paths = type(paths) == "string" and { paths } or paths
  return shapes.is_list(paths, "string") and paths
    or errors.usage("the first argument must be a path or a list of paths")
end

---Opens a program, for work with live types. Close it when done.
---@param options settle.Options?
---@return settle.Program
function settle.open(options)
  return require("settle.engine.program").new(checked(options))
end

---Runs a check, and holds its report against the baseline and the limit on warnings, if there are any.
---@param check fun(names: string[], options: settle.Options): settle.Report
---@param names string[]
---@param options settle.Options
---@return settle.Report
local function judged(check, names, options)
  if options.baseline or options.update_baseline or options.max_warnings then
    return require("settle.engine.verdict").of(names, options, check)
  end
  return check(names, options)
end

---Checks files and folders.
---@param paths string|string[]
---@param options settle.Options?
---@return settle.Report
function settle.check_files(paths, options)
  return judged(require("settle.engine.run").check, path_list(paths), checked(options))
end

---Checks files and folders, applies the fixes that scripts offer, and reports what is left.
---@param paths string|string[]
---@param options settle.Options?
---@return settle.FixReport
function settle.fix(paths, options)
  return judged(require("settle.engine.fixes").run, path_list(paths), checked(options)) --[[@as settle.FixReport]]
end

---Checks source text.
---@param text string
---@param options settle.Options?
---@return settle.Report
function settle.check_string(text, options)
  text, options = expect_string(text, "the text to check"), checked(options)
  local front_end = require("settle.engine.scripts.layers").front_end(options)
  local path = options.path or require("settle.engine.languages").path_for(front_end, "input")
  local files = tables.merge(options.files, { [path] = text })
  options = tables.merge(options, { language = front_end, files = files })
  local paths = require("settle.engine.inputs").around(path, front_end, options)
  return judged(require("settle.engine.run").check, paths, options)
end

---Asks every relation of two types, given as text.
---@param source string
---@param target string
---@param options settle.Options?
---@return settle.Relations
function settle.relate(source, target, options)
  return require("settle.tools.relate").types(
    expect_string(source, "a type"),
    expect_string(target, "a type"),
    checked(options)
  )
end

---Checks files under two rule sets, and gives the diagnostics and types that differ.
---@param paths string|string[]
---@param rules string|table|nil
---@param against string|table|nil
---@param options settle.Options?
---@return settle.Comparison
function settle.diff(paths, rules, against, options)
  return require("settle.tools.diff").files(path_list(paths), rules, against, checked(options))
end

---Runs annotated files.
---@param paths string|string[]
---@param options settle.Options?
---@return settle.TestReport
function settle.test(paths, options)
  return require("settle.tools.testing.files").run(path_list(paths), checked(options))
end

---The rule sets that ship with Settle.
---@return {name: string, description: string, language: string?, base: boolean, extends: string[]}[]
function settle.rule_sets()
  return require("settle.engine.scripts.catalogue").list()
end

---What the layered `options.rules` amount to: their layers, effective settings, hooks and codes.
---@param options settle.Options?
---@return table
function settle.describe_rules(options)
  return require("settle.engine.scripts.catalogue").describe(checked(options))
end

return settle

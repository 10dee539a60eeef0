-- The `settle` command. It loads only the verb that was asked for, and turns every ending into an exit code.
--
-- A verb is a module here that returns `{summary, example, configure(command), run(args, console)}`. With
-- `takes_any_words`, its arguments are not parsed, and come as `args.words`.

local Console = require "settle.cli.console"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

local cli = {}

cli.VERBS = {
  "check",
  "types",
  "relate",
  "diff",
  "trace",
  "test",
  "falsify",
  "lsp",
  "rules",
  "init",
  "busted",
  "env",
  "completion",
}

local INTERPRETER = jit and jit.version or _VERSION
local WRONG_CALL, INTERRUPTED, PIPE_CLOSED = 2, 130, 141

local HELP = {}

---For each verb, where a word too many most likely belongs.
local SURPLUS = {
  relate = "put each type in quotes, and a file of declarations after --file",
  trace = "it takes one file, and a line after --line",
  falsify = "the rule sets go after --rules",
  rules = "put commas between rule sets, and no spaces",
}

---@param name string
---@return table verb
local function load_verb(name)
  return (require("settle.cli." .. (name == "init" and "setup" or name))) -- init.lua is this file
end

---Makes `--help` come back to us, since argparse would end the process.
---@param parser table
---@return table parser
local function with_help(parser)
  return parser:help_max_width(100):usage_max_width(100):add_help({
    action = function()
      error(HELP, 0)
    end,
  })
end

---@param command table an argparse parser or command
---@param verb table
---@return table command
local function configure(command, verb)
  with_help(command):description(verb.summary):epilog("Example:\n   " .. verb.example:gsub("\n", "\n   "))
  verb.configure(command)
  return command
end

---The parser of the whole command, for its help and for shell completion. It loads every verb.
---@return table
function cli.parser()
  local parser = with_help(require("argparse")("settle")):require_command(false)
  parser:description("A type checker for TypeScript and MiniZinc whose typing rules are Lua scripts.")
  parser:epilog("Example:\n   settle check --rules tsc src\n\n`settle VERB --help` describes each verb.")
  parser:flag("--version", "Print the version and exit.")
  if paths.EMBEDDED then
    parser:flag("--licenses", "Print the licence notices of Settle and of the libraries within it, and exit.")
  end
  for _, name in ipairs(cli.VERBS) do
    configure(parser:command(name), load_verb(name))
  end
  return parser
end

---@param name string
---@param words string[]
---@param console settle.Console
---@return integer
local function run_verb(name, words, console)
  local verb = load_verb(name)
  if verb.takes_any_words and words[1] ~= "--help" then
    return verb.run({ words = words }, console)
  end
  local parser = configure(require("argparse")("settle " .. name), verb)
  function parser.error(_, message)
    message = message == "too many arguments" and SURPLUS[name] and message .. "; " .. SURPLUS[name] or message
    errors.usage("%s (see settle %s --help)", message:gsub("\nDid", "; did"), name)
  end
  local parsed, args = pcall(parser.parse, parser, words)
  if args == HELP then
    console:write(parser:get_help(), "\n")
    return 0
  elseif not parsed then
    error(args, 0)
  end
  console:use_color(args.color)
  return verb.run(args, console)
end

---@param arg string[]
---@param console settle.Console
---@return integer
local function dispatch(arg, console)
  local name, words = arg[1], {}
  for index = 2, #arg do
    -- No option starts with a digit, so `-1` is a value: the space keeps argparse from reading it as an option.
    words[index - 1] = arg[index]:find("^%-%d") and " " .. arg[index] or arg[index]
  end
  if name == "help" and words[1] then
    name, words = words[1], { "--help" }
  end
  for _, verb in ipairs(cli.VERBS) do
    if verb == name then
      return run_verb(name, words, console)
    end
  end
  if name == "--version" then
    console:write(("settle %s (%s)\n"):format(require("settle").version, INTERPRETER))
  elseif name == "--licenses" and paths.EMBEDDED then
    console:write(assert(require("settle.helpers.embedded").read(paths.EMBEDDED .. "LICENSES")))
  elseif name == "--help" or name == "-h" or name == "help" then
    console:write(cli.parser():get_help(), "\n")
  elseif not name or name:find("^%-") then
    errors.usage("the first word must be a verb: %s (see settle --help)", table.concat(cli.VERBS, ", "))
  elseif require("lfs").attributes(name, "mode") then
    errors.usage("the first word must be a verb, as in: settle check %s", name)
  else
    errors.usage("%s", require("settle.helpers.spelling").unknown("verb", name, cli.VERBS))
  end
  return 0
end

---@param failure any
---@param console settle.Console
---@return integer
local function exit_code(failure, console)
  if errors.is_interrupt(failure) then
    console:clear_progress()
    return INTERRUPTED
  elseif failure == Console.CLOSED then
    return PIPE_CLOSED
  elseif errors.is_error(failure) then
    console:warn(failure.message, failure.traceback)
    return failure.code == "limit" and 1 or WRONG_CALL
  elseif os.getenv("SETTLE_DEBUG") then
    error(failure, 0)
  end
  local headline = tostring(failure):match("^[^\n]*")
  local module = headline:match("module '(.-)' not found")
  local missing = module == "settle.core" and ("the C core is not built for %s"):format(INTERPRETER)
    or module and ("the Lua module %s is not installed"):format(module)
  console:warn(
    missing and missing .. "; `make demo` installs and builds what Settle needs"
      or ("internal error: %s (SETTLE_DEBUG=1 shows where)"):format(headline)
  )
  return WRONG_CALL
end

---Runs the command.
---@param arg string[]
---@param streams {stdin: file*?, stdout: file*?, stderr: file*?}? in place of the process's own
---@return integer exit_code
function cli.main(arg, streams)
  local console = Console.new(streams)
  local finished, result = errors.protect(function()
    local code = dispatch(arg, console)
    console:finish()
    return code
  end)
  return finished and result or exit_code(result, console)
end

return cli

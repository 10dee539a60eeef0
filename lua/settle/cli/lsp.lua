-- Internal. `settle lsp`: the language server, on the standard streams.

local errors = require "settle.helpers.errors"
local options = require "settle.cli.options"

local DISTRUST = "Settle: %s names scripts of its own. They can run any code, so only the rules that ship with "
  .. "Settle are used. If you trust the folder, start the server with --trust, or with the initialization option "
  .. '{"trust": true}.'

---@param args table
---@param console settle.Console
---@param names string[] what to check, as `settle check` would
---@param is_trusted boolean
---@return settle.Service
local function service(args, console, names, is_trusted)
  return {
    open = function(texts)
      local resolved = options.resolve(args, console, true, not is_trusted)
      resolved.progress, resolved.max_warnings, resolved.skip_foreign_rules = nil, nil, true
      return require("settle.engine.workspace").new(names, resolved, texts)
    end,
    answer = function(workspace, request)
      return require("settle.tools.lsp.answers")[request.kind](workspace, request)
    end,
  }
end

---@param args table
---@return string? path The project file, if it names scripts that would run.
local function distrusted(args)
  local config = require "settle.engine.config"
  local path = not args.rules[1] and (args.config or not args.no_config and config.find())
  local is_read, project = pcall(config.read, path)
  return path and is_read and options.drop_scripts(project) and path or nil
end

---@param uv table
---@param take fun(bytes: string)
---@param finish fun()
local function read_input(uv, take, finish)
  if uv.guess_handle(0) == "file" then
    take(io.stdin:read("*a") or "")
    return finish()
  end
  local input = uv.new_pipe()
  input:open(0)
  input:read_start(function(_, bytes)
    return (bytes and take or finish)(bytes)
  end)
end

---@param args table
---@param console settle.Console
---@param seconds number
local function serve(args, console, seconds)
  local uv, channel = require "luv", require "settle.cli.live.channel"
  local framing, environment = require "settle.tools.lsp.framing", {}
  local server, checker, watcher = require("settle.tools.lsp.server").new(environment), nil, nil
  local is_trusted, has_warned = args.trust, false
  local function warn_of_scripts()
    local path = not (is_trusted or has_warned) and distrusted(args)
    has_warned = has_warned or type(path) == "string"
    if path then
      server:notify("window/showMessage", { type = 2, message = DISTRUST:format(path) })
    end
  end
  function environment.exit(code)
    if checker then
      checker:stop()
    end
    os.exit(code, false)
  end
  function environment.send(message)
    return channel.write(1, framing.encode(message)) or environment.exit(1)
  end
  function environment.look()
    assert(watcher):look()
  end
  function environment.open(root, given)
    if root and not uv.chdir(root) then
      errors.usage("cannot open the folder %s", root)
    end
    local names = { root and "." or nil }
    is_trusted = is_trusted or given.trust == true
    checker = require("settle.cli.live.supervisor").new(service(args, console, names, is_trusted), seconds)
    watcher = require("settle.cli.live.watcher").start(names, function(changed, is_structural)
      server.documents:invalidate()
      checker:touch(changed, is_structural)
      warn_of_scripts()
      server:settle()
    end)
    function checker.on_read(paths)
      watcher:add(paths)
    end
    warn_of_scripts()
    return root or uv.cwd(), checker
  end
  local take = framing.reader(function(message)
    server:take(message)
  end)
  read_input(uv, function(bytes)
    take(bytes)
    server:settle()
  end, function()
    environment.exit(server.is_shut_down and 0 or 1)
  end)
  uv.run()
end

return {
  summary = "Serve an editor: diagnostics, hover, definitions and fixes, by the Language Server Protocol.",
  example = "settle lsp --trust",
  configure = function(command)
    command:flag("--trust", "Run the scripts that the opened folder's .settlerc names.")
    command:option("--timeout", "Stop a check after this many seconds.", "60"):argname("SECONDS")
    command:flag("--stdio", "Use the standard streams, as it always does.")
    options.add_inputs(command)
  end,
  run = function(args, console)
    local seconds = tonumber(args.timeout)
    if not (seconds and seconds > 0) then
      errors.usage("--timeout takes a number of seconds above 0, not '%s'", args.timeout)
    end
    options.anchor(args)
    require("settle.cli.process").stay("settle lsp")
    serve(args, console, seconds --[[@as number]])
    return 0
  end,
}

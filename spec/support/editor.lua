-- A small LSP client that runs `settle lsp` in a workspace, as a process of its own. SETTLE_UNDER_TEST names another
-- command than the checkout's.

local json = require "dkjson"
local shell = require "spec.support.shell"
local uv = require "luv"

local Editor = {}
Editor.__index = Editor

local PATIENCE_MS = 60000

--- Runs the event loop until `ready()` gives something.
local function await(ready, what)
  local timer, is_late = uv.new_timer(), false
  uv.update_time()
  timer:start(PATIENCE_MS, 0, function()
    is_late = true
  end)
  local value = ready()
  while value == nil and not is_late do
    uv.run("once")
    value = ready()
  end
  timer:close()
  return value == nil and error("waited in vain for " .. what, 0) or value
end

--- Starts `settle` with some words. What it prints gathers in `output` and `errors`.
function Editor.spawn(space, words)
  local self = setmetatable({ space = space, output = "", errors = "", inbox = {}, id = 0, versions = {} }, Editor)
  self.pipes = { uv.new_pipe(), uv.new_pipe(), uv.new_pipe() }
  local line = ("unset LD_PRELOAD; SETTLE_LUA=%s exec %s %s"):format(
    shell.quote(shell.interpreter()),
    shell.quote(os.getenv("SETTLE_UNDER_TEST") or space.HOME .. "/bin/settle"),
    words
  )
  self.process, self.pid = uv.spawn(
    "sh",
    { args = { "-c", line }, cwd = space.root, stdio = self.pipes },
    function(code)
      self.code = code
    end
  )
  for field, pipe in pairs({ output = self.pipes[2], errors = self.pipes[3] }) do
    pipe:read_start(function(_, bytes)
      self[field] = self[field] .. (bytes or "")
    end)
  end
  return self
end

function Editor.start(space, flags, options)
  local self = Editor.spawn(space, "lsp --stdlib builtin " .. (flags or ""))
  local params = { rootUri = self:uri(""):sub(1, -2), initializationOptions = options }
  self.capabilities = self:request("initialize", params).result.capabilities
  self:notify("initialized", {})
  return self
end

function Editor:stop()
  if not self.code then
    self.process:kill("sigkill")
  end
  self:exit_code()
  for _, handle in ipairs({ self.process, self.pipes[1], self.pipes[2], self.pipes[3] }) do
    handle:close()
  end
  uv.run("nowait")
end

function Editor:exit_code()
  return await(function()
    return self.code
  end, "the end of the process")
end

--- Takes the output up to the end of a text.
function Editor:read_until(text)
  local last = await(function()
    return select(2, self.output:find(text, 1, true))
  end, text)
  local taken = self.output:sub(1, last)
  self.output = self.output:sub(last + 1)
  return taken
end

function Editor:uri(name)
  return "file://"
    .. self.space:path(name):gsub("[^%w/._-]", function(byte)
      return ("%%%02X"):format(byte:byte())
    end)
end

function Editor:write(bytes)
  self.pipes[1]:write(bytes)
end

function Editor:send(message)
  message.jsonrpc = "2.0"
  local text = json.encode(message)
  self:write(("Content-Length: %d\r\n\r\n%s"):format(#text, text))
end

function Editor:notify(method, params)
  self:send({ method = method, params = params })
end

--- Takes the first message that passes a test.
function Editor:receive(test, what)
  return await(function()
    local length, from = self.output:match("^Content%-Length: (%d+)\r\n\r\n()")
    while length and #self.output >= from + length - 1 do
      table.insert(self.inbox, (json.decode(self.output:sub(from, from + length - 1), 1, nil, nil, nil)))
      self.output = self.output:sub(from + length)
      length, from = self.output:match("^Content%-Length: (%d+)\r\n\r\n()")
    end
    for index, message in ipairs(self.inbox) do
      if test(message) then
        return table.remove(self.inbox, index)
      end
    end
  end, what or "a message")
end

function Editor:request(method, params)
  self.id = self.id + 1
  self:send({ id = self.id, method = method, params = params })
  return self:receive(function(message)
    return message.id == self.id
  end, "the answer to " .. method)
end

function Editor:at(method, name, line, character)
  local params = { textDocument = { uri = self:uri(name) }, position = { line = line, character = character } }
  return self:request("textDocument/" .. method, params).result
end

function Editor:open(name, text)
  self.versions[name] = 1
  local item = { uri = self:uri(name), version = 1, text = text or self.space:read(name), languageId = "typescript" }
  self:notify("textDocument/didOpen", { textDocument = item })
end

function Editor:close(name)
  self.versions[name] = nil
  self:notify("textDocument/didClose", { textDocument = { uri = self:uri(name) } })
end

function Editor:change(name, text, range)
  self.versions[name] = self.versions[name] + 1
  local item = { uri = self:uri(name), version = self.versions[name] }
  self:notify("textDocument/didChange", { textDocument = item, contentChanges = { { text = text, range = range } } })
end

function Editor:save(name, text)
  self.space:write(name, text)
  self:notify("textDocument/didSave", { textDocument = { uri = self:uri(name) } })
end

--- The next diagnostics for the present version of a file.
function Editor:diagnostics(name)
  return self:receive(function(message)
    local params = message.method == "textDocument/publishDiagnostics" and message.params
    return params and params.uri == self:uri(name) and params.version == self.versions[name]
  end, "the diagnostics of " .. name).params.diagnostics
end

--- The last diagnostics of each file, once all work so far is done: a question waits its turn behind it.
function Editor:settled(name)
  self:request("settle/nothing")
  self:at("hover", name, 0, 0)
  self.shown = self.shown or {}
  for _, message in ipairs(self.inbox) do
    if message.method == "textDocument/publishDiagnostics" then
      self.shown[message.params.uri] = message.params.diagnostics
    end
  end
  self.inbox = {}
  return self.shown[self:uri(name)]
end

--- A workspace and a server in it, both gone when the present test ends. Pass the test's `finally`.
function Editor.temporary(finally, files, flags, options)
  local space, editor = require("spec.support.workspace").new(files), nil
  finally(function()
    editor:stop()
    space:remove()
  end)
  editor = flags and flags:find("--watch", 1, true) and Editor.spawn(space, flags)
    or Editor.start(space, flags, options)
  return editor, space
end

return Editor

-- Internal. The methods of the language server. It does no checking, and no input or output of its own.

local Documents = require "settle.tools.lsp.documents"
local actions = require "settle.tools.lsp.actions"
local errors = require "settle.helpers.errors"
local json = require "dkjson"
local places = require "settle.tools.lsp.places"

---What the server needs of the process that it runs in.
---@class settle.lsp.Environment
---@field send fun(message: table)
---@field open fun(root: string?, options: table): string, settle.Supervisor gives the root, and what checks it
---@field look fun() asks for a look at the disk
---@field exit fun(code: integer)

---@class settle.lsp.Server
---@field documents settle.lsp.Documents? from `initialize` on
---@field checker settle.Supervisor
---@field environment settle.lsp.Environment
---@field waiting table<string|number, settle.Errand> by the id of the request
---@field is_shut_down boolean?
local Server = {}
Server.__index = Server

local PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
local NOT_INITIALIZED, CANCELLED, FAILED = -32002, -32800, -32803

local CAPABILITIES = {
  positionEncoding = "utf-16",
  textDocumentSync = { openClose = true, change = 2, save = true },
  hoverProvider = true,
  definitionProvider = true,
  codeActionProvider = { codeActionKinds = { "quickfix", actions.FIX_ALL } },
}

---@param environment settle.lsp.Environment
---@return settle.lsp.Server
function Server.new(environment)
  return setmetatable({ environment = environment, waiting = {} }, Server)
end

---@param id string|number
---@param result any
function Server:reply(id, result)
  self.waiting[id] = nil
  self.environment.send({ id = id, result = result == nil and json.null or result })
end

---@param id string|number|nil
---@param code integer
---@param message string
function Server:refuse(id, code, message)
  self.waiting[id or false] = nil
  self.environment.send({ id = id or json.null, error = { code = code, message = message } })
end

---@param method string
---@param params table
function Server:notify(method, params)
  self.environment.send({ method = method, params = params })
end

---@param value any
---@return settle.lsp.Position
local function position(value)
  local line, character = math.floor(value.line), math.floor(value.character)
  return line >= 0 and character >= 0 and { line = line, character = character } or error("a negative position")
end

---@param kind "hover"|"definition"
---@return fun(server: settle.lsp.Server, params: table, id: string|number)
local function question(kind)
  return function(server, params, id)
    local document, at = server.documents:find(params.textDocument.uri), position(params.position)
    if not document then
      return server:reply(id, nil)
    end
    server.waiting[id] = server.checker:ask(
      { kind = kind, targets = { document.path }, position = at },
      function(answer)
        for _, location in ipairs(answer and answer.result or {}) do
          server.documents:locate(location)
        end
        server:reply(id, answer and answer.result)
      end
    )
  end
end

---@type table<string, fun(server: settle.lsp.Server, params: table, id: string|number)>
local REQUESTS = { ["textDocument/hover"] = question("hover"), ["textDocument/definition"] = question("definition") }

REQUESTS.initialize = function(server, params, id)
  if server.documents then
    return server:refuse(id, INVALID_REQUEST, "the server has been initialized already")
  end
  local folder = type(params.workspaceFolders) == "table" and params.workspaceFolders[1] or {}
  local uri, options = params.rootUri or folder.uri, params.initializationOptions
  local root, checker =
    server.environment.open(uri and places.path_of(uri) or params.rootPath, type(options) == "table" and options or {})
  server.checker, server.documents =
    checker, Documents.new(root, checker, function(method, sent)
      server:notify(method, sent)
    end)
  server:reply(
    id,
    { capabilities = CAPABILITIES, serverInfo = { name = "settle", version = require("settle").version } }
  )
end

REQUESTS.shutdown = function(server, _, id)
  server.is_shut_down = true
  server.documents:invalidate()
  for waiting, errand in pairs(server.waiting) do
    server.checker:cancel(errand)
    server:refuse(waiting, CANCELLED, "the server is shutting down")
  end
  server:reply(id, nil)
end

REQUESTS["textDocument/codeAction"] = function(server, params, id)
  local document, only = server.documents:find(params.textDocument.uri), (params.context or {}).only
  local range = { start = position(params.range.start), ["end"] = position(params.range["end"]) }
  for _, kind in ipairs(only or {}) do
    assert(type(kind) == "string", "a kind is a string")
  end
  if not document then
    return server:reply(id, {})
  end
  server.waiting[id] = server.documents:with_findings(document, function(findings)
    server:reply(id, actions.list(document, findings, range, only))
  end)
end

---@param server settle.lsp.Server
local function look(server)
  server.environment.look()
end

---@type table<string, fun(server: settle.lsp.Server, params: table)>
local NOTIFICATIONS = {
  initialized = look,
  ["textDocument/didSave"] = look,
  ["workspace/didChangeWatchedFiles"] = look,
  ["workspace/didCreateFiles"] = look,
  ["workspace/didDeleteFiles"] = look,
  ["workspace/didRenameFiles"] = look,
  ["textDocument/didOpen"] = function(server, params)
    assert(type(params.textDocument.text) == "string", "a document needs its text")
    look(server)
    server.documents:add(params.textDocument)
  end,
  ["textDocument/didChange"] = function(server, params)
    server.documents:change(params.textDocument, params.contentChanges)
  end,
  ["textDocument/didClose"] = function(server, params)
    server.documents:remove(params.textDocument.uri)
    look(server)
  end,
  ["$/cancelRequest"] = function(server, params)
    if server.waiting[params.id] then
      server.checker:cancel(server.waiting[params.id])
      server:refuse(params.id, CANCELLED, "the request was cancelled")
    end
  end,
}

---@private
---@param method string
---@param params table
---@param id string|number
function Server:take_request(method, params, id)
  if self.is_shut_down then
    return self:refuse(id, INVALID_REQUEST, "the server has been shut down")
  elseif not self.documents and method ~= "initialize" then
    return self:refuse(id, NOT_INITIALIZED, "the first request must be initialize")
  elseif not REQUESTS[method] then
    return self:refuse(id, NO_METHOD, "Settle has no method " .. method)
  end
  local finished, failure = pcall(REQUESTS[method], self, params, id)
  if errors.is_error(failure) then
    self:refuse(id, FAILED, failure.message)
  elseif not finished then
    self:refuse(id, INVALID_PARAMS, ("the parameters of %s are malformed"):format(method))
  end
end

---@param message table? nil for one that could not be read
function Server:take(message)
  local id, method = message and message.id, message and message.method
  id = (type(id) == "string" or type(id) == "number") and id or nil
  if not message then
    return self:refuse(nil, PARSE_ERROR, "the message is not a JSON object")
  elseif type(method) ~= "string" then
    local is_response = id ~= nil and method == nil and (message.result ~= nil or message.error ~= nil)
    return is_response or self:refuse(id, INVALID_REQUEST, "the message has no method")
  end
  local params = type(message.params) == "table" and message.params or {}
  if method == "exit" then
    self.environment.exit(self.is_shut_down and 0 or 1)
  elseif id then
    self:take_request(method, params, id)
  elseif self.documents and not self.is_shut_down and NOTIFICATIONS[method] then
    if not pcall(NOTIFICATIONS[method], self, params) then
      self:notify("window/logMessage", { type = 1, message = ("Settle: ignored a malformed %s"):format(method) })
    end
  end
end

---Starts the checks that the messages so far call for. A burst of edits is thus checked once.
function Server:settle()
  if self.documents and not self.is_shut_down then
    self.documents:refresh()
  end
end

return Server

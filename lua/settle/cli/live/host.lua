-- Internal. The process that keeps programs warm. For each request it forks a child, which takes the edits, answers and
-- dies. So the host never holds an edit, a request is cancelled by killing its child, and memory does not grow.

local channel = require "settle.cli.live.channel"
local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"
local uv = require "luv"

---What a host does. Both functions run in other processes than the one that made them.
---@class settle.Service
---@field open fun(texts: table<string, string>): settle.Workspace? nil when nothing is kept between requests
---@field answer fun(workspace: settle.Workspace?, request: settle.Request): table

---@class settle.Request
---@field kind string
---@field targets string[]? the files that it is about; by default, all
---@field texts table<string, string|false>? since the last request: those that hide the disk, or no longer do
---@field touched string[]? since the last request: the files that changed on the disk
---@field [string] any

---In kilobytes: the garbage that requests may leave before it is collected.
local MOST_GARBAGE = 8 * 1024

---@param failure any
---@return table
local function described(failure)
  if errors.is_error(failure) then
    return { failure = { code = failure.code, message = failure.message, traceback = failure.traceback } }
  end
  return { failure = { code = "internal", message = "internal error: " .. tostring(failure) } }
end

---@class settle.Host
---@field private native table<string, function>
---@field private output integer
---@field private service settle.Service
---@field private workspace settle.Workspace?
---@field private texts table<string, string>
---@field private touched table<string, true> every file that has changed since this process started
---@field private told table<string, true> the files that the supervisor knows were read
---@field private child integer? It is reaped late, so that its id is not reused while the supervisor may kill it.
local Host = {}
Host.__index = Host

---@param message table
function Host:send(message)
  if not channel.write(self.output, channel.encode(message)) then
    os.exit(1, false)
  end
end

---What the child does.
---@private
---@param request settle.Request
---@return table message
function Host:answer(request)
  local workspace, touched, scripts = self.workspace, {}, {}
  for _, path in ipairs(tables.keys(self.touched)) do
    table.insert(path:find("%.lua$") and scripts or touched, path)
  end
  if workspace and not workspace:update(request.targets, touched, scripts) then
    return { is_stale = true }
  end
  local message = { answer = self.service.answer(workspace, request), read = {} }
  for _, path in ipairs(workspace and workspace:files_read() or {}) do
    local is_new = not (self.told[path] or path:find("node_modules/", 1, true))
    message.read[#message.read + 1] = is_new and path or nil
  end
  return message
end

---@param request settle.Request
function Host:serve(request)
  for path, text in pairs(request.texts or {}) do
    self.texts[path], self.touched[path] = text or nil, true
  end
  for _, path in ipairs(request.touched or {}) do
    self.touched[path] = true
  end
  self.workspace = self.workspace or self.service.open(self.texts)
  if self.workspace then
    self.workspace:warm(request.targets)
  end
  if self.child then
    self.native.reap(self.child)
  end
  local child, pipe = self.native.spawn()
  if child == 0 then
    local finished, message = errors.protect(self.answer, self, request)
    local encoded, text = pcall(require("dkjson").encode, finished and message or described(message))
    self.native.deliver(pipe, encoded and text or "")
  end
  self.child = child or errors.usage("cannot start a process: %s", pipe)
  self:send({ child = child })
  local message = channel.decode(self.native.receive(pipe)) or { is_lost = true }
  for _, path in ipairs(message.read or {}) do
    self.told[path] = true
  end
  self:send(message)
end

---Serves requests until their pipe closes, and never returns. After a failure it cannot be trusted, and ends.
---@param native table<string, function>
---@param input integer
---@param output integer
---@param service settle.Service
return function(native, input, output, service)
  local fields = { native = native, output = output, service = service, texts = {}, touched = {}, told = {} }
  local self, garbage = setmetatable(fields, Host), 0
  local take = channel.reader(function(request)
    local finished, failure = errors.protect(self.serve, self, request)
    if not finished then
      self:send(tables.merge(described(failure), { is_ending = true }))
      os.exit(0, false)
    end
  end)
  native.detach()
  require("settle.cli.process").collect_lazily()
  repeat
    local before = collectgarbage("count")
    local bytes, _, fault = uv.fs_read(input, 65536)
    take(bytes or "")
    garbage = garbage + math.min(math.max(collectgarbage("count") - before, 0), MOST_GARBAGE / 16)
    if garbage > MOST_GARBAGE then
      collectgarbage()
      garbage = 0
    end
  until bytes == "" or not bytes and fault ~= "EINTR"
  os.exit(0, false)
end

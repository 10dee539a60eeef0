-- Internal. Puts requests to a host, one at a time, and replaces the host when it must. Scripts and checkers run only
-- there, so nothing that they do can stop this process.

local channel = require "settle.cli.live.channel"
local errors = require "settle.helpers.errors"
local process = require "settle.cli.process"
local tables = require "settle.helpers.tables"
local uv = require "luv"

---@alias settle.Failure {code: string, message: string, traceback: string[]?}

---@class settle.Errand
---@field request settle.Request
---@field reply fun(answer: table?, failure: settle.Failure?)
---@field is_cancelled boolean?
---@field child integer? once the host has forked for it
---@field since integer? in milliseconds
---@field was_stale boolean?

---In milliseconds: how long a host may at first go on with work for a cancelled request, which later ones may need.
local FIRST_PATIENCE = 2000

---@class settle.Supervisor
---@field on_read fun(paths: string[])? Hears of files that a check has read.
---@field private service settle.Service
---@field private seconds number? the most that one request may take
---@field private native table<string, function>
---@field private host {id: integer, requests: table, answers: table}?
---@field private queue settle.Errand[]
---@field private current settle.Errand?
---@field private texts table<string, string>
---@field private news {texts: table<string, string|false>, touched: string[]} what the host has not been told
---@field private timer table
---@field private patience integer
local Supervisor = {}
Supervisor.__index = Supervisor

---@param service settle.Service
---@param seconds number?
---@return settle.Supervisor
function Supervisor.new(service, seconds)
  local native = process.native("workers") or errors.usage("the C core is not built")
  -- A write to a host that has died must not end this process.
  local broken_pipes = uv.new_signal()
  broken_pipes:start("sigpipe", function() end)
  broken_pipes:unref()
  local self = { service = service, seconds = seconds, native = native, queue = {}, texts = {}, timer = uv.new_timer() }
  self.news, self.patience = { texts = {}, touched = {} }, FIRST_PATIENCE
  return setmetatable(self, Supervisor)
end

---@private
function Supervisor:start_host()
  local requests = assert(uv.pipe())
  local id, pipe = self.native.spawn()
  if id == 0 then
    uv.fs_close(requests.write)
    require "settle.cli.live.host"(self.native, requests.read, pipe, self.service)
  end
  uv.fs_close(requests.read)
  id = id or errors.usage("cannot start a process: %s", pipe)
  local host = { id = id, requests = uv.new_pipe(), answers = uv.new_pipe() }
  host.requests:open(requests.write)
  host.answers:open(pipe)
  local take = channel.reader(function(message)
    if self.host == host then
      self:hear(message)
    end
  end)
  host.answers:read_start(function(_, bytes)
    if bytes then
      take(bytes)
    elseif self.host == host then
      self:hear({ is_lost = true, is_ending = true })
    end
  end)
  self.host, self.news = host, { texts = tables.merge(self.texts), touched = {} }
end

---Ends the host. The next request gets a new one.
function Supervisor:stop()
  local host = self.host
  self.host = nil
  if host then
    if self.current and self.current.child then
      uv.kill(self.current.child, "sigkill")
    end
    host.requests:close()
    host.answers:close()
    self.native.reap(host.id, true)
  end
end

---@private
function Supervisor:advance()
  self.current = self.current or table.remove(self.queue, 1)
  local errand = self.current
  if errand and not errand.since then
    if not self.host then
      self:start_host()
    end
    errand.since = uv.now()
    self.host.requests:write(channel.encode(tables.merge(errand.request, self.news)))
    self.news = { texts = {}, touched = {} }
    self.timer:start(250, 250, function()
      self:mind_the_time()
    end)
  end
end

---@private
---@param answer table?
---@param failure settle.Failure?
function Supervisor:finish(answer, failure)
  local errand = self.current
  self.current = nil
  self.timer:stop()
  if errand and not errand.is_cancelled then
    errand.reply(answer, failure)
  end
  self:advance()
end

---@private
function Supervisor:mind_the_time()
  local errand = self.current --[[@as settle.Errand]]
  local spent = uv.now() - errand.since
  if errand.is_cancelled and not errand.child and spent > self.patience then
    -- It doubles, so that a project that is slow to load is not started over for ever.
    self.patience = 2 * self.patience
    self:stop()
    self:finish()
  elseif self.seconds and spent > 1000 * self.seconds then
    local message = "the check was stopped after %g s; does a script loop? See --timeout"
    self:stop()
    self:finish(nil, { code = "limit", message = message:format(self.seconds) })
  end
end

---@private
---@param message table
function Supervisor:hear(message)
  local errand = self.current
  if errand and message.child then
    errand.child, self.patience = message.child, FIRST_PATIENCE
    return errand.is_cancelled and uv.kill(message.child, "sigkill")
  elseif errand then
    errand.child = nil
  end
  if message.read and self.on_read then
    self.on_read(message.read)
  end
  if errand and message.is_stale and not errand.was_stale then
    errand.was_stale = true
    return self:restart()
  elseif message.is_ending then
    self:stop()
  end
  local lost = { code = "limit", message = "the check ended without an answer, as when memory runs out" }
  self:finish(message.answer, message.failure or not message.answer and lost or nil)
end

---Gives up the host, since what it has loaded is out of date. A request under way starts again.
function Supervisor:restart()
  local errand = self.current
  self:stop()
  if errand and errand.is_cancelled then
    return self:finish()
  elseif errand then
    errand.since, errand.child = nil, nil
  end
  self:advance()
end

---@param path string
---@param text string? nil gives the path back to the disk
function Supervisor:set_text(path, text)
  self.texts[path], self.news.texts[path] = text, text or false
end

---Tells of files that have changed on the disk.
---@param paths string[]
---@param is_structural boolean? Files have come or gone, or a configuration has changed.
function Supervisor:touch(paths, is_structural)
  tables.append(self.news.touched, paths)
  for _, path in ipairs(paths) do
    -- The host itself may be looping in the old text of a script.
    is_structural = is_structural or path:find("%.lua$") ~= nil and self.current ~= nil and not self.current.child
  end
  if is_structural then
    self:restart()
  end
end

---@param request settle.Request
---@param reply fun(answer: table?, failure: settle.Failure?)
---@return settle.Errand
function Supervisor:ask(request, reply)
  local errand = { request = request, reply = reply }
  table.insert(self.queue, errand)
  self:advance()
  return errand
end

---The errand gets no reply.
---@param errand settle.Errand
function Supervisor:cancel(errand)
  if errand == self.current and errand.child and not errand.is_cancelled then
    uv.kill(errand.child, "sigkill")
  end
  errand.is_cancelled = true
  for index = #self.queue, 1, -1 do
    if self.queue[index] == errand then
      table.remove(self.queue, index)
    end
  end
end

return Supervisor

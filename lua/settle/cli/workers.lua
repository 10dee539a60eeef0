-- Internal. A crew of processes that check one program together. They are forked once its files are found and its
-- globals bound. Each takes files until none is left; the workers then send plain records to the first process.

local errors = require "settle.helpers.errors"
local process = require "settle.cli.process"

---A worker repeats part of the others' work on shared types, so by default each needs this much source to pay.
local BYTES_PER_WORKER, MOST_BY_DEFAULT = 60 * 1024, 8

local SIGKILL = 9

---Workers that have answered. Nobody waits while the system takes their memory back: the next crew collects them.
---@type integer[]
local ending = {}

---@class settle.Crew
---@field size integer
---@field place integer This process's, from 1. The first is the one that the user started.
---@field private native table<string, function>
---@field private board userdata
---@field package channel integer? In a worker, the pipe to the first process.
---@field package others {id: integer, channel: integer}[] In the first process, the workers that still run.
local Crew = {}
Crew.__index = Crew

---Whether this process is the first to ask for an item.
---@param index integer
---@return boolean
function Crew:claim(index)
  return self.native.claim(self.board, index)
end

---In a worker, sends the result or the failure and never returns.
---@param message {result: table?, failure: any}
function Crew:deliver(message)
  local failure = message.failure
  if failure ~= nil then
    local known = errors.is_error(failure)
    message.failure = known and { code = failure.code, message = failure.message, traceback = failure.traceback }
      or { message = tostring(failure) }
  end
  local encoded, text = pcall(require("dkjson").encode, message)
  self.native.deliver(self.channel, encoded and text or "")
end

---Ends the workers that still run.
function Crew:stop()
  for _, worker in ipairs(self.others) do
    self.native.reap(worker.id, true)
    self.native.receive(worker.channel)
  end
  self.others = {}
end

---@param how string?
---@param number integer?
---@return string
local function why_lost(how, number)
  local cause = how == "signal" and ("was ended by signal %d"):format(number)
    or ("ended with status %s and no answer"):format(tostring(number))
  local advice = how == "signal" and number == SIGKILL and ", as when memory runs out" or ""
  return ("a worker process %s%s, so its files were not checked; try --jobs 1"):format(cause, advice)
end

---Waits for the results of all workers. One that failed or died is an error here.
---@return table[]
function Crew:gather()
  local results = {}
  while self.others[1] do
    local worker = table.remove(self.others, 1)
    local message = require("dkjson").decode(self.native.receive(worker.channel), 1, nil, nil, nil)
    local failure = message and message.failure
    if not message or failure then
      local how, number = self.native.reap(worker.id)
      self:stop()
      if not failure then
        errors.usage("%s", why_lost(how, number))
      end
      error(failure.code and errors.new(failure.code, failure.message, failure.traceback) or failure.message, 0)
    end
    ending[#ending + 1] = worker.id
    results[#results + 1] = message.result
  end
  return results
end

---Makes the function that a run calls to start a crew. There is none when Settle is a guest in another's process.
---@param wanted integer? By default, the cores, as far as the program is large enough to gain.
---@return settle.Hire?
local function hiring(wanted)
  if wanted == 1 or not process.is_owner then
    return nil
  end
  return function(count, bytes)
    local native = (wanted or bytes >= 2 * BYTES_PER_WORKER) and process.native("workers")
    local size = native
      and math.min(count, wanted or math.min(native.cores(), MOST_BY_DEFAULT, math.floor(bytes / BYTES_PER_WORKER)))
    local board = native and size > 1 and native.board(count)
    if not (native and board) then
      return nil
    end
    while ending[1] do
      native.reap(table.remove(ending))
    end
    local crew = setmetatable({ size = size, place = 1, native = native, board = board, others = {} }, Crew)
    for place = 2, size do
      -- If the system refuses a process, the others take its files.
      local id, channel = native.spawn()
      if id == 0 then
        crew.place, crew.channel, crew.others = place, channel, {}
        break
      end
      crew.others[#crew.others + 1] = id and { id = id, channel = channel } or nil
    end
    return crew
  end
end

return hiring

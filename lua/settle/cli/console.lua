-- Internal. The command's streams: output, one-line complaints, colour, and a progress line on a terminal.

local errors = require "settle.helpers.errors"

---@class settle.Console
---@field colored boolean
local Console = {}
Console.__index = Console

---Raised when the reader of the output has gone.
Console.CLOSED = {}

local EPIPE = 32
local STYLES = { error = "1;31", warning = "1;33", good = "32", bad = "31", bold = "1", dim = "2", accent = "36" }

-- In seconds of work: when the progress line first appears, and how often it changes.
local PROGRESS_DELAY, PROGRESS_INTERVAL = 0.2, 0.05

---Lua has no `isatty`. The only other character device that is written to in practice is /dev/null.
---@param device string
---@return boolean
local function is_terminal(device)
  return os.getenv("TERM") ~= "dumb" and require("lfs").attributes(device, "mode") == "char device"
end

---@param streams table?
---@return settle.Console
function Console.new(streams)
  local own = { stdin = io.stdin, stdout = io.stdout, stderr = io.stderr }
  return setmetatable({
    streams = require("settle.helpers.tables").merge(own, streams),
    is_own = streams == nil,
    colored = false,
    next_progress = os.clock() + PROGRESS_DELAY,
  }, Console)
end

---Whether a person is reading standard output.
---@return boolean
function Console:is_on_terminal()
  return self.is_own and is_terminal("/dev/stdout")
end

---@param when "auto"|"always"|"never"|nil
function Console:use_color(when)
  local allowed = when ~= "never" and (os.getenv("NO_COLOR") or "") == ""
  self.colored = when == "always" or allowed and self:is_on_terminal()
end

---@param style "error"|"warning"|"good"|"bad"|"bold"|"dim"|"accent"
---@param text string
---@return string
function Console:paint(style, text)
  return self.colored and STYLES[style] and text ~= "" and ("\27[%sm%s\27[0m"):format(STYLES[style], text) or text
end

---@param written any
---@param message string?
---@param number integer?
local function check_write(written, message, number)
  if not written and number == EPIPE then
    error(Console.CLOSED, 0)
  elseif not written then
    errors.usage("cannot write the output: %s", tostring(message))
  end
end

---Writes to standard output. Text that came from a file must first go through `text.printable`.
---@param ... string
function Console:write(...)
  self:clear_progress()
  check_write(self.streams.stdout:write(...))
end

---@param value table
function Console:json(value)
  self:write(require("settle.helpers.json").encode(value), "\n")
end

---Writes one line to standard error, with any details indented below it.
---@param message string
---@param details string[]?
function Console:warn(message, details)
  local printable = require("settle.helpers.text").printable
  self:clear_progress()
  self.streams.stdout:flush()
  self.streams.stderr:write("settle: ", printable(message), "\n")
  for _, line in ipairs(details or {}) do
    self.streams.stderr:write("  ", printable(line), "\n")
  end
end

---@return string
function Console:read_input()
  return self.streams.stdin:read("*a") or errors.usage("cannot read standard input")
end

---The width to lay tables out in.
---@return integer
function Console:width()
  return math.max(60, math.floor(tonumber(os.getenv("COLUMNS") or "") or 100))
end

---Shows how far a long run has come, when standard error is a terminal.
---@param done integer
---@param total integer
---@param label string
function Console:progress(done, total, label)
  if not self.is_own or os.clock() < self.next_progress then
    return
  elseif not is_terminal("/dev/stderr") then
    self.next_progress = math.huge
    return
  end
  self.next_progress, self.shows_progress = os.clock() + PROGRESS_INTERVAL, true
  local line = ("[%d/%d] %s"):format(math.floor(done), math.floor(total), label or "")
  self.streams.stderr:write("\r", require("settle.helpers.text").cut(line, 76), "\27[K")
end

function Console:clear_progress()
  if self.shows_progress then
    self.shows_progress = false
    self.streams.stderr:write("\r\27[K")
  end
end

function Console:finish()
  self:clear_progress()
  check_write(self.streams.stdout:flush())
end

return Console

-- Internal. The one way into a script's functions: `cx` knows who is speaking, and an error is blamed on the script.

local blame = require "settle.engine.scripts.blame"
local core = require "settle.core"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"
local slips = require "settle.engine.scripts.slips"

local entry = {}

---One call of a script's function. `cx._frame` is the innermost.
---@class settle.Frame
---@field outer settle.Frame|false
---@field depth integer
---@field rule table? the typing rule that is being asked
---@field node table? what it is being asked about
---@field question any
---@field part function? the function of an operator that is being asked, about `question` and `other`
---@field other table?
---@field tentative boolean? whether its reports are dropped when the front end is only making an attempt
---@field is_reading boolean? whether the script is waiting for type text to be read
---@field in_base boolean? whether the script is waiting for `base()`, whose faults are not its own

---The file and line at which a script's function starts.
---@param script settle.Script
---@param fn function
---@return string
function entry.place(script, fn)
  local info = debug.getinfo(fn, "S")
  local file = info.source:match("^@(.*)") or script.origin
  return info.linedefined > 0 and ("%s:%d"):format(file, info.linedefined) or script.origin
end

---Raises the error for a function that returned the wrong thing.
---@param script settle.Script
---@param fn function
---@param format string
---@param ... any
function entry.refuse(script, fn, format, ...)
  error(errors.new("script", entry.place(script, fn) .. ": " .. format:format(...)), 0)
end

---What is wrong with a value that should be a type of this program's store, as the end of "it must return ...".
---@param program settle.Program
---@param value any
---@return string?
function entry.store_fault(program, value)
  if not core.is_type(value) then
    local is_node = type(value) == "table" and value.from and value.kind
    local hint = type(value) == "string" and " (cx:type makes a type from its text)" or ""
    return ("a type, not %s%s"):format(is_node and "a node" or value == nil and "nil" or "a " .. type(value), hint)
  elseif debug.getmetatable(value) ~= debug.getmetatable(program.store.any) then
    return "a type of this program, not one that was kept from another"
  end
end

---The same for a type that the front end must also be able to work with.
---@param program settle.Program
---@param value any
---@return string?
function entry.type_fault(program, value)
  local session = program.session
  return entry.store_fault(program, value) or session.type_fault and session:type_fault(value) or nil
end

---A script's function as it is to be called, and what to add to the message of an error in it.
---@param program settle.Program
---@param script settle.Script
---@param fn function
---@param count integer how many arguments it gets after `cx`
---@return function
---@return fun(message: string): string? advise
function entry.prepare(program, script, fn, count)
  local missing_cx = slips.missing_cx(fn, count)
  if missing_cx then
    program:notice(("%s:%d: %s"):format(script.origin, debug.getinfo(fn, "S").linedefined, missing_cx))
  end
  local function advise(message)
    return missing_cx or slips.misspelt_method(program.store, message)
  end
  return program.options.watch_rule and program.options.watch_rule(script, fn) or fn, advise
end

---Makes a script's function safe to call. The result takes a frame of the caller's own making.
---@param program settle.Program
---@param script settle.Script
---@param written function
---@param count integer
---@return fun(frame: table, source: settle.Source?, ...): any, any
function entry.framed(program, script, written, count)
  local cx, fn, advise = program.cx, entry.prepare(program, script, written, count)
  local start = not paths.is_ours(debug.getinfo(written, "S").source) and entry.place(script, written) or nil
  local function on_error(failure)
    return cx._frame.in_base and failure or blame.error(script, failure, advise, start)
  end
  return function(frame, source, ...)
    local outer, outer_script, outer_source, outer_node = cx._frame, cx._script, cx.source, cx.node
    frame.outer, frame.depth = outer, outer and outer.depth + 1 or 1
    cx._frame, cx._script, cx.source, cx.node = frame, script, source or outer_source, frame.node or false
    local finished, answer, detail = xpcall(fn, on_error, cx, ...)
    cx._frame, cx._script, cx.source, cx.node = outer, outer_script, outer_source, outer_node
    if not finished then
      blame.raise(script, answer)
    end
    return answer, detail
  end
end

---The same for a function that needs nothing kept in its frame.
---@param program settle.Program
---@param script settle.Script
---@param fn function
---@param count integer
---@param tentative boolean?
---@return fun(source: settle.Source?, ...): any, any
function entry.plain(program, script, fn, count, tentative)
  local call = entry.framed(program, script, fn, count)
  return function(source, ...)
    return call({ tentative = tentative, outer = false, depth = 0 }, source, ...)
  end
end

return entry

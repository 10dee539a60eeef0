-- Internal. The errors that end a run: a wrong call, a broken script, or a limit met where there is no file to
-- report on. Faults in checked files are never errors; they are diagnostics.

---@class settle.Error
---@field code "usage"|"script"|"limit"
---@field message string
---@field traceback string[]? the script's own frames, innermost first
local Error = {}

function Error:__tostring()
  local frames = self.traceback and #self.traceback > 0 and "\n  " .. table.concat(self.traceback, "\n  ") or ""
  return self.message .. frames
end

local errors = {}

---@param code "usage"|"script"|"limit"
---@param message string
---@param traceback string[]?
---@return settle.Error
function errors.new(code, message, traceback)
  return setmetatable({ code = code, message = message, traceback = traceback }, Error)
end

---Raises the error for a wrong call.
---@param format string
---@param ... any
function errors.usage(format, ...)
  error(errors.new("usage", format:format(...)), 0)
end

---Raises the error for a script that is wrong without having thrown.
---@param script settle.Script
---@param format string
---@param ... any
function errors.script(script, format, ...)
  error(errors.new("script", script.origin .. ": " .. format:format(...)), 0)
end

---@param value any
---@return boolean
function errors.is_error(value)
  return getmetatable(value) == Error
end

---Whether a caught value is what the interpreter raises on Ctrl-C.
---@param value any
---@return boolean
function errors.is_interrupt(value)
  return type(value) == "string" and (value:match("^[^\n]*")):sub(-12) == "interrupted!"
end

---`pcall`. With SETTLE_DEBUG, a string that it catches gains a traceback.
---@type fun(fn: function, ...): boolean, ...
errors.protect = not os.getenv("SETTLE_DEBUG") and pcall
  or function(fn, ...)
    return xpcall(fn, debug.traceback, ...)
  end

return errors

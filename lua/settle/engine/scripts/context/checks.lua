-- Internal. How the methods of `cx` refuse a wrong call. They raise a plain error, which the caller of the script turns
-- into the script's file and line.

local core = require "settle.core"

local checks = {}

---@param format string
---@param ... any
---@return any # It never returns.
function checks.misuse(format, ...)
  error(format:format(...), 0)
end

---@param method string
---@param value any
---@return table node
function checks.node(method, value)
  if type(value) ~= "table" or not value.from or not value.kind then
    local hint = type(value) == "table" and value.node and " (pass the event's `node`)" or ""
    checks.misuse("cx:%s needs a syntax node, got %s%s", method, core.is_type(value) and "a type" or type(value), hint)
  end
  return value
end

---@param self settle.Context
---@param method string
---@return function
function checks.service(self, method)
  return self._program.session[method] or checks.misuse("the %s front end has no `%s`", self.language, method)
end

return checks

-- Internal. Advice on the slips in a script that Lua's own messages do not explain.

local slips = {}

local NAMES_OF_CX = { cx = true, ctx = true, context = true, self = true }

---Advice for a hook that has too few parameters, unless its first is plainly meant for `cx`.
---@param fn function
---@param count integer how many arguments it gets after `cx`
---@return string?
function slips.missing_cx(fn, count)
  local info = debug.getinfo(fn, "u")
  local first = not info.isvararg and info.nparams <= count and debug.getlocal(fn, 1)
  if first and not NAMES_OF_CX[first] and not first:find("^_") then
    return ("a hook's first parameter is cx, so write function(cx, %s%s)"):format(first, count > 1 and ", ..." or "")
  end
end

---Advice for a call of a method that does not exist, when types have one that is spelt much like it.
---@param store table
---@param message string
---@return string?
function slips.misspelt_method(store, message)
  local name = message:find("attempt to call") and message:match("method '([%w_]+)'")
  local methods = name and debug.getmetatable(store:union({})).__index
  local nearest = type(methods) == "table" and require("settle.helpers.spelling").nearest(name, methods)
  return nearest and ("a type has the method '%s'"):format(nearest) or nil
end

return slips

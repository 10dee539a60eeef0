-- Internal. Holds a table that a user wrote against the shape that it must have. Lua would take most slips in silence:
-- `ipairs` finds nothing in a string or among named fields, and stops at a nil.

local tables = require "settle.helpers.tables"

local shapes = {}

---Whether a value is a table with the keys 1 to n and no other.
---@param value any
---@param item_type string? the Lua type of every item
---@return boolean
function shapes.is_list(value, item_type)
  if type(value) ~= "table" then
    return false
  end
  local count = 0
  for _, item in pairs(value) do
    count = count + 1
    if rawget(value, count) == nil or item_type and type(item) ~= item_type then
      return false
    end
  end
  return true
end

---The shapes that are more than a Lua type.
local TESTS = {
  list = shapes.is_list,
  ["false"] = function(value)
    return value == false
  end,
  ["list of strings"] = function(value)
    return shapes.is_list(value, "string")
  end,
  ["table of strings by name"] = function(value)
    for key, item in pairs(type(value) == "table" and value or { false }) do
      if type(key) ~= "string" or type(item) ~= "string" then
        return false
      end
    end
    return true
  end,
}

---@param value any
---@param shape string Lua types and keys of TESTS, with " or " between
---@return boolean
local function fits(value, shape)
  if type(value) == shape then
    return true
  end
  for alternative in (shape .. " or "):gmatch("(.-) or ") do
    if type(value) == alternative or TESTS[alternative] and TESTS[alternative](value) then
      return true
    end
  end
  return false
end

---What is wrong with a table of named fields, if anything.
---@param value any
---@param fields table<string, string> the shape of each
---@param what string what a field is called, such as "option"
---@return string?
function shapes.fault(value, fields, what)
  if type(value) ~= "table" then
    return ("expected a table of %ss, got %s"):format(what, type(value))
  end
  for _, key in ipairs(tables.keys(value)) do
    if type(key) == "number" then
      return ("expected named %ss, such as { %s = ... }, but got a list"):format(what, tables.keys(fields)[1])
    elseif not fields[key] then
      return require("settle.helpers.spelling").unknown(what, key, fields)
    elseif not fits(value[key], fields[key]) then
      local found = type(value[key]) == "table" and "" or ", not a " .. type(value[key])
      return ("the %s '%s' must be a %s%s"):format(what, key, fields[key], found)
    end
  end
end

return shapes

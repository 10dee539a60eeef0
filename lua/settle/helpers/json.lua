-- Internal. JSON that is the same on every run and always valid UTF-8. dkjson does the encoding.

local dkjson = require "dkjson"
local encoding = require "settle.helpers.encoding"
local tables = require "settle.helpers.tables"

local json = {}

-- These keys come first, in this order, and the rest by name.
local LEADING = tables.list(
  "$schema, version, file, name, line, column, end_line, end_column, severity, code, message, witness, notes, type"
)

---Adds to `keys` the string keys at any depth of `value`.
---@param value table
---@param keys table<string, true>
---@return table<string, true> keys
local function gather_keys(value, keys)
  for key, item in pairs(value) do
    if type(key) == "string" then
      keys[key] = true
    end
    if type(item) == "table" then
      gather_keys(item, keys)
    end
  end
  return keys
end

---@param value table an empty table is an array
---@return string
function json.encode(value)
  local keys, order = gather_keys(value, {}), {}
  for _, key in ipairs(LEADING) do
    order[#order + 1], keys[key] = keys[key] and key, nil
  end
  local text = dkjson.encode(value, { keyorder = tables.append(order, tables.keys(keys)) })
  -- Only a path or a script's message can hold bytes that are not UTF-8, and they are inside strings.
  return (encoding.repair(text))
end

return json

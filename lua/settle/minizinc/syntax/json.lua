-- Internal. Parses JSON data into the nodes that a .dzn file has: an assignment for each key. A list is an `array` and
-- an object is a `record` until the declared type says what it means (checker/json.lua).
--
-- It takes what MiniZinc takes: any JSON object, and also a comma before `]` and numbers such as `03` and `-.5`.

local build = require "settle.minizinc.syntax.build"
local lpeg = require "lpeg"

local json = {}

local MAX_DEPTH = 100

local SPACE, DIGITS = lpeg.S(" \t\n") ^ 0, lpeg.R("09") ^ 1
local PLAIN_NUMBER = lpeg.P("-") ^ -1 * (DIGITS * ("." * DIGITS ^ -1) ^ -1 + "." * DIGITS)
local NUMBER = PLAIN_NUMBER * (lpeg.S("eE") * lpeg.S("+-") ^ -1 * DIGITS) ^ -1
local STRING = '"' * ("\\" * lpeg.P(1) + (1 - lpeg.S('"\\'))) ^ 0 * '"'
-- So many numbers in a row become one node, as in a .dzn file.
local RUN = (SPACE * PLAIN_NUMBER * SPACE * ",") ^ 8
local WORDS = { ["true"] = "boolean", ["false"] = "boolean", null = "absent" }

---@param text string
---@param at integer
---@param expected string
local function fail(text, at, expected)
  local found = text:match("^[%w_]+", at) or text:match("^.[\128-\191]*", at)
  local message = ("expected %s in JSON data, but found %s"):format(
    expected,
    found and "`" .. found .. "`" or "its end"
  )
  local from = found and at or math.max(1, #text:gsub("%s+$", ""))
  error({ from = from, to = from + #(found or " ") - 1, code = "syntax", message = message }, 0)
end

---@type fun(text: string, at: integer, depth: integer): settle.mzn.Node
local parse_value

---@param text string
---@param at integer
---@return settle.mzn.Node
local function parse_string(text, at)
  local after = STRING:match(text, at) or fail(text, at, "a string in double quotes")
  local written = text:sub(at + 1, after - 2)
  local value = written:find("\\", 1, true) and require("dkjson").decode('"' .. written .. '"') or written
  return { kind = "string", from = at, to = after - 1, parts = {}, _text = value }
end

---@param text string
---@param at integer of the `[`
---@param depth integer
---@return settle.mzn.Node
local function parse_list(text, at, depth)
  local elements, position = {}, SPACE:match(text, at + 1)
  while text:sub(position, position) ~= "]" do
    local after = RUN:match(text, position)
    local run = after and text:sub(position, after - 1)
    local element = run and build.numbers(position, run, after) or parse_value(text, position, depth + 1)
    elements[#elements + 1], element._run = element, run
    position = SPACE:match(text, element.to + 1)
    if text:sub(position, position) == "," then
      position = SPACE:match(text, position + 1)
    elseif text:sub(position, position) ~= "]" then
      fail(text, position, "`,` or `]`")
    end
  end
  return { kind = "array", from = at, to = position, elements = elements }
end

---@param text string
---@param at integer of the `{`
---@param depth integer
---@param fields settle.mzn.Node[] Gets each field as soon as its name is read, so that a syntax error leaves the names.
---@return settle.mzn.Node
local function parse_object(text, at, depth, fields)
  local position = SPACE:match(text, at + 1)
  while fields[1] or text:sub(position, position) ~= "}" do
    local key = parse_string(text, position)
    local field = { kind = "field", from = position, to = key.to, name = key._text, _key_to = key.to }
    fields[#fields + 1], position = field, SPACE:match(text, key.to + 1)
    position = text:match("^:()", position) or fail(text, position, "`:`")
    field.value = parse_value(text, SPACE:match(text, position), depth + 1)
    field.to, position = field.value.to, SPACE:match(text, field.value.to + 1)
    if text:sub(position, position) == "}" then
      break
    end
    position = SPACE:match(text, text:match("^,()", position) or fail(text, position, "`,` or `}`"))
  end
  return { kind = "record", from = at, to = position, fields = fields }
end

function parse_value(text, at, depth)
  local first, word = text:sub(at, at), text:match("^%a+", at)
  if depth > MAX_DEPTH then
    error({ from = at, to = at, code = "limit", message = "this data is nested too deeply to parse" }, 0)
  elseif first == "[" then
    return parse_list(text, at, depth)
  elseif first == "{" then
    return parse_object(text, at, depth, {})
  elseif first == '"' then
    return parse_string(text, at)
  elseif WORDS[word] then
    return { kind = WORDS[word], from = at, to = at + #word - 1 }
  end
  local after = NUMBER:match(text, at) or fail(text, at, "a value")
  return { kind = text:sub(at, after - 1):find("[.eE]") and "float" or "integer", from = at, to = after - 1 }
end

---@param text string
---@param fields settle.mzn.Node[]
local function parse_file(text, fields)
  local at = SPACE:match(text)
  if text:sub(at, at) ~= "{" then
    fail(text, at, "an object, with a key for each parameter,")
  end
  at = SPACE:match(text, parse_object(text, at, 0, fields).to + 1)
  if at <= #text then
    fail(text, at, "nothing after the object")
  end
end

---A syntax error ends the parse. It becomes a `broken` item, which mentions the names in the rest of the text.
---@param text string
---@return settle.mzn.Node model
function json.model(text)
  local fields, items = {}, {}
  local parsed, fault = pcall(parse_file, text, fields)
  if not parsed and type(fault) ~= "table" then
    error(fault, 0)
  end
  local rest = 1
  for _, field in ipairs(fields) do
    if field.value then
      local target = { kind = "identifier", from = field.from, to = field._key_to, name = field.name }
      local item = { kind = "assignment", from = field.from, to = field.to, target = target, value = field.value }
      items[#items + 1], item._is_json, rest = item, true, field.to + 1
    end
  end
  if fault then
    local keys = {}
    for key in text:sub(rest):gmatch("[\"']?([%a\128-\255][%w_\128-\255]*)[\"']?%s*:") do
      keys[#keys + 1] = key
    end
    local written = " " .. table.concat(keys, " ")
    items[#items + 1] =
      { kind = "broken", from = fault.from, to = fault.to, fault = fault, _text = written, _keys = keys }
  end
  return { kind = "model", from = 1, to = #text, items = items }
end

return json

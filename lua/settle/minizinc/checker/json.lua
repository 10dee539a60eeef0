-- Internal. What JSON data means, which depends on the declared type: a list may be an array, a set or a tuple, and a
-- string may be a member of an enum. Each value becomes the node that a .dzn file would have, and is checked as that.

local nodes = require "settle.minizinc.syntax.nodes"
local tables = require "settle.helpers.tables"

local json = {}

---@param like settle.mzn.Node
---@param kind string
---@param fields table
---@return settle.mzn.Node
local function made(like, kind, fields)
  fields.kind, fields.from, fields.to = kind, like.from, like.to
  return fields
end

---@param node settle.mzn.Node
---@param message string
---@return settle.mzn.Node
local function malformed(node, message)
  return made(node, "malformed", { message = message })
end

---@param node settle.mzn.Node A string.
---@return settle.mzn.Node
local function name_of(node)
  return made(node, "identifier", { name = node._text })
end

---The values of an object by key, and its keys as sorted text, such as "c e".
---@param node settle.mzn.Node
---@return table<string, settle.mzn.Node>
---@return string
local function entries(node)
  local values = {}
  for _, field in ipairs(node.fields or {}) do
    values[field.name] = field.value
  end
  return values, table.concat(tables.keys(values), " ")
end

---@param list settle.mzn.Node
---@return integer
local function length(list)
  local count = 0
  for _, element in ipairs(list.elements) do
    count = count + (element.count or 1)
  end
  return count
end

---@type fun(node: settle.mzn.Node, t: settle.mzn.Type?, names: boolean?): settle.mzn.Node
local read

---@param list settle.mzn.Node[]
---@param t settle.mzn.Type?
---@param names boolean?
---@return settle.mzn.Node[]
local function read_each(list, t, names)
  return tables.map(list, function(node)
    return read(node, t, names)
  end)
end

---`{"set": [1, [3, 5]]}`, in which a pair is a range. For its type, a range is as good as its two ends.
---@param node settle.mzn.Node
---@param list settle.mzn.Node
---@param t settle.mzn.Type?
---@param names boolean?
---@return settle.mzn.Node
local function read_set(node, list, t, names)
  local elements = {}
  for _, element in ipairs(list.elements or {}) do
    local ends = element.elements
    if ends and (length(element) ~= 2 or ends[1].kind == "string" or ends[1].fields) then
      return malformed(element, "a range in a set is a pair of numbers, such as [1, 5]")
    end
    tables.append(elements, ends or { element })
  end
  return list.elements and made(node, "set", { elements = read_each(elements, t and t._element, names) })
    or malformed(list, 'a set is written {"set": [...]}')
end

---`{"e": "A"}` is a member of an enum, `{"c": "C", "e": x}` is `C(x)`, and `{"e": "E", "i": 2}` is `to_enum(E, 2)`.
---@param node settle.mzn.Node
---@param t settle.mzn.Type?
---@param names boolean?
---@return settle.mzn.Node
local function read_object(node, t, names)
  local values, keys = entries(node)
  local form = not (t and t._names) and keys
  if form == "set" then
    return read_set(node, values.set, t, names)
  elseif form == "e" and values.e._text then
    return name_of(values.e)
  elseif form == "c e" and values.c._text then
    return made(node, "call", { callee = name_of(values.c), arguments = { read(values.e, nil, true) } })
  elseif form == "e i" and values.e._text then
    local callee = made(node, "identifier", { name = "to_enum" })
    return made(node, "call", { callee = callee, arguments = { name_of(values.e), values.i } })
  end
  local declared = {}
  for index, name in ipairs(t and t._names or {}) do
    declared[name] = t and t._fields[index]
    if not values[name] and declared[name]._opt then
      table.insert(node.fields, made(node, "field", { name = name, value = made(node, "absent", {}) }))
    end
  end
  for _, field in ipairs(node.fields) do
    field.value = read(field.value, declared[field.name])
  end
  return node.fields[1] and node or malformed(node, "an empty object is no MiniZinc value")
end

---Lists within lists, one level for each dimension, or all the elements in one list.
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@param names boolean?
---@return settle.mzn.Node
local function read_array(node, t, names)
  local level, dimensions = node.elements, #t._indexes
  for _ = 2, level[1] and level[1].elements and dimensions or 1 do
    local inner = {}
    for _, row in ipairs(level) do
      if not row.elements then
        return malformed(row, ("expected a list here, since the array has %d dimensions"):format(dimensions))
      elseif length(row) ~= length(level[1]) then
        return malformed(row, ("this row has %d elements, and the first has %d"):format(length(row), length(level[1])))
      end
      tables.append(inner, row.elements)
    end
    level = inner
  end
  for _, element in ipairs(t._element._shape == "set" and level or {}) do
    if element.elements then
      return malformed(element, 'within an array, a set is written {"set": [...]}')
    end
  end
  local elements = read_each(level, t._element, names)
  return dimensions == 1 and made(node, "array", { elements = elements })
    or made(node, "matrix", { dimensions = dimensions, elements = elements, rows = {}, columns = {} })
end

---A run of numbers is one node, but a tuple needs a node for each field.
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@return settle.mzn.Node
local function read_tuple(node, t)
  local elements = {}
  for _, element in ipairs(node.elements) do
    for number in (element._run or ""):gmatch("[^,]+") do
      elements[#elements + 1] = made(element, number:find(".", 1, true) and "float" or "integer", {})
    end
    elements[#elements + 1] = not element._run and read(element, t._fields[#elements + 1]) or nil
  end
  return elements[1] and made(node, "tuple", { elements = elements }) or node
end

function read(node, t, names)
  if node.kind == "string" then
    return (names or t and t._plain._enum) and name_of(node) or node
  elseif node.kind == "record" then
    return read_object(node, t, names)
  elseif node.kind ~= "array" then
    return node
  elseif t and t._indexes then
    return read_array(node, t, names)
  elseif t and t._shape == "tuple" then
    return read_tuple(node, t)
  end
  local is_set = t and t._shape == "set"
  return made(node, is_set and "set" or "array", { elements = read_each(node.elements, t and t._element, names) })
end

---@param item settle.mzn.Node
---@param value settle.mzn.Node
local function replace(item, value)
  item.value = value
  nodes.link(item)
end

---Gives the value of an assignment its meaning. Where the declaration has a domain, every string is a name.
---@param item settle.mzn.Node
---@param written settle.mzn.Node The type in the declaration.
---@param t settle.mzn.Type
function json.read_value(item, written, t)
  while written.element or written.type do
    written = written.element or written.type
  end
  local base = t._element and (t._element._element or t._element) or t
  replace(item, read(item.value, t, written.kind == "domain" and base._plain._whole))
end

---One case of an enum: a name, `{"e": NAME}`, `{"c": NAME, "e": SET}`, or `{"i": SET}` for anonymous members.
---@param node settle.mzn.Node
---@return settle.mzn.Node
local function read_case(node)
  local values, keys = entries(node)
  local member = keys == "e" and values.e or node
  if member._text then
    return made(node, "set", { elements = { name_of(member) } })
  elseif keys == "c e" and values.c._text or keys == "i" then
    local set = values.e or values.i
    local callee = values.c and name_of(values.c) or made(node, "anonymous", {})
    return made(node, "call", { callee = callee, arguments = { read_set(set, entries(set).set or set) } })
  end
  return node
end

---Turns the list that defines an enum into its cases, joined by `++`. Neighbouring members share one set.
---@param item settle.mzn.Node
function json.read_enum(item)
  local list = entries(item.value).set or item.value
  local joined, last = made(list, "set", { elements = {} }), nil
  for _, case in ipairs(tables.map(list.elements or {}, read_case)) do
    if last and last.kind == "set" and case.kind == "set" then
      last.elements[#last.elements + 1], last.to = case.elements[1], case.to
    else
      joined, last = last and made(list, "binary", { operator = "++", left = joined, right = case }) or case, case
    end
  end
  replace(item, list.elements and joined or list)
end

return json

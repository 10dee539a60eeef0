-- Internal. The model of values against which `falsify` judges a rule set. It shares no code with the core.
--
-- A type *holds* the values that it describes with nothing left over, and *takes* every value that can be read as one
-- of its own, extra keys and all. Something can go wrong when a source holds a value that its target does not take.
--
-- A value is a string (a plain value), `{ fields = }`, `{ items = }`, or `{ input =, output = }`: a function seen at
-- one input, where a nil output means that it fails there. The values of a recursive type are cut off at some
-- depth. Every type takes the cut, so a value that is refused is refused however it goes on.

local terms = require "settle.typescript.falsify.terms"

local map = terms.map

---@alias settle.Value string|table

local model = {}

-- Each primitive has one value that no literal names.
local PRIMITIVES = { boolean = { "true", "false" }, number = { "1", "2", "3", "4" }, string = { '"x"', '"y"' } }
local PLAIN_VALUES = { "1", "2", "3", "4", '"x"', '"y"', "true", "false", "null", "undefined" }
local ABSENT, CUT = {}, "..."

-- The values of a recursive type are listed one level deeper while there would be no more than this.
local MOST_UNROLLED = 2000

local function append(list, items)
  for _, item in ipairs(items) do
    list[#list + 1] = item
  end
  return list
end

local function all(list, test)
  for index, item in ipairs(list) do
    if not test(item, index) then
      return false
    end
  end
  return true
end

--- Every way to pick one value for each term.
---@param row settle.Term[]
---@return settle.Value[][]
function model.combinations(row)
  local combinations = { {} }
  for _, term in ipairs(row) do
    local longer, values = {}, model.values(term)
    for _, start in ipairs(combinations) do
      for _, value in ipairs(values) do
        longer[#longer + 1] = append(append({}, start), { value })
      end
    end
    combinations = longer
  end
  return combinations
end

local VALUES = {}

function VALUES.leaf(term)
  return append({}, PRIMITIVES[term.name] or { term.name })
end

function VALUES.union(term)
  local values = {}
  for _, member in ipairs(term) do
    append(values, model.values(member))
  end
  return values
end

function VALUES.field(term)
  return append(model.values(term[1]), term.optional and { ABSENT, "undefined" } or {})
end

function VALUES.record(term)
  return map(model.combinations(term), function(combination)
    local fields = {}
    for index, value in ipairs(combination) do
      fields[term[index].name] = value ~= ABSENT and value or nil
    end
    return { fields = fields }
  end)
end

function VALUES.tuple(term)
  return map(model.combinations(term), function(items)
    return { items = items }
  end)
end

-- The empty array, each element alone, and all of them together, which tells `(A | B)[]` from `A[] | B[]`.
function VALUES.array(term)
  return append(append({ { items = {} } }, VALUES.tuple(term)), { { items = model.values(term[1]) } })
end

function VALUES.arrow(term)
  local values, outputs = {}, model.values(term[2])
  for _, input in ipairs(PLAIN_VALUES) do
    if model.takes(term[1], input) then
      for _, output in ipairs(outputs) do
        values[#values + 1] = { input = input, output = output }
      end
    else
      values[#values + 1] = { input = input }
    end
  end
  return values
end

---@param term settle.Term
---@return settle.Value[] values those that the type holds
function model.values(term)
  return VALUES[term.kind](term)
end

local TAKES = {}

function TAKES.leaf(term, value)
  return not all(PRIMITIVES[term.name] or { term.name }, function(own)
    return own ~= value
  end)
end

function TAKES.union(term, value, exactly)
  return not all(term, function(member)
    return not model.takes(member, value, exactly)
  end)
end

function TAKES.record(term, value, exactly)
  local fields = type(value) == "table" and value.fields
  if value == "null" or value == "undefined" or (exactly and not fields) then
    return false
  end
  local unread = 0
  for _ in pairs(fields or {}) do
    unread = unread + 1
  end
  local fits = all(term, function(field)
    local found = fields and fields[field.name]
    if not found then
      return field.optional
    end
    unread = unread - 1
    return (field.optional and found == "undefined") or model.takes(field[1], found, exactly)
  end)
  return fits and (unread == 0 or not exactly)
end

function TAKES.tuple(term, value, exactly)
  local items = type(value) == "table" and value.items
  return items and #items == #term and model.takes_each(term, items, exactly)
end

-- An empty array is in every array type, so it is exactly in none.
function TAKES.array(term, value, exactly)
  return type(value) == "table"
    and value.items
    and not (exactly and #value.items == 0)
    and all(value.items, function(item)
      return model.takes(term[1], item, exactly)
    end)
end

-- One input does not show the whole of a function, so no type is known to take it exactly.
function TAKES.arrow(term, value, exactly)
  if exactly or type(value) ~= "table" or not value.input then
    return false
  end
  return not model.takes(term[1], value.input) or (value.output and model.takes(term[2], value.output))
end

---@param term settle.Term
---@param value settle.Value
---@param exactly? boolean refuse extra keys, and values that do not show their type
---@return boolean
function model.takes(term, value, exactly)
  return value == CUT or TAKES[term.kind](term, value, exactly) and true or false
end

---@param row settle.Term[]
---@param values settle.Value[]
---@param exactly? boolean
---@return boolean
function model.takes_each(row, values, exactly)
  return all(row, function(term, index)
    return model.takes(term, values[index], exactly)
  end)
end

---@param source settle.Term
---@param target settle.Term
---@return settle.Value? value one that the source holds and the target does not take
function model.escapee(source, target)
  for _, value in ipairs(model.values(source)) do
    if not model.takes(target, value) then
      return value
    end
  end
end

--- About how many values are listed for a term, or for a row.
---@param term settle.Term|settle.Term[]
---@return number
function model.weight(term)
  local total = term.kind == "union" and 0 or 1
  for _, child in ipairs(term) do
    total = term.kind == "union" and total + model.weight(child) or total * model.weight(child)
  end
  return total + ((term.optional or term.kind == "array") and 2 or 0) + (term.kind == "arrow" and 10 or 0)
end

--- A copy of a recursive term that really holds itself. Only `takes` can walk it, as it follows a finite value.
local function knotted(term)
  local whole = {}
  local function fill(copy, part)
    copy.kind, copy.name, copy.optional = part.kind, part.name, part.optional
    for index, child in ipairs(part) do
      copy[index] = child.kind == "leaf" and child.name == terms.SELF and whole or fill({}, child)
    end
    return copy
  end
  return fill(whole, term)
end

--- `escapee`, for two terms that may each mention themselves.
---@param source settle.Term
---@param target settle.Term
---@return settle.Value?
function model.recursive_escapee(source, target)
  local finite, wanted = terms.unrolled(source, terms.leaf(CUT)), knotted(target)
  for _ = 1, 3 do
    local value = model.weight(finite) <= MOST_UNROLLED and model.escapee(finite, wanted)
    if value ~= nil then
      return value or nil
    end
    finite = terms.unrolled(source, finite)
  end
end

---@param value settle.Value
---@return string
function model.show(value)
  if type(value) == "string" then
    return value
  elseif value.items then
    return "[" .. table.concat(map(value.items, model.show), ", ") .. "]"
  elseif value.output then
    return ("a function from %s to %s"):format(value.input, model.show(value.output))
  elseif value.input then
    return "a function that fails on " .. value.input
  end
  local fields = {}
  for name, field in pairs(value.fields) do
    fields[#fields + 1] = name .. ": " .. model.show(field)
  end
  table.sort(fields)
  return #fields == 0 and "{}" or "{ " .. table.concat(fields, ", ") .. " }"
end

return model

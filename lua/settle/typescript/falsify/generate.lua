-- Internal. Random cases for `falsify`. Unrelated types almost never fit, so each type of a case is a small random
-- change of another. The changes know nothing of any rule set.

local model = require "settle.typescript.falsify.model"
local terms = require "settle.typescript.falsify.terms"

local map, replace = terms.map, terms.replace

local KEYS = { "a", "b", "c" }
local MOST_VALUES = 300

local function times(count, make)
  local list = {}
  for index = 1, count do
    list[index] = make(index)
  end
  return list
end

local function leaf(random)
  return terms.leaf(terms.LEAVES[random:integer(random:chance(70) and 3 or #terms.LEAVES)])
end

local function plain(random)
  return terms.union(times(random:integer(3), function()
    return leaf(random)
  end))
end

local any_term

local function field(random, name, depth)
  return { kind = "field", name = name, optional = random:chance(25), any_term(random, depth) }
end

local BUILD = {
  plain = plain,
  union = function(random, depth)
    return terms.union({ any_term(random, depth), any_term(random, depth) })
  end,
  record = function(random, depth)
    local fields = times(random:integer(random:chance(80) and 2 or #KEYS), function(index)
      return field(random, KEYS[index], depth)
    end)
    return terms.with({ kind = "record" }, fields)
  end,
  tuple = function(random, depth)
    local elements = times(random:integer(2), function()
      return any_term(random, depth)
    end)
    return terms.with({ kind = "tuple" }, elements)
  end,
  array = function(random, depth)
    return { kind = "array", any_term(random, depth) }
  end,
  arrow = function(random)
    return { kind = "arrow", plain(random), plain(random) }
  end,
}
local KINDS = { "plain", "plain", "plain", "record", "record", "record", "union", "tuple", "array", "arrow" }

function any_term(random, depth)
  return BUILD[depth == 0 and "plain" or random:pick(KINDS)](random, depth - 1)
end

--- A term that holds some of the values of `term`.
local function piece(random, term)
  if term.kind == "union" then
    return piece(random, random:pick(term))
  elseif term.kind == "arrow" then
    return term
  end
  return terms.with(
    term,
    map(term, function(child)
      return random:chance(70) and piece(random, child) or child
    end)
  )
end

local CHANGES = {}

function CHANGES.leaf(random, term)
  return random:chance(50) and leaf(random) or terms.union({ term, leaf(random) })
end

function CHANGES.union(random, term)
  return terms.union(replace(term, random:integer(#term), random:chance(40) and leaf(random) or nil))
end

function CHANGES.field(_, term)
  return { kind = "field", name = term.name, optional = not term.optional, term[1] }
end

local function split(random, term)
  return terms.union(times(1 + random:integer(3), function()
    return piece(random, term)
  end))
end

function CHANGES.record(random, term)
  if random:chance(40) then
    return split(random, term)
  elseif #term > 1 and random:chance(60) then
    return terms.with(term, replace(term, random:integer(#term), nil))
  end
  local fields = map(KEYS, function(name)
    for _, own in ipairs(term) do
      if own.name == name then
        return own
      end
    end
    return random:chance(50) and field(random, name, 0) or nil
  end)
  return terms.with(term, fields)
end

function CHANGES.tuple(random, term)
  return random:chance(70) and split(random, term) or { kind = "array", terms.union(term) }
end

CHANGES.array = split

function CHANGES.arrow(random, term)
  return terms.union({ term, BUILD.arrow(random) })
end

local function change_once(random, term)
  if #term == 0 or random:chance(35) then
    return CHANGES[term.kind](random, term)
  end
  local index = random:integer(#term)
  return terms.with(term, replace(term, index, change_once(random, term[index])))
end

local function changed(random, term)
  for _ = 1, random:integer(3) do
    term = change_once(random, term)
  end
  return term
end

local function call_rows(random)
  local depth = random:chance(60) and 0 or 1
  local arguments = times(random:integer(3), function()
    return any_term(random, depth)
  end)
  return times(1 + random:integer(4), function(row)
    return row == 1 and arguments
      or map(arguments, function(argument)
        local parameter = random:chance(65) and piece(random, argument) or argument
        return random:chance(20) and change_once(random, parameter) or parameter
      end)
  end)
end

local function chain_rows(random, length)
  local term = any_term(random, 2)
  return times(length, function(row)
    term = row == 1 and term or changed(random, term)
    return { term }
  end)
end

--- Each overload takes a piece of what the next takes, and the arguments lie somewhere among them.
local function refining_rows(random)
  local depth = random:chance(60) and 0 or 1
  local rows = {
    times(random:integer(2), function()
      return terms.union({ any_term(random, depth), any_term(random, depth) })
    end),
  }
  for _ = 1, random:integer(3) do
    table.insert(
      rows,
      1,
      map(rows[1], function(wider)
        return random:chance(75) and piece(random, wider) or wider
      end)
    )
  end
  local arguments = map(random:pick(rows), function(parameter)
    return random:chance(30) and changed(random, parameter) or parameter
  end)
  table.insert(rows, 1, arguments)
  return rows
end

--- `term` with itself at one place inside an object.
local function with_self(random, term, is_inside)
  local self = terms.leaf(terms.SELF)
  if is_inside and (#term == 0 or term.kind == "arrow" or term.kind ~= "field" and random:chance(40)) then
    return random:chance(60) and terms.union({ term, self }) or self
  elseif #term == 0 or term.kind == "arrow" then
    return terms.union({ term, { kind = "record", { kind = "field", name = KEYS[1], self } } })
  end
  local index = random:integer(#term)
  return terms.with(term, replace(term, index, with_self(random, term[index], is_inside or term.kind ~= "union")))
end

--- Recursive types that are compared out of step too: one may be another, unrolled once.
local function recursive_rows(random, length)
  local term = with_self(random, any_term(random, random:integer(2)))
  term = random:chance(25) and with_self(random, term) or term
  return times(length, function(row)
    local start = row > 1 and random:chance(30) and terms.unrolled(term, term) or term
    return { row > 1 and random:chance(85) and changed(random, start) or start }
  end)
end

local ROWS = {
  identity = function(random)
    return chain_rows(random, 1)
  end,
  assignment = function(random)
    return chain_rows(random, 2)
  end,
  chain = function(random)
    return chain_rows(random, 3)
  end,
  overloads = call_rows,
  alternatives = call_rows,
  specific_first = refining_rows,
  general_first = refining_rows,
  recursive_identity = function(random)
    return recursive_rows(random, 1)
  end,
  recursive_assignment = function(random)
    return recursive_rows(random, 2)
  end,
}

-- Each form stands here as often as it should be tried.
local FORMS = {}
for form in
  ([[identity assignment assignment assignment chain chain overloads overloads overloads alternatives
  specific_first general_first recursive_identity recursive_assignment recursive_assignment]]):gmatch("%S+")
do
  FORMS[#FORMS + 1] = form
end

---@param random settle.Random
---@return settle.Case
return function(random)
  local form = random:pick(FORMS)
  local rows
  repeat
    rows = ROWS[form](random)
  until model.weight(rows[1]) <= MOST_VALUES
  return { form = form, rows = rows }
end

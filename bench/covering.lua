-- The time to decide one overloaded call exactly, as arguments and overloads grow.
--
-- Each argument is a union of MEMBERS literals. The overloads are boxes: the product is cut at random, and one box is a
-- single combination. Leaving that box out makes a call with exactly one combination missing. The overlapping kind then
-- widens each other box at random, never over that combination.

local Random = require "settle.tools.falsify.random"
local core = require "settle.core"
local measure = require "bench.measure"

local MEMBERS = 10
local SIZES = { { 2, 10 }, { 4, 30 }, { 8, 100 }, { 12, 30 }, { 12, 100 }, { 12, 300 }, { 12, 1000 }, { 24, 100 } }

local function copy(list)
  local copied = {}
  for index, item in ipairs(list) do
    copied[index] = item
  end
  return copied
end

--- Moves `count` random members at `position` out of `box`, into a new box.
local function cut(random, box, position, count)
  local part, kept, moved = copy(box), copy(box[position]), {}
  for index = 1, count do
    moved[index] = table.remove(kept, random:integer(#kept))
  end
  box[position], part[position] = kept, moved
  return part
end

--- `count` boxes that hold every combination but one, and the box of that one.
local function partition(random, arity, count)
  local point, boxes = {}, {}
  for position = 1, arity do
    point[position] = {}
    for member = 1, MEMBERS do
      point[position][member] = member
    end
  end
  for position = 1, arity do
    boxes[position] = cut(random, point, position, MEMBERS - 1)
  end
  while #boxes < count do
    local box, position = random:pick(boxes), random:integer(arity)
    if #box[position] > 1 then
      boxes[#boxes + 1] = cut(random, box, position, random:integer(#box[position] - 1))
    end
  end
  return boxes, point
end

local function widen(random, boxes, point)
  for _, box in ipairs(boxes) do
    for _ = 1, 3 do
      local position, member = random:integer(#box), random:integer(MEMBERS)
      if member ~= point[position][1] then
        box[position] = copy(box[position])
        table.insert(box[position], member)
      end
    end
  end
end

local function callee_of(store, number, boxes)
  local signatures = {}
  for index, box in ipairs(boxes) do
    local parameters = {}
    for position, members in ipairs(box) do
      local literals = {}
      for at, member in ipairs(members) do
        literals[at] = store:literal(number, member)
      end
      parameters[position] = { name = "p" .. position, type = store:union(literals) }
    end
    signatures[index] = store:signature({ parameters = parameters, result = store:literal(number, -index) })
  end
  return store:record({ calls = signatures })
end

--- Seconds for the first call in a new store; infinite when the core gives up. A wrong answer raises.
local function decide(seed, arity, overloads, overlapping, covered)
  local random, store = Random.new(seed), core.new()
  local number, literals, arguments = store:atom("number"), {}, {}
  local boxes, point = partition(random, arity, covered and overloads - 1 or overloads)
  if overlapping then
    widen(random, boxes, point)
  end
  if covered then
    table.insert(boxes, random:integer(#boxes), point)
  end
  for member = 1, MEMBERS do
    literals[member] = store:literal(number, member)
  end
  for position = 1, arity do
    arguments[position] = store:union(literals)
  end
  local callee, match = callee_of(store, number, boxes), nil
  local seconds = measure.processor_time(function()
    match = store:match(callee, arguments, { cover = true })
  end)
  assert(match.covered == nil or match.covered == covered, "covering gave the wrong verdict")
  for position, type in ipairs(match.witness or {}) do
    assert(type == literals[point[position][1]], "covering gave the wrong witness")
  end
  store:close()
  return match.covered == nil and math.huge or seconds
end

---@param options { repeats: integer }
return function(options)
  local print_row = measure.table(
    ("Milliseconds to decide a call, with %d members in each argument"):format(MEMBERS),
    { "Arguments", "Overloads", "covered", "one missing", "overlapping, covered", "overlapping, one missing" }
  )
  for _, size in ipairs(SIZES) do
    local function cell(overlapping, covered)
      local seed = 0
      local seconds = measure.median(options.repeats, function()
        seed = seed + 1
        return decide(seed, size[1], size[2], overlapping, covered)
      end)
      return seconds == math.huge and "undecided" or ("%.2f"):format(seconds * 1000)
    end
    print_row({ size[1], size[2], cell(false, true), cell(false, false), cell(true, true), cell(true, false) })
  end
end

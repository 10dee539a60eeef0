local Random = require "settle.tools.falsify.random"
local world = require "spec.core.world"

local MEMBERS = 4

local function subset(random, odds)
  local set = { [random:integer(MEMBERS)] = true }
  for member = 1, MEMBERS do
    set[member] = set[member] or random:integer(10) <= odds or nil
  end
  return set
end

local function box(random, width, odds)
  local sets = {}
  for position = 1, width do
    sets[position] = subset(random, odds)
  end
  return sets
end

local function points(sets)
  local all = { {} }
  for position, set in ipairs(sets) do
    local longer = {}
    for _, point in ipairs(all) do
      for member in pairs(set) do
        local copy = { [position] = member }
        for earlier = 1, position - 1 do
          copy[earlier] = point[earlier]
        end
        longer[#longer + 1] = copy
      end
    end
    all = longer
  end
  return all
end

local function takes(row, point)
  for position, member in ipairs(point) do
    if not row[position][member] then
      return false
    end
  end
  return true
end

local function count_taken(row, list)
  local count = 0
  for _, point in ipairs(list) do
    count = count + (takes(row, point) and 1 or 0)
  end
  return count
end

local function first_taker(rows, point)
  for index, row in ipairs(rows) do
    if takes(row, point) then
      return index
    end
  end
end

-- What listing the whole cross product says of a call.
local function brute_force(arguments, rows)
  local all, expected, reached =
    points(arguments), { strong = {}, weak = {}, must = {}, first = {}, covered = true }, {}
  for _, point in ipairs(all) do
    local index = first_taker(rows, point)
    reached[index or 0], expected.covered = true, expected.covered and index ~= nil
  end
  for index, row in ipairs(rows) do
    local taken = count_taken(row, all)
    local facts = { strong = taken == #all, weak = taken > 0, must = taken == #points(row), first = reached[index] }
    for name, holds in pairs(facts) do
      expected[name][#expected[name] + 1] = holds and index or nil
    end
  end
  return expected
end

local function types_of(w, sets)
  local types = {}
  for position, set in ipairs(sets) do
    types[position] = w.store.never
    for member in pairs(set) do
      types[position] = w.union(types[position], member)
    end
  end
  return types
end

local function sets_of(types)
  local sets = {}
  for position, t in ipairs(types) do
    sets[position] = {}
    for _, member in ipairs(t:members()) do
      sets[position][member.value] = true
    end
  end
  return sets
end

local function each_call(check)
  local w = world()
  for seed = 1, 500 do
    local random = Random.new(seed)
    local width, rows, signatures = random:integer(4), {}, {}
    for index = 1, random:integer(seed % 10 == 0 and 90 or 9) do
      rows[index] = box(random, width, 5)
      signatures[index] = w.signature(types_of(w, rows[index]), index)
    end
    local arguments = box(random, width, 4)
    local function match(list)
      local options = { cover = true, must = true, first = true }
      return w.store:match(w.store:record({ calls = list }), types_of(w, arguments), options)
    end
    check({ w = w, rows = rows, arguments = arguments, signatures = signatures, match = match }, "seed " .. seed)
  end
end

describe("calls, against the full cross product", function()
  it("agree on the verdict and on every kind of match", function()
    local gaps, joint = 0, 0
    each_call(function(call, seed)
      local expected, found = brute_force(call.arguments, call.rows), call.match(call.signatures)
      for name, value in pairs(expected) do
        assert.same(value, found[name], seed .. ", " .. name)
      end
      gaps = gaps + (not found.covered and not found.excess and 1 or 0)
      joint = joint + (found.covered and #found.strong == 0 and 1 or 0)
    end)
    assert.is_true(gaps > 30 and joint > 30, "the sample is lopsided")
  end)

  it("give a witness of which no overload takes any part", function()
    each_call(function(call, seed)
      local found = call.match(call.signatures)
      assert.equal(not found.covered, found.witness ~= nil, seed)
      for _, point in ipairs(found.witness and points(sets_of(found.witness)) or {}) do
        assert.is_true(takes(call.arguments, point), seed)
        assert.is_nil(first_taker(call.rows, point), seed)
      end
    end)
  end)

  it("find the first argument with a member that no overload takes at its position", function()
    each_call(function(call, seed)
      local expected
      for position = #call.arguments, 1, -1 do
        local left = sets_of(types_of(call.w, call.arguments))[position]
        for _, row in ipairs(call.rows) do
          for member in pairs(row[position]) do
            left[member] = nil
          end
        end
        expected = next(left) and { position, left } or expected
      end
      local excess = call.match(call.signatures).excess
      assert.same(expected, excess and { excess.position, sets_of({ excess.type })[1] }, seed)
    end)
  end)

  it("give the same verdict and result when the overloads are reversed", function()
    each_call(function(call, seed)
      local function outcome(signatures)
        local found, result = call.match(signatures), call.w.store.never
        for _, index in ipairs(found.weak) do
          result = result:union(signatures[index]:result())
        end
        return { found.covered, result.id, found.excess and found.excess.type.id }
      end
      local reversed = {}
      for index, signature in ipairs(call.signatures) do
        reversed[#call.signatures + 1 - index] = signature
      end
      assert.same(outcome(call.signatures), outcome(reversed), seed)
    end)
  end)
end)

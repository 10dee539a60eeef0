local Random = require "settle.tools.falsify.random"
local world = require "spec.core.world"

local SIZE = 6

-- Each node has a value, 1 or `1 | 2`, and two edges. An edge is a set of nodes, which may be empty.
local function graph(random, widest_edge)
  local nodes = {}
  for index = 1, SIZE do
    nodes[index] = { wide = random:integer(5) == 1 }
    for edge = 1, 2 do
      nodes[index][edge] = {}
      for member = 1, random:integer(5) == 1 and 0 or random:integer(widest_edge) do
        nodes[index][edge][member] = random:integer(SIZE)
      end
    end
  end
  return nodes
end

local function step(nodes, holds, source, target)
  if nodes[source].wide and not nodes[target].wide then
    return false
  end
  for edge = 1, 2 do
    for _, from in ipairs(nodes[source][edge]) do
      local some = false
      for _, to in ipairs(nodes[target][edge]) do
        some = some or holds[from][to]
      end
      if not some then
        return false
      end
    end
  end
  return true
end

-- Iterates from all true for the greatest solution, and from all false for the least.
local function solution(nodes, start)
  local holds = {}
  for source = 1, SIZE do
    holds[source] = {}
    for target = 1, SIZE do
      holds[source][target] = start or source == target
    end
  end
  for _ = 1, SIZE * SIZE do
    for source = 1, SIZE do
      for target = 1, SIZE do
        holds[source][target] = source == target or step(nodes, holds, source, target)
      end
    end
  end
  return holds
end

local function declare(w, nodes)
  local types = {}
  for index = 1, SIZE do
    types[index] = w.declare("N" .. index)
  end
  for index, node in ipairs(nodes) do
    local fields = { value = node.wide and w.union(1, 2) or 1 }
    for edge, name in ipairs({ "left", "right!" }) do
      fields[name] = w.none
      for _, member in ipairs(node[edge]) do
        fields[name] = fields[name]:union(types[member])
      end
    end
    w.define(types[index], fields)
  end
  return types
end

-- Asks every pair, in an order that the generator picks.
local function answers(types, random)
  local questions, holds = {}, {}
  for source = 1, SIZE do
    holds[source] = {}
    for target = 1, SIZE do
      table.insert(questions, random:integer(#questions + 1), { source, target })
    end
  end
  for _, question in ipairs(questions) do
    holds[question[1]][question[2]] = types[question[1]]:assignable(types[question[2]])
  end
  return holds
end

local function constant(answer)
  return function()
    return answer
  end
end

describe("recursive graphs, asked in any order", function()
  local function agree(start, options, pending)
    local differing = 0
    for seed = 1, 120 do
      local random = Random.new(seed)
      local nodes = graph(random, options.split == "none" and 3 or 1)
      local expected = solution(nodes, start)
      for _ = 1, 2 do
        local w = world(options)
        w.store:hooks({ pending = pending })
        assert.same(expected, answers(declare(w, nodes), random), "seed " .. seed)
      end
      differing = differing + (pcall(assert.same, expected, solution(nodes, not start)) and 0 or 1)
    end
    assert.is_true(differing > 30, "too few graphs have stuck pairs")
  end

  for _, split in ipairs({ "none", "deep" }) do
    it("give the greatest solution by default, and when a policy accepts; split " .. split, function()
      agree(true, { split = split })
      agree(true, { split = split }, constant(true))
    end)

    it("give the least solution when the option or a policy rejects; split " .. split, function()
      agree(false, { split = split, pending = false })
      agree(false, { split = split }, constant(false))
    end)
  end

  it("give one solution of the equations under a policy that looks at each group", function()
    local function only_readonly(group)
      for _, pair in ipairs(group) do
        for _, via in ipairs(pair.via) do
          if not via.readonly then
            return false
          end
        end
      end
      return true
    end
    for seed = 1, 150 do
      local random = Random.new(seed)
      local nodes, first = graph(random, 2), nil
      for _ = 1, 3 do
        local w = world({ split = "none" })
        w.store:hooks({ pending = only_readonly })
        local found = answers(declare(w, nodes), random)
        first = first or found
        assert.same(first, found, "seed " .. seed)
      end
      for source = 1, SIZE do
        for target = 1, SIZE do
          assert.equal(source == target or step(nodes, first, source, target), first[source][target], "seed " .. seed)
        end
      end
    end
  end)

  it("give answers that do not depend on the order when objects spread over recursive unions", function()
    for seed = 1, 150 do
      local random = Random.new(seed)
      local nodes = graph(random, 3)
      local first = answers(declare(world(), nodes), random)
      assert.same(first, answers(declare(world(), nodes), random), "seed " .. seed)
      for source, row in ipairs(solution(nodes, true)) do
        for target, holds in ipairs(row) do
          assert.is_true(first[source][target] or not holds, "seed " .. seed)
        end
      end
    end
  end)
end)

local Random = require "settle.tools.falsify.random"
local values = require "spec.core.values"
local world = require "spec.core.world"

describe("finite objects and tuples, against sets of values", function()
  local function each_pair(count, check)
    local w = world()
    for seed = 1, count do
      local random = Random.new(seed)
      local outline = values.outline(random, 2)
      local a, b = values.type(w, values.term(random, outline, 2)), values.type(w, values.term(random, outline, 8))
      check(w, a, b, "seed " .. seed)
    end
  end

  it("makes assignability inclusion", function()
    local counts = { [true] = 0, [false] = 0, spread = 0 }
    each_pair(1200, function(_, a, b, seed)
      local included = values.within(values.set(a), values.set(b))
      assert.equal(included, a:assignable(b), seed)
      assert.equal(included, #a:explain(b) == 0, seed)
      counts[included] = counts[included] + 1
      local by_one = a.kind == "union" or a.kind == "literal"
      for _, member in ipairs(b:members()) do
        by_one = by_one or a:assignable(member)
      end
      counts.spread = counts.spread + (included and not by_one and 1 or 0)
    end)
    assert.is_true(counts[true] > 100 and counts[false] > 100 and counts.spread > 10, "the sample is lopsided")
  end)

  it("makes disjointness an empty meet, and weak assignability its opposite where the keys agree", function()
    each_pair(600, function(_, a, b, seed)
      local meet = values.meet(values.set(a), values.set(b))
      assert.equal(not meet, a:disjoint(b), seed)
      assert.equal(not meet, b:disjoint(a), seed)
      assert.equal(meet, a:weakly_assignable(b), seed)
    end)
  end)

  it("gives a witness inside the source and outside every row", function()
    each_pair(600, function(w, a, b, seed)
      local covered, witness = w.store:cover({ a }, { { b } })
      assert.equal(a:assignable(b), covered, seed)
      if not covered then
        local gap = values.set(witness[1])
        assert.is_true(next(gap) ~= nil and values.within(gap, values.set(a)), seed)
        assert.is_false(values.within(gap, values.set(b)), seed)
      end
    end)
  end)

  it("splits a source into regions that add up to it, each inside the rows that it names", function()
    each_pair(300, function(w, a, b, seed)
      local rows, all = {}, {}
      for index, member in ipairs(b:members()) do
        rows[index] = { member }
      end
      for _, region in ipairs(w.store:regions({ a }, rows)) do
        all[#all + 1] = region.types[1]
        for _, row in ipairs(region.rows) do
          assert.is_true(values.within(values.set(region.types[1]), values.set(rows[row][1])), seed)
        end
      end
      assert.same(values.set(a), values.set(w.store:union(all)), seed)
    end)
  end)
end)

describe("the algebraic laws", function()
  local function each_triple(depth, check)
    local w = world()
    for seed = 1, 200 do
      local random = Random.new(seed)
      local outline, types = values.outline(random, depth), {}
      for index = 1, 3 do
        local extra = random:pick({ w.store.never, w.store.never, w.int, w.of("x"), w.text, w.none })
        types[index] = values.type(w, values.term(random, outline, 3)):union(extra)
      end
      check(w, types[1], types[2], types[3], "seed " .. seed)
    end
  end

  it("give one id to equal unions", function()
    each_triple(2, function(w, a, b, c, seed)
      assert.equal(a:union(b), b:union(a), seed)
      assert.equal(a:union(b):union(c), a:union(b:union(c)), seed)
      assert.equal(a:union(b):union(c), w.store:union({ c, a, b, a }), seed)
      assert.equal(a, w.store:union(a:members()), seed)
    end)
  end)

  it("make the plain types a distributive lattice", function()
    each_triple(0, function(_, a, b, c, seed)
      assert.equal(a:intersection(b), b:intersection(a), seed)
      assert.equal(a, a:intersection(a:union(b)), seed)
      assert.equal(a, a:union(a:intersection(b)), seed)
      assert.equal(a:intersection(b:union(c)), a:intersection(b):union(a:intersection(c)), seed)
      assert.equal(a:assignable(b), a:union(b) == b, seed)
    end)
  end)

  it("order types by assignability, with unions above and intersections below", function()
    each_triple(1, function(_, a, b, c, seed)
      assert.is_true(a:assignable(a:union(b)) and a:intersection(b):assignable(a), seed)
      assert.equal(a:assignable(c) and b:assignable(c), a:union(b):assignable(c), seed)
      assert.is_true(not (a:assignable(b) and b:assignable(c)) or a:assignable(c), seed)
      assert.is_true(a:assignable(a:difference(b):union(b)) and a:difference(b):assignable(a), seed)
      assert.is_true(a:difference(a:overlapping(b)):disjoint(b), seed)
      assert.is_true(a:assignable(a:simplify()) and a:simplify():assignable(a), seed)
    end)
  end)
end)

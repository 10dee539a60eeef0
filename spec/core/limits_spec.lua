local world = require "spec.core.world"

local function limit_of(fn, ...)
  local ok, failure = pcall(fn, ...)
  assert.is_false(ok)
  assert.equal("limit", failure.code)
  return tostring(failure)
end

describe("the core's limits", function()
  local w, store
  before_each(function()
    w = world()
    store = w.store
  end)

  after_each(function()
    store:close()
  end)

  local function nest(depth, leaf)
    for _ = 1, depth do
      leaf = store:array(leaf)
    end
    return leaf
  end

  local function range(count, make)
    local members = {}
    for index = 1, count do
      members[index] = make(index)
    end
    return store:union(members)
  end

  it("compares a chain of 100,000 types to its last leaf", function()
    local narrow, wide = nest(100000, w.of(1)), nest(100000, w.int)
    assert.is_true(narrow:assignable(wide))
    assert.is_false(wide:assignable(narrow))
    assert.equal("type", wide:explain(narrow)[1].reason)
  end)

  it("inherits through 20,000 bases", function()
    local last = w.define(w.declare(), { root = 1 })
    for _ = 1, 20000 do
      last = w.define(w.declare(), {}, { last })
    end
    assert.equal(w.of(1), last:property("root").type)
  end)

  it("inherits a property from each of 20,000 bases", function()
    local last = w.define(w.declare(), { root = 1 })
    for index = 1, 20000 do
      last = w.define(w.declare(), { ["p" .. index] = index }, { last })
    end
    assert.same({ 20001, 7000 }, { #last:keys(), last:property("p7000").type.value })
  end)

  it("substitutes 2,400 levels deep, and no further than 2,500", function()
    local T = store:parameter({})
    assert.equal(nest(1200, w.int), nest(1200, T):substitute({ T }, { w.int }))
    assert.equal(nest(2400, w.text), nest(2400, T):substitute({ T }, { w.text }))
    assert.matches("too deeply", limit_of(store.substitute, store, nest(2600, T), { T }, { w.none }))
  end)

  it("distributes an intersection over 100,000 members, and no more", function()
    local function objects(count, name)
      return range(count, function(index)
        return w.record({ [name] = index })
      end)
    end
    assert.equal(100000, objects(100, "a"):intersection(objects(1000, "b")).count)
    assert.matches("100,000", limit_of(store.intersection, store, objects(101, "a"), objects(1000, "b")))
  end)

  it("stops a generic that expands without end, or accepts it when asked to", function()
    local T = store:parameter({})
    local function endless()
      local declaration = w.declare("Endless", { T })
      return w.define(declaration, { value = T, next = declaration:instance({ store:array(T) }) }):instance({ w.int })
    end
    local a, b = endless(), endless()
    assert.matches("without end", limit_of(a.assignable, a, b))
    store:configure({ expansion = "accept" })
    assert.is_true(a:assignable(b))
  end)

  it("finds a mismatch beside an endless expansion, and relates one lazy declaration by its variance", function()
    local T = store:parameter({})
    local Endless = store:lazy({ name = "Endless", parameters = { T } })
    store:hooks({
      force = function()
        return w.record({ next = Endless:instance({ store:array(T) }), value = store:array(T) })
      end,
    })
    assert.is_true(Endless:instance({ w.of(1) }):assignable(Endless:instance({ w.int })))
    assert.is_false(Endless:instance({ w.int }):assignable(Endless:instance({ w.text })))
  end)

  it("accepts declarations whose methods wrap their own type", function()
    local T = store:parameter({})
    local function builder()
      local declaration = w.declare("Builder", { T })
      local many, pair = declaration:instance({ store:array(T) }), declaration:instance({ w.tuple(T, T) })
      return w.define(declaration, { many = w.fn({}, many), pair = w.fn({}, pair), value = T })
    end
    local a, b = builder(), builder()
    assert.is_true(a:instance({ w.of(1) }):assignable(b:instance({ w.int })))
    assert.is_false(a:instance({ w.int }):assignable(b:instance({ w.of(1) })))
  end)

  it("takes as many steps for a comparison as `step_limit` says, and no more", function()
    local function compare(depth)
      return nest(depth, w.of(depth)):assignable(nest(depth, w.int))
    end
    store:configure({ step_limit = 50 })
    assert.is_true(compare(50))
    assert.matches("more than 50 steps", limit_of(compare, 51))
  end)

  it("takes as much memory as `memory_limit` says, and no more", function()
    local function fill(limit)
      local other = world({ memory_limit = limit })
      finally(function()
        other.store:close()
      end)
      for index = 1, 20000 do
        other.of(index)
      end
      return other.store:stats().bytes
    end
    -- A table that grows is held twice for a moment, so the least limit that does is searched for.
    local refused, enough = fill(nil) - 1, 4 * fill(nil)
    while enough - refused > 1 do
      local middle = math.floor((refused + enough) / 2)
      refused, enough = pcall(fill, middle) and refused or middle, pcall(fill, middle) and middle or enough
    end
    assert.is_true(fill(enough) <= enough)
    assert.matches("the types take more than", limit_of(fill, enough - 1))
  end)

  it("lets hooks nest 990 deep, and not 1,000", function()
    store:hooks({
      force = function(lazy)
        return lazy.data == 0 and w.int or store:lazy({ data = lazy.data - 1 }):force()
      end,
    })
    assert.equal(w.int, store:lazy({ data = 990 }):force())
    assert.matches("too deeply", limit_of(store.force, store, store:lazy({ data = 1000 })))
  end)

  it("says when covering runs out of budget, and does not remember that answer", function()
    local both = w.union(1, 2)
    local source = w.tuple(both, both)
    local target = w.union(w.tuple(1, 1), w.tuple(2, 2))
    local rows = { w.list({ 1, 1 }), w.list({ 2, 2 }) }
    assert.is_false((store:cover({ both, both }, rows)))
    store:configure({ cover_budget = 4 })
    assert.is_nil(store:cover({ both, both }, rows))
    assert.same({ true, "undecided" }, { source:assignable(target) })
    assert.same({ true, "undecided" }, { source:assignable(target) })
  end)

  it("decides 10^12 combinations within the budget", function()
    local ten, sources, rows = range(10, w.of), {}, {}
    for position = 1, 12 do
      sources[position] = ten
    end
    -- A staircase: row (p, m) takes 1 before position p, m at p, and anything after. Only twelve 1s are left.
    for position = 1, 12 do
      for member = 2, 10 do
        local row = {}
        for index = 1, 12 do
          row[index] = index < position and w.of(1) or index == position and w.of(member) or ten
        end
        rows[#rows + 1] = row
      end
    end
    local covered, witness = store:cover(sources, rows)
    assert.is_false(covered)
    assert.equal(w.of(1), store:union(witness))
    rows[#rows + 1] = witness
    assert.is_true(store:cover(sources, rows))
  end)
end)

local world = require "spec.core.world"

local function reasons(source, target)
  local found = {}
  for index, mismatch in ipairs(source:explain(target)) do
    local path = {}
    for position, step in ipairs(mismatch.path) do
      path[position] = step.name or step.kind .. (step.index or "")
    end
    found[index] = table.concat(path, ".") .. ": " .. mismatch.reason .. (mismatch.name and " " .. mismatch.name or "")
  end
  return found
end

describe("relations", function()
  local w, store
  before_each(function()
    w = world()
    store = w.store
  end)

  it("find an implied atom in every type but never", function()
    local nothing = store:atom("nothing", { bare = true })
    assert.is_false(nothing:assignable(w.int))
    store:configure({ implied = nothing })
    assert.is_true(nothing:assignable(w.int) and nothing:subtype(w.record({ a = 1 })))
    assert.is_false(nothing:assignable(store.never) or w.int:assignable(nothing))
    assert.equal(w.int, store:union(nothing, w.int))
    assert.equal(w.int, store:union({ w.of(1), nothing, w.int }))
    assert.equal(nothing, store:union(nothing, store.never))
  end)

  it("keep weak assignability and overlap apart", function()
    local a, b = w.record({ a = 1 }), w.record({ b = 1 })
    assert.is_false(a:disjoint(b) or a:weakly_assignable(b) or b:weakly_assignable(a))
    assert.is_true(w.int:weakly_assignable(w.of(1)))
    assert.is_false(store.never:weakly_assignable(w.int))
  end)

  it("explain every mismatch with its path", function()
    local source = w.record({ a = w.tuple(1, "x"), f = w.fn({ 1 }, 2), ["o?"] = 1 })
    local target = w.record({ a = w.tuple(1, w.int), f = w.fn({ w.int }, 2), m = 1, o = 1 })
    assert.same({ ": missing m", ": optional o", "a.element2: type", "f.parameter1: type" }, reasons(source, target))
  end)

  it("follow the options for keys", function()
    local source, optional = w.record({ a = 1, b = 1 }), w.record({ a = 1, ["b?"] = 2 })
    assert.is_false(source:assignable(optional) or source:assignable(w.record({ c = 1 })))
    assert.is_true(source:assignable(w.record({ ["c?"] = 1 })))
    store:configure({ optional_keys = false, missing_keys = false, shared_key = true })
    assert.is_true(source:assignable(optional) and source:assignable(w.record({ c = 1 })))
    assert.same({ ": no-shared-key" }, reasons(source, w.record({ ["c?"] = 1 })))
  end)

  it("let overloads cover one signature together, and name the input that they leave", function()
    local toll = w.overloads(w.signature({ "bike" }, 0), w.signature({ "car" }, 5))
    assert.is_true(toll:assignable(w.fn({ w.union("bike", "car") }, w.int)))
    local mismatch = toll:explain(w.fn({ w.union("bike", "car") }, 0))[1]
    assert.is_true(mismatch.reason == "uncovered" and mismatch.witness == w.tuple("car"))
    store:configure({ joint_overloads = false })
    assert.is_false(toll:assignable(w.fn({ w.union("bike", "car") }, w.int)))
  end)

  it("let any function fit the top signature, and no hidden constructor fit a public one", function()
    local top = w.fn({ { type = store:array(store.any), rest = true } }, store.any)
    assert.is_true(w.fn({ store.never }, 1):subtype(top))
    local function class(visibility)
      return store:record({ constructs = { w.signature({}, 1, { visibility = visibility }) } })
    end
    assert.is_true(class():assignable(class("private")))
    assert.same({ ": visibility" }, reasons(class("protected"), class()))
  end)

  it("let an optional property fit an index for every name", function()
    local dictionary = store:record({ indexes = { { key = w.text, type = w.int } } })
    assert.is_true(w.record({ ["a?"] = 1 }):assignable(dictionary))
    assert.is_false(w.record({ a = w.union(1, w.none) }):assignable(dictionary))
  end)

  it("find a variance that shows only through recursion", function()
    local T = store:parameter({})
    local Cell = w.declare("Cell", { T })
    w.define(Cell, { value = T, merge = w.fn({ Cell }, w.none) })
    local Stream = w.declare("Stream", { T })
    w.define(Stream, { value = T, rest = Stream })
    assert.is_false(Cell:instance({ w.of(1) }):assignable(Cell:instance({ w.int })))
    assert.is_true(Stream:instance({ w.of(1) }):assignable(Stream:instance({ w.int })))
    assert.same({ "argument1: type" }, reasons(Stream:instance({ w.int }), Stream:instance({ w.of(1) })))
  end)

  it("relate nominal types by descent alone", function()
    local Animal = w.define(store:declare({ nominal = true }), {})
    local Cat, Dog = store:declare({ nominal = true }), store:declare({ nominal = true })
    w.define(Cat, {}, { Animal })
    w.define(Dog, {}, { Animal })
    assert.is_true(Cat:assignable(Animal) and Cat:disjoint(Dog))
    assert.is_false(Animal:assignable(Cat) or Cat:disjoint(Animal))
  end)

  it("ask the relate hook about nested pairs, and give it the core's answer for its own", function()
    local own
    store:hooks({
      relate = function(source, target)
        if source == w.int and target == w.text then
          own = source:assignable(target)
          return true
        end
      end,
    })
    assert.is_true(store:array(w.int):assignable(store:array(w.union(w.text, w.none))))
    assert.is_false(own)
  end)

  it("split by tags only up to the limit", function()
    local source = w.record({ a = w.union(1, 2, 3), b = w.union(1, 2) })
    local target = w.union(w.record({ a = w.union(1, 2, 3), b = 1 }), w.record({ a = w.int, b = 2 }))
    store:configure({ split = "tags", split_limit = 6 })
    assert.is_true(source:assignable(target))
    store:configure({ split_limit = 5 })
    assert.is_false(source:assignable(target))
  end)

  it("cut a type argument down to its bound when matching", function()
    local K = store:parameter({ bound = w.union(1, 2) })
    local found = w.fn({ K }, w.tuple(K), { type_parameters = { K } }):match({ w.union(2, 3) }, { cover = true })
    assert.equal(w.tuple(2), found.instantiated[1]:result())
    assert.is_true(found.covered == false and found.witness[1] == w.of(3))
  end)

  describe("with a pending policy", function()
    local A, B, C, D
    before_each(function()
      A, B, C, D = w.declare("A"), w.declare("B"), w.declare("C"), w.declare("D")
      w.define(A, { next = B })
      w.define(B, { next = A })
      w.define(C, { next = D })
      w.define(D, { next = C })
    end)

    it("refuse answers that do not solve the equations, name the pair, and remember nothing", function()
      local answer = { true, false }
      store:hooks({
        pending = function()
          return answer
        end,
      })
      local _, failure = pcall(A.assignable, A, C)
      assert.equal("inconsistent-policy", failure.code)
      assert.is_true(failure.source == A and failure.target == C or failure.source == B and failure.target == D)
      answer = true
      assert.is_true(A:assignable(C))
    end)

    it("let a pair with no answer follow the others", function()
      store:hooks({
        pending = function()
          return { false }
        end,
      })
      assert.is_false(A:assignable(C) or B:assignable(D))
    end)

    it("ask about dependencies first, and explain a refusal", function()
      local Outer, Other, sizes = w.declare("Outer"), w.declare("Other"), {}
      w.define(Outer, { again = Outer, inner = A })
      w.define(Other, { again = Other, inner = C })
      store:hooks({
        pending = function(group)
          sizes[#sizes + 1] = #group
          return #group == 2
        end,
      })
      assert.same({ ": pending" }, reasons(Outer, Other))
      assert.same({ 2, 1 }, sizes)
    end)
  end)
end)

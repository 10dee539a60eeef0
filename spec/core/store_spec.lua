local core = require "settle.core"
local world = require "spec.core.world"

describe("the store", function()
  local w, store
  before_each(function()
    w = world()
    store = w.store
  end)

  it("interns literals by atom and value", function()
    assert.equal(w.of(1), store:literal(w.int, 1.0))
    assert.equal(w.of(0), store:literal(w.int, -0.0))
    assert.not_equal(w.of("1"), store:literal(w.text, 1))
    assert.same({ "literal", "a\0b", "text" }, { w.of("a\0b").kind, w.of("a\0b").value, w.of("a\0b").parent.name })
  end)

  it("reads a shape from a flat list", function()
    local flat = store:record({ true, "a", false, w.int, false, "b", true, w.text })
    assert.equal(w.record({ ["a!"] = w.int, ["b?"] = w.text }), flat)
    assert.error_matches(function()
      store:record({ false, "a", false })
    end, "the type of a property")
  end)

  it("reduces unions", function()
    assert.equal(w.int, w.union(1, w.int, 2))
    assert.equal(w.of(1), w.union(1, store.never, 1))
    assert.equal(store.unknown, w.union(1, store.unknown))
    assert.equal(store.any, w.union(store.unknown, store.any))
    assert.equal(store.error, w.union(store.any, 1, store.error))
    assert.equal(w.int, w.union(store:atom("bool", { parent = w.int }), w.int))
  end)

  it("keeps a member that another only overlaps", function()
    local a, b = w.record({ a = 1 }), w.record({ b = 1 })
    assert.equal(2, w.union(a, b):simplify().count)
    assert.equal(a, w.union(a, w.record({ a = 1, b = 1 })):simplify())
  end)

  it("tells a fresh literal from its twin, but never keeps both", function()
    local fresh = store:fresh(w.of(1))
    assert.is_true(fresh.fresh and not w.of(1).fresh and fresh:assignable(w.of(1)))
    assert.equal(w.of(1), w.union(fresh, 1))
    assert.equal(w.union(1, 2), w.union(fresh, 2):regular())
  end)

  it("reduces intersections", function()
    local object = w.record({ a = 1 })
    assert.equal(store.never, w.int:intersection(w.text))
    assert.equal(w.of(2), w.union(1, 2, "x"):intersection(w.union(2, 3)))
    assert.equal(store.never, w.none:intersection(object))
    assert.equal(store.never, w.int:intersection(store.object))
    assert.equal(w.int, w.int:intersection(w.record({})))
    assert.same({ w.int, object }, w.int:intersection(object):parts())
    assert.equal(store.never, object:intersection(w.record({ a = 2 })):reduce())
  end)

  it("lets a loose unique type accept its ancestors, for assignment only", function()
    local member = store:unique(w.of(1), { name = "Red", loose = true })
    assert.is_true(member:assignable(w.int) and w.int:assignable(member) and w.of(1):assignable(member))
    assert.is_false(w.of(2):assignable(member) or w.int:subtype(member))
    assert.is_true(member:disjoint(store:unique(w.of(1))))
  end)

  it("copies only a path when one member leaves a large union", function()
    local members = {}
    for index = 1, 40000 do
      members[index] = w.of(index)
    end
    local all = store:union(members)
    local before = store:stats().types
    local rest = all:difference(members[12345])
    assert.equal(39999, rest.count)
    assert.is_true(store:stats().types - before <= 20)
    assert.is_true(rest:assignable(all) and not all:assignable(rest))
  end)

  it("normalises tuples", function()
    assert.equal(store:array(w.int), store:tuple({ { type = w.int, rest = true } }))
    assert.equal(w.tuple(1, 2, 3), store:tuple({ w.of(1), { type = w.tuple(2, 3), spread = true } }))
    local either = { type = w.union(w.tuple(), w.tuple(2)), spread = true }
    assert.equal(w.union(w.tuple(1), w.tuple(1, 2)), store:tuple({ w.of(1), either }))
    local arrays = { { type = store:array(w.int), spread = true }, { type = store:array(w.text), spread = true } }
    assert.equal(store:array(w.union(w.int, w.text)), store:tuple(arrays))
  end)

  it("narrows a union by a nested tag", function()
    local function variant(tag)
      return w.record({ head = w.record({ op = tag }) })
    end
    local all = w.union(variant("a"), variant("b"), variant(w.union("a", "c")))
    assert.equal(w.union(variant("a"), variant(w.union("a", "c"))), all:discriminate({ "head", "op" }, w.of("a"), true))
    assert.equal(
      w.union(variant("b"), variant(w.union("a", "c"))),
      all:discriminate({ "head", "op" }, w.of("a"), false)
    )
  end)

  it("resolves no member of an instance until one is read", function()
    local T, asked = store:parameter({ name = "T" }), {}
    local Box = w.declare("Box", { T })
    w.shapes[Box] = { properties = { { name = "a" }, { name = "b" } } }
    store:hooks({
      property = function(_, _, name)
        asked[#asked + 1] = name
        return store:array(T)
      end,
    })
    local box = store:instance(Box, { w.int })
    assert.equal(2, #box:keys())
    assert.equal(store:array(w.int), box:property("b").type)
    assert.same({ "b" }, asked)
  end)

  it("reads inherited members through the type that has them", function()
    local T, Self = store:parameter({ name = "T" }), store:parameter({ name = "Self" })
    local Base = w.define(store:declare({ parameters = { T }, self = Self }), { item = T, copy = Self })
    local Middle = w.define(w.declare("Middle"), {}, { store:instance(Base, { w.int }) })
    assert.equal(w.int, Middle:property("item").type)
    assert.equal(Middle, Middle:property("copy").type)
    assert.equal(store:instance(Base, { w.int }), Middle:derives(Base))
  end)

  it("gives a generic signature new type parameters only when substitution reaches it", function()
    local T = store:parameter({ name = "T" })
    local U = store:parameter({ name = "U", bound = T })
    local method = w.signature({ U }, U, { type_parameters = { U } })
    assert.equal(method, method:substitute({ store:parameter({}) }, { w.int }))
    local clone = method:substitute({ T }, { w.int }):describe().type_parameters[1]
    assert.is_true(clone.origin == U and clone:bound() == w.int)
    assert.same({ T }, method:free_parameters())
  end)

  it("evaluates an operator inside a record only when that member is read", function()
    local T, wrap, count = store:parameter({}), store:operator({ name = "wrap" }), 0
    store:hooks({
      evaluate = function(_, arguments)
        count = count + 1
        return store:array(arguments[1])
      end,
    })
    local record = w.record({ a = store:deferred(wrap, { T }) }):substitute({ T }, { w.int })
    assert.equal(0, count)
    assert.equal(store:array(w.int), record:property("a").type)
    assert.equal(1, count)
  end)

  it("infers arguments from both sides of an arrow, and prefers a real match to a guess", function()
    local A, B = store:parameter({}), store:parameter({})
    local inference = store:inference({ A, B })
    inference:infer(w.fn({ w.int }, w.union("x", w.none)), w.fn({ A }, w.union(B, w.none)))
    assert.same({ w.int }, inference:candidates(1).contravariant)
    assert.same({ w.int, w.of("x") }, inference:solve())
    inference = store:inference({ A })
    inference:infer(store:array(w.int), w.union(A, w.record({ length = A }), store:array(A)))
    assert.same({ w.int }, inference:solve())
  end)

  it("knows its own types", function()
    assert.is_true(core.is_type(w.int))
    assert.is_false(core.is_type({ kind = "atom", id = w.int.id }))
  end)
end)

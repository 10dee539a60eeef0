local core = require "settle.core"
local world = require "spec.core.world"

-- Work that reaches every part of the core. It returns its answers as one string.
local function exercise(w)
  local store = w.store
  local T = store:parameter({ name = "T" })
  local List, Other = w.declare("List", { T }), w.declare("Other", { T })
  w.define(List, { head = T, tail = List:union(w.none) })
  w.define(Other, { ["size?"] = w.int }, { List })
  local both = w.union(1, 2)
  local split = w.union(w.record({ a = 1, b = both }), w.record({ a = 2, b = 1 }))
  local callee = w.overloads(w.signature({ 1, split }, 1), w.signature({ T, 2 }, T, { type_parameters = { T } }))
  local match = callee:match({ both, w.record({ a = both, b = 1 }) }, { cover = true, first = true, must = true })
  local inference = store:inference({ T })
  inference:infer(Other:instance({ both }), List)
  return table.concat({
    tostring(Other:instance({ both }):assignable(List:instance({ w.int }))),
    tostring(List:instance({ w.int }):assignable(List:instance({ both }))),
    w.record({ a = both, b = both }):explain(split)[1].reason,
    tostring(split:intersection(w.record({ a = 1 })):reduce():disjoint(split:simplify())),
    #store:regions({ both, w.int }, { w.list({ 1, 1 }), { both, both } }),
    match.witness[1].value,
    inference:solve()[1].count,
  }, " ")
end

local EXPECTED = "true false uncovered false 5 2 2"

local function cyclic_pair(w)
  local A, B = w.declare("A"), w.declare("B")
  return w.define(A, { next = A, value = 1 }), w.define(B, { next = B, value = w.int })
end

describe("the core under faults", function()
  it("turns each failed allocation into an error, and gives the right answers afterwards", function()
    local failures = 0
    repeat
      local w = world()
      w.store:hooks({ observe = function() end })
      w.store:_fail_allocation(failures + 1)
      local ok, message = pcall(exercise, w)
      local unused = w.store:_fail_allocation(0)
      assert.equal(ok, unused > 0)
      assert.equal(ok and EXPECTED or "not enough memory", message)
      assert.equal(EXPECTED, exercise(w))
      w.store:close()
      failures = failures + 1
    until ok
    assert.is_true(failures > 300)
  end)

  for _, hook in ipairs({ "shape", "relate", "pending", "observe" }) do
    it("passes on the error of a " .. hook .. " hook unchanged, leaks nothing, and stays usable", function()
      local w, thrown, throwing = world(), {}, true
      local A, B = cyclic_pair(w)
      w.store:hooks({
        [hook] = function(declaration)
          if throwing then
            error(thrown)
          end
          return hook == "shape" and w.shapes[declaration] or nil
        end,
      })
      local function fail()
        local ok, failure = pcall(A.assignable, A, B)
        assert.is_true(not ok and failure == thrown)
        return w.store:stats().bytes
      end
      local bytes = fail()
      for _ = 1, 500 do
        fail()
      end
      assert.equal(bytes, fail())
      throwing = false
      assert.is_true(A:assignable(B) and not B:assignable(A))
    end)
  end

  it("lets a hook add many types and ask other questions in the middle of a query", function()
    local w = world()
    local A, B = cyclic_pair(w)
    w.store:hooks({
      pending = function(group)
        for index = 1, 5000 do
          w.store:array(w.of(index)):assignable(w.store:array(w.int))
        end
        return not group[1].target:assignable(group[1].source)
      end,
    })
    assert.is_true(A:assignable(B))
  end)

  for name, action in pairs({
    ["close the store"] = { "close" },
    ["change the options"] = { "configure", {} },
    ["change the hooks"] = { "hooks", {} },
  }) do
    it("does not let a hook " .. name, function()
      local w = world()
      local A, B = cyclic_pair(w)
      w.store:hooks({
        pending = function()
          w.store[action[1]](w.store, action[2])
        end,
      })
      assert.error_matches(function()
        A:assignable(B)
      end, "in the middle of a query")
      assert.is_false(B:assignable(A))
    end)
  end

  it("turns a hook's yield into an error, but lets a hook use the store from a coroutine", function()
    local w = world()
    local A, B = cyclic_pair(w)
    w.store:hooks({ pending = coroutine.yield })
    assert.error_matches(
      coroutine.wrap(function()
        A:assignable(B)
      end),
      "yield"
    )
    w.store:hooks({
      pending = function()
        return coroutine.wrap(function()
          return w.tuple(1):assignable(w.tuple(w.int))
        end)()
      end,
    })
    assert.is_true(A:assignable(B))
  end)

  it("refuses use after close, of cached answers too", function()
    local w = world()
    local both = w.union(1, 2)
    local inference = w.store:inference({})
    both:members()
    w.store:close()
    w.store:close()
    local calls = { { both.members, both }, { w.store.atom, w.store }, { tostring, both }, { inference.solve } }
    for _, call in ipairs(calls) do
      assert.matches("the store is closed", select(2, pcall(call[1], call[2])))
    end
  end)

  it("refuses a type of another store, and a table that only looks like a type", function()
    local w, other = world(), world()
    assert.error_matches(function()
      w.int:assignable(other.int)
    end, "assignable: the target is a type of another store")
    assert.error_matches(function()
      w.store:array({ id = w.int.id, kind = "atom" })
    end, "array: the element must be a type, not table")
  end)

  it("answers or raises for every method and every pair of odd arguments", function()
    local w = world()
    local store = w.store
    local T = store:parameter({})
    local odd = { false, -1, 1.5, 2 ^ 53, "x", {}, { 1 }, { T }, { { T } }, print, store, w.int, T, store.never }
    for _, t in ipairs({ w.signature({ T }, 1), store:operator({}), store:lazy({}), w.declare(), w.tuple(1) }) do
      odd[#odd + 1] = t
    end
    local answered, raised = 0, 0
    for name, method in pairs(store) do
      if not core.is_type(method) and name ~= "close" and name ~= "_fail_allocation" then
        for first = 0, #odd do
          for second = 0, #odd do
            local ok, message = pcall(method, store, odd[first], odd[second], odd[second])
            answered, raised = answered + (ok and 1 or 0), raised + (ok and 0 or 1)
            if not ok and not message:find(name .. ": ", 1, true) then
              error(name .. " raised " .. message)
            end
          end
        end
      end
    end
    assert.is_true(answered > 1000 and raised > 1000)
    assert.equal(EXPECTED, exercise(w))
  end)

  it("frees a dropped store whose hooks refer to it", function()
    local alive = setmetatable({}, { __mode = "k" })
    for _ = 1, 20 do
      local w = world()
      alive[w.store] = exercise(w)
    end
    if jit then
      jit.flush() -- A compiled trace keeps the closures that it ran.
    end
    collectgarbage()
    collectgarbage()
    assert.is_nil(next(alive))
  end)
end)

local Random = require "settle.tools.falsify.random"
local forms = require "settle.typescript.falsify.forms"
local generate = require "settle.typescript.falsify.generate"
local model = require "settle.typescript.falsify.model"
local smaller = require "settle.typescript.falsify.smaller"
local terms = require "settle.typescript.falsify.terms"

local one, two, number = terms.leaf("1"), terms.leaf("2"), terms.leaf("number")

local function union(...)
  return terms.union({ ... })
end

local function field(name, term)
  return { kind = "field", name = name:match("%a+"), optional = name:sub(-1) == "?", term }
end

local function record(...)
  return { kind = "record", ... }
end

local function escapee(source, target)
  local value = model.escapee(source, target)
  return value and model.show(value)
end

describe("the model of values", function()
  it("has a number that no literal names", function()
    assert.is_nil(escapee(union(one, two), number))
    assert.equal("4", escapee(number, union(one, two, terms.leaf("3"))))
  end)

  it("lets a target ignore a key, but not mistake its type", function()
    local source = record(field("a", one), field("b", one))
    assert.is_nil(escapee(source, record(field("a", one))))
    assert.equal("{ a: 1, b: 1 }", escapee(source, record(field("a", one), field("b?", two))))
  end)

  it("leaves an optional key out", function()
    assert.equal("{}", escapee(record(field("a?", one)), record(field("a", one))))
  end)

  it("spreads a record over a union, but not an array", function()
    local both = union(one, two)
    assert.is_nil(escapee(record(field("a", both)), union(record(field("a", one)), record(field("a", two)))))
    assert.equal("[1, 2]", escapee({ kind = "array", both }, union({ kind = "array", one }, { kind = "array", two })))
  end)

  it("makes parameters contravariant", function()
    local narrow, wide = { kind = "arrow", one, one }, { kind = "arrow", number, one }
    assert.is_nil(escapee(wide, narrow))
    assert.equal("a function that fails on 2", escapee(narrow, wide))
  end)

  it("finds that every generated type takes its own values", function()
    local random = Random.new(1)
    for _ = 1, 300 do
      local term = generate(random).rows[1][1]
      assert.is_nil(model.recursive_escapee(term, term), terms.show(term))
    end
  end)

  it("follows a recursive type past its first level, even one without a finite value", function()
    local self = terms.leaf(terms.SELF)
    local ones, digits =
      record(field("a", one), field("b", self)), record(field("a", union(one, two)), field("b", self))
    local starts_wide = record(field("a", union(one, two)), field("b", terms.unrolled(ones, self)))
    assert.is_nil(model.recursive_escapee(ones, digits))
    assert.is_nil(model.recursive_escapee(starts_wide, digits))
    assert.equal("{ a: 1, b: { a: 2, b: ... } }", model.show(model.recursive_escapee(digits, starts_wide)))
  end)
end)

describe("the laws", function()
  local yes, no = { accepted = true }, { accepted = false }

  it("want a type to fit itself", function()
    assert.is_nil(forms.identity.judge({ { one } }, { yes }))
    assert.equal("reflexivity", (forms.identity.judge({ { one } }, { no })))
  end)

  it("want two accepted steps to make a third", function()
    local rows = { { one }, { union(one, two) }, { number } }
    assert.is_nil(forms.chain.judge(rows, { yes, no, no }))
    assert.equal("transitivity", (forms.chain.judge(rows, { yes, yes, no })))
  end)

  it("want an accepted call to be covered, with every result in its type", function()
    local rows = { { union(one, two) }, { one }, { two } }
    assert.is_nil(forms.overloads.judge(rows, { { accepted = true, type = '"r1" | "r2"' } }))
    assert.equal("soundness", (forms.overloads.judge(rows, { { accepted = true, type = '"r1"' } })))
    rows[3] = nil
    assert.equal("soundness", (forms.overloads.judge(rows, { { accepted = true, type = '"r1"' } })))
    assert.is_nil(forms.overloads.judge(rows, { no }))
  end)
end)

describe("the generator", function()
  it("gives the same numbers on every VM", function()
    local random = Random.new(0)
    assert.equal(2078669041, random:integer(2147483647) - 1)
  end)
end)

describe("shrinking", function()
  it("takes any unsound assignment down to two literals", function()
    local function first_unsound(cases)
      for _, case in ipairs(cases) do
        if model.escapee(case.rows[1][1], case.rows[2][1]) then
          return case
        end
      end
    end
    local source = record(field("a", { kind = "array", union(one, number) }), field("b?", two))
    local target = record(field("a", { kind = "array", union(one, two) }))
    local case, rows = { form = "assignment", rows = { { source }, { target } } }, nil
    while case do
      rows, case = case.rows, first_unsound(smaller(case))
    end
    assert.same({ "leaf", "leaf" }, { rows[1][1].kind, rows[2][1].kind })
  end)
end)

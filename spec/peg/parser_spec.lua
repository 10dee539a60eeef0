local lpeg = require "lpeg"
local peg = require "settle.peg"

local parser = peg.parser({
  start = "Statement",
  repeats = true,
  descriptions = { Term = "a term" },
  rules = function(g)
    local R, k, t = g.rules, g.k, g.t
    R.Space = lpeg.S " \n" ^ 0
    R.WordPart = lpeg.R "az"
    R.Statement = t(R.Sum) * t ";"
    R.Sum = g.fold(R.Term * g.many(g.step("sum", "left right", "+" * t(R.Term))))
    R.Term = g.node("not", "operand negated=true", k "not" * t(R.Term))
      + g.node("word", "name", lpeg.C(g.words "in int no note"))
      + g.node("list", "items", g.enclosed("[", R.Sum, "]"))
  end,
})

describe("a parser", function()
  it("builds nodes with spans", function()
    local node, after = parser:match(" int + not note ; rest", 1, {})
    local note = { kind = "word", name = "note", from = 12, to = 15 }
    assert.same({
      kind = "sum",
      from = 2,
      to = 15,
      left = { kind = "word", name = "int", from = 2, to = 4 },
      right = { kind = "not", negated = true, operand = note, from = 8, to = 15 },
    }, node)
    assert.equal(18, after)
  end)

  it("matches many until one fails", function()
    local values = {}
    assert.equal(8, parser:match_many("in; no; [;", 1, {}, values))
    assert.equal(2, #values)
  end)

  it("says what it expected at the farthest failure", function()
    local state = {}
    assert.equal("syntax", select(3, parser:match("[in no];", 1, state)))
    assert.equal(5, state.farthest)
    assert.equal('"," or "]"', peg.expectation(state))
  end)

  it("builds the same nodes beyond the depth of LPeg's captures", function()
    local node = parser:match(("["):rep(500) .. "in + no" .. ("]"):rep(500) .. ";", 1, {})
    for _ = 1, 500 do
      node = node.items[1]
    end
    assert.same(parser:match((" "):rep(500) .. "in + no;", 1, {}), node)
  end)

  it("gives limit beyond its own depth", function()
    assert.is_table((parser:match(("not "):rep(peg.MAX_DEPTH - 1) .. "in;", 1, {})))
    assert.equal("limit", select(3, parser:match(("not "):rep(peg.MAX_DEPTH) .. "in;", 1, {})))
  end)
end)

local Workspace = require "spec.support.workspace"
local toy = require "spec.support.toy"
local t = require("settle.busted").with({ language = toy })
local type_text = require "settle.tools.testing.type_text"

local function fails_with(expected, fn, ...)
  local finished, failure = pcall(fn, ...)
  assert.is_false(finished)
  assert.matches(expected, tostring(failure), 1, true)
end

describe("the assertions", function()
  it("hold and negate as luassert's own do", function()
    assert.assignable("1", "int", { language = toy })
    assert.is_not.assignable("int", "1", { language = toy })
    assert.disjoint("1", "text", { language = toy })
    assert.weakly_assignable("int", "1", { language = toy })
    assert.type_of("a: 1 | 2 = 1", "a", "2|1", { language = toy })
  end)

  it("fail with the reason", function()
    fails_with(
      "expected 1 | text to be assignable to int\n  text is not assignable to int",
      t.assignable,
      "1 | text",
      "int"
    )
    fails_with("expected 1 not to be assignable to int", t.not_assignable, "1", "int")
    fails_with("expected 1 | 2 to be disjoint from 2\n  both hold 2", t.disjoint, "1 | 2", "2")
    fails_with("expected a to be 2, but it is 1", t.type_of, "a: 1 = 1", "a", "2")
    fails_with("unknown variable 'totl'; did you mean 'total'?", t.type_of, "total: 1 = 1", "totl", "1")
  end)

  it("never take a type that does not parse for one that does not fit", function()
    fails_with("cannot read the type 'float'", t.not_assignable, "float", "int")
  end)
end)

describe("expected diagnostics", function()
  local text = "é: 1 = 2 | 3"

  it("take a short form and a long one", function()
    t.diagnostics(text, { "1 misfit" })
    t.diagnostics(text, { "1:8 error misfit `2 | 3`" })
    t.diagnostics(text, { { end_column = 13, contains = "does not fit", witness = { "2 | 3" }, notes = {} } })
  end)

  it("must be complete and right", function()
    fails_with("expected 0 diagnostics, but got 1\nreported:\n  1:8 error misfit", t.diagnostics, text, {})
    fails_with("its column is '8', not '7'", t.diagnostics, text, { "1:7 misfit" })
    fails_with("its severity is 'error', not 'warning'", t.diagnostics, text, { "1 warning misfit" })
    fails_with("its text is '2 | 3', not '2'", t.diagnostics, text, { "1 misfit `2`" })
    fails_with("contain 'other'", t.diagnostics, text, { { contains = "other" } })
  end)

  it("refuse an expectation that would check nothing", function()
    fails_with("unknown field 'lin'; did you mean 'line'?", t.diagnostics, text, { { lin = 1 } })
    fails_with("is written 'LINE", t.diagnostics, text, { "misfit" })
    fails_with("must be a list", t.diagnostics, "", { line = 1 })
  end)
end)

describe("annotated text", function()
  it("passes when every expectation is met and nothing else is reported", function()
    t.check("a: 1 = 2 # error misfit # type a: 1\nb: 1 = 2 # error\nc: 1 = 1 # error handling is below")
  end)

  it("fails on a missing, a wrong or a stray diagnostic, and on a wrong type", function()
    fails_with("line 1: expected error misfit, but it was not reported", t.check, "a: 1 = 1 # error misfit")
    fails_with("line 1: unexpected error misfit: 2 does not fit 1", t.check, "a: 1 = 2 # warning misfit")
    fails_with("line 1: unexpected error unsupported", t.check, "a: 1 = crash")
    fails_with("line 1: a is 1, not 2", t.check, "a: 1 = 1 # type a: 2")
    fails_with("no variable b", t.check, "a: 1 = 1 # type b: 1")
  end)

  it("does not take giving up for the error that was expected", function()
    fails_with("expected error, but it was not reported", t.check, "a: 1 = huge # error")
  end)

  it("leaves comment marks inside strings alone", function()
    assert.checks('const a = "http://x"; // type a: "http://x"\nconst b = `\n// error\n`;')
  end)
end)

describe("the text of a type", function()
  it("is compared without spacing or the order of unions", function()
    assert.is_true(type_text.same("{ a: 1 | 2; b: (x: boolean) => 3 | 4; }", "{a:2|1;b:(x:true|false)=>4|3}"))
    assert.is_true(type_text.same("Map<1 | 2, (3 | 4)[]> | null", "null | Map<2 | 1, (4 | 3)[]>"))
  end)

  it("keeps all other order, and what is inside strings", function()
    assert.is_false(type_text.same("[1, 2]", "[2, 1]"))
    assert.is_false(type_text.same('"a b"', '"ab"'))
    assert.is_false(type_text.same('"a|b"', '"b|a"'))
  end)
end)

describe("the rule tester", function()
  local no_unions = {
    name = "no-unions",
    on = {
      bind = function(cx, event)
        if event.type.kind == "union" then
          cx:report({ node = event.node, message = "a union" })
        end
      end,
    },
  }
  t.rule(no_unions, {
    valid = { "a: int = 1", { code = "a: 1 | 2 = 1", options = { severity = { ["no-unions"] = "off" } } } },
    invalid = {
      "a: 1 | 2 = 1 # error no-unions",
      { code = "b: 1 | 2 = 3", diagnostics = { "1 no-unions", "1 misfit" } },
    },
  })

  it("refuses cases that are missing or misspelt", function()
    fails_with("it needs both `valid` and `invalid`", t.rule, no_unions, { valid = {} })
    fails_with("unknown list 'invalids'", t.rule, no_unions, { valid = {}, invalids = {} })
  end)

  it("fails under busted for each case that is wrong, as annotated files do", function()
    local space = Workspace.temporary(finally, {
      ["cases/good.ts"] = "// rules: tsc exact\nconst a: 1 = 2; // error not-assignable",
      ["cases/bad.ts"] = "const a: 1 = 2;",
      ["a_spec.lua"] = [[
        local t = require "settle.busted"
        t.rule("tsc", { valid = { "let a: 1 = 2" }, invalid = { "let a: 1 = 1", "let a: 1 = 2 // error" } })
        t.files("cases")]],
    })
    local output = require("spec.support.shell").run_in(space.root, "busted --lua=lua5.4 -o plainTerminal a_spec.lua")
    assert.matches("3 successes / 3 failures / 0 errors", output, 1, true)
  end)
end)

local Workspace = require "spec.support.workspace"
local settle = require "settle"
local toy = require "spec.support.toy"
local t = require("settle.busted").with({ language = toy })

describe("the library", function()
  it("checks a string, and gives plain data", function()
    local report = settle.check_string("é: int = 1\nb: 1 = 1 | 2", { language = toy, types = true })
    local expected = { file = "input.toy", line = 2, column = 8, end_line = 2, end_column = 13, severity = "error" }
    expected.code, expected.message, expected.witness, expected.notes = "misfit", "1 | 2 does not fit 1", { "2" }, {}
    assert.same({ expected }, report.diagnostics)
    assert.same({ file = "input.toy", name = "é", line = 1, column = 1, type = "int" }, report.types[1])
    assert.is_false(report.ok)
  end)

  it("takes the language from the path", function()
    assert.is_true(settle.check_string("var 1..3: x;", { path = "model.MZN", stdlib = "builtin" }).ok)
  end)

  it("checks the files that it can read, and lists the others", function()
    local space = Workspace.temporary(finally, { ["b.toy"] = "a: 1 = 2", ["a.toy"] = "a: 1 = 3", ["c.toy"] = "\0\1\2" })
    local report = space:within(function()
      return settle.check_files({ "b.toy", "gone.toy", "c.toy", "a.toy", "./a.toy" }, { language = toy })
    end)
    assert.same({ "a.toy", "b.toy" }, { report.diagnostics[1].file, report.diagnostics[2].file, report.diagnostics[3] })
    assert.same(
      { "cannot read gone.toy: no such file or directory", "cannot read c.toy: it is a binary file" },
      report.unreadable
    )
  end)

  it("relates two types, with reasons", function()
    local relations = settle.relate("1 | 2", "2 | 3", { language = toy })
    assert.same({ false, false }, { relations.assignable, relations.reverse_assignable })
    assert.same({ true, false }, { relations.weakly_assignable, relations.disjoint })
    assert.same({ "1 is not assignable to 2 | 3" }, relations.reasons.assignable)
    assert.same({ "both hold 2" }, relations.reasons.disjoint)
  end)

  it("refuses a front end that is not one", function()
    assert.error_matches(function()
      settle.open({ language = { name = "x" } })
    end, "a front end needs")
  end)

  it("sets no global and changes no option", function()
    local before, options = {}, { stdlib = "builtin", rules = { "tsc" } }
    for name in pairs(_G) do
      before[name] = true
    end
    settle.check_string("const a: string = 1;", options)
    for name in pairs(_G) do
      assert.is_true(before[name], name)
    end
    assert.same({ stdlib = "builtin", rules = { "tsc" } }, options)
  end)

  local function growth(count, check)
    local function used_after(runs)
      for index = 1, runs do
        check(index)
      end
      if jit then
        jit.flush() -- compiled traces are bounded, but they hold on to the closures that they saw
      end
      collectgarbage()
      collectgarbage()
      return collectgarbage("count")
    end
    local warm = used_after(20)
    return used_after(count) - warm
  end

  it("keeps memory flat over 10,000 snippets", function()
    assert.is_true(200 > growth(10000, function(index)
      assert(not settle.check_string(("a%d: 0 = %d"):format(index, index), { language = toy }).ok)
    end))
  end)

  local function check_typescript(index)
    assert(not settle.check_string(("const a%d: string[] = [%d];"):format(index, index), { stdlib = "builtin" }).ok)
  end

  it("keeps nothing of a TypeScript snippet", function()
    assert.is_true(200 > growth(100, check_typescript))
  end)

  it("keeps memory flat over 10,000 TypeScript snippets #heavy", function()
    assert.is_true(200 > growth(10000, check_typescript))
  end)
end)

describe("a guard", function()
  it("turns a limit or a stack overflow into a diagnostic, and checking goes on", function()
    t.diagnostics("a: 1 = huge\nb: 1 = deep\nc: 1 = 2", {
      { line = 1, code = "limit", message = "too large" },
      { line = 2, code = "limit", message = "this is nested too deeply to check" },
      "3 misfit",
    })
  end)

  it("turns a fault of the front end into an error that nothing switches off", function()
    local expected = { { severity = "error", code = "unsupported", contains = "internal error" }, "2 misfit" }
    local hushed = { severity = { unsupported = "off" }, messages = { unsupported = "all is well" } }
    t.diagnostics("a: 1 = crash\nb: 1 = 2", expected)
    t.diagnostics("a: 1 = crash # settle-disable-line\nb: 1 = 2", expected, { rules = hushed })
  end)

  it("lets no fault pass for success: in printing, in a comparison or in a test", function()
    local options = { language = toy, files = { ["a.toy"] = "a: 1 = crash # error unsupported\nb: 1 = crash" } }
    local comparison = settle.diff("a.toy", nil, nil, options)
    assert.is_false(comparison.same)
    assert.matches("^a.toy:1:1: internal error", comparison.unchecked[1])
    assert.is_false(settle.test("a.toy", options).ok)

    local program = settle.open({ language = toy })
    program:check(program:add("a.toy", "a: 1 = 1"))
    program.session.show = error
    program:variables("a.toy")
    assert.is_true(program:diagnostics()[1].internal)
    program:close()
  end)

  it("lets Ctrl-C through", function()
    local program = settle.open({ language = toy })
    assert.error_matches(function()
      program:guard(program:add("a", ""), nil, error, "interrupted!")
    end, "interrupted!")
    program:close()
  end)
end)

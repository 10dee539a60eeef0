local describe_type = require("settle.minizinc").describe
local settle = require "settle"
local t = require("settle.busted").with({ language = "minizinc" })

describe("scripts on MiniZinc", function()
  it("hear of calls, operators, declarations, assignments and results", function()
    local heard = {}
    local function listener(name, field)
      return function(cx, event)
        heard[#heard + 1] = ("%s %s: %s"):format(name, cx:text(event.node), tostring(event[field]))
      end
    end
    local on = { call = listener("call", "type"), declare = listener("declare", "type") }
    on.assign, on["return"] = listener("assign", "target"), listener("return", "expected")
    t.check("function float: f(int: x) = -x;\nopt float: y = f(1);", { rules = { { on = on } } })
    assert.same({
      "declare x: int",
      "call -x: int",
      "return -x: float",
      "declare y: opt float",
      "call f(1): float",
      "assign f(1): opt float",
    }, heard)
  end)

  it("choose among the matches, or leave it to the base", function()
    local widest = {
      select = function(_, call)
        return call.name == "f" and { call.matches[#call.matches] } or call.name == "g" and {} or nil
      end,
    }
    t.check(
      [[
      function int: f(int: x); function string: f(float: x); test g(int: x);
      any: a = f(1 + 1);              % type a: string
      any: b = g(1);                  % error no-overload
    ]],
      { rules = { widest } }
    )
  end)

  it("change a relation", function()
    local no_counting = {
      relate = function(cx, source, target)
        if source == cx:type "bool" and target == cx:type "int" then
          return false
        end
      end,
    }
    t.check("int: n = true; % error not-assignable", { rules = { no_counting } })
  end)

  it("add a type form", function()
    local form = {
      pattern = function(g)
        return g.keyword "pair" * g.keyword "of" * g.type
      end,
      meaning = function(cx, element)
        return cx:type(("tuple(%s, %s)"):format(tostring(element), tostring(element)))
      end,
    }
    t.type_of("pair of var 1..2: p;", "p", "tuple(var int, var int)", { rules = { { syntax = { form } } } })
  end)

  it("take a type-inst apart", function()
    local program = settle.open({ language = "minizinc", stdlib = "builtin" })
    local cx = program.cx
    local array = describe_type(cx:type "list of record(var opt 1..2: n)")
    assert.same({ "array", true, "int" }, { array.shape, array.var, tostring(array.indexes[1]) })
    assert.same(
      { shape = "scalar", base = "int", var = true, opt = true },
      describe_type(cx:member(array.element, "n"))
    )
    assert.is_nil(describe_type(cx:union({ cx:type "int", cx:type "string" })))
    program:close()
  end)
end)

describe("a trace of MiniZinc", function()
  it("has the checks, the environment and each overload's verdict", function()
    local tracer, lines = require("settle.tools.trace.tracer").new(), {}
    local program = settle.open({ language = "minizinc", stdlib = "builtin", tracer = tracer })
    local model = "test f(int: n); test f(float: n); test f(ann: n); test g(int: k) = f(k);"
    program:check({ (program:add("m.mzn", model)) })
    local function list(steps)
      for _, step in ipairs(steps) do
        local scope = step.environment and step.environment[1]
        lines[#lines + 1] = step.kind
          .. " "
          .. (step.verdict or tostring(step.type))
          .. (scope and " " .. scope.name or "")
        list(step.children)
      end
    end
    list(tracer.steps)
    program:close()
    local expected = "synth bool k|synth int k|overload chosen|overload strong match|overload no match|check bool k"
    assert.equal(expected, table.concat(lines, "|"))
  end)
end)

t.rule("unbounded-variable", {
  valid = {
    "var 0..9: n; var bool: b; int: k;",
    "var 0..9: n; var int: twice = 2 * n;",
    "var 0..9: n; var int: twice; twice = 2 * n;",
    "predicate p(var int: x) = x > 0;",
    "tuple(int, var 1..2): pair;",
  },
  invalid = {
    "var int: n; % warning unbounded-variable",
    "array [1..2] of var opt float: xs; % warning unbounded-variable",
    "var record(1..2: a, int: b): r; % warning unbounded-variable",
    "type Count = int;\nvar Count: n; % warning unbounded-variable",
    "constraint let { var int: n } in n > 0; % warning unbounded-variable",
    "type Loop = list of Loop; var Loop: n; % error cyclic-definition",
  },
})

describe("the prelude", function()
  for _, part in ipairs({ "stdlib", "globals" }) do
    it("has only sound declarations in " .. part, function()
      local declarations = require("settle.minizinc.prelude." .. part):gsub("annotation [%w_]+;", "")
      t.diagnostics(declarations, {}, { rules = "shackle" })
    end)
  end

  it("answers for the file of a single global constraint", function()
    t.check 'include "alldifferent.mzn"; array [1..3] of var 1..3: q; constraint alldifferent(q);'
  end)

  it("is enough for the example, under both rule sets", function()
    for _, rules in ipairs({ "minizinc", "shackle" }) do
      local report = settle.check_files({ "examples/minizinc" }, { stdlib = "builtin", rules = rules })
      assert.same({ 2, {} }, { report.checked, report.diagnostics })
    end
  end)
end)

describe("the manual", function()
  it("shows what its commands print", function()
    local written, real = require "spec.support.transcript" "docs/minizinc.md"
    assert.matches("unbounded%-variable%]", written)
    assert.equal(written, real)
  end)

  it("names every setting and every kind of node", function()
    local front_end, read = require "settle.minizinc", require("spec.support.shell").read
    local pages = { ["docs/minizinc.md"] = front_end.settings, ["docs/nodes.md"] = front_end.node_kinds() }
    for path, names in pairs(pages) do
      local page = read(path)
      for name in pairs(names) do
        assert.matches("`" .. name, page, 1, true)
      end
    end
  end)
end)

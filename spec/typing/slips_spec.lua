-- Where a first typing rule goes wrong: each slip must work, or say what to write instead.
local settle = require "settle"
local t = require "settle.busted"

local function notices(script, text)
  script.name = "mine"
  local report = settle.check_string(text, { rules = { "tsc", script }, stdlib = "builtin" })
  assert.same({}, report.diagnostics)
  return report.notices
end

local function by_name(name)
  return notices({ typing = { call = { [name] = function() end } } }, "[1].pop();")
end

describe("a qualified name", function()
  for slip, meant in pairs({
    ["Array.prototype.pop"] = "Array.pop",
    ["Array#pop"] = "Array.pop",
    ["Array.indexof"] = "Array.indexOf",
    ["ObjectConstructor.freeze"] = "Object.freeze",
    ["Object.frezee"] = "Object.freeze",
    ["JSON.prase"] = "JSON.parse",
    ["TypeError.message"] = "Error.message",
  }) do
    it("gets a notice when it is " .. slip, function()
      local notice = "the script 'mine': the library declares nothing as '%s'; did you mean '%s'?"
      assert.same({ notice:format(slip, meant) }, by_name(slip))
    end)
  end

  it("gets none when it is right, or may be the project's or a later library's", function()
    for _, name in ipairs({
      "Array.pop",
      "Object.toString",
      "Math.max",
      "Map.get",
      "Set.has",
      "Handle.close",
      "Array.shuffled",
      "parse",
    }) do
      assert.same({}, by_name(name), name)
    end
  end)

  it("is reviewed in cx:is_library too", function()
    local function ask(cx, node)
      cx:is_library(node, "String.indexOf", "Array.prototype.indexOf")
    end
    local found = notices({ on = { call_node = ask } }, "[1].indexOf(1); [2].indexOf(2);")
    assert.equal(1, #found)
    assert.matches("did you mean 'Array.indexOf'?", found[1], 1, true)
  end)
end)

describe("cx:receiver_of", function()
  it("finds the object of a method call, and nothing else", function()
    local found = {}
    local function note(cx, statement)
      local receiver = cx:receiver_of(statement.expression)
      found[#found + 1] = receiver and cx:text(receiver) or "-"
    end
    notices(
      { on = { expression_statement = note } },
      [[declare const a: any; a.b(); a.b['c'](); (a.b)!(); a?.b?.(); (a.b as any)(); a.b``;
      a(); new a.b(); a.b; (a(), a.b)();]]
    )
    assert.same({ "a", "a.b", "a", "a", "a", "a", "-", "-", "-", "-" }, found)
  end)

  it("lets has-narrows see a call in parentheses, and pass over a loose method", function()
    t.check(
      [[function f(m: Map<string, 1>) {
        if (!(m.has)("k")) return;
        const kept = (m.get)("k"); // type kept: 1
        const { get } = m;
        const loose = get("k"); // type loose: 1 | undefined
        (m.delete)("k");
        const gone = m.get("k"); // type gone: 1 | undefined
      }]],
      { rules = "tsc,has-narrows" }
    )
  end)
end)

describe("cx:fresh", function()
  it("marks each literal of a union", function()
    local function sides(cx)
      return cx:fresh('"top" | "left" | 0 | null')
    end
    t.check(
      [[const kept = 1 + 1; // type kept: "top" | "left" | 0 | null
      let wide = 1 + 1; // type wide: string | number | null]],
      { rules = { "tsc", { typing = { binary = sides } } } }
    )
  end)
end)

describe("cx:apply", function()
  it("says how to pass a string, at the line of a function that ends in the call", function()
    local function rule(cx)
      return cx:apply("Matching", "^a+$")
    end
    local finished, failure = pcall(notices, { operators = { Matching = {} }, typing = { binary = rule } }, "1 + 1;")
    assert.is_false(finished)
    assert.matches("slips_spec%.lua:%d+: cx:apply cannot read .* cx:literal", failure.message)
  end)
end)

describe("a node kind of another tool", function()
  it("is answered with its first word, and a misspelt one with its own", function()
    for slip, meant in pairs({ call_expression = "call", array_typ = "array_type" }) do
      local function walk(cx, node)
        cx:walk(node, slip)
      end
      local _, failure = pcall(notices, { on = { file = walk } }, "1;")
      assert.matches(("did you mean '%s'?"):format(meant), failure.message, 1, true)
    end
  end)
end)

describe("the reason that `relate` gives", function()
  it("is a note in MiniZinc too", function()
    local function relate(cx, source, target)
      if source == cx:type("bool") and target == cx:type("int") then
        return false, "write bool2int"
      end
    end
    t.diagnostics('int: n = true;\nvar bool: b; var int: m = b;\nint: k = "";', {
      { line = 1, notes = { "write bool2int" } },
      { line = 2, notes = { "write bool2int" } },
      { line = 3, notes = {} },
    }, { language = "minizinc", rules = { relate = relate } })
  end)
end)

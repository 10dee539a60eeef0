-- The questions that MiniZinc puts to typing rules.
local settle = require "settle"
local t = require("settle.busted").with({ language = "minizinc" })

local function under(typing)
  return { rules = { typing = typing }, language = "minizinc", stdlib = "builtin" }
end

describe("a typing rule for MiniZinc", function()
  it("gives the type of an expression, whose parts are still checked", function()
    local function access(cx)
      return cx:type("opt int")
    end
    t.check(
      "array[1..2] of int: a;\nany: b = a[1]; % type b: opt int\nany: c = a[missing]; % error unknown-name",
      under({ access = access })
    )
  end)

  it("checks a part once, though the rule asks before the built-in one does", function()
    local asked = 0
    local function unary(cx, node)
      asked = asked + 1
      cx:check(node.operand)
    end
    t.check("var bool: b; constraint not not not not b;", under({ unary = unary }))
    assert.equal(4, asked)
  end)

  it("gives the type of a written type, and can leave the library's alone", function()
    local function primitive(cx, node)
      return node.name == "float" and not cx:is_ambient(node) and cx:type("int") or nil
    end
    t.check("float: a; % type a: int\nany: b = sqrt(2.0); % type b: float", under({ primitive_type = primitive }))
  end)

  it("resolves a call by its name, against another function, or with a failure of its own", function()
    local calls = {}
    calls["/"] = function(_, _, base)
      return base("div")
    end
    function calls.abs(_, call, base)
      assert.is_not_nil(call:try(base().matches[1].index))
      return { type = base().type, failure = { message = "no abs", code = "not-callable" } }
    end
    t.check(
      "any: a = 7 / 2; % type a: int\nany: b = 7.5 / 2; % error no-overload\nany: c = abs(1); % error not-callable",
      under({ call = calls })
    )
  end)

  it("must answer with a type-inst", function()
    local function integer(cx)
      return cx:union("int", "string")
    end
    local _, failure = pcall(settle.check_string, "any: a = 1;", under({ integer = integer }))
    assert.matches("minizinc_spec.lua:%d+: .* a type%-inst that a model can write", failure.message)
  end)

  it("can declare functions for every model", function()
    t.check("any: a = twice(2); % type a: int", { rules = { declarations = "function int: twice(int: x) = 2 * x;" } })
  end)
end)

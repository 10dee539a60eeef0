-- The part of typing rules that knows no language, tried on Pico.
local settle = require "settle"

local PICO = "examples/pico/pico.lua"

local function types_under(rules, text)
  local program = settle.open({ language = PICO, rules = rules })
  program:check(program:add("a.pico", text))
  local shown = {}
  for index, variable in ipairs(program:variables("a.pico")) do
    shown[index] = variable.type
  end
  return shown, program
end

local function failure_of(rule)
  local finished, failure = pcall(types_under, { typing = { literal = rule } }, "let a = 1")
  assert.is_false(finished)
  assert.equal("script", failure.code)
  return failure.message
end

local function adding(number)
  return {
    typing = {
      literal = function(cx, _, base)
        return cx:union(base(), cx.store:literal(base().parent or base():members()[1].parent, number))
      end,
    },
  }
end

describe("a typing rule", function()
  it("is not installed unless a script sets it", function()
    local _, program = types_under(adding(2), "let a = 1")
    assert.is_function(program.typing.literal)
    assert.is_nil(program.typing.call)
  end)

  it("gets the answer of the earlier layers from base", function()
    assert.same({ "1 | 2 | 3" }, (types_under({ adding(2), adding(3) }, "let a = 1")))
  end)

  it("leaves the answer to base by returning nil, and base asks only once", function()
    local asked = 0
    local counting = { typing = {} }
    function counting.typing.literal()
      asked = asked + 1
    end
    local twice = { typing = {} }
    function twice.typing.literal(_, _, base)
      assert.equal(base(), base())
    end
    assert.same({ "1" }, (types_under({ counting, twice }, "let a = 1")))
    assert.equal(1, asked)
  end)

  it("is refused with its file and line when it does not return a type", function()
    local message = failure_of(function()
      return "Int"
    end)
    assert.matches("mechanism_spec.lua:%d+: the rule for `literal` must return nil or a type, not a string", message)
  end)

  it("is refused when it returns a type of another program", function()
    local foreign = require("settle.core").new().unknown
    assert.matches(
      "must return nil or a type of this program",
      failure_of(function()
        return foreign
      end)
    )
  end)

  it("may pass arguments to base only where the question allows that", function()
    assert.matches(
      "base%(%) takes no arguments in a rule for `literal`",
      failure_of(function(_, node, base)
        return base(node)
      end)
    )
  end)

  it("must be a function, or a table of functions by name", function()
    assert.matches("in typing.literal: expected a function, got boolean", failure_of(true))
    assert.matches("expected functions by qualified name", failure_of({ print }))
  end)
end)

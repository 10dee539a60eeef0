local Workspace = require "spec.support.workspace"
local settle = require "settle"
local t = require("settle.busted").with({ language = require "spec.support.toy" })
local ts = require "settle.busted"
local toy = require "spec.support.toy"

local function failure_of(text, options)
  local finished, failure = pcall(settle.check_string, text, options)
  assert.is_false(finished)
  assert.equal("script", failure.code)
  return failure
end

local function constant(value)
  return function()
    return value
  end
end

describe("events", function()
  it("come typed during the check, then by node in source order, then `finish`, layer by layer", function()
    local log = {}
    local function logger(name)
      return function(cx, payload)
        local node = payload.node or payload
        log[#log + 1] = name .. (node.from and " " .. cx:text(node) or "")
      end
    end
    local first = { on = { bind = logger("bind"), value = logger("value"), finish = logger("finish") } }
    settle.check_string(
      "a: int = 1\nb: int = 2",
      { language = toy, rules = { first, { on = { value = logger("again") } } } }
    )
    assert.same({ "bind a: int = 1", "bind b: int = 2", "value 1", "again 1", "value 2", "again 2", "finish" }, log)
  end)

  it("cost nothing when no script listens", function()
    local program = settle.open({ language = toy })
    assert.same({}, program.listeners)
    assert.is_nil(program.select)
    program:close()
  end)
end)

describe("`messages` and `severity`", function()
  it("rewrite in order, by template or by function, and nil keeps the message", function()
    local rules = {
      { messages = { misfit = "{message}, because of {witness}" } },
      { messages = { misfit = constant(nil) } },
      {
        messages = {
          misfit = function(cx, diagnostic)
            return ("%s (%s; %s)"):format(diagnostic.message, cx:text(diagnostic.node), diagnostic.witness[1].kind)
          end,
        },
      },
    }
    t.diagnostics(
      "a: 1 = 1|2",
      { { message = "1 | 2 does not fit 1, because of 2 (1|2; literal)" } },
      { rules = rules }
    )
  end)

  it("lower a code, or switch it off", function()
    t.diagnostics("a: 1 = 2", { "1 warning misfit" }, { rules = { severity = { misfit = "warning" } } })
    t.diagnostics("a: 1 = 2", {}, { severity = { misfit = "off" } })
  end)

  it("apply to a code that another script reports without declaring it", function()
    local lint = {
      on = {
        value = function(cx, node)
          cx:report({ node = node, code = "any-value", severity = "warning", message = "a value" })
        end,
      },
    }
    t.diagnostics("a: 1 = 1", { "1 error any-value" }, { rules = { lint, { severity = { ["any-value"] = "error" } } } })
  end)
end)

describe("`relate`", function()
  it("decides a pair, and the last layer that answers wins", function()
    t.diagnostics("a: text = 1", {}, { rules = { { relate = constant(false) }, { relate = constant(true) } } })
    t.diagnostics(
      "a: int = 1",
      { "1 misfit" },
      { rules = { { relate = constant(false) }, { relate = constant(nil) } } }
    )
  end)

  it("is about assignability: its no does not make two types disjoint", function()
    ts.not_assignable("1[]", "number[]", { rules = { relate = constant(false) } })
    ts.not_disjoint("1[]", "number[]", { rules = { relate = constant(false) } })
  end)

  it("must answer with a boolean", function()
    local failure = failure_of("a: text = 1", { language = toy, rules = { relate = constant("yes") } })
    assert.matches("`relate` must return true, false or nil, not a string", failure.message)
  end)
end)

describe("`pending`", function()
  local declarations = "interface A { b: B } interface B { a: A } interface C { b: D } interface D { a: C }"
  local function under(rules)
    return { rules = rules, declarations = declarations }
  end

  it("settles stuck pairs, for the group or pair by pair", function()
    local function each(_, group)
      local answers = {}
      for index in ipairs(group) do
        answers[index] = false
      end
      return answers
    end
    ts.assignable("A", "C", under({ pending = constant(nil) }))
    ts.not_assignable("A", "C", under("pending-reject"))
    ts.not_assignable("A", "C", under({ pending = each }))
    ts.assignable("A", "C", under({ "pending-reject", { pending = constant(true) } }))
  end)

  it("is an error that names the script and the pair when its answers contradict each other", function()
    local policy = {
      name = "halfway",
      pending = function(_, group)
        local answers = {}
        for index, pair in ipairs(group) do
          answers[index] = tostring(pair.source) == "A"
        end
        return answers
      end,
    }
    local text = declarations .. " declare const a: A; const c: C = a;"
    local message = failure_of(text, { rules = policy, stdlib = "builtin" }).message
    assert.matches("^the script 'halfway': the pending policy is inconsistent.*%([AB], [CD]%)", message)
    assert.error_matches(function()
      ts.assignable("A", "C", under(policy))
    end, "the script 'halfway': the pending policy is inconsistent")
  end)

  it("may leave a pair to follow the others", function()
    ts.not_assignable("A", "C", under({ pending = constant({ false }) }))
    ts.assignable("A", "C", under({ pending = constant({}) }))
  end)

  it("must answer with booleans, and for no other pair", function()
    assert.error_matches(function()
      ts.assignable("A", "C", under({ pending = constant({ true, true, true }) }))
    end, "a list of at most 2 booleans")
  end)
end)

describe("`select`", function()
  local text =
    "declare function f(a: 1): 'one'; declare function f(a: 2): 'two'; declare const a: 1 | 2; const r = f(a);"

  it("chooses the matches that apply", function()
    local function last(_, call)
      return { call.matches[#call.matches] }
    end
    ts.type_of(text, "r", '"two"', { rules = { select = last } })
    ts.type_of(text, "r", '"one" | "two"', { rules = { select = constant(nil) } })
  end)

  it("must choose among the matches", function()
    local failure = failure_of(text, { rules = { select = constant({ 1 }) }, stdlib = "builtin" })
    assert.matches("a list of entries of call.matches", failure.message)
  end)
end)

describe("a type form", function()
  local function form(meaning)
    local function pattern(g)
      return g.keyword("maybe") * g.operand
    end
    return { rules = { syntax = { { pattern = pattern, meaning = meaning } } } }
  end

  it("extends the grammar", function()
    local maybe = form(function(cx, operand)
      return cx:union(operand, "undefined")
    end)
    ts.type_of("declare const a: maybe string;", "a", "string | undefined", maybe)
  end)

  it("is told the nearest part of the grammar", function()
    local function pattern(g)
      return g.keywrd("maybe")
    end
    local rules = { syntax = { { pattern = pattern, meaning = print } } }
    assert.matches("did you mean 'keyword'", failure_of("", { rules = rules, stdlib = "builtin" }).message)
  end)

  it("must mean a type", function()
    assert.error_matches(function()
      ts.type_of("declare const a: maybe string;", "a", "string", form(constant(1)))
    end, "must return a type, not a number")
  end)
end)

describe("a script that throws", function()
  local function thrown(body)
    local space = Workspace.new({ ["bad.lua"] = body })
    local failure = failure_of("a: int = 1", { language = toy, rules = space:path("bad.lua") })
    space:remove()
    return (tostring(failure):gsub(space.root:gsub("%p", "%%%0") .. "/", ""))
  end

  it("gives its file, its line and only its own frames", function()
    local script = "local function helper()\n  error('no')\nend\nreturn { on = { bind = function()\n  helper()\nend } }"
    assert.equal(
      "bad.lua:2: no\n  bad.lua:2: in function 'helper'\n  bad.lua:5: in the function at line 4",
      thrown(script)
    )
  end)

  it("is blamed for misusing `cx`, at its own line", function()
    local script = "return { on = { bind = function(cx, event)\n  cx:%s\nend } }"
    local misuses = {
      ["typeof(event.node)"] = "unknown cx method 'typeof'; did you mean 'type_of'?",
      ["type_of(event)"] = "cx:type_of needs a syntax node, got table (pass the event's `node`)",
      ["assignable(event.node, 'int')"] = "expected a type or the text of one, got a node (use cx:type_of)",
      ["type('float')"] = "cannot read the type 'float': no such type: float",
      ["show(cx.settings.dept)"] = "unknown setting 'dept'; did you mean 'depth'?",
      ["walk(event.node, 'values')"] = "unknown node kind 'values'; did you mean 'value'?",
      ["report({ node = event.node, mesage = '' })"] = "cx:report: unknown field 'mesage'; did you mean 'message'?",
      ["report({ from = 1.5, message = '' })"] = "cx:report: `from` must be a whole number of bytes",
      ["report({ message = '' })"] = "cx:report: it needs a `node`, or `from` and `to`",
    }
    for call, message in pairs(misuses) do
      assert.equal("bad.lua:2: " .. message, thrown(script:format(call)):match("^[^\n]*"))
    end
  end)

  it("is told of a dot in place of a colon", function()
    local script = "return { on = { value = function(cx, node) cx.text(node) end } }"
    assert.matches("^bad.lua:1: call this with a colon: cx:text", thrown(script))
  end)

  it("is blamed inside a hook of the core", function()
    assert.matches(
      "^bad.lua:2: attempt to index",
      thrown("return { relate = function(_, source)\nreturn source.x.y end }")
    )
  end)

  it("is blamed for its own endless recursion", function()
    local message = thrown("local function f() return 1 + f() end\nreturn { on = { bind = function() f() end } }")
    assert.matches("^bad.lua.* stack overflow", message)
    assert.is_true(#message < 1000)
  end)

  it("is blamed for throwing a table", function()
    assert.matches("^bad.lua:1: mine", thrown("return { on = { bind = function() error({ message = 'mine' }) end } }"))
  end)
end)

-- Slips that Lua would take in silence, or explain badly.

local Workspace = require "spec.support.workspace"
local settle = require "settle"
local toy = require "spec.support.toy"

local function refuses(message, fn, ...)
  local finished, failure = pcall(fn, ...)
  assert.is_false(finished, message)
  assert.matches(message, tostring(failure), 1, true)
end

describe("the library", function()
  it("refuses an option of the wrong shape", function()
    local wrong = {
      ["'include' must be a list of strings, not a string"] = { include = "lib" },
      ["'ignore' must be a list of strings"] = { ignore = { dist = true } },
      ["'lib' must be a string or list of strings"] = { lib = { [2] = "dom" } },
      ["'files' must be a table of strings by name"] = { files = { "a.ts" } },
      ["cannot also have named fields"] = { rules = { "tsc", on = {} } },
      ["the name of a rule set is empty"] = { rules = " " },
      ["expected named options"] = { "tsc" },
    }
    for message, options in pairs(wrong) do
      refuses(message, settle.check_string, "", options)
    end
  end)

  it("refuses arguments in the wrong order, and a colon", function()
    refuses("unknown rule set 'f.ts'", settle.diff, "tsc", "exact", "f.ts")
    refuses("a path or a list of paths", settle.check_files, { rules = "tsc" })
    refuses("with a dot, not a colon", settle.check_string, settle, "x")
    refuses("with a dot, not a colon", settle.check_files, settle, "a.ts")
    refuses("with a dot, not a colon", settle.open, settle)
  end)

  it("finds no agreement on a file that it cannot read", function()
    local comparison = settle.diff("gone.ts", "tsc", "exact")
    assert.same(
      { false, "cannot read gone.ts: no such file or directory" },
      { comparison.same, comparison.unchecked[1] }
    )
  end)

  it("checks one path or source in place of a list, and nothing else", function()
    local program = settle.open({ language = toy, files = { ["a.toy"] = "a: 1 = 2" } })
    program:check("a.toy")
    program:check(program:add("b.toy", "b: 1 = 2"))
    assert.equal(2, #program:diagnostics())
    refuses("expected a source or a path", program.check, program, { path = "a.toy" })
    refuses("expected a source or a path", program.check, program)
    refuses("takes a path and its text", program.add, program, "a: 1 = 2")
    program:close()
  end)

  it("takes the language from the rules when nothing else gives it", function()
    assert.is_true(settle.relate("bool", "var int", { rules = "shackle", stdlib = "builtin" }).assignable)
  end)
end)

describe("a script", function()
  local function run(text)
    local space = Workspace.new({ ["s.lua"] = text, [".settlerc"] = 'rules = "./s.lua"', ["a.ts"] = "isNaN(1);" })
    local result = space:run("check --stdlib builtin a.ts")
    space:remove()
    return result
  end

  local function on_call(body)
    return ("return { on = { call = function(cx, call) %s end } }"):format(body)
  end

  local slips = {
    ['exact is not defined; if it is meant as text, write "exact"'] = "return { extends = exact }",
    ["warning is not defined"] = on_call("cx:report{ node = call.node, message = '', severity = warning }"),
    ["did you mean 'message'?"] = "return { messages = { arity = '{mesage}' } }",
    ["did you mean 'typescript'?"] = "return { language = 'ts' }",
    ["did you mean 'call'?"] = "return { on = { CallExpression = print } }",
    ["did you mean 'if_statement'?"] = "return { on = { IfStatement = print } }",
    ["an event's handler goes in `on"] = "return { call = print }",
    ["so write function(cx, c)"] = "return { on = { call = function(c) return c.node.kind end } }",
    ["a type has the method 'element'"] = on_call("call.type:elemnt()"),
    ["cx:parameters needs one signature"] = on_call("cx:parameters(call.callee)"),
    ["expected a list of types, such as { t }, got string"] = on_call("cx:match(call.callee, 'number')"),
    ["got one type"] = on_call("cx:cover({ call.type }, { call.type })"),
    ["did you mean 'expanded'?"] = on_call("cx:show(call.type, 'expand')"),
    ["'notes' must be a list"] = on_call("cx:report{ node = call.node, message = '', notes = { message = '' } }"),
  }
  for message, text in pairs(slips) do
    it("is told: " .. message, function()
      local result = run(text)
      assert.equal(2, result.code)
      assert.matches(message, result.err, 1, true)
    end)
  end

  it("gets a notice for a hook without cx that happens not to fail", function()
    local result = run("return { relate = function(source, target) return source == target or nil end }")
    assert.matches("s.lua:1: a hook's first parameter is cx", result.err, 1, true)
  end)

  it("may read a global that it assigns, or that only some interpreters have", function()
    local result = run("count = (count or 0) + 1; local _ = jit or utf8; return {}")
    assert.same({ 0, "" }, { result.code, result.err })
  end)
end)

describe("an annotated file", function()
  local function faults_of(text)
    return settle.test("a.ts", { files = { ["a.ts"] = text } }).tests[1].faults
  end

  it("fails on a comment that is nearly an expectation", function()
    local comments = {
      ["error: not-assignable"] = "write 'error not-assignable'",
      ["warnign no-overlap"] = "write 'warning no-overlap'",
      ["type a = number"] = "write 'type a: TYPE'",
      ["type a number"] = "write 'type a: TYPE'",
      ["rules: tsc"] = "only on the first line",
    }
    for comment, message in pairs(comments) do
      assert.matches(message, faults_of("\nlet a = 1; // " .. comment)[1].message, 1, true)
    end
  end)

  it("leaves prose alone", function()
    assert.same({}, faults_of("// type B = string\nlet a = 1; // error: none is expected // type guards matter"))
  end)
end)

describe("a spec outside the checkout", function()
  it("finds Settle through `settle env`, and scripts beside itself", function()
    local space = Workspace.temporary(finally, {
      ["sub/no.lua"] = "return { on = { declare = function(cx, e) cx:report{ node = e.node, message = 'no' } end } }",
      ["sub/a_spec.lua"] = [[
local t = require "settle.busted"
t.rule("./no.lua", { valid = { "" }, invalid = { "let a = 1; // error no" } })
it("takes the path in options", function() assert.diagnostics("let a = 1;", { "1 no" }, { rules = "no.lua" }) end)]],
      ["sub/b_spec.lua"] = '\nrequire("settle.busted").rule("./gone.lua", { valid = {}, invalid = {} })',
    })
    local without_checkout = [[LUA_PATH="${LUA_PATH#*;*;};" LUA_CPATH="${LUA_CPATH#*;};"]]
    local out = space:shell(without_checkout .. '; eval "$(settle env)"; busted --lua=lua5.4 sub').out
    assert.matches("3 successes / 0 failures / 1 error", out, 1, true)
    assert.matches("sub/b_spec.lua:2: cannot read gone.lua", out, 1, true)
  end)
end)

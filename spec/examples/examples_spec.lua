local settle = require "settle"
local shell = require "spec.support.shell"
local t = require "settle.busted"

describe("the annotated examples", function()
  t.files({ "examples/lint", "examples/messages", "examples/pending", "examples/variant" }, { strict = true })
end)

describe("the demo", function()
  local text = shell.read("examples/demo.ts")

  it("has a safe call that only tsc rejects, and a wrong body that only exact finds", function()
    t.diagnostics(text, { "10 no-overload", "13 no-overload" }, { rules = "tsc" })
    t.diagnostics(text, { { line = 13, witness = { "string", '"text"' } }, "19 overload-return" }, { rules = "exact" })
  end)
end)

describe("the policy of readonly cycles", function()
  it("rejects a whole cycle for one writable step", function()
    t.check(
      [[
      interface A { readonly b: A2; readonly n: 1 }
      interface A2 { a: A }
      interface B { readonly b: B2; readonly n: number }
      interface B2 { a: B }
      declare const a: A;
      const b: B = a; // error not-assignable
    ]],
      { rules = "examples/pending/readonly-cycles.lua" }
    )
  end)
end)

describe("Pico", function()
  local pico = t.with({ language = "examples/pico/pico.lua" })

  pico.files("examples/pico", { strict = true })

  it("is under 200 lines, and needs only public modules", function()
    local text = shell.read("examples/pico/pico.lua")
    assert.is_true(select(2, text:gsub("\n", "")) < 200)
    for name in text:gmatch('require "(settle[^"]*)"') do
      assert.not_matches("Internal", shell.read(package.searchpath(name, package.path)):match("^.-\n\n"))
    end
  end)

  it("says what a syntax error expected", function()
    pico.diagnostics(
      "let a = 1\nlet b: = 2",
      { { line = 2, column = 8, code = "syntax", message = "expected a type" } }
    )
  end)

  it("takes rule scripts", function()
    local text = "record A { next: A }\nrecord B { next: B }\nfun make() -> A\nlet b: B = make()"
    pico.diagnostics(text, {})
    pico.diagnostics(text, { "4 mismatch" }, { rules = "pending-reject" })
    local lint = { on = {} }
    function lint.on.call(cx, node)
      cx:report({ node = node, code = "seen", message = cx:show(cx:type_of(node)) })
    end
    local report = settle.check_string(text, { language = "examples/pico/pico.lua", rules = lint })
    assert.equal("A", report.diagnostics[1].message)
  end)
end)

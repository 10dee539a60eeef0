local settle = require "settle"
local ts = require "settle.busted"

describe("cx", function()
  local program, cx, file

  setup(function()
    program = settle.open({ stdlib = "builtin" })
    local source = program:add(
      "a.ts",
      [[
interface Point { readonly x: number; label?: string }
declare function f(a: 1, b: 1): "ones";
declare function f(a: 2, b?: 2): "twos";
function g(p: Point) { return p.x + 1; }
]]
    )
    program:check({ source })
    cx, file = program.cx, program.session:tree(source)
  end)

  teardown(function()
    program:close()
  end)

  it("asks every relation, of types or of their text", function()
    assert.is_true(cx:assignable(cx:type("Point"), "{ x: number }"))
    assert.same({ true, false }, { cx:assignable("any", "1"), cx:subtype("any", "1") })
    assert.same({ false, true }, { cx:assignable("1 | 2", "2 | 3"), cx:weakly_assignable("1 | 2", "2 | 3") })
    assert.same({ true, false }, { cx:comparable("1 | 2", "2"), cx:disjoint("1 | 2", "2") })
    assert.same({ true, false }, { cx:equivalent("boolean", "true | false"), cx:equivalent("1", "number") })
  end)

  it("explains a failure, and says nothing of a success", function()
    assert.same({ "in property 'a.b': 1 is not assignable to 2" }, cx:explain("{ a: { b: 1 } }", "{ a: { b: 2 } }"))
    assert.same({ "Point lacks the property 'y'" }, cx:explain("Point", "{ y: 1 }"))
    assert.same({ "1 is not assignable to 2" }, cx:explain("1", "2"))
    assert.same({}, cx:explain("1", "number"))
  end)

  it("builds types", function()
    assert.equal(cx:type("1 | 2"), cx:union("1", "2"))
    assert.equal(cx:type("2"), cx:intersection({ "1 | 2", "2 | 3" }))
    assert.equal(cx:type("1"), cx:difference("1 | 2", "2 | 3"))
    assert.equal("1, 2", cx:show(cx:members("1 | 2")))
    assert.is_nil((cx:try_type("Nowhere")))
  end)

  it("walks members and signatures", function()
    local x, label = cx:properties("Point")[1], cx:properties("Point")[2]
    assert.same({ "x", true, "label", true }, { x.name, x.readonly, label.name, label.optional })
    assert.equal(cx:type("string | undefined"), cx:member("Point", "label"))
    assert.is_nil(cx:member("Point", "z"))
    local second = cx:signatures("typeof f")[2]
    assert.same({ "b", true }, { cx:parameters(second)[2].name, cx:parameters(second)[2].optional })
    assert.equal('"twos"', tostring(cx:result(second)))
  end)

  it("hands out lists that a script may change", function()
    table.remove(cx:members("1 | 2"))
    assert.equal(2, #cx:members("1 | 2"))
  end)

  it("matches and covers, with a witness", function()
    local match = cx:match("typeof f", { "1 | 2", "1" })
    assert.same({ { 1 }, false, "2, 1" }, { match.weak, match.covered, cx:show(match.witness) })
    assert.is_true((cx:cover({ "1 | 2" }, { { "1" }, { "2" } })))
  end)

  it("finds nodes, and gives their text, place, type and definition", function()
    local member = cx:walk(file, "member")()
    assert.same({ "p.x", "number" }, { cx:text(member), tostring(cx:type_of(member)) })
    assert.same({ 4, 31 }, { cx:position(member) })
    assert.equal("p", cx:text(cx:children(member)[1]))
    assert.equal("p: Point", cx:text(cx:definition_of(member.object)))
    assert.equal("g", cx:ancestor(member, "function_declaration").name.name)
    assert.is_nil(cx:ancestor(member, "switch_statement"))
  end)

  it("refuses a type of another program", function()
    local other = settle.open({ stdlib = "builtin" })
    assert.has_error(function()
      cx:assignable(other.cx:type("1"), "number")
    end)
    other:close()
  end)
end)

describe("cx:report", function()
  local lint = {
    name = "no-calls",
    on = {
      call = function(cx, call)
        local note = { node = cx:definition_of(call.node), message = "declared here" }
        cx:report({ node = call.node, message = "a call", notes = { "plain", note }, witness = call.arguments })
      end,
    },
  }

  it("takes the script's name for its code, and places notes in their own files", function()
    local files = { ["f.ts"] = "\nexport declare function f(a: number): void;" }
    local report =
      settle.check_string('import { f } from "./f";\nf(1);', { rules = lint, files = files, stdlib = "builtin" })
    local found = report.diagnostics[1]
    assert.same({ "no-calls", "error", { "1" } }, { found.code, found.severity, found.witness })
    assert.same({ message = "plain" }, found.notes[1])
    assert.same({ "f.ts", 2 }, { found.notes[2].file, found.notes[2].line })
  end)

  it("takes the severity that the script declares for the code", function()
    local declared = { codes = { ["no-calls"] = { severity = "warning", doc = "A call." } } }
    ts.diagnostics("declare function f(): void; f();", { "1 warning no-calls `f()`" }, { rules = { declared, lint } })
  end)
end)

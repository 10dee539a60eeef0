local outline = require "spec.typescript.syntax.outline"
local syntax = require "settle.typescript.syntax"

local function skim(text, on_error)
  return outline.parse(text, "a.d.ts", { lazy = true, on_error = on_error })
end

local function expanded(node)
  syntax.expand(node)
  for _, statement in ipairs((node.kind == "file" or node.kind == "namespace") and node.body or {}) do
    expanded(statement)
  end
  return node
end

describe("stubs", function()
  it("expand to what the whole grammar gives", function()
    local text = [[
      /** { */ interface A<T extends { a: "}" }> extends B<() => T> { m(): `${"}"}`; /* } */ }
      export declare abstract class C {}
      declare function f<T>(a: T): { b: T };
      declare const x: Map<1, 2>;
      type U =
        | 1
        | 2;
      declare namespace N.M { enum E { a = 1 << 2 } }]]
    local file = skim(text)
    for _, statement in ipairs(file.body) do
      assert.is_not_nil(statement.lazy)
    end
    assert.same(outline.parse(text, "a.d.ts").body, expanded(file).body)
  end)

  it("leave unusual statements to the grammar", function()
    local text = "declare var a: 1, b: 2;\ntype A = 1\ntype B = 2;\ndeclare const enum E {}\ndeclare const\nc: 1;"
    assert.same(outline.parse(text, "a.d.ts").body, expanded(skim(text)).body)
  end)

  it("never hide an import", function()
    for _, written in ipairs({ "import('m')", "import ('m')", "import(\n'm')", "import/**/('m')" }) do
      assert.equal("m", skim(("type A = 1;\ninterface B { b: %s.T }"):format(written)).imports[1].value)
      assert.equal("m", skim(("namespace N { namespace O { type B = %s.T; } }"):format(written)).imports[1].value)
    end
  end)

  it("stand within namespaces and ambient modules", function()
    local text = [[
      declare module "fs" {
        import { A } from "a";
        /** import("doc") */ export function f(): A;
        global { interface G {} }
        namespace Inner { const c: 1; }
      }
      export declare namespace N { interface I {} type T = 1 }]]
    local file = skim(text)
    assert.is_not_nil(file.body[1].body[2].lazy)
    assert.is_not_nil(file.body[1].body[3].body[1].lazy)
    assert.same(outline.parse(text, "a.d.ts").body, expanded(file).body)
  end)

  it("leave a broken block to the grammar", function()
    for _, text in ipairs({ 'declare module "m" { import "a"; type = ; }', 'module "m" { import "a";', "} 1" }) do
      local plain, plain_errors = outline.parse(text, "a.d.ts")
      local file, errors = skim(text)
      assert.is_not_nil(errors[1])
      assert.same({ plain.body, plain_errors }, { expanded(file).body, errors })
    end
  end)

  it("report a syntax error when they are expanded, and stay whole", function()
    local messages = {}
    local file = skim("declare function f(a b): void;", function(fault)
      messages[#messages + 1] = fault.message
    end)
    assert.equal(
      "[(function_declaration declare f [(parameter rest x (array_type any))] any)]",
      outline.of(expanded(file).body)
    )
    assert.same({ 'expected "," or ")", but found "b"' }, messages)
  end)
end)

describe("a script's type form", function()
  local forms = {
    {
      pattern = function(g)
        return g.keyword("tagged") * g.symbol("[") * g.name * g.symbol("]") * g.operand
      end,
    },
  }

  it("captures its parts, and binds tighter than a union", function()
    local node = syntax.parse_type({ text = "tagged[ metres ] A[] | B" }, { extensions = forms })
    assert.equal("(union_type [(custom_type [(array_type A)]) B])", outline.of(node))
    assert.equal("metres", node.types[1].captures[1])
    assert.equal(forms[1], node.types[1].form)
  end)

  it("works in a statement that has an error elsewhere", function()
    local file, errors = outline.parse("interface I { a: tagged[m] A; b: }", "a.ts", { extensions = forms })
    assert.equal(1, #errors)
    assert.equal("[(interface I [(property a (custom_type [A]))])]", outline.of(file.body))
  end)

  it("is unknown to other programs", function()
    assert.is_nil((syntax.parse_type({ text = "tagged[m] A" })))
  end)
end)

-- The typing behaviour of "Reconstructing TypeScript, part 2", under the headings of its sections.
local t = require("settle.busted").with({ rules = "bidirectional" })

describe("bidirectional", function()
  describe("environments", function()
    it("bind the parameters in the body, over outer names, and drop them afterwards", function()
      t.check([[
        declare const n: string;
        const inner = (n: number, only: boolean) => n;
        const r = inner(1, true), outer = n; // type r: number // type outer: string
        only; // error unknown-name
      ]])
    end)
  end)

  describe("function types", function()
    it("do not depend on the names of the parameters", function()
      t.assignable("(a: number) => string", "(b: number) => string")
    end)
  end)

  describe("variable expressions", function()
    it("have the type of their binding, and fail without one", function()
      t.check("declare const a: { n: 1 };\nconst b = a.n; // type b: 1\nc; // error unknown-name")
    end)
  end)

  describe("function expressions", function()
    it("synthesize their result from the body", function()
      t.check("const r = ((w: number, h: string) => ({ w, h }))(1, 'a'); // type r: { w: number; h: string }")
    end)

    it("need annotations when nothing is expected of them", function()
      t.check("const f = (a: number, b) => a; // error implicit-any")
    end)
  end)

  describe("call expressions", function()
    it("need a function, the right count, and arguments that check", function()
      t.check([[
        declare const f: (a: number, b: string | undefined) => boolean;
        const r = f(1, "a"); // type r: boolean
        r(); // error not-callable
        f(1); // error arity
        f(1, "a", 2); // error arity
        f("1", "a"); // error not-assignable
      ]])
    end)
  end)

  describe("subtyping function types", function()
    it("is covariant in the result", function()
      t.assignable("() => { a: 1; b: 2 }", "() => { a: 1 }")
      t.not_assignable("() => { a: 1 }", "() => { a: 1; b: 2 }")
    end)

    it("is contravariant in the parameters, of methods too", function()
      t.assignable("(o: { a: 1 }) => 1", "(o: { a: 1; b: 2 }) => 1")
      t.not_assignable("(o: { a: 1; b: 2 }) => 1", "(o: { a: 1 }) => 1")
      t.not_assignable("{ m(o: 1): 1 }", "{ m(o: 1 | 2): 1 }")
    end)

    it("needs equal arity", function()
      t.not_assignable("(a: 1) => 1", "(a: 1, b: 2) => 1")
      t.not_assignable("(a: 1, b: 2 | undefined) => 1", "(a: 1) => 1")
    end)
  end)

  describe("checking a function expression", function()
    it("takes the parameter types from the expected type, and checks the body", function()
      t.check([[
        const f: (n: number) => { n: number } = x => ({ n: x });
        const g: (n: number) => string = x => x; // error not-assignable
        const h = ((x => x) as (n: 1) => 1)(1); // type h: 1
      ]])
    end)

    it("needs as many parameters as are expected", function()
      t.check("const f: (a: 1, b: 2) => 1 = a => a; // error not-assignable")
    end)

    it("takes the post's example, though the library offers a callback more", function()
      t.check("const next = [1, 2, 3].map(x => x + 1); // type next: number[]")
      t.check("[1].map((x: number) => x).map(parseFloat); // error not-assignable")
    end)

    it("reads `as` as an ascription", function()
      t.check([[
        declare const n: number;
        const wider = 1 as number; // type wider: number
        n as 1; // error not-assignable
        n as string; // error not-assignable
      ]])
    end)

    it("ignores annotations", function()
      t.check("const f: (n: number) => void = (x: string) => { const seen = x; }; // type seen: number")
    end)
  end)

  describe("the call tree", function()
    it("switches from synthesis to checking at an argument, with the parameters in the environment", function()
      local tracer = require("settle.tools.trace.tracer").new()
      local source = "declare const use: (f: (n: number) => number) => 1;\nuse(x => x);"
      require("settle").check_string(source, { rules = "bidirectional", stdlib = "builtin", tracer = tracer })
      local function find(steps, kind, node_kind)
        for _, step in ipairs(steps) do
          local found = step.kind == kind and step.node.kind == node_kind and step
            or find(step.children, kind, node_kind)
          if found then
            return found
          end
        end
      end
      local body =
        find(find(find(tracer.steps, "synth", "call").children, "check", "arrow").children, "check", "identifier")
      assert.equal("x", body.environment[1].name)
    end)
  end)
end)

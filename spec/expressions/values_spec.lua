local t = require("settle.busted").with({ rules = "tsc" })

describe("literals", function()
  it("widen in places that may change", function()
    t.check([[
      const fixed = 1; // type fixed: 1
      let moving = fixed; // type moving: number
      const record = { n: 1, list: ["a"] }; // type record: { n: number; list: string[] }
      const frozen = { n: 1, list: ["a"] } as const; // type frozen: { readonly n: 1; readonly list: readonly ["a"] }
    ]])
  end)

  it("are tuples where one is expected", function()
    t.check([[
      const pair: [number, string] = [1, "a"];
      const longer: [number, ...string[], boolean] = [1, "a", "b", true];
      const short: [number, string] = [1]; // error not-assignable
    ]])
  end)

  it("copy what is spread, the later over the earlier", function()
    t.check([=[
      declare const base: { a: number; b: number }, extra: { b?: string; c: null };
      const all = { ...base, ...extra }; // type all: { a: number; b: number | string; c: null }
      const list = [0, ...["a"]]; // type list: (number | string)[]
      ({ ...1 }); // error invalid-spread
    ]=])
  end)
end)

describe("the union of several branches", function()
  it("drops what another branch contains, but keeps unrelated classes apart", function()
    t.check([[
      class Add { n = 0; }
      class Remove { n = 0; }
      class AddAll extends Add { all = true; }
      declare const flip: boolean;
      const edit = flip ? new Add() : new Remove(), add = flip ? new Add() : new AddAll();
      if (!(edit instanceof Add)) edit.n;
      const same: typeof add = new Add();
      const shape = flip ? { a: 1 } : { a: 1, b: "" };
      const b = shape.b; // type b: string | undefined
    ]])
  end)

  it("keeps the result of each generic function that may be called", function()
    t.check([[
      interface Box<T> { value: T }
      interface Crate<T> extends Box<T> { open(): void }
      declare const pack: (<A>(value: A) => Box<A>) | (<B>(value: B) => Crate<B>);
      const packed = pack(1);
      if ("open" in packed) packed.open();
    ]])
  end)
end)

describe("a value of a type parameter", function()
  it("is written through an index signature for numbers, but not through one for strings", function()
    t.check([=[
      function fill<L extends { [at: number]: string }, D extends { [key: string]: string }>(list: L, dictionary: D) {
        list[0] = "a";
        list[1] = 1; // error not-assignable
        dictionary["a" as string] = "a"; // error invalid-index
      }
    ]=])
  end)
end)

describe("a value that does not fit", function()
  it("is reported at its innermost wrong part", function()
    t.diagnostics("const o: { a: { b: number[] }; f: () => 1 } = {\n  a: { b: [1,\n 'x'] },\n  f: () =>\n 2 };", {
      "3 not-assignable `'x'`",
      "5 not-assignable `2`",
    })
  end)

  it("may have no unknown property while it is a literal", function()
    t.check([[
      type Shape = { kind: "dot" } | { kind: "line"; length: number };
      const dot: Shape = { kind: "dot", length: 1 }; // error excess-property
      const nested: { all: Shape[] } = { all: [{ kind: "dot", size: 1 }] }; // error excess-property
      const stored = { kind: "dot" as const, length: 1 };
      const later: Shape = stored;
      const open: {} = { anything: 1 };
      const copied: Shape = { ...stored };
      const added: Shape = { ...stored, size: 1 }; // error excess-property
      const mixed: { a: 1 } | { a: 1; b: string } = { a: 1, b: 2 }; // error not-assignable
    ]])
  end)

  it("is reported for each returned branch", function()
    t.diagnostics("function f(c: boolean): number {\n  return c\n ? 1\n : 'x';\n}", { "4 not-assignable `'x'`" })
  end)
end)

describe("operators", function()
  it("need operands of the right kind", function()
    t.check([[
      declare const n: number, s: string, big: bigint, maybe: number | undefined, what: unknown;
      const text = n + s, twice = big * big; // type text: string // type twice: bigint
      s * 2; // error invalid-operand
      n + big; // error invalid-operand
      maybe + 1; // error possibly-nullish
      what.field; // error unknown-value
      n === s; // error no-overlap
      n as string; // error invalid-assertion
      const sure = maybe ?? "none"; // type sure: number | "none"
    ]])
  end)

  it("assign only to what may change", function()
    t.check([[
      declare const fixed: { readonly id: number; count: number };
      fixed = fixed; // error readonly
      fixed.id++; // error readonly
      fixed.count += 1;
      fixed.count += "1"; // error not-assignable
    ]])
  end)
end)

describe("destructuring", function()
  it("takes parts, defaults and the rest", function()
    t.check([[
      declare const o: { a: number; b?: string; c: [boolean, null, 1] };
      const { a, b = "x", ...others } = o; // type b: string // type others: { c: [boolean, null, 1] }
      const { c: [head, ...tail] } = o; // type head: boolean // type tail: [null, 1]
      const { missing } = o; // error missing-property
      const [, , , fourth] = o.c; // error invalid-index
    ]])
  end)

  it("sees what was narrowed", function()
    t.check([[
      function f(o: { a: string | null }) {
        if (o.a) { const { a } = o; } // type a: string
      }
    ]])
  end)

  it("checks each target of an assignment", function()
    t.check([[
      let n = 0, s = "";
      [n, s] = [1, "a"];
      ({ n, s = "b" } = { n: 1 });
      [s, n] = [s, s]; // error not-assignable
    ]])
  end)

  it("gives a parameter the type of its pattern", function()
    t.check([[
      function f({ width = 1, title = "" } = {}) { return width; }
      f({ width: 2 });
      f({ title: 2 }); // error not-assignable
    ]])
  end)
end)

describe("functions", function()
  it("infer their result", function()
    t.check([[
      function one() { return 1; }
      function sign(n: number) { if (n < 0) return "-"; if (n > 0) return "+"; }
      async function later() { return one(); }
      function* count() { yield 1; return "done"; }
      const a = one(), b = sign(1); // type a: number // type b: "-" | "+" | undefined
      const c = later(); // type c: Promise<number>
      const d = count(); // type d: Generator<number, string, unknown>
    ]])
  end)

  it("check what they return and yield", function()
    t.check([[
      async function later(): Promise<number> { return "1"; } // error not-assignable
      function* count(): Generator<number, void, string> {
        const sent = yield 1; // type sent: string
        yield "2"; // error not-assignable
      }
    ]])
  end)

  it("take parameter types from a call on the spot", function()
    t.check("const r = ((n, s) => [n])(1, 'a'); // type r: number[]")
  end)

  it("may mention the variable that their call initializes", function()
    t.check([[
      declare function listen(run: () => void): () => void;
      const stop = listen(() => stop()); // type stop: () => void
    ]])
  end)
end)

describe("a use that comes too early", function()
  it("is reported unless it waits in a function", function()
    t.check([[
      const later = () => limit + new Store().size;
      limit; // error used-too-early
      new Store(); // error used-too-early
      const limit = 1;
      class Store { size = 0; }
      class Cache extends Store {
        constructor() {
          const read = () => this.size;
          this.size; // error used-too-early
          super();
          super.size; // error inaccessible
        }
      }
    ]])
  end)
end)

describe("slips that would throw or be lost", function()
  it("are reported", function()
    t.check([[
      declare const id: symbol, big: bigint, loose: any;
      `${id}`; // error invalid-operand
      +big; // error invalid-operand
      loose[{}]; // error invalid-index
      loose<number>(); // error type-arity
      ({ a: 1, a: 2 }); // error duplicate-property
      function free() { return this; } // error implicit-any
      function sized({ width }) {} // error implicit-any
    ]])
  end)
end)

describe("events", function()
  it("tell scripts of each declaration, assignment, return and call once", function()
    local seen, on = {}, {}
    for _, name in ipairs({ "declare", "assign", "return", "call" }) do
      on[name] = function()
        seen[name] = (seen[name] or 0) + 1
      end
    end
    t.check("function f(a: 1) { return a; }\nlet b: number = f(1);\nb = 2;", { rules = { "tsc", { on = on } } })
    assert.same({ declare = 2, assign = 2, ["return"] = 1, call = 1 }, seen)
  end)
end)

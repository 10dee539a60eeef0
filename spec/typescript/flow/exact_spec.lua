local t = require("settle.busted").with({ rules = "exact" })
local TSC = { rules = "tsc" }

describe("correlation", function()
  local SIZE = [[
    declare function size(x: "s", y: 1): "small";
    declare function size(x: "s", y: 2): "large";
    declare function size(x: "l", y: 1 | 2): "large";
  ]]

  it("narrows the arguments by a test on the result", function()
    t.check(SIZE .. [[
      function f(x: "s" | "l", y: 1 | 2) {
        const found = size(x, y);
        if (found === "small") { const a = x, b = y; } // type a: "s" // type b: 1
        else { const a = x; } // type a: "s" | "l"
        switch (size(x, 1)) { case "large": const c = x; } // type c: "l"
        if (size("s", y) !== "small") () => { const d = y; }; // type d: 2
      }
    ]])
  end)

  it("follows a result that is awaited, taken apart or kept in a let", function()
    t.check([[
      declare function load(x: string): Promise<{ from: "path" }>;
      declare function load(x: { id: 1 }): Promise<{ from: "id" }>;
      declare function sort(x: { a: 1 }): "a";
      declare function sort(x: { b: 1 }): "b";
      async function f(x: string | { id: 1 }, y: { a: 1 } | { b: 1 }) {
        const { from } = await load(x);
        if (from === "path") x.length; else x.id;
        let sorted = sort(y);
        if (sorted === "a") y.a; else y.b;
      }
    ]])
  end)

  it("stops at an assignment to the argument", function()
    t.check(SIZE .. [[
      function f(x: "s" | "l", other: "s" | "l") {
        const found = size(x, 1);
        while (found === "small") { const a = x; x = other; } // type a: "s" | "l"
      }
    ]])
  end)
end)

describe("nested tests", function()
  it("narrow by a tag at any depth", function()
    local source = [[
      type Job = { head: { of: { op: "print" } }; copies: number } | { head: { of: { op: "scan" } }; dpi: number };
      function f(job: Job) { switch (job.head.of.op) { case "print": return job.copies; } }
    ]]
    t.check(source)
    t.diagnostics(source, { "2 missing-property" }, TSC)
  end)

  it("narrow by a part that was taken out, or whose types only differ", function()
    t.check([[
      function n4(j: { h: { op: "p" }; c: 1 } | { h: { op: "s" }; d: 1 }) {
        const { h } = j; if (h.op === "p") j.c; const op = j.h.op; if (op === "s") j.d;
        const { h: { op: o2 } } = j; if (o2 === "p") j.c; }
      function n5({ h, v }: { h: { op: "p" }; v: 1 } | { h: { op: "s" }; v: 2 }) {
        if (h.op === "p") { const one: 1 = v; }
      }
      function n7(j: { v: string; c: 1 } | { v: number; d: 1 }) { if (typeof j.v === "string") j.c; }
      function n8(j: [{ t: 1 }, string] | [{ t: 2 }, number]) { if (j[0].t === 1) j[1].length; else j[1].toFixed(); }
    ]])
  end)

  it("narrow by a conditional in a condition", function()
    local source = [[
      function f(x: string | number | null, c: boolean) {
        if (c ? typeof x === "string" : false) x.length;
      }
    ]]
    t.check(source)
    t.diagnostics(source, { "2 possibly-nullish", "2 missing-property" }, TSC)
  end)
end)

describe("a type guard", function()
  it("must not let other values pass", function()
    t.check([[
      function a(x: string | number): x is string { return typeof x === "number"; } // error unsound-guard
      function b(x: unknown): x is "on" { return typeof x === "string"; } // error unsound-guard
      function c(x: string | null): x is string {
        if (x === null) return true; // error unsound-guard
        return true;
      }
      function d(x: string | null): asserts x is string {} // error unsound-guard
      function e(x: string | null): asserts x is string { if (x === null) throw new Error(); }
    ]])
  end)

  it("is trusted where narrowing cannot follow its body", function()
    t.check([[
      interface Fish { swim(): void }
      interface Bird { fly(): void }
      function isFish(x: Fish | Bird): x is Fish { return (x as Fish).swim !== undefined; }
      function isTable(x: unknown): x is { [key: string]: unknown } { return typeof x === "object" && x !== null; }
      function isOn(x: string): x is "on" { return ["on"].indexOf(x) >= 0; }
      function f(x: Fish | Bird) { if (isFish(x)) x.swim(); else x.fly(); }
    ]])
  end)

  it("narrows one way when its body proves only that", function()
    local source = [[
      function isLong(x: string | number): x is string { return typeof x === "string" && x.length > 9; }
      function f(x: string | number) { if (isLong(x)) x.length; else x.toFixed(); }
    ]]
    t.diagnostics(source, { "2 missing-property" })
    t.check(source, TSC)
  end)
end)

describe("an overloaded body", function()
  it("is followed through variables, conditionals and tags", function()
    t.check([[
      function flip(x: string): number;
      function flip(x: number): string;
      function flip(x: string | number) {
        let result;
        if (typeof x === "string") result = x.length; else result = x.toFixed();
        return result;
      }
      function same(x: string): string;
      function same(x: number): number;
      function same(x: string | number) { const copy = typeof x === "string" ? x + "" : x + 0; return copy; }
      function pick(o: { raw: true }): 1;
      function pick(o: { raw: false }): 2;
      function pick(o: { raw: boolean }) { if (o.raw) return 1; return 2; }
      function count(): 0;
      function count(n: number): 1;
      function count(n?: number) { return n === undefined ? 0 : 1; }
    ]])
  end)

  it("is reported once, with the inputs that go wrong", function()
    t.diagnostics(
      [[
      function f(x: 1): "one";
      function f(x: 2): "two";
      function f(x: 1 | 2): "one" | "two" { return "one"; }
    ]],
      { { line = 3, code = "overload-return", witness = { "2" } } }
    )
  end)

  it("may not fall off its end, in a method or an async function", function()
    t.check([[
      class Store {
        get(key: string): string;
        get(key: null): undefined;
        get(key: string | null) { if (key) return key; } // error overload-return
      }
      async function load(x: string): Promise<string>;
      async function load(x: number): Promise<number>;
      async function load(x: string | number) { return x; }
    ]])
  end)

  it("tells a special case from the general one that holds it", function()
    t.check([[
      function a(x: "id"): number;
      function a(x: string): string;
      function a(x: string): number | string { if (x === "id") return 1; return "s"; }
      function b(x: "id"): number;
      function b(x: string): string;
      function b(x: string): number | string { return 1; } // error overload-return
    ]])
  end)

  it("is followed through patterns, rest parameters and closures", function()
    t.check([[
      interface Cat { kind: "cat" } interface Dog { kind: "dog" }
      function n(x: Cat): "meow";
      function n(x: Dog): "woof";
      function n({ kind }: Cat | Dog) { return kind === "cat" ? "meow" : "woof"; }
      function n2(x: Cat): "meow";
      function n2(x: Dog): "woof";
      function n2({ kind }: Cat | Dog) { return kind === "cat" ? "woof" : "meow"; } // error overload-return
      function o(a: string): string;
      function o(a: number, b: number): number;
      function o(...args: [string] | [number, number]) { return args.length === 1 ? args[0] : args[0] + args[1]; }
      function o2(a: string): string;
      function o2(a: number, b: number): number;
      function o2(...args: [string] | [number, number]) { return args.length === 1 ? 0 : ""; } // error overload-return
      function s(x: string): () => string;
      function s(x: number): () => number;
      function s(x: string | number) { return () => x; }
    ]])
  end)

  it("keeps the promise of a generic overload, and of a generator", function()
    t.check([[
      function l<T>(x: T[]): T;
      function l(x: string): string;
      function l<T>(x: T[] | string) { return typeof x === "string" ? x.charAt(0) : x[0]; }
      function t<T>(x: T): T;
      function t<T>(x: T, y: number): T[];
      function t(x: any, y?: number) { return y === undefined ? "oops" : [x]; } // error overload-return
      function z(x: string): Generator<string>;
      function z(x: number): Generator<number>;
      function* z(x: string | number) { yield x;
        yield "a"; } // error overload-return
    ]])
  end)
end)

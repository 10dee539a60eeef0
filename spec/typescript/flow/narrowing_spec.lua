local t = require("settle.busted").with({ rules = "tsc" })

describe("narrowing", function()
  it("follows typeof", function()
    t.check([[
      function f(x: string | number | null | (() => void) | number[], u: unknown, a: any) {
        if (typeof x === "string") { const s = x; } // type s: string
        else if (typeof x === "object") { const o = x; } // type o: number[] | null
        else if ("function" !== typeof x) { const n = x; } // type n: number
        if (typeof u === "object" && u) { const o = u; } // type o: object
        if (typeof a === "number") { const n = a; } // type n: number
        if (typeof a === "object") { const o = a; } // type o: any
      }
    ]])
  end)

  it("keeps a generic property that typeof finds to be a function", function()
    t.check([=[
      function lazily<S extends { seed: any }>(start: S["seed"] | (() => S["seed"])) {
        const make: () => S["seed"] = typeof start === "function" ? start : () => start;
      }
    ]=])
  end)

  it("follows truth and null", function()
    t.check([[
      function f(x: 0 | 1 | "" | string[] | null | undefined, u: unknown) {
        if (x) { const yes = x; } // type yes: 1 | string[]
        else { const no = x; } // type no: 0 | "" | null | undefined
        if (x == null) { const absent = x; } // type absent: null | undefined
        if (u !== undefined) { const defined = u; } // type defined: {} | null
        const after = u; // type after: unknown
      }
    ]])
  end)

  it("follows equality", function()
    t.check([[
      function f(x: string | number, k: "a" | "b" | 1, other: "b" | true) {
        if (x === "a") { const a = x; let copy = x; } // type a: "a" // type copy: string
        if (k !== "a") { const rest = k; } // type rest: "b" | 1
        if (k === other) { const both = k; } // type both: "b"
        else { const any = k; } // type any: "a" | "b" | 1
      }
    ]])
  end)

  it("follows tags, through switches and optional chains", function()
    t.check([[
      interface Dot { kind: "dot" }
      interface Line { kind: "line"; length: number }
      interface Box { kind: "box"; side: number }
      function f(s: Dot | Line | Box, maybe?: Dot | Line) {
        switch (s.kind) {
          case "dot": s.length; // error missing-property
          case "line": s.side; break; // error missing-property
          default: s.side;
        }
        if (maybe?.kind === "line") maybe.length;
        if (maybe?.kind !== "dot") maybe.length; // error possibly-nullish
      }
    ]])
  end)

  it("follows the tags of a large union", function()
    local members = {}
    for n = 1, 40 do
      members[n] = ("{ id: %d; field%d: string }"):format(n, n)
    end
    t.check("function f(x: " .. table.concat(members, " | ") .. [[) {
      if (x.id === 7) { x.field7; return; }
      switch (x.id) {
        case 8: x.field8; break;
        case 7: // error no-overlap
      }
      if (x.id !== 9) x.field9; // error missing-property
    }]])
  end)

  it("follows instanceof, in and private names", function()
    t.check([[
      class Cat { #lives = 9; purr() {} static is(x: Cat | Dog) { if (#lives in x) x.purr(); else x.bark(); } }
      class Dog { bark() {} }
      function f(x: Cat | Dog | string, o: object) {
        if (x instanceof Cat) x.purr();
        else if (typeof x !== "string") x.bark();
        if (typeof x === "object" && "bark" in x) x.bark();
        if ("size" in o) { const size = o.size; } // type size: unknown
      }
    ]])
  end)

  it("keeps classes of one shape apart where ways meet", function()
    t.check([[
      class Add { at = 0 }
      class Remove { at = 0 }
      function f(x: unknown) {
        if (x instanceof Add || x instanceof Remove) { const step = x; } // type step: Add | Remove
      }
    ]])
  end)

  it("follows guards and assertions", function()
    t.check([[
      declare function isText(x: unknown): x is string;
      declare function assert(x: unknown): asserts x;
      declare function assertNumber(x: unknown): asserts x is number;
      function f(x: string | number, y: string | null, z: unknown) {
        if (isText(x)) x.length; else x.toFixed();
        assert(y !== null);
        assertNumber(z);
        const pair = [y, z]; // type pair: (string | number)[]
      }
    ]])
  end)

  it("prefers the type that a guard names when it says more", function()
    t.check([[
      declare function isTable(x: unknown): x is { [key: string]: unknown };
      declare const unset: unique symbol;
      function f<T>(x: unknown, slot: T | typeof unset, make: () => T): T {
        if (x !== undefined && isTable(x)) x.anything;
        if (slot === unset) slot = make();
        return slot;
      }
    ]])
  end)

  it("infers a predicate only from an exact test", function()
    t.check([[
      const isText = (x: string | number) => typeof x === "string";
      function isLong(x: string | number) { return typeof x === "string" && x.length > 9; }
      function f(x: string | number, list: (number | undefined)[]) {
        if (isText(x)) x.length;
        if (isLong(x)) x.length; // error missing-property
        const present = list.filter(n => n !== undefined); // type present: number[]
      }
    ]])
  end)

  it("follows a constant that holds a condition, while its subject cannot change", function()
    t.check([[
      function f(x: string | number, y: string | number) {
        const text = typeof x === "string", also = typeof y === "string";
        y = x;
        if (text) x.length;
        if (also) y.length; // error missing-property
      }
    ]])
  end)

  it("narrows destructured variables together", function()
    t.check([[
      type Reply = { ok: true; body: string } | { ok: false; body: number };
      function f({ ok, body }: Reply, reply: Reply) {
        if (ok) body.length; else body.toFixed();
        const { ok: fine } = reply;
        if (fine) reply.body.length;
      }
      function h(reply: { ok: true; body?: string } | { ok: false; body?: number }) {
        if (reply.body) { const { ok, body } = reply; if (ok) body.length; }
      }
      const g: (...args: ["text", string] | ["count", number]) => void = (kind, value) => {
        if (kind === "text") value.length; else value.toFixed();
      };
    ]])
  end)

  it("carries over to what is destructured, but not into a value of type any", function()
    t.check([[
      function f<E>(o: { name?: string }, json: any, maybe: { e: E } | undefined, e: E) {
        if (o.name) { const { name } = o; name.length; }
        if (typeof json.id === "string") json.id.anything;
        if (maybe?.e === e) maybe.e;
      }
    ]])
  end)

  it("narrows a type parameter through its bound", function()
    t.check([[
      function f<T extends string | undefined, U>(x: T, u: U) {
        if (x !== undefined) x.length;
        x.length; // error possibly-nullish
        if (u != null) { const present: {} = u; }
      }
    ]])
  end)

  it("sees through an optional mapped member and a pattern of strings", function()
    t.check([[
      function f<T, K extends keyof T>(o: Partial<T>, k: K, otherwise: T[K]): T[K] {
        const found = o[k];
        return found !== undefined ? found : otherwise;
      }
      function g(x: { id: `a${string}`; a: 1 } | { id: `b${string}`; b: 1 }) { if (x.id === "ab") x.a; }
    ]])
  end)

  it("takes the cases of switch (true) as conditions", function()
    t.check([[
      function f(x: string | number | boolean) {
        switch (true) {
          case typeof x === "string": return x.length;
          case typeof x === "number": return x.toFixed();
          default: const rest = x; // type rest: boolean
        }
      }
    ]])
  end)

  it("tells scripts", function()
    local seen = {}
    local script = {
      on = {
        narrow = function(cx, event)
          seen[#seen + 1] = ("%s: %s to %s"):format(event.name, cx:show(event.before), cx:show(event.after))
        end,
      },
    }
    t.check("function f(o: { n: number | null }) { if (o.n) o.n; }", { rules = { "tsc", script } })
    assert.same({ "o.n: number | null to number" }, seen)
  end)
end)

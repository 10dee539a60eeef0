local t = require("settle.busted").with({ rules = "tsc" })

describe("assignment", function()
  it("narrows a union, and resets the properties of its target", function()
    t.check([[
      function f(o: { v: string | null }, other: { v: string | null }) {
        let x: string | number = "a";
        x.length;
        x = 1;
        x.length; // error missing-property
        o.v = "set";
        o.v.length;
        o = other;
        o.v.length; // error possibly-nullish
      }
    ]])
  end)

  it("gives an undeclared let or array the types of its values", function()
    t.check([[
      function f(c: boolean) {
        let x;
        if (c) x = 1; else x = "a";
        const value = x; // type value: string | number
        const list = [];
        list.push(1);
        if (c) list[1] = "a";
        const whole = list; // type whole: (string | number)[]
        function later() { return x; } // error implicit-any
      }
    ]])
  end)

  it("must come before a read on every path", function()
    t.check([[
      declare function fail(): never;
      function f(c: boolean) {
        let a: number, b: number, never: number, promised!: number;
        if (c) a = 1;
        if (c) b = 1; else fail();
        a; // error unassigned
        b; promised;
        () => a;
        () => never; // error unassigned
      }
    ]])
  end)
end)

describe("control flow", function()
  it("joins what a loop assigns with what enters it", function()
    t.check([[
      interface Link { next: Link | undefined; size: number }
      function f(head: Link, c: boolean) {
        for (let link: Link | undefined = head; link; link = link.next) link.size;
        let x: string | number | boolean = "a";
        outer: while (c) {
          const top = x; // type top: string | number
          while (c) { x = 1; continue outer; }
          if (c) { x = true; break; }
        }
        const after = x; // type after: string | number | true
      }
    ]])
  end)

  it("goes round a loop again when the first round could not take a branch", function()
    t.check([[
      interface Link { next: Link }
      function f(c: boolean, head: Link) {
        let x: string | number | boolean = 0, link;
        while (c) { x = typeof x === "string" ? x.slice(1) : "start"; link = link ? link.next : head; }
        const a = x, b = link; // type a: string | number // type b: Link | undefined
      }
    ]])
  end)

  it("knows what a constructor has assigned", function()
    t.check([[
      class Pair {
        left: number;
        right: number; // error unassigned
        constructor(c: boolean) {
          this.left; // error unassigned
          this.left = 1;
          if (c) this.right = this.left;
        }
      }
      let cached: string;
      cached ??= "value";
    ]])
  end)

  it("ends on variables that feed each other in a loop", function()
    local names, moves = {}, {}
    for n = 1, 12 do
      names[n], moves[n] =
        ("v%d: string | number = 0"):format(n), ("v%d = c ? v%d : v%d;"):format(n, n % 12 + 1, (n + 4) % 12 + 1)
    end
    local source = "function f(c: boolean) { let %s; while (c) { %s } const n: number = v1; }"
    t.check(source:format(table.concat(names, ", "), table.concat(moves, " ")))
  end)

  it("lets a handler see every state of its try block", function()
    t.check([[
      declare function work(): void;
      function f() {
        let x: 1 | 2 | 3 | 4 = 1;
        try { x = 2; work(); x = 3; }
        catch { const caught = x; x = 4; } // type caught: 1 | 2 | 3
        finally { const last = x; } // type last: 1 | 2 | 3 | 4
        const after = x; // type after: 3 | 4
      }
    ]])
  end)

  it("keeps narrowing in a closure once the variable is past its last assignment", function()
    t.check([[
      function f(a: string | null, b: string | null) {
        a ??= "default";
        if (b) {
          () => a.length;
          () => b.length; // error possibly-nullish
          (() => b.length)();
          function hoisted() { a.length; } // error possibly-nullish
        }
        b = null;
      }
    ]])
  end)

  it("names the case that lets a function reach its end", function()
    local source = 'function f(s: "todo" | "done"): number { switch (s) { case "todo": return 1; } }'
    local report = require("settle").check_string(source, { stdlib = "builtin" })
    assert.equal("missing-return", report.diagnostics[1].code)
    assert.equal('this switch has no case for "done"', report.diagnostics[1].notes[1].message)
  end)

  it("knows which functions can reach their end", function()
    t.check([[
      declare function fail(): never;
      function a(c: boolean): number { if (c) return 1; } // error missing-return
      function b(c: boolean): number { if (c) return 1; fail(); }
      function c(k: 1 | 2): number { switch (k) { case 1: return 1; case 2: return 2; } }
      function d(k: 1 | 2): number { switch (k) { case 1: return 1; } } // error missing-return
      function e(): number { while (true) {} }
      function g(): never {} // error missing-return
      function h(x: string | number): 1 { switch (typeof x) { case "string": case "number": return 1; } }
      async function i(): Promise<void> {}
      async function j(): Promise<number> {} // error missing-return
    ]])
  end)
end)

describe("statements", function()
  it("report jumps with nowhere to go, and conditions that go only one way", function()
    t.check([[
      function f(ready: () => boolean, done: () => void) {
        while (ready()) () => { break; }; // error misplaced
        block: { continue block; } // error misplaced
        if (ready) done(); // error constant-condition
        if (done) done();
        if ([]) {} // error constant-condition
      }
    ]])
  end)

  it("check their operands", function()
    t.check([[
      declare function nothing(): void;
      declare const n: number;
      if (nothing()) {} // error constant-condition
      for (const key in n) {} // error invalid-operand
      for (const item of n) {} // error not-iterable
      let text = "";
      for (text of [1]) {} // error not-assignable
      switch (n) { case "a": } // error no-overlap
      try {} catch (caught: string) {} // error invalid-type
      for (const item: number of [1]) {} // error invalid-type
      async function later(): number { return 1; } // error invalid-type
      const box = { set size(n: number) { return n; } }; // error misplaced
      var twice = 1;
      var twice = "a"; // error conflicting-declaration
    ]])
  end)
end)

local t = require("settle.busted").with({ rules = "tsc" })

describe("early errors", function()
  it("keep await and yield to their functions", function()
    t.check([[
      export const top = await 1;
      async function outer() {
        await 1;
        const inner = () => await 1; // error misplaced
        return { [await "key"]() {} };
      }
      function plain() {
        for await (const x of [1]) {} // error misplaced
      }]])
  end)

  it("ask for parentheses where precedence would mislead", function()
    t.check([[
      declare const n: number | undefined;
      const a = n ?? n || 3; // error misplaced
      const b = n && n ?? 3; // error misplaced
      const c = n ?? (n || 3);
      const d = -2 ** 2; // error misplaced]])
  end)

  it("find variables without the value that they need, or with one too many", function()
    t.check([[
      const a: number; // error misplaced
      declare const b: number, c = 1;
      declare let d: number = 1; // error misplaced
      let e!: number = 1; // error misplaced
      for (const f of [1]) {}]])
  end)

  it("find parameters out of order", function()
    t.check([[
      function a(x?: 1, y: 2) {} // error misplaced
      function b(x: 1 = 1, y: 2) {}
      function c(...x: 1[], y: 2) {} // error misplaced
      function d(private x: 1) {} // error misplaced
      class E { get x(a: 1) { return 1 } } // error misplaced]])
  end)

  it("allow a default in an object only where it is a target", function()
    t.check([[
      let a = 1;
      [{ a = 2 }] = [{ a: 3 }];
      const b = { a = 2 }; // error misplaced]])
  end)
end)

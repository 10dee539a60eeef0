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

describe("forms that are never allowed", function()
  it("are found in classes and enums", function()
    t.check([[
      class Alone { override size = 1 } // error misplaced
      class Shadow { static prototype = 1 } // error misplaced
      class Secret { #key = 1; drop() { delete this.#key; } } // error misplaced
      enum Counted { 1 = 1 } // error misplaced]])
  end)

  it("are found in expressions", function()
    t.check([[
      declare const size: number;
      const sum = (size + 1) as const; // error misplaced
      const low = (-1) as const;
      const made = new.target; // error misplaced
      function Made() { return () => new.target; }
      const lost = size === NaN; // error constant-condition
      const own = (NaN: number) => size === NaN;]])
  end)

  it("are found in types", function()
    t.check([[
      type Late = [first?: 1, second: 2]; // error invalid-type
      type Twice = [...1[], ...2[] ]; // error invalid-type
      type Ends = [...1[], 2];
      type Frozen = readonly string; // error invalid-type
      declare let token: unique symbol; // error invalid-type
      type Gap<A = 1, B> = [A, B]; // error invalid-type]])
  end)
end)

describe("a use that comes too early", function()
  it("is found in defaults, enums and static properties", function()
    t.check([[
      type Ahead<A = B, B = 1> = [A, B]; // error used-too-early
      function scale(width = height, height = 1) {} // error used-too-early
      function later(get = () => height, height = 1, area = height * 2) {}
      enum Level { Low = High, High = 1 } // error used-too-early
      class Units { static foot = Units.inch * 12; static inch = 1 } // error unassigned]])
  end)

  it("is found where a constructor reads an abstract property", function()
    t.check([[
      abstract class Shape {
        abstract sides: number;
        abstract draw(): void;
        constructor() {
          this.sides; // error inaccessible
          this.draw();
          const count = () => this.sides;
        }
      }]])
  end)
end)

describe("a property before a spread", function()
  it("is an error only when the spread always has it", function()
    t.check([[
      declare const full: { size: number }, partial: { size?: number };
      const lost = { size: 1, ...full }; // error duplicate-property
      const kept = { size: 1, ...partial };]])
  end)
end)

local t = require("settle.busted").with({ rules = "tsc" })

describe("the form of an expression", function()
  it("can show that a test always goes one way", function()
    t.check([[
      declare const name: string | undefined, flip: boolean;
      const a = "guest" || name; // error constant-condition
      const b = (() => 1) && name; // error constant-condition
      const c = (flip ? null : undefined) || name; // error constant-condition
      const d = (flip ? "" : "x") || name;
      const e = 0 || 1 && name;
    ]])
  end)

  it("can show that a fallback is never used, or always", function()
    t.check([[
      declare const count: number | undefined;
      const a = -count! ?? 0; // error constant-condition
      const b = null ?? 0; // error constant-condition
      const c = (count || undefined) ?? 0;
    ]])
  end)

  it("can show that a comparison is with a new object", function()
    t.check([=[
      declare const list: number[];
      if (list === []) {} // error constant-condition
    ]=])
  end)

  it("can show that the left side of a comma is idle", function()
    t.check([[
      declare const tools: { run(): void }, n: number;
      const a = (n + 1, 2); // error invalid-operand
      const b = (tools.run(), 2);
      (0, tools.run)();
    ]])
  end)
end)

describe("an operand", function()
  it("of `in` must be more than present", function()
    t.check([[
      function has<T>(value: T) {
        if (value) return "id" in value; // error invalid-operand
        if (value && typeof value === "object") return "id" in value;
      }
    ]])
  end)

  it("of a sign cannot be a symbol", function()
    t.check([[
      declare const key: symbol;
      const a = -key; // error invalid-operand
    ]])
  end)
end)

describe("a variable with literal types", function()
  it("takes the result of arithmetic, as it does from +=", function()
    t.check([[
      let step: 0 | 1 = 0;
      step = step + 1;
      step = "a" + step; // error not-assignable
    ]])
  end)
end)

describe("a call in the head of a for loop", function()
  it("is checked", function()
    t.check([[
      declare function start(n: number): void;
      for (start("a"); ; ) {} // error not-assignable
    ]])
  end)
end)

describe("an array literal with a spread", function()
  it("is blamed at the element that does not fit", function()
    t.check([=[
      const sizes: number[] = [
        ...[1],
        "large", // error not-assignable
      ];
    ]=])
  end)
end)

local t = require("settle.busted").with({ rules = "tsc" })

describe("a callback that waits for the types of its parameters", function()
  it("is not typed by an overload that wants a constructor", function()
    t.check([[
      interface List<T> {
        keep(test: BooleanConstructor): "constructor";
        keep(test: (item: T) => unknown): "callback";
      }
      declare const list: List<{ on: boolean }>;
      const a = list.keep((item) => item.on); // type a: "callback"
      const b = list.keep(Boolean); // type b: "constructor"
    ]])
  end)

  it("is not typed by an overload that wants a property which functions lack", function()
    t.check([[
      declare function use(handler: { (input: string): void; route: string }): "routed";
      declare function use(handler: { (input: number): void; name: string }): "named";
      const a = use((input) => input.toFixed()); // type a: "named"
    ]])
  end)
end)

describe("a copy of a unique symbol", function()
  it("is any symbol, unless it is annotated", function()
    t.check([[
      const first = Symbol();
      const copy = first; // type copy: symbol
      const kept: typeof first = first;
      const a: typeof first = kept;
      const b: typeof first = copy; // error not-assignable
    ]])
  end)
end)

describe("never", function()
  it("may be spread in an array literal, but not looped over", function()
    t.check([[
      declare const nothing: never;
      const list = [...nothing, 1]; // type list: number[]
      for (const item of nothing) {} // error not-iterable
    ]])
  end)
end)

describe("a union of patterns and literals", function()
  it("loses just the literals that a pattern matches", function()
    t.check([[
      declare const value: `a-${string}x` | `a-${number}` | `b${string}` | "a-1" | "a-x" | "a-y" | "bc" | "c" | 1;
      declare function only<T>(value: T): T extends unknown ? ({} extends Record<T & string, 1> ? never : T) : never;
      const kept = only(value); // type kept: "a-y" | "c"
    ]])
  end)
end)

describe("the variance of a parameter that each member of a large union mentions", function()
  local keys = {}
  for number = 1, 300 do
    keys[number] = ("k%d: { id: %d }"):format(number, number)
  end
  local declarations = ([[
    interface Tags { %s }
    type Fitting<P> = { [K in keyof Tags]: P extends Tags[K] ? K : never }[keyof Tags];
    interface Slot<P> { tag: Fitting<P> }
  ]]):format(table.concat(keys, "; "))

  it("is measured within the limits, and the members still decide", function()
    t.check(declarations .. [[
      declare function take<P>(slot: Slot<P>): P;
      declare const one: Slot<{ id: 1 }>;
      const taken = take(one); // type taken: { id: 1 }
      const same: Slot<{ id: 1; more: 2 }> = one;
      const other: Slot<{ id: 2 }> = one; // error not-assignable
    ]])
  end)
end)

local t = require("settle.busted").with({ rules = "tsc" })

describe("aliases", function()
  it("may recur through members, elements and signatures", function()
    t.check [[
      type List<T> = { head: T; tail: List<T> | null };
      type Nested = number | Nested[];
      type Visitor = (next: Visitor) => Visitor;
      declare const list: List<string>; // type list: List<string>
      const second = list.tail!.head; // type second: string
      const nested: Nested = [1, [2, ["three"] ] ]; // error not-assignable
    ]]
  end)

  it("may not recur through a union or an operator", function()
    t.check [[
      type Either = string | Either; // error cyclic-alias
      type Keys = keyof Keys; // error cyclic-alias
    ]]
  end)

  it("counts type arguments and fills in defaults", function()
    t.check [[
      type Pair<A, B = A[]> = [A, B];
      declare const filled: Pair<1>; // type filled: [1, 1[] ]
      declare const none: Pair; // error type-arity
      declare const many: Pair<1, 2, 3>; // error type-arity
    ]]
  end)
end)

describe("interfaces", function()
  it("merge, with later overloads first", function()
    t.check [[
      interface Store<T> { size: number; get(key: string): "early" }
      interface Store<T> { first: T; get(key: string): "late" }
      declare const store: Store<1>;
      const first = store.first; // type first: 1
      const got = store.get("k"); // type got: "late"
    ]]
  end)

  it("give `this` the type through which a member is read", function()
    t.check [[
      interface Builder { reset(): this }
      interface Query extends Builder { run(): 1 }
      declare const query: Query;
      const again = query.reset(); // type again: Query
    ]]
  end)

  it("may mention themselves in what they extend", function()
    t.check [[
      interface Holder<T> { held: T }
      interface Own extends Holder<Partial<Own>> { size: number }
      declare const own: Own;
      const size = own.held.size; // type size: number | undefined
    ]]
  end)

  it("may not inherit from themselves", function()
    t.check [[
      interface Hen extends Egg { a: 1 } // error cyclic-type
      interface Egg extends Hen { b: 1 } // error cyclic-type
    ]]
  end)
end)

describe("classes", function()
  it("inherit constructors and static members", function()
    t.check [[
      class Base<T> { static count = 0; constructor(public item: T) {} }
      class Words extends Base<string> {}
      const item = new Words("a").item; // type item: string
      const count = Words.count; // type count: number
      new Words(1); // error not-assignable
    ]]
  end)

  it("can be mixed in", function()
    t.check [[
      function tagged<B extends new (...args: any[]) => {}>(base: B) {
        return class extends base { tag = "t"; };
      }
      class Point { constructor(public x: number) {} }
      class Labelled extends tagged(Point) {}
      const made = new Labelled(1);
      const x = made.x; // type x: number
      const tag = made.tag; // type tag: string
    ]]
  end)

  it("are told apart by private members", function()
    t.check [[
      class Left { private id = 0 }
      class Right { private id = 0 }
      class Hidden { #id = 0 }
      const left: Left = new Right(); // error not-assignable
      const hidden: Hidden = {}; // error not-assignable
    ]]
  end)

  it("let a setter take more than its getter gives", function()
    t.check [[
      class Cell<T> { get value(): T { throw 0; } set value(next: T | null) {} }
      const cell = new Cell<number>();
      cell.value = null;
      cell.value = "a"; // error not-assignable
    ]]
  end)
end)

describe("enums", function()
  it("are unions of their members", function()
    t.check [[
      enum Level { Low, Mid = 1 << 2, High }
      let level = Level.Low; // type level: Level
      const high: 5 = Level.High;
      level = 4;
      level = 9; // error not-assignable
      const name = Level[0]; // type name: string
    ]]
  end)

  it("of strings accept only their members", function()
    t.check [[
      enum Side { Left = "left" , Right = `ri${"ght"}` }
      const side: Side = "left"; // error not-assignable
      declare const text: `${Side}`; // type text: "left" | "right"
    ]]
  end)
end)

describe("namespaces", function()
  it("merge with each other, with functions and with classes", function()
    t.check [[
      namespace Shapes { export const sides = 3; const hidden = 0; }
      namespace Shapes { export type Sides = typeof sides; }
      function area() { return 0; }
      namespace area { export const unit = "m"; }
      declare const sides: Shapes.Sides; // type sides: 3
      const unit = area.unit; // type unit: "m"
      Shapes.hidden; // error missing-property
    ]]
  end)
end)

describe("modules", function()
  local files = {
    ["shapes.ts"] = "export interface Square { side: number } export default function make() { return { side: 1 }; }",
    ["all.ts"] = 'export * from "./shapes"; export { default as make } from "./shapes";',
  }

  it("follow imports through re-exports", function()
    t.check(
      [[
        import { make, type Square } from "./all";
        import * as all from "./all";
        import { Circle } from "./all"; // error missing-export
        import { anything } from "./nowhere"; // error unknown-module
        const square: Square = all.make();
        const side: import("./shapes").Square["side"] = "wide"; // error not-assignable
      ]],
      { files = files }
    )
  end)
end)

describe("widening", function()
  it("gives object literals in a union each other's properties", function()
    t.check [[
      const items = [{ a: 1 }, { b: "x" }];
      const a = items[0].a; // type a: number | undefined
    ]]
  end)
end)

describe("the printer", function()
  for _, text in ipairs({
    "(string | number)[]",
    "readonly [1, 2?, ...string[]]",
    "<T extends string>(this: Date, a: T, b?: 1, ...c: 2[]) => a is T",
    "(() => void) | null",
    '{ (a: 1): 2; [key: string]: unknown; readonly "a-b"?: 1; m(): void }',
    '"line\\nbreak"',
    "1e+21 | 0.000001 | -1.5",
    "`a${number}`",
  }) do
    it("writes " .. text, function()
      t.type_of("declare const x: " .. text .. ";", "x", text)
    end)
  end
end)

describe("a long line", function()
  ---The template for 1 to n, with `#` as the number and `@` as the next.
  local function repeated(n, template)
    local lines = {}
    for i = 1, n do
      lines[i] = template:gsub("#", tostring(i)):gsub("@", tostring(i + 1))
    end
    return table.concat(lines, " ")
  end

  it("of aliases is resolved a step at a time", function()
    t.check(repeated(3000, "type A# = { next: A@ };") .. "type A3001 = 1;\nconst a: A1 = 2; // error not-assignable")
  end)

  it("of interfaces is compared only where a name comes again", function()
    local line = repeated(300, "interface A@ extends A# { p@: number }")
    t.check("interface A1 { p1: 1 } " .. line .. "\ninterface Last extends A301 { p1: 2 } // error incompatible-base")
  end)
end)

describe("a declaration that depends on itself", function()
  it("is reported, whichever part of the cycle comes first", function()
    t.check [[
      declare const list: Item[]; // error cyclic-type
      type Item = typeof list; // error cyclic-alias
      class Own { field!: Own["field"] } // error cyclic-type
    ]]
  end)
end)

describe("the standard library", function()
  it("takes additions from a script", function()
    t.check [[
      interface Array<T> { last(): T; same(): this }
      declare const pair: [1, "a"];
      const last = pair.last(); // type last: 1 | "a"
      const same = pair.same(); // type same: [1, "a"]
    ]]
  end)
end)

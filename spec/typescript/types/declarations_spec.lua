local t = require("settle.busted").with({ rules = "tsc" })

describe("a class", function()
  it("must fit the class that it extends", function()
    t.check [[
      class Base { size = 0; open = true; private key = 0; static count = 0; run() {} }
      class Typed extends Base {
        size = "big"; // error incompatible-base
      }
      class Hidden extends Base { private open = true } // error incompatible-base
      class Stolen extends Base { key = 0 } // error incompatible-base
      class Static extends Base { static count = "" } // error incompatible-base
      class Extra extends Base { override walk() {} } // error incompatible-base
    ]]
  end)

  it("must fit what it implements, with `this` as itself", function()
    t.check [[
      interface Ordered { before: (other: this) => boolean; rank?: number }
      class Good implements Ordered { own = 1; before = (other: this) => other.own > 0 }
      class Missing implements Ordered {} // error incompatible-base
      class Union implements Either {} // error invalid-base
      type Either = { a: 1 } | { b: 1 };
    ]]
  end)

  it("must implement abstract members unless it is abstract", function()
    t.check [[
      abstract class Shape { abstract area(): number }
      abstract class Flat extends Shape {}
      class Dot extends Flat {} // error missing-implementation
      class Square extends Flat { area() { return 1; } }
    ]]
  end)

  it("must extend a constructor, and not itself", function()
    t.check [[
      declare const plain: { a: 1 };
      class Odd extends plain {} // error invalid-base
      class Loop extends Loop {} // error cyclic-type
    ]]
  end)

  it("must initialise its properties", function()
    t.check [[
      class Point {
        x: number;
        y: number; // error unassigned
        z?: number;
        w!: number;
        constructor() { this.x = 0; }
      }
    ]]
  end)
end)

describe("an interface", function()
  it("must fit each base, and its bases must agree", function()
    t.check [[
      interface Text { value: string }
      interface Count { value: number }
      interface Narrow extends Text { value: "a" }
      interface Wide extends Text { value: unknown } // error incompatible-base
      interface Loose extends Text { value?: string } // error incompatible-base
      interface Both extends Text, Count {} // error incompatible-base
    ]]
  end)

  it("must keep its members within its index signatures", function()
    t.check [[
      interface Counts {
        [name: string]: number;
        [position: number]: string; // error incompatible-index
        label: string; // error incompatible-index
      }
      interface Table { [name: string]: number }
      interface Named { name: string }
      interface Joined extends Table, Named {} // error incompatible-index
    ]]
  end)
end)

describe("overloads", function()
  it("must fit their implementation", function()
    t.check [[
      function size(value: string): number;
      function size(value: boolean): number; // error incompatible-overload
      function size(value: string | number) { return 0; }
      function lonely(): void; // error missing-implementation
    ]]
  end)
end)

describe("a name", function()
  it("is declared once, unless its declarations merge", function()
    t.check [[
      let taken = 1;
      let taken = 2; // error conflicting-declaration
      type Alias = 1;
      interface Alias {} // error conflicting-declaration
      interface Twice { a: 1; a: 1 } // error conflicting-declaration
    ]]
  end)
end)

describe("a type argument", function()
  it("must be within its bound, given what the conditions around it say", function()
    t.check [[
      type Shout<S extends string> = `${S}!`;
      type Wrong<T> = Shout<T>; // error unmet-bound
      type Right<T> = T extends string ? Shout<T> : never;
      type Default<S extends string = 1> = S; // error unmet-bound
      function own<T extends T>() {} // error cyclic-type
    ]]
  end)
end)

describe("a member", function()
  it("needs a type when nothing gives it one", function()
    t.check [[
      interface Bare { size; } // error implicit-any
      declare function run(); // error implicit-any
      declare class Hidden { private secret; }
      class Later { size; constructor() { this.size = 1; } }
    ]]
  end)

  it("takes no type from a constructor that leaves it null or undefined", function()
    t.check [[
      class Parser {
        skipped; // error implicit-any
        cleared; // error implicit-any
        parsed;
        constructor() { this.cleared = null; this.parsed = JSON.parse(""); }
        reset() { this.skipped = this.cleared = 0; }
      }
    ]]
  end)

  it("is not read before it is initialised, nor a type parameter by a static one", function()
    t.check [[
      class Order<T> {
        first = this.second; // error unassigned
        deferred = () => this.second;
        second = 2;
        static shared: T; // error invalid-type
      }
    ]]
  end)

  it("may hide what every object has", function()
    t.check [[
      class Plain {}
      class Boxed extends Plain { valueOf(): null { return null; } static length = "long" }
    ]]
  end)
end)

describe("a variable", function()
  it("needs a type or a value when other code may assign it", function()
    t.check [[
      declare const outside; // error implicit-any
      export let shared; // error implicit-any
      let own;
    ]]
  end)
end)

describe("a constructor", function()
  it("of a derived class calls super, and a private one fits no public signature", function()
    t.check [[
      class Base {}
      class Derived extends Base { constructor() {} } // error misplaced
      class Single { private constructor() {} }
      const make: new () => Single = Single; // error not-assignable
    ]]
  end)
end)

describe("an enum", function()
  it("is the same type as a copy with its name and members", function()
    t.check [[
      namespace One { export enum Mode { On, Off } }
      namespace Two { export enum Mode { On, Off } export enum Other { On, Off } }
      const same: One.Mode = Two.Mode.On;
      const other: One.Mode = Two.Other.On; // error not-assignable
    ]]
  end)
end)

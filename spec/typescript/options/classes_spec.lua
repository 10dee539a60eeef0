local t = require("settle.busted").with({ rules = "tsc" })

describe("an experimental decorator", function()
  local function check(text)
    local descriptor = "interface TypedPropertyDescriptor<T> { value?: T }\n"
    t.check(descriptor .. text, { compiler_options = { experimentalDecorators = true } })
  end

  it("is called with the holder, the name, and a descriptor or a position", function()
    check([[
      declare function numeric<K extends string>(holder: Record<K, number>, name: K): void;
      declare function unary(holder: object, name: string, about: TypedPropertyDescriptor<(n: number) => void>): void;
      declare function named(holder: object, name: string): void;
      declare function first(holder: object, name: string | undefined, position: 0): void;
      class Account {
        @numeric balance = 0;
        @numeric owner = ""; // error not-assignable
        @unary pay(n: number) {}
        @unary rename(name: string) {} // error not-assignable
        @unary limit = 0; // error arity
        @named close() {}
        constructor(@first a: 1,
          @first b: 2) {} // error not-assignable
      }]])
  end)

  it("returns nothing, or what can replace the class or the descriptor", function()
    check([[
      declare function same<C>(constructor: C): C;
      declare function other(constructor: unknown): string;
      @same class A {}
      @other class B {} // error not-assignable]])
  end)

  it("does not see the parameters beside it", function()
    check([[
      declare const token: string;
      declare function inject(token: string): (...all: unknown[]) => void;
      class Service {
        constructor(@inject(token) token: number,
          @inject(missing) missing: string) {} // error unknown-name
      }]])
  end)

  it("stands only where it can be applied", function()
    check([[
      declare const any: any;
      class A { @any #hidden = 1 } // error misplaced
      const B = @any class {}; // error misplaced
      @any function f() {} // error misplaced
      function g(@any a: number) {} // error misplaced
      abstract class C { @any abstract m(): void } // error misplaced]])
  end)
end)

describe("a standard decorator", function()
  local function check(text)
    local contexts = [[
      interface ClassDecoratorContext<C> { kind: "class" }
      interface ClassMethodDecoratorContext<This, Value> { kind: "method" }
      interface ClassFieldDecoratorContext<This, Value> { kind: "field"; get(holder: This): Value }
    ]]
    t.check(contexts .. text)
  end

  it("is called with the value and a context that describes the member", function()
    check([[
      declare function logged<F>(method: F, context: { kind: "method" }): F;
      declare function doubled(value: undefined, context: { kind: "field" }): (initial: number) => number;
      declare function shared(value: unknown, context: { static: true }): void;
      declare function marked(value: unknown): void;
      @marked class Account {
        @logged pay() {}
        @logged owner = ""; // error not-assignable
        @doubled balance = 0;
        @doubled name = ""; // error not-assignable
        @shared static count = 0;
        @shared limit = 0; // error not-assignable
        @((_, context) => { const name: "id" = context.name }) id = 0;
      }]])
  end)

  it("cannot stand on a parameter, or on a field that is only declared", function()
    check([[
      declare const any: any;
      class A {
        m(@any a: number) {} // error misplaced
        @any declare b: number; // error misplaced
        @any #c = 1;
      }]])
  end)
end)

describe("useDefineForClassFields", function()
  local TEXT = [[
    declare const size: number;
    class Base { item: unknown = 1 }
    class Restated extends Base {
      item!: string;
    }
    class Declared extends Base { declare item: string }
    class Early {
      twice = this.count * 2;
      constructor(public count: number) {}
    }
    class Moved {
      area = size;
      constructor(size: string) {}
      static name = "moved";
    }
    class Late extends Base { own = 1; constructor(flag: boolean) { if (flag) { super() } else { throw 1 } } }]]

  it("defines each field before the constructor runs", function()
    t.diagnostics(TEXT, { "4 incompatible-base `item`", "8 unassigned `count`" })
  end)

  it("moves initializers into the constructor when it is off", function()
    t.diagnostics(
      TEXT,
      { "12 conflicting-declaration `size`", "14 conflicting-declaration `name`", "16 misplaced `super()`" },
      { compiler_options = { useDefineForClassFields = false } }
    )
  end)
end)

-- The `ezno` rule set, in the order of the sections of "Sets, types and type checking".
local t = require("settle.busted").with({ rules = "ezno" })

describe("ezno", function()
  describe("any and never", function()
    it("puts every value in any and unknown, and none in never", function()
      t.assignable("{ wheels: 6 }", "any")
      t.assignable('"spoon"', "unknown")
      t.not_assignable("5", "never")
      t.not_assignable("any", "never")
      t.assignable("never", "5")
    end)

    it("lets any, but not unknown, stand for every type", function()
      t.assignable("any", "number")
      t.not_assignable("unknown", "number")
    end)

    it("gives never to a function that cannot return", function()
      t.check [[
        const fail = () => { throw 1; }; // type fail: () => never
      ]]
    end)
  end)

  describe("intersections", function()
    it("has the properties of both sides, in either order", function()
      t.assignable("{ a: string } & { b: number }", "{ a: string; b: number }")
      t.assignable("{ a: string; b: number }", "{ b: number } & { a: string }")
      t.not_assignable("{ a: string }", "{ a: string } & { b: number }")
    end)

    it("reduces", function()
      t.check [[
        declare const same: string & string; // type same: string
        declare const smaller: 7 & number; // type smaller: 7
        declare const top: any & boolean; // type top: any
      ]]
    end)

    it("distributes over a union", function()
      t.check [[
        declare const numbers: (1 | "one" | 2) & number; // type numbers: 1 | 2
      ]]
    end)

    it("warns of an empty one that is written, but not of one that substitution makes", function()
      t.check [[
        type Neither = boolean & string; // warning empty-intersection
        type Clash = { kind: "a" } & { kind: "b" }; // warning empty-intersection
        type Fields = { size: string } & { size: number }; // warning empty-intersection
        class Left { l = 0 } class Right { r = 0 }
        type Classes = Left & Right; // warning empty-intersection
        type Branded = string & { brand: 1 };
        type Both<A, B> = A & B;
        declare const made: Both<boolean, string>; // type made: never
      ]]
    end)
  end)

  describe("unions", function()
    it("reduces, dropping a member only when another contains it", function()
      t.check [[
        declare const same: number | number; // type same: number
        declare const some: number | never; // type some: number
        declare const top: number | any; // type top: any
        declare const larger: string | "hi"; // type larger: string
        declare const overlapping: { a: 1 } | { b: 1 }; // type overlapping: { a: 1 } | { b: 1 }
      ]]
    end)

    it("models a value that may be missing", function()
      t.check [[
        declare const sail: { colour: string } | null;
        sail.colour; // error possibly-nullish
        if (sail !== null) sail.colour;
      ]]
    end)
  end)

  describe("generics", function()
    it("substitutes an argument wherever its parameter stands", function()
      t.check [[
        interface Stack<T> { top: T; push(item: T): void; each(visit: (item: T) => void): void }
        declare const words: Stack<string>;
        const top = words.top; // type top: string
        words.push(1); // error not-assignable
        words.each(item => {}); // type item: string
      ]]
    end)

    it("checks an argument against its bound", function()
      t.check [[
        interface Keyed<K extends string> { key: K }
        declare const good: Keyed<"a">;
        declare const bad: Keyed<1>; // error unmet-bound
      ]]
    end)

    it("keeps an interface as a pair, and substitutes into an alias at once", function()
      t.check [[
        interface Nest<T> { value: T; deeper: Nest<T[]> }
        type Option<T> = T | null;
        declare const nest: Nest<1>; // type nest: Nest<1>
        const inner = nest.deeper.deeper.value; // type inner: 1[][]
        declare const option: Option<1>; // type option: 1 | null
      ]]
    end)
  end)

  it("treats a tuple as an array with a known length and positions", function()
    t.check [[
      declare const pair: [number, string];
      const second = pair[1]; // type second: string
      const size = pair.length; // type size: 2
      const list: (number | string)[] = pair;
      const back: [number, string] = list; // error not-assignable
    ]]
  end)

  describe("functions", function()
    it("lets a parameter with a default be left out or undefined", function()
      t.check [[
        function add(a: number, b: number = 1) { return a + b; }
        add(1); add(1, 2); add(1, undefined);
        add(); // error arity
      ]]
    end)

    it("collects the rest of the arguments in an array", function()
      t.check [[
        function first(...words: string[]) { return words[0]; }
        const word = first("a", "b"); // type word: string
        first("a", 2); // error not-assignable
      ]]
    end)

    it("keeps a list of parameters apart from its curried form", function()
      t.not_assignable("(a: string) => (b: string) => string", "(a: string, b: string) => string")
    end)

    it("sees the variables around a closure", function()
      t.check [[
        function counter(start: number) { return () => start++; }
        const next = counter(0)(); // type next: number
      ]]
    end)

    it("wraps the result of an async function", function()
      t.check [[
        async function size(text: string) { return text.length; }
        const promised = size("a"); // type promised: Promise<number>
        async function use() { const got = await size("a"); } // type got: number
      ]]
    end)
  end)

  describe("conditional types", function()
    it("picks a branch when the result is substituted, and is both until then", function()
      t.check [[
        declare function sort<T>(value: T): T extends string ? "text" : "other";
        const text = sort("a"); // type text: "text"
        const both = sort(0 as any); // type both: "text" | "other"
        function open<T>(value: T) {
          const either: "text" | "other" = sort(value);
          const one: "text" = sort(value); // error not-assignable
        }
      ]]
    end)

    it("carries the condition through a lookup", function()
      t.check [[
        type Tag<T> = (T extends string ? { tag: "s" } : { tag: "o" })["tag"];
        declare const tag: Tag<"a">; // type tag: "s"
      ]]
    end)

    it("distributes over any union, unless both sides are in tuples", function()
      t.check [[
        declare const split: (1 | "a") extends number ? "n" : "s"; // type split: "n" | "s"
        type Field<T extends { v: unknown }> = T["v"] extends number ? "n" : "s";
        declare const later: Field<{ v: 1 | "a" }>; // type later: "n" | "s"
        declare const whole: [1 | "a"] extends [number] ? "n" : "s"; // type whole: "s"
      ]]
    end)
  end)

  describe("subtyping", function()
    it("is asked at returns, initial values, defaults, assignments, satisfies, receivers and arguments", function()
      t.check [[
        function count(): number { return "many"; } // error not-assignable
        const initial: number = "one"; // error not-assignable
        function pad(width: number = "wide") {} // error not-assignable
        let later: number = 1;
        later = "two"; // error not-assignable
        const box: { size: number } = { size: 1 };
        box.size = "big"; // error not-assignable
        pad("wide"); // error not-assignable
        1 satisfies string; // error not-assignable
        const owner = { run(this: { ready: true }) {} };
        owner.run(); // error not-assignable
      ]]
    end)

    it("is asked of overloads, keys and operands", function()
      t.check [[
        function twice(x: string): string; // error incompatible-overload
        function twice(x: number): number { return x; }
        declare const table: { [key: number]: string };
        table[true]; // error invalid-index
        2 * "three"; // error invalid-operand
      ]]
    end)

    it("follows the table for constants, unions and intersections", function()
      t.assignable("4", "number")
      t.not_assignable("number", "4")
      t.not_assignable("5", "4")
      t.assignable("number", "number | string")
      t.not_assignable("number | string", "number")
      t.assignable("{ a: 1 } & { b: 2 }", "{ a: 1 }")
      t.assignable("{ a: 1 } & { b: 2 }", "{ b: 2 } & { a: 1 }")
    end)

    it("ends on cyclic types", function()
      t.check [[
        interface Ring { next: Ring }
        interface Loop { next: Loop }
        declare const ring: Ring;
        const loop: Loop = ring;
      ]]
    end)

    it("takes fewer parameters, wider parameters and a narrower result", function()
      t.assignable("() => 1", "(a: string) => number")
      t.not_assignable("(a: string, b: string) => 1", "(a: string) => 1")
      t.assignable("(a: string | number) => 1", "(a: string) => 1")
      t.not_assignable('(a: "hi") => 1', "(a: string) => 1")
      t.not_assignable("() => number", "() => 1")
    end)

    it("compares the keys of the target", function()
      t.assignable('{ a: "hi"; b: false }', "{ a: string | number }")
      t.not_assignable('{ a: "hi" }', "{ a: boolean }")
      t.not_assignable('{ a: "hi" }', "{ a: string; b: string }")
    end)

    it("lets a literal have more keys, and still finds what it lacks", function()
      t.check [[
        const more: { a: string } = { a: "hi", b: false };
        const less: { a: string; c: 1 } = { a: "hi", b: false }; // error not-assignable
      ]]
    end)

    it("collects every mismatch", function()
      local found = require("settle").check_string(
        "declare const s: { a: 1; b: 2 }; const target: { a: string; b: string; c: string } = s;",
        { rules = "ezno", stdlib = "builtin" }
      )
      assert.equal(3, #found.diagnostics[1].notes)
    end)

    it("makes classes nominal and leaves the rest structural", function()
      t.check [[
        class Celsius { degrees = 0 }
        class Kelvin { degrees = 0 }
        class Indoor extends Celsius {}
        const wrong: Celsius = new Kelvin(); // error not-assignable
        const plain: Celsius = { degrees: 0 }; // error not-assignable
        const derived: Celsius = new Indoor();
        const shape: { degrees: number } = new Kelvin();
      ]]
    end)
  end)

  describe("disjointness", function()
    it("follows the table", function()
      t.disjoint('"hi"', "4")
      t.disjoint("2 | 4", "3")
      t.disjoint("number & 3", "2")
      t.disjoint("{ a: string }", "{ a: number }")
      t.disjoint("never", "any")
      t.not_disjoint("any", "1")
      t.not_disjoint("{ a: 1 }", "{ b: 1 }")
    end)

    it("rejects an equality or inequality that has only one outcome", function()
      t.check [[
        declare const person: { name: string }, aged: { age: number };
        person === 4; // error no-overlap
        "s" !== false; // error no-overlap
        person === aged;
      ]]
    end)

    it("finds aliases that stand for themselves", function()
      t.check [[
        type Self = Self; // error cyclic-alias
        type Ping = Pong; // error cyclic-alias
        type Pong = Ping; // error cyclic-alias
        type Same<T> = T;
        type Tree = Tree[];
      ]]
    end)
  end)

  describe("reading properties", function()
    it("needs one side of an intersection and every side of a union", function()
      t.check [[
        declare const both: { a: 1 } & { b: 2 };
        const b = both.b; // type b: 2
        declare const either: { a: 1; b: 2 } | { a: 3 };
        const a = either["a"]; // type a: 1 | 3
        either.b; // error missing-property
      ]]
    end)

    it("calls through unions and intersections", function()
      t.check [[
        declare const either: (() => 1) | (() => 2);
        const result = either(); // type result: 1 | 2
        declare const both: { tag: 1 } & (() => 3);
        const three = both(); // type three: 3
      ]]
    end)

    it("matches written type arguments before values, and substitutes into the result", function()
      t.check [[
        declare function pair<A, B>(a: A, b: B): [A, B];
        const made = pair<number, string>(1, "a"); // type made: [number, string]
        pair<number, string>("a", "a"); // error not-assignable
      ]]
    end)
  end)

  describe("the checking process", function()
    it("keeps values and types in separate, nested namespaces", function()
      t.check [[
        class Boat { length = 0 }
        const boat: Boat = new Boat();
        const maker: Boat = { make: Boat }.make; // error not-assignable
        type Size = number;
        const Size = "large";
        { const inner = 1; }
        inner; // error unknown-name
      ]]
    end)

    it("hoists functions and types", function()
      t.check [[
        const early: Later = make();
        function make(): Later { return 1; }
        type Later = 1;
      ]]
    end)

    it("goes on after an error, trusting annotations and saying nothing twice", function()
      t.check [[
        const text: string = 4; // error not-assignable
        const count: number = text; // error not-assignable
        const lost: Nowhere = 2; // error unknown-name
        const quiet: string = lost;
        const absent = { here: 1 }.there; // error missing-property
        const silent: boolean = absent;
      ]]
    end)
  end)

  describe("inference", function()
    it("lets an unannotated variable take any value, and follows what it holds", function()
      t.check [[
        let value = "hello";
        value = 2;
        const now: number = value;
        const before: string = value; // error not-assignable
      ]]
    end)

    it("follows the assignments that a call makes", function()
      t.check [[
        let state = 0, other = 0;
        function finish() { state = "done"; }
        const restart = () => { state = 0; };
        function maybe(now: boolean) { if (now) finish(); }
        finish();
        const a = state, b = other; // type a: string // type b: number
        restart();
        const c = state; // type c: number
        maybe(true);
        const d = state; // type d: number | string
      ]]
    end)

    it("takes what has no annotation for any", function()
      t.check "function pass(value) { return value; }\ninterface Loose { size; grow(by) }"
    end)

    it("infers type arguments, parameters and results", function()
      t.check [[
        function same<T>(value: T): T { return value; }
        const five: number = same(5);
        const double: (n: number) => number = n => n * 2; // type n: number
        function size() { return 256; }
        const found = size(); // type found: number
      ]]
    end)

    it("narrows by typeof, instanceof, tags and logical operators", function()
      t.check [[
        class Post { caption = "" }
        function show(item: any, other: Post | number, event: { kind: "a"; a: 1 } | { kind: "b"; b: 2 }) {
          if (typeof item === "string") { const text = item; } // type text: string
          if (other instanceof Post && other.caption) { const post = other; } // type post: Post
          if (event.kind === "b") { const b = event.b; } // type b: 2
        }
      ]]
    end)

    it("keeps constants for a const type parameter", function()
      t.check [[
        declare function keep<const T>(value: T): T;
        const kept = keep({ lanes: 8 }); // type kept: { readonly lanes: 8 }
      ]]
    end)
  end)
end)

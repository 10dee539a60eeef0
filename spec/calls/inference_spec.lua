local t = require("settle.busted").with({ rules = "tsc" })

describe("inference of type arguments", function()
  it("keeps a literal at the top of the result or under a primitive bound, and widens it elsewhere", function()
    t.check([[
      declare function same<T>(x: T): T;
      declare function boxed<T>(x: T): T[];
      declare function named<T extends string>(x: T): T[];
      declare function frozen<const T>(x: T): T;
      const a = same(1), b = boxed(1), c = named("n"); // type a: 1 // type b: number[] // type c: "n"[]
      const d = frozen([1, "x"]); // type d: readonly [1, "x"]
    ]])
  end)

  it("learns nothing through a mapped type from an object whose functions all wait for types", function()
    t.check([[
      interface Dog { name: string; bark(times: number): void }
      declare function breed<T extends { name: string }>(setUp: (pup: T) => void, methods: Partial<T>): T[];
      const dogs: Dog[] = breed((pup) => pup.bark(1), { bark(times) { times.toFixed(); } });
    ]])
  end)

  it("chooses one candidate that holds the others", function()
    t.check([[
      declare function either<T>(a: T, b: T): T;
      const digits = either(1, 2); // type digits: 1 | 2
      const maybe = either("a" as string, undefined); // type maybe: string | undefined
      either(1, "a"); // error not-assignable
    ]])
  end)

  it("flows through callbacks from left to right", function()
    t.check([[
      declare function chain<A, B, C>(a: A, f: (a: A) => B, g: (b: B) => C): C;
      const r = chain("abc", s => s.length, n => [n]); // type r: number[]
      declare function late<T>(use: (x: T) => void, value: T): T;
      late(x => { const seen = x; }, 1); // type seen: number
    ]])
  end)

  it("flows between the functions of one object", function()
    t.check([[
      declare function store<S>(spec: { make: (seed: number) => S; use: (state: S) => void }): void;
      store({ make: seed => [seed], use: state => { const seen = state; } }); // type seen: number[]
    ]])
  end)

  it("takes what the arguments leave open from the expected result", function()
    t.check([[
      declare function empty<T>(): T[];
      declare function wrap<T>(x: T): { held: T };
      declare function lift<A, B>(f: (a: A) => B): (a: A) => B;
      const names: string[] = empty();
      const exact: { held: "a" } = wrap("a");
      const size: (s: string) => number = lift(s => s.length);
      const unknowns = empty(); // type unknowns: unknown[]
    ]])
  end)

  it("types operators that are piped, each from the one before", function()
    t.check([[
      interface Step<A, B> { (input: A[]): B[] }
      declare function map<A, B>(f: (a: A) => B): Step<A, B>;
      declare function pipe<A, B, C>(input: A[], first: Step<A, B>, second: Step<B, C>): C[];
      const r = pipe(["a"], map(s => s.length), map(n => n > 0)); // type r: boolean[]
    ]])
  end)

  it("instantiates a generic argument, or passes its type parameters on", function()
    t.check([[
      declare function list<T>(x: T): T[];
      declare function apply<A, B>(a: A, f: (a: A) => B): B;
      declare function compose<A, B, C>(f: (a: A) => B, g: (b: B) => C): (a: A) => C;
      const one = apply(1, list); // type one: number[]
      const twice = compose(list, list)("a"); // type twice: string[][]
    ]])
  end)

  it("gathers a generic rest into a tuple", function()
    t.check([[
      declare function all<A extends unknown[]>(...items: A): A;
      declare function call<A extends unknown[], R>(f: (...input: A) => R, ...input: A): R;
      const r = all(1, "a"); // type r: [number, string]
      call((n: number, s: string) => s, 1, 2); // error not-assignable
    ]])
  end)

  it("types a callback at the end of a variadic rest without fixing its result", function()
    t.check([[
      declare function join<I extends unknown[], R>(...parts: [...I, (...inputs: I) => R]): R;
      const r = join(1, "a", (n, s) => s.length + n); // type r: number
    ]])
  end)

  it("finds the context of a callback through a bound, a mapped type and a union", function()
    t.check([[
      type Handlers = Record<string, (state: number) => void>;
      declare function slice<H extends Handlers>(handlers: H & { [K in keyof H]: {} }): H;
      slice({ bump(state) { const seen = state; } }); // type seen: number
      declare function update<T>(next: T | ((previous: string) => void)): void;
      update(previous => { const seen = previous; }); // type seen: string
    ]])
  end)

  it("falls back to the bound, and reports the argument", function()
    t.check([[
      declare function size<T extends { length: number }>(x: T): T;
      declare function get<T, K extends keyof T>(o: T, key: K): T[K];
      size(1); // error not-assignable
      const a = get({ a: 1 }, "a"); // type a: number
      get({ a: 1 }, "b"); // error not-assignable
    ]])
  end)
end)

describe("a bare type parameter among others", function()
  it("yields to what a plain argument says", function()
    t.check([[
      declare function either<A, B>(value: A | B, a: A, b: B): [A, B];
      declare const text: string, count: number;
      const pair = either(1, text, count); // type pair: [string, number]
      declare function stored<T>(row: T & { id: number }, draft: T): T;
      const row = stored({ id: 1, n: 2 }, { n: 1 }); // type row: { n: number }
    ]])
  end)

  it("cannot share an intersection with another", function()
    t.check([[
      declare function split<A, B>(both: A & B): [A, B];
      const parts = split({ n: 1 }); // type parts: [unknown, unknown]
    ]])
  end)
end)

local t = require("settle.busted").with({ rules = "tsc" })

describe("keyof", function()
  it("lists public names and index keys", function()
    t.check [[
      class Account { id = 0; private secret = ""; 7 = true }
      declare const named: keyof Account; // type named: "id" | 7
      declare const indexed: keyof { [key: string]: 1 }; // type indexed: string | number
      declare const shared: keyof ({ a: 1; b: 1 } | { a: 2 }); // type shared: "a"
      declare const joined: keyof ({ a: 1 } & { b: 1 }); // type joined: "a" | "b"
      declare const none: keyof unknown; // type none: never
    ]]
  end)

  it("is contravariant while it waits", function()
    t.check [[
      function keys<T extends { id: 1 }, U extends T>(wide: keyof T, narrow: keyof U) {
        const up: keyof U = wide;
        const down: keyof T = narrow; // error not-assignable
        const known: keyof T = "id";
        const other: keyof T = "name"; // error not-assignable
      }
    ]]
  end)
end)

describe("indexed access", function()
  it("reads properties, elements and index signatures", function()
    t.check [[
      type Row = { id: number; tags: string[]; note?: string };
      declare const several: Row["id" | "note"]; // type several: string | number | undefined
      declare const element: Row["tags"][number]; // type element: string
      declare const second: [1, 2, ...3[] ][1]; // type second: 2
      declare const far: [1, 2, ...3[] ][9]; // type far: 3
      type Absent = Row["name"]; // error missing-property
      type Past = [1, 2][2]; // error invalid-index
    ]]
  end)

  it("needs a generic key to be a key", function()
    t.check [[
      type Loose<T, K> = T[K]; // error invalid-index
      type Tight<T, K extends keyof T> = T[K];
      type Tested<T, K> = K extends keyof T ? T[K] : never;
      function read<T extends { n: number }>(value: T["n"]) {
        const n: number = value;
        const s: string = value; // error not-assignable
      }
    ]]
  end)
end)

describe("conditional types", function()
  it("distributes over a bare parameter only", function()
    t.check [[
      type Wrap<T> = T extends unknown ? [T] : never;
      declare const each: Wrap<1 | 2>; // type each: [1] | [2]
      declare const nothing: Wrap<never>; // type nothing: never
      declare const written: (1 | "a") extends number ? "yes" : "no"; // type written: "no"
    ]]
  end)

  it("infers unions from results and intersections from parameters", function()
    t.check [[
      type Out<T> = T extends { a: infer X; b: infer X } ? X : never;
      type In<T> = T extends { a: (x: infer X) => void; b: (x: infer X) => void } ? X : never;
      declare const out: Out<{ a: 1; b: 2 }>; // type out: 1 | 2
      declare const into: In<{ a: (x: 1 | 2) => void; b: (x: 2 | 3) => void }>; // type into: 2
      type Head<T> = T extends [infer H extends string, ...unknown[] ] ? H : "none";
      declare const head: Head<[1, "a"]>; // type head: "none"
    ]]
  end)

  it("recurses, in a loop when the recursion is the whole branch", function()
    t.check [[
      type Flat<T> = T extends (infer E)[] ? Flat<E> : T;
      declare const flat: Flat<1[][][]>; // type flat: 1
      type Count<N, A extends 0[] = []> = A["length"] extends N ? A : Count<N, [...A, 0]>;
      declare const size: Count<300>["length"]; // type size: 300
    ]]
  end)

  it("is bounded by its branches while it waits", function()
    t.check [[
      function pick<T>(text: Extract<T, string>, rest: Exclude<T, string>) {
        const a: string = text;
        const b: T = rest;
        const c: string = rest; // error not-assignable
      }
    ]]
  end)

  it("gives a limit for one that never ends, and goes on", function()
    t.check [[
      type Grow<T> = T extends 0[] ? Grow<[...T, 0]> : never;
      type Deep<T> = T extends 0[] ? Deep<[...T, 0]> | 1 : never;
      declare const tail: Grow<[]>; // error limit
      declare const deep: Deep<[]>; // error limit
      const after: string = 1; // error not-assignable
    ]]
  end)
end)

describe("mapped types", function()
  it("keeps, adds and removes modifiers", function()
    t.check [[
      type Source = { readonly a: 1; b?: 2 };
      declare const picked: Pick<Source, "a">; // type picked: { readonly a: 1 }
      declare const whole: { -readonly [K in keyof Source]-?: Source[K] }; // type whole: { a: 1; b: 2 }
      declare const frozen: Readonly<{ a: 1 }>; // type frozen: { readonly a: 1 }
      declare const table: Record<"x" | "y", 0>; // type table: { x: 0; y: 0 }
    ]]
  end)

  it("keeps the form of arrays, tuples, unions and primitives", function()
    t.check [[
      type Boxes<T> = { [K in keyof T]: { v: T[K] } };
      declare const list: Boxes<1[]>; // type list: { v: 1 }[]
      declare const pair: Boxes<[1, 2]>; // type pair: [{ v: 1 }, { v: 2 }]
      declare const plain: Boxes<string | null>; // type plain: string | null
    ]]
  end)

  it("renames and drops keys", function()
    t.check [[
      type Getters<T> = { [K in keyof T & string as K extends "skip" ? never : `get${Capitalize<K>}`]: T[K] };
      declare const getters: Getters<{ size: 1; skip: 2 }>; // type getters: { getSize: 1 }
    ]]
  end)

  it("maps a recursive type lazily", function()
    t.check [[
      type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> };
      interface Link { next: Link; value: number }
      declare const link: Frozen<Link>;
      link.next.next.value = 1; // error readonly
    ]]
  end)

  it("relates while its keys are unknown", function()
    t.check [[
      function copy<T>(whole: T, part: Partial<T>) {
        const some: Partial<T> = whole;
        const none: Partial<T> = {};
        const frozen: Readonly<T> = whole;
        const back: T = frozen;
        const all: T = part; // error not-assignable
      }
    ]]
  end)

  it("is run backwards by inference", function()
    t.check [[
      declare function unbox<T>(boxes: { [K in keyof T]: { v: T[K] } }): T;
      const plain = unbox({ n: { v: 1 }, s: { v: "a" } }); // type plain: { n: number; s: string }
    ]]
  end)
end)

describe("template literal types", function()
  it("multiplies out unions", function()
    t.check [[
      declare const cell: `${"a" | "b"}${1 | 2}`; // type cell: "a1" | "a2" | "b1" | "b2"
      declare const loud: Uppercase<"café">; // type loud: "CAFÉ"
    ]]
  end)

  it("matches patterns", function()
    t.assignable('"12px"', "`${number}px`")
    t.not_assignable('"wide px"', "`${number}px`")
    t.assignable("`id-${number}`", "`id-${string}`")
    t.not_assignable("string", "`id-${string}`")
    t.assignable('"abc"', "Lowercase<string>")
    t.not_assignable('"aBc"', "Lowercase<string>")
  end)

  it("takes strings apart", function()
    t.check [[
      type Split<S> = S extends `${infer H},${infer R}` ? [H, ...Split<R>] : [S];
      declare const parts: Split<"a,b,c">; // type parts: ["a", "b", "c"]
      type Parse<S> = S extends `${infer N extends number}` ? N : never;
      declare const parsed: Parse<"1.5">; // type parsed: 1.5
    ]]
  end)
end)

describe("a type that waits for its arguments", function()
  it("knows in a true branch what the test said", function()
    t.check [[
      type Both<T> = T extends { a: 1 } ? (T extends { b: 2 } ? T : never) : never;
      type Named<K extends string> = K extends keyof { x: 1; y: 2 } ? { x: 1; y: 2 }[K] : 0;
      function use<T, K extends string>(both: Both<T>, named: Named<K>) {
        const object: { a: 1; b: 2 } = both;
        const value: 0 | 1 | 2 = named;
      }
    ]]
  end)

  it("does not fit another use of the same test through its bound", function()
    t.check [[
      type Keys<T> = T extends string ? keyof T : number;
      function widen<A, B extends A>(narrow: Keys<B>) {
        const wide: Keys<A> = narrow; // error not-assignable
      }
    ]]
  end)

  it("fits another use of the same test by what the test says of the true branch", function()
    t.check [=[
      type Yield<T> = T extends { made: any } ? T["made"] : unknown;
      function swap<A, B extends A, C>(wide: Yield<A>) {
        const narrow: Yield<B> = wide;
        const unrelated: Yield<C> = wide; // error not-assignable
      }
    ]=]
  end)

  it("fits an index signature only through its template", function()
    t.check [[
      function table<K extends string>(words: Record<K, string>) {
        const same: { [key: string]: string } = words;
        const other: { [key: string]: number } = words; // error not-assignable
      }
    ]]
  end)

  it("takes the same mapping over more keys", function()
    t.check [[
      function pick<K extends string>(words: Partial<Record<string, string>>, one: Partial<Record<"a", boolean>>) {
        const some: Partial<Record<K, string>> = words;
        const other: Partial<Record<K, number>> = words; // error not-assignable
        const more: Partial<Record<K, string>> = one; // error not-assignable
      }
    ]]
  end)

  it("is inferred through by the arguments of its alias", function()
    t.check [[
      type Enhancer<X> = <N>(next: () => N) => () => N & X;
      declare const extra: Enhancer<{ d: 1 }> extends Enhancer<infer X> ? X : 0; // type extra: { d: 1 }
    ]]
  end)
end)

describe("a primitive intersected with {}", function()
  it("leaves the literals beside it in a union, and takes any value of the primitive", function()
    t.check([[
      type Role = "menu" | "tab" | (string & {});
      declare const role: Extract<Role, "menu" | "grid">; // type role: "menu"
      declare const text: string;
      const any: Role = text, back: string = any;
      const wrong: Role = 1; // error not-assignable]])
  end)
end)

describe("a recursive type of dotted paths", function()
  it("has a small bound while it waits for its argument", function()
    t.check([[
      type Step<K extends string, V> = V extends object ? K | `${K}.${Paths<V>}` | `${K}[${Paths<V>}]` : K;
      type Paths<T> = T extends (infer E)[] ? Step<"0", E> : { [K in keyof T]: Step<K & string, T[K]> }[keyof T];
      function first<T extends Record<string, any>>(path: `/${Paths<T>}`) {
        return path.length;
      }]])
  end)
end)

describe("a numeric key", function()
  it("is a string when it was written as one", function()
    t.check [[
      declare const keys: keyof { "1": 0; 2: 0 }; // type keys: "1" | 2
      declare const mapped: keyof Record<"3", 0>; // type mapped: "3"
    ]]
  end)
end)

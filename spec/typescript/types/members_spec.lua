local t = require("settle.busted").with({ rules = "tsc" })

describe("a string pattern", function()
  it("is never empty, so it is truthy", function()
    t.check([[
      function f(id: `id-${string}` | undefined) {
        if (!id) { const missing: undefined = id; }
      }
    ]])
  end)

  it("stays itself as the bound of a type parameter", function()
    t.check([[
      type Id = `id-${string}`;
      declare function load(id: Id): void;
      function f<T extends Id | undefined>(id: T, table: Record<Id, number>) {
        if (id) load(id);
        load(id); // error not-assignable
      }
    ]])
  end)
end)

describe("a write through an intersection", function()
  it("must suit the setter of every part", function()
    t.check([[
      interface Loose { get size(): number; set size(value: number | string | null) }
      interface Tidy { get size(): number; set size(value: number | string) }
      declare const box: Loose & Tidy;
      box.size = "1px";
      box.size = null; // error not-assignable
    ]])
  end)
end)

describe("a negative index", function()
  it("reads any element of an open tuple, and none of a closed one", function()
    t.check([=[
      declare const open: [string, ...number[]], closed: [string];
      const last = open[-1]; // type last: string | number
      closed[-1]; // error invalid-index
    ]=])
  end)
end)

describe("the key of a for...in", function()
  it("indexes a union of arrays", function()
    t.check([=[
      declare const list: string[] | number[];
      for (const place in list) list[place].toString();
    ]=])
  end)
end)

describe("a function", function()
  it("gains the properties that constants name", function()
    t.check([=[
      const label = "display-name";
      function view() {}
      view[label] = "View";
      const shown = view[label]; // type shown: string
    ]=])
  end)
end)

describe("a static member", function()
  it("with a #name belongs to its class alone", function()
    t.check([[
      class Pool {
        static #size = 0;
        static grow() { return Pool.#size++; }
        static other() { return Sub.#size; } // error missing-property
      }
      class Sub extends Pool {}
      const copy: typeof Pool = class { static grow() { return 1; } static other(): any {} };
    ]])
  end)

  it("with a computed name has the context of its class", function()
    t.check([=[
      const key = "mode";
      const plugin: { mode: { is: "on" } } = class { static [key] = { is: "on" }; };
    ]=])
  end)
end)

describe("a member with a computed name", function()
  it("must fit the index signatures of its class", function()
    t.check([=[
      declare const name: string;
      class Table {
        [key: string]: () => number;
        [name]() { return ""; } // error incompatible-index
      }
    ]=])
  end)
end)

describe("an overload", function()
  it("must be followed by the next one or by the implementation", function()
    t.check([[
      class Parser {
        parse(text: string): void;
        prase(text: unknown) {} // error missing-implementation
        static load(): void;
        load() {} // error conflicting-declaration
      }
      function split(): void; // error missing-implementation
      const between = 1;
      function split() {}
    ]])
  end)
end)

describe("the subject of a switch", function()
  it("does not see what the cases declare", function()
    t.check([[
      function f(value: number) {
        switch (value) { case 1: const value = "one"; }
      }
    ]])
  end)
end)

describe("a written variance", function()
  it("is held against the members", function()
    t.check([[
      interface Source<out T> { next(): T; self: Source<T> }
      interface Sink<in T> { last: T } // error not-assignable
      type Listener<out T> = (event: T) => void; // error not-assignable
      interface Cell<in out T> { value: T; set: (value: T) => void }
      type Maybe<out T> = T | null; // error invalid-type
    ]])
  end)
end)

describe("a tuple", function()
  it("takes an array type that spells out its elements", function()
    t.check([=[
      interface Pair extends Array<string | number> { 0: string; 1: number; length: 2 }
      declare const pair: Pair;
      const same: [string, number] = pair;
      const swapped: [number, string] = pair; // error not-assignable
    ]=])
  end)

  it("gives its elements by position through a type parameter", function()
    t.check([=[
      function f<T extends [string, ...number[]]>(row: T) { row[3].toFixed(); }
      function g<T extends readonly unknown[]>(row: T) {
        const view: readonly [...T] = row;
        const copy: [...T] = row; // error not-assignable
      }
    ]=])
  end)

  it("may spread a recursive conditional type", function()
    t.check([=[
      type Paths<T> = T extends object ? { [K in keyof T]: [K] | [K, ...Paths<T[K]>] }[keyof T] : [];
      const path: Paths<{ a: { b: 1 } }> = ["a", "b"];
    ]=])
  end)
end)

describe("a large union", function()
  it("is looked up by its tag, past a member that takes any key", function()
    t.check([[
      type Tagged<N> = N extends number ? { tag: N; value: N } : never;
      function f(event: Tagged<0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9> | Record<string, any>) {
        if (event.tag === 1) { const one: { value: 1 } = event; }
        switch (event.tag) { case 2: case 3: const some: { value: 2 | 3 } = event; }
      }
    ]])
  end)
end)

-- What applications and their libraries commonly write, and tsc accepts.

local t = require("settle.busted").with({ rules = "tsc" })

describe("an empty object literal", function()
  it("does not swallow a dictionary", function()
    t.check [[
      declare const rows: string[], given: Record<string, number> | undefined;
      const counts = rows.reduce((s: Record<string, number>, row) => s, {}); // type counts: { [key: string]: number }
      const either = given ?? {};
      either["key"].toFixed();
    ]]
  end)

  it("does not swallow other objects from inside an array", function()
    t.check [[
      declare const filters: { path?: string }[], flag: boolean;
      const chosen = flag ? filters : [{}]; // type chosen: { path?: string }[]
    ]]
  end)
end)

describe("a union of results", function()
  it("keeps a dictionary beside an empty literal in a property", function()
    t.check [[
      declare const given: Record<string, number>, flag: boolean;
      const chosen = flag ? { limits: {} } : { limits: given };
      chosen.limits["key"].toFixed();
    ]]
  end)

  it("keeps what is written beside a spread", function()
    t.check [[
      declare const row: { id: number }, flag: boolean;
      const chosen = flag ? { ...row, extra: 1 } : row;
      if ("extra" in chosen) chosen.extra.toFixed();
    ]]
  end)

  it("is widened before a method is called on an array of them", function()
    t.check [[
      const rows = [{ id: 1, note: "" }, { id: 2 }].map((row) => ({ ...row, seen: true }));
      const note = rows[0].note; // type note: string | undefined
    ]]
  end)
end)

describe("a mock function", function()
  it("infers nothing through a mapped type from the function type that is expected", function()
    t.check [[
      type Any = (...all: any[]) => any;
      type Spy<F> = (F extends Any ? Any : {}) & { [K in keyof F]: F[K] };
      declare function spy<F extends Any | (new () => any) = Any>(): Spy<F>;
      const handler: (open: boolean) => void = spy();
    ]]
  end)
end)

describe("a parameter whose properties are all optional", function()
  it("need share none with what it is given, when the function is one part of an intersection", function()
    t.check [[
      declare function View(props: { title?: string }): void;
      const alone: (props: { cause: Error }) => void = View; // error not-assignable
      const joined: ((props: { cause: Error }) => void) & { preload?: boolean } = View;
    ]]
  end)
end)

describe("a const type parameter", function()
  it("keeps the literals among the elements or properties that it stands for", function()
    t.check [[
      declare function pick<const T>(from: readonly T[]): T;
      declare function unbox<const T>(box: { value: T }): T;
      const made = { size: pick(["s", "m"]), n: unbox({ value: 1 }) }; // type made: { size: "m" | "s"; n: 1 }
    ]]
  end)
end)

describe("a class with plug-ins", function()
  it("has an instance type with the members of all", function()
    t.check [[
      declare class Client { constructor(token?: string); send(): void }
      declare const Paged: typeof Client & (new (...all: any[]) => { page(): void });
      declare const client: InstanceType<typeof Paged>;
      client.send(), client.page();
      client.close(); // error missing-property
    ]]
  end)
end)

describe("a directive", function()
  it("does not count in code that is commented out", function()
    t.check [[
      //   // @ts-expect-error
      const fine = 1;
      //   // @ts-ignore
      const wrong: string = 1; // error not-assignable
    ]]
  end)
end)

describe("a key that a mapped type cannot rename, after an error", function()
  it("is not reported again as missing", function()
    t.check [[
      type Kept<T> = { [K in keyof T as T[K] extends number ? K : never]: T[K] };
      declare const kept: Kept<{ size: Misspelt }>; // error unknown-name
      kept.size;
    ]]
  end)
end)

describe("without strict", function()
  local loose = require("settle.busted").with({ rules = "tsc", compiler_options = { strict = false } })

  it("a test for an object leaves no primitive", function()
    loose.check [[
      declare const schema: { title?: string } | boolean;
      if (typeof schema === "object") schema.title;
    ]]
  end)

  it("a callback that several signatures would type has untyped parameters", function()
    loose.check [[
      declare const either: Set<1> | 2[];
      either.forEach((item) => { const text: string = item; });
    ]]
  end)
end)

describe("a union of functions", function()
  it("takes an optional property that only one of them names", function()
    t.check [[
      declare const draw: ((options: { width?: 1 }) => void) | ((options: { width?: 1; colour?: "red" }) => void);
      draw({ width: 1, colour: "red" });
      draw({ depth: 1 }); // error excess-property
    ]]
  end)
end)

describe("a pattern that takes apart an awaited call", function()
  it("does not decide the call's type arguments", function()
    t.check [[
      type Reply<T> = { data: T; error: null } | { data: null; error: Error };
      declare function fetchOne<T = { id: number }>(): Promise<Reply<T>>;
      async function load() {
        const { data, error } = await fetchOne(); // type data: { id: number } | null
        if (!data) error.message;
      }
    ]]
  end)
end)

describe("infer", function()
  it("keeps every member of a union that it meets once", function()
    t.check [[
      declare const made: ReturnType<() => { a: 1 } | { a: 1; b: 2 }>;
      if ("b" in made) made.b.toFixed();
    ]]
  end)

  it("is contravariant in a parameter even without strictFunctionTypes", function()
    require("settle.busted").with({ rules = "tsc", compiler_options = { strict = false } }).check [[
      type All<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer A) => void ? A : never;
      declare const both: All<{ a: 1 } | { b: 2 }>;
      both.a, both.b;
    ]]
  end)
end)

describe("a property that two parts of an intersection declare", function()
  it("need share a key with only one of them", function()
    t.check [[
      type Settings = { output?: { file?: string } } & { output?: { quiet?: boolean } };
      const given = { output: { file: "a" } };
      const settings: Settings = given;
    ]]
  end)
end)

describe("a type parameter with nothing to infer from", function()
  it("is its bound, when that has become any", function()
    t.check [[
      interface Client<S extends { rows: {} }> { first<R extends S["rows"]>(): R }
      declare const client: Client<any>;
      const row = client.first(); // type row: any
    ]]
  end)
end)

describe("an assertion to an intersection", function()
  it("needs to overlap with one part only", function()
    t.check [[
      type Full = { log: { level: 1 } };
      const merged = { log: undefined } as Full & { log?: { level?: 1 } };
      const alone = { log: undefined } as Full; // error invalid-assertion
    ]]
  end)
end)

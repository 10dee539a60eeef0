local t = require("settle.busted").with({ rules = "tsc" })

describe("a context that is a union", function()
  it("keeps a literal that one member asks for, although another takes any string", function()
    t.check([[
      type Free = { note: string; size: string };
      type Fixed = { id: number; size: "small" | "large" };
      const shirt: Free | Fixed = { id: 1, size: "small" };
      const odd: Free | Fixed = { id: 1, size: "huge" }; // error not-assignable
    ]])
  end)

  it("is not silenced by a member that takes anything", function()
    t.check([=[
      interface Bag { [place: number]: any; owner: string }
      const route: ["home"] | Bag = ["home"];
      const hooks: { done: (code: number) => void } | Record<string, any> = { done: code => code.toFixed() };
    ]=])
  end)

  it("keeps the members that do not have the tag", function()
    t.check([[
      type Source = { kind: "file"; path: string } | { kind: "url"; port: number } | { text: string };
      const both: Source = { kind: "file", path: "a", text: "b" };
      const mixed: Source = { kind: "file", path: "a", port: 1 }; // error excess-property
    ]])
  end)

  it("keeps literals after a spread in a tuple", function()
    t.check([=[
      declare const base: readonly ["api", "v1"], id: string;
      declare function route<const T>(parts: T): T;
      const path = route([...base, id, "edit"]); // type path: readonly ["api", "v1", string, "edit"]
    ]=])
  end)
end)

describe("a callback inside an argument", function()
  it("is typed by what the other arguments say of its context", function()
    t.check([=[
      type Handlers = { key: { run: (code: string) => void }; click: { run: (x: number) => void }[] };
      declare function on<K extends keyof Handlers>(name: K, handler: Handlers[K]): void;
      on("key", { run: code => code.length });
      on("click", [{ run: x => x.toFixed() }]);
      on("click", [{ run: x => x.length }]); // error missing-property
    ]=])
  end)

  it("is typed by the default of a type parameter", function()
    t.check([[
      type Readers = { text: (line: string) => void; raw: (byte: number) => void };
      declare function read<M extends keyof Readers = "text">(reader: Readers[M]): void;
      read(line => line.length);
    ]])
  end)

  it("sees what the function that returns it has already told", function()
    t.check([[
      declare function store<S>(make: () => { state: S; watch: (state: S) => void }): S;
      const state = store(() => ({ state: { count: 1 }, watch: now => now.count })); // type state: { count: number }
      declare function connect<P, R>(make: (props: P) => { render: (props: P) => R }): R;
      const made = connect((props: { id: number }) => ({ render: own => own.id })); // type made: number
    ]])
  end)

  it("takes the type that its pattern implies, when nothing else is known", function()
    t.check([=[
      declare function guard<A extends unknown[]>(run: (...args: A) => void): void;
      guard(({ retries } = {}) => retries);
    ]=])
  end)
end)

describe("a binding pattern", function()
  it("guides a call without deciding its type arguments", function()
    t.check([=[
      declare function fields<K extends string>(names: K[]): { [P in K]: number } & { reset(): void };
      const { reset, ...others } = fields(["width"]);
      others.height; // error missing-property
      declare function same<T>(value: T): T;
      const { format = (n: number) => "" } = same({ format: n => n.toFixed() });
    ]=])
  end)

  it("needs a value even when it is empty", function()
    t.check([=[
      declare const maybe: object | null;
      const {} = { unused: 1 };
      ({} = maybe); // error possibly-nullish
      [] = 1; // error not-iterable
    ]=])
  end)

  it("loses undefined only to a default that is defined", function()
    t.check([[
      declare const saved: { size: number } | undefined;
      function a({ size } = saved) {} // error missing-property
      function b({ size }: { size: number } | undefined = { size: 1 }) {}
      function c<T extends { size?: number }>(options: Readonly<T>): number {
        const { size = 1 } = options;
        return size;
      }
    ]])
  end)

  it("needs an index signature for a key that is any string", function()
    t.check([=[
      declare const key: string;
      const { [key]: found } = { a: 1 }; // error invalid-index
      const { [key]: other = 0 } = { a: 1 };
      const read = { a: 1 }[key]; // type read: number | undefined
    ]=])
  end)
end)

describe("an object literal that is passed to an untyped function", function()
  it("has an untyped this", function()
    t.check([[
      declare const define: any;
      define({ start() { this.started = true; } });
    ]])
  end)
end)

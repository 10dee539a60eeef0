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

describe("a setter with a type parameter of its own", function()
  it("takes the argument that its holder was given", function()
    t.check([[
      interface Cell<T, S = T> { get value(): T; set value(_: S) }
      interface Derived<T> extends Cell<T, T | null> {}
      declare const plain: Cell<number>, loose: Cell<number, string>, derived: Derived<number>;
      declare const marked: Cell<number> & { shallow?: true }, either: Cell<1> | Derived<1>;
      plain.value = 1;
      plain.value++;
      plain.value = "a"; // error not-assignable
      loose.value = "a";
      loose["value"] = "a";
      loose.value = 1; // error not-assignable
      derived.value = null;
      marked.value = 1;
      marked.value = null; // error not-assignable
      either.value = 1;
      function put<T, C extends Cell<T>>(cell: Cell<T>, bounded: C, value: T) { cell.value = bounded.value = value; }
    ]])
  end)
end)

describe("inference to a base type", function()
  it("goes by the members where the heir has left the base's argument open", function()
    t.check([[
      interface Schema<Out = unknown, Inner extends { out: Out } = { out: Out }> { inner: Inner }
      interface Text extends Schema<any, { out: string }> {}
      interface Count extends Schema { inner: { out: number } }
      declare function parse<T>(schema: Schema<T>): T;
      declare const text: Text, count: Count;
      const a = parse(text); // type a: string
      const b = parse(count); // type b: number
    ]])
  end)
end)

describe("inference to a conditional type", function()
  it("recovers the argument from what a mapping in one branch has made", function()
    t.check([[
      type Boxed<T> = { boxed: T } | T;
      type Deep<T> = Boxed<T extends Function ? T : T extends object ? { [K in keyof T]: Deep<T[K]> } : T>;
      declare function unbox<T>(value: Deep<T>): T;
      declare const options: Deep<{ on?: boolean }>;
      const plain: { on?: boolean } = unbox(options);
    ]])
  end)
end)

describe("a union of function types", function()
  it("types a callback when the parameters are the same, however they are written", function()
    t.check([[
      type PropsOf<F> = F extends (props: infer P) => any ? P : never;
      interface Exotic<P> { (props: P): null; mark: symbol }
      interface Lazy<F> extends Exotic<PropsOf<F>> {}
      type View<P> = ((props: P) => any) | Lazy<(props: P) => any>;
      const view: View<{ error: Error }> = ({ error }) => error.message;
    ]])
  end)
end)

describe("a value of a written object type", function()
  it("prefers an overload that names no optional property which it lacks", function()
    t.check([[
      type Model = { version: 3; run(): void };
      type Layer = { version: 3; wrap?(): void };
      declare const model: Model, layers: Layer[];
      const wrapped: Model = layers.reduce((inner, layer) => inner, model);
    ]])
  end)
end)

describe("a default in an annotated pattern", function()
  it("may be a type parameter or undefined", function()
    t.check([[
      function f<T>(fallback: T | undefined) {
        return ({ value = fallback }: { value?: T }) => {
          const sure: T = value; // error not-assignable
        };
      }
    ]])
  end)
end)

describe("a record of unknown values", function()
  it("is comparable with a type parameter at any depth", function()
    t.check([[
      interface Store<T> { update: (row: T) => T }
      function f<T extends object>(store: Store<T>) {
        store as Store<Record<string, unknown>>;
        store as Store<{ id: 1 }>; // error invalid-assertion
      }
    ]])
  end)
end)

describe("a literal argument", function()
  it("is kept by a conditional result only where the parameter stands untested", function()
    t.check([[
      declare function tested<T>(value: T): [T] extends [string] ? T : T[];
      declare function other<T>(value: T): T extends number ? never : T;
      declare function always<T>(value: T): T extends unknown ? T : never;
      const a = tested("a"); // type a: string
      const b = other("a"); // type b: "a"
      const c = always("a"); // type c: "a"
    ]])
  end)
end)

describe("a function type that is bounded by its own parameters", function()
  it("has a list of them", function()
    t.check([[
      function call<T extends (...list: Parameters<T>) => void>(fn: T, list: Parameters<T>) { fn(...list); }
    ]])
  end)
end)

describe("the bound and the default of a generic member", function()
  it("may be the type of a value that is inferred by comparing their holder", function()
    t.check([[
      interface Register {}
      type Registered<R = Register> = R extends { app: infer A } ? A : unknown;
      type Go<Id> = <A extends Registered, B = Registered>(id: Id, app?: A, other?: B) => void;
      interface Page<Id> { id: Id; go: Go<Id> }
      interface Home { id: "/"; go: Go<"/"> }
      declare function nest<P extends Page<any>, R>(parent: P, load: (parent: P) => R): { data: R };
      declare function mount<C>(child: C): { child: C };
      declare const home: Home;
      const child = nest(home, (parent) => parent.id);
      const app = mount(child);
      interface Register { app: typeof app }
      const data = app.child.data; // type data: "/"
    ]])
  end)
end)

describe("this in the method of an options object", function()
  it("has the methods that are inferred from the same object", function()
    t.check([[
      type Options<M> = { methods?: M; mounted?(): any } & ThisType<M>;
      declare function define<M extends Record<string, Function> = {}>(options: Options<M>): M;
      define({ methods: { load() {} }, mounted() { this.load(); } });
      define({ methods: { load() {} }, mounted() { return this.load(); } });
      define({ methods: { load() {} }, mounted() { this.save(); } }); // error missing-property
    ]])
  end)
end)

describe("the true branch of a test for a tag", function()
  it("may index the member of the bound that has the tag", function()
    t.check([[
      type Setting = { type: "choice"; options: { value: string }[] } | { type: "text" };
      type Chosen<T extends Setting> = [T] extends [{ type: "choice" }] ? T["options"][number]["value"] : never;
      type Wrong<T extends Setting> = T extends { type: "text" } ? T["options"] : never; // error invalid-index
    ]])
  end)
end)

describe("a key of type any", function()
  it("reads an index signature for symbols", function()
    t.check([[
      declare const bySymbol: { [key: symbol]: number }, key: any;
      const found = bySymbol[key]; // type found: number
    ]])
  end)
end)

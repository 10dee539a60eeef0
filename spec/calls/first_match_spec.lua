local t = require("settle.busted").with({ rules = "tsc" })

describe("a call to one signature", function()
  it("counts its arguments", function()
    t.check([[
      declare function pad(text: string, width?: number, ...fill: string[]): string;
      declare function done(result: void): void;
      pad("a");
      pad("a", undefined, "x", "y");
      pad(); // error arity
      pad("a", 1, "x", 2); // error not-assignable
      done();
      done(undefined, 1); // error arity
    ]])
  end)

  it("reports the first argument that is wrong, where it stands", function()
    t.diagnostics("declare function f(a: 1, b: 2, c: 3): void;\nf(1, 5, 6);\nf(1, 2, 3, 4);", {
      "2 not-assignable `5`",
      "3 arity `4`",
    })
  end)

  it("spreads tuples anywhere, and arrays only into a rest", function()
    t.check([[
      declare function at(x: number, y: number, label?: string): void;
      declare function sum(...terms: number[]): number;
      declare const point: [number, number];
      declare const many: number[];
      at(...point);
      at(...point, "here");
      at(0, ...point); // error not-assignable
      at(...many); // error arity
      sum(1, ...many, ...point);
    ]])
  end)

  it("compares a rest that is a union of tuples as a whole", function()
    t.check([[
      declare function put(...entry: ["count", number] | ["name", string]): void;
      put("count", 1);
      put("name", 1); // error not-assignable
    ]])
  end)

  it("checks the receiver", function()
    t.check([[
      declare function area(this: { side: number }): number;
      ({ side: 1, area }).area();
      ({ radius: 1, area }).area(); // error not-assignable
      area(); // error not-assignable
    ]])
  end)

  it("checks written type arguments", function()
    t.check([[
      declare function make<T extends string, U = T[]>(seed: T): U;
      const made = make<"a">("a"); // type made: "a"[]
      make<number>(1); // error unmet-bound
      make<"a", 1, 2>("a"); // error type-arity
    ]])
  end)

  it("keeps its result when it fails", function()
    t.check("declare function f(a: 1): string;\nconst r = f(2); // error not-assignable // type r: string")
  end)
end)

describe("first-match overloads", function()
  it("take the first that fits, literal ones ahead of the rest", function()
    t.check([[
      declare function find(name: string): object;
      declare function find(name: "body"): 1;
      declare function find(id: number): 2;
      const body = find("body"); // type body: 1
      const second = find(7); // type second: 2
      declare const either: string | number;
      find(either); // error no-overload
    ]])
  end)

  it("prefer an overload that needs no help from any", function()
    t.check([[
      declare function read(x: string): "text";
      declare function read(x: any): "other";
      declare const loose: any;
      const r = read(loose); // type r: "other"
    ]])
  end)

  it("type a callback only once the other arguments fit", function()
    t.check([[
      declare function on(count: number, run: (n: number) => void): 1;
      declare function on(name: string, run: (s: string) => void): 2;
      const r = on("x", value => { const seen = value; }); // type r: 2 // type seen: string
    ]])
  end)

  it("choose alike among many and among few", function()
    local lines = {}
    for n = 1, 12 do
      lines[n] = ("declare function pick(n: %d | 99): 'r%d';"):format(n, n)
    end
    t.check(table.concat(lines, "\n") .. '\nconst a = pick(99), b = pick(7); // type a: "r1" // type b: "r7"')
  end)

  it("say why each overload refuses", function()
    local source = "declare function f(a: 1): 1;\ndeclare function f(a: 2, b: 2): 2;\nf(3);"
    local found = require("settle").check_string(source, { rules = "tsc", stdlib = "builtin" }).diagnostics
    assert.equal("no overload of f takes (3)", found[1].message)
    local notes = require("dkjson").encode(found[1].notes)
    assert.matches("overload 1 rejects argument 1: 3 is not assignable to 1", notes, 1, true)
    assert.matches("overload 2 takes 2 arguments, not 1", notes, 1, true)
  end)
end)

describe("other forms of call", function()
  it("constructs, with the visibility of the constructor", function()
    t.check([[
      class Box<T> { constructor(public held: T) {} }
      class Sealed { private constructor() {} static make() { return new Sealed(); } }
      abstract class Shape {}
      const held = new Box("a").held; // type held: string
      new Sealed(); // error inaccessible
      new Shape(); // error inaccessible
      Box(1); // error not-callable
    ]])
  end)

  it("calls the base constructor with the type arguments of the extends clause", function()
    t.check([[
      class Base<T> { constructor(value: T) {} }
      class Good extends Base<number> { constructor() { super(1); } }
      class Bad extends Base<number> { constructor() { super("1"); } } // error not-assignable
    ]])
  end)

  it("passes the holes of a tagged template as arguments", function()
    t.check([[
      declare function sql(parts: TemplateStringsArray, ...values: number[]): "query";
      const q = sql`a ${1} b`; // type q: "query"
      sql`a ${"1"}`; // error not-assignable
    ]])
  end)

  it("adds undefined to a call that its chain may skip", function()
    t.check([[
      declare const hook: (() => number) | undefined;
      const r = hook?.(); // type r: number | undefined
      hook(); // error possibly-nullish
    ]])
  end)

  it("gives a union of functions only what all of them take", function()
    t.check([[
      declare const f: ((o: { a: 1 }) => "x") | ((o: { b: 2 }, n?: number) => "y");
      const r = f({ a: 1, b: 2 }); // type r: "x" | "y"
      f({ a: 1 }); // error not-assignable
      declare const list: string[] | number[];
      const shown = list.map(item => [item]); // type shown: (string | number)[][]
    ]])
  end)
end)

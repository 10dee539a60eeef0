-- Where `exact` goes beyond the proposal: everyday code that it must accept, and the faults that it must still find.
local settle = require "settle"
local t = require("settle.busted").with({ rules = "exact" })
local ordered = require("settle.busted").with({ rules = "exact,ordered" })

local function notes_of(text)
  local messages = {}
  for _, found in ipairs(settle.check_string(text, { rules = "exact", stdlib = "builtin" }).diagnostics) do
    local own = {}
    for place, note in ipairs(found.notes or {}) do
      own[place] = note.message
    end
    messages[#messages + 1] = table.concat(own, "; ")
  end
  return messages
end

describe("a more specific overload", function()
  local SPECIFIC, GENERAL =
    'declare function open(mode: "r"): Reader;\n', "declare function open(mode: string): File;\n"
  local FILES = "interface File { path: string }\ninterface Reader extends File { read(): string }\n"

  it("answers alone for its inputs, wherever it is written", function()
    for _, overloads in ipairs({ SPECIFIC .. GENERAL, GENERAL .. SPECIFIC }) do
      t.check(FILES .. overloads .. [[
        declare const mode: "r" | "w";
        const a = open("r"), b = open(mode); // type a: Reader // type b: File
      ]])
    end
  end)

  it("is one of several matches all the same", function()
    local counts = {}
    local function count(_, call)
      counts[#counts + 1] = #call.matches
    end
    t.check(FILES .. SPECIFIC .. GENERAL .. 'open("r");', { rules = { extends = "exact", on = { call = count } } })
    assert.same({ 2 }, counts)
  end)

  it("gives the union under proposal, and without the setting", function()
    local text = FILES .. SPECIFIC .. GENERAL .. 'const a = open("r"); // type a: File'
    t.check(text, { rules = "proposal" })
    t.check(text, { settings = { refine_overloads = false } })
  end)

  it("refines nothing unless its result lies within the other's too", function()
    t.check([[
      declare function code(n: 0): "none";
      declare function code(n: number): number;
      const a = code(0); // type a: number | "none"
      declare const mixed: { <A extends 1 | 2, B extends 1 | 2>(a: A, b: B): A; (a: 2, b: 2): 1 };
      const b = mixed(2, 2); // type b: 1 | 2
    ]])
  end)

  it("covers a general one together with others", function()
    t.check([[
      declare function sign(n: 1): "+";
      declare function sign(n: -1): "-";
      declare function sign(n: number): string;
      declare const unit: 1 | -1;
      const a = sign(unit); // type a: "+" | "-"
    ]])
  end)

  it("binds the body", function()
    t.check([[
      function trim(text: string): string;
      function trim(text: string | null): string | null;
      function trim(text: string | null): string | null {
        if (text === "") return null; // error overload-return
        return text;
      }
    ]])
  end)

  it("types the callbacks after a guard", function()
    t.check([[
      declare function when<T, S extends T>(value: T, test: (v: T) => v is S, use: (v: S) => void): S;
      declare function when<T>(value: T, test: (v: T) => boolean, use: (v: T) => void): T;
      declare const value: string | number;
      const a = when(value, (v): v is string => typeof v === "string", (v) => v.length); // type a: string
    ]])
  end)
end)

describe("overloads that share only a missing value", function()
  local LATER = [[
    function later(a: number | undefined): number | undefined;
    function later(a: string | undefined): string | undefined;
  ]]

  it("each keep their own result", function()
    local text = LATER
      .. [[
      function later(a: number | string | undefined) { return a; }
      declare const n: number | undefined, s: string | undefined;
      const a = later(n), b = later(s); // type a: number | undefined // type b: string | undefined
    ]]
    t.check(text)
    ordered.check(text)
  end)

  it("hold the body to both", function()
    t.check(LATER .. "function later(a?: number | string) { return a ?? 0; } // error overload-return")
  end)
end)

describe("call and apply", function()
  it("reach every overload of their receiver", function()
    t.check([[
      declare function name(n: 1): "one";
      declare function name(n: 2, loud: true): "TWO";
      const a = name.call(null, 1), b = name.apply(null, [2, true]); // type a: "one" // type b: "TWO"
      name.call(null, 3); // error no-overload
    ]])
  end)
end)

describe("an overloaded callback", function()
  it("does not pin a literal that its context would widen", function()
    t.check([[
      declare function fold<A, B>(all: A[], start: B, step: (sum: B, next: A) => B): B;
      declare const add: { (n: number): (m: number) => number; (n: number, m: number): number };
      const total = fold([1], 0, add); // type total: number
    ]])
  end)
end)

describe("the body of an overloaded function", function()
  it("is not asked about inputs that no one has written", function()
    for _, rules in ipairs({ t, ordered }) do
      rules.check([[
        interface Cat { purr: true }
        interface Dog { bark: true }
        function count(what: string): 1;
        function count(what: Cat): 2;
        function count(what: Dog): 3;
        function count(what: string[]): 4;
        function count(what: string | Cat | Dog | string[]): number {
          if (Array.isArray(what)) return 4;
          return typeof what === "string" ? 1 : "bark" in what ? 3 : 2;
        }
      ]])
    end
  end)

  it("is judged member by member where a union hides that it is right", function()
    t.check([[
      function key(of: { id: string; name?: string } | { id?: string; name: string }): string;
      function key(of: 0): undefined;
      function key(of: { id?: string; name?: string } | 0): string | undefined {
        return of === 0 ? undefined : of.name ?? of.id;
      }
    ]])
  end)

  it("may tell lists apart by their least length", function()
    t.check([[
      function first(): null;
      function first(...all: [string, ...string[] ]): string;
      function first(...all: string[]): string | null {
        if (all.length === 0) return null;
        return all[0];
      }
    ]])
  end)

  it("is held to the bound of a generic rest parameter", function()
    t.check([[
      function first<L extends [string, ...string[] ]>(...all: L): string;
      function first(): null;
      function first(...all: string[]): string | null {
        return null; // error overload-return
      }
    ]])
  end)
end)

describe("a guard", function()
  local SHAPES = 'interface Box { kind: "box"; side: number; tags: string[] }\ninterface Dot { kind: "dot" }\n'
  local USE = "\nfunction use(shape: Box | Dot) { if (!isBox(shape)) { const rest = shape; } } // type rest: "

  for _, body in ipairs({
    'return s.kind === "box" && typeof s.side === "number";',
    'return "side" in s && s.side !== undefined && Array.isArray(s.tags);',
    'if (s.kind !== "box") return false; if (typeof s.side !== "number") return false; return true;',
    'const ok = s.kind === "box" && !(s.tags === null); return ok;',
    'return s.kind === "box" ? typeof s.side === "number" : false;',
    'return s.kind === "box" && s.tags.every((tag) => typeof tag === "string");',
    'return s.kind === "box" && s.tags.every(isText);',
    "try { check(s); return true; } catch { return false; }",
  }) do
    it("narrows both ways when its test is true of the whole type: " .. body, function()
      local guard = "declare function check(s: unknown): asserts s is Box;\n"
        .. "declare function isText(s: unknown): s is string;\nfunction isBox(s: Box | Dot): s is Box { "
      t.check(SHAPES .. guard .. body .. " }" .. USE .. "Dot")
    end)
  end

  it("narrows one way when a value of the type may fail it, and a note says which", function()
    local text = SHAPES .. 'const isBox = (s: Box | Dot): s is Box => s.kind === "box" && s.side > 0;'
    t.check(text .. USE .. "Box | Dot")
    t.check(text:gsub("s.side > 0", "s.tags.every((tag) => tag.length > 0)") .. USE .. "Box | Dot")
    local notes =
      notes_of(text .. "\nfunction f(s: Box | Dot) { if (!isBox(s)) { const d: Dot = s; const n: 1 = s; } }")
    assert.matches(
      "the guard isBox narrows only when it is true: for a value of type Box, `s.side > 0`",
      notes[1],
      1,
      true
    )
    assert.not_matches("guard", notes[2])
  end)
end)

describe("an error that comes from overlapping overloads", function()
  local GET = [[
    declare function get(key: "user"): Promise<{ name: string }>;
    declare function get(key: string): Promise<null | 0>;
  ]]

  it("has a note that names them, through variables and await", function()
    for _, use in ipairs({
      'const p: Promise<{ name: string }> = get("user");',
      'async function f() { const user = await get("user"); user?.name; }',
      'async function f() { (await get("user")).toString(); }',
      'get("user").then((user) => user.toString());',
    }) do
      assert.matches("overloads 1, 2 of get, which overlap.*`ordered` reads them as tsc does", notes_of(GET .. use)[1])
      ordered.check(GET .. use)
    end
  end)

  it("has none when their order would not help", function()
    assert.not_matches("overlap", notes_of(GET .. 'const n: number = get("user");')[1])
  end)

  it("stands where tsc puts it when only one has the right counts", function()
    t.check([[
      declare function draw(): void;
      declare function draw(n: number, style: { width: number }): void;
      draw(1, {
        width: "wide", // error no-overload
      });
    ]])
  end)
end)

describe("a write through a union", function()
  local LAMP = [[
    type Lamp = { mode: "off"; watts: number } | { mode: "on"; watts: number }
      | { mode: "dim"; watts: number; by: number };
    declare const lamp: Lamp, either: "on" | "off";
  ]]

  it("is fine when the object is in the union afterwards", function()
    t.check(LAMP .. [[
      lamp.mode = "on";
      lamp["mode"] = either;
      [lamp.mode] = ["off"];
      declare const pair: ["a", number] | ["b", number];
      pair[0] = "b";
    ]])
  end)

  it("is judged together with the writes next to it, unless something may look on between them", function()
    t.check([[
      type Job = { state: "idle"; result?: undefined } | { state: "done"; result: number };
      declare function count(): number;
      function finish(job: Job, n: number) { job.state = "done"; job.result = n; }
      function late(job: Job) {
        job.state = "done"; // error not-assignable
        count();
      }
      function wrong(job: Job) {
        job.state = "done"; // error not-assignable
        job.result = undefined; // error not-assignable
      }
    ]])
  end)

  it("is not judged while an asserted literal is filled in, or when a property waits for a type parameter", function()
    t.check(LAMP .. [[
      const blank = {} as Lamp, whole = { mode: "on", watts: 1 } as Lamp;
      blank.mode = "dim";
      whole.mode = "dim"; // error not-assignable
      type Soft<T> = T extends object ? Partial<T> : T;
      function put<T>(box: { item: T } | { item: Soft<T>; soft: true }, item: T) { box.item = item; }
    ]])
  end)

  it("names the member that it breaks", function()
    local found = settle.check_string(LAMP .. 'lamp.mode = "dim";', { stdlib = "builtin" }).diagnostics
    assert.equal("not-assignable", found[1].code)
    assert.matches('writing "dim" to mode breaks the member { mode: "o', found[1].message, 1, true)
  end)

  it("is checked for lists, and through a type parameter", function()
    t.check(LAMP .. [[
      declare const list: string[] | number[];
      list[0] = 1; // error not-assignable
      function dim<L extends Lamp>(own: L) { own.mode = "dim"; } // error not-assignable
    ]])
  end)
end)

describe("inference between unions", function()
  local function in_both_orders(text, one, other)
    t.check(text:format(one .. " | " .. other))
    t.check(text:format(other .. " | " .. one))
  end

  it("pairs members by their tags", function()
    for _, other in ipairs({ "boolean", "number" }) do
      in_both_orders(
        [[
        declare function parts<A, B>(of: { side: "l"; item: A } | { side: "r"; item: B }): [A, B];
        declare const found: %s;
        const a = parts(found); // type a: [string, ]]
          .. other
          .. "]",
        '{ side: "l"; item: string }',
        '{ side: "r"; item: ' .. other .. " }"
      )
    end
  end)

  it("leaves out a member that the target takes as it is", function()
    for _, name in ipairs({ "Aa", "Zz" }) do
      in_both_orders(
        ([[
        interface Gap { why: string }
        interface Late extends Gap { by: number }
        interface NAME { size: number }
        declare function good<V>(all: readonly (V | Gap)[]): V;
        declare const found: %s;
        const a = good(found); // type a: NAME]]):gsub("NAME", name),
        "Late[]",
        name .. "[]"
      )
    end
  end)

  it("gives a bare parameter what fits nothing else", function()
    t.check([[
      declare function split<T, E>(of: T | { ok: false; error: E }): [T, E];
      declare const found: { ok: true; error: null } | { ok: false; error: string };
      const a = split(found); // type a: [{ ok: true; error: null }, string]
    ]])
  end)

  it("takes the context of a result from the member that it can be", function()
    in_both_orders(
      [[
      declare function load<K, V>(from: %s): V;
      const a = load(["x"].map((name) => [name, 1])); // type a: number]],
      "[K, V][]",
      "{ [name: string]: V }"
    )
  end)
end)

describe("a test on a result", function()
  it("narrows the argument of a template, unless another argument may be the result", function()
    t.check([[
      declare function left<A extends 1 | 2, B extends 1 | 2>(a: A, b: B): A;
      declare function any<A extends 1 | 2>(a: A, b: A): A;
      function f(x: 1 | 2, y: 1 | 2) {
        if (left(x, y) === 2) { const a = x, b = y; } // type a: 2 // type b: 1 | 2
        if (any(x, y) === 2) { const c = x; } // type c: 1 | 2
      }
    ]])
  end)

  it("leaves a call that is an argument its context", function()
    t.check([[
      declare function pipe<A, B>(a: A, step: (a: A) => B): B;
      declare function skip<A>(test: (a: NoInfer<A>) => boolean): (all: A[]) => A[];
      declare function run<R>(job: () => R): R;
      const f = <T>(all: T[], test: (a: T) => boolean) => run(() => {
        const rest = pipe(all, skip(test));
        if (rest.length === 0) return test;
      });
    ]])
  end)
end)

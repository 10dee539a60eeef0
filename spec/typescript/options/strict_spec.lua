local t = require("settle.busted").with({ rules = "tsc" })

describe("without strictNullChecks", function()
  local function check(text, rules)
    t.check(text, { rules = rules, compiler_options = { strict = false } })
  end

  it("null and undefined are in every type but never", function()
    local text = [[
      declare const found: { name?: string } | null;
      const name = found.name; // type name: string
      const count: number = null;
      const none: never = undefined; // error not-assignable
      const wrong: number = found?.name; // error not-assignable
      declare const answer: undefined extends string ? "yes" : "no"; // type answer: "yes"
      null.length; // error possibly-nullish
      null + 1; // error invalid-operand]]
    check(text)
    check(text, "exact")
  end)

  it("they widen to any", function()
    check([[
      let a = null; // type a: any
      const b = []; // type b: any[]
      const c = { d: undefined, e: [null, 1] }; // type c: { d: any; e: number[] }
      const f = (() => null)(); // type f: any]])
  end)

  it("that widening is an error under noImplicitAny", function()
    t.check(
      [[
      const a = null; // error implicit-any
      const b = { items: [] }; // error implicit-any
      function c() { return undefined } // error implicit-any
      function d(flag: boolean) { return flag ? 1 : null }
      const e: () => string = () => null;
      let f = null;]],
      { compiler_options = { strictNullChecks = false } }
    )
  end)

  it("nothing needs a value before it is used", function()
    check([[
      let later: number;
      later + 1;
      class Box { size: number }
      function partly(flag: boolean): string { if (flag) return "a" }
      function never(): string {} // error missing-return]])
  end)

  it("a falsy test rules nothing out, since any value may be null", function()
    check([[
      type Result = { ok: true; value: number } | { ok: false; reason: string };
      function read(result: Result) {
        if (result.ok) return result.value;
        result.reason; // error missing-property
        if (result.ok === false) return result.reason;
      }
      declare const size: number;
      const label = size && "some"; // type label: "" | "some"]])
  end)

  it("typeof finds null and undefined in no member of a union", function()
    check([[
      function sort(value: boolean | string[]) {
        if (typeof value === "object") value.length;
        if (typeof value === "undefined") value.length; // error possibly-nullish
      }]])
  end)

  it("unknown and a bare type parameter have the members of every object", function()
    check([[
      function show<T>(a: T, b: unknown): {} {
        a.toString() + b.toString();
        b.length; // error missing-property
        return b;
      }]])
  end)
end)

describe("a part of strict that is off", function()
  for option, lines in pairs({
    noImplicitAny = {
      "function f(a) {}",
      'declare const o: { a: 1 }; o["b"];',
      "function Legacy() {} new Legacy();",
      "globalThis.extra;",
      "const f: { (a: string): void; (a: number): void } = a => a.length;",
      "let v; v = 1; const s: string = v;",
    },
    noImplicitThis = { "function f() { return this.a }", "const o = { m() { return this.other } };" },
    strictBindCallApply = { 'function f(a: number) {} f.call(undefined, "a");' },
    strictFunctionTypes = { "const f: (a: string | number) => void = (a: string) => {};" },
    strictPropertyInitialization = { "class A { a: number }" },
    useUnknownInCatchVariables = { "try {} catch (e) { e.message }" },
    strictBuiltinIteratorReturn = { "type BuiltinIteratorReturn = intrinsic; const a: BuiltinIteratorReturn = 1;" },
  }) do
    it(option .. " allows what it alone forbids", function()
      for _, line in ipairs(lines) do
        t.check("export {}; " .. line .. " // error")
        t.check("export {}; " .. line, { compiler_options = { [option] = false } })
      end
    end)
  end

  it("alwaysStrict lets a function out of its block, but not in strict code", function()
    t.check(
      [[
      { function inner() {} }
      inner();
      function guarded() { "use strict"; { function local() {} } local() } // error unknown-name
      class A { m() { { function local() {} } local() } } // error unknown-name]],
      { compiler_options = { alwaysStrict = false } }
    )
  end)

  it("noImplicitAny keeps the errors that are not about any", function()
    t.check(
      [[
      declare const o: { a: 1 }, pair: [1, 2];
      o.b; // error missing-property
      o[o]; // error invalid-index
      pair[2]; // error invalid-index
      function count() { return 1 }
      new count(); // error not-callable
      function method() { return this } // error implicit-any]],
      { compiler_options = { noImplicitAny = false } }
    )
  end)
end)

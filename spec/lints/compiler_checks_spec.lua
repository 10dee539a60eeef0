local settle = require "settle"
local t = require("settle.busted").with({ rules = "tsc" })

t.rule("no-unused-locals", {
  valid = {
    "const global = 1; export_(); function export_() {}",
    "const { id, ...rest } = { id: 1 }, [_first, second] = [1, 2]; export { rest, second };",
    "export class C { private a = 1; #b = 1; constructor(private c: 1) {} m() { return [this.a, this.#b, this.c]; } }",
    "// @ts-expect-error\nconst kept = 1;\nexport {};",
    "interface Shape {}\n/** As {@link Shape} says. */\nexport const n = 1;",
    { code = "/** @jsx h */\nconst h = () => 1;\nexport const p = <p />;", path = "a.tsx", lints_only = true },
  },
  invalid = {
    "export function f() { let written; written = 1; } // error no-unused-locals",
    "export {}; function again(): void { again(); } // error no-unused-locals",
    "export class C { private size = 1; m() { this.size = 2; } } // error no-unused-locals",
    "export class C { constructor(private size: 1) { size; } } // error no-unused-locals",
    {
      code = 'import {\n  a,\n  b,\n} from "./b";',
      files = { ["b.ts"] = "export let a = 1, b = 2;" },
      diagnostics = { "1 no-unused-locals" },
    },
  },
})

t.rule("no-unused-parameters", {
  valid = {
    "declare function f(a: 1): void; function g(this: 1, _a: 1, { b: _b, ...rest }: any) { return rest; }",
    "class C<T> { constructor(public value: T) {} }",
  },
  invalid = {
    {
      code = "function f(a: 1) {}",
      diagnostics = { "1 no-unused-parameters" },
      suggestions = { "function f(_a: 1) {}" },
    },
    { code = "function f({ a, b }: any) { a; }", diagnostics = { "1 no-unused-parameters `b`" } },
    "type Box<T> = {}; // error no-unused-parameters",
  },
})

t.rule("no-implicit-returns", {
  valid = {
    "function f(n: 1 | 2) { switch (n) { case 1: return 1; case 2: return 2; } }",
    "function f(n: number): number | void { if (n) return n; } function g(n: number) { if (n) return; }",
  },
  invalid = {
    "async function f(n: number) { if (n) return n; } // error no-implicit-returns",
    "const f = (n: number): unknown => { if (n) return n; }; // error no-implicit-returns",
  },
})

local BASE = "abstract class Base { abstract draw(): void; size = 1; protected static async make() {} }\n"

t.rule("no-implicit-override", {
  valid = { BASE .. "class A extends Base { draw() {} override size = 2; make() {} }" },
  invalid = {
    {
      code = BASE .. "abstract class A extends Base { protected static async make() {} }",
      diagnostics = { "2 no-implicit-override `make`" },
      output = BASE .. "abstract class A extends Base { protected static override async make() {} }",
    },
    {
      code = BASE .. "abstract class A extends Base { constructor(readonly size: number) { super(); } }",
      diagnostics = { "2 no-implicit-override" },
      output = BASE .. "abstract class A extends Base { constructor(override readonly size: number) { super(); } }",
    },
  },
})

t.rule("no-fallthrough-cases-in-switch", {
  valid = {
    "declare const n: number; declare function fail(): never; switch (n) { case 1: case 2: fail(); case 3: n; }",
  },
  invalid = {
    "declare const n: number; switch (n) { case 1: if (n) break; case 2: } // error no-fallthrough-cases-in-switch",
  },
})

t.rule("erasable-syntax-only", {
  valid = {
    "declare enum A {} declare namespace B { const b: 1; enum C {} } const n = 1 as number;",
    "function make() {} namespace make { export type Options = {}; }",
  },
  invalid = {
    "const enum A {} // error erasable-syntax-only",
    "namespace A { export const a = 1; } // error erasable-syntax-only",
    "declare namespace A { const a: 1; } import a = A.a; // error erasable-syntax-only",
    "export = 1; // error erasable-syntax-only",
    "const n = <number>1; // error erasable-syntax-only",
    {
      code = "class A { constructor(a: 1, readonly b: 1) {} }",
      diagnostics = { "1 erasable-syntax-only `readonly b: 1`" },
    },
  },
})

local SIZES = "declare const sizes: { small: 1; [name: string]: 1 }, maybe: typeof sizes | undefined;\n"

t.rule("no-property-access-from-index-signature", {
  valid = {
    SIZES .. 'sizes.small; sizes["large"]; sizes.toString(); let large: typeof sizes.large;',
    "declare const either: { a: 1 } | Record<string, 1>, loose: any; either.a; loose.a; [1].length;",
  },
  invalid = {
    {
      code = SIZES .. "sizes.large = 1;",
      diagnostics = { "2 no-property-access-from-index-signature `large`" },
      output = SIZES .. 'sizes["large"] = 1;',
    },
    {
      code = SIZES .. "maybe?.large;",
      diagnostics = { "2 no-property-access-from-index-signature" },
      output = SIZES .. 'maybe?.["large"];',
    },
  },
})

t.rule("no-unreachable", {
  valid = {
    "function f() { return g(); function g() { return 1; } type A = 1; var hoisted; }",
    "function f(n: number) { try { return 1; } finally { n++; } }",
  },
  invalid = {
    { code = "function f() {\n  throw 1;\n  f();\n  { f(); }\n}", diagnostics = { "3 no-unreachable" } },
    "function f(n: 1 | 2) { switch (n) { case 1: case 2: return; } f(1); } // error no-unreachable",
  },
})

t.rule("no-unused-labels", {
  valid = { "rows: for (;;) { for (;;) continue rows; }" },
  invalid = {
    "rows: for (;;) { break; } // error no-unused-labels",
    { code = "a: {\n  () => { a: for (;;) break a; };\n}", diagnostics = { "1 no-unused-labels `a`" } },
  },
})

describe("no-unused-locals", function()
  it("says nothing where a syntax error may hide a use", function()
    t.diagnostics("const used = 1;\nexport const broken = ) used;", { "2 syntax" }, { rules = "tsc,no-unused-locals" })
  end)
end)

describe("a compiler option that adds a check", function()
  local CODE = [[
class A { m() {} }
export class B extends A { m() {} }
export function f(n: number, idle: 1) { const spare = 1; switch (n) { case 1: n++; case 2: return n; } }
export enum Side {}
export function g(sizes: Record<string, 1>) { spare: sizes.small; return; g({}); }
]]
  for option, code in pairs({
    noUnusedLocals = "no-unused-locals",
    noUnusedParameters = "no-unused-parameters",
    noImplicitReturns = "no-implicit-returns",
    noImplicitOverride = "no-implicit-override",
    noFallthroughCasesInSwitch = "no-fallthrough-cases-in-switch",
    erasableSyntaxOnly = "erasable-syntax-only",
    noPropertyAccessFromIndexSignature = "no-property-access-from-index-signature",
    allowUnreachableCode = "no-unreachable",
    allowUnusedLabels = "no-unused-labels",
  }) do
    it(("switches on %s, and no other"):format(code), function()
      local report = settle.check_string(
        CODE,
        { rules = "tsc", stdlib = "builtin", compiler_options = { [option] = not option:find("^allow") } }
      )
      assert.same({ 1, code }, { #report.diagnostics, report.diagnostics[1].code })
    end)
  end
end)

local t = require("settle.busted").with({ rules = "tsc" })

local LOOSE = "declare const loose: any;\n"

t.rule("no-unsafe-argument", {
  valid = {
    LOOSE .. "declare function f(a: unknown, b: any): void; f(loose, loose); loose(loose);",
    "declare function f(a: Map<1, 2>): void; f(new Map());",
  },
  invalid = {
    LOOSE .. "declare function f(...all: number[]): void; f(1, loose); // error no-unsafe-argument",
    LOOSE .. "declare function f(a: Set<1>): void; f(new Set<any>()); // error no-unsafe-argument",
    LOOSE .. "declare function f(a: 1, b: 2): void; f(...([1, loose] as const)); // error no-unsafe-argument",
    LOOSE .. "declare function tag(texts: unknown, n: 1): void; tag`${loose}`; // error no-unsafe-argument",
  },
})

t.rule("no-unsafe-assignment", {
  valid = {
    LOOSE .. "const a: unknown = loose, b: { c: unknown } = { c: loose }, d = new Set<any>();",
    LOOSE .. "const reply: { data: unknown } | { data?: 1; error: 1 } = { data: loose };",
    "declare const pair: [1, any]; const [first] = pair;",
  },
  invalid = {
    LOOSE .. "let n: number; n = loose; // error no-unsafe-assignment",
    LOOSE .. "class C { size = loose; } // error no-unsafe-assignment",
    LOOSE .. "const names: string[] = [] as any[]; // error no-unsafe-assignment",
    LOOSE .. "const all = [...loose]; // error no-unsafe-assignment",
    {
      code = "declare const reply: { head: [1, any] };\nconst { head: [code, text] } = reply;",
      diagnostics = { "2 no-unsafe-assignment `text`" },
    },
  },
})

t.rule("no-unsafe-call", {
  valid = { "interface Hook extends Function { (): void } declare const hook: Hook; hook();" },
  invalid = {
    LOOSE .. "new loose(); // error no-unsafe-call",
    'declare const value: unknown; if (typeof value === "function") value(); // error no-unsafe-call',
  },
})

t.rule("no-unsafe-member-access", {
  valid = {
    LOOSE .. "type T = typeof loose.size;",
    { code = LOOSE .. "loose?.size;", settings = { allowOptionalChaining = true } },
  },
  invalid = {
    { code = LOOSE .. "loose.head.size;", diagnostics = { "2 no-unsafe-member-access `head`" } },
    { code = LOOSE .. "[1][loose];", diagnostics = { "2 no-unsafe-member-access `loose`" } },
  },
})

t.rule("no-unsafe-return", {
  valid = {
    LOOSE .. "function a(): any { return loose; } const b: () => unknown = () => loose;",
    "declare const later: Promise<any>; function pass() { return later; }",
  },
  invalid = {
    LOOSE .. "const size = (): number => loose; // error no-unsafe-return",
    "declare const later: Promise<any>; async function pass() { return later; } // error no-unsafe-return",
    "function names(): Set<string> { return new Set<any>(); } // error no-unsafe-return",
    LOOSE .. "function one(): 1; function one(): any { return loose; } // error no-unsafe-return",
  },
})

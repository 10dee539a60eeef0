local t = require("settle.busted").with({ rules = "tsc" })

---An invalid case on its last line, and what the fixes make of that line; false for no fix.
local function fixed(lint, before, code, output)
  local line = select(2, before:gsub("\n", "")) + 1
  return { code = before .. code, diagnostics = { line .. " " .. lint }, output = output and before .. output }
end

local TWICE = "no-duplicate-type-constituents"

t.rule(TWICE, {
  valid = {
    "type A = { n: 1 }; type B = { n: 1 }; type T = A | B | A[];",
    { code = "type T = 1 | 1;", settings = { ignoreUnions = true } },
  },
  invalid = {
    fixed(TWICE, "", "type T = 1 | (2 | 1);", "type T = 1 | (2);"),
    fixed(TWICE, "", "type T = { n: 1 } & {n:1};", "type T = { n: 1 };"),
    fixed(TWICE, "", "function f(n?: undefined | 1) {}", "function f(n?: 1) {}"),
    fixed(TWICE, "", "type T = 1 | /* why */ 1;", false),
    fixed(TWICE, "type One = 1;\n", "type T = 1 | One;", false),
  },
})

t.rule("no-redundant-type-constituents", {
  valid = {
    'type T = "a" | (string & {}); declare function f(): 1 | never; type U = ("a" | 1) & string;',
    'type Loose = string & {}; type T = "a" | Loose;',
  },
  invalid = {
    'type Word = "a" | "b"; type T = Word | string; // error no-redundant-type-constituents',
    "type T = Date | unknown; // error no-redundant-type-constituents",
    "type T = 1 & number; // error no-redundant-type-constituents",
  },
})

local ASSERTION = "no-unnecessary-type-assertion"
local VALUES = [[
declare const text: string, maybe: string | undefined;
declare function show(text?: string): void;
declare function make<T>(): T;
]]

t.rule(ASSERTION, {
  valid = {
    VALUES .. 'const a = maybe!, b = maybe as string, c = [] as 1[], d = { k: "a" } as { k: "a" }; let e = 1 as 1;',
    "let late: number; [1].forEach(() => (late = 1)); late! + 1;",
    VALUES .. "new Set([text as string | null]).add(null);",
    { code = "type Id = { n: 1 }; declare const id: Id; id as Id;", settings = { typesToIgnore = { "Id" } } },
  },
  invalid = {
    fixed(ASSERTION, VALUES, "text!.length;", "text.length;"),
    fixed(ASSERTION, VALUES, "(text as string).length;", "(text).length;"),
    fixed(ASSERTION, VALUES, "const copy = <string>text;", "const copy = text;"),
    fixed(ASSERTION, VALUES, "const made = make() as Date;", false),
    fixed(ASSERTION, VALUES, "text as /* why */ string;", false),
    fixed(ASSERTION, "", 'function f<K extends "a" | "b">(key: K) { return key as "a" | "b"; }', false),
    fixed(ASSERTION, VALUES, "show(maybe!);", false),
    fixed(ASSERTION, VALUES, "show(text as any);", false),
    fixed(ASSERTION, VALUES, "const copy = text as unknown as string;", false),
    {
      name = "but does not remove the last use of a type under noUnusedLocals",
      code = "type Text = string;\nexport const f = (text: string) => text as Text;",
      options = { compiler_options = { noUnusedLocals = true } },
      diagnostics = { "2 " .. ASSERTION },
      output = false,
    },
  },
})

local KNOWN = "declare const user: { name: string; boss?: { name: string } }, users: Date[], ages: Record<string, 1>;\n"

t.rule("no-unnecessary-condition", {
  valid = {
    KNOWN .. "if (user.name && user.boss?.name) {} if (users[0]) {} users[0]?.getTime(); ages[user.name] ?? 0;",
    "function f<T>(value: T, open: unknown) { return value ?? (open ? value : value === null); }",
    { code = "while (true) {}", settings = { allowConstantLoopConditions = "only-allowed-literals" } },
  },
  invalid = {
    KNOWN .. "if (!user) {} // error no-unnecessary-condition",
    KNOWN .. 'user.name ?? ""; // error no-unnecessary-condition',
    KNOWN .. "user.boss === null; // error no-unnecessary-condition",
    KNOWN .. "users.filter((date) => date); // error no-unnecessary-condition",
    '/a/.exec("a")![1] ?? ""; // error no-unnecessary-condition',
    {
      code = "declare const day: Date;\nif (day) {}",
      options = { compiler_options = { strict = false } },
      diagnostics = { { line = 1, message = "this lint needs the compiler option strictNullChecks" } },
    },
    "while (true) {} // error no-unnecessary-condition",
    {
      code = KNOWN .. "user.boss?.name?.length;",
      diagnostics = { "2 no-unnecessary-condition `?.`" },
      suggestions = { KNOWN .. "user.boss?.name.length;" },
    },
  },
})

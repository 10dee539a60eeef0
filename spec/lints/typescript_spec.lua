local t = require("settle.busted").with({ rules = "exact" })

t.rule("dead-overload", {
  valid = {
    "declare function f(x: 1): 1; declare function f(x: number): number;",
    "declare function f(x: number): 1; declare function f(x: number, y?: string): 2;",
    "declare function f(x: number): 1; declare function f(...xs: number[]): 2;",
    "declare function f<T>(x: T, y: T[]): 1; declare function f(x: string, y: number[]): 2;",
    "function f(x: 1): 1; function f(x: 2): 2; function f(x: 1 | 2) { return x; }",
  },
  invalid = {
    [[
      declare function f(x: string): 1;
      declare function f(x: "id"): 2; // warning dead-overload
    ]],
    [[
      declare function f(a: 1, b: 1 | 2): 1;
      declare function f(a: 2, b: 1 | 2): 2;
      declare function f(a: 1 | 2, b: 2): 3; // warning dead-overload
    ]],
    [[
      interface Log {
        write(text: string, level?: number): void;
        write(text: string): void; // warning dead-overload
      }
    ]],
  },
})

t.rule("overlapping-overloads", {
  valid = {
    "declare function f(x: string): 1; declare function f(x: number): 2;",
    'declare function f(x: "id"): 1; declare function f(x: string): number;',
    "declare function f(x: 1): 1; declare function f(x: 1, y: 1): 2;",
    "declare function f(x: 1): 1; declare function f(...args: any[]): never;",
  },
  invalid = {
    {
      code = "declare function f(x: 1 | 2): string;\ndeclare function f(x: 2 | 3): number;",
      diagnostics = {
        {
          line = 2,
          code = "overlapping-overloads",
          message = "for (2) this gives number, but an earlier overload gives string",
          witness = { "2" },
        },
      },
    },
    [[
      declare class Shelf {
        get(key: "size"): number;
        get(key: string): string; // warning overlapping-overloads
      }
    ]],
  },
})

local TRAPPED = [[
declare function f(a: 1, b: 1): 1;
declare function f(a: 1, b: 2): 2;
declare function f(a: 2, b: 2): 4;
declare function f(...args: any[]): throws Error;
declare const n: 1 | 2;
]]

t.rule("reachable-trap", {
  valid = {
    TRAPPED .. "f(1, n);",
    TRAPPED .. "f(n, 2);",
    (TRAPPED:gsub("throws Error", "never")) .. "f(n, n);",
  },
  invalid = {
    {
      code = TRAPPED .. "f(n, n);",
      diagnostics = {
        { line = 6, code = "reachable-trap", message = "this throws Error for (2, 1)", witness = { "2", "1" } },
      },
    },
    TRAPPED .. 'f("text"); // warning reachable-trap',
  },
})

t.rule("incomplete-switch", {
  valid = {
    'function f(k: "a" | "b") { switch (k) { case "a": case "b": } }',
    'function f(k: "a" | "b") { switch (k) { case "a": default: } }',
    'function f(k: string) { switch (k) { case "a": } }',
    'function f(k: "a" | "b" | "c") { if (k !== "c") switch (k) { case "a": case "b": } }',
    "function f(n: number) { switch (true) { case n > 0: } }",
  },
  invalid = {
    {
      code = 'function f(s: { kind: "a" } | { kind: "b" } | { kind: "c" }) { switch (s.kind) { case "b": } }',
      diagnostics = { { line = 1, code = "incomplete-switch", message = 'no case for "a", "c"' } },
    },
    {
      code = "enum Way { Up, Down }\nfunction f(w?: Way) { switch (w) { case Way.Up: } }",
      diagnostics = { { line = 2, code = "incomplete-switch", message = "no case for undefined, Way.Down" } },
    },
  },
})

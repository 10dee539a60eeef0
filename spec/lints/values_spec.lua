local t = require("settle.busted").with({ rules = "tsc" })

local USER = "declare const user: { id: number };\n"

t.rule("no-base-to-string", {
  valid = {
    'class Id { toString() { return ""; } } `${new Id()} ${[1]} ${new TypeError()} ${() => 1}`;',
    "type Tree = string | Tree[]; declare const tree: Tree; String(tree);",
    { code = "class Id { n = 1; } `${new Id()}`;", settings = { ignoredTypeNames = { "Id" } } },
  },
  invalid = {
    USER .. '"user " + user; // error no-base-to-string',
    USER .. "[user].join(); // error no-base-to-string",
    "declare const id: string | { n: 1 }; id.toString(); // error no-base-to-string",
    { code = "declare const x: unknown; String(x); // error no-base-to-string", settings = { checkUnknown = true } },
  },
})

t.rule("restrict-template-expressions", {
  valid = {
    "declare const id: string & { brand: 1 }; `${id} ${1} ${null} ${new TypeError()}`; String.raw`${[1]}`;",
    { code = "`${[[1]]}`;", settings = { allowArray = true } },
  },
  invalid = {
    "function f(gone: never) { `${gone}`; } // error restrict-template-expressions",
    { code = "`${1}`; // error restrict-template-expressions", settings = { allowNumber = false } },
  },
})

t.rule("restrict-plus-operands", {
  valid = {
    'declare const maybe: string | null; "" + maybe + 1 + true;',
    { code = USER .. 'let text = ""; text += user;', settings = { skipCompoundAssignments = true } },
  },
  invalid = {
    { code = USER .. '"" + user;', diagnostics = { "2 restrict-plus-operands `user`" } },
    { code = '"" + 1; // error restrict-plus-operands', settings = { allowNumberAndString = false } },
    { code = '"" + null; // error restrict-plus-operands', settings = { allowNullish = false } },
  },
})

t.rule("no-unsafe-unary-minus", {
  valid = { "function f<T extends 1 | 2n>(n: T, loose: any) { -n; -loose; }" },
  invalid = { "declare const n: number | string; -n; // error no-unsafe-unary-minus" },
})

local LEVEL = "enum Level { Low, High } declare const level: Level;\n"

t.rule("no-unsafe-enum-comparison", {
  valid = { LEVEL .. "level > Level.Low; declare const or: Level | -1; or === -1; or === undefined;" },
  invalid = {
    {
      code = LEVEL .. "1 === level;",
      diagnostics = { "2 no-unsafe-enum-comparison" },
      suggestions = { LEVEL .. "Level.High === level;" },
    },
    LEVEL .. "switch (level) { case 0: } // error no-unsafe-enum-comparison",
  },
})

t.rule("no-array-delete", {
  valid = { "declare const slots: Record<number, 1>; delete slots[0];" },
  invalid = {
    {
      code = "function f<T extends 1[]>(all: T) { delete all[0]; }",
      diagnostics = { "1 no-array-delete" },
      suggestions = { "function f<T extends 1[]>(all: T) { all.splice(0, 1); }" },
    },
  },
})

t.rule("no-for-in-array", {
  valid = { "declare const slots: Record<number, 1>; for (const key in slots) {}" },
  invalid = { "declare const items: ArrayLike<1> | null; for (const key in items) {} // error no-for-in-array" },
})

local TIMER = { ["timer.d.ts"] = "declare function setImmediate(handler: unknown): void;" }
local IMPORT = '/// <reference path="./timer.d.ts" />\n'

t.rule("no-implied-eval", {
  valid = {
    { code = IMPORT .. "setImmediate(() => {});", files = TIMER },
    'export function setTimeout(text: string) {} setTimeout("later");',
  },
  invalid = { { code = IMPORT .. 'globalThis.setImmediate("go()"); // error no-implied-eval', files = TIMER } },
})

local CLOCK =
  "class Clock { tick() {} free(this: void) {} bound = () => {}; static now() {} }\nconst clock = new Clock();\n"

t.rule("unbound-method", {
  valid = {
    CLOCK .. "clock.tick(); clock.tick.bind(clock); typeof clock.tick; const { free, bound } = clock;",
    CLOCK .. "declare const mock: { [K in keyof Clock]: () => 1 }; const spy = mock.tick;",
    "[1.5].map(Math.floor);",
    { code = CLOCK .. "const now = Clock.now;", settings = { ignoreStatic = true } },
  },
  invalid = {
    CLOCK .. "[1].forEach(clock.tick); // error unbound-method",
    CLOCK .. "function f({ tick }: Clock) {} // error unbound-method",
    CLOCK .. 'const tick = clock["tick"] || null; // error unbound-method',
  },
})

local OLD = [[
/** @deprecated Use fresh. */
export function old() {}
/** @deprecated */
export function open(path: string): void;
export function open(id: number): void;
export function open(_: unknown) {}
export interface Options {
  /** @deprecated */
  legacy?: boolean;
}
export const fresh = 1;
export {
  /** @deprecated */
  fresh as stale,
};
]]

local function using(code)
  return { code = 'import { old, open, fresh, stale, Options } from "./old";\n' .. code, files = { ["old.ts"] = OLD } }
end

t.rule("no-deprecated", {
  valid = {
    using("open(1); const again = open; fresh;"),
    { code = "/** @deprecated */\nconst old = 1; old;", settings = { allow = { "old" } } },
  },
  invalid = {
    using("old(); // error no-deprecated"),
    using('open("a"); // error no-deprecated'),
    using('import * as all from "./old"; all.stale; // error no-deprecated'),
    using("stale; // error no-deprecated"),
    using("const options: Options = { legacy: true }; // error no-deprecated"),
    using("function f({ legacy }: Options) {} // error no-deprecated"),
    using('function f(options: Partial<Options>) { options["legacy"]; } // error no-deprecated'),
    using("class Mine implements Options { legacy = true; } new Mine().legacy; // error no-deprecated"),
  },
})

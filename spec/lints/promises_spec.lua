local t = require("settle.busted").with({ rules = "tsc" })

local SAVE = "export {}; declare function save(): Promise<number>;\n"

t.rule("no-floating-promises", {
  valid = {
    SAVE .. "await save(); void save(); let kept; kept = save();",
    SAVE .. "save().catch(() => {}); save().then(() => {}, () => {}).finally(() => {});",
    "declare const like: PromiseLike<1>; like;",
    { code = SAVE .. "(async () => { await save(); })();", settings = { ignoreIIFE = true } },
    { code = SAVE .. "save();", settings = { allowForKnownSafeCalls = { "save" } } },
    {
      code = "type Safe = Promise<1> & { safe: true }; declare const reply: Safe; reply;",
      settings = { allowForKnownSafePromises = { { from = "project", name = "Safe" } } },
    },
  },
  invalid = {
    SAVE .. "save().then(() => {}).finally(() => {}); // error no-floating-promises",
    SAVE .. "save().catch(undefined); // error no-floating-promises",
    "function run<T>(step: () => T | Promise<T>) { step(); } // error no-floating-promises",
    SAVE .. "[1, 2].map(save); // error no-floating-promises",
    {
      code = SAVE .. "async function f(now: boolean) { now && save(); }",
      diagnostics = { "2 no-floating-promises" },
      suggestions = {
        SAVE .. "async function f(now: boolean) { await (now && save()); }",
        SAVE .. "async function f(now: boolean) { void (now && save()); }",
      },
    },
    { code = SAVE .. "void save(); // error no-floating-promises", settings = { ignoreVoid = false } },
    {
      code = "declare const p: PromiseLike<1>; p; // error no-floating-promises",
      settings = { checkThenables = true },
    },
  },
})

t.rule("await-thenable", {
  valid = {
    SAVE .. "declare const maybe: 1 | Promise<1>, open: unknown; await maybe; await open; await Promise.all([save()]);",
    "async function f<T>(value: T, items: AsyncIterable<1>) { await value; for await (const item of items) {} }",
  },
  invalid = {
    { code = SAVE .. "await save;", diagnostics = { "2 await-thenable" }, suggestions = { SAVE .. "save;" } },
    "async function f<T extends string>(value: T) { await value; } // error await-thenable",
    {
      code = SAVE .. "for await (const n of [1]) {}",
      diagnostics = { "2 await-thenable" },
      suggestions = { SAVE .. "for (const n of [1]) {}" },
    },
    { code = SAVE .. "Promise.all([save(), 2]);", diagnostics = { "2 await-thenable `2`" } },
    SAVE .. "declare const mixed: (1 | Promise<1>)[]; Promise.race(mixed); // error await-thenable",
  },
})

local BUTTON = [[
declare namespace JSX { interface Element {} }
declare function Button(props: { onClick: () => void }): JSX.Element;
<Button onClick={async () => {}} />;]]

t.rule("no-misused-promises", {
  valid = {
    SAVE .. "declare const pending: Promise<1> | undefined; if (pending) {} const either = pending ?? save();",
    SAVE .. "[1].map(save); save().finally(save);",
    SAVE .. "declare function on(f: () => void): void; declare function on(f: () => Promise<unknown>): void; on(save);",
    { code = SAVE .. "[1].forEach(save);", settings = { checksVoidReturn = false } },
    { code = SAVE .. "save() ? 1 : 2;", settings = { checksConditionals = false } },
    { code = BUTTON, path = "a.tsx", settings = { ignoreVoidReturnIn = { "attributes" } } },
  },
  invalid = {
    SAVE .. "!save(); // error no-misused-promises",
    SAVE .. "[1].filter(save); // error no-misused-promises",
    SAVE .. "[1].forEach(save); // error no-misused-promises",
    SAVE .. "const copy = { ...save() }; // error no-misused-promises",
    SAVE .. "const hook: () => void = save; // error no-misused-promises",
    SAVE .. "const hooks: { done(): void } = { async done() {} }; // error no-misused-promises",
    SAVE .. "function hook(): () => void { return save; } // error no-misused-promises",
    "interface Task { run(): void } class Job implements Task { async run() {} } // error no-misused-promises",
    { code = BUTTON .. " // error no-misused-promises", path = "a.tsx" },
  },
})

t.rule("require-await", {
  valid = {
    SAVE .. "async function a() { await save(); } const b = async () => save(); async function c() {}",
    "async function* all(items: AsyncIterable<1>) { yield* items; }",
  },
  invalid = {
    SAVE .. "async function outer() { return async () => await save(); } // error require-await",
    { code = "const one = async (\n  n: number,\n) => n;", diagnostics = { "3 require-await `=>`" } },
    { code = "class C { async size() { return 1; } }", diagnostics = { "1 require-await `size`" } },
  },
})

t.rule("prefer-promise-reject-errors", {
  valid = {
    "class Late extends Error {} Promise.reject(new Late());",
    "new Promise((resolve, reject) => { resolve(1); [String].forEach((reject) => reject(1)); });",
    { code = "Promise.reject();", settings = { allowEmptyReject = true } },
    { code = "declare const e: unknown; Promise.reject(e);", settings = { allowThrowingUnknown = true } },
  },
  invalid = {
    "Promise.reject(); // error prefer-promise-reject-errors",
    "declare const e: Error | null; new Promise((_, fail) => fail(e)); // error prefer-promise-reject-errors",
  },
})

t.rule("only-throw-error", {
  valid = {
    "function f<T extends TypeError>(e: T, open: unknown) { if (e.name) throw open; throw e; }",
    { code = "class Redirect {} throw new Redirect();", settings = { allow = { "Redirect" } } },
    {
      code = "try {} catch (e) { throw e; } Promise.resolve().catch((e: unknown) => { throw e; });",
      settings = { allowThrowingUnknown = false },
    },
  },
  invalid = {
    'throw { name: "Error", message: "looks like one" }; // error only-throw-error',
    { code = "declare const e: any; throw e; // error only-throw-error", settings = { allowThrowingAny = false } },
  },
})

-- The lint's spec. Run it with `busted examples/lint`.
local t = require("settle.busted").with({ rules = "tsc" })

local folder = debug.getinfo(1, "S").source:match("^@(.*/)") or "./"
local declarations = "declare function save(): Promise<void>;\ndeclare function log(): void;\n"

describe("floating-promise", function()
  t.rule(folder .. "floating-promise.lua", {
    valid = {
      declarations .. "async function run() { await save(); }",
      declarations .. "const saving = save();",
      declarations .. "void save();",
      declarations .. "log();",
    },
    invalid = {
      declarations .. "save(); // warning floating-promise",
      { code = declarations .. "async function run() { save(); }", diagnostics = { "3 floating-promise `save()`" } },
    },
  })
end)

local t = require("settle.busted").with({ rules = "tsc" })

local LOAD = "declare function load(): Promise<1>;\n"

t.rule("./await-in-try.lua", {
  valid = {
    LOAD .. "async function f() { try { return await load(); } catch { return load(); } }",
    LOAD .. "try { const later = async () => { return load(); }; } catch {}",
  },
  invalid = {
    {
      code = LOAD .. "async function f() { try { return load(); } catch {} }",
      diagnostics = { "2 await-in-try `load()`" },
      suggestions = { LOAD .. "async function f() { try { return await load(); } catch {} }" },
    },
  },
})

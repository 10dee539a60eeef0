local t = require("settle.busted").with({ rules = "tsc" })

t.rule("./could-be-readonly.lua", {
  valid = {
    "class C { private n = 0; step() { this.n++; } }",
    'class C { private n = 0; constructor() { [1].forEach(() => (this["n"] = 1)); } }',
  },
  invalid = {
    {
      code = "class C { private n: number; constructor(c: { n: 1 }) { this.n = c.n = 1; } }",
      diagnostics = { "1 could-be-readonly `n`" },
      suggestions = { "class C { private readonly n: number; constructor(c: { n: 1 }) { this.n = c.n = 1; } }" },
    },
  },
})

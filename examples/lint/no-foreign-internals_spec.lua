local t = require("settle.busted").with({ rules = "tsc" })

local FILES = {
  ["store/cart.ts"] = "export class Cart {\n  /** @internal */\n  reset() {}\n  add() {}\n}",
  ["store/index.ts"] = 'export * from "./cart";',
}

t.rule("./no-foreign-internals.lua", {
  valid = {
    { path = "page.ts", files = FILES, code = 'import { Cart } from "./store";\nnew Cart().add();' },
    { path = "store/test.ts", files = FILES, code = 'import { Cart } from "./cart";\nnew Cart().reset();' },
  },
  invalid = {
    {
      path = "page.ts",
      files = FILES,
      code = 'import { Cart } from "./store";\nnew Cart().reset(); // error no-foreign-internals',
    },
  },
})

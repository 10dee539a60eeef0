local settle = require "settle"
local t = require("settle.busted").with({ rules = "tsc" })

local SHOP = [[
interface Item {
  name: string;
  price: number;
}

export class Basket {
  private items: Item[] = [];

  add(item: Item): number {
    if (item.price > 0) {
      this.items.push({ name: item.name, price: item.price });
    }
    return this.items.length;
  }
}

export function fill(names: string[]): Basket {
  const basket = new Basket();
  for (const name of names) {
    basket.add({ name, price: 1 });
  }
  return basket;
}

export const size: number = fill(["tea"]).add({ name: "jam", price: 2 });
]]

local function codes(report)
  local found = {}
  for place, diagnostic in ipairs(report.diagnostics) do
    found[place] = diagnostic.code
  end
  return table.concat(found, " ")
end

describe("a syntax error", function()
  it("is the only error when any one bracket is missing, here and in a file that imports this one", function()
    local user =
      'import { Basket, fill, size } from "./shop";\nconst b: Basket = fill([]);\nb.add({ name: "", price: size });'
    for at in SHOP:gmatch("()[{}()]") do
      local files = { ["shop.ts"] = SHOP:sub(1, at - 1) .. " " .. SHOP:sub(at + 1), ["user.ts"] = user }
      local report = settle.check_files({ "shop.ts", "user.ts" }, { files = files, rules = "tsc", stdlib = "builtin" })
      assert.equal("syntax", codes(report), files["shop.ts"])
    end
  end)

  it("leaves the errors of the other top-level statements", function()
    t.diagnostics(
      'let a: number = "";\nfunction f() {\n  if (a) {\n    return 1;\n}\nlet b: string = 1;\nlet c = ;',
      { "1 not-assignable", "2 syntax", "6 not-assignable", "7 syntax" }
    )
  end)

  it("leaves those of its own statement that have nothing to do with the skipped text", function()
    t.check([[
      function f(text?: string): number {
        const { length, trim } = text +; // error syntax
        const flag: boolean = 1; // error not-assignable
        text.length + length;
        return 1 1; // error syntax
      }
      nowhere; // error unknown-name]])
  end)

  it("takes no line at the margin for a new statement after a decorator or an operator", function()
    t.diagnostics("declare const mark: any;\n@mark\nclass A {\n  m() { 1 2 }\n}", { "4 syntax" })
    t.diagnostics("const a =\nString(1 2);", { "2 syntax" })
  end)

  it("spares the uses of what a broken import names", function()
    t.diagnostics(
      'import { first, second from "./m";\nlet a: first = second();\nthird;',
      { "1 syntax", "3 unknown-name" }
    )
  end)

  it("does not spread from an element that is never closed", function()
    local text = "const a = (\n  <b>\n    <i>text\n  </b>\n);\nconst c: string = 1;"
    t.diagnostics(text, { { code = "syntax" }, "6 not-assignable" }, { path = "a.tsx" })
  end)
end)

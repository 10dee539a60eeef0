local t = require("settle.busted").with({ rules = "tsc" })

local EQUAL = "type Equal<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false;\n"

describe("the usual Equal<X, Y>", function()
  it("tells types apart as tsc does, in type-level puzzles", function()
    local file = assert(io.open("spec/typescript/types/puzzles.ts"))
    local text = file:read("*a")
    file:close()
    t.check(text)
  end)

  it("sees a difference at any depth", function()
    local open, close = ("{ a: "):rep(40), ("}"):rep(40)
    local test = ("Equal<%sany%s, %sstring%s>"):format(open, close, open, close)
    t.check(EQUAL .. ("const right: %s = false;\nconst wrong: %s = true; // error not-assignable"):format(test, test))
  end)
end)

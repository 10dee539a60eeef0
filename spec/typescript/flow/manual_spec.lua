local t = require("settle.busted").with({ rules = "exact" })

describe("docs/narrowing.md", function()
  it("shows what exact reports", function()
    local file = assert(io.open("docs/narrowing.md"))
    local page, examples = file:read("*a"), 0
    file:close()
    for example in page:gmatch("```ts\n(.-)```") do
      t.check(example)
      examples = examples + 1
    end
    assert.is_true(examples > 0)
  end)
end)

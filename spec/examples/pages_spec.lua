local transcript = require "spec.support.transcript"

describe("the commands in the docs", function()
  for _, path in ipairs({
    "docs/tutorial.md",
    "docs/rule-sets.md",
    "docs/typing.md",
    "docs/variants.md",
    "docs/trace.md",
    "docs/falsify.md",
    "docs/typing-calls.md",
    "docs/typing-checks.md",
    "examples/README.md",
  }) do
    it("print what " .. path .. " shows", function()
      local written, real = transcript(path)
      assert.matches("\n%$ ", written)
      assert.equal(written, real)
    end)
  end
end)

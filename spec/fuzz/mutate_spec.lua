local Random = require "settle.tools.falsify.random"
local mutations = require "spec.fuzz.mutations"
local shell = require "spec.support.shell"
local trial = require "spec.fuzz.trial"

describe("the mutation fuzzer", function()
  it("shrinks a text to what matters", function()
    local small = mutations.shrink("let a = 1;\nf(needle, [2, 3]);\nlet b;\n", function(text)
      return text:find("needle") ~= nil
    end)
    assert.equal("needle", small)
  end)

  it("sees an error that escapes from a check", function()
    assert.matches("^raised", trial.fault("", "ts", "no-such-rules"))
  end)

  it("finds nothing in a few mutants of the demo", function()
    local random, demo = Random.new(1), shell.read("examples/demo.ts")
    for _ = 1, 60 do
      local text = mutations.mutate(random, demo, demo)
      assert.is_nil(trial.fault(text, "ts", random:pick(trial.RULES.ts)), text)
    end
  end)
end)

local shell = require "spec.support.shell"
local transcript = require "spec.support.transcript"

describe("the docs", function()
  for _, path in ipairs({ "README.md", "docs/semantics.md" }) do
    it("show what the commands in " .. path .. " print", function()
      assert.equal(transcript(path))
    end)
  end

  it("have whole examples of the core that run", function()
    local count = 0
    for example in shell.read("docs/core.md"):gmatch("```lua\n(.-)```") do
      if example:find("settle.core", 1, true) then
        assert(load(example))()
        count = count + 1
      end
    end
    assert.equal(3, count)
  end)

  it("name every method of a store", function()
    local page = shell.read("docs/core.md")
    for name in pairs(require("settle.core").new()) do
      assert.is_true(name:sub(1, 1) == "_" or page:find("[:.`]" .. name .. "[({`]") ~= nil, name)
    end
  end)
end)

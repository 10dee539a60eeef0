local shell = require "spec.support.shell"
local transcript = require "spec.support.transcript"

describe("the docs", function()
  for _, path in ipairs({ "README.md", "docs/semantics.md" }) do
    it("show what the commands in " .. path .. " print", function()
      assert.equal(transcript(path))
    end)
  end

  it("have a first example of the core that runs", function()
    assert(load(shell.read("docs/core.md"):match("```lua\n(.-)```")))()
  end)

  it("name every method of a store", function()
    local page = shell.read("docs/core.md")
    for name in pairs(require("settle.core").new()) do
      assert.is_true(name:sub(1, 1) == "_" or page:find("[:.`]" .. name .. "[({`]") ~= nil, name)
    end
  end)

  it("have a rule in the README that warns", function()
    local rule = assert(load(shell.read("README.md"):match("```lua wide%-call%.lua\n(.-)```")))()
    local text = "declare function f(x: 1): 1;\ndeclare function f(x: 2): 2;\nf(1 as 1 | 2);\nf(1);\n"
    local found = require("settle").check_string(text, { rules = rule, stdlib = "builtin" }).diagnostics
    assert.same({ 1, 3, "this may give 1 | 2" }, { #found, found[1].line, found[1].message })
  end)
end)

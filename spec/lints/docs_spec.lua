local settle = require "settle"
local shell = require "spec.support.shell"
local transcript = require "spec.support.transcript"

describe("the manual of the lints", function()
  it("lists every lint, with just the options that it has", function()
    local page = shell.read("docs/lints.md")
    for _, set in ipairs(settle.rule_sets()) do
      if set.path:find("/lints/") then
        local name = "`" .. set.name:gsub("%p", "%%%0") .. "`"
        local cell, listed, declared = page:match("\n| " .. name .. " |[^|\n]*|([^|\n]*)|"), {}, {}
        for option in (cell or ""):gmatch("`(%a+)`") do
          listed[option] = true
        end
        for option in pairs(dofile(set.path).options or {}) do
          declared[option] = true
        end
        assert.truthy(page:find(name), set.name)
        assert.same(declared, listed, set.name)
      end
    end
  end)

  for _, path in ipairs({ "docs/lints.md", "docs/eslint.md" }) do
    it("shows real output in " .. path, function()
      local written, real = transcript(path)
      assert.equal(real, written)
    end)
  end
end)

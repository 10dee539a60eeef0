local paths = require "settle.helpers.paths"

describe("a glob", function()
  local cases = {
    { "src/*.ts", "src/a.ts", true },
    { "src/*.ts", "src/deep/a.ts", false },
    { "src/**/*.ts", "src/a.ts", true },
    { "src/**/*.ts", "src/x/y/a.ts", true },
    { "dist", "dist/a/b.ts", true },
    { "dist", "distant/b.ts", false },
    { "?.ts", "é.ts", true },
    { "a(1)+.ts", "a(1)+.ts", true },
    { "a.ts", "axts", false },
  }
  for _, case in ipairs(cases) do
    it(("%s %s %s"):format(case[1], case[3] and "matches" or "does not match", case[2]), function()
      assert.equal(case[3], paths.matches(case[1], case[2]))
    end)
  end

  it("without a slash inside applies at any depth", function()
    assert.is_true(paths.matches(paths.anchor("/p", "*.d.ts"), "/p/a/b.d.ts"))
    assert.is_true(paths.matches(paths.anchor("/p", "dist/"), "/p/a/dist/b.ts"))
    assert.is_false(paths.matches(paths.anchor("/p", "./dist"), "/p/a/dist/b.ts"))
    assert.is_true(paths.matches(paths.anchor("/p", "/p/dist"), "/p/dist/b.ts"))
  end)
end)

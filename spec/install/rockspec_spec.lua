local lfs = require "lfs"

describe("the rockspec", function()
  it("installs every rule set, and no other", function()
    local rockspec, expected = {}, {}
    assert(loadfile("settle-dev-1.rockspec", "t", rockspec))()
    for file in lfs.dir("rules") do
      local name = file:match("^(.*)%.lua$")
      if name then
        expected["settle.rules." .. name] = "rules/" .. file
      end
    end
    assert.same(expected, rockspec.build.install.lua)
  end)
end)

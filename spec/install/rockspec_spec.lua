local lfs = require "lfs"

describe("the rockspec", function()
  it("installs every rule set, and no other", function()
    local rockspec, expected = {}, {}
    assert(loadfile("settle-dev-1.rockspec", "t", rockspec))()
    local function expect_all_in(folder)
      for entry in lfs.dir(folder) do
        local path = folder .. "/" .. entry
        if entry:find("%.lua$") then
          expected["settle." .. path:gsub("%.lua$", ""):gsub("/", ".")] = path
        elseif not entry:find("^%.") and lfs.attributes(path, "mode") == "directory" then
          expect_all_in(path)
        end
      end
    end
    expect_all_in("rules")
    assert.same(expected, rockspec.build.install.lua)
  end)
end)

local Workspace = require "spec.support.workspace"
local lfs = require "lfs"
local planted = require "spec.install.planted"

describe("a checked folder that holds Lua modules", function()
  local ENVIRONMENTS = {
    ["with Lua's own paths"] = "unset LUA_PATH LUA_CPATH",
    ["with the folder first on the paths"] = 'LUA_PATH="?.lua;./?/init.lua;;" LUA_CPATH="./?.so;;"',
    ["without the precompiled modules"] = "unset LUA_PATH LUA_CPATH; export SETTLE_DEBUG=1",
  }

  for name, environment in pairs(ENVIRONMENTS) do
    it("has none of them run, " .. name, function()
      local space = Workspace.temporary(finally, planted())
      local result = space:shell(environment .. "; settle check --no-config --stdlib builtin --fix --format json")
      assert.same({ 1, "" }, { result.code, result.err })
      assert.matches("not%-assignable", result.out)
      assert.is_nil(lfs.attributes(space:path("ran")))
    end)
  end

  it("would have them run by a plain interpreter", function()
    local space = Workspace.temporary(finally, planted())
    space:shell("unset LUA_PATH LUA_CPATH; lua -e 'require \"exact\"'")
    assert.equal("exact\n", space:read("ran"))
  end)
end)

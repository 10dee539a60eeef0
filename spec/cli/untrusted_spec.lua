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

  it("lends them only to a script that lies within it", function()
    local script = 'return { description = select(2, pcall(require, "lints.shared")) }'
    local files = { ["app/lints/shared.lua"] = 'return "found"', ["app/lints/a.lua"] = script, ["b.lua"] = script }
    local space = Workspace.temporary(finally, files)
    assert.matches("\n  a +found\n", space:shell("cd app; settle rules lints/a.lua").out)
    assert.matches("\n  b +[^\n]*not found", space:shell("cd app; settle rules ../b.lua").out)
  end)

  it("would have them run by a plain interpreter", function()
    local space = Workspace.temporary(finally, planted())
    space:shell("unset LUA_PATH LUA_CPATH; lua -e 'require \"exact\"'")
    assert.equal("exact\n", space:read("ran"))
  end)
end)

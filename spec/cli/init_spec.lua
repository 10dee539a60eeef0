local Workspace = require "spec.support.workspace"
local lfs = require "lfs"
local shell = require "spec.support.shell"

describe("settle init", function()
  local SAMPLES = {
    ["array-as-condition"] = { ["a.ts"] = "declare const names: string[];\nif (names) names.pop();\n" },
    ["float-disequality"] = { ["m.mzn"] = "var 0.0..1.0: x;\nconstraint x != 0.5;\n" },
  }

  for name, files in pairs(SAMPLES) do
    it("starts a project with " .. name .. ", which runs and passes its spec", function()
      local space = Workspace.temporary(finally, files)
      local written = space:run("init")
      assert.equal(0, written.code)
      local found = space:run("check --stdlib builtin --format json").json.diagnostics
      assert.same({ 1, name, 2 }, { #found, found[1].code, found[1].line })
      local command = written.out:match("Run the spec: +([^\n]*)")
      assert.matches("%d successes / 0 failures / 0 errors", space:shell("unset LUA_PATH LUA_CPATH; " .. command).out)
    end)
  end

  it("points an editor at the definition files", function()
    local space = Workspace.temporary(finally)
    space:run("init")
    local library = require("dkjson").decode(space:read(".luarc.json"))["workspace.library"][1]
    assert.matches("@class settle.Context", shell.read(library .. "/context.lua"), 1, true)
  end)

  it("overwrites nothing, not even a broken link, and says what to add", function()
    local space = Workspace.temporary(finally, { ["app/.settlerc"] = "-- mine" })
    assert(lfs.link("nowhere", space:path("app/.luarc.json"), true))
    local result = space:run("init app --language minizinc")
    assert.same({ 0, "-- mine" }, { result.code, space:read("app/.settlerc") })
    assert.is_nil(lfs.attributes(space:path("app/nowhere")))
    assert.matches('kept app/.settlerc.*wrote app/lints/float.*must list "./lints".*workspace.library', result.out)
  end)

  it("refuses a missing folder, an unknown language, and a file in the place of its folder", function()
    local space = Workspace.temporary(finally, { lints = "a file" })
    for words, message in pairs({
      ["init gone"] = "gone is not a folder",
      ["init --language minizink"] = "did you mean 'minizinc'",
      init = "cannot write lints/array%-as%-condition.lua: not a directory",
    }) do
      local result = space:run(words)
      assert.equal(2, result.code)
      assert.matches(message, result.err)
    end
  end)
end)

describe("settle busted", function()
  it("hands its words to busted, and ends with busted's code", function()
    local space = Workspace.temporary(finally, {
      ["a_spec.lua"] = 'it("holds", function() require("settle.busted").assignable("1", "number") end)\n'
        .. 'it("fails", function() require("settle.busted").assignable("1", "string") end)',
    })
    local all = space:shell("unset LUA_PATH LUA_CPATH; settle busted a_spec.lua")
    assert.equal(1, all.code)
    assert.matches("1 success / 1 failure / 0 errors", all.out)
    local one = space:shell("settle busted --filter holds a_spec.lua")
    assert.equal(0, one.code)
    assert.matches("1 success / 0 failures", one.out)
  end)
end)

describe("busted on Lua 5.1", function()
  local has_old_lua = select(2, shell.run("lua5.1 -e 'require \"busted.runner\"'")) == 0
  local it_there = has_old_lua and it or pending

  it_there("says in one line what to run, unless the .busted of settle init changes to 5.4", function()
    local space = Workspace.temporary(finally)
    space:run("init")
    local command = 'eval "$(SETTLE_LUA=lua5.4 settle env)"; lua5.1 "$(unset -f busted; command -v busted)" lints'
    assert.matches("3 successes / 0 failures", space:shell(command).out)
    os.remove(space:path(".busted"))
    assert.matches("this is Lua 5.1: run busted --lua=lua5.4\n", space:shell(command).out, 1, true)
  end)
end)

local Workspace = require "spec.support.workspace"
local lfs = require "lfs"

describe("the process", function()
  it("runs through a link, from another folder", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = "", ["tools/.keep"] = "" })
    assert(lfs.link(Workspace.HOME .. "/bin/settle", space:path("tools/first"), true))
    assert(lfs.link("tools/first", space:path("second"), true))
    assert.same(
      { code = 0, out = "no errors in 1 file\n", err = "" },
      space:shell("./second check --stdlib builtin a.ts")
    )
  end)

  it("ends quietly when its reader goes, whether or not the signal is ignored", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = ("gone;\n"):rep(3000) })
    for _, prefix in ipairs({ "", "trap '' PIPE; " }) do
      local result = space:shell(prefix .. "settle check --stdlib builtin a.ts | head -n 1")
      assert.matches("^a.ts:1:1: [^\n]*\n$", result.out)
      assert.equal("", result.err)
    end
  end)

  it("says so when it cannot write", function()
    local full = {
      write = function()
        return nil, "No space left on device", 28
      end,
      flush = function() end,
    }
    local result = Workspace.temporary(finally):run({ "--version", stdout = full })
    assert.same({ 2, "settle: cannot write the output: No space left on device\n" }, { result.code, result.err })
  end)

  it("ends quietly on Ctrl-C, even inside a protected call", function()
    local space = Workspace.temporary(finally, {
      ["a.ts"] = "let a = 1;",
      ["slow.lua"] = [[return { on = { declare = function()
        pcall(function()
          io.popen("kill -INT $PPID"):close()
          local deadline = os.clock() + 5
          while os.clock() < deadline do end
        end)
      end } }]],
    })
    assert.same(
      { code = 130, out = "", err = "" },
      space:shell("settle check --stdlib builtin --rules ./slow.lua a.ts")
    )
  end)
end)

describe("precompiled modules", function()
  local precompiled = require "settle.cli.precompiled"
  local searchers = rawget(package, "searchers") or rawget(package, "loaders")
  local space

  local function from_bundle(name)
    local count = #searchers
    precompiled.use(space:path("bundle"), space.root)
    local loader = #searchers > count and table.remove(searchers, 2)(name)
    return loader and loader() or nil
  end

  before_each(function()
    space = Workspace.new({ ["settle/a.lua"] = "return 1", ["settle/b/init.lua"] = "return 2", ["settle/c.lua"] = "(" })
    precompiled.write(space:path("bundle"), space.root)
  end)

  after_each(function()
    space:remove()
  end)

  it("are found by name", function()
    assert.same(
      { 1, 2 },
      { from_bundle("settle.a"), from_bundle("settle.b"), from_bundle("settle.c"), from_bundle("x") }
    )
  end)

  it("are passed over once the source changes, even within the second and to the same size", function()
    space:write("settle/a.lua", "return 3")
    os.remove(space:path("settle/b/init.lua"))
    assert.same({}, { from_bundle("settle.a"), from_bundle("settle.b") })
  end)

  it("are passed over when the bundle is missing, foreign or cut short", function()
    local whole = space:read("bundle")
    for _, bytes in ipairs({ "", "junk", "Other" .. whole, whole:sub(1, 60), whole:sub(1, whole:find("\27") + 8) }) do
      space:write("bundle", bytes)
      assert.is_nil(from_bundle("settle.a"))
    end
    os.remove(space:path("bundle"))
    assert.is_nil(from_bundle("settle.a"))
  end)
end)

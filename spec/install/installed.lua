-- Specs of an installed Settle. .ci/install runs them in a folder of their own, with the checkout gone, and with SETTLE
-- naming the installed command. .ci/dist runs them on the npm package, but for those that are about files on disk.

local describe, it, assert = require("busted").describe, require("busted").it, require "luassert"

local function write(path, text)
  local file = assert(io.open(path, "wb"))
  file:write(text)
  file:close()
end

--- The output of the command, and then its exit code. It must find its modules with no help from the environment.
local function settle(arguments, folder)
  local command = 'cd %s && env -u LUA_PATH -u LUA_CPATH "$SETTLE" %s 2>&1; echo "exit $?"'
  local pipe = assert(io.popen(command:format(folder or ".", arguments)))
  local output = pipe:read("*a")
  pipe:close()
  return output
end

write(
  "gap.ts",
  [[
declare function f(a: 1, b: 1): 1;
declare function f(a: 2, b: 2): 4;
declare const n: 1 | 2, m: 1 | 2;
const r = f(n, m);
const length: number = [r].map((x) => x + 1).length;
]]
)
write("model.mzn", 'var 1..3: x;\nconstraint sum([x, 1]) > 2;\nint: n = "three";\n')

describe("the installed command", function()
  it("checks TypeScript with its prelude", function()
    assert.matches("gap.ts:4:.*uncovered%-call.*1 error.*exit 1", settle("check --stdlib builtin gap.ts"))
  end)

  it("checks MiniZinc with its prelude", function()
    assert.matches("model.mzn:3:.*1 error.*exit 1", settle("check --stdlib builtin model.mzn"))
  end)

  it("has every rule set", function()
    local sets = require("settle").rule_sets()
    assert.is_true(#sets >= 14)
    for _, set in ipairs(sets) do
      assert.matches("exit 0\n$", settle("rules " .. set.name))
    end
    assert.matches("exit 0\n$", settle("check --stdlib builtin --rules proposal gap.ts"))
  end)

  it("runs nothing from the folder that it checks", function()
    os.execute("rm -rf untrusted")
    for name, text in pairs(dofile("planted.lua")()) do
      os.execute("mkdir -p " .. ("untrusted/" .. name):match("^(.*)/"))
      write("untrusted/" .. name, text)
    end
    assert.matches("not%-assignable.*exit 1", settle("check --no-config --stdlib builtin --fix", "untrusted"))
    assert.is_nil((io.open("untrusted/ran")))
  end)

  it("starts a project", function()
    os.execute("rm -rf new && mkdir new && cp gap.ts new")
    assert.matches("exit 0\n$", settle("init", "new"))
    assert.matches("no%-overload.*exit 1", settle("check --stdlib builtin", "new"))
    local library = assert(io.open("new/.luarc.json")):read("*a"):match('library": %["(.-)"%]')
    assert(io.open((library:find("^/") and "" or "new/") .. library .. "/context.lua")):close()
  end)

  it("writes a trace page, and falsifies", function()
    assert.matches("^<!doctype html>.*uncovered%-call", settle("trace --stdlib builtin --html - gap.ts"))
    assert.matches("breaks soundness.*exit 1", settle("falsify --rules proposal"))
  end)
end)

describe("the installed library", function()
  it("is the installed one #files", function()
    local root = os.getenv("SETTLE"):gsub("bin/settle$", "")
    assert.matches(root, package.searchpath("settle", package.path), 1, true)
    assert.matches(root, package.searchpath("settle.core", package.cpath), 1, true)
  end)

  it("checks files", function()
    assert.equal("uncovered-call", require("settle").check_files("gap.ts", { stdlib = "builtin" }).diagnostics[1].code)
  end)

  it("has the assertions", function()
    local t = require "settle.busted"
    t.assignable("{ a: 1 | 2 }", "{ a: 1 } | { a: 2 }")
    t.not_assignable("{ a: 1 | 2 }", "{ a: 1 } | { a: 2 }", { rules = "proposal" })
  end)
end)

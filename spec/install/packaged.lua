-- Specs of the npm package and the executable in it. .ci/dist runs them in a project that has installed the package.
-- SETTLE is its command and WITHOUT_LUA runs any other, both with no Lua on the paths. CHECKOUT is what was packed.

local describe, it, assert = require("busted").describe, require("busted").it, require "luassert"

local function write(path, text)
  local file = assert(io.open(path, "wb"))
  file:write(text)
  file:close()
end

--- Both output streams of a shell command, and then its exit code.
local function shell(command)
  local pipe = assert(io.popen(('(%s\n) 2>&1; echo "exit $?"'):format(command)))
  local output = pipe:read("*a")
  pipe:close()
  return output
end

write("wrong.ts", "const size: number = 'large';\n")

describe("the executable", function()
  it("needs only the C library", function()
    local needed = shell("objdump -p node_modules/settle/settle | awk '/NEEDED/ { print $2 }'")
    assert.matches("libc.so", needed, 1, true)
    for name in needed:gmatch("lib(%w+)%.so") do
      assert.is_true(name == "c" or name == "m" or name == "dl" or name == "pthread", name)
    end
  end)

  for _, words in ipairs({
    "rules",
    "rules exact",
    "rules no-floating-promises",
    "check --stdlib builtin --rules exact,recommended examples/demo.ts",
    "check --stdlib builtin --rules proposal --jobs 2 examples/demo.ts examples/lint/orders.ts wrong.ts",
    "check --stdlib builtin examples/minizinc",
    "trace --stdlib builtin --html - wrong.ts",
    "test --rules examples/lint/no-sql-template.lua examples/lint/orders.ts",
  }) do
    it("answers as the checkout does: " .. words, function()
      local own = shell('"$SETTLE" ' .. words):gsub("/<built%-in>/settle/", "")
      local expected = shell('"$CHECKOUT/bin/settle" ' .. words)
      local root = os.getenv("CHECKOUT"):gsub("%p", "%%%0")
      assert.matches("exit [01]\n$", own)
      assert.equal(expected:gsub(root .. "/lua/settle/", ""):gsub(root .. "/", ""), own)
    end)
  end

  it("gives scripts their siblings, and its own libraries before any in the working directory", function()
    shell("mkdir -p scripts")
    write("dkjson.lua", 'error("the wrong dkjson")')
    write("scripts/words.lua", 'return "beside"')
    write(
      "scripts/uses.lua",
      [[
      local parts = { require "words", require("dkjson").encode({ 1 }), require("re").match("ab", "{'a'}") }
      parts[4] = type(require("luv").hrtime())
      return { description = table.concat(parts, " "), on = { declare = function(cx, event)
        cx:report({ node = event.node, message = table.concat(parts, " ") })
      end } }
      ]]
    )
    local output = shell('"$SETTLE" check --stdlib builtin --rules scripts/uses.lua wrong.ts')
    os.remove("dkjson.lua")
    assert.matches("beside [1] a number", output, 1, true)
  end)

  it("runs neither LUA_INIT nor a module that a relative LUA_PATH leads to", function()
    shell("mkdir -p apart stranger")
    write("apart/asks.lua", 'return { description = pcall(require, "stray") and "found" or "absent" }')
    write("stranger/stray.lua", "os.exit(7)")
    local command = "cd stranger && LUA_INIT='os.exit(7)' LUA_PATH='./?.lua;;' ../node_modules/settle/settle"
    assert.matches("absent.*exit 0\n$", shell(command .. " rules ../apart/asks.lua"))
  end)

  it("blames a script's own line, with and without SETTLE_DEBUG", function()
    write("broken.lua", 'return { on = { declare = function(cx)\n  cx:subtype("number", "(")\nend } }')
    for _, debug in ipairs({ "", "SETTLE_DEBUG=1 " }) do
      local output = shell(debug .. '"$SETTLE" check --stdlib builtin --rules ./broken.lua wrong.ts')
      assert.matches("^settle: [./]*broken.lua:2: .*exit 2\n$", output)
    end
  end)

  it("prints the notice of everything within it, and the package has the same", function()
    local notices = shell('"$SETTLE" --licenses')
    for name in ("Settle Lua LPeg LuaFileSystem argparse dkjson libuv luv"):gmatch("%S+") do
      assert.matches("Copyright", notices:match("==== " .. name .. " ====\n(.-)\n==== "))
    end
    assert.equal(notices, shell("cat node_modules/settle/LICENSES"))
  end)

  it("gives an editor the package's definition files, or else a copy", function()
    local definitions = '"$CHECKOUT/lua/settle/definitions"'
    shell("mkdir -p with/node_modules bare && cp -R node_modules/settle with/node_modules")
    for folder, library in pairs({ with = "node_modules/settle/definitions", bare = ".settle-definitions" }) do
      assert.matches("exit 0\n$", shell('"$SETTLE" init ' .. folder))
      assert.matches(('["%s"]'):format(library), shell("cat " .. folder .. "/.luarc.json"), 1, true)
      assert.equal("exit 0\n", shell(("diff -r %s %s/%s"):format(definitions, folder, library)))
    end
  end)

  it("checks the fixes of a user's lint with `settle test`", function()
    shell('mkdir -p team && "$SETTLE" init team')
    local case = "// rules: tsc,./lints/array-as-condition.lua\ndeclare const names: string[];\n"
      .. "if (names) {} // warning array-as-condition // suggest: if (names.%s) {}\n"
    write("team/right.ts", case:format("length"))
    write("team/wrong.ts", case:format("size"))
    assert.matches("1 passed, 0 failed\nexit 0", shell('"$SETTLE" test team/right.ts'))
    assert.matches("0 passed, 1 failed\nexit 1", shell('"$SETTLE" test team/wrong.ts'))
  end)

  it("says how to add busted, and runs it once it is there", function()
    shell('mkdir -p specs && "$SETTLE" init specs')
    assert.matches("^settle: found no busted[^\n]*lua%-busted[^\n]*\nexit 2", shell('"$SETTLE" busted'))
    assert.matches("^settle: [^\n]*`settle busted`\nexit 2", shell('"$SETTLE" env'))
    assert.matches("3 successes / 0 failures.*exit 0", shell("cd specs && ../node_modules/.bin/settle busted"))
  end)
end)

describe("the npm package", function()
  it("runs through npx, and has no install script", function()
    assert.matches("not%-assignable.*exit 1", shell('"$WITHOUT_LUA" npx settle check --stdlib builtin wrong.ts'))
    assert.not_matches("hasInstallScript", shell("cat package-lock.json"))
  end)

  it("keeps the three streams apart", function()
    local command = '"$SETTLE" check --stdlib builtin %s'
    assert.matches("not%-assignable.*exit 1", shell(command:format("--language typescript - < wrong.ts 2>/dev/null")))
    assert.matches("^settle: [^\n]*gone.ts[^\n]*\nexit 2", shell(command:format("gone.ts >/dev/null")))
  end)

  it("ends quietly when the reader has gone", function()
    write("many.ts", ("{ const size: number = 'large'; }\n"):rep(2000))
    local command = '{ "$SETTLE" check --stdlib builtin many.ts; echo "code $?" >&2; } | true'
    assert.equal("code 141\nexit 0\n", shell(command))
  end)

  for signal, code in pairs({ INT = 130, TERM = 143, HUP = 129, KILL = 137 }) do
    it("passes SIG" .. signal .. " on, and leaves no process behind", function()
      write(
        "waits.lua",
        [[
        local uv = require "luv"
        uv.fs_symlink(("%d"):format(uv.os_getpid()), "pid")
        uv.sleep(60000)
        ]]
      )
      local output = shell(([[
        rm -f pid
        "$SETTLE" check --rules ./waits.lua wrong.ts & launcher=$!
        until [ -L pid ] || ! kill -0 $launcher; do sleep 0.05; done
        kill -%s $launcher; wait $launcher 2>/dev/null; code=$?
        runs() { grep -qs '^State:.[^Z]' "/proc/$(readlink pid)/status"; }
        for _ in $(seq 100); do runs || break; sleep 0.05; done
        runs && echo "still running"
        exit $code]]):format(signal))
      assert.equal(("exit %d\n"):format(code), output)
    end)
  end

  for there, pretence in pairs({
    ["darwin %w+"] = 'Object.defineProperty(process, "platform", { value: "darwin" })',
    ["linux mips"] = 'Object.defineProperty(process, "arch", { value: "mips" })',
    ["a system without glibc"] = "process.report.getReport = () => ({ header: {} })",
    ["glibc 2.9"] = 'process.report.getReport = () => ({ header: { glibcVersionRuntime: "2.9" } })',
  }) do
    it("says in one line that it does not run on " .. there, function()
      write("pretence.cjs", pretence)
      local output = shell('NODE_OPTIONS="--require ./pretence.cjs" "$SETTLE" check wrong.ts')
      assert.matches("^settle: this package runs on linux [^\n]*, not on " .. there .. ";[^\n]*\nexit 2\n$", output)
    end)
  end
end)

local Workspace = require "spec.support.workspace"
local lfs = require "lfs"
local renaming = require("spec.team.scripts").renaming
local saved = require "spec.support.saved"
local settle = require "settle"

local FIX = "check --stdlib builtin --lints-only --rules tsc,./lints --fix "

local space

local function project(files, renames)
  space = Workspace.new(files)
  space:write("lints/rename.lua", renaming(renames or "{ old = 'fresh' }"))
end

local function listing()
  return space:shell("ls -A | grep -v '^lints$\\|^.err$' | tr '\\n' ' '").out
end

after_each(function()
  space:remove()
end)

describe("--fix", function()
  it("is what writes: a check and a dry run change nothing", function()
    project({ ["a.ts"] = "old;\n" })
    assert.matches("\n%-%-fix can repair 1 finding\n$", space:run((FIX:gsub("%-%-fix", ""))).out)
    assert.equal(1, space:run(FIX .. "--dry-run").code)
    assert.equal("old;\n", space:read("a.ts"))
    assert.same({ code = 0, out = "no errors in 1 file\napplied 1 fix in 1 file\n", err = "" }, space:run(FIX))
    assert.same({ "fresh;\n", "a.ts " }, { space:read("a.ts"), listing() })
  end)

  it("leaves a file with nothing to fix untouched, and reports what is left at its new place", function()
    project({ ["a.ts"] = "old; gone;", ["b.ts"] = "" })
    local before = lfs.attributes(space:path("b.ts"), "ino")
    local left = space:run(FIX:gsub("%-%-lints%-only", "") .. "--format json").json.diagnostics
    assert.same({ 1, 8 }, { left[1].column, left[2].column })
    assert.equal(before, lfs.attributes(space:path("b.ts"), "ino"))
  end)

  it("goes on until no fix is left, and lets overlapping fixes wait for the next round", function()
    project({ ["a.ts"] = "!!!!!!a;" }, "{ a = 'b', b = 'c' }")
    space:write(
      "lints/double.lua",
      [[return { on = { unary = function(cx, node)
        local inner = node.operand.operand
        return inner and cx:report({ node = node, message = "!!", fix = { node = node, text = cx:text(inner) } })
      end } }]]
    )
    assert.matches("applied 5 fixes in 1 file", space:run(FIX).out)
    assert.equal("c;", space:read("a.ts"))
  end)

  it("fixes only the files that were asked for, and none that a comment or a severity switches off", function()
    project({ ["a.ts"] = 'import "./b";\nold; // settle-disable-line rename\nold;', ["b.ts"] = "old;" })
    space:run(FIX .. "a.ts")
    assert.equal("old;", space:read("b.ts"))
    assert.matches("\nold; //[^\n]*\nfresh;$", space:read("a.ts"))
    space:write(".settlerc", 'severity = { rename = "off" }')
    space:run(FIX)
    assert.equal("old;", space:read("b.ts"))
  end)

  it("works for MiniZinc, in models and in data", function()
    project({ ["m.mzn"] = "int: fresh = 1; int: n;\nconstraint old > 0;", ["d.dzn"] = "n = old;" })
    assert.equal(0, space:run("check --stdlib builtin --rules ./lints --fix").code)
    assert.same({ "n = fresh;", "constraint fresh > 0;" }, { space:read("d.dzn"), space:read("m.mzn"):match("\n(.*)") })
  end)

  it("gives the same with several processes", function()
    project({ ["a.ts"] = "old;", ["b.ts"] = "old; old;", ["c.ts"] = "" })
    assert.matches("applied 3 fixes in 2 files", space:shell("settle " .. FIX .. "--jobs 3").out)
  end)

  it("as a library call gives the changes, and never writes a text that it was handed", function()
    project({ ["a.ts"] = "old;" })
    local path, rules = space:path("a.ts"), space:path("lints")
    local report = settle.fix(path, { stdlib = "builtin", rules = rules, files = { [path] = "old; old;" } })
    assert.same({ "fresh; fresh;", 2, "old;" }, { report.changes[1].text, report.changes[1].fixes, space:read("a.ts") })
  end)

  it("refuses flags that contradict one another", function()
    project({ ["a.ts"] = "old;" })
    for words, message in pairs({
      ["check --dry-run"] = "--dry-run goes with --fix",
      [FIX .. "--dry-run --format json"] = "--dry-run prints a patch",
      [FIX .. "--dry-run --baseline b.json --update-baseline"] = "--dry-run writes nothing",
      [FIX .. "--language ts -"] = "--fix cannot write to standard input",
    }) do
      local result = space:run(words)
      assert.same({ 2, "old;" }, { result.code, space:read("a.ts") })
      assert.matches(message, result.err, 1, true)
    end
  end)
end)

describe("a script with broken fixes is named, and the others' fixes are kept,", function()
  local function expect_left_out(renames, why)
    project({ ["a.ts"] = "a; old;\n" })
    space:write("lints/broken.lua", renaming(renames))
    local result = space:run(FIX)
    assert.same({ 2, "a; fresh;\n" }, { result.code, space:read("a.ts") })
    assert.matches("^settle: a.ts: the fixes of broken were left out, because " .. why, result.err)
  end

  it("when the result does not parse", function()
    expect_left_out("{ a = '(' }", "the result would not parse")
  end)

  it("when they undo each other", function()
    expect_left_out("{ a = 'b', b = 'a' }", "they undo each other")
  end)

  it("when they never end", function()
    expect_left_out("{ a = '(a)' }", "they never come to an end")
  end)

  it("or both are, when two scripts undo each other", function()
    project({ ["a.ts"] = "old;" })
    space:write("lints/back.lua", renaming("{ fresh = 'old' }"))
    assert.matches("the fixes of back and rename were left out", space:run(FIX).err)
    assert.equal("old;", space:read("a.ts"))
  end)
end)

describe("a fixed file keeps", function()
  local BEFORE, AFTER = '// é😀\nold; "é";\nold;\n', '// é😀\nf(\n"ü"); "é";\nf(\n"ü");\n'

  it("its encoding, its byte-order mark and its line ends, which new text takes too", function()
    project({}, [[{ old = 'f(\n"ü")' }]])
    for name, bytes in pairs(saved(BEFORE)) do
      space:write(name .. ".ts", bytes)
    end
    assert.equal(0, space:run(FIX).code)
    for name, bytes in pairs(saved(AFTER)) do
      assert.equal(bytes, space:read(name .. ".ts"), name)
    end
  end)

  it("mixed line ends, and Windows-1252", function()
    project({ ["a.ts"] = '"\233\128";\r\nold;\nold;\r\n' }, [[{ old = 'f(\n"ü")' }]])
    space:run(FIX)
    assert.equal('"\233\128";\r\nf(\n"\252");\nf(\r\n"\252");\r\n', space:read("a.ts"))
  end)

  it("its bytes, when its encoding cannot hold the new text", function()
    project({ ["a.ts"] = '"\233"; old;' }, [[{ old = '"日"' }]])
    assert.matches("encoding cannot hold their text", space:run(FIX).err)
    assert.equal('"\233"; old;', space:read("a.ts"))
  end)

  it("its permissions, its symbolic links and its hard links", function()
    project({ ["real/a.txt"] = "old;", ["b.ts"] = "old; old;" }, "{ old = 'x' }")
    space:shell("chmod 751 real/a.txt b.ts; ln -s real/a.txt a.ts; ln b.ts real/b.txt")
    assert.equal(0, space:run(FIX .. "a.ts b.ts").code)
    assert.same({ "x;", "x; x;" }, { space:read("real/a.txt"), space:read("real/b.txt") })
    assert.equal("link", lfs.symlinkattributes(space:path("a.ts"), "mode"))
    for _, name in ipairs({ "a.ts", "b.ts" }) do
      assert.equal("rwxr-x--x", lfs.attributes(space:path(name), "permissions"))
    end
    assert.equal("a.ts b.ts real ", listing())
  end)
end)

describe("--fix does not write", function()
  it("into node_modules, even by name or through a link", function()
    project({ ["node_modules/p/a.ts"] = "old;", ["node_modules/p/b.ts"] = "old;" })
    space:shell("ln -s node_modules/p/b.ts b.ts")
    local result = space:run(FIX .. "node_modules/p/a.ts b.ts")
    assert.same({ 1, "old;", "old;" }, { result.code, space:read("node_modules/p/a.ts"), space:read("b.ts") })
    assert.matches("b.ts is not fixed: it is in node_modules", result.err)
  end)

  it("a read-only file, or one with a syntax error", function()
    project({ ["a.ts"] = "old;", ["b.ts"] = "old; let = ;", ["c.ts"] = "old;" })
    space:shell("chmod a-w a.ts")
    local result = space:run(FIX)
    assert.same({ 2, "old;", "old; let = ;" }, { result.code, space:read("a.ts"), space:read("b.ts") })
    assert.matches("b.ts is not fixed until its syntax errors are\n.*a.ts is not fixed: it is read%-only", result.err)
    assert.matches("^a.ts:1:1: error: rename old.*applied 1 fix in 1 file", result.out)
  end)

  for when, seen in pairs({ ["during the first check"] = "old", ["during a later round"] = "fresh" }) do
    it("over a file that someone saved " .. when, function()
      project({ ["a.ts"] = "old;" })
      local saving = [[return { on = { identifier = function(_, node)
        if node.name == %q then local file = io.open("a.ts", "w") file:write("mine;") file:close() end
      end } }]]
      space:write("lints/editor.lua", saving:format(seen))
      local result = space:run(FIX)
      assert.same({ 2, "mine;", "a.ts " }, { result.code, space:read("a.ts"), listing() })
      assert.matches("a.ts is not fixed: it [%a ]*changed", result.err)
    end)
  end
end)

describe("nothing is lost", function()
  -- The fix makes 3,000 bytes of 300. `ulimit -f 2` lets a file grow to 1,024 or 2,048, depending on the shell.
  local TEXT, LIMITED = ("old;\n"):rep(60), "ulimit -c 0; ulimit -f 2; settle " .. FIX .. ">/dev/null"
  local GROWING = "{ old = ('x'):rep(48) }"

  --- A script under which the n-th write of the process stores half of its bytes, and then does something.
  local function at_write(n, ending)
    return ([[
      local uv = require "luv"
      uv.count, uv.real_write = uv.count or 0, uv.real_write or uv.fs_write
      function uv.fs_write(descriptor, bytes, offset)
        uv.count = uv.count + 1
        if uv.count ~= %d then return uv.real_write(descriptor, bytes, offset) end
        uv.real_write(descriptor, bytes:sub(1, math.floor(#bytes / 2)), offset)
        %s
      end
      return {}]]):format(n, ending)
  end
  local KILL, FULL = 'uv.kill(uv.os_getpid(), "sigkill")', 'return nil, "ENOSPC: no space left on device"'

  for _, is_linked in ipairs({ false, true }) do
    local kind = is_linked and "a file with hard links" or "a file"
    local function start()
      project({ ["a.ts"] = TEXT }, GROWING)
      assert(not is_linked or lfs.link(space:path("a.ts"), space:path("lints/link")))
    end

    it("when the system refuses to let " .. kind .. " grow", function()
      start()
      local result = space:shell("trap '' XFSZ; " .. LIMITED)
      assert.same({ 2, TEXT, "a.ts " }, { result.code, space:read("a.ts"), listing() })
      assert.equal("settle: a.ts is not fixed: file too large\n", result.err)
    end)

    it("when the disk fills up at any write to " .. kind, function()
      start()
      for n = 1, is_linked and 2 or 1 do
        space:write("lints/disk.lua", at_write(n, FULL))
        local result = space:shell("settle " .. FIX)
        assert.same({ 2, TEXT, "a.ts " }, { result.code, space:read("a.ts"), listing() })
        assert.equal("settle: a.ts is not fixed: no space left on device\n", result.err)
      end
    end)
  end

  it("when the process is killed in mid-write, and the next run finishes the job", function()
    project({ ["a.ts"] = TEXT }, GROWING)
    assert.is_true(space:shell(LIMITED).code > 128)
    space:write("lints/kill.lua", at_write(1, KILL))
    assert.same({ 128 + 9, TEXT }, { space:shell("settle " .. FIX).code, space:read("a.ts") })
    os.remove(space:path("lints/kill.lua"))
    assert.same({ 0, 3000 }, { space:run(FIX).code, #space:read("a.ts") })
  end)

  it("when it is killed while it overwrites a file with hard links, whose old text then lies beside it", function()
    project({ ["a.ts"] = TEXT, ["lints/kill.lua"] = at_write(2, KILL) }, GROWING)
    assert(lfs.link(space:path("a.ts"), space:path("lints/link")))
    assert.equal(128 + 9, space:shell("settle " .. FIX).code)
    assert.equal(TEXT, space:shell("cat .a.ts.*.settle-backup").out)
  end)
end)

describe("--fix --dry-run", function()
  it("prints a patch that git applies, with the result of --fix", function()
    local files = {
      ["long name.ts"] = "old;\n" .. ("1;\n"):rep(20) .. "old;",
      ["sub/é.ts"] = "\239\187\191old;\r\n2;\r\n",
    }
    project(files, [[{ old = 'f(\n)' }]])
    local result = space:shell("settle " .. FIX .. "--dry-run > p; mkdir .copy; cp -R * .copy; git apply p")
    assert.equal("settle: --fix would apply 3 fixes in 2 files\n", result.err)
    space:run({ "check", "--stdlib", "builtin", "--rules", "./lints", "--fix", folder = ".copy" })
    for name, text in pairs(files) do
      assert.not_equal(text, space:read(name))
      assert.equal(space:read(".copy/" .. name), space:read(name))
    end
  end)

  it("gives a patch that applies for any two texts", function()
    project({})
    local random, patches, expected = require("settle.tools.falsify.random").new(7), {}, {}
    local function some_lines()
      local lines = {}
      for index = 1, random:integer(30) do
        lines[index] = ("%d"):format(random:integer(4))
      end
      return table.concat(lines, "\n") .. ("\n"):rep(random:integer(2) - 1)
    end
    for index = 1, 100 do
      local name, before = "f" .. index, some_lines()
      expected[name] = "changed\n" .. some_lines()
      space:write(name, before)
      patches[index] = table.concat(require("settle.helpers.patch").lines(name, before, expected[name]))
    end
    space:write("p", table.concat(patches))
    assert.same({ code = 0, out = "", err = "" }, space:shell("git apply p"))
    for name, text in pairs(expected) do
      assert.equal(text, space:read(name))
    end
  end)
end)

local Workspace = require "spec.support.workspace"

local CHECK = "settle check --no-config --stdlib builtin "

--- Twelve modules in a ring. Each has faults of its own, and infers a result through its neighbour.
local function project(extra)
  local files = extra or {}
  files["app/tsconfig.json"] = '{ "compilerOptions": { "strict": true }, "include": ["m*.ts"] }'
  files["app/reached.ts"] = "export const stray: string = 1;\n"
  for n = 1, 12 do
    files[("app/m%d.ts"):format(n)] = table.concat({
      ('import { shape%d } from "./m%d";'):format(n % 12 + 1, n % 12 + 1),
      'import "./reached";',
      ('export const shape%d = () => ({ tag: "t%d" as const, size: [1, "a"][0].missing });'):format(n, n),
      ("const near: number = shape%d();"):format(n % 12 + 1),
      "// @ts-expect-error",
      ("const fine = %d;"):format(n),
      "// settle-disable-next-line",
      "const idle = 0;",
    }, "\n")
  end
  return files
end

local COUNTER = [[
  local seen = 0
  return { codes = { nth = { severity = "warning", doc = "Counts files." } }, on = {
    file = function(cx, node) seen = seen + 1; cx:report({ node = node, code = "nth", message = "file " .. seen }) end,
  } }]]

--- A script that runs a shell command in each worker. The first process waits until one has done so.
local function in_workers(command)
  return ([[
    local function pid() return io.popen("echo $PPID"):read("*l") end
    local first = pid()
    return { per_file = true, on = { declare = function()
      if pid() ~= first then
        os.execute("echo $PPID > worker.tmp && mv worker.tmp worker")
        %s
      else
        local deadline = os.time() + 30
        while not require("lfs").attributes("worker") and os.time() < deadline do end
      end
    end } }]]):format(command)
end

local function places(diagnostics, into)
  for _, d in ipairs(diagnostics) do
    into[#into + 1] = table.concat({ d.file, d.line, d.column, d.code, d.message }, ":")
  end
  table.sort(into)
  return into
end

describe("check --jobs", function()
  local runs = { "--rules tsc", "--rules exact,incomplete-switch --format sarif", "--rules tsc,./count.lua" }
  for _, flags in ipairs(runs) do
    it("gives the same bytes for any number, with " .. flags, function()
      local space = Workspace.temporary(finally, project({ ["count.lua"] = COUNTER }))
      local alone = space:shell(CHECK .. flags .. " --jobs 1 app")
      assert.equal(1, alone.code)
      assert.matches("m12.ts", alone.out, 1, true)
      assert.matches("reached.ts", alone.out, 1, true)
      assert.same(alone, space:shell(CHECK .. flags .. " --jobs 2 app"))
      assert.same(alone, space:shell(CHECK .. flags .. " --jobs 5 app"))
    end)
  end

  it("gives the same bytes when whole projects are dealt out", function()
    local files = project({ ["count.lua"] = COUNTER, ["m/a.mzn"] = 'int: n = "a";', ["m/b.mzn"] = "int: k = 1.5;" })
    for _, name in ipairs({ "one", "two", "three" }) do
      files[name .. "/tsconfig.json"] = '{ "compilerOptions": { "noUnusedLocals": true } }'
      files[name .. "/a.ts"] = ('import "../app/reached"; const %s: number = "\195\169";'):format(name)
    end
    local space = Workspace.temporary(finally, files)
    for _, flags in ipairs({ "", "--format sarif", "--rules ./count.lua" }) do
      local alone = space:shell(CHECK .. flags .. " --jobs 1 .")
      assert.matches("three/a.ts", alone.out, 1, true)
      assert.same(alone, space:shell(CHECK .. flags .. " --jobs 3 ."))
    end
  end)

  it("is an error, not a shorter list, when a worker dies", function()
    local space = Workspace.temporary(finally, project({ ["w.lua"] = in_workers('os.execute("kill -KILL $PPID")') }))
    local result = space:shell(CHECK .. "--rules tsc,./w.lua --jobs 2 app")
    assert.same({ 2, "" }, { result.code, result.out })
    assert.matches("a worker process was ended by signal 9, as when memory runs out", result.err, 1, true)
  end)

  it("names the script that fails in a worker", function()
    local space = Workspace.temporary(finally, project({ ["w.lua"] = in_workers('error("no luck")') }))
    local result = space:shell(CHECK .. "--rules tsc,./w.lua --jobs 2 app")
    assert.same({ 2, "" }, { result.code, result.out })
    assert.matches("w.lua:6: .*no luck", result.err)
  end)

  it("leaves no worker behind when it is interrupted", function()
    local script = in_workers('os.execute("kill -INT " .. first); local t = os.time() while os.time() < t + 20 do end')
    local space = Workspace.temporary(finally, project({ ["w.lua"] = script }))
    local result = space:shell(CHECK .. [[--rules tsc,./w.lua --jobs 2 app > out; echo $?
      for i in $(seq 200); do
        grep -qs '^State:.[RSD]' /proc/$(cat worker)/status || { echo gone; break; }; sleep 0.02
      done]])
    assert.equal("130\ngone\n", result.out)
  end)

  it("never forks the host of the library", function()
    local script = "return { per_file = true, on = { file = function() _G.files_seen = _G.files_seen + 1 end } }"
    local space = Workspace.temporary(finally, project({ ["seen.lua"] = script }))
    local globals = require "_G"
    globals.files_seen = 0
    space:run("check --no-config --stdlib builtin --rules tsc,./seen.lua --jobs 4 app")
    assert.equal(12, globals.files_seen)
    globals.files_seen = nil
  end)

  it("refuses what is no number of processes", function()
    local result = Workspace.temporary(finally, project()):run("check --jobs 0 app")
    assert.same({ 2, "settle: --jobs takes a whole number from 1 to 999, not '0'\n" }, { result.code, result.err })
  end)
end)

describe("check --shard", function()
  for _, rules in ipairs({ "tsc", "tsc,./count.lua" }) do
    it("gives the whole, with nothing twice, under " .. rules, function()
      local space = Workspace.temporary(finally, project({ ["count.lua"] = COUNTER }))
      local command = "check --no-config --stdlib builtin --format json app --rules " .. rules
      local whole = places(space:run(command).json.diagnostics, {})
      assert.is_true(#whole > 36)
      for _, count in ipairs({ 1, 3, 14 }) do
        local together = {}
        for index = 1, count do
          local part = space:run(("%s --shard %d/%d"):format(command, index, count)).json.diagnostics
          assert.is_true(count == 1 or #part < #whole / 2)
          places(part, together)
        end
        assert.same(whole, together)
      end
    end)
  end

  it("divides MiniZinc models too", function()
    local wrong = 'int: n = "a"; solve satisfy;'
    local space = Workspace.temporary(finally, { ["a/a.mzn"] = wrong, ["b/b.mzn"] = wrong })
    for index, file in ipairs({ "a/a.mzn", "b/b.mzn" }) do
      local found = space:run(("check --stdlib builtin --format json --shard %d/2 a b"):format(index)).json.diagnostics
      assert.same({ 1, file }, { #found, found[1].file })
    end
  end)

  it("says how a shard is written", function()
    local result = Workspace.temporary(finally, project()):run("check --shard 3/2 app")
    assert.equal(2, result.code)
    assert.matches("a shard is written I/N", result.err, 1, true)
  end)
end)

describe("the command's own heap", function()
  it("changes no answer, and lets a script close the interpreter", function()
    local space = Workspace.temporary(finally, project({ ["quit.lua"] = "os.exit(7, true)" }))
    assert.same(space:shell("SETTLE_PLAIN_HEAP=1 " .. CHECK .. "app"), space:shell(CHECK .. "app"))
    assert.equal(7, space:shell(CHECK .. "--rules ./quit.lua app").code)
  end)
end)

local Workspace = require "spec.support.workspace"
local scripts = require "spec.team.scripts"

--- A lint that reports its option `names` at each call, and its other option too if that has entries.
local function listing(default)
  return ([[return {
    description = "Lists names",
    options = {
      names = { type = "list", items = "string", default = { %q }, doc = "The names." },
      limits = { type = "table", default = { low = 1 }, doc = "The limits." },
    },
    on = { call = function(cx, call)
      local message = table.concat(cx.options.names, "+") .. cx.options.limits.low .. (cx.options.limits.high or "")
      cx:report({ node = call.node, severity = "warning", message = message })
    end },
  }]]):format(default)
end

local CALL = "(() => 1)();"

--- Checks a folder, and gives "file severity code: message" for each diagnostic.
local function check(files, words)
  local space = Workspace.new(files)
  local result = space:run("check --stdlib builtin --format json " .. (words or ""))
  space:remove()
  local found = {}
  for index, d in ipairs(result.json and result.json.diagnostics or {}) do
    found[index] = ("%s %s %s: %s"):format(d.file, d.severity, d.code, d.message)
  end
  return found, result
end

local function refusal(files, words)
  local _, result = check(files, words)
  assert.equal(2, result.code)
  return result.err
end

describe("options", function()
  local function project(settlerc)
    local files = { ["a.ts"] = CALL, ["lints/one.lua"] = listing("a"), ["lints/two.lua"] = listing("b") }
    files[".settlerc"] = 'rules = { "lints" }\n' .. (settlerc or "")
    return files
  end

  it("belong to their script, and a table is laid over its default", function()
    local files = project('options = { two = { names = { "x", "y" }, limits = { high = 9 } } }')
    assert.same({ "a.ts warning one: a1", "a.ts warning two: x+y19" }, (check(files)))
  end)

  it("take lists and tables from --set", function()
    local found = check(project(), "--set one.names=p,q --set two.limits={low=2}")
    assert.same({ "a.ts warning one: p+q1", "a.ts warning two: b2" }, found)
    assert.matches("must be a Lua table", refusal(project(), "--set two.limits={low"))
  end)

  it("refuse a shared bare name, a misspelt one, and a value of the wrong shape", function()
    assert.matches("write one.names or two.names", refusal(project(), "--set names=a"))
    assert.matches("did you mean 'one.names'", refusal(project("options = { one = { name = {} } }")))
    assert.matches("list of strings, but item 1 is a number", refusal(project("options = { one = { names = { 1 } } }")))
    assert.matches("`options` go by script", refusal(project("options = { names = true }")))
  end)
end)

describe("a folder in rules", function()
  it("stands for its scripts, but not for its specs and its helpers", function()
    local files = { ["a.ts"] = CALL, ["lints/one.lua"] = listing("a") }
    files["lints/one_spec.lua"], files["lints/_shared.lua"], files["lints/parts/b.lua"] = "(", "(", "("
    assert.same({ "a.ts warning one: a1" }, (check(files, "--rules tsc,lints")))
  end)

  it("must hold a script, and never hides one that ships with Settle", function()
    assert.matches("holds no rule script", refusal({ ["a.ts"] = "", ["lints/x.txt"] = "" }, "--rules lints"))
    assert.equal(0, select(2, check({ ["a.ts"] = "", ["tsc/x.lua"] = "(" }, "--rules tsc")).code)
  end)
end)

describe("overrides", function()
  local function project(overrides)
    local files = { ["one.lua"] = listing("a"), ["two.lua"] = listing("b") }
    files["a.ts"], files["test/a.ts"], files["test/b.spec.ts"] = CALL, CALL, CALL
    files[".settlerc"] = ('rules = { "./one.lua" }\noverrides = { %s }'):format(overrides)
    return files
  end

  it("change options and severities by glob, the last one winning", function()
    local found = check(project([[
      { files = "test", options = { one = { names = { "t" } } }, severity = { one = "error" } },
      { files = { "*.spec.ts" }, severity = { one = "off" } }]]))
    assert.same({ "a.ts warning one: a1", "test/a.ts error one: t1" }, found)
  end)

  it("add a lint for some files only", function()
    local found = check(
      project(
        [[
      { files = "*.ts", severity = { one = "off" } }, { files = "test/**", ignore = "*.spec.ts", rules = "./two.lua" }]]
      )
    )
    assert.same({ "test/a.ts warning two: b1" }, found)
  end)

  it("cannot change the typing of some files, and are checked though no file matches", function()
    local files = project('{ files = "none", rules = "./typing.lua" }')
    files["typing.lua"] = "return { relate = function() end }"
    assert.matches("in overrides%[1%]: typing has `relate`, which holds for a whole program", refusal(files))
    assert.matches("holds for a whole program", refusal(project('{ files = "x", settings = { coverage_limit = 1 } }')))
    assert.matches("in overrides%[1%]: it needs `files`", refusal(project("{ severity = {} }")))
    assert.matches("did you mean 'files'", refusal(project('{ file = "a" }')))
  end)
end)

describe("--max-warnings", function()
  local files = { ["a.ts"] = CALL .. CALL, ["one.lua"] = listing("a") }

  it("fails just past the limit, and says so", function()
    assert.equal(0, select(2, check(files, "--rules one.lua --max-warnings 2")).code)
    local _, result = check(files, "--rules one.lua --max-warnings 1")
    assert.same({ 1, "settle: found 2 warnings, and the limit is 1\n" }, { result.code, result.err })
    assert.matches("takes a whole number", refusal(files, "--max-warnings 1.5"))
  end)

  it("does not count what a baseline accepts", function()
    assert.equal(0, select(2, check(files, "--rules one.lua --max-warnings 0 --baseline b --update-baseline")).code)
  end)
end)

describe("lints", function()
  it("are all that --lints-only reports, beside syntax errors", function()
    local files = { ["a.ts"] = "let a: 1 = 2;" .. CALL, ["b.ts"] = "let = ;", ["one.lua"] = listing("a") }
    local found = check(files, "--rules one.lua --lints-only")
    assert.equal("a.ts warning one: a1", found[1])
    assert.matches("^b.ts error syntax", found[2])
    assert.is_nil(found[3])
  end)

  it("are not silenced by @ts-nocheck or @ts-ignore", function()
    local files = { ["a.ts"] = "// @ts-nocheck\ngone;" .. CALL, ["b.ts"] = "// @ts-ignore\ngone;" .. CALL }
    files["one.lua"] = listing("a")
    assert.same({ "a.ts warning one: a1", "b.ts warning one: a1" }, (check(files, "--rules one.lua")))
  end)
end)

describe("a comment that switches nothing off", function()
  local function unused(text, words)
    return (check({ ["a.ts"] = text, ["one.lua"] = listing("a") }, words or "--rules one.lua"))
  end

  it("is reported, with the codes that it need not name", function()
    local start = "a.ts warning unused-directive: there is "
    assert.same({ start .. "nothing for this comment to switch off" }, unused("1; // settle-disable-line"))
    assert.same(
      { start .. "no unknown-name for this comment to switch off" },
      unused("// settle-disable-next-line one, unknown-name\n" .. CALL)
    )
  end)

  it("is not reported for a lint that is not part of the run, nor for a type error under --lints-only", function()
    assert.same({}, unused(CALL .. " // settle-disable-line one", "--rules tsc"))
    assert.same({}, unused("gone; // settle-disable-line unknown-name", "--lints-only"))
  end)
end)

describe("settle rules NAME", function()
  it("explains a lint, with its options as the project has them", function()
    local lint = listing("a"):gsub("options = {", 'reason = "Because.", example = { bad = "f();", good = "f;" }, %0')
    local space = Workspace.temporary(finally, { ["one.lua"] = lint })
    space:write(".settlerc", 'rules = "one.lua"\noptions = { one = { names = { "x" } } }')
    assert.equal(
      [[
one: Lists names

Why
  Because.

It reports
  f();

It accepts
  f;

Options
  limits = { low = 1 }  (table)
    The limits.
  names = { "x" }  (list)
    The names.
]],
      space:run("rules one.lua").out
    )
    assert.matches("^Layers, for typescript", space:run("rules one.lua --settings").out)
    local layers = space:run("rules one.lua --format json").json.layers
    assert.same({ "Because.", "f();" }, { layers[#layers - 1].reason, layers[#layers - 1].example.bad })
  end)
end)

describe("what a project file says of a script", function()
  local files = { ["one.lua"] = listing("a"):gsub("return {", '%0 language = "typescript",'), ["a.ts"] = CALL }
  files[".settlerc"] = [[
    rules = "one.lua"
    options = { one = { names = { "x" } } }
    severity = { one = "error", ["no-unused-locals"] = "off" }
    overrides = { { files = "*.ts", rules = "require-await", severity = { ["require-await"] = "warning" } } }]]
  files["b.ts"], files["m.mzn"] = "async function f() { return 1; }", "var 1..2: x;"

  it("is no error in the program of another language", function()
    local found, result = check(files)
    assert.same({ "a.ts error one: x1", 2, "" }, { found[1], #found, result.err })
  end)

  it("is no error when --rules replaces the project's scripts, those of overrides too", function()
    local found, result = check(files, "--rules tsc")
    assert.same({ {}, "" }, { found, result.err })
    assert.matches("unknown setting 'one.names'", refusal(files, "--rules tsc --set one.names=y a.ts"))
  end)

  it("says so when a lint has options but is not switched on", function()
    local settlerc = 'options = { ["no-floating-promises"] = { ignoreVoid = false } }'
    assert.matches("which is not among the `rules`", refusal({ [".settlerc"] = settlerc, ["a.ts"] = "" }))
  end)
end)

describe("fixes and suggestions", function()
  local files = { ["a.ts"] = 'const é = ["😀"];', ["arrays.lua"] = scripts.ARRAYS }
  local function edit(column, end_column, text)
    return { line = 1, column = column, end_line = 1, end_column = end_column, text = text }
  end

  it("are edits by line and column in JSON", function()
    local found = select(2, check(files, "--rules arrays.lua")).json.diagnostics[1]
    assert.same({ edit(11, 11, "("), edit(16, 16, " as const)") }, found.fix)
    assert.same({ { message = "Empty it", fix = { edit(11, 16, "null") } } }, found.suggestions)
  end)

  it("are the fixes of a SARIF result, whose message has its braces doubled", function()
    local result = select(2, check(files, "--rules arrays.lua --format sarif")).json.runs[1].results[1]
    assert.equal("{{an}} array", result.message.text)
    assert.same({ true, false }, { result.fixes[1].properties.safe, result.fixes[2].properties.safe })
    assert.same({
      artifactLocation = { uri = "a.ts" },
      replacements = {
        {
          deletedRegion = { startLine = 1, startColumn = 11, endLine = 1, endColumn = 16 },
          insertedContent = { text = "null" },
        },
      },
    }, result.fixes[2].artifactChanges[1])
  end)

  it("that are malformed are an error of the script, with its line", function()
    for fix, message in pairs({
      ["{ node = node }"] = "an edit needs `text`",
      ['{ text = "" }'] = "an edit needs a `node`",
      ['{ from = 1, to = 999, text = "" }'] = "not a range of characters",
      ['{ from = 8, to = 8, text = "" }'] = "not a range of characters",
      ['{ { node = node, text = "" }, { node = node, text = "" } }'] = "two edits overlap",
    }) do
      local script =
        "return { on = { array = function(cx, node)\ncx:report({ node = node, message = '', fix = %s })\nend } }"
      local err = refusal({ ["a.ts"] = files["a.ts"], ["bad.lua"] = script:format(fix) }, "--rules bad.lua")
      assert.matches("^settle: bad.lua:2: cx:report: in fix: [^\n]*" .. message, err)
    end
  end)
end)

describe("GitHub annotations", function()
  it("name paths from GITHUB_WORKSPACE, even through a link, and other paths as they are", function()
    local space = Workspace.temporary(finally, { ["checkout/app/src/a.ts"] = "gone;", ["other/.keep"] = "" })
    local command = 'ln -sfn checkout link; GITHUB_WORKSPACE="$PWD/%s"; export GITHUB_WORKSPACE; cd checkout/app; '
      .. "settle check --stdlib builtin --format github"
    for workspace, path in pairs({ checkout = "app/src/a.ts", ["link/"] = "app/src/a.ts", other = "src/a.ts" }) do
      assert.equal(path, space:shell(command:format(workspace)).out:match("file=(.-),"))
    end
  end)
end)

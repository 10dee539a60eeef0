local Workspace = require "spec.support.workspace"
local lfs = require "lfs"
local saved = require "spec.support.saved"

local BAD = "const a: string = 1;\n"

local function places(result)
  local found = {}
  for index, d in ipairs(assert(result.json, result.err).diagnostics) do
    found[index] = ("%s:%d:%d %s"):format(d.file, d.line, d.column, d.code)
  end
  return found
end

local function files_of(result)
  return (table.concat(places(result), ";"):gsub(":%d+:%d+ [%w-]+", ""))
end

local function check(space, words)
  return space:run("check --stdlib builtin --format json " .. words)
end

describe("settle check", function()
  it("exits 0 without errors, warnings too, and 1 with them", function()
    local space = Workspace.temporary(finally, {
      ["good.ts"] = "",
      ["warned.ts"] = "// settle-disable-lin",
      ["bad.ts"] = BAD,
      ["broken.ts"] = "const = ;",
    })
    for name, code in pairs({ good = 0, warned = 0, bad = 1, broken = 1 }) do
      assert.equal(code, check(space, name .. ".ts").code, name)
    end
  end)

  it("exits 2 with one line for a wrong call", function()
    local space = Workspace.temporary(
      finally,
      { ["a.ts"] = "", ["a.mzn"] = "", ["a.txt"] = "", ["mine.lua"] = "", ["empty/.keep"] = "" }
    )
    local calls = {
      [""] = "the first word must be a verb",
      ["chekc a.ts"] = "unknown verb 'chekc'; did you mean 'check'?",
      ["check --rule tsc a.ts"] = "did you mean '--rules'?",
      ["check --format xml a.ts"] = "must be one of",
      ["check --rules exatc a.ts"] = "unknown rule set 'exatc'; did you mean 'exact'?",
      ["check --rules tsc a.mzn"] = "the rule set 'tsc' is for typescript, not minizinc",
      ["check --set splt=none a.ts"] = "--set: unknown setting 'splt'; did you mean 'split'?",
      ["check --stdlib nowhere a.ts"] = "nowhere is not a folder",
      ["check -"] = "to read standard input, give --language",
      ["check a.txt"] = "cannot read a.txt: its extension names no language",
      ["check mine.lua"] = "a rule script goes after --rules",
      ["a.ts"] = "as in: settle check a.ts",
      ["relate 1 2 a.ts"] = "a file of declarations after --file",
      ["check --rules , a.ts"] = "the name of a rule set is empty",
      ["check empty"] = "found no file to check in empty",
    }
    for call, message in pairs(calls) do
      local result = space:run(call)
      assert.same({ 2, "" }, { result.code, result.out }, call)
      assert.matches("^settle: [^\n]+\n$", result.err)
      assert.matches(message, result.err, 1, true)
    end
  end)

  it("exits 2 with the script's own frames for a script that throws", function()
    local space = Workspace.temporary(finally, {
      ["a.ts"] = BAD,
      ["bad.lua"] = "return { on = { declare = function()\n  error('no')\nend } }",
    })
    local result = space:shell("settle check --stdlib builtin --rules ./bad.lua a.ts")
    assert.same({ code = 2, out = "", err = "settle: bad.lua:2: no\n  bad.lua:2: in the function at line 1\n" }, result)
  end)

  it("goes on past files that it cannot read", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = BAD, ["image.ts"] = "\0\0\1\2" })
    local result = check(space, "gone.ts image.ts a.ts")
    assert.same({ 2, "a.ts" }, { result.code, files_of(result) })
    assert.equal(
      "settle: cannot read gone.ts: no such file or directory\nsettle: cannot read image.ts: it is a binary file\n",
      result.err
    )
  end)

  it("reads standard input", function()
    local space = Workspace.temporary(finally)
    local result =
      space:run({ "check", "--format=json", "--stdlib=builtin", "--language=typescript", "-", stdin = BAD })
    assert.equal("<stdin>", files_of(result))
  end)

  it("reads folders in both languages, without hidden files or node_modules, and through loops of links", function()
    local space = Workspace.temporary(finally, {
      ["p/b.ts"] = BAD,
      ["p/sub/M.MZN"] = 'int: a = "x";',
      ["p/.hidden/c.ts"] = BAD,
      ["p/node_modules/d/index.ts"] = BAD,
      ["p/notes.txt"] = "",
    })
    assert(lfs.link("..", space:path("p/sub/up"), true))
    assert(lfs.link("b.ts", space:path("p/a.ts"), true))
    assert.equal("p/b.ts;p/sub/M.MZN", files_of(check(space, "--rules tsc p")))
  end)

  it("takes the tsconfig.json that is named, or that is above the folder", function()
    local space = Workspace.temporary(finally, {
      ["tsconfig.json"] = '{ "exclude": ["src/out.ts"] }',
      ["src/in.ts"] = BAD,
      ["src/out.ts"] = "gone;",
    })
    assert.same(
      { "src/in.ts", "src/in.ts" },
      { files_of(check(space, "src")), files_of(check(space, "tsconfig.json")) }
    )
  end)

  it("checks files as one program, or separately", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = "const shared = 1;", ["b.ts"] = "shared;" })
    assert.same({}, places(check(space, "a.ts b.ts")))
    assert.same({ "b.ts:1:1 unknown-name" }, places(check(space, "--separately a.ts b.ts")))
  end)

  it("takes a front end from a file", function()
    local space = Workspace.temporary(finally, { ["a.toy"] = "a: 1 = 2" })
    local result = space:run({ "check", "--format=json", "--language", Workspace.HOME .. "/spec/support/toy.lua", "." })
    assert.same({ "a.toy:1:8 misfit" }, places(result))
  end)

  it("never loads a script because of a checked file", function()
    local space = Workspace.temporary(finally, {
      ["p/a.ts"] = "// rules: ./trap.lua\n",
      ["p/.settlerc"] = 'rules = "./trap.lua"',
      ["p/trap.lua"] = "error('loaded')",
    })
    assert.same({ 0, 0 }, { check(space, "p/a.ts").code, check(space, "p").code })
  end)
end)

describe("files as people save them", function()
  local project = {
    ["a.ts"] = '// año\nconst é = "😀";\tconst b: number = é;\nconst c = `x\ny`; const d: "x\\ny" = c;\n',
    ["m.mzn"] = '% año\nstring: s = "é";\tint: b = s;\nint: n;\n',
    ["m.dzn"] = '% año\nn = "é";\n',
    ["p/tsconfig.json"] = '// año\n{\n  "files": ["in.ts"]\n}\n',
    ["p/in.ts"] = "export const a: 1 = 2;\n",
    ["p/out.ts"] = "export const a: 1 = 2;\n",
    [".settlerc"] = '-- año\nrules = "./mine.lua"\n',
    ["mine.lua"] = '#!/usr/bin/env lua\n-- año\nreturn { messages = { ["not-assignable"] = "¡no!" } }\n',
  }
  local function output_for(how)
    local space = Workspace.new()
    for name, text in pairs(project) do
      space:write(name, how and saved(text)[how] or text)
    end
    local result = space:run("check --stdlib builtin a.ts m.mzn m.dzn p")
    space:remove()
    return result
  end

  for how in pairs(saved("")) do
    it("give the same output with " .. how, function()
      local clean = output_for()
      assert.matches("¡no!.*m.dzn:2.*m.mzn:2.*p/in.ts:1.*4 errors in 4 files", clean.out)
      assert.same(clean, output_for(how))
    end)
  end

  it("may have Latin-1 in a comment, which a notice mentions", function()
    local result = check(Workspace.temporary(finally, { ["a.ts"] = "/* \233\233 */ gone;" }), "a.ts")
    assert.same({ "a.ts:1:10 unknown-name" }, places(result))
    assert.matches("a.ts:1: the byte 0xE9 is not UTF-8", result.err, 1, true)
  end)

  it("may have a shebang, an upper-case extension, and spaces and accents in the path", function()
    local space = Workspace.temporary(finally, { ["mes données/É 1.TS"] = "#!/usr/bin/env node\ngone;" })
    local result = space:run({ "check", "--format=json", "--stdlib=builtin", "mes données" })
    assert.same({ "mes données/É 1.TS:2:1 unknown-name" }, places(result))
  end)
end)

describe("the project file", function()
  local lenient = 'return { severity = { ["not-assignable"] = "warning" } }'

  it("gives rules and ignored paths, relative to itself, from a folder below", function()
    local space = Workspace.temporary(finally, {
      [".settlerc"] = 'rules = { "tsc", "tools/lenient.lua" }\nstdlib = "builtin"\nignore = { "src/made", "*.gen.ts" }',
      ["tools/lenient.lua"] = lenient,
      ["src/a.ts"] = BAD,
      ["src/b.gen.ts"] = "gone;",
      ["src/made/c.ts"] = "gone;",
    })
    local result = space:run({ "check", "--format=json", ".", folder = "src" })
    assert.same({ 0, "a.ts" }, { result.code, files_of(result) })
  end)

  it("may return its table, and gives way to flags", function()
    local space = Workspace.temporary(finally, {
      [".settlerc"] = 'return { rules = "./lenient.lua" }',
      ["other"] = 'severity = { ["not-assignable"] = "off" }',
      ["lenient.lua"] = lenient,
      ["a.ts"] = BAD,
    })
    assert.equal(0, check(space, "a.ts").code)
    assert.equal(1, check(space, "--rules tsc a.ts").code)
    assert.equal(1, check(space, "--no-config a.ts").code)
    assert.same({}, places(check(space, "--config other a.ts")))
  end)

  it("may hold the rules and settings of a language that is not being checked", function()
    local space = Workspace.temporary(finally, {
      [".settlerc"] = 'rules = "tsc"\nsettings = { split = "none" }',
      ["a.mzn"] = "var 1..3: x;",
    })
    assert.equal(0, check(space, "a.mzn").code)
  end)

  it("is only data, and its mistakes are placed", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = "" })
    local mistakes = {
      ['\nos.remove("a.ts")'] = "^settle: .settlerc:2: .*only data",
      ["rules = tsc"] = '^settle: .settlerc:1: tsc is not defined.*write "tsc"',
      ['{ "rules": "tsc" }'] = "^settle: .settlerc:1: .*a project file is Lua",
      ['rules = "tsc"; return {}'] = "^settle: .settlerc: it both assigns 'rules' and returns",
      ["while true do end"] = "^settle: .settlerc: it does not end",
      ["rules = = 1"] = "^settle: .settlerc:1: unexpected symbol",
      ['rule = "tsc"'] = "^settle: .settlerc: unknown field 'rule'; did you mean 'rules'",
      ["ignore = { 1 }"] = "^settle: .settlerc: the field 'ignore' must be a list of strings",
      ["settings = { splt = 1 }"] = "^settle: .settlerc: unknown setting 'splt'",
    }
    for text, pattern in pairs(mistakes) do
      space:write(".settlerc", text)
      local result = check(space, "a.ts")
      assert.equal(2, result.code)
      assert.matches(pattern, result.err)
    end
  end)
end)

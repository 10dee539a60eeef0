local Workspace = require "spec.support.workspace"
local cli = require "settle.cli"

local GAP = [[
declare function f(a: 1, b: 1): 1;
declare function f(a: 2, b: 2): 4;
declare const a: 1 | 2;
const r = f(a, a);
]]

local space
local function run(line)
  return space:run(line)
end

before_each(function()
  space = Workspace.new({ [".settlerc"] = 'stdlib = "builtin"' })
end)

after_each(function()
  space:remove()
end)

describe("settle types", function()
  it("prints every variable, as text and as JSON", function()
    space:write("a.ts", "let a = 1;\nfunction f({ b }: { b: string }) {}")
    assert.same({ code = 0, out = "a.ts:1:5: a: number\na.ts:2:14: b: string\n", err = "" }, run("types a.ts"))
    assert.same(
      { file = "a.ts", name = "a", line = 1, column = 5, type = "number" },
      run("types --format json a.ts").json.types[1]
    )
  end)

  it("still prints them when there are errors, and says that there are", function()
    space:write("a.ts", "let a: string = 1;")
    local result = run("types a.ts")
    assert.same({ 1, "a.ts:1:5: a: string\n" }, { result.code, result.out })
    assert.matches("1 error", result.err)
  end)
end)

describe("settle relate", function()
  it("answers each question, with the reason", function()
    assert.equal(
      [[
A = 1 | 2
B = 2

A is assignable to B         no
  1 is not assignable to 2
B is assignable to A         yes
A is weakly assignable to B  yes
A and B are disjoint         no
  both hold 2
]],
      run("relate 1|2 2").out
    )
  end)

  it("names the property that makes two objects disjoint", function()
    assert.matches("disjoint +yes\n  the property 'k' cannot be both 1 and 2\n", run("relate {k:1;a:1} {k:2;a:1}").out)
  end)

  it("takes names from a file, negative numbers, and other languages", function()
    space:write("a.ts", "export type Sign = -1 | 1;")
    assert.is_true(run("relate --format json --file a.ts -1 Sign").json.assignable)
    assert.is_true(run("relate --format json --language minizinc int float").json.assignable)
  end)

  it("refuses a type that it cannot read", function()
    local result = run("relate Nowhere 1")
    assert.equal(2, result.code)
    assert.matches("cannot read the type 'Nowhere'", result.err)
  end)
end)

describe("settle diff", function()
  before_each(function()
    space:write("a.ts", GAP)
  end)

  it("exits 0 when the rule sets agree", function()
    assert.same(
      { code = 0, out = "tsc and tsc agree on 1 file\n", err = "" },
      run("diff --rules tsc --against tsc a.ts")
    )
  end)

  it("pairs what differs at one place, and counts it", function()
    local result = run("diff --format json --rules tsc --against proposal a.ts")
    assert.equal(1, result.code)
    assert.same({ only_left = 1, only_right = 0, changed = 0, types = 1 }, result.json.summary)
    assert.same({ "r", "1 | 4" }, { result.json.types[1].name, result.json.types[1].right })
    assert.equal(
      "uncovered-call",
      run("diff --format json --rules proposal --against exact a.ts").json.diagnostics[1].right.code
    )
  end)

  it("shows them side by side under the source line", function()
    local out = run("diff --rules proposal --against exact a.ts").out
    assert.matches("^  proposal +| exact\n\na.ts:4: const r = f%(a, a%);\n  %- +| error uncovered%-call", out)
    assert.matches("0 diagnostics only under proposal, 1 only under exact, 0 changed; 0 types changed\n$", out)
  end)
end)

describe("settle test", function()
  local annotated = "// rules: exact exact,ordered\n" .. GAP:gsub("\n$", " // error uncovered-call // type r: 4 | 1\n")

  it("runs each file alone, under each rule set of its first line", function()
    space:write("t/a.ts", annotated)
    space:write("t/b.ts", annotated)
    space:write("t/c.mzn", "% rules: shackle\nany: a = 1; % type a: int")
    local result = run("test t")
    assert.equal(0, result.code)
    assert.matches("^ok   t/a.ts under exact\nok   t/a.ts under exact,ordered\n.*\n5 passed, 0 failed\n$", result.out)
  end)

  it("fails when an expectation is edited or removed", function()
    local edits = {
      ["uncovered%-call"] = { "arity", "expected error arity, but it was not reported" },
      ["4 | 1"] = { "4", "r is 1 | 4, not 4" },
      ["// error uncovered%-call"] = { "", "unexpected error uncovered-call" },
    }
    for pattern, edit in pairs(edits) do
      space:write("a.ts", (annotated:gsub(pattern, edit[1])))
      local result = run("test a.ts")
      assert.equal(1, result.code)
      assert.matches("a.ts:5: " .. edit[2], result.out, 1, true)
    end
  end)

  it("finds a script beside the file, and takes --rules for a file that names none", function()
    space:write("t/quiet.lua", 'return { severity = { ["unknown-name"] = "warning" } }')
    space:write("t/a.ts", "// rules: ./quiet.lua\ngone; // warning unknown-name")
    space:write("b.ts", "gone; // warning unknown-name")
    assert.same({ 0, 1, 0 }, { run("test t").code, run("test b.ts").code, run("test --rules t/quiet.lua b.ts").code })
  end)

  it("names the file whose first line is wrong", function()
    space:write("a.ts", "// rules: exatc")
    assert.matches("^settle: a.ts:1: unknown rule set 'exatc'", run("test a.ts").err)
  end)

  it("fails on a stray warning under --strict, or when the file expects its code elsewhere", function()
    space:write("quiet.lua", 'return { severity = { ["unknown-name"] = "warning" } }')
    space:write("a.ts", "// rules: ./quiet.lua\ngone;")
    space:write("b.ts", "// rules: ./quiet.lua\ngone;\nlost; // warning unknown-name")
    assert.same({ 0, 1, 1 }, { run("test a.ts").code, run("test --strict a.ts").code, run("test b.ts").code })
  end)
end)

describe("settle rules", function()
  it("lists every rule set, each with a description", function()
    assert.matches("^Bases\n.*  exact +typescript .*\nLayers and lints\n.*  pending%-reject +any ", run("rules").out)
    for _, set in ipairs(run("rules --format json").json.rules) do
      assert.is_true(#set.description > 10, set.name)
    end
  end)

  it("shows effective settings, and who set each", function()
    space:write("mine.lua", 'return { settings = { split = "none" } }')
    assert.matches("\n  split +none +mine ", run("rules tsc,./mine.lua").out)
    assert.matches("^Layers, for minizinc\n", run("rules shackle").out)
    assert.matches("\n  syntax +error ", run("rules --codes").out)
  end)
end)

describe("help", function()
  for _, verb in ipairs(cli.VERBS) do
    it("for " .. verb .. " has an example, and the verb is in the general help", function()
      local result = run(verb .. " --help")
      assert.equal(0, result.code)
      assert.matches("Example:\n.*settle " .. verb, result.out)
      assert.matches("\n   " .. verb .. " ", run("--help").out)
    end)
  end

  it("has the version", function()
    assert.matches("^settle %d+%.%d+%.%d+ ", run("--version").out)
  end)

  it("has completion that bash can use", function()
    local script =
      [[eval "$(settle completion bash)"; COMP_WORDS=(settle diff --ag); COMP_CWORD=2; _settle; echo $COMPREPLY]]
    space:write("try.bash", script)
    assert.equal("--against\n", space:shell("bash try.bash").out)
    assert.matches("^#compdef settle", run("completion zsh").out)
    assert.matches("complete -c settle", run("completion fish").out, 1, true)
  end)
end)

describe("-p", function()
  it("gives trace and types the options and the globals of a project", function()
    local project = Workspace.temporary(finally, {
      ["tsconfig.json"] = '{ "compilerOptions": { "strict": false } }',
      ["globals.ts"] = "declare const given: number;",
      ["a.ts"] = "const copy = given; function f(loose) {}",
    })
    assert.equal(1, project:run("trace --stdlib builtin a.ts").code)
    assert.equal(0, project:run("trace --stdlib builtin -p tsconfig.json a.ts").code)
    assert.matches("copy: number", project:run("types --stdlib builtin -p tsconfig.json a.ts").out, 1, true)
  end)
end)

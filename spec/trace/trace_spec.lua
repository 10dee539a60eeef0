local json = require "dkjson"
local settle = require "settle"
local shell = require "spec.support.shell"
local tables = require "settle.helpers.tables"
local trace = require "settle.trace"

local function derive(text, options)
  return trace.string(text, tables.merge({ stdlib = "builtin" }, options))
end

--- The steps of some kinds at any depth, in order.
local function find(steps, kind, found)
  found = found or {}
  for _, step in ipairs(steps) do
    found[#found + 1] = step.kind == kind and step or nil
    find(step.children, kind, found)
  end
  return found
end

local function column(steps, field)
  return tables.map(steps, function(step)
    return step[field] or false
  end)
end

local function depth(steps)
  local deepest = 0
  for _, step in ipairs(steps) do
    deepest = math.max(deepest, 1 + depth(step.children))
  end
  return deepest
end

local OVERLOADS = [[
declare function f(a: 1): "one";
declare function f(a: 2): "two";
declare function f(a: 3): "three";
declare const a: 1 | 2;
const wide = f(a);
const narrow = f(2);
]]

local RINGS = [[
interface A { next: A; value: 1 }
interface B { next: B; value: number }
declare const a: A;
const b: B = a;
]]

describe("a trace", function()
  it("switches from checking to synthesis, with places and types", function()
    local step = derive("declare const o: { n: 1 };\nconst n: number = o.n;").steps[1]
    assert.same({ "check", "o.n", "number", "1" }, { step.kind, step.label, step.expected, step.type })
    assert.same({ 2, 19, 2, 22 }, { step.line, step.column, step.end_line, step.end_column })
    assert.same({ "synth", "o" }, { step.children[1].kind, step.children[1].label })
  end)

  it("gives the environment, and leaves it out where it is that of the step around", function()
    local step = derive("function f(p: string, q: 1) { return p.length + q; }", { line = 1 }).steps[1]
    assert.same({ name = "p", type = "string" }, step.environment[1])
    assert.is_nil(step.children[1].environment)
  end)

  it("gives each overload's verdict", function()
    local exact = find(derive(OVERLOADS, { line = 5 }).steps, "overload")
    assert.same({ "weak match", "weak match", "no match" }, column(exact, "verdict"))
    local first = find(derive(OVERLOADS, { line = 6, rules = "tsc" }).steps, "overload")
    assert.same({ "no match", "strong match" }, column(first, "verdict"))
    assert.is_string(first[1].note)
  end)

  it("gives the stuck pairs, and how the policy settled them", function()
    local accepted = find(derive(RINGS, { line = 4 }).steps, "pair")
    assert.same({ "A <: B", "accepted" }, { accepted[1].label, accepted[1].verdict })
    local rejected = find(derive(RINGS, { line = 4, rules = "pending-reject" }).steps, "pair")
    assert.same({ "rejected", true }, { rejected[1].verdict, rejected[1].failed })
  end)

  it("keeps, for a line, the steps that lead to it", function()
    local steps = derive("const o = {\n  a: 1,\n  b: 2,\n};\nconst other = 3;", { line = 3 }).steps
    assert.same({ 1 }, column(steps, "line"))
    assert.same({ "2" }, column(steps[1].children, "label"))
  end)

  it("leaves out the steps of other files", function()
    local files = { ["other.ts"] = "export const far = 40 + 2;" }
    local steps = derive('import { far } from "./other";\nconst near = far;', { files = files }).steps
    assert.same({ "far" }, column(find(steps, "synth"), "label"))
  end)

  it("changes no diagnostic", function()
    local text = shell.read("examples/demo.ts") .. RINGS
    for _, rules in ipairs({ "tsc", "exact", "proposal", "pending-reject" }) do
      local plain = settle.check_string(text, { stdlib = "builtin", rules = rules })
      assert.same(plain.diagnostics, derive(text, { rules = rules }).diagnostics)
    end
  end)

  it("nests 60 deep, and lists deeper steps side by side", function()
    for nesting, expected in pairs({ [60] = 61, [200] = 61 }) do
      local steps = derive("const x = " .. ("["):rep(nesting) .. "1" .. ("]"):rep(nesting)).steps
      assert.equal(expected, depth(steps))
      assert.equal(nesting + 1, #find(steps, "synth") + #find(steps, "check"))
    end
  end)

  it("cuts a long label between characters", function()
    local label = derive('const s = "a' .. ("é"):rep(100) .. '";').steps[1].label
    assert.equal('"a' .. ("é"):rep(27) .. "...", label)
  end)

  it("sends no control code to a terminal", function()
    assert.not_matches("\27", trace.text(derive('const s: 1 = "\27[2J";')))
  end)

  it("works on MiniZinc", function()
    local steps = derive("var 1..3: x;\nconstraint x + 1 > 2;", { language = "minizinc", line = 2 }).steps
    assert.same({ "x + 1 > 2", "var bool" }, { steps[1].label, steps[1].type })
  end)
end)

describe("settle trace", function()
  local function run(command)
    return shell.with_folder(function(folder)
      shell.write(folder .. "/a.ts", OVERLOADS)
      shell.write(folder .. "/.settlerc", 'stdlib = "builtin"')
      return { shell.run_in(folder, command) }
    end)
  end

  it("prints JSON", function()
    local derivation = json.decode(run("settle trace --format json --line 5 a.ts")[1])
    assert.same({ "a.ts", '"one" | "two"' }, { derivation.file, derivation.steps[1].type })
  end)

  it("writes a page, and replaces only a page", function()
    assert.same(
      { "<!doctype html>\n", 0 },
      run("settle trace --html t a.ts && settle trace --html t a.ts && head -n 1 t")
    )
    local refusal = "settle: a.ts exists and is not a trace page, so it is left as it is\n"
    assert.same({ refusal .. OVERLOADS, 0 }, run("settle trace --html a.ts a.ts || cat a.ts"))
  end)

  it("exits 1 when the file has an error", function()
    assert.equal(1, run("settle trace --rules tsc a.ts")[2])
    assert.same({ "settle: wrote t; the input has 1 error\n", 1 }, run("settle trace --rules tsc --html t a.ts"))
  end)

  for command, message in pairs({
    ["--line 99 a.ts"] = "a.ts has no line 99",
    ["--html a.ts"] = "name the file to trace, as in: settle trace --html out.html app.ts",
    ["b.ts"] = "cannot read b.ts: no such file or directory",
    ["--html no/t.html a.ts"] = "cannot write no/t.html: no such file or directory",
  }) do
    it("refuses " .. command, function()
      assert.same({ "settle: " .. message .. "\n", 2 }, run("settle trace " .. command))
    end)
  end
end)

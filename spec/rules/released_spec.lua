-- released/ holds the rule sets and examples of version 0.1.0, byte for byte. Users have copies of them.
local settle = require "settle"
local shell = require "spec.support.shell"
local t = require "settle.busted"

local RULES, EXAMPLES = "spec/rules/released/rules/", "spec/rules/released/examples/"

local SAMPLE = [[
declare const one: 1 | 2, other: 1 | 2, either: ((n: 1) => "one") | ((n: 2) => "two");
declare function same(a: 1, b: 1): "ones";
declare function same(a: 2, b: 2): "twos";
same(one, other);
either(one);
declare const cell: { v: 1; w: 1 } | { v: 2; w: 2 };
cell.v = 1;
let free = 1; free = "text";
const call: (n: number) => void = (s: string) => {};
type Neither = string & number;
interface Ring { next: Ring } interface Loop { next: Loop } declare const ring: Ring; const loop: Loop = ring;
]]

local function lines_with_findings(rules, text, path)
  local lines = {}
  for _, found in ipairs(settle.check_string(text, { rules = rules, stdlib = "builtin", path = path }).diagnostics) do
    lines[#lines + 1] = found.line ~= lines[#lines] and found.line or nil
  end
  return lines
end

describe("the released rule set", function()
  for name, lines in pairs({
    tsc = { 4, 5, 8, 9 },
    exact = { 4, 5, 7, 8, 9 },
    proposal = { 5, 8, 9 },
    uof = { 4, 8, 9 },
    ezno = { 4, 5, 9, 10 },
    bidirectional = { 4, 5, 8 },
    ordered = { 4, 5, 7, 8, 9 },
    ["pending-reject"] = { 4, 5, 7, 8, 9, 11 },
  }) do
    it(name .. " gives the answers that it gave", function()
      assert.same(lines, lines_with_findings(RULES .. name .. ".lua", SAMPLE))
    end)
  end

  it("exact still gives the union where one overload refines another", function()
    local text = 'declare function f(x: 1): "a";\ndeclare function f(x: number): string;\nconst r = f(1);'
    t.type_of(text, "r", "string", { rules = RULES .. "exact.lua" })
  end)

  it("minizinc takes the first overload, and shackle the most specific or none", function()
    local model = [[
      function int: f(int: a, float: b) = 1;
      function int: f(float: a, int: b) = 2;
      int: x = f(1, 1);
    ]]
    assert.same({}, lines_with_findings(RULES .. "minizinc.lua", model, "m.mzn"))
    assert.same({ 3 }, lines_with_findings(RULES .. "shackle.lua", model, "m.mzn"))
  end)
end)

describe("the released lint", function()
  local text = [[
    declare function area(shape: "circle" | "square"): number;
    declare function area(shape: "square"): string;
    declare function area(...args: any[]): throws RangeError;
    function paint(shape: "circle" | "square" | "star") {
      switch (shape) { case "circle": return 0; }
      return area(shape);
    }
  ]]
  for name, line in pairs({
    ["dead-overload"] = 2,
    ["overlapping-overloads"] = 2,
    ["incomplete-switch"] = 5,
    ["reachable-trap"] = 6,
  }) do
    it(name .. " finds what it found", function()
      assert.same({ line }, lines_with_findings(RULES .. name .. ".lua", text))
    end)
  end

  it("unbounded-variable finds what it found", function()
    local model = "var 1..3: x;\nvar int: y;\nsolve satisfy;"
    assert.same({ 2 }, lines_with_findings(RULES .. "unbounded-variable.lua", model, "m.mzn"))
  end)
end)

describe("the released examples", function()
  t.files(
    { EXAMPLES .. "lint", EXAMPLES .. "messages", EXAMPLES .. "pending", EXAMPLES .. "variant" },
    { strict = true }
  )
  t.with({ language = EXAMPLES .. "pico/pico.lua" }).files(EXAMPLES .. "pico", { strict = true })

  it("prove that two sets of overloads give the same mapping", function()
    local proof = ("lua %sproof/same-mapping.lua %sproof/gates.ts Table "):format(EXAMPLES, EXAMPLES)
    assert.equal("Table and Short give the same mapping\n", (shell.run_in(".", proof .. "Short")))
    assert.matches("but Slip gives 1", (shell.run_in(".", proof .. "Slip")))
  end)
end)

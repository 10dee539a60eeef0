local Workspace = require "spec.support.workspace"
local saved = require "spec.support.saved"
local settle = require "settle"

--- Runs `settle check` with some words, and gives "file:line code" for each diagnostic.
local function check(files, words)
  local space = Workspace.new(files)
  local result = space:run("check --stdlib builtin --format json " .. (words or ""))
  space:remove()
  local found = {}
  for index, d in ipairs(result.json and result.json.diagnostics or {}) do
    found[index] = ("%s:%d %s"):format(d.file, d.line, d.code)
  end
  return found, result
end

describe("JSON data", function()
  local function first_fault(model, json)
    local options = { stdlib = "builtin", files = { ["m.mzn"] = model, ["d.json"] = json } }
    return settle.check_files({ "m.mzn", "d.json" }, options).diagnostics[1]
  end

  local COLOUR = "enum Colour = {Red, Blue}; "
  -- A model, data that it takes, and data that it refuses with a code.
  local CASES = {
    { "int: v;", "-3", "3.0", "not-assignable" },
    { "float: v;", "1e3", '"1"', "not-assignable" },
    { "opt bool: v;", "null", "1", "not-assignable" },
    { "string: v;", [["a\"\u00e9"]], "null", "not-assignable" },
    { "array [int] of int: v;", "[1,2,3,4,5,6,7,8,9,]", "[1,2,3,4,5.5,6,7,8,9]", "not-assignable" },
    { "array [_] of int: v;", "[]", "[[1]]", "not-assignable" },
    { "array [1..2, 1..2] of int: v;", "[[1, 2], [3, 4]]", "[[1, 2], [3]]", "syntax" },
    { "array [1..2, 1..2] of int: v;", "[1, 2, 3, 4]", "[[1, 2], 3]", "syntax" },
    { "array [int, int, int, int] of bool: v;", "[[[[true]]]]", "[[[[1]]]]", "not-assignable" },
    { "set of int: v;", "[1, 2]", "[1.5]", "not-assignable" },
    { "set of int: v;", '{"set": [1, [3, 5]]}', '{"set": [[3, 4, 5]]}', "syntax" },
    { "array [int] of set of int: v;", '[{"set": []}, {"set": [1]}]', "[[1]]", "syntax" },
    { COLOUR .. "Colour: v;", '"Red"', '"Green"', "unknown-name" },
    { COLOUR .. "Colour: v;", '{"e": "Blue"}', "1", "not-assignable" },
    { COLOUR .. "array [Colour] of opt Colour: v;", '["Red", null]', "[true]", "not-assignable" },
    { COLOUR .. "set of Colour: v;", '["Red"]', '{"set": [["Red", "Blue"]]}', "syntax" },
    { COLOUR .. "enum Paint = Matt(Colour); Paint: v;", '{"c": "Matt", "e": "Red"}', '"Red"', "not-assignable" },
    { "enum Slot = anon_enum(3); Slot: v;", '{"e": "Slot", "i": 2}', '{"e": "Lost", "i": 2}', "unknown-name" },
    {
      "enum v; v: first = A;",
      '["A", {"e": "B"}, {"c": "C", "e": [1]}, {"i": [1]}]',
      '["A", 1]',
      "invalid-declaration",
    },
    { "enum v;", '{"set": ["A b"]}', '["A", "A"]', "duplicate-name" },
    { "array [int] of tuple(int, string): v;", '[[1, "a"]]', "[[1]]", "not-assignable" },
    {
      "tuple(" .. ("int, "):rep(8) .. "float): v;",
      "[1,2,3,4,5,6,7,8,0.5]",
      "[0.5,2,3,4,5,6,7,8,9]",
      "not-assignable",
    },
    { COLOUR .. "record(Colour: e, opt int: n): v;", '{"e": "Red"}', '{"e": "Red", "m": 1}', "not-assignable" },
    { "record(array [int, int] of int: a): v;", '{"a": [[1], [2]]}', "{}", "syntax" },
  }
  for _, case in ipairs(CASES) do
    it(("for `%s` may be %s, but not %s"):format(case[1], case[2], case[3]), function()
      assert.is_nil(first_fault(case[1], ('{"v": %s}'):format(case[2])))
      local fault = first_fault(case[1], ('{\n"v": %s}'):format(case[3]))
      assert.same({ "d.json", 2, case[4] }, { fault.file, fault.line, fault.code })
    end)
  end

  it("may have keys that the model lacks, but no key twice", function()
    assert.is_nil(first_fault("int: n; type T = int;", '{"note": [1, "a", {}], "T": 1, "n": 1}'))
    assert.equal("duplicate-item", first_fault("int: n;", '{"n": 1, "n": 2}').code)
    assert.equal("missing-data", first_fault("int: size;", '{"sise": 1}').code)
  end)

  it("has one error for broken syntax, which hides no parameter", function()
    for json, message in pairs({
      ['{"a": 1,, "b": 2}'] = "expected a string in double quotes in JSON data, but found `,`",
      ["{'a': 1, b: 2}"] = "but found `'`",
      ['{"a": NaN, "b": 2}'] = "expected a value in JSON data, but found `NaN`",
      ['{"a": 1, "b": [2'] = "but found its end",
      ['[{"a": 1, "b": 2}]'] = "expected an object",
      ['{"a": 1, "b": 2}}'] = "expected nothing after the object",
      ['{"a": ' .. ("["):rep(101) .. ', "b": 1'] = "nested too deeply",
    }) do
      local found, result = check({ ["m.mzn"] = "int: a; int: b;", ["d.json"] = json })
      assert.equal(1, #found, json)
      assert.matches(message, result.json.diagnostics[1].message, 1, true)
    end
  end)

  it("is read however it was saved", function()
    for _, bytes in pairs(saved('{\n"n": "é"\n}\n')) do
      assert.same({ "d.json:2 not-assignable" }, (check({ ["m.mzn"] = "int: n;", ["d.json"] = bytes })))
    end
  end)

  it("is found in a folder by its keys, and a notice names the other JSON", function()
    local files = { ["m.mzn"] = "int: name; var int: x;", ["data/a.json"] = '{"name": "a"}' }
    files["package.json"], files["solution.json"] = '{"name": "app"}', '{"x": "a"}'
    local found, result = check(files)
    assert.same({ "data/a.json:1 not-assignable" }, found)
    assert.matches("^settle: left out 1 JSON file [^\n]*%(solution.json%)[^\n]*\n$", result.err)
    found, result = check(files, "m.mzn data")
    assert.same({ { "data/a.json:1 not-assignable" }, "" }, { found, result.err })
  end)

  it("needs a model", function()
    local _, result = check({ ["d.json"] = "{}", ["a.ts"] = "" }, "d.json a.ts")
    assert.equal(2, result.code)
    assert.matches("name a MiniZinc model too", result.err)
    assert.same({ "d.json:1 unsupported" }, (check({ ["d.json"] = "{}" }, "--language minizinc d.json")))
    assert.equal("", select(2, check({ ["d.json"] = "{}", ["a.ts"] = "" })).err)
  end)
end)

describe("a .mzp project", function()
  local files = {
    ["ide/p.mzp"] = '{"version": 105, "projectFiles": ["../m.mzn", "data\\\\d.json", "notes.txt", "solver.mpc"]}',
    ["ide/data/d.json"] = '{"m": 1}',
    ["m.mzn"] = "int: n;",
    ["unlisted.mzn"] = "nonsense",
  }

  it("stands for the models and the data that it lists", function()
    assert.same({ "ide/../m.mzn:1 missing-data" }, (check(files, "ide/p.mzp")))
    assert.same({ "ide/../m.mzn:1 missing-data" }, (check(files, "-p ide/p.mzp")))
  end)

  it("says, in a folder, which JSON is data", function()
    assert.same({ "m.mzn:1 missing-data" }, (check(files, "m.mzn ide")))
  end)

  it("is refused when it is not JSON, or lists a file that is missing", function()
    for text, message in pairs({
      ["\213\57\234\18\0\0\0\104"] = "cannot read p.mzp: it is not JSON with a list `projectFiles`",
      ['{"projectFiles": "m.mzn"}'] = "it is not JSON with a list",
      ['{"projectFiles": ["m.mzn", "gone.dzn"]}'] = "p.mzp lists gone.dzn, which is missing",
      ['{"projectFiles": []}'] = "p.mzp lists no model",
    }) do
      local _, named = check({ ["p.mzp"] = text, ["m.mzn"] = "" }, "p.mzp")
      local _, found = check({ ["p.mzp"] = text, ["m.mzn"] = "" })
      assert.same({ 2, 0 }, { named.code, found.code })
      assert.matches(message, named.err, 1, true)
      assert.matches(message, found.err, 1, true)
    end
  end)
end)

describe("instances", function()
  it("are one model with --one-model, in which an included file counts once", function()
    local files = { ["a.mzn"] = 'include "c.mzn"; int: n;', ["b.mzn"] = 'include "c.mzn";\nstring: s = n + k;' }
    files["c.mzn"], files["d.dzn"], files["a.mzc.mzn"] = "int: k;", "n = 1; k = 2;", "int: n;"
    assert.same({ "b.mzn:2 unknown-name" }, (check(files)))
    assert.same({ "b.mzn:2 not-assignable" }, (check(files, "--one-model")))
  end)

  it("each get the data that they share, wherever it sorts", function()
    for _, shared in ipairs({ "0.dzn", "b.dzn", "z.dzn" }) do
      local files = { ["m.mzn"] = "enum Day; Day: first;\nint: n;", [shared] = "Day = {Mon};" }
      files["a.dzn"], files["c.json"] = "first = Mon; n = 1;", '{"first": "Mon"}'
      assert.same({ "m.mzn:2 missing-data" }, (check(files)))
    end
  end)

  it("pair data files that lie together", function()
    local files = { ["m.mzn"] = "enum Day; Day: first;", ["x/a.dzn"] = "first = Mon;", ["x/b.dzn"] = "Day = {Mon};" }
    files["y/a.dzn"], files["y/b.dzn"] = "Day = {Sun};", "first = Sun;"
    assert.same({}, (check(files)))
  end)

  it("of two models share a file above both", function()
    local files = { ["common.dzn"] = "n = 1;", ["a/m.mzn"] = "int: n; int: a;", ["b/m.mzn"] = "int: n; int: b;" }
    files["a/d.dzn"], files["b/d.dzn"] = "a = 1;", "b = 1;"
    assert.same({}, (check(files)))
    files["common.dzn"], files["a/common.dzn"] = nil, "n = 1;"
    assert.same({ "b/m.mzn:1 missing-data" }, (check(files)))
  end)

  it("never give the model's data to its checker", function()
    local files = { ["m.mzn"] = "int: n; var 1..n: x;", ["d.mzc.mzn"] = "int: n; int: x;", ["d.dzn"] = "n = 1.5;" }
    local found, result = check(files)
    assert.same({ "d.dzn:1 not-assignable" }, found)
    assert.equal("", result.err)
  end)
end)

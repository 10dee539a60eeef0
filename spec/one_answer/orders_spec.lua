local Random = require "settle.tools.falsify.random"
local STATEMENTS = require "spec.one_answer.statements"
local settle = require "settle"

local function shuffled(random, list)
  local copy = {}
  for index, item in ipairs(list) do
    table.insert(copy, random:integer(index), item)
  end
  return copy
end

local function with_unions_shuffled(random, statement)
  return (
    statement:gsub("{{(.-)}}", function(inside)
      local members = {}
      for member in (inside .. " ; "):gmatch("%s*(.-)%s* ; ") do
        members[#members + 1] = member
      end
      return table.concat(shuffled(random, members), " | ")
    end)
  )
end

---Deals the statements to three files, and gives all that is said about each statement.
local function answers(rules, seed)
  local random, paths, files, owners = Random.new(seed), { "a.ts", "b.ts", "c.ts" }, {}, {}
  for _, path in ipairs(paths) do
    files[path], owners[path] = "", {}
  end
  for _, statement in ipairs(shuffled(random, STATEMENTS)) do
    local path = random:pick(paths)
    files[path] = files[path] .. with_unions_shuffled(random, statement) .. "\n"
    table.insert(owners[path], statement)
  end
  local said = {}
  local report = settle.check_files(shuffled(random, paths), { rules = rules, files = files, stdlib = "builtin" })
  for _, diagnostic in ipairs(report.diagnostics) do
    local statement = owners[diagnostic.file][diagnostic.line]
    local words = { diagnostic.code, diagnostic.message, diagnostic.witness }
    for _, note in ipairs(diagnostic.notes or {}) do
      words[#words + 1] = note.message
    end
    -- A `var` may be read before its line runs, which is the one thing that does depend on the order.
    if diagnostic.code ~= "unassigned" then
      said[statement] = (said[statement] or "") .. table.concat(words, "; ") .. "\n"
    end
  end
  return said
end

describe("the output", function()
  for _, rules in ipairs({ "tsc", "exact" }) do
    it("is the same for any order of files, statements and union members, under " .. rules, function()
      local expected = answers(rules, 0)
      assert.matches('Size is not.*Measure is not.*"large" | "small"', expected[STATEMENTS[3]])
      for seed = 1, 15 do
        local found = answers(rules, seed)
        for _, statement in ipairs(STATEMENTS) do
          assert.equal(expected[statement], found[statement], ("seed %d: %s"):format(seed, statement))
        end
      end
    end)
  end

  it("has no cycle where a function only passes its own result to a plain call", function()
    local text = [[
      declare function wrap(inner: string): string;
      function nest(n: number) { if (n == 0) return ""; const text = wrap(nest(n - 1)); return text; }
      const text: string = nest(2);
    ]]
    for _, rules in ipairs({ "tsc", "exact" }) do
      assert.same({}, settle.check_string(text, { rules = rules, stdlib = "builtin" }).diagnostics)
    end
  end)

  it("is the same from either end of a long chain of inferred types", function()
    local files, paths, reversed = { ["use.ts"] = "const text: string = f1();" }, { "use.ts" }, { "use.ts" }
    for n = 1, 600 do
      local path, result = n .. ".ts", n < 600 and ("v%d"):format(n + 1) or "1"
      files[path] = ("function f%d() { return %s; } const v%d = f%d();"):format(n, result, n, n)
      table.insert(paths, path)
      table.insert(reversed, 1, path)
    end
    for _, order in ipairs({ paths, reversed }) do
      local found = settle.check_files(order, { rules = "tsc", files = files, stdlib = "builtin" }).diagnostics
      assert.same({ 1, "number is not assignable to string" }, { #found, found[1].message })
    end
  end)
end)

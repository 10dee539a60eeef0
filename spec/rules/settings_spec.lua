-- Settings whose meaning is a script in rules/, and scripts that stand in more than one file.
local code = require "spec.layers.code"
local scripted = require "settle.typescript.scripted_settings"
local settle = require "settle"
local shell = require "spec.support.shell"
local t = require "settle.busted"
local tables = require "settle.helpers.tables"

local BITS = 'declare function f(a: 1, b: 1): "x";\ndeclare function f(a: 2, b: 2): "y";\ndeclare const n: 1 | 2;\n'
local SPLIT = "declare function f(a: 1): 1;\ndeclare function f(a: 2): 2;\ndeclare const n: 1 | 2;\n"
local ALL = { overloads = "all" }

---For each setting: a value, a program, and the settings that it needs beside it.
local CHANGES = {
  overloads = { "all", SPLIT .. "f(n);" },
  refine_overloads = {
    true,
    "declare function f(a: 1): 1;\ndeclare function f(a: number): number;\nf(1) satisfies 1;",
    ALL,
  },
  must_match = { true, "declare function f(a: number): 1;\ndeclare function f(a: string): 2;\nf(1);", ALL },
  coverage = { "per-index", BITS .. "declare const m: 1 | 2;\nf(n, m);", ALL },
  coverage_limit = { 2, BITS .. "declare const m: 1 | 2;\nf(n, m);", { overloads = "all", coverage = "small" } },
  distribute_results = { true, "declare const f: <T>(a: T) => T[], n: 1 | 2;\nf(n) satisfies 1[] | 2[];" },
  union_calls = { "overloads", "declare const f: ((n: 1) => 1) | ((n: 2) => 2), n: 1 | 2;\nf(n);" },
  correlate_results = { true, SPLIT .. "if (f(n) === 1) n satisfies 1;", ALL },
  union_writes = { "every", "declare const cell: { v: 1; w: 1 } | { v: 2; w: 2 };\ncell.v = 1;" },
  comparisons = { "disjoint", "declare const a: { a: 1 }, b: { b: 1 };\na === b;" },
  parameter_annotations = { "ignored", "const f: (n: number) => void = (s: string) => {};" },
  unannotated_let = { "open", 'let n = 1;\nn = "text";' },
  empty_intersections = { true, "type Neither = string & number;" },
}

local function codes(text, options)
  local report = settle.check_string(text, tables.merge({ stdlib = "builtin" }, options))
  return tables.map(report.diagnostics, function(found)
    return found.line .. " " .. found.code
  end)
end

describe("a setting that a script implements", function()
  for _, name in ipairs(tables.keys(scripted)) do
    it(name .. " changes an answer, whether a script or an option gives it", function()
      local value, text, beside = CHANGES[name][1], CHANGES[name][2], CHANGES[name][3]
      local settings = tables.merge(beside, { [name] = value })
      local with = codes(text, { rules = "tsc", settings = settings })
      assert.not_same(codes(text, { rules = "tsc", settings = beside }), with)
      assert.same(with, codes(text, { rules = { extends = "tsc", settings = settings } }))
    end)
  end

  it("is read nowhere in the checker", function()
    local readers = {}
    for path, text in pairs(code.read("lua/settle")) do
      for name in text:gmatch("settings%.([%w_]+)") do
        readers[#readers + 1] = scripted[name] and path .. " reads " .. name or nil
      end
    end
    assert.same({}, readers)
  end)

  it("takes its script away when it is set back", function()
    local program = settle.open({ rules = "exact", settings = { union_writes = "some", comparisons = "comparable" } })
    assert.same({}, { program.typing.write, program.typing.compare })
    assert.is_function(program.typing.call)
    program:close()
  end)

  it("gives way to a layer that implements it", function()
    local never = {
      implements = { "comparisons" },
      typing = {
        compare = function()
          return false
        end,
      },
    }
    local text = "declare const a: number, b: 1;\na === b;"
    assert.same({ "2 no-overlap" }, codes(text, { rules = { "exact", never } }))
    assert.same({}, codes(text, { rules = { "tsc", never } }))
  end)

  it("must exist", function()
    assert.error_matches(function()
      codes("", { rules = { implements = { "comparison" } } })
    end, "did you mean")
  end)
end)

describe("a copy of rules/", function()
  it("gives the same answers from every rule set, and runs its own files", function()
    local text = table.concat({ CHANGES.coverage[2], CHANGES.union_writes[2], CHANGES.empty_intersections[2] }, "\n")
    shell.with_folder(function(folder)
      shell.run("cp -R rules " .. shell.quote(folder .. "/mine"))
      for _, set in ipairs(settle.rule_sets()) do
        local sample = set.language == "minizinc" and { "var int: x = true + 1.5;", "a.mzn" } or { text, "a.ts" }
        local copy = folder .. "/mine/" .. set.path:match("([^/]+/[^/]+)$")
        local expected = codes(sample[1], { rules = set.name, path = sample[2] })
        assert.same(expected, codes(sample[1], { rules = copy, path = sample[2] }), set.name)
      end
      local gaps = folder .. "/mine/sets/proposal/gaps.lua"
      shell.write(gaps, (shell.read(gaps):gsub('"uncovered%-call", witness', '"no-overload", witness')))
      assert.same({ "5 no-overload" }, codes(CHANGES.coverage[2], { rules = folder .. "/mine/sets/exact.lua" }))
    end)
  end)
end)

describe("`require` in a script", function()
  local function with_files(files, fn)
    shell.with_folder(function(folder)
      shell.run("mkdir " .. shell.quote(folder .. "/parts"))
      for name, text in pairs(files) do
        shell.write(folder .. "/" .. name, text)
      end
      fn(folder .. "/main.lua")
    end)
  end

  it("finds the files beside it, once for each program, and then Lua's modules", function()
    with_files({
      ["main.lua"] = [[
        local counter = require "parts.counter"
        assert(counter == require "./parts/counter.lua" and require "parts.other" == counter and require "lpeg".P)
        counter.runs = counter.runs + 1
        return { on = { finish = function(cx) cx:report({ from = 1, to = 1, message = "run " .. counter.runs }) end } }
      ]],
      ["parts/counter.lua"] = "return { runs = 0 }",
      ["parts/other.lua"] = 'return (require "./counter")',
    }, function(main)
      for _ = 1, 2 do
        t.diagnostics("1;", { { message = "run 1" } }, { rules = main })
      end
    end)
  end)

  for fault, case in pairs({
    ["a missing file"] = { 'require "./absent"', "cannot require './absent'" },
    ["a cycle"] = { 'require "./helper"', "is required while it is being loaded" },
    ["an error in the other file"] = { "\n\nlocal x = nil + 1", "helper.lua:3" },
  }) do
    it("names " .. fault, function()
      with_files({ ["main.lua"] = 'require "helper"\nreturn {}', ["helper.lua"] = case[1] }, function(main)
        assert.error_matches(function()
          codes("", { rules = main })
        end, case[2], 1, true)
      end)
    end)
  end
end)

local Workspace = require "spec.support.workspace"
local lfs = require "lfs"
local saved = require "spec.support.saved"
local settle = require "settle"

describe("MiniZinc files", function()
  local workspace

  --- Writes the files, checks those named, and gives "file:line code" for each diagnostic.
  local function check(files, names, options)
    workspace = workspace or Workspace.new()
    for name, text in pairs(files) do
      workspace:write(name, text)
    end
    local paths, found = {}, {}
    for i, name in ipairs(names) do
      paths[i] = workspace:path(name)
    end
    options = options or {}
    options.stdlib = options.stdlib and workspace:path(options.stdlib) or "builtin"
    options.include = options.include and { workspace:path(options.include) }
    local report = settle.check_files(paths, options)
    for i, d in ipairs(report.diagnostics) do
      found[i] = ("%s:%d %s"):format(d.file:sub(#workspace.root + 2), d.line, d.code)
    end
    return found, report
  end

  after_each(function()
    workspace:remove()
    workspace = nil
  end)

  describe("that are included", function()
    it("share one namespace, and have their own errors", function()
      local files = { ["m.mzn"] = 'include "sub/a.mzn";\nint: n = k;', ["sub/a.mzn"] = 'include "b.mzn";' }
      files["sub/b.mzn"] = "int: k = 1;\nstring: s = n;"
      assert.same({ "sub/b.mzn:2 not-assignable" }, (check(files, { "m.mzn" })))
    end)

    it("are looked for in the -I folders first", function()
      local files = { ["m.mzn"] = 'include "a.mzn"; int: n = k;', ["a.mzn"] = "string: k;", ["lib/a.mzn"] = "int: k;" }
      assert.same({}, (check(files, { "m.mzn" }, { include = "lib" })))
      assert.same({ "m.mzn:1 not-assignable" }, (check(files, { "m.mzn" })))
    end)

    it("come once, through loops of includes and of links", function()
      local files = { ["a.mzn"] = 'include "b.mzn"; int: a = b;', ["b.mzn"] = 'include "again/a.mzn"; int: b = 1;' }
      workspace = Workspace.new()
      assert(lfs.link(".", workspace:path("again"), true))
      assert.same({}, (check(files, { "a.mzn" })))
      assert.same({}, (check(files, { "b.mzn", "a.mzn" })))
    end)

    it("are checked through their model when a folder is named, and models stay apart", function()
      local files = { ["a.mzn"] = 'int: n; include "part.mzn";', ["b.mzn"] = 'float: n; include "part.mzn";' }
      files["part.mzn"] = "int: twice = 2 * n;"
      assert.same({ "part.mzn:1 not-assignable" }, (check(files, { "" })))
    end)

    it("say where Settle looked when one is missing, and cause no further errors", function()
      local found, report = check({ ["m.mzn"] = 'include "gecode.mzn";\nconstraint gecode_thing(1);' }, { "m.mzn" })
      assert.same({ "m.mzn:1 missing-include" }, found)
      assert.matches("looked in the prelude, " .. workspace.root, report.diagnostics[1].message, 1, true)
      assert.matches("install MiniZinc", report.diagnostics[1].notes[1].message)
    end)

    it("say why one cannot be read", function()
      local _, report = check({ ["m.mzn"] = 'include "x.mzn";', ["x.mzn"] = "\0\1\2\0\0\0\255" }, { "m.mzn" })
      assert.matches("binary", report.diagnostics[1].message)
    end)
  end)

  describe("of a standard library", function()
    local library = {
      ["share/std/stdlib.mzn"] = 'include "core/ops.mzn";\nenum Level = {Low};\nfunction int: unused(nowhere: x) = ;',
      ["share/std/core/ops.mzn"] = "function int: '+'(int: a, int: b) = undefined_and_unchecked;",
      ["share/std/extra.mzn"] = "predicate extra(var 1+1: x);\nopt int: option;",
    }

    it("give signatures, and are not checked themselves", function()
      library["m.mzn"] = 'include "extra.mzn";\noption = 1 + Low;\nconstraint extra(1);\nint: n = 1 * 2;'
      local found, report = check(library, { "m.mzn" }, { stdlib = "share" })
      assert.same({ "m.mzn:4 unknown-name" }, found)
      assert.same({}, report.notices)
    end)

    it("keep MiniZinc's order of overloads under shackle, unless a setting says otherwise", function()
      local files =
        { ["std/stdlib.mzn"] = "test f(int, float); test f(float, int);", ["m.mzn"] = "constraint f(1, 1);" }
      assert.same({}, (check(files, { "m.mzn" }, { stdlib = "std", rules = "shackle" })))
      local options = { stdlib = "std", rules = "shackle", settings = { library_overloads = "rules" } }
      assert.same({ "m.mzn:1 ambiguous-overload" }, (check(files, { "m.mzn" }, options)))
    end)

    it("are named in the error for a function that needs an include", function()
      library["m.mzn"] = "constraint extra(1);"
      local _, report = check(library, { "m.mzn" }, { stdlib = "share/std" })
      assert.matches('add include "extra.mzn"', report.diagnostics[1].message, 1, true)
    end)

    it("are found through MZN_STDLIB_DIR, else through the minizinc command, even behind a link", function()
      workspace = Workspace.new({
        ["m.mzn"] = "any: which = origin;",
        ["named/std/stdlib.mzn"] = "int: origin;",
        ["opt/share/minizinc/std/stdlib.mzn"] = "string: origin;",
        ["opt/bin/minizinc"] = "",
        ["links/keep"] = "",
      })
      assert(lfs.link("../opt/bin/minizinc", workspace:path("links/minizinc"), true))
      local command = 'PATH="$PWD/links:$PATH" MZN_STDLIB_DIR=%s settle types m.mzn'
      assert.matches("which: int", workspace:shell(command:format("named")).out)
      local fallback = workspace:shell(command:format("nowhere"))
      assert.matches("which: string", fallback.out)
      assert.matches("MZN_STDLIB_DIR is nowhere", fallback.err)
    end)

    it("must be there when --stdlib names them", function()
      assert.error_matches(function()
        local _, failure = pcall(check, { ["m.mzn"] = "" }, { "m.mzn" }, { stdlib = "nowhere" })
        error(tostring(failure))
      end, "holds no stdlib.mzn")
    end)
  end)

  describe("of data", function()
    local model = "enum Item;\narray [Item] of int: weight;\nint: limit;\nvar set of Item: taken;"

    it("are checked against the model", function()
      local files = { ["m.mzn"] = model, ["d.dzn"] = "Item = {A, B};\nweight = [A: 1, B: 2.5];\nlimit = B;\nlimt = 1;" }
      assert.same({ "d.dzn:2 not-assignable", "d.dzn:4 unknown-name" }, (check(files, { "m.mzn", "d.dzn" })))
    end)

    it("hold only assignments, and should leave no parameter out", function()
      local files = { ["m.mzn"] = model, ["d.dzn"] = "Item = {A};\nweight = [1];\nconstraint true;" }
      assert.same({ "d.dzn:3 syntax", "m.mzn:3 missing-data" }, (check(files, { "d.dzn", "m.mzn" })))
    end)

    it("add up, unless they assign the same name", function()
      local files = { ["m.mzn"] = model, ["a.dzn"] = "Item = {A};", ["b.dzn"] = "weight = [A: 1]; limit = 1;" }
      files["c.dzn"] = "Item = {C}; weight = [C: 1];\nlimit = A;"
      assert.same({ "c.dzn:2 unknown-name" }, (check(files, { "" })))
    end)

    it("go with the model that needs them", function()
      local files = { ["a.mzn"] = "int: x;", ["b.mzn"] = "string: y;", ["a/1.dzn"] = "y = 1;", ["a/2.dzn"] = "x = 1;" }
      assert.same({ "a/1.dzn:1 not-assignable" }, (check(files, { "" })))
    end)

    it("get a warning when there is no model", function()
      assert.same({ "d.dzn:1 unsupported", "d.dzn:2 syntax" }, (check({ ["d.dzn"] = "n = 1;\nm = ;" }, { "d.dzn" })))
    end)
  end)

  describe("as people save them", function()
    local model = "#!/usr/bin/env minizinc\n% größe\nint: 'größe';\n\tstring: s = \"é\" ++ 'größe';\n"
    local data = "% é\n'größe' = \"é\";\n"
    local function spans(model_bytes, data_bytes)
      local _, report = check({ ["é m.MZN"] = model_bytes, ["é d.DZN"] = data_bytes }, { "é m.MZN", "é d.DZN" })
      local found = {}
      for i, d in ipairs(report.diagnostics) do
        found[i] = ("%d:%d-%d %s"):format(d.line, d.column, d.end_column, d.code)
      end
      return table.concat(found, ", ")
    end

    for _, way in ipairs(require("settle.helpers.tables").keys(saved(model))) do
      it("give the same spans with " .. way, function()
        assert.equal("2:11-14 not-assignable, 4:14-28 no-overload", spans(saved(model)[way], saved(data)[way]))
      end)
    end

    it("may be empty, or have Latin-1 in a comment", function()
      assert.equal("", spans("", ""))
      assert.equal("2:10-13 not-assignable", spans("% gr\246\223e\nint: n = 1.5;", ""))
    end)
  end)
end)

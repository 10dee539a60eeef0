local Workspace = require "spec.support.workspace"
local scripts = require "spec.team.scripts"

describe("the rule tester", function()
  it("passes the cases that are right, and fails each that is wrong with its reason", function()
    local space = Workspace.temporary(finally, { ["arrays.lua"] = scripts.ARRAYS })
    space:write("broken.lua", scripts.renaming("{ a = '(', undefined = 'gone' }"))
    space:write(
      "tagged.lua",
      [[return {
      options = { tag = { type = "string", default = "b", doc = "A tag." } },
      on = { file = function(cx, file)
        return cx.source.text:find("<" .. cx.options.tag) and cx:report({ node = file, message = "tag" })
      end },
    }]]
    )
    space:write("once.lua", scripts.ARRAYS:gsub("not node.parent.type", "node.parent.kind == 'declarator'") .. "")
    space:write(
      "a_spec.lua",
      [[
      local t = require("settle.busted").with({ rules = "tsc" })
      local CODE, FOUND = "const a = [1];", { "1 once" }
      local TSX = "declare namespace JSX { interface IntrinsicElements { i: {} } } <i />;"
      t.rule("./once.lua", {
        valid = { { name = "wrong: typo", code = "const a = lenght;" } },
        invalid = {
          { name = "right", code = CODE, diagnostics = FOUND, output = "const a = ([1] as const);", settings = {},
            suggestions = { { message = "Empty it", output = "const a = null;" } } },
          { name = "wrong: output", code = CODE, diagnostics = FOUND, output = CODE, settings = {} },
          { name = "wrong: no fix", code = CODE, diagnostics = FOUND, output = false, settings = {} },
          { name = "wrong: count", code = CODE, diagnostics = FOUND, suggestions = {}, settings = {} },
          { name = "wrong: suggestion", code = CODE, diagnostics = FOUND, suggestions = { CODE }, settings = {} },
          { name = "wrong: invalid typo", code = "const a = [gone]; // warning once" },
        },
      })
      t.rule("./broken.lua", { valid = {}, invalid = {
        { name = "wrong: syntax", code = "let a = 1; // error broken" },
        { name = "wrong: new error", code = "undefined; // error broken" },
      } })
      t.rule("./tagged.lua", {
        valid = { { name = "right", code = TSX, path = "a.tsx" } },
        invalid = {
          { name = "right", code = TSX, path = "a.tsx", settings = { tag = "i" }, diagnostics = { "1 tagged" } },
        },
      })]]
    )
    local report = require("dkjson").decode(space:shell("busted --lua=lua5.4 -o json a_spec.lua").out)
    local failed = {}
    for _, failure in ipairs(require("settle.helpers.tables").concat(report.failures, report.errors)) do
      failed[failure.name:match("wrong: (.*)") or failure.name] = failure.message
    end
    for name, reason in pairs({
      typo = "unknown-name",
      output = "the fixes do not give `output`",
      ["no fix"] = "expected no fix",
      count = "expected 0 suggestions, but got 1",
      suggestion = "suggestion 1: it differs",
      ["invalid typo"] = "unknown-name",
      syntax = "does not parse",
      ["new error"] = "the fixed code has a new error, unknown-name",
    }) do
      assert.matches(reason, failed[name] or name .. " passed", 1, true)
      failed[name] = nil
    end
    assert.same({ {}, 3 }, { failed, #report.successes })
  end)
end)

describe("settle test", function()
  local function faults(line, script)
    local space =
      Workspace.new({ ["a.ts"] = "// rules: tsc,./lint.lua\n" .. line, ["lint.lua"] = script or scripts.ARRAYS })
    local found = space:run("test --format json a.ts").json.tests[1].faults
    space:remove()
    return found[1] and found[1].message
  end

  it("checks `fix:` and `suggest:` after an expectation, whatever the spacing", function()
    assert.is_nil(
      faults('let a = ["//"]; // warning lint // fix: let a =  (["//"] as const); // suggest: let a = null;')
    )
    assert.equal(
      "expected a fix that gives `let a = 1;`, but got `let a = ([1] as const);`",
      faults("let a = [1]; // warning lint // fix: let a = 1;")
    )
    assert.matches("but there is none", faults("let a: 1[] = [1]; // warning lint // fix: let a;"))
  end)

  it("takes a lone `fix:` for prose, and fails a repair that does not parse", function()
    assert.is_nil(faults("let a; // fix: later"))
    assert.matches(
      "does not parse",
      faults("gone; // error lint // error unknown-name", scripts.renaming("{ gone = '(' }"))
    )
  end)
end)

-- A team's own lints: testing one that looks across files, and naming one on the command line.
local Workspace = require "spec.support.workspace"
local t = require("settle.busted").with({ rules = "tsc" })

local UNUSED_EXPORT = {
  name = "unused-export",
  on = {
    declarator = function(cx, node)
      for _, use in ipairs(cx:references(node)) do
        if cx:source_of(use) ~= cx.source then
          return
        end
      end
      local statement = node.parent
      if statement.exported then
        local fix = { from = statement.from, to = statement.from + #"export", text = "" }
        cx:report({ node = node.name, message = "nothing imports this", fix = fix })
      end
    end,
  },
}

local USER = { ["a.ts"] = "import { used } from './z'; used;" }

t.rule(UNUSED_EXPORT, {
  valid = {
    { code = "export const used = 1;", path = "z.ts", files = USER, check_files = true },
    {
      code = "1;",
      files = { ["node_modules/p/index.d.ts"] = "export const p: 1;", ["a.md"] = "#" },
      check_files = true,
    },
    { code = "2;", files = { ["a.ts"] = "export const unchecked = 1;" } },
  },
  invalid = {
    {
      code = "export const used = 1;\nexport const spare = 2; // error unused-export",
      output = "export const used = 1;\nconst spare = 2; // error unused-export",
      path = "z.ts",
      files = USER,
      check_files = true,
    },
    {
      code = "3;",
      files = { ["a.ts"] = "export const spare = 1;" },
      check_files = true,
      diagnostics = { { file = "a.ts", text = "spare" } },
      output = false,
    },
  },
})

describe("a failure of the tester", function()
  local function failure(options)
    options.rules, options.files = { "tsc", UNUSED_EXPORT }, { ["a.ts"] = "export const spare = 1;" }
    return select(2, require("settle.tools.testing.expect").diagnostics("1;", { "1 other" }, options))
  end

  it("says that the other files were not checked, or in which a finding is", function()
    assert.matches("check_files = true", failure({}), 1, true)
    assert.matches("a.ts:1:14 error unused-export: nothing imports this", failure({ check_files = true }), 1, true)
  end)

  it("says that an invalid case must state what it expects", function()
    local space = Workspace.temporary(finally, {
      ["a_spec.lua"] = [[local t = require "settle.busted"
        t.rule("no-array-delete", { valid = {}, invalid = { "delete [1][0];" } })]],
    })
    assert.matches("an invalid case says what it expects", space:shell("busted --lua=lua5.4 a_spec.lua").out, 1, true)
  end)
end)

describe("a project's own script", function()
  local function run(words)
    local function lint(message)
      local text = "return { reason = %q, on = { file = function(cx, n) cx:report({ node = n, message = %q }) end } }"
      return text:format(message, message)
    end
    local space = Workspace.new({
      [".settlerc"] = [[stdlib = "builtin" rules = { "./lints" }
        overrides = { { files = "*.ts", rules = "./far.lua" } }]],
      ["lints/mine.lua"] = lint("first"),
      ["lints/require-await.lua"] = lint("shadow"),
      ["far.lua"] = lint("second"),
      ["src/a.ts"] = "1;",
    })
    local result = space:run(words)
    space:remove()
    return result.out .. result.err
  end

  it("goes by its name in `rules`, --rules and --against, from any folder", function()
    assert.matches("Why\n  first", run("rules mine"))
    assert.matches("second %[far%].*\n1 error", run({ "check", "--rules", "tsc,far", "a.ts", folder = "src" }))
    assert.matches("1 only under tsc,mine", run("diff --rules tsc --against tsc,mine src"), 1, true)
  end)

  it("does not hide one that ships, and has no name without the project file", function()
    assert.matches("^no errors", run("check --rules tsc,require-await src"))
    assert.matches("unknown rule set 'mine'", run("rules --no-config mine"), 1, true)
  end)
end)

-- The gallery in rules/variants. Each annotated file runs over `tsc` and over `exact`.
local settle = require "settle"
local shell = require "spec.support.shell"
local t = require "settle.busted"

local GALLERY = [[calls-invalidate exact-objects exact-optional has-narrows intersect-results negation opaque
  partial-inference ranges safe-library strict-readonly throws unchecked-index]]

describe("the gallery", function()
  t.files("spec/typing/variants", { strict = true })

  it("has an annotated file and a section of the manual for each variant", function()
    local page = shell.read("docs/variants.md")
    for name in GALLERY:gmatch("%S+") do
      assert.truthy(shell.read("spec/typing/variants/" .. name .. ".ts"):find("rules: tsc," .. name, 1, true))
      assert.truthy(page:find("\n## `" .. name .. "`\n", 1, true), name)
    end
  end)

  it("works all at once from a copy of rules/ outside the checkout", function()
    shell.with_folder(function(folder)
      shell.run("cp -R rules/variants " .. shell.quote(folder))
      local rules = { "tsc" }
      for name in GALLERY:gmatch("%S+") do
        rules[#rules + 1] = ("%s/variants/%s.lua"):format(folder, name)
      end
      t.check(
        [[
        type Id = opaque (range 1 to 9 & not 5);
        declare function find(id: Id, by: Exact<{ name?: string }>): string[] throws TypeError;
        declare const id: Id;
        const first = find(id, {})[0]; // type first: string | undefined
        find(3, {}); // error not-assignable
        find(id, { name: undefined }); // error not-assignable
        ]],
        { rules = rules }
      )
    end)
  end)

  it("gives the reason when strict-readonly refuses a pair", function()
    t.diagnostics("declare const a: { readonly n: 1 }; const b: { n: 1 } = a;", {
      { code = "not-assignable", contains = "'n' is readonly, and could be written through { n: 1 }" },
    }, { rules = "tsc,strict-readonly" })
  end)

  it("is switched on by the compiler options that mean the same", function()
    shell.with_folder(function(folder)
      local options = '"strict": true, "noUncheckedIndexedAccess": true, "exactOptionalPropertyTypes": true'
      shell.write(folder .. "/tsconfig.json", ('{ "compilerOptions": { %s } }'):format(options))
      shell.write(folder .. "/a.ts", "const a: number = [1][0 as number];\nconst b: { c?: 1 } = { c: undefined };\n")
      local result = settle.check_files({ folder }, { stdlib = "builtin", rules = "tsc" })
      assert.same({ 1, 2 }, { result.diagnostics[1].line, result.diagnostics[2].line })
    end)
  end)
end)

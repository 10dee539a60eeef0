local outline = require "spec.typescript.syntax.outline"
local syntax = require "settle.typescript.syntax"

local function expanded(node)
  syntax.expand(node)
  for _, statement in ipairs((node.kind == "file" or node.kind == "namespace") and node.body or {}) do
    expanded(statement)
  end
  return node
end

local function names_of(file)
  local names = {}
  for index, name in ipairs(file.imports) do
    names[index] = ("%s %d-%d %s"):format(name.value, name.from, name.to, name.form or "")
  end
  table.sort(names)
  return names
end

local DECLARATIONS = {
  'import { a } from "one";',
  "import 'two';",
  'import b = require("three");',
  'export * from"four";',
  "export { c }\nfrom\n'five'",
  'export type D = import("six").T | ("x" | "y")[];',
  "export interface E { e: `${import('seven').T}}`; from: 'no' }",
  'declare const f: typeof import( "eight" );',
  'declare const g: typeof import ("nine");',
  '/** import { no } from "comment" {{ */',
  '// export * from "comment"',
  '/*/ from "comment" /* **/',
  'declare function from(global: "import \\"x\\""): A.module;',
  "declare namespace H { export const h: 1; }",
  "import I = H.h;",
  "export {};",
  "declare global { interface J {} }",
  'declare module "ten" {}',
  "export as namespace K;",
  'import "el\\x65ven";',
}

local CODE = {
  'import { a, from } from "one";',
  "import 'two'",
  'import type * as b from "three"',
  'import from, { /* "no" */ c } from"four";',
  'export * as d from "five";',
  'export type { E } from "six";',
  'import f = require("seven");',
  "export { a };",
  'export const g = () => import("eight");',
  'let h: import("nine").T;',
  '/**\n * import { no } from "comment"\n */',
  '  // import("comment")',
  'const url = import.meta.url, important = /["`]/.test(`\nimport "text"`);',
  "const program = Array.from([1]).length * 2;",
  "declare global { interface J {} }",
  'declare module "ten" {}',
}

for path, pieces in pairs({ ["a.d.ts"] = DECLARATIONS, ["a.ts"] = CODE }) do
  describe("a dormant " .. path, function()
    it("names the modules that the grammar finds, and wakes to the same tree", function()
      local random, dormant = require("settle.tools.falsify.random").new(7), 0
      for _ = 1, 400 do
        local chosen = {}
        for index = 1, random:integer(4) do
          chosen[index] = random:pick(pieces)
        end
        local text = table.concat(chosen, "\n")
        local plain = outline.parse(text, path)
        local file = outline.parse(text, path, { lazy = true, dormant = true })
        if file.lazy then
          dormant = dormant + 1
          assert.is_nil(text:find("declare global") or text:find("declare module") or text:find("as namespace"), text)
        end
        assert.same({ plain.is_module, names_of(plain) }, { file.is_module, names_of(file) }, text)
        assert.same(plain.body, expanded(file).body, text)
      end
      assert.is_true(dormant > 50)
    end)
  end)
end

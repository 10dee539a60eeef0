local settle = require "settle"
local t = require("settle.busted").with({ rules = "tsc" })

local FILES = {
  ["shapes.ts"] = [[
export interface Shape {}
export class Circle {}
export namespace Kinds { export type Round = 1; }
export interface Unit {}
export namespace Unit { export const size = 1; }
export declare const enum Side { Left }
export default interface Drawing {}
]],
  ["types.ts"] = 'export type { Circle } from "./shapes";',
  ["starred.ts"] = 'export type * from "./shapes";',
  ["both.ts"] = 'export type * from "./shapes";\nexport * from "./shapes";',
}

local function case(code, diagnostics, output)
  return { code = code, files = FILES, diagnostics = diagnostics, output = output }
end

t.rule("isolated-modules", {
  valid = {
    case('import { Shape, Side } from "./shapes"; export let shape: Shape, side: Side.Left;'),
    case('export { Circle, Unit, Side, type Shape } from "./shapes"; export type { Kinds } from "./shapes";'),
    case('import type { Shape, Circle } from "./shapes"; export { Shape, Circle };'),
    case('export { Circle } from "./both";'),
    "interface Local {}\nexport default Local;",
    "namespace Types { export type A = 1; } declare namespace Host { const a: 1; }",
    'declare module "host" { interface A {} export { A }; }',
  },
  invalid = {
    case(
      'export { Circle, Shape as Form } from "./shapes";',
      { "1 isolated-modules `Shape as Form`" },
      'export { Circle, type Shape as Form } from "./shapes";'
    ),
    case('export { Circle } from "./types";', { "1 isolated-modules" }, 'export { type Circle } from "./types";'),
    case('import { Shape } from "./shapes";\nexport default Shape;', { "2 isolated-modules" }),
    case('import { Shape } from "./shapes";\nconst Shape = 1;', { "1 isolated-modules" }),
    case('import { Side } from "./shapes";\nSide.Left;', { "2 isolated-modules `Side`" }),
    case('import { Kinds } from "./shapes";\nexport import Round = Kinds.Round;', { "2 isolated-modules" }),
    "namespace Shared { export const a = 1; } // error isolated-modules",
  },
})

t.rule("verbatim-module-syntax", {
  valid = {
    case('import { Circle, Unit, type Shape } from "./shapes"; import type Drawing from "./shapes";'),
    case('import * as all from "./starred"; import { Circle } from "./both"; export default Circle;'),
    { code = "export interface A {}\nexport declare const a: A;\nexport {};", path = "a.cts" },
    { code = "const a = 1;\nexport = a;", path = "a.cts" },
  },
  invalid = {
    case(
      'import {\n  Circle,\n  Kinds as K,\n} from "./shapes";',
      { "3 verbatim-module-syntax" },
      'import {\n  Circle,\n  type Kinds as K,\n} from "./shapes";'
    ),
    case(
      'import { Circle } from "./starred";',
      { "1 verbatim-module-syntax" },
      'import { type Circle } from "./starred";'
    ),
    case('import Drawing from "./shapes";', { "1 verbatim-module-syntax `Drawing`" }),
    case('import { Side } from "./shapes";', { "1 verbatim-module-syntax `Side`" }),
    case('import type { Circle } from "./shapes";\nexport default Circle;', { "2 verbatim-module-syntax" }),
    { code = "export const a = 1;", path = "a.cts", diagnostics = { "1 verbatim-module-syntax `export`" } },
    {
      code = "declare const sealed: any;\n@sealed\nexport class A {}",
      path = "a.cts",
      diagnostics = { "3 verbatim-module-syntax `export`" },
    },
  },
})

describe("the options about modules", function()
  local function codes(text, compiler_options)
    local found, options = {}, { rules = "tsc", stdlib = "builtin", compiler_options = compiler_options }
    for index, diagnostic in ipairs(settle.check_string(text, options).diagnostics) do
      found[index] = diagnostic.code
    end
    return found
  end

  it("report the export of a type once, whichever of them are set", function()
    local text = "type A = 1;\nexport { A };"
    assert.same({}, codes(text, {}))
    assert.same({ "isolated-modules" }, codes(text, { isolatedModules = true }))
    assert.same({ "isolated-modules" }, codes(text, { verbatimModuleSyntax = true }))
    assert.same({ "isolated-modules" }, codes(text, { isolatedModules = true, verbatimModuleSyntax = true }))
  end)

  it("leave the nodes below the root to a lint that listens for them", function()
    local text = "type A = 1;\nexport { A };\nexport function f() { enum B {} }"
    local found = codes(text, { isolatedModules = true, erasableSyntaxOnly = true })
    assert.same({ "isolated-modules", "erasable-syntax-only" }, found)
  end)

  it("say nothing more of an import that cannot be resolved", function()
    local text = 'import { A } from "./gone";\nexport { A };'
    assert.same({ "unknown-module" }, codes(text, { verbatimModuleSyntax = true }))
  end)

  it("take a file for CommonJS when `module` says so", function()
    local text = "export default 1;"
    assert.same({ "verbatim-module-syntax" }, codes(text, { verbatimModuleSyntax = true, module = "commonjs" }))
    assert.same({}, codes(text, { verbatimModuleSyntax = true, module = "esnext" }))
  end)
end)

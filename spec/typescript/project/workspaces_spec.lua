local marked = require "spec.typescript.project.marked"

local check, config = marked.check, marked.config

describe("a monorepo", function()
  local function files(mark)
    return {
      ["tsconfig.json"] = '{ "files": [], "references": [{ "path": "app" }] }',
      ["app/tsconfig.json"] = config({ composite = true }, { references = { { path = "../shop" } } }),
      ["app/a.ts"] = 'import { price } from "shop";\nconst text: string = price; // error',
      ["node_modules/shop"] = { link = "../shop" },
      ["shop/package.json"] = '{ "types": "built/index.d.ts" }',
      ["shop/tsconfig.json"] = config({
        composite = true,
        rootDir = "src",
        outDir = "built",
        paths = { ["~/*"] = { "./src/*" } },
      }),
      ["shop/src/index.ts"] = 'export { price } from "~/price";',
      ["shop/src/price.ts"] = "export const price = 1;\nconst wrong: string = 1;" .. mark,
    }
  end

  it("reads a referenced project from its sources, under its own paths, and checks it", function()
    check(files(" // error"))
  end)

  it("reports only the folder or the project that is named", function()
    check(files(""), { folder = "app" })
    check(files(""), { project = "app/tsconfig.json" })
  end)

  it("takes a linked package for a library", function()
    check({
      ["tsconfig.json"] = config({}, { include = { "app" } }),
      ["app/a.ts"] = 'import { price } from "shop";\nconst text: string = price; // error',
      ["node_modules/shop"] = { link = "../shop" },
      ["shop/index.ts"] = 'export * from "./price";',
      ["shop/price.ts"] = "export const price = 1, wrong: string = 1;",
    })
  end)
end)

describe("the installed TypeScript", function()
  local function files(version, library, options, mark)
    return {
      ["tsconfig.json"] = ('{ "compilerOptions": { "lib": ["es5"]%s } }'):format(options),
      ["node_modules/typescript/package.json"] = ('{ "version": %q }'):format(version),
      [library .. "/package.json"] = ('{ "version": %q }'):format(version),
      [library .. "/lib/lib.es5.d.ts"] = "declare const standard: 1;",
      ["node_modules/@types/host/index.d.ts"] = "declare const host: 1;",
      ["a.ts"] = ("standard;\nhost;%s\nfunction untyped(value) {}%s"):format(mark[1], mark[2]),
    }
  end

  it("in version 5 is not strict, and has every package of @types", function()
    check(files("5.9.3", "node_modules/typescript", "", { "", "" }), { installed = true })
  end)

  it("in version 6 is strict, and has those packages only on request", function()
    check(files("6.0.2", "node_modules/typescript", "", { " // error", " // error" }), { installed = true })
    check(files("6.0.2", "node_modules/typescript", ', "types": ["*"]', { "", " // error" }), { installed = true })
  end)

  it("in version 7 keeps its library in a package for the platform", function()
    local platform = "node_modules/@typescript/typescript-some-machine"
    check(files("7.0.2", platform, "", { " // error", " // error" }), { installed = true })
  end)
end)

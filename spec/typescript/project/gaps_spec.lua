local marked = require "spec.typescript.project.marked"

local check, config = marked.check, marked.config

describe("imports that a dependency cannot resolve", function()
  local function files()
    return {
      ["a.ts"] = 'import "kit";',
      ["ambient.d.ts"] = 'declare module "declared";',
      ["node_modules/bare/index.js"] = "",
      ["node_modules/kit/index.d.ts"] = [[
        export { a } from "gone";
        export type B = import("bare").B;
        export { c } from "declared";
        import "./style.css";]],
    }
  end

  it("are counted in one notice", function()
    local _, notices = check(files())
    assert.same({
      "tsconfig.json: 2 imports inside dependencies could not be resolved, so what they name is `any`; "
        .. "see --list-unresolved",
    }, notices)
  end)

  it("are listed on request", function()
    local _, notices = check(files(), { list_unresolved = true })
    assert.equal(
      '\n  node_modules/kit/index.d.ts:1: "gone" cannot be found'
        .. '\n  node_modules/kit/index.d.ts:2: "bare" has no declarations',
      notices[1]:match("\n.*")
    )
  end)
end)

describe("JavaScript", function()
  local function files(options, mark)
    return {
      ["tsconfig.json"] = config(options, { include = { "src" } }),
      ["src/a.ts"] = 'import { n } from "../outside.js";' .. (mark or ""),
      ["src/all.ts"] = mark and "" or 'export * from "./listed"; import { m } from "./all";',
      ["src/listed.js"] = "export const m = 1;",
      ["outside.js"] = "export const n = 1;",
    }
  end

  it("cannot be imported without declarations", function()
    assert.same({}, select(2, check(files({}, " // error"))))
  end)

  it("is skipped with a notice under allowJs", function()
    local report, notices = check(files({ allowJs = true }))
    assert.same({}, report.diagnostics)
    assert.equal(1, #notices)
    assert.matches("^tsconfig.json: 2 JavaScript files were skipped", notices[1])
  end)

  it("is skipped with a warning under checkJs", function()
    local diagnostics = check(files({ checkJs = true })).diagnostics
    assert.equal(1, #diagnostics)
    assert.same(
      { "warning", "unsupported", "checkJs is not supported: 2 JavaScript files are not checked" },
      { diagnostics[1].severity, diagnostics[1].code, diagnostics[1].message }
    )
  end)

  it("is mentioned when a project has nothing else", function()
    local _, notices =
      check({ ["a.ts"] = "", ["tools/tsconfig.json"] = config({ allowJs = true }), ["tools/b.js"] = "" })
    assert.matches("^tools/tsconfig.json: 1 JavaScript file was skipped", notices[1])
  end)
end)

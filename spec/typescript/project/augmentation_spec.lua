local in_folder = require "spec.typescript.project.folder"
local settle = require "settle"

describe("an interface that adds to one of a library", function()
  local function codes(addition)
    local found = {}
    in_folder({
      ["node_modules/theme/index.d.ts"] = [[
        export interface Base { size: number }
        export interface Other { size: string }
        export interface Theme extends Base, Other {}]],
      ["main.ts"] = 'import { Base, Other } from "theme";\n' .. addition,
    }, function(root)
      local report = settle.check_files({ root .. "/main.ts" }, { rules = "tsc", stdlib = "builtin" })
      for place, diagnostic in ipairs(report.diagnostics) do
        found[place] = diagnostic.code
      end
    end)
    return found
  end

  it("is not blamed for the bases that the library gave it", function()
    assert.same({}, codes('declare module "theme" { interface Theme { dark: boolean } }'))
    assert.same({ "incompatible-base" }, codes("interface Own extends Base, Other {}"))
  end)
end)

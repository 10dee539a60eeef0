local settle = require "settle"
local shell = require "spec.support.shell"

local function cells_of(row)
  local cells = {}
  for cell in row:gsub("\\|", "\1"):gmatch("| ([^|]*[^| ])") do
    cells[#cells + 1] = cell:gsub("\1", "|"):gsub("`", "")
  end
  return cells
end

local function verdict(report, name)
  for _, variable in ipairs(report.types) do
    if variable.name == name then
      for _, diagnostic in ipairs(report.diagnostics) do
        if diagnostic.line == variable.line then
          return diagnostic.code
        end
      end
      return variable.type:find('^"') and variable.type or "ok"
    end
  end
end

describe("the table of rule sets side by side", function()
  local source, grid = shell.read("docs/rule-sets.md"):match("```ts compare.ts\n(.-)```.-\n(|.-)\n\n")
  local rows = {}
  for row in grid:gmatch("[^\n]+") do
    rows[#rows + 1] = not row:find("^|%-") and cells_of(row) or nil
  end
  for column = 2, #rows[1] do
    it("is right about " .. rows[1][column], function()
      local report = settle.check_string(source, { stdlib = "builtin", rules = rows[1][column], types = true })
      for row = 2, #rows do
        assert.equal(rows[row][column], verdict(report, rows[row][1]), rows[row][1])
      end
    end)
  end
end)

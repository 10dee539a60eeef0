local settle = require "settle"

describe("the shipped lints", function()
  for _, set in ipairs(settle.rule_sets()) do
    local example = set.path:find("/lints/") and dofile(set.path).example
    if type(example) == "table" then
      it(set.name .. " reports its bad example, and not its good one", function()
        local function codes(text)
          local found, options = {}, { rules = set.name, language = set.language, stdlib = "builtin" }
          for _, diagnostic in ipairs(settle.check_string(text, options).diagnostics) do
            found[diagnostic.code] = true
          end
          return found
        end
        assert.same({ [set.name] = true }, codes(example.bad))
        assert.same({}, codes(example.good))
      end)
    end
  end

  it("are layered by recommended, 23 of them", function()
    local layers = settle.describe_rules({ rules = "tsc,recommended" }).layers
    assert.equal(23, #layers - 2)
  end)
end)

-- Internal. The files that `settle init` writes.

local starter = {}

local SETTLERC = [[
-- Settle's project file. It is Lua data, and its paths are relative to this folder.

-- A base, and then lints. A folder stands for the scripts in it. `settle rules` lists those that ship with Settle.
rules = { %s, "./lints" }

-- severity = { ["some-code"] = "off" }
-- options = { ["some-lint"] = { some_option = true } }
-- overrides = { { files = "tests/**", severity = { ["some-code"] = "off" } } }
-- ignore = { "generated" }
-- baseline = "settle-baseline.json" -- `settle check --update-baseline` writes it
]]

local BUSTED = [[
-- `busted` runs the specs of the lints. Where it starts on Lua 5.1, which Settle does not run on, it changes to 5.4.
return { _all = { ROOT = { "lints" }, lua = _VERSION == "Lua 5.1" and not jit and "lua5.4" or nil } }
]]

local LUARC = [[
{
  "runtime.version": "Lua 5.4",
  "workspace.library": [%s],
  "workspace.ignoreDir": ["node_modules"],
  "workspace.checkThirdParty": false
}
]]

local TYPESCRIPT_LINT = [[
---@type settle.RuleScript
return {
  description = "An array is tested for truth",
  reason = "An array is truthy even when it is empty, so the test most likely means its length.",
  example = {
    bad = "declare const names: string[];\nif (names) names.pop();",
    good = "declare const names: string[];\nif (names.length) names.pop();",
  },
  language = "typescript",
  per_file = true,
  on = {
    if_statement = function(cx, node)
      local t = cx:type_of(node.condition)
      if t and t.kind ~= "never" and cx:subtype(t, "readonly unknown[]") then
        cx:report({
          node = node.condition,
          severity = "warning",
          message = cx:show(t) .. " is truthy even when it is empty",
          -- This changes what the code does, so it is a suggestion. A `fix` is applied unseen, by --fix.
          suggestions = { { message = "Test its length", fix = { after = node.condition, text = ".length" } } },
        })
      end
    end,
  },
}
]]

local TYPESCRIPT_SPEC = [[
local t = require("settle.busted").with({ rules = "tsc" })

t.rule("./array-as-condition.lua", {
  valid = {
    "function f(names: string[]) { if (names.length) names.pop(); }",
    "function f(names?: string[]) { if (names) names.pop(); }",
  },
  invalid = {
    {
      code = "function f(names: string[]) { if (names) names.pop(); }",
      diagnostics = { "1 array-as-condition `names`" },
      suggestions = { "function f(names: string[]) { if (names.length) names.pop(); }" },
    },
  },
})
]]

local MINIZINC_LINT = [[
local describe = require("settle.minizinc").describe

---@type settle.RuleScript
return {
  description = "A float variable is compared with !=",
  reason = "Solvers compare floats within a tolerance, so few can keep two of them apart. Demand a distance.",
  example = {
    bad = "var 0.0..1.0: x;\nconstraint x != 0.5;",
    good = "var 0.0..1.0: x;\nconstraint abs(x - 0.5) >= 0.001;",
  },
  language = "minizinc",
  per_file = true,
  on = {
    binary = function(cx, node)
      for _, side in ipairs(node.operator == "!=" and { node.left, node.right } or {}) do
        local found = describe(cx:type_of(side))
        if found and found.var and found.base == "float" then
          cx:report({ node = node, severity = "warning", message = "few solvers can keep two floats apart" })
        end
      end
    end,
  },
}
]]

local MINIZINC_SPEC = [[
local t = require "settle.busted"

t.rule("./float-disequality.lua", {
  valid = { "var 0..9: n; constraint n != 5;" },
  invalid = {
    { code = "var 0.0..1.0: x; constraint x != 0.5;", diagnostics = { "1 float-disequality `x != 0.5`" } },
  },
})
]]

local STARTERS = {
  typescript = {
    rules = '"tsc", "recommended"',
    name = "array-as-condition",
    lint = TYPESCRIPT_LINT,
    spec = TYPESCRIPT_SPEC,
  },
  minizinc = { rules = '"minizinc"', name = "float-disequality", lint = MINIZINC_LINT, spec = MINIZINC_SPEC },
}

---@param language string the name of a built-in front end
---@param definitions string the folder of the definition files
---@return {path: string, text: string, purpose: string}[]
function starter.files(language, definitions)
  local own, library = STARTERS[language], require("dkjson").quotestring(definitions)
  return {
    { path = ".settlerc", text = SETTLERC:format(own.rules), purpose = "the rules of this project" },
    { path = "lints/" .. own.name .. ".lua", text = own.lint, purpose = "a first lint" },
    { path = "lints/" .. own.name .. "_spec.lua", text = own.spec, purpose = "its spec" },
    { path = ".busted", text = BUSTED, purpose = "where busted finds the specs" },
    { path = ".luarc.json", text = LUARC:format(library), purpose = "completion of `cx` in an editor" },
  }
end

return starter

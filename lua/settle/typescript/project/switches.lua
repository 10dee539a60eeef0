-- Internal. What becomes of the compiler options that the checker does not read itself: each switches on a script from
-- `rules/`, or is named in a notice. A row is an option's name, which applies when the option is true, or
-- "name: false", which applies when it is false.

local switches = {}

---Rows and the scripts that they switch on, in the order of their layers.
---@type [string, string][]
local SCRIPTS = {
  -- Typing
  { "exactOptionalPropertyTypes", "exact-optional" },
  { "noUncheckedIndexedAccess", "unchecked-index" },
  -- Further checks
  { "allowUnreachableCode: false", "no-unreachable" },
  { "allowUnusedLabels: false", "no-unused-labels" },
  { "erasableSyntaxOnly", "erasable-syntax-only" },
  { "noFallthroughCasesInSwitch", "no-fallthrough-cases-in-switch" },
  { "noImplicitOverride", "no-implicit-override" },
  { "noImplicitReturns", "no-implicit-returns" },
  { "noPropertyAccessFromIndexSignature", "no-property-access-from-index-signature" },
  { "noUnusedLocals", "no-unused-locals" },
  { "noUnusedParameters", "no-unused-parameters" },
  -- Modules
  { "isolatedModules", "isolated-modules" },
  { "verbatimModuleSyntax", "verbatim-module-syntax" },
}

---The rows that would change tsc's answers, and that Settle does not follow.
local IGNORED = { "noStrictGenericChecks", "isolatedDeclarations" }

---@param row string
---@param options ts.CompilerOptions
---@return boolean
local function applies(row, options)
  local negated = row:match("^(.*): false$")
  return options[negated or row] == not negated
end

---@param options ts.CompilerOptions
---@return string[] names
function switches.scripts(options)
  local names = {}
  for _, entry in ipairs(SCRIPTS) do
    names[#names + 1] = applies(entry[1], options) and entry[2] or nil
  end
  return names
end

---@param options ts.CompilerOptions
---@return string[] rows
function switches.ignored(options)
  local rows = {}
  for _, row in ipairs(IGNORED) do
    rows[#rows + 1] = applies(row, options) and row or nil
  end
  return rows
end

return switches

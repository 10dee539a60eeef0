-- Random testing of TypeScript rule sets: against a model of values, or against each other. docs/falsify.md is its
-- manual.

local errors = require "settle.errors"
local search = require "settle.falsify.search"
local settle = require "settle"
local tables = require "settle.tables"

---@class settle.Counterexample
---@field law "soundness"|"reflexivity"|"transitivity"|"agreement"
---@field reason string
---@field text string a file that `check` reproduces it with
---@field line integer of `text`
---@field shrinks integer how many steps made it smaller

---@class settle.FalsifyOptions: settle.Options
---@field against string|table|nil a second rule set, to compare with `rules`
---@field seed integer?
---@field cases integer?

local falsify = { DEFAULT_SEED = 1, DEFAULT_CASES = 3000 }

-- With one of these, a file's answers say nothing about the rules.
local GAVE_UP = { syntax = true, unsupported = true, limit = true }

---@param options settle.Options
---@return settle.Oracle
local function oracle(options)
  return function(text)
    local report, codes, types = settle.check_string(text, options), {}, {}
    for _, diagnostic in ipairs(report.diagnostics) do
      if GAVE_UP[diagnostic.code] then
        errors.usage(
          "a generated case could not be checked: %s, on line %d of\n%s",
          diagnostic.message,
          diagnostic.line,
          text
        )
      elseif diagnostic.severity == "error" then
        codes[diagnostic.line] = codes[diagnostic.line] or diagnostic.code
      end
    end
    for _, variable in ipairs(report.types) do
      types[variable.line] = types[variable.line] or variable.type
    end
    return codes, types
  end
end

---@param value any
---@param name string
---@param least integer
---@return integer
local function whole_number(value, name, least)
  if type(value) ~= "number" or value % 1 ~= 0 or value < least or value >= 2 ^ 31 then
    errors.usage("%s must be a whole number from %d to 2147483647, not %s", name, least, tostring(value))
  end
  return math.floor(value)
end

---@param rules string|table|nil
---@param otherwise string
---@return string
local function name_of(rules, otherwise)
  if type(rules) == "table" and rules[1] then
    return table.concat(
      tables.map(rules, function(layer)
        return name_of(layer, "script")
      end),
      ","
    )
  end
  return type(rules) == "table" and rules.name or type(rules) == "string" and rules or otherwise
end

---Searches for a small counterexample. The same options give the same answer on every run.
---@param options settle.FalsifyOptions?
---@return {rules: string, against: string?, seed: integer, tried: integer, counterexample: settle.Counterexample?}
function falsify.search(options)
  options = tables.merge(options, { stdlib = "builtin", types = true })
  if (options.language or "typescript") ~= "typescript" then
    errors.usage("falsify writes its cases in TypeScript, and tests no other language")
  end
  local against = options.against
  local plan = {
    seed = whole_number(options.seed or falsify.DEFAULT_SEED, "the seed", 0),
    cases = whole_number(options.cases or falsify.DEFAULT_CASES, "the number of cases", 1),
    progress = options.progress,
  }
  options.against, options.seed, options.cases, options.progress = nil, nil, nil, nil
  local oracles, names = { oracle(options) }, { name_of(options.rules, require("settle.typescript").default_rules) }
  if against then
    oracles[2], names[2] = oracle(tables.merge(options, { rules = against })), name_of(against, "script")
  end
  local counterexample, tried = search(oracles, names, plan)
  return { rules = names[1], against = names[2], seed = plan.seed, tried = tried, counterexample = counterexample }
end

return falsify

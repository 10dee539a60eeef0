-- Random testing of TypeScript rule sets: against a model of values, or against each other. docs/falsify.md is its
-- manual.

local errors = require "settle.helpers.errors"
local search = require "settle.tools.falsify.search"
local settle = require "settle"
local tables = require "settle.helpers.tables"

---@class settle.Counterexample
---@field law "soundness"|"reflexivity"|"transitivity"|"agreement"
---@field reason string
---@field text string a file that `check` reproduces it with
---@field line integer of `text`
---@field shrinks integer how many steps made it smaller

---@class settle.Falsification
---@field rules string
---@field against string?
---@field seed integer
---@field tried integer
---@field counterexample settle.Counterexample?
---@field notices string[]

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

---@param rules string|table
---@return string
local function name_of(rules)
  if type(rules) ~= "table" then
    return tostring(rules)
  end
  return rules[1] and table.concat(tables.map(rules, name_of), ",") or rules.name or "the script"
end

---A search that cannot reach a script's hook must not pass for a test of it.
---@param options settle.Options
---@param notices string[]
local function note_untested(options, notices)
  local program = settle.open(options)
  program:close()
  for _, layer in ipairs(program.rules.layers) do
    if layer.fields.pending then
      notices[#notices + 1] = ("the pending policy of %s is not tested: no generated type is recursive"):format(
        layer.name
      )
    end
  end
end

---Searches for a small counterexample. The same options give the same answer on every run.
---@param options settle.FalsifyOptions?
---@return settle.Falsification
function falsify.search(options)
  options = tables.merge(options, { stdlib = "builtin", types = true })
  options.language = require("settle.engine.languages").get(options.language)
  if options.language ~= require "settle.typescript" then
    errors.usage("falsify writes its cases in TypeScript, and tests no other language")
  end
  local against = options.against
  local plan = {
    seed = whole_number(options.seed or falsify.DEFAULT_SEED, "the seed", 0),
    cases = whole_number(options.cases or falsify.DEFAULT_CASES, "the number of cases", 1),
    progress = options.progress,
  }
  options.against, options.seed, options.cases, options.progress = nil, nil, nil, nil
  local oracles, names, notices = {}, {}, {}
  for side, rules in ipairs({ options.rules or require("settle.typescript").default_rules, against }) do
    local own = tables.merge(options, { rules = rules })
    oracles[side], names[side] = oracle(own), name_of(rules)
    note_untested(own, notices)
  end
  local counterexample, tried = search(oracles, names, plan)
  return {
    rules = names[1],
    against = names[2],
    seed = plan.seed,
    tried = tried,
    counterexample = counterexample,
    notices = notices,
  }
end

return falsify

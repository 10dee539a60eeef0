-- Random testing of rule sets: against a model of values, or against each other. docs/falsify.md is its
-- manual.

local Exercise = require "settle.tools.falsify.exercise"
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
---@field exercised settle.Exercised[] every rule of the scripts, with how much the search put it to work
---@field notices string[]

---@class settle.FalsifyOptions: settle.Options
---@field against string|table|nil a second rule set, to compare with `rules`
---@field seed integer?
---@field cases integer?

local falsify = { DEFAULT_SEED = 1, DEFAULT_CASES = 3000 }

-- A setting counts as exercised when taking it back changes an answer in this many cases.
local SETTING_CASES = 500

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

---Tries each setting that does not come from a complete rule set against the value that it would otherwise have.
---@param falsifier settle.Falsifier
---@param options settle.Options
---@param rules settle.RuleSet
---@param plan {seed: integer, cases: integer}
---@param exercise settle.Exercise
local function try_settings(falsifier, options, rules, plan, exercise)
  local short = { seed = plan.seed, cases = math.min(plan.cases, SETTING_CASES), rough = true }
  for _, name in ipairs(tables.keys(rules.set_by)) do
    local script, before = rules.set_by[name], rules.declared[name].default
    for _, layer in ipairs(rules.layers) do
      local given = layer ~= script and (layer.fields.settings or {})[name]
      if layer ~= script and given ~= nil then
        before = given
      end
    end
    if not script.fields.base and before ~= nil and before ~= rules.settings[name] then
      local without = tables.merge(options, { settings = tables.merge(options.settings, { [name] = before }) })
      local record = exercise:record(script, "settings." .. name)
      local differs, tried = search(falsifier, { oracle(options), oracle(without) }, { "with", "without" }, short)
      record.asked, record.decided = tried, differs and 1 or 0
    end
  end
end

---Searches for a small counterexample. The same options give the same answer on every run.
---@param options settle.FalsifyOptions?
---@return settle.Falsification
function falsify.search(options)
  options = tables.merge(options, { stdlib = "builtin", types = true })
  options.language = require("settle.engine.languages").get(options.language)
  if not options.language.falsifier then
    errors.usage("falsify cannot write cases in %s", options.language.name)
  end
  local falsifier, exercise = options.language.falsifier(), Exercise.new()
  local against = options.against
  local plan = {
    seed = whole_number(options.seed or falsify.DEFAULT_SEED, "the seed", 0),
    cases = whole_number(options.cases or falsify.DEFAULT_CASES, "the number of cases", 1),
    progress = options.progress,
  }
  options.against, options.seed, options.cases, options.progress = nil, nil, nil, nil
  local function watch_rule(script, fn)
    return exercise:watch(script, fn)
  end
  local oracles, names = {}, {}
  for side, rules in ipairs({ options.rules or options.language.default_rules, against }) do
    local own = tables.merge(options, { rules = rules })
    local program = settle.open(own)
    program:close()
    exercise:expect(program.rules.layers)
    try_settings(falsifier, own, program.rules, plan, exercise)
    oracles[side], names[side] = oracle(tables.merge(own, { watch_rule = watch_rule })), name_of(rules)
  end
  local counterexample, tried = search(falsifier, oracles, names, plan)
  return {
    rules = names[1],
    against = names[2],
    seed = plan.seed,
    tried = tried,
    counterexample = counterexample,
    exercised = exercise.rules,
    notices = {},
  }
end

return falsify

-- Settle for busted: luassert assertions, a rule tester, and annotated files as specs. docs/testing.md is its manual.
--
-- Loading this module adds the assertions. Everything here reads the built-in prelude unless `stdlib` says otherwise.

if not jit and _VERSION ~= "Lua 5.4" then
  error(("Settle runs on Lua 5.4 or LuaJIT, and this is %s: run busted --lua=lua5.4"):format(_VERSION), 0)
end

local caller = require "settle.tools.testing.caller"
local errors = require "settle.helpers.errors"
local expect = require "settle.tools.testing.expect"
local luassert = require "luassert"
local rule_cases = require "settle.tools.testing.rule_cases"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local unpack = table.unpack or unpack

---For each assertion, which of its arguments is the options.
local ASSERTIONS = { assignable = 3, weakly_assignable = 3, disjoint = 3, type_of = 4, diagnostics = 3, checks = 2 }

---@param defaults settle.Options
---@param options any
---@return settle.Options
local function over(defaults, options)
  if options ~= nil and type(options) ~= "table" then
    caller.blamed(errors.usage, "expected a table of options, got %s", type(options))
  end
  return tables.merge(defaults, caller.blamed(caller.options, options))
end

for name, position in pairs(ASSERTIONS) do
  luassert:register("assertion", name, function(state, arguments)
    local given = { unpack(arguments, 1, position) }
    given[position] = over({}, given[position])
    local holds, message = caller.blamed(expect[name], unpack(given, 1, position))
    state.failure_message = message
    return holds
  end)
end

---@param name string
---@param defaults settle.Options
---@param negated boolean?
---@return function
local function bound(name, defaults, negated)
  local position = ASSERTIONS[name]
  return function(...)
    local arguments = { ... }
    arguments[position] = over(defaults, arguments[position])
    -- A tail call, so that luassert blames the line of the spec.
    return (negated and luassert.is_not or luassert)[name](unpack(arguments, 1, position))
  end
end

---@param case settle.RuleCase
---@param options settle.Options
local function expect_invalid(case, options)
  if case.diagnostics then
    luassert(#case.diagnostics > 0, "an invalid case must expect a diagnostic")
    luassert.diagnostics(case.code, case.diagnostics, options)
  else
    local holds, message, expectations = caller.blamed(expect.checks, case.code, options)
    local hint = "\nan invalid case says what it expects: in a comment such as `error CODE`, or in `diagnostics`"
    luassert(holds, message .. (expectations == 0 and hint or ""))
  end
  local fault = rule_cases.repair_fault(case, options)
  luassert(not fault, fault)
end

---Defines a spec for each valid and each invalid snippet, checked with `rule` as the last layer.
---@param rule string|table a name, a path or a script
---@param cases {valid: (string|table)[], invalid: (string|table)[]}
---@param defaults settle.Options
local function test_rule(rule, cases, defaults)
  local fault = shapes.fault(cases, { valid = "list", invalid = "list" }, "list")
    or not (cases.valid and cases.invalid) and "it needs both `valid` and `invalid`"
  if fault then
    errors.usage("in the rule tester: %s", fault)
  end
  local busted, layers, seen = require "busted", require "settle.engine.scripts.layers", {}
  local last = caller.rules(rule)
  local language = layers.load(last[#last] or errors.usage("the rule tester needs a rule")).language
  local function options_of(case)
    local options = tables.merge({ language = language }, defaults, caller.options(case.options))
    options.rules = tables.concat(layers.references(options.rules), last)
    return rule_cases.options(case, options)
  end
  busted.describe(type(rule) == "string" and rule or rule.name or rule.description or "the rule", function()
    for _, written in ipairs(cases.valid) do
      local case = rule_cases.read(written, seen, true)
      local options = options_of(case)
      busted.it("accepts " .. case.name, function()
        luassert.diagnostics(case.code, {}, options)
        luassert.checks(case.code, options)
      end)
    end
    for _, written in ipairs(cases.invalid) do
      local case = rule_cases.read(written, seen, false)
      local options = options_of(case)
      busted.it("reports " .. case.name, function()
        expect_invalid(case, options)
      end)
    end
  end)
end

---Defines a spec for each annotated file and each rule set that it names.
---@param names string|string[] files and folders
---@param options settle.Options
local function test_files(names, options)
  local busted, files = require "busted", require "settle.tools.testing.files"
  names = type(names) == "string" and { names } or names
  if not shapes.is_list(names, "string") then
    errors.usage("t.files takes a path or a list of paths")
  end
  local cases, unreadable = files.cases(tables.map(names, caller.path), options)
  if unreadable[1] then
    errors.usage("%s", table.concat(unreadable, "\n"))
  end
  for _, case in ipairs(cases) do
    busted.it(case.source.path .. (case.rules and " under " .. case.rules or ""), function()
      local faults = files.judge(case)
      luassert(#faults == 0, expect.fault_text(faults, case.source))
    end)
  end
end

---The assertions as functions, with `defaults` under the options of each call.
---@param defaults settle.Options
---@return table
local function tester(defaults)
  return {
    check = bound("checks", defaults),
    diagnostics = bound("diagnostics", defaults),
    type_of = bound("type_of", defaults),
    assignable = bound("assignable", defaults),
    not_assignable = bound("assignable", defaults, true),
    weakly_assignable = bound("weakly_assignable", defaults),
    not_weakly_assignable = bound("weakly_assignable", defaults, true),
    disjoint = bound("disjoint", defaults),
    not_disjoint = bound("disjoint", defaults, true),
    rule = function(rule, cases, options)
      caller.blamed(test_rule, rule, cases, over(defaults, options))
    end,
    files = function(names, options)
      caller.blamed(test_files, names, over(defaults, options))
    end,
    with = function(options)
      return tester(over(defaults, options))
    end,
  }
end

return tester({})

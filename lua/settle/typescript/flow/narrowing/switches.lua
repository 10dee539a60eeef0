-- Narrowing by the clauses of a switch, and whether a switch covers every case. Internal.

local narrowing = require "settle.typescript.flow.narrowing"
local syntax = require "settle.typescript.flow.syntax"
local tags = require "settle.typescript.flow.narrowing.tags"
local values = require "settle.typescript.flow.narrowing.values"

local switches = {}

---@param step settle.ts.Step
---@return boolean whether the step is taken when no case matches
local function is_default(step)
  for index = step.first, step.last do
    if index == 0 or not step.node.cases[index].test then
      return true
    end
  end
  return false
end

---The union of the types of some cases' tests.
---@param checker settle.ts.Checker
---@param cases settle.ts.Node[]
---@param first integer
---@param last integer
---@param only_units boolean?
---@return settle.ts.Type
local function tested_values(checker, cases, first, last, only_units)
  local found = {}
  for index = math.max(first, 1), last do
    local t = cases[index].test and checker:type_of_expression(cases[index].test)
    if t and (not only_units or checker:is_unit(t)) then
      found[#found + 1] = t
    end
  end
  return checker.store:regular(checker.store:union(found))
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param step settle.ts.Step
---@param path settle.ts.Path? narrows by the core's index of this tag
---@return settle.ts.Type
local function by_values(checker, t, step, path)
  local store, cases = checker.store, step.node.cases
  local entered, taken = tested_values(checker, cases, step.first, step.last), checker.types.never
  if t.kind == "any" or entered.kind == "any" or entered.kind == "error" then
    return t
  elseif t.kind == "unknown" then
    taken = checker:map_union(entered, function(value)
      return values.equal_to(checker, t, value)
    end)
  elseif entered.kind ~= "never" then
    taken = path and tags.keyed(checker, t, store:discriminate(t, path, entered, true), path, entered)
      or values.equal_to(checker, t, entered)
  end
  if not is_default(step) then
    return taken
  end
  local units = tested_values(checker, cases, 1, #cases, true)
  return store:union(taken, path and store:discriminate(t, path, units, false) or values.other_than(checker, t, units))
end

---@param cases settle.ts.Node[]
---@return boolean
local function tests_strings(cases)
  for _, case in ipairs(cases) do
    if case.test and case.test.kind ~= "string" then
      return false
    end
  end
  return true
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param step {node: settle.ts.Node, first: integer, last: integer}
---@return settle.ts.Type
local function by_typeof(checker, t, step)
  local cases, found = step.node.cases, {}
  if not tests_strings(cases) then
    return t
  end
  local default, seen = is_default(step), {}
  for index, case in ipairs(cases) do
    local answer, entered = case.test and case.test.value, index >= step.first and index <= step.last
    if answer and not seen[answer] then
      seen[answer] = true
      if entered and not default then
        found[#found + 1] = values.with_typeof(checker, t, answer, true)
      elseif default and not entered then
        t = checker:members_with(t, "not " .. values.fact_of(answer))
      end
    end
  end
  return default and t or checker.store:union(found)
end

---`switch (true)`: the cases are conditions, and those before the entered ones have failed.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
local function by_conditions(walk, t, step)
  local default, found = is_default(step), {}
  for index, case in ipairs(step.node.cases) do
    if case.test and (index < step.first or (default and index > step.last)) then
      t = narrowing.by_condition(walk, t, case.test, false)
    elseif case.test and not default and index <= step.last then
      found[#found + 1] = narrowing.by_condition(walk, t, case.test, true)
    end
  end
  return default and t or walk.checker.store:union(found)
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
function switches.by_clause(walk, t, step)
  local checker, subject = walk.checker, syntax.unparenthesized(step.node.expression)
  local narrow = by_values
  if subject.kind == "boolean" then
    return subject.value and by_conditions(walk, t, step) or t
  elseif subject.operator == "typeof" then
    subject, narrow = syntax.unparenthesized(subject.operand), by_typeof
  end
  if checker:reference_of(subject) == walk.reference then
    return narrow(checker, t, step)
  end
  local entered = tested_values(checker, step.node.cases, step.first, step.last)
  if checker:chains_through(subject, walk.reference) and not is_default(step) then
    local missing = narrow == by_typeof and checker:literal("undefined") or checker.types.undefined
    t = checker.store:assignable(missing, entered) and t or checker:part_with(t, "not nullish")
  end
  local path = tags.path(walk, t, subject)
  if not path then
    return t
  elseif narrow == by_values and tags.is_indexed(checker, t, path, entered) then
    return by_values(checker, t, step, path)
  end
  return tags.filter(checker, t, path, function(tag)
    return narrow(checker, tag, step)
  end)
end

local ANSWERS = 8 -- that `typeof` can give

---The part of a switch's subject that no case takes; for `typeof x`, of `x`.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
function switches.unhandled(checker, node)
  local store, subject = checker.store, syntax.unparenthesized(node.expression)
  local tested = tested_values(checker, node.cases, 1, #node.cases, true)
  if subject.operator == "typeof" then
    local operand = store:base_bound(checker:type_of_expression(subject.operand))
    return tested.count == ANSWERS and store.never or by_typeof(checker, operand, { node = node, first = 0, last = 0 })
  end
  return values.other_than(checker, store:base_bound(checker:type_of_expression(subject)), tested)
end

---Whether some case of a switch is always taken.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
function switches.is_exhaustive(checker, node)
  return checker:type_of_expression(node.expression).kind ~= "never"
    and switches.unhandled(checker, node).kind == "never"
end

return switches

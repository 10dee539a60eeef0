-- The question `correlate`: what a test on the result of a call says about one of its arguments. Internal.
-- This file follows the result to the test, and makes sure that the argument has not changed. tsc concludes nothing.

local Graph = require "settle.typescript.flow.graph"
local Walk = require "settle.typescript.flow.walk"
local narrowing = require "settle.typescript.flow.narrowing"
local syntax = require "settle.typescript.flow.syntax"

local correlation = {}

---@param walk settle.ts.Walk
---@param call settle.ts.Node
---@return integer? the place of the reference among the arguments
local function position_in(walk, call)
  for position, argument in ipairs(call.arguments) do
    if argument.kind == "spread" then
      return nil
    elseif argument.kind ~= "assignment" and walk.checker:reference_of(argument) == walk.reference then
      return position
    end
  end
end

---Whether the reference still holds, at `step`, the value that was passed to the call.
---@param walk settle.ts.Walk
---@param call settle.ts.Node
---@param step settle.ts.Step
---@return boolean
local function is_unchanged(walk, call, step)
  local called = walk.checker:step_of(call)
  if called.graph ~= step.graph then
    return walk.checker:is_constant_reference(walk.node)
  end
  return Graph.latest(walk.changes, step) <= called.id
end

---What is left of a call's result after the step.
---@param checker settle.ts.Checker
---@param value settle.ts.Node the call, or the `await` around it
---@param result settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
local function result_after(checker, value, result, step)
  local holder = syntax.with_parentheses(value).parent
  local reference
  if holder.kind == "declarator" and holder.name.kind == "identifier" then
    return Walk.over(checker, step.graph, checker:reference_of(holder), holder.name, result, result):type_at(step)
  elseif holder.kind == "declarator" then
    reference = { name = "{}", pattern = holder.name }
  else
    value._reference = value._reference or { name = "()" }
    reference = value._reference
  end
  local test = { kind = step.kind, node = step.node, holds = step.holds, first = step.first, last = step.last }
  return narrowing.by_step(Walk.detached(checker, reference, value, result), result, test)
end

---@class settle.ts.Correlation: settle.Correlation
---@field package _walk settle.ts.Walk
---@field package step settle.ts.Step
---@field package whole settle.ts.Type The type of the call.
---@field package left settle.ts.Type|false|nil What the test leaves of it; false when that is all of it.
local Correlation = {}
Correlation.__index = Correlation

function Correlation:passes(result)
  local checker, around = self._walk.checker, syntax.with_parentheses(self.node).parent
  local is_awaited = around.kind == "await"
  if self.left == nil then
    local whole = is_awaited and checker:awaited(self.whole) or self.whole
    local left = result_after(checker, is_awaited and around or self.node, whole, self.step)
    self.left = left ~= whole and left
  end
  return not (self.left and checker.store:disjoint(is_awaited and checker:awaited(result) or result, self.left))
end

---A call that is an argument takes its context from the call around it, so that one is resolved first.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@return {type: settle.ts.Type, matches: settle.ts.Match[]}
local function resolved_in_context(checker, call)
  local outermost, around = call, syntax.with_parentheses(call).parent
  while around.kind == "call" or around.kind == "new" do
    outermost, around = around, syntax.with_parentheses(around).parent
  end
  if call._epoch ~= checker.epoch then
    checker:type_of_expression(outermost)
  end
  return checker:resolved_call(call)
end

---@param question settle.Correlation
---@return settle.Type
local function unchanged(question)
  return question.type
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
function correlation.narrow(walk, t, step)
  local checker = walk.checker
  for _, call in ipairs(t.kind ~= "any" and step.calls or {}) do
    local position = call ~= (step.kind == "call" and step.node) and position_in(walk, call)
    local resolved = position and is_unchanged(walk, call, step) and resolved_in_context(checker, call)
    if resolved and resolved.matches[1] then
      local question = { node = call, matches = resolved.matches, position = position, type = t }
      question.whole, question.step, question._walk = resolved.type, step, walk
      t = checker:ask("correlate", call, setmetatable(question, Correlation), unchanged)
    end
  end
  return t
end

return correlation

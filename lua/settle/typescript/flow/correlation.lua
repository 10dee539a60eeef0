-- A test on the result of an overloaded call narrows the arguments of that call. Internal.
-- The overloads whose results cannot pass the test are ruled out, and an argument must suit one of the others.

local Graph = require "settle.typescript.flow.graph"
local Walk = require "settle.typescript.flow.walk"
local classes = require "settle.typescript.flow.narrowing.classes"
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
---@param call settle.ts.Node
---@param result settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
local function result_after(checker, call, result, step)
  local holder = syntax.with_parentheses(call).parent
  if holder.kind == "declarator" and holder.keyword == "const" and holder.name.kind == "identifier" then
    local reference = checker:reference_of(holder)
    return Walk.over(checker, step.graph, reference, holder.name, result, result):type_at(step)
  end
  call._reference = call._reference or { name = "()" }
  local test = { kind = step.kind, node = step.node, holds = step.holds, first = step.first, last = step.last }
  return narrowing.by_step(Walk.detached(checker, call._reference, call, result), result, test)
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
function correlation.narrow(walk, t, step)
  local checker, store = walk.checker, walk.checker.store
  for _, call in ipairs(step.calls) do
    local position = (step.kind ~= "call" or call ~= step.node) and position_in(walk, call)
    local resolved = position and is_unchanged(walk, call, step) and checker:resolved_call(call)
    local left = resolved and resolved.matches[2] and result_after(checker, call, resolved.type, step)
    if left and left ~= resolved.type and t.kind ~= "any" then
      local accepted = {}
      for _, match in ipairs(resolved.matches) do
        if not store:disjoint(match.result, left) then
          accepted[#accepted + 1] = store:input(match.signature, position)
        end
      end
      local union = store:union(accepted)
      if not store:assignable(t, union) then
        t = store:union(classes.narrow_to(checker, t, union, true), store:overlapping(store:objects(t), union))
      end
    end
  end
  return t
end

return correlation

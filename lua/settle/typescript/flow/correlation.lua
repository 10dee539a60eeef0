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

---What the overloads that can pass the step take at one position; nil if the step rules none out.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@param position integer
---@param step settle.ts.Step
---@return settle.ts.Type?
local function accepted_after(checker, call, position, step)
  local store, resolved = checker.store, checker:resolved_call(call)
  if not resolved.matches[2] then
    return nil
  end
  local around = syntax.with_parentheses(call).parent
  local is_awaited = around.kind == "await"
  local result = is_awaited and checker:awaited(resolved.type) or resolved.type
  local left, accepted = result_after(checker, is_awaited and around or call, result, step), {}
  if left == result then
    return nil
  end
  for _, match in ipairs(resolved.matches) do
    if not store:disjoint(is_awaited and checker:awaited(match.result) or match.result, left) then
      accepted[#accepted + 1] = store:input(match.signature, position)
    end
  end
  return store:union(accepted)
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
function correlation.narrow(walk, t, step)
  local checker, store = walk.checker, walk.checker.store
  for _, call in ipairs(t.kind ~= "any" and step.calls or {}) do
    local position = call ~= (step.kind == "call" and step.node) and position_in(walk, call)
    local accepted = position and is_unchanged(walk, call, step) and accepted_after(checker, call, position, step)
    if accepted and not store:assignable(t, accepted) then
      local partly = checker:filter_union(store:objects(t), function(member)
        return store:weakly_assignable(member, accepted)
      end)
      t = store:union(classes.narrow_to(checker, t, accepted, true), partly)
    end
  end
  return t
end

return correlation

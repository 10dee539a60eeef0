-- What the body of a function proves about a parameter: inferred predicates, and the way in to guards.lua. Internal.

local Checker = require "settle.typescript.checker"
local Walk = require "settle.typescript.flow.walk"
local effects = require "settle.typescript.flow.effects"
local mentions = require "settle.typescript.flow.graph.mentions"
local narrowing = require "settle.typescript.flow.narrowing"
local syntax = require "settle.typescript.flow.syntax"

---The type that a parameter has when a function leaves at `step`, having begun with `assumed`.
---@param parameter settle.ts.Node
---@param assumed settle.ts.Type
---@param step settle.ts.Step
---@param result settle.ts.Node? the expression that is returned there
---@param holds boolean? whether it is true
---@return settle.ts.Type
function Checker:parameter_on_exit(parameter, assumed, step, result, holds)
  local symbol = self:symbol_of(parameter)
  local walk =
    Walk.over(self, step.graph, self:variable_reference(symbol), parameter.name, self:type_of_symbol(symbol), assumed)
  local t = walk:type_at(step)
  return result and t.kind ~= "never" and narrowing.by_outcome(walk, t, result, holds) or t
end

local MAY_TEST = { binary = true, call = true, unary = true, identifier = true, member = true, conditional = true }

---The one expression that a function returns, if it has the form of a test.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@return settle.ts.Node?
local function only_test(checker, fn)
  local result = fn.body
  if fn.async or fn.generator or fn.kind == "constructor" or fn.kind == "setter" then
    return nil
  elseif result.kind == "block" then
    local returns = checker:returns_of(fn)
    result = returns[1] and not returns[2] and returns[1].expression
  end
  local inner = result and syntax.unparenthesized(result)
  return inner and MAY_TEST[inner.kind] and result or nil
end

---The predicate of a function without a return type that is true exactly when a parameter has some narrower type.
---@param fn settle.ts.Node
---@return {parameter: integer, type: settle.ts.Type}?
function Checker:inferred_predicate(fn)
  local result = only_test(self, fn)
  if not result or fn._inferring_predicate then
    return nil
  end
  local named, found = {}, nil
  for _, name in ipairs(mentions.of(self, result)) do
    named[name] = true
  end
  self:remember(fn, "_inferring_predicate", true)
  local step = self:step_of(fn.body.kind == "block" and result.parent or result)
  for position, parameter in ipairs(fn.parameters) do
    local symbol = not parameter.rest and named[parameter.name.name] and self:symbol_of(parameter)
    local declared = symbol and self:type_of_symbol(symbol)
    local when_true = declared
      and declared ~= self.types.boolean
      and self:parameter_on_exit(parameter, declared, step, result, true)
    if
      when_true
      and when_true ~= declared
      and self:parameter_on_exit(parameter, when_true, step, result, false).kind == "never"
      and self:parameter_on_exit(parameter, declared, step) == declared
      and not self:is_assigned(symbol)
      and not self:end_is_reachable(fn)
      and self.store:regular(self:type_of_expression(result)) == self.types.boolean
    then
      found = { parameter = position, type = when_true }
      break
    end
  end
  fn._inferring_predicate = nil
  return found
end

---An assertion narrows only when its callee has a written type. One that cannot is reported.
---@param call settle.ts.Node that stands as a statement
---@param signature settle.ts.Type
function Checker:check_assertion_call(call, signature)
  local declaration = signature.data and signature.data.node
  local written = declaration and declaration.return_type
  if written and written.asserts and not call.optional and self.quiet == 0 then
    self:defer(function() -- the call is not resolved yet
      if not effects.assertion(self, call) then
        local message = "an assertion narrows only if each name that leads to it has a written type"
        self:report(call.callee, "implicit-any", message)
      end
    end)
  end
end

---Whether a guard's false answer says nothing, because its body may give it for a value of the guarded type.
---@param signature settle.ts.Type
---@return boolean
function Checker:is_one_way_guard(signature)
  local fn = self.settings.check_guards and signature.data and signature.data.node
  if not (fn and fn.body and fn.return_type and require("settle.typescript.flow.guards").one_way(self, fn)) then
    return false
  elseif self.trusted_guards then
    table.insert(self.trusted_guards, fn)
    return false
  end
  self.has_one_way_guard = true
  return true
end

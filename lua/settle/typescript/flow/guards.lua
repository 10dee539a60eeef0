-- Compares a type guard with its body. Internal.
--
-- A body often decides by means that narrowing cannot follow, such as a cast or a regular expression, and then the
-- guard is trusted. It is at fault only where the body is understood and contradicts it.

local classes = require "settle.typescript.flow.narrowing.classes"
local mentions = require "settle.typescript.flow.graph.mentions"
local regions = require "settle.typescript.flow.regions"
local syntax = require "settle.typescript.flow.syntax"

local guards = {}

---@class settle.ts.Guard
---@field fn settle.ts.Node
---@field parameter settle.ts.Node
---@field declared settle.ts.Type
---@field claim settle.ts.Type
---@field exits {step: settle.ts.Step, result: settle.ts.Node?, node: settle.ts.Node}[]

---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@return settle.ts.Guard?
local function guard_of(checker, fn)
  local predicate = checker.store:describe(checker:signature_of(fn)).predicate
  local parameter = predicate and predicate.type and fn.parameters[predicate.parameter]
  local symbol = parameter and parameter.name.kind == "identifier" and checker:symbol_of(parameter)
  if not symbol or checker:is_assigned(symbol) or predicate.type.kind == "error" then
    return nil
  end
  local exits = {}
  if fn.body.kind ~= "block" then
    exits[1] = { step = checker:step_of(fn.body), result = fn.body, node = fn.body }
  elseif predicate.asserts and checker:end_is_reachable(fn) then
    exits[1] = { step = checker:body_of(fn).finish, node = fn.return_type }
  end
  for _, statement in ipairs((checker:returns_of(fn))) do
    local step, result = checker:step_of(statement), not predicate.asserts and statement.expression or nil
    if checker:is_reachable(step) and (result or predicate.asserts) then
      exits[#exits + 1] = { step = step, result = result, node = result or statement }
    end
  end
  local declared = checker:type_of_symbol(symbol)
  return { fn = fn, parameter = parameter, declared = declared, claim = predicate.type, exits = exits }
end

---The values of type `assumed` for which the body may give an answer.
---@param checker settle.ts.Checker
---@param guard settle.ts.Guard
---@param assumed settle.ts.Type
---@param answer boolean
---@return settle.ts.Type
local function answered(checker, guard, assumed, answer)
  local found = {}
  for index, exit in ipairs(guard.exits) do
    found[index] = checker:parameter_on_exit(guard.parameter, assumed, exit.step, exit.result, answer)
  end
  return checker.store:union(found)
end

---The test that `list.every(test)` puts to each element: the body of an arrow, or true for a guard that all pass.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@return settle.ts.Node|boolean
local function test_of_each(checker, call)
  local callee, test = call.callee, call.arguments[1]
  local list = test
    and callee.kind == "member"
    and callee.name.name == "every"
    and checker:type_of_expression(callee.object)
  if not list or list.kind ~= "array" and list.kind ~= "tuple" then
    return false
  end
  checker:type_of_expression(call)
  if test.kind == "arrow" then
    return test.body.kind ~= "block" and test.body
  end
  local signature = checker:type_of_expression(test):signatures()[1]
  local predicate = signature and signature:describe().predicate
  return predicate
      and predicate.type
      and list:element():subtype(predicate.type)
      and not checker:is_one_way_guard(signature)
    or false
end

---The part of a test by which it may have an outcome, while the parameters are cut down to a region.
---@param checker settle.ts.Checker
---@param test settle.ts.Node
---@param outcome boolean
---@param depth integer of constants that stand for conditions
---@return settle.ts.Node? nil when no value gives that outcome
local function deciding_part(checker, test, outcome, depth)
  test = syntax.unparenthesized(test)
  local symbol = test.kind == "identifier" and depth < mentions.ALIAS_DEPTH and checker:resolve_value(test)
  local constant = symbol and symbol.mutability == "const" and symbol.declaration
  if not checker:is_reachable(checker:step_of(test)) then
    return nil
  elseif constant and constant.kind == "declarator" and constant.initializer then
    return deciding_part(checker, constant.initializer, outcome, depth + 1)
  elseif test.kind == "unary" and test.operator == "!" then
    return deciding_part(checker, test.operand, not outcome, depth) and test
  elseif test.kind == "conditional" then
    return deciding_part(checker, test.when_true, outcome, depth)
      or deciding_part(checker, test.when_false, outcome, depth)
  elseif test.operator == "&&" or test.operator == "||" then
    local stops = outcome == (test.operator == "||")
    return stops and deciding_part(checker, test.left, outcome, depth)
      or deciding_part(checker, test.right, outcome, depth)
  end
  local each = not outcome and test.kind == "call" and test_of_each(checker, test)
  if each then
    return each ~= true and deciding_part(checker, each, false, depth) or nil
  end
  return regions.allows_outcome(checker, test, outcome) and test or nil
end

---The members of the guarded type that the body may reject, as far as narrowing the parameter itself can tell. The
---declared type is narrowed too, since `in` tells the members of a union apart, but says little of one alone.
---@param checker settle.ts.Checker
---@param guard settle.ts.Guard
---@return settle.ts.Type
local function rejected_members(checker, guard)
  local claimed = classes.narrow_to(checker, guard.declared, guard.claim, true)
  local rejected = answered(checker, guard, guard.declared, false)
  local doubtful = checker:filter_union(claimed, function(member)
    return member:assignable(rejected) or member:weakly_assignable(rejected) or rejected:weakly_assignable(member)
  end)
  return answered(checker, guard, doubtful, false)
end

---An exit in a `catch` is how a guard passes on the verdict of an assertion, which narrowing cannot follow there.
---@param node settle.ts.Node
---@param fn settle.ts.Node
---@return boolean
local function is_in_catch(node, fn)
  while node ~= fn and node.kind ~= "catch_clause" do
    node = node.parent
  end
  return node ~= fn
end

---@class settle.ts.Counterexample
---@field type settle.ts.Type Values of the guarded type that the guard may reject.
---@field test settle.ts.Node What rejects them.

---@param checker settle.ts.Checker
---@param guard settle.ts.Guard
---@return settle.ts.Counterexample?
local function counterexample(checker, guard)
  for _, member in ipairs(rejected_members(checker, guard):members()) do
    local inputs = { parameters = { guard.parameter }, types = { member }, excluded = {} }
    local test = regions.assume(checker, guard.fn, inputs, function()
      for _, exit in ipairs(guard.exits) do
        local is_open = checker:is_reachable(exit.step) and not is_in_catch(exit.node, guard.fn)
        local part = is_open and deciding_part(checker, exit.result, false, 0)
        -- Other guards are as near as code can come to a test for `object`.
        if part and not (member.kind == "object" and part.kind == "call") then
          return part
        end
      end
    end)
    if test then
      return { type = member, test = test }
    end
  end
end

---Why a guard's false answer says nothing: its body proves the claim, and may yet reject a value of the guarded type.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@return settle.ts.Counterexample|false
function guards.one_way(checker, fn)
  if fn._one_way == nil then
    fn._one_way = false -- what a recursive guard assumes of itself
    local guard = not fn.return_type.asserts and guard_of(checker, fn)
    local proven = guard and not guard.claim.generic and answered(checker, guard, guard.declared, true)
    fn._one_way = proven and checker.store:subtype(proven, guard.claim) and counterexample(checker, guard) or false
  end
  return fn._one_way
end

local FOLLOWED_USES = { binary = true, unary = true, if_statement = true, switch_statement = true, conditional = true }

---Whether the body looks at the parameter in a way that may tell it more than narrowing knows.
---@param checker settle.ts.Checker
---@param guard settle.ts.Guard
---@return boolean
local function has_hidden_tests(checker, guard)
  local symbol, hidden = checker:symbol_of(guard.parameter), false
  syntax.each_node(guard.fn.body, function(node)
    if node.kind == "identifier" and node.name == symbol.name and checker:resolve_value(node) == symbol then
      local use = syntax.with_parentheses(node).parent
      hidden = hidden or not FOLLOWED_USES[use.kind] or use.operator == "in" or use.operator == "instanceof"
    end
  end)
  return hidden
end

---Whether it is wrong to let values of type `member` pass.
---@param checker settle.ts.Checker
---@param guard settle.ts.Guard
---@param member settle.ts.Type
---@return boolean
local function contradicts(checker, guard, member)
  local store, claim = checker.store, guard.claim
  if member.generic or store:assignable(member, claim) then
    return false
  elseif claim.generic then -- only a member that is declared beside the claim is known to be something else
    local is_beside = store:contains(guard.declared, member) and store:contains(guard.declared, claim)
    return is_beside and answered(checker, guard, member, false).kind == "never"
  elseif store:disjoint(member, claim) and not has_hidden_tests(checker, guard) then
    return true
  end
  -- A test for `object` or `Function` is as near as code can come to most object types.
  local approximates = store:objects(claim).kind ~= "never" and store:comparable(claim, member)
  return not approximates
    and not guard.fn.return_type.asserts
    and answered(checker, guard, member, false).kind == "never"
end

---Reports each way out of a guard that lets a value of another type pass.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
function guards.check(checker, fn)
  local guard = guard_of(checker, fn)
  for _, exit in ipairs(guard and guard.exits or {}) do
    local passing = checker:parameter_on_exit(guard.parameter, guard.declared, exit.step, exit.result, true)
    local wrong = checker:filter_union(passing, function(member)
      return contradicts(checker, guard, member)
    end)
    if wrong.kind ~= "never" then
      local message = ("the guard says that %s is %s, but it lets %s pass"):format(
        guard.parameter.name.name,
        checker:brief(guard.claim),
        checker:brief(wrong)
      )
      checker:report(exit.node, "unsound-guard", message, { witness = { wrong } })
    end
  end
end

return guards

-- What a test says about the type of a reference: finds the form of the test, and applies the rule for it. Internal.
-- Every rule takes the walk, the type before the test, and which way the test went, and gives the type after it.

local effects = require "settle.typescript.flow.effects"
local mentions = require "settle.typescript.flow.graph.mentions"
local syntax = require "settle.typescript.flow.syntax"
local tags = require "settle.typescript.flow.narrowing.tags"
local values = require "settle.typescript.flow.narrowing.values"

local narrowing = {}

---@return table
local function classes()
  return require "settle.typescript.flow.narrowing.classes"
end

---@alias settle.ts.Narrowing
---| fun(walk: settle.ts.Walk, t: settle.ts.Type, node: settle.ts.Node, holds: boolean): settle.ts.Type

---@type table<string, settle.ts.Narrowing>
local BY_KIND, BY_OPERATOR = {}, {}

---What `base()` gives a `narrow` rule.
---@param flow settle.ts.FlowQuestion
---@return settle.ts.Type
local function by_builtin(flow)
  local rule = BY_KIND[flow.test.kind]
  return rule and rule(flow._walk, flow.type, flow.test, flow.holds) or flow.type
end

---@type settle.ts.Narrowing
local function by_condition(walk, t, node, holds)
  if walk.checker.typing.narrow then
    return require("settle.typescript.flow.scripted").ask("narrow", walk, t, node, holds, by_builtin)
  end
  local rule = BY_KIND[node.kind]
  return rule and rule(walk, t, node, holds) or t
end
narrowing.by_condition = by_condition

---A compound condition asks about its parts both ways, and constants may share parts. Nested, that would take
---exponential time, so such rules remember their answers until the end of the step.
---@param rule settle.ts.Narrowing
---@return settle.ts.Narrowing
local function remembering(rule)
  return function(walk, t, node, holds)
    walk.answers = walk.answers or {}
    local answers = walk.answers[node] or {}
    walk.answers[node] = answers
    local key = (t.id * (mentions.ALIAS_DEPTH + 1) + walk.aliases) * 2 + (holds and 1 or 0)
    answers[key] = answers[key] or rule(walk, t, node, holds)
    return answers[key]
  end
end

---Narrows by the knowledge that the value of `node` has a fact.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param node settle.ts.Node
---@param fact "truthy"|"falsy"|"nullish"|"not nullish"
---@return settle.ts.Type
local function by_fact(walk, t, node, fact)
  local checker = walk.checker
  if checker:reference_of(node) == walk.reference then
    return checker:part_with(t, fact)
  elseif (fact == "truthy" or fact == "not nullish") and checker:chains_through(node, walk.reference) then
    t = checker:part_with(t, "not nullish")
  end
  return tags.narrow(walk, t, node, function(tag)
    return checker:members_with(tag, fact)
  end)
end

---@type settle.ts.Narrowing
local function by_truth(walk, t, node, holds)
  return by_fact(walk, t, node, holds and "truthy" or "falsy")
end
BY_KIND.await = by_truth
BY_KIND.this, BY_KIND.super, BY_KIND.member, BY_KIND.index = by_truth, by_truth, by_truth, by_truth

---A constant stands for the condition that it was given, as long as the reference cannot have changed since.
function BY_KIND.identifier(walk, t, node, holds)
  local checker = walk.checker
  local symbol = checker:resolve_value(node)
  local declaration = symbol and symbol.mutability == "const" and symbol.declaration
  if
    declaration
    and declaration.kind == "declarator"
    and declaration.initializer
    and not declaration.type
    and symbol ~= walk.reference.symbol
    and walk.aliases < mentions.ALIAS_DEPTH
    and (walk.reference.pattern or checker:is_constant_reference(walk.node))
  then
    walk.aliases = walk.aliases + 1
    t = by_condition(walk, t, declaration.initializer, holds)
    walk.aliases = walk.aliases - 1
    return t
  end
  return by_truth(walk, t, node, holds)
end

function BY_KIND.parenthesized(walk, t, node, holds)
  return by_condition(walk, t, node.expression, holds)
end
BY_KIND.non_null, BY_KIND.satisfies = BY_KIND.parenthesized, BY_KIND.parenthesized

function BY_KIND.unary(walk, t, node, holds)
  return node.operator == "!" and by_condition(walk, t, node.operand, not holds) or t
end

function BY_KIND.assignment(walk, t, node, holds)
  if syntax.is_compound(node) then
    return t
  end
  return by_truth(walk, by_condition(walk, t, node.right, holds), node.left, holds)
end

---Narrows by an expression that may be a literal `true` or `false`, which rules one way out.
---@type settle.ts.Narrowing
function narrowing.by_outcome(walk, t, node, holds)
  node = syntax.unparenthesized(node)
  if node.kind == "boolean" and node.value ~= holds then
    return walk.checker.types.never
  end
  return by_condition(walk, t, node, holds)
end

---@type settle.ts.Narrowing
local function by_choice(walk, t, node, holds)
  if not walk.checker.settings.nested_conditions then
    return t
  end
  return walk.checker.store:union(
    narrowing.by_outcome(walk, by_condition(walk, t, node.condition, true), node.when_true, holds),
    narrowing.by_outcome(walk, by_condition(walk, t, node.condition, false), node.when_false, holds)
  )
end
BY_KIND.conditional = remembering(by_choice)

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param call settle.ts.Node
---@return boolean whether the reference takes part in the call, so that its signature is worth resolving
local function takes_part(walk, t, call)
  local checker, reference = walk.checker, walk.reference
  local function concerns(node)
    local read = checker:reference_of(node)
    return read == reference
      or (read and (checker:is_inside(reference, read) or checker:is_inside(read, reference)))
      or checker:chains_through(node, reference)
      or tags.path(walk, t, node)
  end
  for _, argument in ipairs(call.arguments) do
    if concerns(argument) then
      return true
    end
  end
  local callee = syntax.unparenthesized(call.callee)
  return syntax.is_access(callee) and concerns(callee.object)
end

function BY_KIND.call(walk, t, call, holds)
  local checker = walk.checker
  if call._reference == walk.reference then -- the result itself, as correlation.lua follows it
    return by_truth(walk, t, call, holds)
  elseif holds and checker:chains_through(call, walk.reference) then
    t = checker:part_with(t, "not nullish")
  end
  if (holds or not call.in_chain) and takes_part(walk, t, call) then
    local predicate, signature = effects.guard(checker, call)
    if predicate and (holds or not checker:is_one_way_guard(signature)) then
      return classes().by_predicate(walk, t, effects.subject(call, predicate), predicate.type, holds)
    end
  end
  return t
end

function BY_KIND.binary(walk, t, node, holds)
  local rule = BY_OPERATOR[node.operator]
  return rule and rule(walk, t, node, holds) or t
end

---`a && b` is true when all operands are, and false when one is and those before it are not; `||` is its mirror.
---@type settle.ts.Narrowing
local function by_connective(walk, t, node, holds)
  local goes_on, stopped = node.operator == "&&", {}
  for _, operand in ipairs(syntax.operands(node)) do
    if holds ~= goes_on then
      stopped[#stopped + 1] = by_condition(walk, t, operand, holds)
    end
    t = by_condition(walk, t, operand, goes_on)
  end
  return holds == goes_on and t or walk.checker.store:union(stopped)
end
BY_OPERATOR["&&"], BY_OPERATOR["||"] = remembering(by_connective), remembering(by_connective)

BY_OPERATOR[","] = function(walk, t, node, holds)
  return by_condition(walk, t, node.right, holds)
end

BY_OPERATOR["in"] = function(walk, t, node, holds)
  return classes().by_key(walk, t, node, holds)
end

function BY_OPERATOR.instanceof(walk, t, node, holds)
  return classes().by_instance(walk, t, node, holds)
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param operand settle.ts.Node
---@param answer string
---@param holds boolean
---@return settle.ts.Type
local function by_typeof(walk, t, operand, answer, holds)
  local checker = walk.checker
  operand = checker:value_part(operand)
  if checker:reference_of(operand) == walk.reference then
    return values.with_typeof(checker, t, answer, holds)
  elseif holds == (answer ~= "undefined") and checker:chains_through(operand, walk.reference) then
    t = checker:part_with(t, "not nullish")
  end
  return tags.narrow(walk, t, operand, function(tag)
    return values.with_typeof(checker, tag, answer, holds)
  end)
end

---Narrows by one side of an equality, which may be the reference, one of its tags, or a chain through it.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param side settle.ts.Node
---@param other settle.ts.Node
---@param equal boolean
---@param loose boolean
---@return settle.ts.Type? nil when this side says nothing
local function by_side(walk, t, side, other, equal, loose)
  local checker = walk.checker
  if checker:reference_of(side) == walk.reference then
    return values.compared(checker, t, checker:type_of_expression(other), equal, loose)
  end
  local narrowed
  if checker:chains_through(side, walk.reference) then
    local went_on = values.rules_out_undefined(checker, checker:type_of_expression(other), equal, loose)
    narrowed = went_on and checker:part_with(t, "not nullish") or t
    t = narrowed
  end
  local path = tags.path(walk, t, side)
  if path then
    return tags.compared(checker, t, path, checker:type_of_expression(other), equal, loose)
  elseif equal and syntax.is_access(side) and checker:reference_of(side.object) == walk.reference then
    return checker:accessed_name(side) == "constructor" and classes().by_constructor(checker, t, other) or narrowed
  end
  return narrowed
end

---@type settle.ts.Narrowing
local function by_equality(walk, t, node, holds)
  local checker, operator = walk.checker, node.operator
  local left, right = checker:value_part(node.left), checker:value_part(node.right)
  local equal, loose = holds == (operator == "===" or operator == "=="), #operator == 2
  if right.operator == "typeof" or left.kind == "boolean" then
    left, right = right, left
  end
  if left.operator == "typeof" and right.kind == "string" then
    return by_typeof(walk, t, left.operand, right.value, equal)
  end
  local narrowed = by_side(walk, t, left, right, equal, loose) or by_side(walk, t, right, left, equal, loose)
  if not narrowed and right.kind == "boolean" and not syntax.is_access(left) then
    return by_condition(walk, t, left, equal == right.value)
  end
  return narrowed or t
end
for _, operator in ipairs { "===", "!==", "==", "!=" } do
  BY_OPERATOR[operator] = by_equality
end

---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param call settle.ts.Node
---@return settle.ts.Type
local function by_assertion(walk, t, call)
  local predicate = effects.assertion(walk.checker, call)
  local subject = predicate and effects.subject(call, predicate)
  if not subject then
    return t
  elseif predicate.type then
    return classes().by_predicate(walk, t, subject, predicate.type, true)
  end
  return narrowing.by_outcome(walk, t, subject, true)
end

---To a `narrow` rule, entering the body of a case is a test that holds, and passing every case is a switch that fails.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
local function by_clause(walk, t, step)
  local switches = require "settle.typescript.flow.narrowing.switches"
  if not walk.checker.typing.narrow then
    return switches.by_clause(walk, t, step)
  end
  local case = step.node.cases[step.last]
  return require("settle.typescript.flow.scripted").ask(
    "narrow",
    walk,
    t,
    case or step.node,
    case ~= nil,
    function(flow)
      return switches.by_clause(flow._walk, flow.type, step)
    end
  )
end

---The type after a step that tests something.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param step settle.ts.Step
---@return settle.ts.Type
function narrowing.by_step(walk, t, step)
  local kind, checker = step.kind, walk.checker
  if t.kind == "never" or t.kind == "error" then
    return t
  end
  local aliases, answers = walk.aliases, walk.answers -- typing an operand may take this walk through other steps
  walk.aliases, walk.answers = 0, nil
  if kind == "condition" then
    t = by_condition(walk, t, step.node, step.holds)
  elseif kind == "present" then
    t = by_fact(walk, t, syntax.unparenthesized(step.node), step.holds and "not nullish" or "nullish")
  elseif kind == "clause" then
    t = by_clause(walk, t, step)
  else
    t = by_assertion(walk, t, step.node)
  end
  walk.aliases, walk.answers = aliases, answers
  if checker.typing.correlate and step.calls then
    return require("settle.typescript.flow.correlation").narrow(walk, t, step)
  end
  return t
end

return narrowing

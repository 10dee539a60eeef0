-- Checks a function body again, supposing that its parameters start with narrower types. Internal.
-- Meanwhile a test that leaves a parameter with no value closes its branch, for reachability and for narrowing alike.

local Walk = require "settle.typescript.flow.walk"
local classes = require "settle.typescript.flow.narrowing.classes"
local syntax = require "settle.typescript.flow.syntax"

local regions = {}

---Kept as `checker.region`.
---@class settle.ts.Region
---@field parameters table<settle.ts.Symbol, settle.ts.Type> What each starts as.
---@field allows fun(step: settle.ts.Step): boolean Whether a step leaves some value possible.
---@field passes table<settle.ts.Step, boolean> Reachability's memo.

---The expressions whose types a test may narrow: the variables in it, and the property paths from them.
---@param checker settle.ts.Checker
---@param test settle.ts.Node
---@param found settle.ts.Node[]
---@return settle.ts.Node[] found
local function subjects_of(checker, test, found)
  syntax.each_node(test, function(node)
    local reference = node._flow
      and (node.kind == "identifier" or syntax.is_access(node))
      and checker:reference_of(node)
    if reference and (reference.object or (reference.symbol and reference.symbol.mutability)) then
      found[#found + 1] = node._flow.graph == checker:step_of(test).graph and node or nil
    end
  end)
  return found
end

---Whether a step takes away the last value of a reference.
---@param checker settle.ts.Checker
---@param step settle.ts.Step
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@param initial settle.ts.Type
---@return boolean
local function exhausts(checker, step, node, declared, initial)
  return Walk.over(checker, step.graph, checker:reference_of(node), node, declared, initial):type_at(step).kind
    == "never"
end

---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param step settle.ts.Step
---@return boolean
local function allows(checker, fn, step)
  if (step.kind ~= "condition" and step.kind ~= "present" and step.kind ~= "clause") or step.graph.owner ~= fn then
    return true
  end
  for _, parameter in ipairs(fn.parameters) do
    local initial = checker.region.parameters[parameter._symbol or false]
    if initial and exhausts(checker, step, parameter.name, checker:type_of_symbol(parameter._symbol), initial) then
      return false
    end
  end
  for _, node in ipairs(subjects_of(checker, step.kind == "clause" and step.node.expression or step.node, {})) do
    local before = checker:type_of_expression(node)
    if exhausts(checker, step, node, before, before) then
      return false
    end
  end
  return true
end

---Forgets the inferred types of a body's variables, and gives no value to the branches that cannot be taken.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
local function prepare(checker, fn)
  local branches = {}
  syntax.each_node(fn.body, function(node)
    local parent = node.parent
    if (node.kind == "declarator" or node.kind == "binding_element") and not node.type then
      checker:remember(node, "_inferred", nil)
      checker:remember(node._symbol or node, "type", nil)
    elseif node._flow and (parent.when_true == node or parent.when_false == node or parent.right == node) then
      branches[#branches + 1] = node
    end
  end)
  table.sort(branches, function(a, b)
    return a.from < b.from or (a.from == b.from and a.to > b.to)
  end)
  for _, branch in ipairs(branches) do
    if not checker:is_reachable(branch._flow) then
      checker:remember(branch, "_contextual", nil)
      checker:settle_expression(branch, checker.types.never)
    end
  end
end

---Runs `work` in silence, with the parameters of `fn` cut down to `inputs`.
---@generic T
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param inputs table<settle.ts.Symbol, settle.ts.Type>
---@param work fun(): T
---@return T
function regions.assume(checker, fn, inputs, work)
  local parameters = {}
  for _, parameter in ipairs(fn.parameters) do
    local symbol = parameter._symbol
    local input = symbol and inputs[symbol]
    if input and input.kind ~= "unknown" then
      local declared = checker:type_of_symbol(symbol)
      if parameter.initializer and checker:may_be(input, "undefined") then
        local default = checker.store:regular(checker:type_of_expression(parameter.initializer))
        input = checker.store:union(checker:members_with(input, "not undefined"), default)
      end
      local fits = checker.store:assignable(input, declared)
      parameters[symbol] = fits and input or classes.narrow_to(checker, declared, input, true)
    end
  end
  return checker:speculate(function()
    checker:remember(checker, "region", {
      parameters = parameters,
      passes = {},
      allows = function(step)
        return allows(checker, fn, step)
      end,
    })
    prepare(checker, fn)
    return work()
  end, true)
end

return regions

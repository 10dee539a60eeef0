-- Checks a function body again, supposing that its parameters start with narrower types. Internal.
-- Meanwhile a test that leaves a parameter with no value closes its branch, for reachability and for narrowing alike.

local Walk = require "settle.typescript.flow.walk"
local classes = require "settle.typescript.flow.narrowing.classes"
local narrowing = require "settle.typescript.flow.narrowing"
local syntax = require "settle.typescript.flow.syntax"

local regions = {}

---A set of argument lists. Types cannot say "a string other than this one", so it is a product less some others.
---@class settle.ts.Inputs
---@field parameters settle.ts.Node[]
---@field types settle.ts.Type[]
---@field excluded settle.ts.Type[][]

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

---@param checker settle.ts.Checker
---@param step settle.ts.Step
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@param initial settle.ts.Type
---@return settle.ts.Type
local function type_after(checker, step, node, declared, initial)
  return Walk.over(checker, step.graph, checker:reference_of(node), node, declared, initial):type_at(step)
end

---Whether an intersection has no value. A guard may leave one such as `[] & [string]`.
---@param t settle.ts.Type
---@return boolean
local function is_empty(t)
  local parts = t:parts()
  for place = 2, #parts do
    for earlier = 1, place - 1 do
      if parts[place].kind == "tuple" and parts[place]:disjoint(parts[earlier]) then
        return true
      end
    end
  end
  return false
end

---Whether the tests up to a step have shown that the arguments are not in the region.
---@param checker settle.ts.Checker
---@param inputs settle.ts.Inputs
---@param step settle.ts.Step
---@return boolean
local function leaves_region(checker, inputs, step)
  local arguments, narrowed = {}, false
  for index, parameter in ipairs(inputs.parameters) do
    local symbol = parameter._symbol
    arguments[index] = inputs.types[index]
    if symbol then
      local declared = checker:type_of_symbol(symbol)
      local initial = checker.region.parameters[symbol] or declared
      local t = type_after(checker, step, parameter.name, declared, initial)
      if t.kind == "never" or t.kind == "intersection" and is_empty(t) then
        return true
      elseif t ~= initial and t:objects() == t and declared.kind == "union" and not checker:is_assigned(symbol) then
        -- `in` tells the members of a union apart, but only adds a key to one that stands alone.
        local left = type_after(checker, step, parameter.name, declared, declared)
        if not (initial:weakly_assignable(left) or left:weakly_assignable(initial)) then
          return true
        end
      end
      if t ~= initial and t.kind ~= "any" and not parameter.initializer and not checker:is_assigned(symbol) then
        arguments[index], narrowed = t, true
      end
    end
  end
  return narrowed and inputs.excluded[1] ~= nil and checker.store:cover(arguments, inputs.excluded) == true
end

-- What `list.length OPERATOR n` gives for a list of more than `n` elements.
local BY_LEAST_LENGTH = { ["==="] = false, ["=="] = false, ["<="] = false, ["!=="] = true, ["!="] = true, [">"] = true }

---Whether a step compares the length of a tuple with a number below its least length, and goes the impossible way.
---@param checker settle.ts.Checker
---@param step settle.ts.Step
---@return boolean
local function is_too_short(checker, step)
  local test = step.kind == "condition" and step.node
  local length = test and test.kind == "binary" and test.right.kind == "number" and test.left
  local list = length and length.kind == "member" and length.name.name == "length" and length.object
  if not list or BY_LEAST_LENGTH[test.operator] ~= not step.holds then
    return false
  end
  for _, member in ipairs(checker:type_of_expression(list):members()) do
    local is_long = false
    for _, part in ipairs(member:base_bound():parts()) do
      local element = part.kind == "tuple" and part:elements()[test.right.value + 1]
      is_long = is_long or element and not (element.optional or element.rest or element.spread)
    end
    if not is_long then
      return false
    end
  end
  return true
end

---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param inputs settle.ts.Inputs
---@param step settle.ts.Step
---@return boolean
local function allows(checker, fn, inputs, step)
  if (step.kind ~= "condition" and step.kind ~= "present" and step.kind ~= "clause") or step.graph.owner ~= fn then
    return true
  elseif leaves_region(checker, inputs, step) or is_too_short(checker, step) then
    return false
  end
  for _, node in ipairs(subjects_of(checker, step.kind == "clause" and step.node.expression or step.node, {})) do
    local before = checker:type_of_expression(node)
    if type_after(checker, step, node, before, before).kind == "never" then
      return false
    end
  end
  return true
end

---Whether a test that has no branches of its own may come out one way, for some value of each thing that it reads.
---@param checker settle.ts.Checker
---@param test settle.ts.Node
---@param outcome boolean
---@return boolean
function regions.allows_outcome(checker, test, outcome)
  if not checker:may_be(checker:type_of_expression(test), outcome and "truthy" or "falsy") then
    return false
  end
  for _, node in ipairs(subjects_of(checker, test, {})) do
    local before = checker:type_of_expression(node)
    local walk = Walk.detached(checker, checker:reference_of(node), node, before)
    if narrowing.by_outcome(walk, before, test, outcome).kind == "never" then
      return false
    end
  end
  return true
end

---A function written as an expression takes its types from its place, which the region may change.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
local function forget_context(checker, fn)
  for _, key in ipairs({ "_typed", "_signature", "_result_context", "_mode" }) do
    checker:remember(fn, key, nil)
  end
  for _, parameter in ipairs(fn.parameters) do
    if not parameter.type then
      checker:remember(parameter, "_given", nil)
      checker:remember(parameter._symbol or parameter, "type", nil)
    end
  end
end

---Forgets the types that were inferred for the variables and functions under a node.
---@param checker settle.ts.Checker
---@param root settle.ts.Node
local function forget_variables(checker, root)
  syntax.each_node(root, function(node)
    if (node.kind == "declarator" or node.kind == "binding_element") and not node.type then
      checker:remember(node, "_inferred", nil)
      checker:remember(node._symbol or node, "type", nil)
    elseif node._typed then
      forget_context(checker, node)
    end
  end)
end

---Gives no value to the branches of expressions that cannot be taken.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
local function close_branches(checker, fn)
  local branches = {}
  syntax.each_node(fn.body, function(node)
    local parent = node.parent
    if node._flow and (parent.when_true == node or parent.when_false == node or parent.right == node) then
      branches[#branches + 1] = node
    end
  end)
  table.sort(branches, function(a, b)
    return a.from < b.from or (a.from == b.from and a.to > b.to)
  end)
  for _, branch in ipairs(branches) do
    if branch._flow.graph.owner == fn and not checker:is_reachable(branch._flow) then
      checker:remember(branch, "_contextual", nil)
      checker:settle_expression(branch, checker.types.never)
    end
  end
end

---What a parameter holds when its argument has type `input`.
---@param checker settle.ts.Checker
---@param parameter settle.ts.Node
---@param input settle.ts.Type
---@return settle.ts.Type
local function received(checker, parameter, input)
  local store = checker.store
  local declared = parameter._symbol and checker:type_of_symbol(parameter._symbol) or checker:type_of_binding(parameter)
  if input.kind == "unknown" then
    return declared
  elseif parameter.initializer and store:contains(input, checker.types.undefined) then
    local default = store:regular(checker:type_of_expression(parameter.initializer))
    input = store:union(checker:members_with(input, "not undefined"), default)
  end
  return store:assignable(input, declared) and input or classes.narrow_to(checker, declared, input, true)
end

---Runs `work` in silence, with the parameters of `fn` cut down to `inputs`.
---@generic T
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param inputs settle.ts.Inputs
---@param work fun(): T
---@return T
function regions.assume(checker, fn, inputs, work)
  local region = { parameters = {}, passes = {} }
  function region.allows(step)
    return allows(checker, fn, inputs, step)
  end
  local starts = {}
  for index, parameter in ipairs(inputs.parameters) do
    starts[index] = received(checker, parameter, inputs.types[index])
  end
  return checker:speculate(function()
    for index, parameter in ipairs(inputs.parameters) do
      if parameter._symbol then
        region.parameters[parameter._symbol] = starts[index]
      else
        checker:remember(parameter, "_given", starts[index])
        forget_variables(checker, parameter.name)
      end
    end
    checker:remember(checker, "region", region)
    forget_variables(checker, fn.body)
    close_branches(checker, fn)
    return work()
  end, true)
end

return regions

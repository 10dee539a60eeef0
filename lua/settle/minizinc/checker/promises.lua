-- Internal. The annotations that demand a certain signature of their function: `promise_commutative`, and those that
-- make it a black-box propagator.

local promises = {}

---@param checker settle.mzn.Checker
---@param item settle.mzn.Node
---@return string? fault
local function commutative_fault(checker, item)
  local parameters, types = item._parameters, checker.types
  local holds = parameters[2] or parameters[1] and parameters[1]._indexes
  for _, t in ipairs(parameters) do
    holds = holds
      and (t._broken or types:without_enums(types:erase(t)) == types:without_enums(types:erase(parameters[1])))
  end
  return not holds and "a commutative function takes one array, or several parameters of one type" or nil
end

---@param types settle.mzn.Types
---@param t settle.mzn.Type
---@return settle.mzn.Type? element `int` or `float`, if `t` is a list of such variables.
local function decided_list(types, t)
  local element = t._indexes and not t._indexes[2] and t._element._var and types:without_enums(t._element)._plain
  return (element == types.int or element == types.float) and element or nil
end

---Whether a par overload exists, from which the length of a propagator's result is known.
---@param checker settle.mzn.Checker
---@param item settle.mzn.Node
---@return boolean
local function has_par_overload(checker, item)
  local fixed = {}
  for i, t in ipairs(item._parameters) do
    fixed[i] = checker.types:par(t)
  end
  local match = checker:resolve(item, item.name.name, fixed).match
  return match ~= nil and not match.result._varying
end

---@param checker settle.mzn.Checker
---@param item settle.mzn.Node
---@param on_values boolean
---@return string? fault
local function propagator_fault(checker, item, on_values)
  local types, seen = checker.types, {}
  if item.body then
    return "a black-box propagator cannot have a body"
  elseif not checker.annotation(item, "blackbox_exec") and not checker.annotation(item, "blackbox_dll") then
    return "a black-box propagator needs ::blackbox_exec or ::blackbox_dll to say where its code is"
  end
  for _, t in ipairs(item._parameters) do
    local element = decided_list(types, t)
    if t._varying and (not element or seen[element]) then
      return "the variables of a black-box propagator are at most one list of var int and one list of var float"
    end
    seen[element or t] = element
  end
  if item._type == types.var_bool then
    return nil
  elseif not on_values or not decided_list(types, item._type) then
    return "a black-box propagator is a predicate, or a value propagator that gives a list of var int or var float"
  end
  return not has_par_overload(checker, item) and "a propagator that gives a list needs a par overload too" or nil
end

---@param checker settle.mzn.Checker
---@param item settle.mzn.Node
function promises.check(checker, item)
  local on_values = checker.annotation(item, "minizinc_value_propagator")
  local on_bounds = checker.annotation(item, "minizinc_bounds_propagator")
  local fault = checker.annotation(item, "promise_commutative") and commutative_fault(checker, item)
    or on_values and on_bounds and "a black-box propagator works on values or on bounds, not on both"
    or (on_values or on_bounds) and propagator_fault(checker, item, on_values ~= nil)
  if fault then
    checker:report(item.name, "invalid-declaration", fault)
  end
end

return promises

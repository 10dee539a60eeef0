-- §2.1.3, "Correlating return type and passed variables of a function call".
--
-- A test on a call's result rules out the weak matches whose results cannot pass it, and each argument must then suit
-- one of the others. In example 2.1.3.1, `rt === 2` leaves only `f(p: 2, q: 2): 2`, so `a` and `b` are 2.

---The place of the type parameter that is the whole of one parameter, if no other parameter or bound depends on it.
---@param declared settle.Signature
---@param position integer
---@return integer?
local function own_type_parameter(declared, position)
  local description, input, own = declared:describe(), declared:input(position), nil
  if not input then
    return nil
  end
  for place, parameter in ipairs(description.type_parameters) do
    own = parameter == input and place or own
  end
  for place, parameter in ipairs(own and description.parameters or {}) do
    own = (place == position and not parameter.rest or not parameter.type:mentions(input)) and own or nil
  end
  for _, parameter in ipairs(own and description.type_parameters or {}) do
    own = not (parameter:bound() and parameter:bound():mentions(input)) and own or nil
  end
  return own
end

---§0.2: a template is the same mapping as the overloads that it stands for, one for each member of its argument.
---@param match settle.CallMatch
---@param position integer
---@return {input: settle.Type, result: settle.Type}[]
local function cases_of(match, position)
  local place = match.inferred and own_type_parameter(match.declared, position)
  if not place or match.inferred[place].kind ~= "union" then
    return { { input = match.signature:input(position), result = match.result } }
  end
  local cases = {}
  for index, member in ipairs(match.inferred[place]:members()) do
    local arguments = {}
    for other, argument in ipairs(match.inferred) do
      arguments[other] = other == place and member or argument
    end
    cases[index] = { input = member, result = match.declared:instantiate(arguments):result() }
  end
  return cases
end

---@param cx settle.Context
---@param test settle.Correlation
---@return settle.Type?
local function correlate(cx, test)
  local inputs, rules_out = {}, false
  for _, match in ipairs(test.matches) do
    local cases = cases_of(match, test.position)
    for _, case in ipairs((cases[2] or test.matches[2]) and cases or {}) do
      local passes = test:passes(case.result)
      inputs[#inputs + 1], rules_out = passes and case.input or nil, rules_out or not passes
    end
  end
  local accepted = cx:union(inputs)
  if not rules_out or test.type:assignable(accepted) then
    return nil
  end
  -- An object that only partly suits the overloads that are left may still have been the argument.
  local left = { cx:narrowed(test.type, accepted) }
  for _, member in ipairs(test.type:objects():members()) do
    left[#left + 1] = member:weakly_assignable(accepted) and member or nil
  end
  return cx:union(left)
end

---@type settle.RuleScript
return {
  description = "A test on the result of a call narrows its arguments",
  language = "typescript",
  implements = { "correlate_results" },
  typing = { correlate = correlate },
}

-- Internal. The type arguments of one call to one generic signature. The core collects candidates; this chooses among
-- them as TypeScript does. What the expected result suggests is kept apart, and counts only where the arguments say
-- nothing. Once a callback's parameter has been typed with a type argument, that argument is fixed.

local choice = require("settle.typescript.calls.choice")
local tables = require("settle.helpers.tables")

---@class settle.ts.Inference
---@field checker settle.ts.Checker
---@field parameters settle.ts.Type[]
---@field signature settle.ts.Type
---@field node settle.ts.Node? The call.
---@field core table Candidates from the arguments.
---@field suggested table? Candidates from the expected result.
---@field from_result table? The same, but with the type parameters of an enclosing call left in: only for context.
---@field fixed table<integer, settle.ts.Type>
---@field values table<integer, settle.ts.Type> Answers that hold until the next candidate.
---@field parts settle.ts.Type[]? Sources and targets, in turn, to infer from before anything is fixed.
---@field adopted settle.ts.Type[]? Type parameters of generic arguments that pass on to the result.
---@field array_literals table<settle.ts.Type, true>? Candidates that were written as array literals.
---@field keeps_literals boolean?
---@field cuts boolean? An answer outside its bound is cut down to the bound, not replaced by it.
local Inference = {}
Inference.__index = Inference

---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@param parameters settle.ts.Type[]
---@return settle.ts.Inference
function Inference.new(checker, signature, parameters)
  local core = checker.store:inference(parameters)
  return setmetatable(
    { checker = checker, signature = signature, parameters = parameters, core = core, fixed = {}, values = {} },
    Inference
  )
end

---@param source settle.ts.Type
---@param target settle.ts.Type
---@param options table?
function Inference:infer(source, target, options)
  if target.generic and source ~= self.checker.blank then
    self.core:infer(source, target, options)
    self.values = next(self.values) and {} or self.values
  end
end

---Tells how many arguments a rest parameter gathers, which is where `[...A, ...B]` must be split.
---@param rest settle.ts.Type
---@param length integer
function Inference:imply_length(rest, length)
  for index, parameter in ipairs(self.parameters) do
    if parameter == rest then
      self.core:arity(index, length)
    end
  end
end

---@param source settle.ts.Type
---@param target settle.ts.Type
function Inference:postpone(source, target)
  local parts = self.parts or {}
  self.parts, parts[#parts + 1], parts[#parts + 2] = parts, source, target
end

---Infers from what was postponed.
function Inference:catch_up()
  local parts = self.parts
  self.parts = nil
  for index = 1, parts and #parts or 0, 2 do
    self:infer(parts[index], parts[index + 1])
  end
end

---@param list settle.ts.Type[]
---@return settle.ts.Type[] the candidates that are known in full
function Inference:known(list)
  local blank, has_generic = self.checker.blank, false
  for index = 1, #list do
    has_generic = has_generic or list[index].generic
  end
  if not has_generic then
    return list
  end
  local kept = {}
  for _, candidate in ipairs(list) do
    if candidate.generic and candidate.kind == "union" and candidate:contains(blank) then
      candidate = self.checker:filter_union(candidate, function(member)
        return member ~= blank
      end)
    end
    if not (candidate.generic and candidate:mentions(blank)) then
      kept[#kept + 1] = candidate
    end
  end
  return kept
end

---@param core table?
---@param index integer
---@return table? what `core` has found for one parameter
function Inference:found_in(core, index)
  local found = core and core:candidates(index)
  if found then
    found.covariant, found.contravariant = self:known(found.covariant), self:known(found.contravariant)
    return (found.covariant[1] or found.contravariant[1]) and found or nil
  end
end

---@param index integer
---@return table?
function Inference:candidates(index)
  local found = self:found_in(self.core, index)
  if not found or found.priority > choice.RESULT then
    local suggested = self:found_in(self.suggested, index)
    if suggested then
      suggested.priority, suggested.top_level = choice.RESULT, false
    end
    return suggested or found
  end
  return found
end

---@return boolean
function Inference:has_candidates()
  for index = 1, #self.parameters do
    if self.fixed[index] or self:candidates(index) then
      return true
    end
  end
  return false
end

---Whether some type argument would now be more than its bound: it has a candidate or a default.
---@return boolean
function Inference:has_answers()
  for _, parameter in ipairs(self.parameters) do
    if self.checker.store:default(parameter) then
      return true
    end
  end
  return self:has_candidates()
end

---The choice of a script's `infer` rule. Like the usual one, it is then held against the parameter's bound.
---@param parameter settle.ts.Type
---@param found table?
---@param usual settle.ts.Type
---@return settle.ts.Type
function Inference:ask_scripts(parameter, found, usual)
  local question = {
    node = self.node,
    parameter = parameter,
    signature = self.signature,
    lower = tables.concat(found and found.covariant or {}),
    upper = tables.concat(found and found.contravariant or {}),
  }
  return self.checker:ask("infer", self.node, question, function()
    return usual
  end)
end

---The present answer for one type parameter.
---@param index integer
---@param fixing boolean?
---@return settle.ts.Type
function Inference:value(index, fixing)
  local value = self.fixed[index] or not fixing and self.values[index]
  if value then
    return value
  end
  local store, parameter, found = self.checker.store, self.parameters[index], self:candidates(index)
  local fallback
  self.values[index] = self.checker.types.unknown -- a default or a bound may mention the parameter itself
  if found then
    value, fallback = choice.among(self, index, found, fixing)
  else
    value = store:default(parameter)
    -- With nothing to go by, the answer is the bound, even one that is `any`.
    value = value or store:bound(parameter)
    value = value and self:apply(store:force(value)) or self.checker.types.unknown
  end
  if self.checker.typing.infer then
    value = self:ask_scripts(parameter, found, value)
  end
  local bound = store:bound(parameter)
  if bound then
    self.values[index] = value
    value = choice.within(self, self:apply(bound), value, fallback, found)
  end
  self.values[index] = value
  if fixing then
    self.fixed[index] = value
    self.core:fix(index)
  end
  return value
end

---@param t settle.ts.Type
---@param answer fun(self: settle.ts.Inference, index: integer, option: any): settle.ts.Type?
---@param option any
---@return settle.ts.Type
function Inference:replace(t, answer, option)
  if not t.generic then
    return t
  end
  local store, mentioned, values = self.checker.store, {}, {}
  for index, parameter in ipairs(self.parameters) do
    if parameter == t then
      return answer(self, index, option) or t
    end
    local value = t.kind ~= "parameter" and store:mentions(t, parameter) and answer(self, index, option)
    if value then
      mentioned[#mentioned + 1], values[#values + 1] = parameter, value
    end
  end
  return mentioned[1] and store:substitute(t, mentioned, values) or t
end

---`t` with the present answers put in.
---@param t settle.ts.Type
---@param fixing boolean? They may not change afterwards.
---@return settle.ts.Type
function Inference:apply(t, fixing)
  if fixing and t.generic and self.parts then
    self:catch_up()
  end
  return self:replace(t, self.value, fixing)
end

---@param self settle.ts.Inference
---@param index integer
---@return settle.ts.Type
local function value_or_blank(self, index)
  local found = not self.fixed[index] and self:candidates(index)
  if found and found.top_level then
    return self.checker:widen_literals(self:value(index))
  end
  return (found or self.fixed[index]) and self:value(index) or self.checker.blank
end

---`t` with the answers that have some ground put in, and the blank type for the others.
---@param t settle.ts.Type
---@return settle.ts.Type
function Inference:apply_known(t)
  return self:replace(t, value_or_blank)
end

---@param self settle.ts.Inference
---@return settle.ts.Type
local function as_any(self)
  return self.checker.types.any
end

---@param self settle.ts.Inference
---@param index integer
---@return settle.ts.Type?
local function value_from_result(self, index)
  local found = self:found_in(self.from_result, index)
  if found then
    found.top_level = false
    local value, bound = choice.among(self, index, found), self.checker.store:bound(self.parameters[index])
    if bound and not value:assignable(bound.generic and self:replace(bound, as_any) or bound) then
      return not bound.generic and bound or nil
    end
    return value.kind ~= "never" and value or nil
  end
end

---`t` with what the expected result alone suggests put in.
---@param t settle.ts.Type
---@return settle.ts.Type
function Inference:apply_result(t)
  return self.from_result and self:replace(t, value_from_result) or t
end

---Takes suggestions from what is expected of the call.
---@param expected settle.ts.Type
---@param outer settle.ts.Inference? That of the call to which this one is an argument.
---@param from_pattern boolean? A binding pattern only guides the arguments; it suggests no answer.
function Inference:expect(expected, outer, from_pattern)
  local store, result = self.checker.store, self.signature:result()
  if not result.generic then
    return
  end
  local context = outer and outer:apply_result(expected) or expected
  if not from_pattern then
    local source = outer and outer:apply_known(expected) or expected
    local only = source.kind == "record" and source:signatures()
    local own = only and not only[2] and only[1] and only[1]:describe().type_parameters
    source = own and own[1] and store:record({ calls = { only[1]:instantiate(own) } }) or source
    self.suggested = store:inference(self.parameters)
    self.suggested:infer(source, result)
    self.from_result = source == context and self.suggested or nil
  end
  if not self.from_result then
    self.from_result = store:inference(self.parameters)
    self.from_result:infer(context, result)
  end
end

---@return settle.ts.Type[]
function Inference:arguments()
  local list = {}
  for index = 1, #self.parameters do
    list[index] = self:value(index)
  end
  return list
end

return Inference

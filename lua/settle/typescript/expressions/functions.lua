-- Internal. The rules for functions and classes written as expressions.
--
-- The first expectation that reaches a function types its parameters for good: `_given` on each parameter, and
-- `_receiver`, `_result_context` and the finished `_typed` on the function. Its body is checked later.

local shapes = require("settle.typescript.calls.shapes")

local rules = {}

---@param fn ts.Function
---@return integer
local function required_count(fn)
  for index = #fn.parameters, 1, -1 do
    local parameter = fn.parameters[index]
    if not (parameter.optional or parameter.initializer or parameter.rest) then
      return index
    end
  end
  return 0
end

---The one signature that a type which is not a union offers to `fn`.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param context settle.ts.Type
---@return settle.ts.Type?
local function offered_signature(self, fn, context)
  local offered, needed = {}, required_count(fn)
  for _, signature in ipairs(self.store:signatures(context)) do
    local shape = shapes.of(self, signature)
    if shape.rest or #shape.fixed >= needed then
      offered[#offered + 1] = signature
    end
  end
  if offered[2] then
    local combining = require("settle.typescript.calls.combining")
    -- Without `noImplicitAny`, tsc leaves such parameters `any`.
    return self.options.noImplicitAny
        and combining.generic_alike(self, offered)
        and combining.accepting_any(self, offered)
      or nil
  end
  return offered[1]
end

---The signature that a context expects of a function. The members of a union must agree on the parameters.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param context settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type?
local function contextual_signature(self, fn, context, mode)
  if not context or context.kind ~= "union" then
    return context and offered_signature(self, fn, context)
  end
  local offered = {}
  for _, member in ipairs(context:objects():members()) do
    offered[#offered + 1] = offered_signature(self, fn, member)
  end
  if not offered[2] then
    return offered[1]
  end
  local combining = require("settle.typescript.calls.combining")
  local agree = mode and mode.any_overload or combining.agree(self, offered)
  return agree and combining.accepting_any(self, offered) or nil
end

---@param question settle.Annotation
---@return settle.ts.Type
local function as_written(question)
  return question.written
end

---The type of an annotated parameter of which the context expects a type too.
---@param self settle.ts.Checker
---@param parameter ts.Parameter
---@param expected settle.ts.Type
---@return settle.ts.Type
local function annotated_type(self, parameter, expected)
  local written = self:type_from_node(parameter.type)
  return self.typing.annotation
      and self:ask("annotation", parameter, { node = parameter, written = written, expected = expected }, as_written)
    or written
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@param signature settle.ts.Type
---@param inference settle.ts.Inference
local function infer_from_annotations(self, fn, signature, inference)
  local shape = shapes.of(self, signature)
  for index, parameter in ipairs(fn.parameters) do
    local wanted = parameter.type and not parameter.rest and shapes.input(self, shape, index)
    if wanted then
      local written = annotated_type(self, parameter, wanted)
      if written ~= wanted then
        inference:infer(parameter.optional and self:with_undefined(written) or written, wanted)
      end
    end
  end
  if fn.return_type then
    inference:infer(self:type_from_node(fn.return_type), signature:result())
  end
end

---@param self settle.ts.Checker
---@param parameter ts.Parameter
---@param given settle.ts.Type
local function give_type(self, parameter, given)
  if given.kind == "unknown" and parameter.name.elements then
    given = require("settle.typescript.expressions.patterns").implied_type(self, parameter.name)
    local default = parameter.initializer and self:widen(self:check_expression(parameter.initializer, given))
    given = (not default or default:assignable(given)) and given or self.types.any
  elseif parameter.initializer and not parameter.type then
    local default = self:widen(self:widen_literals(self:check_expression(parameter.initializer, given)))
    given = not default:assignable(given) and given:assignable(default) and default or given
  end
  if self.typing.parameter and not parameter.type then
    local usual = given
    given = self:ask("parameter", parameter, parameter, function()
      return usual
    end)
  end
  self:remember(parameter, "_given", given)
  if parameter.type and parameter._symbol then
    self:remember(parameter._symbol, "type", given)
  end
end

---Types the parameters of `fn`. The type arguments that those types mention are fixed by this.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param signature settle.ts.Type
---@param inference settle.ts.Inference?
---@return settle.ts.Type[]? the type parameters that `fn` takes over from its context
local function type_parameters_from(self, fn, signature, inference)
  local shape = shapes.of(self, signature)
  local awaits = self:awaits_parameter_types(fn)
  local is_late = self:is_sensitive(fn) or #shape.fixed > #fn.parameters
  if inference and is_late and not fn.type_parameters then
    infer_from_annotations(self, fn, signature, inference)
  end
  if not awaits then
    return nil
  elseif inference and (shape.type_parameters or shape.packed) then
    if not (shape.packed and shape.packed.kind == "parameter") then
      inference:apply(shapes.rest_from(self, shape, 1), true)
    end
    shape, inference = shapes.of(self, inference:apply(signature)), nil
  end
  if shape.receiver and fn.kind ~= "arrow" and not (fn.this_parameter and fn.this_parameter.type) then
    self:remember(fn, "_receiver", inference and inference:apply(shape.receiver, true) or shape.receiver)
  end
  self:remember(fn, "_rest_context", not shape.fixed[1] and shape.packed or nil)
  self:remember(fn, "_type_parameters", shape.type_parameters)
  for index, parameter in ipairs(fn.parameters) do
    local given = parameter.rest and shapes.rest_from(self, shape, index) or shapes.input(self, shape, index)
    if given and (self.typing.annotation or not parameter.type) then
      given = inference and inference:apply(given, true) or given
      give_type(self, parameter, parameter.type and annotated_type(self, parameter, given) or given)
    end
  end
  return shape.type_parameters
end

---The type of a function whose signature depends on its place.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param signature table `type_parameters` and `result`, where they are not written
---@param passed integer? For a function called on the spot: parameters past this many need no argument.
---@return settle.ts.Type
local function function_type(self, fn, signature, passed)
  local parameters, needed = {}, required_count(fn)
  for index, parameter in ipairs(fn.parameters) do
    local optional = not parameter.rest and (index > needed or passed ~= nil and index > passed and not parameter.type)
    local t = self:type_of_binding(parameter)
    parameters[index] = {
      name = parameter.name.name or "_" .. index,
      type = parameter.initializer and not optional and self:with_undefined(t) or t,
      optional = optional,
      rest = parameter.rest,
    }
  end
  if fn.return_type or fn.type_parameters or fn.this_parameter then
    local written = self:signature_of(fn)
    local description = self.store:describe(written)
    signature.type_parameters = fn.type_parameters and description.type_parameters or signature.type_parameters
    signature.receiver, signature.throws, signature.effect =
      description.receiver, description.throws, description.effect
    signature.predicate = signature.predicate or description.predicate
    signature.result = signature.result or self.store:result(written)
  end
  signature.parameters, signature.data = parameters, { node = fn }
  signature.bivariant = fn.kind == "method" or not self.options.strictFunctionTypes
  return self:type_of_function(fn, self.store:signature(signature))
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@param context settle.ts.Type a signature
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function type_in_context(self, fn, context, mode)
  local inference = mode and mode.inference
  local signature = { type_parameters = type_parameters_from(self, fn, context, inference) }
  if not fn.return_type then
    local result = self.store:result(context)
    local offered = shapes.of(self, context).type_parameters
    if offered and signature.type_parameters and #offered == #signature.type_parameters then
      result = self.store:substitute(result, offered, signature.type_parameters)
    end
    self:remember(fn, "_result_context", result)
    self:remember(fn, "_mode", inference and { inference = inference })
    signature.result = self:infer_return_type(fn)
    if signature.result == self.types.boolean and fn.parameters[1] then
      signature.predicate = self:inferred_predicate(fn)
    end
  end
  return function_type(self, fn, signature)
end

---A function that is put off only for the functions that it returns: the rest of its result can be inferred from.
---@type settle.ts.Rule
local function result_so_far(self, fn, expected, mode)
  local may_look = mode.inference and not (fn.return_type or fn.generator or self:awaits_parameter_types(fn))
  local context = may_look and contextual_signature(self, fn, self:apparent_context(expected, mode, true), mode)
  if not (context and context:result().generic) then
    return self.blank
  end
  fn._contextual = true
  self:remember(fn, "_result_context", context:result())
  self:remember(fn, "_mode", { inference = mode.inference, skip_sensitive = true })
  local result = self:infer_return_type(fn)
  self:remember(fn, "_mode", nil)
  -- Nothing is inferred from blank parameters, nor from the function as a whole.
  local parameters = { { name = "rest", type = self.store:array(self.blank), rest = true } }
  local signature = self.store:signature({ parameters = parameters, result = result })
  return self.store:record({ calls = { signature } })
end

local HOLDS_AS_IS = { object = true, property_assignment = true, array = true, parenthesized = true }

---Whether a function, or the literal that holds it, is all that decides a type argument. The function is then what is
---expected of itself, so a literal that it returns is not widened.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param inference settle.ts.Inference
---@return boolean
local function is_taken_whole(self, fn, inference)
  local argument, shape, wanted = fn, shapes.of(self, inference.signature), nil
  while HOLDS_AS_IS[argument.parent.kind] do
    argument = argument.parent
  end
  for position, other in ipairs(argument.parent.arguments or {}) do
    wanted = other == argument and shape.fixed[position] or wanted
  end
  if not wanted or wanted.kind ~= "parameter" or shape.rest and shape.rest:mentions(wanted) then
    return false
  end
  local mentions = 0
  for _, input in ipairs(shape.fixed) do
    mentions = mentions + (input:mentions(wanted) and 1 or 0)
  end
  return mentions == 1
end

---@type settle.ts.Rule
function rules.arrow(self, fn, expected, mode)
  if fn._typed then
    return fn._typed
  elseif mode and mode.skip_sensitive and self:is_sensitive(fn) then
    return result_so_far(self, fn, expected, mode)
  elseif self.active[fn.parameters] then
    return self:type_of_function(fn)
  end
  self:schedule_function(fn)
  local call = self:immediate_call(fn)
  local context = not call and contextual_signature(self, fn, self:apparent_context(expected, mode, true), mode)
  local typed
  self.active[fn.parameters] = true
  if context then
    typed = type_in_context(self, fn, context, mode)
  elseif call and fn.parameters[1] then
    typed =
      function_type(self, fn, { result = not fn.return_type and self:infer_return_type(fn) or nil }, #call.arguments)
  else
    if mode and mode.inference and not (fn.return_type or fn.async or fn.generator) then
      self:remember(fn, "_own_context", is_taken_whole(self, fn, mode.inference))
    end
    typed = self:type_of_function(fn)
  end
  self.active[fn.parameters] = nil
  self:remember(fn, "_typed", typed)
  return typed
end
rules.function_expression, rules.method = rules.arrow, rules.arrow

---@type settle.ts.Rule
function rules.class_expression(self, node, expected, mode)
  node._context = node._context or self:apparent_context(expected, mode)
  return self:type_of_class_expression(node)
end

return rules

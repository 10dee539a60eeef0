-- Internal. Function items: their signatures, which calls need, and their bodies, which are checked apart.

local Checker = require "settle.minizinc.checker"

---@class settle.mzn.Overload
---@field name string
---@field item settle.mzn.Node The function item, or the call that declares an enum constructor.
---@field names (string|false)[] One for each parameter.
---@field required integer How many parameters have no default.
---@field has_body boolean
---@field is_implicit boolean? Whether it is the item without its first parameter, the annotated expression.
---@field resolve fun(): settle.mzn.Type[]?, settle.mzn.Type? Parameters and result; nothing within a cycle.
---@field parameters settle.mzn.Type[]? This and the rest are set by `Checker:prepare`.
---@field result settle.mzn.Type?
---@field variables settle.mzn.Type[]?

local RESULTS = { predicate = "var_bool", test = "bool", annotation = "ann" }
local SELF_CONTAINED = { primitive_type = true, type_variable = true, any_type = true, hole = true }

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
---@return settle.mzn.Type result
local function function_signature(self, item)
  local parameters, place = {}, { kind = "signature" }
  for i, parameter in ipairs(item.parameters) do
    parameters[i] = self:resolve_type(parameter.type, place)
    parameter._type = parameters[i]
  end
  item._parameters = parameters
  return item.result and self:resolve_type(item.result, place) or self.types[RESULTS[item.form]]
end

---@param written settle.mzn.Node?
---@return boolean
local function is_self_contained(written)
  while written and (written.element or written.kind == "qualified_type") do
    written = written.element or written.type
  end
  return not written or SELF_CONTAINED[written.kind]
end

---The parameter types that a call must fit. MiniZinc files a signature whose element types name nothing before it
---has looked at the index sets, so there any index type fits.
---@param self settle.mzn.Checker
---@param item settle.mzn.Node
---@param first integer
---@return settle.mzn.Type[]
local function inputs_of(self, item, first)
  local is_early, inputs = not self.settings.strict_indexes and is_self_contained(item.result), {}
  for _, parameter in ipairs(item.parameters) do
    is_early = is_early and is_self_contained(parameter.type)
  end
  for i = first, #item.parameters do
    local t = item._parameters and item._parameters[i] or self.types.error
    inputs[#inputs + 1] = is_early and self.types:without_index_enums(t) or self:loosen(t, t)
  end
  return inputs
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
---@param first integer The first parameter that a call gives.
---@return settle.mzn.Overload
local function overload_of(self, item, first)
  local names, required = {}, 0
  for i = first, #item.parameters do
    local parameter = item.parameters[i]
    names[#names + 1] = parameter.pattern and parameter.pattern.name or false
    required = parameter.value and required or #names
  end
  local function resolve()
    local result = self:signature(item, function_signature)
    return result and inputs_of(self, item, first), result
  end
  local overload = { name = item.name.name, item = item, names = names, required = required, resolve = resolve }
  overload.has_body, overload.is_implicit = item.body ~= nil, first > 1 or nil
  self:add_overload(overload)
  return overload
end

---@param item settle.mzn.Node
function Checker:bind_function(item)
  item._overload = overload_of(self, item, 1)
  if item.parameters[1] and self.annotation(item.parameters[1], "annotated_expression") then
    overload_of(self, item, 2)
  end
end

---Types the signature of an overload.
---@param overload settle.mzn.Overload
---@return boolean ready False while that signature is itself being typed.
function Checker:prepare(overload)
  if overload.parameters then
    return true
  end
  local parameters, result = overload.resolve()
  if not parameters then
    return false
  end
  local variables, seen = {}, {}
  for _, parameter in ipairs(parameters) do
    self.types:each_variable(parameter, function(variable)
      variables[#variables + 1], seen[variable] = not seen[variable] and variable or nil, true
    end)
  end
  overload.parameters, overload.result, overload.variables = parameters, result, variables
  return true
end

---Opens the scope of a function's body.
---@param fn settle.mzn.Node
---@param parameters settle.mzn.Type[]
function Checker:enter_parameters(fn, parameters)
  self.scope = { self.scope }
  if fn.captured then
    self:declare(fn.captured, self.types:list(self.types.ann))
  end
  for i, parameter in ipairs(fn.parameters) do
    if parameter.pattern then
      self:bind_pattern(
        parameter.pattern,
        self.settings.rigid_variables and parameters[i] or self.types:erase(parameters[i])
      )
    end
  end
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
local function check_variables(self, item)
  local as_index = {}
  local function visit(node, is_result)
    self.types:each_variable(node._type, function(variable, is_index)
      local earlier = as_index[variable]
      if earlier == nil and is_result then
        self:report(node, "invalid-type", ("%s is in the result, but in no parameter"):format(variable.name))
      elseif earlier == not is_index and not variable._whole and not self.settings.index_variables then
        self:report(node, "invalid-type", ("%s is used both as an index and as a value"):format(variable.name))
      end
      as_index[variable] = earlier == nil and is_index == true or earlier or false
    end)
  end
  for _, parameter in ipairs(item.parameters) do
    visit(parameter.type)
  end
  if item.result then
    visit(item.result, true)
  end
end

---@param self settle.mzn.Checker
---@param found settle.mzn.Type
---@param declared settle.mzn.Type
---@return settle.mzn.Type target
local function result_target(self, found, declared)
  if declared._open and not self.settings.rigid_variables then
    local bindings = self.types:bind_all({ declared }, { found }, self.settings)
    local loose = self.types:substitute(declared, bindings.values)
    declared = not bindings.fault and loose or self.types:erase(declared)
  end
  return self:loosen(declared, found)
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
local function check_parameters(self, item)
  for i, parameter in ipairs(item.parameters) do
    self:check_annotations(parameter.annotations)
    if i > 1 and self.annotation(parameter, "annotated_expression") then
      self:report(parameter, "invalid-declaration", "only the first parameter can be the annotated_expression")
    end
    if parameter.value then
      local target = result_target(self, self:check(parameter.value), parameter._type)
      self:expect(parameter.value, target, "the default", parameter._type)
    elseif i > 1 and item.parameters[i - 1].value then
      self:report(parameter, "invalid-declaration", "this parameter needs a default, since the one before it has one")
    end
  end
end

---@param item settle.mzn.Node
function Checker:check_function(item)
  self:check_annotations(item.annotations)
  if not item._overload or not self:prepare(item._overload) or not item._parameters then
    return
  end
  check_variables(self, item)
  check_parameters(self, item)
  require("settle.minizinc.checker.duplicates").check(self, item._overload)
  if item.annotations then
    require("settle.minizinc.checker.promises").check(self, item)
  end
  self:enter_parameters(item, item._parameters)
  if item.body then
    local found = self:check(item.body)
    self:expect(item.body, result_target(self, found, item._type), "the result of " .. item.name.name, item._type)
    if self.listeners["return"] then
      self.program:emit("return", self.source, { node = item.body, type = found, expected = item._type })
    end
  end
end

-- Internal. `{ [K in Keys as Name]: Template }`. Each one that is written is an operator of its own. Once its keys are
-- known it becomes a record, whose properties are worked out when they are read.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local mapped = {}

---@class settle.ts.Mapped
---@field node settle.ts.Node
---@field parameters settle.ts.Type[]
---@field all settle.ts.Type[] Those, then the key.
---@field keys settle.ts.Type
---@field model settle.ts.Type? The type whose properties lend their modifiers.
---@field over_model boolean The keys are written as `keyof` the model.
---@field subject integer? The parameter that is the model, when the mapping keeps its form: array, tuple or union.
---@field alias settle.ts.Type Its instances tell the records that it makes from equal ones.
---@field promises table<boolean|"present", settle.ts.Type> The lazy template, by how it treats `undefined`.

---@param self settle.ts.Checker
---@param t settle.ts.Type A deferred mapped type.
---@param written settle.ts.Type
---@param key settle.ts.Type?
---@return settle.ts.Type
local function fill(self, t, written, key)
  local info, arguments = t.data, t:arguments()
  if key then
    return self.store:substitute(written, info.all, operators.replaced(arguments, #info.all, key))
  end
  return self.store:substitute(written, info.parameters, arguments)
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
function mapped.keys(self, t)
  return fill(self, t, t.data.keys)
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
function mapped.model(self, t)
  return t.data.model and fill(self, t, t.data.model)
end

---The type parameter whose keys are mapped, if it is one.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
function mapped.variable(self, t)
  local keys = mapped.keys(self, t)
  local operand = operators.is(keys, "keyof") and keys:arguments()[1]
  return operand and operand.kind == "parameter" and operand or nil
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type
function mapped.template(self, t, key)
  local node = t.data.node.type
  return node and fill(self, t, self:type_from_node(node), key) or self.types.any
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type
function mapped.name(self, t, key)
  local node = t.data.node.name_type
  return node and fill(self, t, self:type_from_node(node), key) or key
end

---A type parameter that stands for any one of the keys.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
function mapped.any_key(self, t)
  if not t._key then
    local generation = 0
    for _, parameter in ipairs(self.store:free_parameters(t)) do
      generation = math.max(generation, parameter._generation or 0)
    end
    t._key = self.store:parameter({ name = t.data.node.type_parameter.name.name, bound = mapped.keys(self, t) })
    t._key._generation = generation + 1
  end
  return t._key
end

---Whether the `as` clause, if there is one, only leaves keys out.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
function mapped.keeps_names(self, t)
  local info = t.data
  return not info.node.name_type or self.store:assignable(self:type_from_node(info.node.name_type), info.all[#info.all])
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
function mapped.renamed_keys(self, t)
  return self:map_union(mapped.keys(self, t), function(key)
    return mapped.name(self, t, key)
  end)
end

---1 when a mapping makes properties optional, -1 when it makes them required, else what its model's mapping does.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return integer
function mapped.optionality(self, t)
  if not operators.is(t, "mapped") then
    return 0
  end
  local written, model = t.data.node.optional, mapped.model(self, t)
  return written == "+" and 1 or written == "-" and -1 or model and mapped.optionality(self, model) or 0
end

---What reading the property at a generic key gives.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type
function mapped.read(self, t, key)
  local value = mapped.template(self, t, key)
  return mapped.optionality(self, t) > 0 and self:with_undefined(value) or value
end

---The template at a key, as a lazy type unless it is plain.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param key settle.ts.Type
---@param strip boolean? Remove `undefined` from it.
---@param was_optional boolean? The key is optional in the model.
---@return settle.ts.Type
local function value_at(self, t, key, strip, was_optional)
  local info = t.data
  local node = info.node.type
  if not node or not strip and self:risk_of(node) == 0 then
    return mapped.template(self, t, key)
  end
  strip = strip or false
  local form = was_optional and self.typing.slot and "present" or strip
  if not info.promises[form] then
    local function compute()
      local value = self:type_from_node(node)
      if form == "present" and (strip or not value:contains(self.types.undefined)) then
        return operators.defer(self, form, { value, info.model, info.all[#info.all], self:literal(strip) })
      end
      return strip and operators.module("defined").apply(self, "defined", value) or value
    end
    info.promises[form] = self.store:lazy({ data = { compute = compute, node = node }, parameters = info.all })
  end
  return self.store:instance(info.promises[form], operators.replaced(t:arguments(), #info.all, key))
end

---@param written "+"|"-"|nil
---@param inherited boolean?
---@return boolean
local function modified(written, inherited)
  return written == "+" or written ~= "-" and inherited == true
end

---Adds what one key becomes to a shape.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param shape table
---@param key settle.ts.Type
---@param original table? The model's property or index signature.
local function add_key(self, t, shape, key, original)
  local node, store = t.data.node, self.store
  local readonly = modified(node.readonly, original and original.readonly)
  for _, renamed in ipairs(node.name_type and store:members(mapped.name(self, t, key)) or { key }) do
    local name = self:name_of_key(renamed)
    local earlier, is_any = shape.taken[name or renamed], renamed.kind == "any" or renamed.kind == "error"
    if earlier and name then
      earlier.keys = store:union(earlier.keys, key)
      earlier.type = value_at(self, t, earlier.keys)
    elseif name then
      local was_optional = original and original.optional
      local property =
        { name = name, optional = modified(node.optional, was_optional), readonly = readonly, keys = key }
      property.type = value_at(self, t, key, was_optional and node.optional == "-", was_optional)
      property.data = self:key_marker(renamed)
      shape.taken[name], shape.properties[#shape.properties + 1] = property, property
    elseif not earlier and (is_any or self:is_index_key(renamed)) then
      local index = { key = is_any and self.types.string or renamed, readonly = readonly }
      index.type = node.optional == "+" and self:with_undefined(value_at(self, t, key)) or value_at(self, t, key)
      shape.taken[renamed], shape.indexes[#shape.indexes + 1] = index, index
    end
  end
end

---The shape for these keys.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param keys settle.ts.Type
---@return table
local function resolve(self, t, keys)
  local store, shape = self.store, { properties = {}, indexes = {}, taken = {} }
  local model = mapped.model(self, t)
  model = model and self:constraint_of(model)
  if t.data.over_model and model.kind == "any" then
    add_key(self, t, shape, self.types.string)
  elseif t.data.over_model and model.kind ~= "union" and model.kind ~= "never" then
    local key_of = operators.module("keyof").of_property
    for _, property in ipairs(store:keys(model)) do
      if not property.visibility then
        add_key(self, t, shape, key_of(self, model, property), property)
      end
    end
    for _, index in ipairs(store:indexes(model, true)) do
      add_key(self, t, shape, index.key, index)
    end
  else
    local originals = {}
    for _, property in ipairs(model and model.kind ~= "union" and store:keys(model) or {}) do
      originals[property.name] = property
    end
    for _, key in ipairs(store:members(keys)) do
      local name = model and self:name_of_key(key)
      add_key(
        self,
        t,
        shape,
        key,
        name and (originals[name] or model.kind == "union" and self:member_of(model, name)) or nil
      )
    end
  end
  return shape
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function build(self, t)
  local keys = mapped.keys(self, t)
  if keys.kind == "error" then
    return keys
  elseif self:is_generic_key(keys) or t.data.over_model and self:is_generic_object(mapped.model(self, t)) then
    return t
  elseif t.generic and t.data.node.name_type and self:is_generic_key(mapped.renamed_keys(self, t)) then
    return t
  end
  local shape = resolve(self, t, keys)
  shape.alias = self.store:instance(t.data.alias, t:arguments())
  return self.store:record(shape)
end

---The mapped type that a record came from, unevaluated.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
function mapped.origin(self, t)
  if t.kind == "record" and t._mapped == nil then
    local alias = self.store:alias(t)
    local operator = alias and alias.data.operator
    t._mapped = operator and self.store:deferred(operator, self.store:arguments(alias)) or false
  end
  return t._mapped or nil
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param list settle.ts.Type The array or tuple that is mapped.
---@return settle.ts.Type
local function map_elements(self, t, list)
  local store, info, elements = self.store, t.data, {}
  local optional, is_fixed = info.node.optional, true
  local function over(model)
    return store:deferred(t.operator, operators.replaced(t:arguments(), info.subject, model))
  end
  for position, element in ipairs(store:elements(list)) do
    is_fixed = is_fixed and not (element.rest or element.spread)
    if element.spread then
      elements[position] = { type = mapped.evaluate(self, over(element.type):arguments(), t.operator), spread = true }
    elseif is_fixed then
      local value =
        value_at(self, t, self:literal(tostring(position - 1)), element.optional and optional == "-", element.optional)
      elements[position] = { type = value, optional = modified(optional, element.optional) }
    else
      local holder = list.kind == "array" and t or over(store:array(element.type))
      local value = value_at(self, holder, self.types.number, optional == "-")
      elements[position] = { type = optional == "+" and self:with_undefined(value) or value, rest = element.rest }
    end
  end
  return self:tuple_type(elements, modified(info.node.readonly, list.readonly))
end

---@param t settle.ts.Type
---@return boolean
local function is_list(t)
  for _, member in ipairs(t:members()) do
    if member.kind ~= "array" and member.kind ~= "tuple" then
      return false
    end
  end
  return t.kind ~= "never"
end

local PRIMITIVE = { atom = true, literal = true, unique = true, error = true, object = true }

function mapped.evaluate(self, arguments, operator)
  local store, info = self.store, operator.data
  if not info.subject then
    return build(self, store:deferred(operator, arguments))
  end
  return self:map_union(store:reduce(arguments[info.subject]), function(model)
    if model.kind == "any" and is_list(self:constraint_of(info.parameters[info.subject])) then
      model = self.types.any_array
    elseif self:is_scripted(model) and not model.generic and model:base_bound():objects().kind ~= "never" then
      return mapped.evaluate(self, operators.replaced(arguments, info.subject, model:base_bound()), operator)
    end
    local t = store:deferred(operator, operators.replaced(arguments, info.subject, model))
    if PRIMITIVE[model.kind] or model.kind == "deferred" and not self:is_generic_object(model) then
      return model
    end
    return is_list(model) and not info.node.name_type and map_elements(self, t, model) or build(self, t)
  end)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
function mapped.from_node(self, node)
  local store, written = self.store, node.type_parameter.constraint
  local info = { node = node, parameters = self:mentioned_in(node), keys = self:type_from_node(written), promises = {} }
  info.over_model = written.kind == "keyof_type"
  local keys = info.keys.kind == "parameter" and store:bound(info.keys) or info.keys
  info.model = info.over_model and self:type_from_node(written.type)
    or operators.is(keys, "keyof") and keys:arguments()[1]
    or nil
  local listed = {}
  for position, parameter in ipairs(info.parameters) do
    listed[parameter] = true
    info.subject = parameter == info.model and keys == info.keys and position or info.subject
  end
  -- A model that is named only in the bound of the keys is never filled in, so it lends nothing.
  for _, parameter in ipairs(info.model and not info.over_model and store:free_parameters(info.model) or {}) do
    info.model = listed[parameter] and info.model or nil
  end
  info.all = operators.replaced(info.parameters, #info.parameters + 1, self:declared_type(node.type_parameter._symbol))
  local operator = store:operator({ name = "mapped", data = info })
  local promise = { compute = self.type_from_node, node = node, operator = operator }
  info.alias = store:lazy({ data = promise, parameters = info.parameters })
  return build(self, store:deferred(operator, info.parameters))
end

---The keys that a generic set of keys is sure to hold.
---@param self settle.ts.Checker
---@param keys settle.ts.Type
---@return settle.ts.Type
local function certain_keys(self, keys)
  return self:map_union(keys, function(key)
    if operators.is(key, "keyof") then
      local bound = self.store:base_bound(key:arguments()[1])
      return bound and not self:is_generic_object(bound) and self:keyof(bound) or nil
    elseif operators.is(key, "conditional") and key.data.subject then
      local position, arguments = key.data.subject, key:arguments()
      arguments = operators.replaced(arguments, position, certain_keys(self, arguments[position]))
      return operators.module("conditional").evaluate(self, arguments, key.operator)
    elseif key.kind == "intersection" and key.generic then
      local parts = {}
      for position, part in ipairs(key:parts()) do
        parts[position] = certain_keys(self, part)
      end
      return self.store:intersection(parts)
    end
    return key
  end)
end

---A generic mapped type has the members that every instantiation has.
function mapped.bound(self, t)
  local info, arguments = t.data, t:arguments()
  local model = info.subject and self:constraint_of(arguments[info.subject])
  if model and not info.node.name_type and is_list(model) then
    return mapped.evaluate(self, operators.replaced(arguments, info.subject, model), t.operator)
  end
  -- It is not a record, which would have no other members than those it lists.
  local shape = resolve(self, t, certain_keys(self, mapped.keys(self, t)))
  return self.store:declare({ data = { is_partial = true }, parameters = self.store:free_parameters(t), shape = shape })
end

for _, name in ipairs({ "as_source", "as_target", "infer" }) do
  mapped[name] = function(...)
    local home = name == "infer" and "mapped_inference" or "mapped_relations"
    return operators.module(home)[name](...)
  end
end

return mapped

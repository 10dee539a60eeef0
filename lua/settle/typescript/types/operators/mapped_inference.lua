-- Internal. Inference to a mapped type: from `{ a: Box<1> }` and `{ [K in keyof T]: Box<T[K]> }` to `T = { a: 1 }`.

local mapped = require "settle.typescript.types.operators.mapped"
local operators = require "settle.typescript.types.operators"

local inference_rules = {}

---How much less than a direct candidate each kind of finding counts.
local REVERSED, PARTLY_REVERSED, FROM_KEYS = 8, 16, 32

---With the model as `{ [key: string]: Value }`, the template mentions `Value` wherever it read the model. A mapping
---has one `Value` for all its uses, so that one which applies itself meets the same problem again, and ends.
---@param self settle.ts.Checker
---@param operator settle.ts.Type
---@return {value: settle.ts.Type, key: settle.ts.Type, model: settle.ts.Type}
local function reversal_of(self, operator)
  if not operator._reversal then
    local store, text = self.store, self.types.string
    local value, key = store:parameter({ name = "Value" }), store:parameter({ name = "Key", bound = text })
    operator._reversal =
      { value = value, key = key, model = store:record({ indexes = { { key = text, type = value } } }) }
  end
  return operator._reversal
end

---What `model[key]` must be for the template to give `value`.
---@param self settle.ts.Checker
---@param value settle.ts.Type
---@param target settle.ts.Type
---@param model settle.ts.Type
---@return settle.ts.Type
local function reverse_value(self, value, target, model)
  local store, reversal = self.store, reversal_of(self, target.operator)
  local read = mapped.read(self, target, reversal.key)
  local inference = store:inference({ reversal.value })
  inference:infer(value, store:substitute(read, { model }, { reversal.model }))
  local found = inference:candidates(1)
  return found.covariant[1] and self:widen(store:simplify(store:union(found.covariant)))
    or found.contravariant[1] and store:intersection(found.contravariant)
    or self.types.unknown
end

---@param self settle.ts.Checker
---@param value settle.ts.Type
---@param target settle.ts.Type
---@param model settle.ts.Type
---@return settle.ts.Type
local function reverse_lazily(self, value, target, model)
  local store, parameters = self.store, {}
  local function compute()
    local found = reverse_value(self, store:force(value), target, model)
    return found.generic and store:substitute(found, { self.blank }, { self.types.unknown }) or found
  end
  for _, parameter in ipairs(value.generic and store:free_parameters(value) or {}) do
    parameters[#parameters + 1] = parameter ~= self.blank and parameter or nil
  end
  return store:lazy({ data = { compute = compute, node = target.data.node }, parameters = parameters })
end

---The type that the mapping turns into `source`.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@param model settle.ts.Type
---@return settle.ts.Type
local function reverse(self, source, target, model)
  local store, node, parts = self.store, target.data.node, {}
  local keeps_optional, keeps_readonly = node.optional ~= "+", node.readonly ~= "+"
  if source.kind == "array" or source.kind == "tuple" then
    for position, element in ipairs(store:elements(source)) do
      local value = element.spread and reverse(self, self:constraint_of(element.type), target, model)
        or reverse_lazily(self, element.type, target, model)
      parts[position] =
        { type = value, optional = keeps_optional and element.optional, rest = element.rest, spread = element.spread }
    end
    return self:tuple_type(parts, source.readonly)
  end
  for _, property in ipairs(store:properties(source, true)) do
    parts[#parts + 1] = {
      name = property.name,
      type = reverse_lazily(self, property.type, target, model),
      optional = keeps_optional and property.optional,
      readonly = keeps_readonly and property.readonly,
    }
  end
  local index = self:index_for(source, self.types.string)
  local indexes = index and { { key = index.key, type = reverse_lazily(self, index.type, target, model) } }
  return store:record({ properties = parts, indexes = indexes })
end

---@param self settle.ts.Checker
---@param source settle.ts.Type
---@return settle.ts.Type
local function all_values(self, source)
  local values = {}
  for _, list in ipairs({ self.store:properties(source), self.store:indexes(source) }) do
    for _, member in ipairs(list) do
      values[#values + 1] = self:read_type(member)
    end
  end
  return self.store:union(values)
end

---Whether some part of an argument is known, while its functions still wait for the types of their parameters.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@return boolean
local function has_known_part(self, source)
  if not (source.generic and source:mentions(self.blank)) then
    return true
  end
  local parts = source.kind == "tuple" and source:elements() or source.kind == "record" and source:properties() or {}
  for _, part in ipairs(parts) do
    if has_known_part(self, part.type) then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param inference table
---@param source settle.ts.Type
---@param target settle.ts.Type
---@param keys settle.ts.Type One member of the mapping's keys.
---@param options table
local function infer_through_keys(self, inference, source, target, keys, options)
  local store = self.store
  local model = operators.is(keys, "keyof") and keys:arguments()[1]
  if model and model.kind == "parameter" then
    local is_list = source.kind == "array" or source.kind == "tuple"
    local has_parts = is_list or store:keys(source)[1] or self:index_for(source, self.types.string)
    if not (has_parts and has_known_part(self, source)) then
      return
    end
    target._reversed = target._reversed or {}
    target._reversed[source] = target._reversed[source] or reverse(self, source, target, model)
    local is_partial = source.generic and store:mentions(source, self.blank)
    inference:infer(
      target._reversed[source],
      model,
      operators.weaker(options, is_partial and PARTLY_REVERSED or REVERSED)
    )
  elseif keys.kind == "parameter" then
    local own = source.tag == 4 and self.types.never or self:keyof(source)
    inference:infer(own, keys, operators.weaker(options, FROM_KEYS))
    local bound = store:bound(keys)
    if bound and operators.is(bound, "keyof") then
      return infer_through_keys(self, inference, source, target, bound, options)
    end
    inference:infer(all_values(self, source), mapped.template(self, target, mapped.any_key(self, target)), options)
  end
end

local HAS_MEMBERS = { record = true, instance = true, array = true, tuple = true, intersection = true }

---@param self settle.ts.Checker
---@param inference table
---@param source settle.ts.Type
---@param target settle.ts.Type
---@param options table
---@return boolean
function inference_rules.infer(self, inference, source, target, options)
  local origin = mapped.origin(self, source) or source
  if origin.operator == target.operator then
    for position, argument in ipairs(origin:arguments()) do
      inference:infer(argument, target:arguments()[position], options)
    end
    return true
  elseif operators.is(source, "mapped") and not self.active[target.operator] then
    local key = mapped.any_key(self, target)
    self.active[target.operator] = true
    inference:infer(mapped.keys(self, source), mapped.keys(self, target), options)
    inference:infer(mapped.template(self, source, key), mapped.template(self, target, key), options)
    self.active[target.operator] = nil
    return true
  end
  for _, member in ipairs(self:constraint_of(source):members()) do
    for _, keys in
      ipairs(HAS_MEMBERS[member.kind] and not target.data.node.name_type and mapped.keys(self, target):members() or {})
    do
      for _, part in ipairs(keys:parts()) do
        infer_through_keys(self, inference, member, target, part, options)
      end
    end
  end
  return true
end

return inference_rules

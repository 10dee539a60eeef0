-- Internal. What fits a mapped type whose keys are not known yet, and what such a type fits.

local mapped = require "settle.typescript.types.operators.mapped"
local operators = require "settle.typescript.types.operators"

local relations = {}

---A mapping that applies itself to its properties is compared this many levels down.
local MOST_GENERATIONS = 4

---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim?
local function between_mappings(self, source, target, relation)
  if relation ~= "comparable" and mapped.optionality(self, source) > mapped.optionality(self, target) then
    return nil
  end
  local key = mapped.any_key(self, target)
  if mapped.name(self, source, key) ~= mapped.name(self, target, key) then
    return nil
  end
  return {
    all = {
      { mapped.keys(self, target), mapped.keys(self, source) },
      { mapped.template(self, source, key), mapped.read(self, target, key) },
    },
  }
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_empty(self, t)
  if t.kind == "object" then
    return true
  end
  return (t.kind == "record" or t.kind == "instance") and not self.store:keys(t)[1] and not self.store:indexes(t)[1]
end

---Whether two uses of one mapping differ only where the first has `any`.
---@param origin settle.ts.Type?
---@param target settle.ts.Type
---@return boolean
local function is_over_any(origin, target)
  for position, argument in ipairs(origin and origin.operator == target.operator and origin:arguments() or {}) do
    if argument.kind ~= "any" and argument ~= target:arguments()[position] then
      return false
    end
  end
  return origin ~= nil and origin.operator == target.operator
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_list(self, t)
  local kind = self:constraint_of(t).kind
  return kind == "array" or kind == "tuple"
end

---The claim that each property that the mapping asks for is in the source, and fits.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim?
local function key_by_key(self, source, target)
  local store, node, key = self.store, target.data.node, mapped.any_key(self, target)
  local wanted = node.name_type and mapped.name(self, target, key) or mapped.keys(self, target)
  local is_plain = source.kind == "record" or source.kind == "instance"
  local present = is_plain and operators.module("keyof").listed(self, source, true) or self:keyof(source)
  local shared = node.optional == "+" and store:intersection(wanted, present)
  if shared and shared.kind == "never" then
    return nil
  end
  local claims, subject = { not shared and { wanted, present } or nil }, target.data.subject
  if shared and subject and not node.name_type and is_list(self, target.data.parameters[subject]) then
    -- A mapping of lists reads only their positions.
    local position = store:intersection(key, self.types.number)
    return is_list(self, source)
        and { self:indexed_access(source, self.types.number), mapped.read(self, target, position) }
      or nil
  end
  local access = store:difference(mapped.template(self, target, key), self.types.nullish)
  if not node.name_type and operators.is(access, "index") and access:arguments()[2] == key then
    claims[#claims + 1] = { source, access:arguments()[1] }
  else
    local read = node.name_type and (shared or wanted) or shared and store:intersection(shared, key) or key
    claims[#claims + 1] = { self:indexed_access(source, read), mapped.read(self, target, key) }
  end
  return { all = claims }
end

---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@param relation string
---@return settle.ts.Claim?
function relations.as_target(self, source, target, relation)
  local node, key = target.data.node, mapped.any_key(self, target)
  if key._generation > MOST_GENERATIONS then
    return true
  elseif is_over_any(mapped.origin(self, source), target) or relation == "comparable" and source.kind == "object" then
    return true
  elseif source.kind == "instance" and source.data.is_partial then
    return nil
  elseif node.optional ~= "-" and not node.name_type then
    local value = mapped.template(self, target, key)
    if operators.is(value, "index") and value:arguments()[1] == source and value:arguments()[2] == key then
      return true
    end
  end
  if operators.is(source, "mapped") then
    return between_mappings(self, source, target, relation)
  elseif node.optional == "+" and relation ~= "subtype" and is_empty(self, source) then
    return true
  end
  local origin = mapped.origin(self, source)
  local claims = { node.optional ~= "-" and key_by_key(self, source, target) or nil }
  if origin and origin.operator == target.operator and (not origin.data.model or node.optional ~= "-") then
    claims[#claims + 1] = between_mappings(self, origin, target, relation)
  end
  return claims[1] and { any = claims }
end

---The claim that the template fits a target which has nothing but index signatures, one of them for strings.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim?
local function as_dictionary(self, source, target)
  local store, claims, takes_strings = self.store, {}, false
  for position, index in ipairs(store:indexes(target)) do
    takes_strings = takes_strings or index.key == self.types.string
    claims[position] = { mapped.template(self, source, mapped.any_key(self, source)), index.type }
  end
  return takes_strings and not (store:keys(target)[1] or store:signatures(target)[1]) and { all = claims } or nil
end

---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim?
function relations.as_source(self, source, target)
  local node = source.data.node
  if target.kind == "record" or target.kind == "instance" then
    return as_dictionary(self, source, target)
  elseif target.kind ~= "parameter" or node.name_type or node.optional == "+" then
    return nil
  end
  local key = mapped.any_key(self, source)
  return {
    all = {
      { self:keyof(target), mapped.keys(self, source) },
      { mapped.template(self, source, key), self:indexed_access(target, key) },
    },
  }
end

return relations

-- Internal. `keyof T`.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local keyof = {}

---The keys of the public properties of a type, and unless `named_only` those of its index signatures.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param named_only boolean?
---@return settle.ts.Type
function keyof.listed(self, t, named_only)
  local store, types, keys = self.store, self.types, {}
  for _, property in ipairs(store:keys(t)) do
    keys[#keys + 1] = not property.visibility and keyof.of_property(self, t, property) or nil
  end
  local is_enum = t.kind == "instance" and t.data.is_value and t.data.symbol and t.data.symbol.kind == "enum"
  for _, index in ipairs((named_only or is_enum) and {} or store:indexes(t, true)) do
    keys[#keys + 1] = index.key
    keys[#keys + 1] = index.key == types.string and types.number or nil
  end
  return store:union(keys)
end

---A name such as `0` is a number unless it was written in quotes, or belongs to a tuple.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param property table
---@return settle.ts.Type
function keyof.of_property(self, holder, property)
  return self:declared_key(property) or self:key_of_name(property.name, holder.kind == "tuple")
end

---@param self settle.ts.Checker
---@param list settle.ts.Type[]
---@return settle.ts.Type[]
local function of_each(self, list)
  local keys = {}
  for position, t in ipairs(list) do
    keys[position] = keyof.of(self, t)
  end
  return keys
end

---Whether the keys of an intersection must wait: `T & {}` drops members of `T`, and so gains keys.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
function keyof.filters(self, t)
  for _, part in ipairs(self:is_generic(t) and t:parts() or {}) do
    if part == self.types.empty then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function keys_of(self, t)
  local store, kind = self.store, t.kind
  if kind == "error" or kind == "any" or kind == "never" then
    return kind == "error" and t or self.types.key
  elseif self:is_scripted(t) and not t.generic then
    return keyof.of(self, t:base_bound())
  elseif kind == "unknown" then
    return self.types.never
  elseif kind == "union" then
    return store:intersection(of_each(self, store:members(store:union(store:roots(t), store:objects(t)))))
  elseif kind == "intersection" and not keyof.filters(self, t) then
    return store:union(of_each(self, store:parts(t)))
  elseif operators.is(t, "mapped") and not t.data.node.name_type then
    return operators.module("mapped").keys(self, t)
  elseif self:is_generic_object(t) then
    return operators.defer(self, "keyof", { t })
  end
  local mapped = t.kind == "record" and store:alias(t) and operators.module("mapped")
  local origin = mapped and mapped.origin(self, t)
  local keys = origin and not origin.data.node.name_type and mapped.keys(self, origin)
  return keys and keys.kind ~= "any" and keys or keyof.listed(self, t)
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
function keyof.of(self, t)
  local keys = t._keyof
  if not keys then
    keys = keys_of(self, (t.kind == "union" or t.kind == "intersection") and self.store:reduce(t) or t)
    -- The members of a declared type may not be complete yet.
    t._keyof = not (t.kind == "instance" and self.active[t.data]) and keys or nil
  end
  return keys
end

function keyof.evaluate(self, arguments)
  return keyof.of(self, arguments[1])
end

function keyof.bound(self, t)
  local operand = t:arguments()[1]
  if operators.is(operand, "mapped") then
    return operators.module("mapped").renamed_keys(self, operand)
  end
  return self.types.key
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean whether it is a mapping over `any`, such as `Record<any, V>`
local function takes_any_key(self, t)
  local mapped = t.kind == "record" and self.store:alias(t) and operators.module("mapped")
  local origin = mapped and mapped.origin(self, t)
  return origin and mapped.keys(self, origin).kind == "any" or false
end

function keyof.as_target(self, source, target)
  local operand, claims = target:arguments()[1], {}
  if operators.is(source, "keyof") then
    claims[1] = { operand, source:arguments()[1] }
  end
  if operand.kind == "tuple" then
    claims[#claims + 1] = { source, keyof.listed(self, operand) }
  elseif operators.is(operand, "mapped") then
    claims[#claims + 1] = { source, operators.module("mapped").renamed_keys(self, operand) }
  elseif operand.kind == "intersection" then
    claims[#claims + 1] = { source, self.store:union(of_each(self, operand:parts())) }
    claims[#claims + 1] = { source, keyof.of(self, self:constraint_of(operand)) }
  else
    local simpler = operators.module("index").simplify(self, operand)
    local bound = simpler ~= operand and simpler or self.store:bound(operand)
    claims[#claims + 1] = bound and { source, takes_any_key(self, bound) and self.types.any or keyof.of(self, bound) }
  end
  return claims[1] and { any = claims }
end

---That `"a"` is a key of `T` suggests, weakly, that `T` has such a property.
local FROM_LITERAL_KEY = 256

function keyof.infer(self, inference, source, target, options)
  local operand = target:arguments()[1]
  local flipped = { priority = options.priority, contravariant = not options.contravariant }
  if operators.is(source, "keyof") then
    inference:infer(source:arguments()[1], operand, flipped)
  elseif source == self.types.string or source == self.store:literals(source) and source.kind ~= "never" then
    local properties = {}
    for _, key in ipairs(source:members()) do
      local name = key.parent == self.types.string and self:name_of_key(key)
      properties[#properties + 1] = name and { name = name, type = self.types.any } or nil
    end
    local indexes = source == self.types.string and { { key = source, type = self.types.empty } } or nil
    local holder = self.store:record({ properties = properties, indexes = indexes })
    inference:infer(holder, operand, operators.weaker(flipped, FROM_LITERAL_KEY))
  end
  return true
end

return keyof

-- Internal. What a mapped type makes of a property that is optional in its model, while a script has a `slot` rule.
-- Reading that property adds `undefined`, and the rule says whether it holds `undefined` when it is there.
--
-- The arguments are the template's value, the model, the key, and whether the mapping removes the `?`.

local operators = require "settle.typescript.types.operators"

local present = {}

---@param self settle.ts.Checker
---@param arguments settle.ts.Type[]
---@param operator settle.ts.Type
---@return settle.ts.Type
function present.evaluate(self, arguments, operator)
  local value, model, key, is_required = arguments[1], arguments[2], arguments[3], arguments[4].value
  if self:is_generic_key(key) then
    return operators.defer(self, operator.name, arguments)
  end
  local name, undefined = self:name_of_key(key), self.types.undefined
  local property = name and self:member_of(model, name)
  local keeps_undefined = not is_required
  if property then
    local held = self:present_type(model, property, is_required)
    keeps_undefined = held:contains(undefined)
    if is_required and held == property.type and held.generic and value == self:with_undefined(held) then
      return held
    end
  end
  return keeps_undefined and value or operators.module("defined").apply(self, "defined", value)
end

---@param t settle.ts.Type
---@return settle.ts.Type
function present.bound(_, t)
  return t:arguments()[1]
end

return present

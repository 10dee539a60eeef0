-- Internal. Operators that relate like their operand: `NoInfer<T>`, which hides it from inference, and the removal of
-- `undefined` that `-?` does in a mapped type.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local transparent = {}

function transparent.evaluate(self, arguments, operator)
  return transparent.apply(self, operator.name, arguments[1])
end

---@param self settle.ts.Checker
---@param name "no_infer"|"defined"
---@param t settle.ts.Type
---@return settle.ts.Type
function transparent.apply(self, name, t)
  if name == "no_infer" then
    return t.generic and self.store:free_parameters(t)[1] and operators.defer(self, name, { t }) or t
  end
  return self:map_union(t, function(member)
    if self:is_generic(member) and not operators.is(member, name) then
      return operators.defer(self, name, { member })
    end
    return member ~= self.types.undefined and member or nil
  end)
end

function transparent.bound(self, t)
  local operand = t:arguments()[1]
  local bound = t.name == "defined" and self:constraint_of(operand)
  if bound and bound:contains(self.types.undefined) then
    return self.store:intersection(operand, self.store:union(self.types.empty, self.types.null))
  end
  return operand
end

function transparent.as_target(_, source, target)
  return { source, target:arguments()[1] }
end

function transparent.infer(_, inference, source, target, options)
  if target.name == "defined" then
    inference:infer(source, target:arguments()[1], options)
  end
  return true
end

return transparent

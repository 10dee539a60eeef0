-- Internal. The result of a generic signature, computed for each member of its type argument when the settings say so.

local templates = {}

---@param self settle.ts.Checker
---@param attempt settle.ts.Attempt
---@return settle.ts.Type
function templates.result(self, attempt)
  local inference = attempt.inference
  if not (inference and self.settings.distribute_results) or inference.adopted then
    return attempt.signature:result()
  end
  local template, only = attempt.declared:result(), nil
  for index, parameter in ipairs(inference.parameters) do
    if template:mentions(parameter) then
      if only then
        return attempt.signature:result()
      end
      only = index
    end
  end
  local argument = only and inference:value(only)
  if not argument or argument.kind ~= "union" then
    return attempt.signature:result()
  end
  return self:map_union(argument, function(member)
    return template:substitute({ inference.parameters[only] }, { member })
  end)
end

return templates

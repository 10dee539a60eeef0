-- "Intersection types well defined": someone who writes `string & number` hardly means `never`. The test is that of
-- "Disjoint-ness", so two objects whose properties clash count, and so do two unrelated classes when they are nominal.

---@param cx settle.Context
---@param node settle.Node
---@return boolean
local function is_empty(cx, node)
  if cx:check(node):reduce().kind == "never" then
    return true
  end
  local objects = {} -- a primitive with an object is the usual way to brand it, so only objects are compared
  for _, part in ipairs(node.types) do
    local own = cx:check(part)
    for _, earlier in ipairs(own:objects() == own and objects or {}) do
      if own:disjoint(earlier) then
        return true
      end
    end
    objects[#objects + 1] = own:objects() == own and own or nil
  end
  return false
end

---@type settle.RuleScript
return {
  description = "Warns of a written intersection that has no value",
  language = "typescript",
  implements = { "empty_intersections" },
  compiler_check = true,
  per_file = true,
  on = {
    intersection_type = function(cx, node)
      if is_empty(cx, node) then
        cx:report({
          node = node,
          code = "empty-intersection",
          message = "no value is in all the parts of this intersection",
        })
      end
    end,
  },
}

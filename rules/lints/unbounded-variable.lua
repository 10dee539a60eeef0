-- A decision variable with no bounds leaves the solver all the integers or floats to search, and linear solvers
-- often cannot take it at all. One that a value or an assignment item defines gets its bounds from that.

-- The `int` or `float` that a var part of a written type has in place of a domain, if any.
local function unbounded_part(cx, written, is_var, seen)
  if written.kind == "primitive_type" then
    return is_var and (written.name == "int" or written.name == "float") and written or nil
  elseif written.kind == "domain" then
    local definition = cx:definition_of(written.value)
    local alias = definition and definition.parent
    -- Aliases may form a cycle, or repeat one another many times over.
    if not alias or alias.kind ~= "alias" or seen[alias] == true or seen[alias] == is_var then
      return nil
    end
    seen[alias] = is_var
    return unbounded_part(cx, alias.type, is_var, seen)
  end
  is_var = written.inst == "var" or is_var and written.inst ~= "par"
  for _, part in ipairs(written.fields or { written.element or written.type or written.left, written.right }) do
    local found = unbounded_part(cx, part, is_var, seen)
    if found then
      return found
    end
  end
end

return {
  description = "A decision variable with no bounds and no definition",
  language = "minizinc",
  codes = { ["unbounded-variable"] = { severity = "warning", doc = "A var int or var float has no domain." } },
  per_file = true,
  on = {
    model = function(cx, model)
      local assigned = {}
      for item in cx:walk(model, "assignment") do
        assigned[cx:definition_of(item.target) or item] = true
      end
      for item in cx:walk(model, "declaration") do
        local part = not item.value and not assigned[item.pattern] and unbounded_part(cx, item.type, false, {})
        if part then
          cx:report({
            node = item.pattern,
            code = "unbounded-variable",
            message = cx:text(item.pattern) .. " has no bounds",
            notes = {
              ("write a domain such as %s in place of %s"):format(
                part.name == "int" and "0..100" or "0.0..100.0",
                part.name
              ),
            },
          })
        end
      end
    end,
  },
}

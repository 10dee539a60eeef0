-- A private property that only its constructor assigns could say so. Private members are used only within their
-- class, so the search for references stops there.

---@type settle.RuleScript
return {
  description = "A private property that could be readonly",
  per_file = true,
  on = {
    property = function(cx, property)
      if property.visibility ~= "private" or property.readonly or property.accessor or property.decorators then
        return
      end
      for _, use in ipairs(cx:references(property, property.parent)) do
        local fn = cx:enclosing_function(use)
        local initialises = fn and fn.kind == "constructor" and not property.static
        if cx:access_of(use) ~= "read" and not initialises then
          return
        end
      end
      cx:report({
        node = property.name,
        message = cx:text(property.name) .. " is never assigned again",
        suggestions = { { message = "Make it readonly", fix = { before = property.name, text = "readonly " } } },
      })
    end,
  },
}

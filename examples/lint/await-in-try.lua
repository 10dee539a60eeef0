-- A promise that is returned from a `try` block fails after the block is left, so the `catch` never sees it.

local function is_guarded(cx, statement, fn)
  local try = cx:ancestor(statement, "try_statement")
  while try and try.from > fn.from do
    if statement.to <= try.block.to then
      return true
    end
    try = cx:ancestor(try, "try_statement")
  end
end

---@type settle.RuleScript
return {
  description = "A promise that is returned from a try block without await",
  per_file = true,
  on = {
    return_statement = function(cx, statement)
      local value, fn = statement.expression, cx:enclosing_function(statement)
      if value and fn and fn.async and is_guarded(cx, statement, fn) and cx:is_thenable(cx:type_of(value)) then
        local edits = { { before = value, text = "await (" }, { after = value, text = ")" } }
        cx:report({
          node = value,
          message = "this promise can fail after the try block is left",
          suggestions = {
            { message = "Await it", fix = value.kind == "call" and { before = value, text = "await " } or edits },
          },
        })
      end
    end,
  },
}

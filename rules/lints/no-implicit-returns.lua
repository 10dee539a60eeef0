local function needs_value(cx, fn)
  local result = cx:signature_of(fn):result()
  result = fn.generator and (cx:type_arguments(result)[2] or cx:type("any"))
    or fn.async and cx:awaited(result)
    or result
  return not (cx:is_any(result) or result:contains(cx:type("void")) or result == cx:type("undefined")), result
end

local function check(cx, fn)
  if not (fn.body and fn.body.kind == "block" and cx:returned(fn)[1]) then
    return
  end
  local is_needed, result = needs_value(cx, fn)
  -- An annotation that rules out undefined is a type error already.
  if is_needed and cx:can_complete(fn) and (not fn.return_type or cx:assignable("undefined", result)) then
    local place = fn.return_type or fn.name or cx:tokens(fn)[1]
    cx:report({
      from = place.from,
      to = place.to,
      message = "this function returns a value on some paths, but can also reach its end",
    })
  end
end

---@type settle.RuleScript
return {
  description = "A function that returns a value on some paths only (noImplicitReturns)",
  reason = "The path without a `return` gives undefined, which is more often forgotten than meant.",
  example = {
    bad = 'function sign(n: number) {\n  if (n < 0) return "-";\n}',
    good = 'function sign(n: number) {\n  if (n < 0) return "-";\n  return undefined;\n}',
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = { function_declaration = check, function_expression = check, arrow = check, method = check, getter = check },
}

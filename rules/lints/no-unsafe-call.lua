---`Function` can be called with anything. What extends it is as loose, until it declares a signature for the purpose.
local function is_bare_function(cx, t, is_new)
  if
    t.kind == "record"
    or t.kind == "union" and cx:is_callable(t)
    or not cx:is_instance(t, "Function")
    or cx:signatures(t, "construct")[1]
  then
    return false
  end
  for _, signature in ipairs(cx:signatures(t)) do
    if not is_new or signature:result() ~= cx:type("void") then
      return false
    end
  end
  return true
end

local function check(cx, call)
  local t = cx:bound(cx:type_of(call.callee))
  if cx:is_any(t) or is_bare_function(cx, t, call.kind == "new") then
    local message = ("this calls a value of the type %s, so nothing checks the call"):format(cx:show(t, "brief"))
    cx:report({ node = call.kind == "new" and call or cx:inner(call.callee), message = message })
  end
end

---@type settle.RuleScript
return {
  description = "A call of a value of the type any or Function",
  reason = "Nothing checks that it is a function, or what it takes, and the result is `any` again.",
  example = { bad = "declare const hook: any;\nhook();", good = "declare const hook: () => void;\nhook();" },
  language = "typescript",
  per_file = true,
  on = { call_node = check, new = check, tagged_template = check },
}

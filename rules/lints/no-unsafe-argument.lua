---A call that failed is taken to mean its callee's only signature.
local function signature_of(cx, call, callee)
  local declared = not cx:signature_of(call) and cx:signatures(callee, call.kind == "new" and "construct" or "call")
  return declared and not declared[2] and declared[1] or cx:signature_of(call)
end

local function may_hold_any(cx, t)
  return t.kind == "instance" or t.kind == "array" or t.kind == "tuple" or cx:is_any(t)
end

local function compare(cx, argument, value, signature, position)
  local wanted = may_hold_any(cx, value == argument and cx:type_of(value) or value)
    and signature
    and signature:input(position)
  if wanted and cx:leaks_any(value, wanted) then
    local given = cx:show(value == argument and cx:type_of(value) or value, "brief")
    cx:report({ node = argument, message = ("an argument of the type %s is passed, unchecked"):format(given) })
  end
end

local function check(cx, call)
  local arguments, callee = call.arguments or call.template and call.template.expressions or {}, cx:type_of(call.callee)
  if not arguments[1] or cx:is_any(callee) then
    return
  end
  local signature = signature_of(cx, call, callee)
  local position = call.template and 2 or 1
  for _, argument in ipairs(arguments) do
    local spread = argument.kind == "spread" and cx:type_of(argument.expression)
    if not spread then
      compare(cx, argument, argument, signature, position)
      position = position + 1
    elseif cx:is_any(spread) or spread.kind == "array" and cx:is_any(spread:element()) then
      cx:report({ node = argument, message = cx:show(spread) .. " is spread into the arguments, unchecked" })
    elseif spread.kind == "tuple" then
      for _, element in ipairs(spread:elements()) do
        compare(cx, argument, element.type, signature, position)
        position = position + (element.rest and 0 or 1)
      end
    end
  end
end

---@type settle.RuleScript
return {
  description = "An argument of the type any",
  reason = "`any` fits every parameter, so the function may get a value that its types rule out.",
  example = {
    bad = 'declare function listen(port: number): void;\nlisten(JSON.parse("80"));',
    good = 'declare function listen(port: number): void;\nlisten(Number("80"));',
  },
  language = "typescript",
  per_file = true,
  on = { call_node = check, new = check, tagged_template = check },
}

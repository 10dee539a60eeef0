local HANDLER_AT = { catch = 1, ["then"] = 2 }

---Whether a name is the variable of a `catch`, or the parameter of a promise's handler for failures.
local function is_caught(cx, name)
  local declaration = name.kind == "identifier" and cx:definition_of(name)
  if not declaration or declaration.kind ~= "parameter" then
    return declaration and declaration.keyword == "catch"
  end
  local handler, call = declaration.parent, declaration.parent.parent
  local position = call.kind == "call" and cx:is_library(call) and HANDLER_AT[cx:key_of(call.callee)]
  return position and call.arguments[position] == handler and handler.parameters[1] == declaration
end

---@type settle.RuleScript
return {
  description = "A throw of a value that is not an Error",
  reason = "Only an Error carries a stack trace, and code that catches expects one to have a `message`.",
  example = { bad = 'throw "no such user";', good = 'throw new Error("no such user");' },
  language = "typescript",
  per_file = true,
  options = {
    allow = { type = "list", default = {}, doc = "Other types that may be thrown." },
    allowRethrowing = { type = "boolean", default = true, doc = "Allow throwing what was caught." },
    allowThrowingAny = { type = "boolean", default = true, doc = "Allow values of the type `any`." },
    allowThrowingUnknown = { type = "boolean", default = true, doc = "Allow values of the type `unknown`." },
  },
  on = {
    throw_statement = function(cx, statement)
      local value, options = cx:inner(statement.expression), cx.options
      local t = cx:type_of(value)
      local is_allowed = cx:is_any(t) and options.allowThrowingAny
        or t.kind == "unknown" and options.allowThrowingUnknown
        or cx:every(t, function(member)
          return cx:is_instance(member, "Error") or cx:is_listed(member, options.allow)
        end)
      if not (is_allowed or options.allowRethrowing and is_caught(cx, value)) then
        cx:report({ node = value, message = ("%s is thrown, but is not an Error"):format(cx:show(t, "brief")) })
      end
    end,
  },
}

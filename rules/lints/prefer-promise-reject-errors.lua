local function check_reason(cx, call)
  local reason, options = call.arguments[1], cx.options
  local t = reason and cx:type_of(reason.kind == "spread" and reason.expression or reason)
  local is_allowed = not t and options.allowEmptyReject
    or t and cx:is_any(t) and options.allowThrowingAny
    or t and t.kind == "unknown" and options.allowThrowingUnknown
    or t
      and cx:every(t, function(member)
        return cx:is_instance(member, "Error") or cx:is_listed(member, options.allow)
      end)
  if not is_allowed then
    local message = ("the promise is rejected with %s, not with an Error"):format(
      t and cx:show(t, "brief") or "nothing"
    )
    cx:report({ node = call, message = message })
  end
end

---@type settle.RuleScript
return {
  description = "A promise that is rejected with a value that is not an Error",
  reason = "Only an Error carries a stack trace, and handlers expect one to have a `message`.",
  example = { bad = 'Promise.reject("timed out");', good = 'Promise.reject(new Error("timed out"));' },
  language = "typescript",
  per_file = true,
  options = {
    allow = { type = "list", default = {}, doc = "Other types that may be the reason." },
    allowEmptyReject = { type = "boolean", default = false, doc = "Allow rejecting without a reason." },
    allowThrowingAny = { type = "boolean", default = false, doc = "Allow reasons of the type `any`." },
    allowThrowingUnknown = { type = "boolean", default = false, doc = "Allow reasons of the type `unknown`." },
  },
  on = {
    call_node = function(cx, call)
      local callee = cx:inner(call.callee)
      if callee.object and cx:key_of(callee) == "reject" and cx:is_library(callee, "Promise.reject") then
        check_reason(cx, call)
      end
    end,
    new = function(cx, node)
      local executor = node.arguments and node.arguments[1] and cx:inner(node.arguments[1])
      local reject = executor and executor.body and executor.parameters and executor.parameters[2]
      if reject and reject.name.kind == "identifier" and cx:is_instance(cx:type_of(node), "Promise") then
        for call in cx:walk(executor, "call") do
          if call.callee.name == reject.name.name and cx:symbol_of(call) == cx:symbol_of(reject) then
            check_reason(cx, call)
          end
        end
      end
    end,
  },
}

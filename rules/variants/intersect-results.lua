-- TypeScript requests 10508 and 57095. A function that has the type `F & G` is both, so its result has the result types
-- of all those that take the call.

return {
  description = "Calling an intersection of functions gives the intersection of their results",
  language = "typescript",
  typing = {
    call = function(cx, call, base)
      local results = {}
      for _, part in ipairs(call.callee.kind == "intersection" and call.callee:parts() or {}) do
        local answer = cx:signatures(part, call.construct and "construct" or "call")[1] and base(part)
        results[#results + 1] = answer and not answer.failure and answer.type or nil
      end
      if results[2] and not base().failure then
        return { type = cx:intersection(results), signature = base().signature }
      end
    end,
  },
}

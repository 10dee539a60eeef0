-- TypeScript requests 10508 and 57095. A function that has the type `F & G` is both, so its result has the result types
-- of all those that take the call.

return {
  description = "Calling an intersection of functions gives the intersection of their results",
  language = "typescript",
  typing = {
    call = function(cx, call, base)
      local answers, results = {}, {}
      for _, part in ipairs(call.callee.kind == "intersection" and not call.construct and call.callee:parts() or {}) do
        local answer = cx:signatures(part)[1] and base(part)
        if answer and not answer.failure then
          answers[#answers + 1], results[#results + 1] = answer, answer.type
        end
      end
      return results[2] and { type = cx:intersection(results), signature = answers[1].signature } or nil
    end,
  },
}

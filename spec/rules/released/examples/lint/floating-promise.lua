-- A type-aware lint: a promise that is made and then dropped loses its failure.
return {
  description = "A promise is neither awaited nor kept",
  on = {
    call = function(cx, call)
      local is_promise = call.type.kind == "instance" and cx:assignable(call.type, "Promise<unknown>")
      if is_promise and call.node.parent.kind == "expression_statement" then
        cx:report({ node = call.node, severity = "warning", message = "this promise is dropped; await it" })
      end
    end,
  },
}

-- A trap, `(...args: any[]): throws T`, takes the calls that the other overloads leave. This finds the calls that may
-- end up there. A trap whose result is `never` is its author's word that they do not, and is left alone.
return {
  description = "A call that may reach a `throws` trap",
  language = "typescript",
  codes = { ["reachable-trap"] = { severity = "warning", doc = "Some arguments of a call are taken only by a trap." } },
  per_file = true,
  on = {
    call = function(cx, call)
      for _, signature in ipairs(call.trap and call.signatures or {}) do
        local thrown = signature:describe().throws
        if thrown then
          local witness = call.witness or call.arguments
          local message = ("this throws %s for (%s)"):format(cx:show(thrown, "brief"), cx:show(witness, "brief"))
          return cx:report({ node = call.node, message = message, witness = witness })
        end
      end
    end,
  },
}

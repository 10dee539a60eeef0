-- A switch without a default, over a union of single values, should have a case for each of them.
local MOST_NAMED = 10

return {
  description = "A switch that misses members of a union",
  language = "typescript",
  codes = { ["incomplete-switch"] = { severity = "warning", doc = "A switch has no case for some member." } },
  per_file = true,
  on = {
    switch_statement = function(cx, switch)
      local subject, tested = cx:type_of(switch.expression):base_bound(), {}
      for index, case in ipairs(switch.cases) do
        if not case.test then
          return
        end
        tested[index] = cx:type_of(case.test)
      end
      local is_finite = cx:difference(subject, subject:literals()):subtype(cx:type("null | undefined"))
      local missing = is_finite and subject.kind == "union" and cx:members(cx:difference(subject, cx:union(tested)))
        or {}
      if missing[1] then
        local named = {}
        for index = 1, math.min(#missing, MOST_NAMED) do
          named[index] = missing[index]
        end
        local more = #missing > #named and (" and %d more"):format(#missing - #named) or ""
        cx:report({ node = switch.expression, message = "no case for " .. cx:show(named) .. more, witness = named })
      end
    end,
  },
}

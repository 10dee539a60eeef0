---Whether a use can restrict a variable: any but one in an output item, or in an annotation of the search.
local function restricts(cx, use)
  local solve = cx:ancestor(use, "solve")
  local is_objective = solve and solve.objective and use.from >= solve.objective.from
  return not cx:ancestor(use, "output") and (not solve or is_objective)
end

---@type settle.RuleScript
return {
  description = "A decision variable that no constraint mentions",
  reason = "The solver may give it any value, which multiplies the solutions. Usually a constraint is missing.",
  example = {
    bad = "var 1..9: x;\nvar 1..9: y;\nconstraint x > 3;",
    good = "var 1..9: x;\nvar 1..9: y;\nconstraint x > y;",
  },
  language = "minizinc",
  codes = { ["unconstrained-variable"] = { severity = "warning", doc = "Nothing restricts a decision variable." } },
  on = {
    declaration = function(cx, item)
      local is_decision = item.parent.kind == "model" and not item.value and cx:is_var(cx:type_of(item.pattern))
      for _, use in ipairs(is_decision and cx:references(item) or {}) do
        if restricts(cx, use) then
          return
        end
      end
      if is_decision then
        cx:report({ node = item.pattern, message = "no constraint or objective mentions " .. cx:text(item.pattern) })
      end
    end,
  },
}

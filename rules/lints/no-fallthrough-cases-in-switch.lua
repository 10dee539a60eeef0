---@type settle.RuleScript
return {
  description = "A case that runs on into the next (noFallthroughCasesInSwitch)",
  reason = "It is usually a forgotten `break`. Cases without statements may still share the next one's.",
  example = {
    bad = 'switch (Date.now()) {\n  case 0: console.log("start");\n  default: console.log("later");\n}',
    good = 'switch (Date.now()) {\n  case 0: console.log("start"); break;\n  default: console.log("later");\n}',
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = {
    switch_statement = function(cx, switch)
      for index = 1, #switch.cases - 1 do
        local case = switch.cases[index]
        if case.body[1] and cx:can_complete(case) then
          cx:report({
            from = case.from,
            to = cx:token_before(case.body[1]).to,
            message = "this case falls through to the next",
            suggestions = {
              {
                message = "Add break",
                fix = { after = case, text = cx:text(case):find("[;}]$") and " break;" or "; break;" },
              },
            },
          })
        end
      end
    end,
  },
}

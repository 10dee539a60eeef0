-- Other words and severities for the checker's own diagnostics. A message is a function, or a string in which
-- {message} and {witness} are filled in.
return {
  description = "Says what to do about a gap between overloads",
  extends = "exact",
  messages = {
    ["uncovered-call"] = function(cx, diagnostic)
      return ("add an overload that takes (%s), or rule that case out first"):format(cx:show(diagnostic.witness))
    end,
    ["no-overlap"] = "{message}; is this a typo?",
  },
  severity = { ["no-overlap"] = "warning" },
}

-- "Checking function expressions against function types": `checkFunction` binds each parameter to the type that is
-- expected of it, and "if you do include argument type annotations we just ignore them".

---@type settle.RuleScript
return {
  description = "A function that is checked against a type takes its parameters' types from that type",
  language = "typescript",
  implements = { "parameter_annotations" },
  typing = {
    annotation = function(_, parameter)
      return parameter.expected
    end,
  },
}

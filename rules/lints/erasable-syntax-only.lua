local function report(cx, node, what)
  if not cx:is_ambient(node) then
    cx:report({ node = node, message = what .. " cannot be run by just erasing the types" })
  end
end

---@type settle.RuleScript
return {
  description = "TypeScript syntax that has an effect at run time (erasableSyntaxOnly)",
  reason = "Node.js runs TypeScript by blanking out the types, and refuses what would need code to be generated.",
  example = {
    bad = "enum Side { Left, Right }",
    good = "const Side = { Left: 0, Right: 1 } as const;",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = {
    enum = function(cx, node)
      report(cx, node.name, "an enum")
    end,
    namespace = function(cx, node)
      if not cx:erasure_of(node) then
        report(cx, node.name, "a namespace with values")
      end
    end,
    constructor = function(cx, node)
      for _, parameter in ipairs(node.parameters) do
        if parameter.visibility or parameter.readonly or parameter.override then
          report(cx, parameter, "a parameter that declares a property")
        end
      end
    end,
    import_equals = function(cx, node)
      report(cx, node, "`import =`")
    end,
    export_assignment = function(cx, node)
      if node.equals then
        report(cx, node, "`export =`")
      end
    end,
    as = function(cx, node)
      if node.prefix then
        report(cx, node, "an assertion in angle brackets")
      end
    end,
  },
}

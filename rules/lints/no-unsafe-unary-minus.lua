local function is_not_numeric(t, cx)
  local primitive = cx:primitive_of(t)
  return primitive ~= "number" and primitive ~= "bigint" and not cx:is_any(t)
end

---@type settle.RuleScript
return {
  description = "A minus before a value that is not a number",
  reason = "TypeScript lets any value be negated, and the result is usually NaN.",
  example = { bad = "declare const width: string;\n-width;", good = "declare const width: string;\n-Number(width);" },
  language = "typescript",
  per_file = true,
  on = {
    unary = function(cx, node)
      local t = node.operator == "-" and cx:type_of(node.operand)
      if t and cx:some(t, is_not_numeric) then
        cx:report({ node = node, message = ("minus needs a number or a bigint, not %s"):format(cx:show(t, "brief")) })
      end
    end,
  },
}

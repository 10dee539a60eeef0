local function check(cx, node)
  local name = node.name.name
  local function is_declared(t)
    return cx:property_of(t, name)
  end
  local function is_indexed(t)
    for _, index in ipairs(cx:index_signatures(t)) do
      if cx:assignable(cx.store:literal(cx:type("string"), name), index.key) then
        return true
      end
    end
  end
  local holder = cx:type_of(node.object)
  if cx:some(holder, is_indexed) and not cx:some(holder, is_declared) and not cx:ancestor(node, "typeof_type") then
    local dot, key = cx:token_before(node.name), ('["%s"]'):format(name)
    cx:report({
      node = node.name,
      message = ("%s comes from an index signature, so write %s"):format(name, key),
      fix = dot.to + 1 == node.name.from
        and { from = node.optional and node.name.from or dot.from, to = node.name.to, text = key },
    })
  end
end

---@type settle.RuleScript
return {
  description = "A dot before a name that only an index signature allows (noPropertyAccessFromIndexSignature)",
  reason = "With brackets for keys that may be absent, a misspelt property cannot pass as one of them.",
  example = {
    bad = "declare const sizes: Record<string, number>;\nsizes.small;",
    good = 'declare const sizes: Record<string, number>;\nsizes["small"];',
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = {
    member = function(cx, node)
      if node.name.kind == "identifier" then
        check(cx, node)
      end
    end,
  },
}

local function is_array_like(t, cx)
  local length = cx:member(t, "length")
  for _, index in ipairs(length and cx:primitive_of(length) == "number" and cx:index_signatures(t) or {}) do
    if cx:primitive_of(index.key) == "number" then
      return true
    end
  end
end

---@type settle.RuleScript
return {
  description = "A for...in loop over an array",
  reason = "`for...in` gives the indexes as strings, skips holes, and also visits any other enumerable property.",
  example = {
    bad = "declare const names: string[];\nfor (const name in names) console.log(name);",
    good = "declare const names: string[];\nfor (const name of names) console.log(name);",
  },
  language = "typescript",
  per_file = true,
  on = {
    for_in = function(cx, loop)
      if cx:some(cx:type_of(loop.right), is_array_like) then
        local message = "for...in gives the keys of an array as strings; use for...of, or entries()"
        cx:report({ from = loop.from, to = loop.right.to, message = message })
      end
    end,
  },
}

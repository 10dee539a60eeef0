-- "Equality well defined": `a === b` is an error only when the two types are disjoint, so that it is always false.
-- TypeScript also refuses types that merely have nothing written in common, such as `{ a: 1 }` and `{ b: 1 }`.

---@type settle.RuleScript
return {
  description = "An equality is an error only between disjoint types",
  language = "typescript",
  implements = { "comparisons" },
  typing = {
    compare = function(_, pair)
      local left, right = pair.left, pair.right
      return left.kind == "never" or right.kind == "never" or not left:disjoint(right) or left:comparable(right)
    end,
  },
}

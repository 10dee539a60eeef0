-- The type system of "Sets, types and type checking" (Ben, 2024), which describes the Ezno checker. It is `tsc`, except
-- where the article departs from it.
return {
  description = "Ezno: nominal classes, conditional types that distribute over any union, comparisons by disjointness",
  language = "typescript",
  base = true,
  extends = "tsc",
  settings = {
    -- Only an instance of a class, or of a subclass, fits that class.
    nominal_classes = true,
    -- `(A | B) extends C ? X : Y` is split as it is written, not only when the union arrives through a parameter.
    distribution = "union",
    -- `let x = "a"` may be given any value later; each read has the type of the last one.
    unannotated_let = "open",
    -- Someone who writes `string & number` hardly means `never`.
    empty_intersections = true,
    -- An equality is an error only when no value is in both types.
    comparisons = "disjoint",
  },
}

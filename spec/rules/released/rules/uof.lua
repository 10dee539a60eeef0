-- "Proposal for a unified specification of TypeScript error-checking and return type calculation for
-- union-of-functions (UOF) type functions", on top of the proposal for overloads.
return {
  description = "The proposal, with a union of functions called as a set of overloads",
  language = "typescript",
  base = true,
  extends = "proposal",
  settings = {
    union_calls = "overloads",
    -- Definition 2.1: some signature must have its parameters within the arguments.
    must_match = true,
    -- Implementation 2.2: list the combinations when the per-index test is not exact and they are few, else warn.
    coverage = "small",
  },
}

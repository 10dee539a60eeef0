-- TypeScript with order-free overloads, and with exact answers where tsc approximates.
return {
  description = "tsc with order-free overloads, every gap found with a witness, and bodies and guards checked",
  language = "typescript",
  base = true,
  extends = {
    "tsc",
    "./proposal/calls.lua",
    "./proposal/correlation.lua",
    "./exact/writes.lua",
    "./ezno/comparisons.lua",
  },
  settings = {
    -- Calls.
    overloads = "all",
    refine_overloads = true,
    coverage = "exact",
    union_calls = "every",
    overloaded_callbacks = true,
    correlate_reads = true,
    infer_by_fit = true,

    -- Relations: unions distribute out of fields at any depth, and properties that expand without end are a `limit`.
    split = "deep",
    joint_overloads = true,
    expansion = "limit",
    union_writes = "every",
    comparisons = "disjoint",

    -- Narrowing.
    correlate_results = true,
    nested_tags = true,
    nested_conditions = true,

    -- Bodies keep the promises of their signatures.
    check_overload_bodies = true,
    check_guards = true,
  },
}

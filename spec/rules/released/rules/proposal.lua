-- "Proposed logic formulae for type checking of function calls and function implementation return values", as written.
return {
  description = "Order-free overloads: the result is the union over weak matches, and excess is tested per index",
  language = "typescript",
  base = true,
  extends = "tsc",
  settings = {
    -- Section 2.1: every signature that the arguments weakly match adds its result.
    overloads = "all",
    -- Section 2.1.1: one position is tested at a time, so a gap between overloads goes unseen.
    coverage = "per-index",
    -- Section 2.1.3: a test on the result narrows the arguments.
    correlate_results = true,
    -- Template functions: a result with one template parameter distributes over its members.
    distribute_results = true,
    -- Section 3: an object must fit a single member of a union, and only required keys are compared.
    split = "none",
    optional_keys = false,
    shared_key = false,
  },
}

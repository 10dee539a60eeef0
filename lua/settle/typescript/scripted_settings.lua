-- Internal. The settings that the checker never reads. Each names the script in rules/ that implements it, and that
-- script is brought in whenever the setting has another value than its default, which is what tsc does.

local CALLS = "sets/proposal/calls.lua"

---@param script string
---@param doc string
---@return settle.Setting
local function switch(script, doc)
  return { type = "boolean", default = false, script = script, doc = doc }
end

---@param script string
---@param choices string[] the first is the default
---@param doc string
---@return settle.Setting
local function choice(script, choices, doc)
  return { type = "choice", choices = choices, default = choices[1], script = script, doc = doc }
end

return {
  overloads = choice(
    CALLS,
    { "first", "all", "reached" },
    "Which overloads give a call its type: the first that takes all of the arguments, all that take some of them, "
      .. "or those that some combination of arguments reaches first."
  ),
  refine_overloads = switch(
    CALLS,
    'Under `overloads = "all"`, an overload whose parameters and result lie within another\'s answers alone for the '
      .. "inputs that it takes."
  ),
  coverage = choice(
    CALLS,
    { "exact", "per-index", "small" },
    "How gaps between overloads are found: in every combination of arguments, one position at a time, "
      .. "or in every combination while there are at most `coverage_limit`, with a warning beyond."
  ),
  coverage_limit = {
    type = "integer",
    default = 256,
    script = CALLS,
    doc = 'The most combinations of arguments that `coverage = "small"` lists.',
  },
  must_match = switch(CALLS, "An overloaded call needs a signature whose parameters lie within the arguments."),
  union_calls = choice(
    CALLS,
    { "combined", "every", "overloads" },
    "A union of functions is called through one combined signature, through every member, or as a set of overloads."
  ),
  distribute_results = switch(
    CALLS,
    "A result that mentions one type parameter is computed for each member of its argument."
  ),
  correlate_results = switch(
    "sets/proposal/correlation.lua",
    "A test on the result of an overloaded call narrows its arguments to the overloads that can give that result."
  ),
  union_writes = choice(
    "sets/exact/writes.lua",
    { "some", "every" },
    "A write to a property of a union must suit some member, or leave the object in the union whichever member it is."
  ),
  comparisons = choice(
    "sets/ezno/comparisons.lua",
    { "comparable", "disjoint" },
    "An equality is an error when neither type is comparable with the other, or only when no value is in both."
  ),
  parameter_annotations = choice(
    "sets/bidirectional/annotations.lua",
    { "checked", "ignored" },
    "When a function is expected, the annotations on its parameters are checked, or the expected types replace them."
  ),
  unannotated_let = choice(
    "sets/ezno/variables.lua",
    { "inferred", "open" },
    "A `let` or `var` without an annotation keeps the type of its first value, or takes any value."
  ),
  empty_intersections = switch("sets/ezno/intersections.lua", "Warn of a written intersection that has no value."),
}

-- The settings and diagnostic codes of flow analysis and statements. Internal.
-- Every default is what tsc does.

---@param doc string
---@return table
local function switch(doc)
  return { type = "boolean", default = false, doc = doc }
end

return {
  settings = {
    nested_tags = switch("A test on a property at any depth, such as `job.head.op`, narrows the union that holds it."),
    nested_conditions = switch("A conditional expression used as a condition narrows by each of its three parts."),
    check_guards = switch(
      "A type guard is checked against its body. One that proves only the true direction narrows only that way."
    ),
    check_overload_bodies = switch(
      "A body is checked for each region of inputs that its overloads tell apart, against what callers are told."
    ),
  },
  questions = {
    correlate = {
      doc = "The type of an argument after a test on the result of its call.",
      label = function(question)
        return ("argument %d"):format(question.position)
      end,
    },
    promise = { doc = "What the body of an overloaded function must return for some of its inputs." },
  },
  codes = {
    ["constant-condition"] = { severity = "error", doc = "A condition tests something that says nothing." },
    ["overload-return"] = { severity = "error", doc = "A body returns what an overload does not promise." },
    ["unsound-guard"] = { severity = "error", doc = "The body of a type guard contradicts its predicate." },
    ["unassigned"] = { severity = "error", doc = "A variable or property may be used before it has a value." },
  },
}

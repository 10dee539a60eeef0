-- Internal. The settings that concern types and their relations. The defaults are tsc's behaviour.

---@param default boolean
---@param doc string
---@return table
local function flag(default, doc)
  return { type = "boolean", default = default, doc = doc }
end

return {
  optional_keys = flag(true, "Compare the optional properties of a target, not only its required ones."),
  missing_keys = flag(true, "A source that lacks a required property does not fit."),
  shared_key = flag(true, "A target with only optional properties needs one of them in the source."),
  equal_arity = flag(false, "A function fits a function type only with the same number of parameters."),
  method_bivariance = flag(true, "The parameters of a method may be narrower or wider than those it is compared with."),
  joint_overloads = flag(false, "Several overloads may together satisfy one wider signature."),
  infer_by_fit = flag(false, "Inference pairs the members of unions by their tags and structure, not each with each."),
  nominal_classes = flag(false, "Only the instances of a class and of its subclasses fit that class."),
  initialized_properties = flag(
    true,
    "A class property that cannot be undefined needs an initializer or an assignment."
  ),
  written_types = flag(true, "A member or a signature that has nothing to infer its types from must write them."),
  split = {
    type = "choice",
    choices = { "none", "tags", "deep" },
    default = "tags",
    doc = "How an object may spread over the members of a union: not at all, by its own tags, or at any depth.",
  },
  split_limit = { type = "integer", default = 25, doc = 'The most combinations of tags that `split = "tags"` tries.' },
  cover_budget = { type = "integer", default = 2000000, doc = "The steps allowed for one covering problem." },
  expansion = {
    type = "choice",
    choices = { "accept", "limit" },
    default = "accept",
    doc = "For generics that expand without end while they are compared: accept the pair, or report `limit`.",
  },
  distribution = {
    type = "choice",
    choices = { "parameter", "union" },
    default = "parameter",
    doc = "What a conditional type distributes over: the argument of a bare type parameter, or any union.",
  },
}

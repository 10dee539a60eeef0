-- Internal. The checker's methods that an earlier layer may call, each with the reason that it must.
--
-- The layers are: this folder's own files; syntax and project; binder; types; expressions, calls and flow; declarations
-- and statements; session and queries. A file calls only methods of its own layer and earlier ones, and those below.
-- spec/layers holds the code to this list, and the list to the code.

return {
  -- Recovery.
  reset = "After a failure, every part must clear its stacks.",

  -- Names that only a type can explain.
  type_of_symbol = "`export =` makes the properties of a value into exports.",
  member_of = "`export =` makes the properties of a value into exports.",
  members_of = "Members get their symbols on first use, since a computed name needs its type.",

  -- Types that come from expressions.
  check_expression = "An initializer or `export default` gives a value its type.",
  type_of_expression = "`typeof`, `extends` and computed names hold expressions.",
  type_of_binding = "A parameter without an annotation takes its type from its context or its default.",
  type_of_variable = "A variable without an annotation takes its type from its initializer.",
  type_from_constructor = "A property without an annotation takes its type from the constructor's assignments.",
  infer_return_type = "A function without an annotation takes its result from its body.",
  signature_of = "A function that is needed deep in other work is worked out first.",
  inferred_predicate = "A function's body may make it a type guard.",
  instantiate_value = "`typeof f<T>` instantiates signatures as a call would.",

  -- Checks of what an expression holds. They report, and give nothing back.
  check_condition = "A conditional expression has a condition, as `if` has.",
  check_declaration = "A class expression is checked as a class declaration is.",
  check_type_node = "Assertions, type arguments and annotations are written types.",
  schedule_function = "A function expression has a body of statements.",
  check_top_level = "A statement of a namespace is a unit of work, as one of a file is.",
}

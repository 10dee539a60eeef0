-- Internal. The settings, diagnostic codes and events of MiniZinc. The defaults of the settings are MiniZinc 2.10's.

---@param default boolean
---@param doc string
---@return table
local function flag(default, doc)
  return { type = "boolean", default = default, doc = doc }
end

---@param doc string
---@return table
local function failure(doc)
  return { severity = "error", doc = doc }
end

---@param doc string
---@return table
local function warning(doc)
  return { severity = "warning", doc = doc }
end

local settings = {
  patterns = flag(false, "Allow `case` expressions and destructuring patterns."),
  function_values = flag(false, "Allow `lambda` expressions and `op(...)` types."),
  output_mode = {
    type = "choice",
    choices = { "par", "conditions", "off" },
    default = "conditions",
    doc = "What output takes as par: top-level names (`output_only` too), conditions (with a warning), or nothing.",
  },
  generic_enums = flag(false, "`$$E` is a true type parameter. If not, it is `int` for a Boolean."),
  rigid_variables = flag(
    false,
    "In a body, each type-inst variable is its own type. If not, `$$E` is int, `$T` is top."
  ),
  decidable_variables = flag(false, "`var $T` takes only a type that can be var."),
  index_variables = flag(false, "A `$T` that is an index may be a value's type too, and then takes only index types."),
  mixed_enums = flag(false, "A type-inst variable that meets two enums becomes `int`. If not, the call is an error."),
  mixed_rows = flag(false, "The arrays within an array literal may have different types, which are joined."),
  strict_indexes = flag(false, "Always compare enum index types. If not, only where MiniZinc 2.10 does."),
  named_overloads = flag(true, "Overloads are told apart by parameter names and not by enums, as in MiniZinc 2.10."),
  library_overloads = {
    type = "choice",
    choices = { "first", "rules" },
    default = "first",
    doc = "A tie among the standard library's overloads goes to the first in MiniZinc's order, or to the rules.",
  },
}

local codes = {
  ["not-assignable"] = failure("A value does not fit the type that is expected of it."),
  ["no-overload"] = failure("No function or operator of this name takes the arguments."),
  ["ambiguous-overload"] = failure("Several overloads take the arguments, and none is the most specific."),
  ["not-callable"] = failure("A value that is called is not a function."),
  ["unknown-name"] = failure("A name is not declared, or not with the meaning that its place needs."),
  ["duplicate-name"] = failure("A name or a field is declared twice in one scope."),
  ["duplicate-function"] = failure("Two definitions of a function cannot be told apart."),
  ["duplicate-item"] = failure("A variable is given two values, or a model has two solve items."),
  ["cyclic-definition"] = failure("A declaration or a signature depends on itself."),
  ["no-common-type"] = failure("The elements of a literal, or the branches of a choice, have no common supertype."),
  ["invalid-type"] = failure("A type-inst does not exist, such as `var string`, or is not allowed in this place."),
  ["invalid-index"] = failure("An array access has the wrong number or type of indexes, or is not on an array."),
  ["missing-field"] = failure("A value has no field of this name or number."),
  ["not-iterable"] = failure("A generator draws from something other than an array or a set of integers."),
  ["invalid-pattern"] = failure("A pattern cannot match a value of the type that it is given."),
  ["invalid-declaration"] = failure(
    "A declaration breaks a rule of its kind, such as a local parameter with no value."
  ),
  ["invalid-instance"] = failure("The body of a generic function is wrong for the types of this call."),
  ["missing-include"] = failure("An included file cannot be found or read."),
  ["missing-data"] = warning("Data files were given, and none has a value for this parameter."),
  ["unfixed-condition"] = warning("In output, a var condition chooses a string. MiniZinc 2.10 needs `fix` around it."),
}

local events = {
  call = "A call or an operator was resolved.",
  assign = "A value was checked against the type of its variable.",
  ["return"] = "A function's body was checked against its result type.",
  declare = "A variable, a parameter or a pattern variable was given its type.",
}

return { settings = settings, codes = codes, events = events }

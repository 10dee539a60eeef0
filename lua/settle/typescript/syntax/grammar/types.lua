-- Internal. Types, and the forms that scripts add to them.

local build = require "settle.typescript.syntax.build"
local lpeg = require "lpeg"

local P, S, C, Cc = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc

local KEYWORDS = require("settle.typescript.syntax.nodes").type_keywords

local function string_type(from, value, after)
  return { kind = "literal_type", from = from, to = after - 1, literal = "string", value = value }
end

local function plain_reference(from, name, after)
  local identifier = { kind = "identifier", from = from, to = after - 1, name = name, parent = nil }
  return { kind = "type_reference", from = from, to = after - 1, name = identifier, parent = nil }
end

local function negative_type(from, literal, value, after)
  if literal == "number" then
    value = 0 - value
  elseif value ~= "0" then
    value = "-" .. value
  end
  return { kind = "literal_type", from = from, to = after - 1, literal = literal, value = value }
end

---@param g settle.peg.Notation
local function references(g)
  local R, k, t, opt, node, step = g.rules, g.k, g.t, g.opt, g.node, g.step
  local type_arguments = R.Inline * R.TypeArguments + g.none
  -- In an expression, `<` is tried as the start of type arguments first: hence `once`.
  R.TypeArguments = #P "<" * g.once("<" * g.list(g.separated(R.Type, ",")) * t ">")
  -- tsc parses `implements A?.B` and objects to it later, so `?.` is no syntax error.
  local dot = "." + "?." * #R.WordStart
  R.Qualifiers = g.many(step("qualified_name", "left right", dot * t(R.Name)))
  R.EntityName = R.Identifier * -(R.Space * dot) + g.fold(R.Identifier * R.Qualifiers)
  R.TypeReference = node("type_reference", "name type_arguments", R.EntityName * type_arguments)

  local queried = (R.Identifier + node("this", "", k "this")) * g.many(R.MemberSuffix)
  R.TypeQuery =
    node("typeof_type", "expression type_arguments", k "typeof" * t(g.fold(queried), "a name") * type_arguments)
  local attributes = (R.Space * "," * (t(R.ObjectType) * (R.Space * ",") ^ -1) ^ -1) ^ -1
  R.ImportType = node(
    "import_type",
    "is_typeof module _attributes qualifier type_arguments",
    (k "typeof" * R.Space * Cc(true) + g.none)
      * (k "import" * t "(" * t(R.ModuleName) * g.list(attributes) * t ")")
      * opt("." * t(g.fold(R.Name * R.Qualifiers), "a name"))
      * type_arguments
  )
end

local function tuple_element(from, rest, label, labelled_optional, type, optional, after)
  optional = optional or labelled_optional
  return {
    kind = "tuple_element",
    from = from,
    to = after - 1,
    rest = rest,
    label = label,
    optional = optional,
    type = type,
  }
end

---@param g settle.peg.Notation
local function structures(g)
  local R, k, t, opt, node, none = g.rules, g.k, g.t, g.opt, g.node, g.none
  local label = R.Word * g.flag "?" * R.Space * ":" + none * none
  R.TupleElement = node(tuple_element, ("..." * R.Space * Cc(true) + none) * label * t(R.Type) * g.flag "?")

  local function change(token)
    return opt((C(S "+-") * R.Space + Cc "+") * token)
  end
  local key = node("type_parameter", "name constraint", R.Identifier * R.Space * k "in" * t(R.Type))
  R.MappedType = node(
    "mapped_type",
    "readonly type_parameter name_type optional type",
    ("{" * change(k "readonly") * R.Space * "[" * R.Space * key * opt(k "as" * t(R.Type)) * t "]")
      * (change "?" * R.Annotation * (R.Space * S ";,") ^ -1 * t "}")
  )

  local template = "`" * g.list(R.TemplateText * ("${" * t(R.Type) * t "}" * R.TemplateText) ^ 0) * t "`"
  local numeric = Cc "number" * R.NumberValue + Cc "bigint" * R.BigintValue
  R.ThisType = node("this_type", "", k "this")
  R.OneTokenType = node(string_type, R.StringValue)
    + node("keyword_type", "name", C(g.words(KEYWORDS)) * -P ".")
    + node(plain_reference, -R.Reserved * R.Word * (#S ",;)}>]" + -(R.Space * S ".<")))
    + node("literal_type", "literal value", numeric + Cc "boolean" * R.BooleanValue)
  R.PrimaryType = R.OneTokenType
    + R.TypeReference
    + R.MappedType
    + R.ObjectType
    + node("tuple_type", "elements", g.enclosed("[", R.TupleElement, "]"))
    + node("parenthesized_type", "type", "(" * t(R.Type) * t ")")
    + R.ThisType
    + R.ImportType
    + R.TypeQuery
    + node(negative_type, "-" * t(numeric, "a number"))
    + node(build.template("template_type", "types", string_type), template)
end

---@param kind string
---@return function maker For a step whose list keeps its first place free for the type to its left.
local function joined(kind)
  return function(first, types, after)
    types[1] = first
    return { kind = kind, from = first.from, to = after - 1, types = types }
  end
end

---@param g settle.peg.Notation
---@param custom table<string, userdata> The scripts' forms, by their place.
local function operators(g, custom)
  local R, k, t, node, step, none = g.rules, g.k, g.t, g.node, g.step, g.none
  local function infer(constraint)
    local parameter = node("type_parameter", "name constraint", R.Identifier * constraint)
    return node("infer_type", "type_parameter", k "infer" * R.Space * parameter)
  end
  local suffix = step("array_type", "element", "[" * R.Space * "]")
    + step("indexed_type", "object index", "[" * t(R.Type) * t "]")
  suffix = custom.type and custom.type + suffix or suffix
  R.Extends = k "extends" * g.once(t(R.UnconditionalType))

  -- These three are a first value and its steps, so that a type without operators is one fold.
  R.OperandSteps = node("keyof_type", "type", k "keyof" * t(R.TypeOperand))
    + node("readonly_type", "type", k "readonly" * t(R.TypeOperand))
    + node("unique_symbol_type", "", k "unique" * t "symbol")
    + infer(g.opt(R.Extends))
    + (custom.alone and custom.alone + R.PrimaryType or R.PrimaryType) * (R.Inline * suffix) ^ 0
  R.IntersectionSteps = ("&" * R.Space) ^ -1
    * R.OperandSteps
    * step(joined "intersection_type", g.list(Cc(false) * (R.Space * "&" * -S "&=" * t(R.TypeOperand)) ^ 1)) ^ -1
  R.UnionSteps = ("|" * R.Space) ^ -1
    * R.IntersectionSteps
    * step(joined "union_type", g.list(Cc(false) * (R.Space * "|" * -S "|=" * t(R.Intersection)) ^ 1)) ^ -1
  R.TypeOperand = g.fold(R.OperandSteps)
  R.Intersection = g.fold(R.IntersectionSteps)

  R.Conditional = R.Inline
    * step("conditional_type", "check extends when_true when_false", R.Extends * t "?" * t(R.Type) * t ":" * t(R.Type))
  -- In `infer U extends T ? a : b`, T is not a constraint, unless the whole follows another `extends`.
  local checked_infer = #k "infer" * g.once(infer(none) * R.Conditional)
  R.UnconditionalType = R.FunctionType + g.fold(R.UnionSteps)
  -- A shortcut: most types are one token, and what follows it shows that they end there.
  local shortcut = R.OneTokenType * #(S ",;)}>]" + " " * S "}=")
  R.Type = (custom.alone or custom.type) and R.CompoundType or shortcut + R.CompoundType
  R.CompoundType = R.FunctionType + g.fold(checked_infer + R.UnionSteps * R.Conditional ^ -1)
end

---@param parts ts.Node[] A result, and the clauses after it.
---@return ts.Node|ts.Node[]
local function with_clauses(parts)
  return parts[2] and parts or parts[1]
end

---@param g settle.peg.Notation
---@param clause userdata? The scripts' forms that follow a result.
local function function_types(g, clause)
  local R, k, t, node, none = g.rules, g.k, g.t, g.node, g.none
  R.ArrowSignature = none * R.Head * t "=>" * t(R.ReturnType) * none
  R.ConstructorType = node(build.function_like "constructor_type", k "new" * t(R.ArrowSignature, '"("'))
  R.FunctionType = #S "(<" * g.once(node(build.function_like "function_type", R.ArrowSignature))
    + R.ConstructorType
    + node(build.modified, g.list(C(k "abstract")) * R.Space * R.ConstructorType)

  local subject, is = R.Identifier + R.ThisType, R.Inline * k "is" * t(R.Type)
  local result = node("type_predicate", "name type", subject * is)
    + node("type_predicate", "name type asserts=true", k "asserts" * R.Inline * subject * (is + none))
    + node("throws_type", "type", k "throws" * R.Inline * R.Type)
    + R.Type
  R.ReturnType = clause and g.build(g.list(result * g.many(clause)), with_clauses) or result
  R.WholeType = t(R.Type) * t(-P(1), "the end of the type")
end

---@param g settle.peg.Notation
---@param dialect {forms: table[]}
return function(g, dialect)
  local custom = dialect.forms[1] and require "settle.typescript.syntax.grammar.forms"(g, dialect.forms) or {}
  references(g)
  structures(g)
  operators(g, custom)
  function_types(g, custom.result)
end

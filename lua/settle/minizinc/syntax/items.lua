-- Internal. The grammar of type-insts and items.

local build = require "settle.minizinc.syntax.build"
local lpeg = require "lpeg"
local tokens = require "settle.minizinc.syntax.tokens"

local P, S, C, Cc = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc

local COLON, EQUALS = tokens.colon, tokens.equals

---The scripts' type forms, which are tried before the language's own.
---@param g settle.peg.Notation
---@param forms table[]
---@return userdata
local function custom_types(g, forms)
  local R, t = g.rules, g.t
  local vocabulary = {
    keyword = t,
    symbol = t,
    type = t(R.Type),
    operand = t(R.BaseType),
    name = t(R.Name),
    string = R.Space * '"' * C(tokens.characters ^ 0) * '"',
    number = R.Space * ((tokens.float + tokens.integer) / tonumber),
  }
  local choice = P(false)
  for _, form in ipairs(forms) do
    choice = g.node(build.form(form), g.list(form.pattern(vocabulary))) + choice
  end
  return forms[1] and g.once(choice) or choice
end

---@param g settle.peg.Notation
---@param forms table[]
local function types(g, forms)
  local R, k, t, node, opt = g.rules, g.k, g.t, g.node, g.opt
  R.FieldType = node("field_type", "type name", R.Type * t(COLON, '":"') * t(R.Name))
  -- `op` is not reserved, so a domain may be a call of that name.
  local operation = k "op" * t "(" * t(R.Type) * t(COLON) * R.Space * g.enclosed("(", R.Type, ")") * t ")"
  R.BaseType = custom_types(g, forms)
    + node("primitive_type", "name", C(g.words "bool int float string ann"))
    + node("type_variable", "name", C("$" * P "$" ^ -1 * tokens.word))
    + node("tuple_type", "fields", k "tuple" * R.Space * g.enclosed("(", R.Type, ")"))
    + node("record_type", "fields", k "record" * R.Space * g.enclosed("(", R.FieldType, ")"))
    + node("any_type", "variable", k "any" * opt(node("type_variable", "name", C("$" * P "$" ^ -1 * tokens.word))))
    + node("hole", "", "_" * -R.WordPart)
    + #k "op" * g.once(node("operation_type", "result parameters", operation))
    + node("domain", "value", R.Domain)
  local cardinality = opt("(" * t(R.Expression) * t ")")
  R.SetType = node("set_type", "cardinality element", k "set" * cardinality * t "of" * t(R.BaseType)) + R.BaseType
  local modifiers = C(g.words "var par") * g.flag "opt" + k "opt" * g.none * Cc(true)
  R.QualifiedType = node("qualified_type", "inst opt type", modifiers * t(R.SetType)) + R.SetType

  R.IndexType = node("bound_index", "pattern type", R.Binding * R.Space * k "in" * t(R.Type)) + R.Type
  local indexes = k "array" * R.Space * g.enclosed("[", R.IndexType, "]") + k "list" * g.none
  local joined = g.step("concatenated_type", "left right", "++" * t(R.QualifiedType))
  R.Type = node("array_type", "indexes element", indexes * t "of" * t(R.Type))
    + g.fold(R.QualifiedType * g.many(joined))
  R.WholeType = t(R.Type) * t(-1, "the end of the type")
end

---@param g settle.peg.Notation
local function declarations(g)
  local R, k, t, node, opt, none = g.rules, g.k, g.t, g.node, g.opt, g.none
  local colon, annotations, value = t(COLON, '":"'), opt(R.Annotations), opt(EQUALS * t(R.Expression))
  R.Declared = g.step("declaration", "type pattern annotations value", colon * t(R.Destructuring) * annotations * value)

  local named = opt(COLON * t(R.Destructuring))
  R.Parameter = node("parameter", "type pattern annotations value", R.Type * named * annotations * value)
  R.Parameters = g.enclosed("(", R.Parameter, ")")
  local parameters = R.Space * R.Parameters + -(R.Space * "(") * g.list(P(true))
  local rest = t(R.Binding) * parameters * opt(k "ann" * colon * t(R.Binding)) * annotations * value
  local fields = "name parameters captured annotations body"
  R.Function = node("function", "form result " .. fields, C(k "function") * t(R.Type) * colon * rest)
    + node("function", "form " .. fields, C(g.words "predicate test annotation") * rest)
  local short_function = g.step("function", "result form " .. fields, Cc "function" * colon * rest)

  R.Definition = R.Function
    + node("enum", "name annotations value", k "enum" * t(R.Binding) * annotations * value)
    + node("alias", "name annotations type", k "type" * t(R.Binding) * annotations * t(EQUALS, '"="') * t(R.Type))
    + node("assignment", "target value", R.Identifier * R.Space * EQUALS * t(R.Expression))
    + g.fold(R.Type * (#(R.Space * COLON * R.Space * R.Name * R.Space * "(") * short_function + R.Declared))
  R.Constraint =
    node("constraint", "label value", k "constraint" * (R.Space * "::" * t(R.String) + none) * t(R.Expression))
end

---@param g settle.peg.Notation
local function items(g)
  local R, k, t, node, opt = g.rules, g.k, g.t, g.node, g.opt
  local goal =
    t(C(k "satisfy") * g.none + C(g.words "minimize maximize") * t(R.Expression), "satisfy, minimize or maximize")
  -- What follows a section is the output itself, even when it starts with a bracket.
  local call = g.fold(R.Identifier * (R.Space * g.step("call", "callee arguments", R.Arguments)) ^ -1)
  local section = opt("::" * t(R.String + R.Parentheses + call, "a section"))
  local path = t('"' * C((1 - S '"\n') ^ 0) * '"', "a file name in quotes")
  R.Item = R.Constraint
    + node("include", "path", k "include" * path)
    + node("solve", "annotations goal objective", k "solve" * opt(R.Annotations) * goal)
    + node("output", "section value", k "output" * section * t(R.Expression))
    + R.Definition
  R.EndedItem = t(R.Item) * t(P ";" + -1, '";"') * R.Space
end

---@param g settle.peg.Notation
---@param forms table[]
return function(g, forms)
  types(g, forms)
  declarations(g)
  items(g)
end

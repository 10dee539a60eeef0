-- Internal. Expressions. Suffixes and binary operators are flat steps, and build.lua applies precedence, so a long
-- chain costs no depth and an operand passes through no ladder of rules.

local build = require "settle.typescript.syntax.build"
local lpeg = require "lpeg"

local P, S, C, Cc = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc

local function plain_string(from, value, after)
  return { kind = "string", from = from, to = after - 1, value = value }
end

---@param g settle.peg.Notation
local function primaries(g)
  local R, k, t, node = g.rules, g.k, g.t, g.node
  -- `await` is a name only where no operand follows it.
  local operator_word = k "await" * -(R.Space * S ";,.)]}=:") + k "async" * R.Inline * k "function"
  R.Primary = -operator_word * R.Identifier
    + R.String
    + R.Number
    + node("this", "", k "this")
    + node("parenthesized", "expression", "(" * t(R.Expression) * t ")")
    + node("object", "properties", g.enclosed("{", R.ObjectMember, "}"))
    + node("array", "elements", "[" * g.list(g.many(R.Hole + R.Argument * (t "," + #t "]"))) * t "]")
    + node("boolean", "value", R.BooleanValue)
    + node("null", "", k "null")
    + node("super", "", k "super")
    + node(build.template("template", "expressions", plain_string), R.TemplateParts)
    + R.FunctionExpression
    + R.ClassExpression
    + R.Regex
    + node("meta_property", "name", k "new" * t "." * t "target" * Cc "new.target" + R.ImportMeta)
    + node(
      build.new,
      k "new" * t(g.fold(R.Primary * g.many(R.AccessSuffix + R.NonNullSuffix)), "a class") * g.opt(R.Arguments)
    )
    + node("import_call", "arguments", k "import" * (t "." * t "defer") ^ -1 * R.Space * R.ImportArguments)
    + R.PrivateName * #t "in"

  R.Hole = node("omitted", "", P ",")
  R.TemplateParts = "`" * g.list(R.TemplateText * ("${" * t(R.Expression) * t "}" * R.TemplateText) ^ 0) * t "`"
  R.ImportMeta = k "import" * t "." * t "meta" * Cc "import.meta"
  R.ImportArguments = "("
    * g.list(g.build(g.state * t(R.Assignment), build.module_argument) * (t "," * t(R.Assignment)) ^ -1)
    * t "," ^ -1
    * t ")"
  R.Spread = node("spread", "expression", "..." * t(R.Assignment))
  R.Argument = R.Assignment + R.Spread
  R.Arguments = g.enclosed("(", R.Argument, ")")
end

---@param g settle.peg.Notation
local function suffixes(g)
  local R, t, step, none = g.rules, g.t, g.step, g.none
  local template = g.node(build.template("template", "expressions"), R.TemplateParts)
  -- `a < b > c` compares; `f<T>(x)`, `f<T>;` and `f<T> == g` have type arguments.
  local operand_start = S "\"'[{~#@"
    + "!" * -P "="
    + "." * lpeg.R "09"
    + R.WordPart
    - g.words "in instanceof as satisfies"
  local after_type_arguments = -P "=" * -(R.Space * S "+-<>") * (#R.LineEnd + -(R.Space * operand_start))

  R.MemberSuffix = step(build.member, "." * none * t(R.MemberName))
  R.CallSuffix = step(build.call, none * R.Arguments)
  R.TypeSuffix = step("instantiation", "expression type_arguments", R.TypeArguments * after_type_arguments)
  R.AccessSuffix = R.MemberSuffix
    + step(build.index, "[" * none * t(R.Expression) * t "]")
    + step(build.tagged_template, template)
    + R.TypeSuffix
  R.OptionalSuffix = "?."
    * (
      step(build.member, Cc(true) * t(R.MemberName))
      + step(build.call, Cc(true) * t(R.Arguments))
      + step(build.index, Cc(true) * t "[" * t(R.Expression) * t "]")
      + step(build.optional_generic_call, R.Space * R.TypeArguments * t(R.Arguments))
    )
  R.NonNullSuffix = step(build.non_null, "!" * -P "=")
  R.Suffixes = (R.Space * (R.CallSuffix + R.AccessSuffix + R.OptionalSuffix) + R.Inline * R.NonNullSuffix) ^ 0
  R.LeftHandSide = g.fold(R.Primary * R.Suffixes)
  -- No indexing, since `@decorator [key]() {}` decorates a computed name.
  R.Decorator = "@"
    * t(g.fold(R.Primary * g.many(R.MemberSuffix + R.CallSuffix + R.TypeSuffix + R.NonNullSuffix)), "a decorator")
end

local function prefix_assertion(from, type, expression, after)
  local node = { kind = "as", from = from, to = after - 1, type = type, expression = expression, prefix = true }
  node.const = not type or nil
  return node
end

---@param g settle.peg.Notation
---@param jsx boolean?
local function operators(g, jsx)
  local R, k, t, node, step = g.rules, g.k, g.t, g.node, g.step
  local increment = C(P "++" + "--")
  local asserted = R.Space * k "const" * g.none + t(R.Type)
  local angled = jsx and require "settle.typescript.syntax.grammar.jsx"(g)
    or node(prefix_assertion, "<" * asserted * t ">" * t(R.Unary))

  -- An operand, as a first value and its steps.
  R.Operand = R.Primary * (#S ",;)]" + R.Suffixes * (R.Inline * step("update", "operand operator", increment)) ^ -1)
    + node("update", "operator operand prefix=true", increment * t(R.Unary))
    + node("unary", "operator operand", C(S "!+-~" + g.words "typeof void delete") * t(R.Unary))
    + node("await", "expression", k "await" * t(R.Unary))
    + angled
  R.Unary = g.fold(R.Operand)

  local comparison = S "=!" * "=" * P "=" ^ -1 + ("<" * -P "<" + ">" * -P ">") * P "=" ^ -1 + g.words "in instanceof"
  local compound = P "&&" + "||" + "??" + "<<" + ">>>" + ">>" + "+" * -P "+" + "-" * -P "-" + "*" * -P "*" + S "/%&|^"
  R.Exponent = step(build.binary, C "**" * t(R.Power))
  R.Power = g.fold(R.Operand * (R.Space * R.Exponent) ^ -1)
  R.Operators = (
    R.Space * (step(build.binary, C(comparison + compound * -P "=") * t(R.Unary)) + R.Exponent)
    + R.Inline * step(build.assertion, C(k "as") * asserted + C(k "satisfies") * t(R.Type))
  ) ^ 0
  R.AssignmentOperator = C("=" * -S "=>" + (compound + "**") * "=")
end

---`Assignment` is any expression without a comma. `Branch` is the same between `?` and `:`, where `(a) : b => c` is an
---arrow only if another colon follows.
---@param g settle.peg.Notation
local function assignments(g)
  local R, k, t, node, step = g.rules, g.k, g.t, g.node, g.step
  for name, arrow in pairs({ Assignment = R.Arrow, Branch = R.BranchArrow }) do
    local conditional = step("conditional", "condition when_true when_false", "?" * t(R.Branch) * t ":" * t(R[name]))
    local assignment = step("assignment", "left operator right", R.AssignmentOperator * t(R[name]))
    R[name] = arrow
      + R.Yield
      + -k "yield" * g.fold(R.Operand * (#S ",;)]" + R.Operators * (R.Space * (conditional + assignment)) ^ -1))
  end
  R.Yield = node(
    "yield",
    "delegate expression",
    k "yield" * (R.Inline * "*" * Cc(true) * t(R.Assignment) + g.none * (R.Inline * R.Assignment + g.none))
  )
  R.Expression = g.fold(R.Assignment * g.many(step("binary", "left operator right", C "," * t(R.Assignment))))
end

---@param g settle.peg.Notation
---@param dialect {jsx: boolean?}
return function(g, dialect)
  primaries(g)
  suffixes(g)
  operators(g, dialect.jsx)
  assignments(g)
end

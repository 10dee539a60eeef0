-- Internal. The grammar of expressions and patterns.

local build = require "settle.minizinc.syntax.build"
local lpeg = require "lpeg"
local operators = require "settle.minizinc.syntax.operators"
local tokens = require "settle.minizinc.syntax.tokens"

local P, R9, S, C, Cc, Cp = lpeg.P, lpeg.R "09", lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cp

local COLON = tokens.colon
local INVERSE = P "⁻¹" + "^-1"

-- This many plain numbers in a row become one node, so that a table of data costs no node for each entry.
local MIN_RUN = 32

---@param g settle.peg.Notation
local function words(g)
  local R, k, t, node = g.rules, g.k, g.t, g.node
  R.Space, R.WordPart = tokens.space, tokens.word_part
  R.Word = -g.words(tokens.RESERVED) * C(tokens.word)
  R.Name = R.Word + tokens.quoted_name
  R.Identifier = g.build(Cp() * R.Word, build.identifier) * -(INVERSE * R.Space * "(")
    + node("identifier", "name", R.Name / "%1⁻¹" * INVERSE * #(R.Space * "("))
    + node("identifier", "name", tokens.quoted_name)
  R.Binding = node("binding", "name", R.Name)
  R.Number = node("float", "", tokens.float) + node("integer", "_type=nil", tokens.integer + k "infinity" + "∞")
  local interpolation = "\\(" * t(R.Expression) * t ")"
  R.String = node("string", "parts", '"' * g.list((tokens.characters + interpolation) ^ 0) * '"')
  R.Literal = R.Number + R.String + node("boolean", "", k "true" + k "false") + node("absent", "", P "<>")
end

---@param g settle.peg.Notation
local function collections(g)
  local R, k, t, node, list = g.rules, g.k, g.t, g.node, g.list
  R.Entry = S " \t\n" ^ 0 * P "-" ^ -1 * R9 ^ 1 * ("." * R9 ^ 1) ^ -1 * S " \t" ^ 0 * ","
  R.Numbers = node(build.numbers, C(R.Entry ^ MIN_RUN))
  local function elements(element, close)
    local ends = #t(close) + #(R.Space * "|")
    return list((R.Space * (R.Numbers + element * (t "," + ends))) ^ 0) * g.opt("|" * R.Generators) * t(close)
  end
  R.Element = g.fold(R.Expression * (R.Space * g.step("indexed", "index value", COLON * t(R.Expression))) ^ -1)
  R.Array = node(build.array, "[" * elements(R.Element, "]"))
  R.Set = node(build.set, "{" * elements(R.Expression, "}"))

  local bar = R.Space * "|" * -P "]"
  local row = list((R.Space * (R.Numbers + R.Expression * (R.Space * COLON * Cc(true) + t "," + #t "|"))) ^ 0)
  local plane = t "|" * (g.separated(R.Expression, ",") * t "," ^ -1 * t "|") ^ 1
  R.Matrix = node(build.cube, "[|" * #bar * list(plane * (t "," * plane) ^ 0) * t "," ^ -1 * t "|]")
    + node(build.matrix, "[|" * list(row * (bar * row) ^ 0) * t "|]")

  local condition = g.opt(k "where" * t(R.Expression))
  local assigned = list(R.Destructuring) * R.Space * tokens.equals * t(R.Expression)
  local drawn = list(g.separated(R.Destructuring, ",")) * t(k "in" + "∈", '"in"') * t(R.Expression)
  R.Generator = node("generator", "patterns value condition", assigned * condition)
    + node("generator", "patterns collection condition", drawn * condition)
  R.Generators = list(g.separated(R.Generator, ",") * t "," ^ -1)

  R.Field = node("field", "name value", R.Name * R.Space * COLON * t(R.Expression))
  local others = g.opt("," * list((t(R.Expression) * (t "," + #t ")")) ^ 0))
  R.Parentheses = #("(" * R.Space * R.Name * R.Space * COLON) * node("record", "fields", g.enclosed("(", R.Field, ")"))
    + node(build.parentheses, "(" * t(R.Expression) * others * t ")")
end

---@param g settle.peg.Notation
local function control(g)
  local R, k, t, node, list = g.rules, g.k, g.t, g.node, g.list
  local function branch(keyword)
    return node("branch", "condition value", k(keyword) * t(R.Expression) * t "then" * t(R.Expression))
  end
  local branches = list(branch "if" * g.many(branch "elseif"))
  R.If = node("if", "branches otherwise", branches * g.opt(k "else" * t(R.Expression)) * t "endif")

  R.LetItem = R.Constraint + g.fold(R.Type * R.Declared)
  local items = list((t(R.LetItem) * (t(S ";,", '";"') + #t "}")) ^ 0)
  R.Let = node("let", "items body", k "let" * t "{" * items * t "}" * t "in" * t(R.Expression))

  R.Arm = node("arm", "pattern value", R.Pattern * t "=>" * t(R.Expression))
  local arms = list(g.separated(R.Arm, ",")) * t "," ^ -1
  R.Case = node("case", "subject arms", k "case" * t(R.Expression) * t "of" * arms * t "endcase")

  -- `lambda` is not reserved, so only a whole head makes this one.
  local head = g.once(k "lambda" * (R.Space * R.Type * t(COLON) + g.none) * R.Space * R.Parameters * R.Space * "=>")
  R.Lambda = node("lambda", "result parameters body", #k "lambda" * head * t(R.Expression))
end

---@param g settle.peg.Notation
local function patterns(g)
  local R, t, node = g.rules, g.t, g.node
  R.FieldPattern = node("field_pattern", "name pattern", R.Name * R.Space * COLON * t(R.Pattern))
  R.Destructuring = R.Binding
    + node("wildcard", "", P "_")
    + #("(" * R.Space * R.Name * R.Space * COLON) * node(
      "record_pattern",
      "fields",
      g.enclosed("(", R.FieldPattern, ")")
    )
    + node("tuple_pattern", "elements", g.enclosed("(", R.Pattern, ")"))
  R.Pattern = #(R.Name * R.Space * "(")
      * node("constructor_pattern", "callee arguments", R.Identifier * R.Space * g.enclosed("(", R.Pattern, ")"))
    + node("literal_pattern", "value", (P "-" * R.Space) ^ -1 * R.Literal)
    + R.Destructuring
end

---@param g settle.peg.Notation
local function operands(g)
  local R, k, t, node, step = g.rules, g.k, g.t, g.node, g.step
  R.Primary = R.Lambda
    + R.Identifier
    + R.Literal
    + R.Parentheses
    + #P "[|" * R.Matrix
    + -P "[|" * R.Array
    + R.Set
    + R.If
    + R.Let
    + R.Case
    + node("anonymous", "", P "_")

  R.Argument = node("named_argument", "name value", R.Name * R.Space * COLON * t(R.Expression))
    + g.fold(R.Expression * (R.Space * step("filtered", "value condition", k "where" * t(R.Expression))) ^ -1)
  R.Arguments = g.enclosed("(", R.Argument, ")")
  R.Index = R.Expression + node("full_range", "operator", R.Range)
  R.Suffix = #P "(" * step(build.call, R.Arguments * Cp() * g.opt(R.Arguments))
    + step("access", "array indexes", g.enclosed("[", R.Index, "]"))
    + step("member", "object field", "." * (R.Space * R.Name + R9 ^ 1 / tonumber))
    + step(build.reciprocal, Cp() * "⁻¹")

  R.Annotation = g.fold(R.Primary * g.many(R.Suffix)) + node("identifier", "name", C(k "output"))
  R.Annotations = g.list(("::" * t(R.Annotation)) * g.many("::" * t(R.Annotation)))
  local annotations = #P "::" * step("annotated", "value annotations", R.Annotations)
  R.Operand = g.fold(R.Primary * g.many(R.Suffix + annotations))
    + node("unary", "operator operand", (C(S "+-" + k "not") + "¬" * Cc "not") * t(R.Operand))
    + node("unary", "operator operand", R.Range / "o%1" * t(R.Bound))
end

---@param g settle.peg.Notation
local function chains(g)
  local R, k, t = g.rules, g.k, g.t
  local function operator(loosest, tightest, except)
    local by_initial, initials, choice = {}, "", P(false)
    for _, spelling in ipairs(operators.between(loosest, tightest)) do
      local initial, rest = spelling:sub(1, 1), k(spelling:sub(2))
      initials = by_initial[initial] and initials or initials .. initial
      by_initial[initial] = by_initial[initial] and by_initial[initial] + rest or rest
    end
    for initial in initials:gmatch(".") do
      choice = initial * by_initial[initial] + choice
    end
    return #S(initials .. "`") * (-P(except) * C(choice) + "`" * R.Identifier * "`")
  end
  local function chain(link)
    return g.build(R.Operand * (g.list((R.Space * link) ^ 1) + g.none), operators.climb)
  end
  local range = R.Range * (R.Space * R.Operand + Cp())
  R.Range = C(P "<" ^ -1 * ".." * P "<" ^ -1)
  R.Bound = chain(operator("+", "default", "->") * t(R.Operand))
  R.Expression = chain(range + operator("<->", "default", "=>") * t(R.Operand))
  -- Between type-insts, `++` joins tuples and records.
  R.Domain = chain(range + operator("union", "default", "++") * t(R.Operand))
end

---@param g settle.peg.Notation
return function(g)
  words(g)
  collections(g)
  control(g)
  patterns(g)
  operands(g)
  chains(g)
end

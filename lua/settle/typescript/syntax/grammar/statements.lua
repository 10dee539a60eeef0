-- Internal. Statements other than declarations.

local lpeg = require "lpeg"
local recovering = require "settle.typescript.syntax.grammar.recovering"

local P, S, C, Cc, Cp = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cp

---The arms of an `else if` chain arrive as a flat list, so its length costs no depth.
---@param arms any[] For each arm its first byte, its condition and its statement.
local function if_chain(_, arms, alternate, after)
  for i = #arms - 2, 1, -3 do
    alternate = {
      kind = "if_statement",
      from = arms[i],
      to = after - 1,
      condition = arms[i + 1],
      consequent = arms[i + 2],
      alternate = alternate,
    }
  end
  return alternate
end

local function variables(from, keyword, declarators, after)
  for i = 1, #declarators do
    declarators[i].keyword = keyword
  end
  return { kind = "variable_statement", from = from, to = after - 1, keyword = keyword, declarators = declarators }
end

---@param g settle.peg.Notation
local function variable_statements(g)
  local R, k, node = g.rules, g.k, g.node
  local using = k "using" * #(R.Inline * R.Identifier) * -(R.Space * k "of" * -(R.Space * S "=:;"))
  R.VariableKeyword = C(k "const" + k "var" + k "let" * #(R.Space * (S "[{" + R.Identifier)) + using)
    + k "await" * R.Inline * using * Cc "await using"
  R.Declarator = node(
    "declarator",
    "name definite type initializer",
    R.Binding * (R.Inline * "!" * Cc(true) + g.none) * R.Annotation * R.Initializer
  )
  R.Variables = R.VariableKeyword * g.list(g.separated(R.Declarator, ","))
  R.VariableStatement = node(variables, R.Variables * R.Semicolon)
end

local function for_each(from, await, left, word, right, body, after)
  return { kind = "for_" .. word, from = from, to = after - 1, await = await, left = left, right = right, body = body }
end

---@param g settle.peg.Notation
local function loops(g)
  local R, k, t, opt, node = g.rules, g.k, g.t, g.opt, g.node
  local declared = node(variables, R.Variables)
  -- The left side stops before `in` by itself, so expressions need no variant without that operator.
  local each_head = g.once((declared + -R.VariableKeyword * R.LeftHandSide) * R.Space * C(g.words "in of"))
  local body = t ")" * t(R.Statement)
  R.Condition = t "(" * t(R.Expression) * t ")"
  R.Loop = node(for_each, k "for" * g.flag "await" * t "(" * R.Space * each_head * t(R.Expression) * body)
    + node(
      "for_statement",
      "initializer condition update body",
      k "for" * t "(" * opt(declared + R.Expression) * t ";" * opt(R.Expression) * t ";" * opt(R.Expression) * body
    )
    + node("while_statement", "condition body", k "while" * R.Condition * t(R.Statement))
    + node("do_statement", "body condition", k "do" * t(R.Statement) * t "while" * R.Condition * (R.Space * ";") ^ -1)
end

---@param g settle.peg.Notation
local function branches(g)
  local R, k, t, opt, node = g.rules, g.k, g.t, g.opt, g.node
  local arm = Cp() * k "if" * R.Condition * t(R.Statement)
  R.If = node(
    if_chain,
    g.list(arm * g.many(k "else" * R.Space * arm)) * opt(k "else" * t(-k "if" * R.Statement, "a statement"))
  )

  local clause_body = recovering.items(g, R.Statement, true, g.words "case default")
  R.Clause = node("case_clause", "test body", (k "case" * t(R.Expression) + k "default" * g.none) * t ":" * clause_body)
  R.Switch = node(
    "switch_statement",
    "expression cases",
    k "switch" * R.Condition * t "{" * g.list(t(R.Clause, '"case"') ^ 0) * t "}"
  )

  local caught = node("declarator", 'name type keyword="catch"', R.Binding * R.Annotation)
  local handler = node("catch_clause", "variable body", k "catch" * opt("(" * t(caught, "a name") * t ")") * t(R.Block))
  R.Try = node(
    "try_statement",
    "block handler finalizer",
    k "try" * t(R.Block) * #(t "catch" + t "finally") * opt(handler) * opt(k "finally" * t(R.Block))
  )

  local label = (R.Inline * -R.Reserved * R.Word + g.none) * R.Semicolon
  R.Jump = node("return_statement", "expression", k "return" * (R.Inline * R.Expression + g.none) * R.Semicolon)
    + node("throw_statement", "expression", k "throw" * -R.LineEnd * t(R.Expression) * R.Semicolon)
    + node("break_statement", "label", k "break" * label)
    + node("continue_statement", "label", k "continue" * label)
end

---@param g settle.peg.Notation
return function(g)
  local R, k, t, node = g.rules, g.k, g.t, g.node
  variable_statements(g)
  loops(g)
  branches(g)
  R.Statements = recovering.braces(g, R.Statement, true)
  R.Block = node("block", "body", R.Statements)
  -- What failed as a declaration or a block is not read again as an expression.
  local declaration_start = S "{@" + k "class" + (R.Async + true) * k "function" + k "let" * R.Space * "["
  R.Statement = R.Jump
    + R.If
    + R.Block
    + R.Loop
    + R.Switch
    + R.Try
    + R.DeclarationStatement
    + node("empty", "", P ";" + k "debugger" * R.Semicolon)
    + node("with_statement", "expression body", k "with" * R.Condition * t(R.Statement))
    + node("labeled_statement", "label body", R.Word * R.Space * ":" * t(R.Statement) - R.Reserved)
    + node("expression_statement", "expression", -declaration_start * R.Expression * R.Semicolon)
  R.TopLevel = g.careful and t(R.Statement) + R.Space * (recovering.skip(g, true) + -1) or R.Space * R.Statement
end

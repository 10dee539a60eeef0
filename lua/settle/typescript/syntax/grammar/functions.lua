-- Internal. Binding patterns, parameters, signatures, functions and arrows.

local build = require "settle.typescript.syntax.build"
local lpeg = require "lpeg"

local P, S, C, Cc = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc

---@param g settle.peg.Notation
local function bindings(g)
  local R, t, opt, node = g.rules, g.t, g.opt, g.node
  R.Initializer = opt("=" * -S "=>" * t(R.Assignment))
  R.Annotation = opt(":" * t(R.Type))
  R.Binding = R.Identifier
    + node("object_pattern", "elements", g.enclosed("{", R.BindingProperty, "}"))
    + node("array_pattern", "elements", "[" * g.list(g.many(R.Hole + R.BindingElement * (t "," + #t "]"))) * t "]")
  R.BindingElement = node("binding_element", "name initializer", R.Binding * R.Initializer)
    + node("binding_element", "name rest=true", "..." * t(R.Binding))
  R.BindingProperty = node(
    "binding_element",
    "property name initializer",
    R.PropertyName * t ":" * t(R.Binding) * R.Initializer
  ) + -S "[{" * -(R.Name * t ":") * R.BindingElement
end

---@param g settle.peg.Notation
local function signatures(g)
  local R, k, t, opt, node = g.rules, g.k, g.t, g.opt, g.node
  -- A word is a modifier only when what it would modify follows on the same line.
  R.Modifiable = R.Inline * #(R.WordPart + S "[{*#@\"'" + "...")

  local modifier = C(g.words "public private protected readonly override") * R.Modifiable + R.Decorator * R.Space
  R.PlainParameter = node(
    "parameter",
    "rest name optional type initializer",
    ("..." * Cc(true) * R.Space + g.none) * (R.Binding + #k "this" * R.Name) * g.flag "?" * R.Annotation * R.Initializer
  )
  R.Parameter = node(build.modified, g.list(modifier ^ 1) * R.PlainParameter) + -modifier * R.PlainParameter
  R.Parameters = g.enclosed("(", R.Parameter, ")")

  local variance = C(g.words "const in out") * R.Inline * #(R.WordStart - k "extends")
  R.PlainTypeParameter = node(
    "type_parameter",
    "name constraint domain default",
    R.Identifier * opt(k "extends" * t(R.Type)) * opt(k "in" * t(R.Type)) * opt("=" * t(R.Type))
  )
  R.TypeParameter = node(build.modified, g.list(variance ^ 1) * R.PlainTypeParameter) + R.PlainTypeParameter
  R.TypeParameters = -("<" * R.Space * ">") * g.enclosed("<", R.TypeParameter, ">")

  -- These capture the type parameters and the parameters; `Signature` adds the return type.
  R.Head = R.TypeParameters * t(R.Parameters) + g.none * R.Parameters
  R.Signature = t(R.Head, '"("') * opt(":" * t(R.ReturnType))
  R.OptionalBody = t(R.Block) + R.Semicolon * g.none
end

---@param kind string
---@return function
local function keyword_function(kind)
  local make = build.function_like(kind)
  return function(from, async, generator, ...)
    local node = make(from, ...)
    node.async, node.generator = async, generator
    return node
  end
end

local arrow = build.function_like "arrow"

local function async_arrow(from, async, ...)
  local node = arrow(from, nil, ...)
  node.async = async
  return node
end

local function simple_arrow(from, async, name, body, after)
  local parameter = { kind = "parameter", from = name.from, to = name.to, name = name }
  return async_arrow(from, async, nil, { parameter }, nil, body, after)
end

---@param g settle.peg.Notation
---@param jsx boolean?
local function functions(g, jsx)
  local R, k, t, node, none = g.rules, g.k, g.t, g.node, g.none
  R.Async = k "async" * R.Inline * Cc(true)
  R.FunctionHead = (R.Async + none) * k "function" * g.flag "*" * g.opt(R.Identifier) * R.Signature
  R.FunctionExpression = node(keyword_function "function_expression", R.FunctionHead * t(R.Block))
  R.FunctionDeclaration = node(keyword_function "function_declaration", R.FunctionHead * R.OptionalBody)

  -- An arrow begins like a parenthesised expression or an assertion, which is tried next: hence `once`.
  local name_and_arrow = #(R.WordPart ^ 1 * R.Space * "=>") * R.Identifier * t "=>"
  local function simple(body)
    return node(simple_arrow, (none * name_and_arrow + R.Async * name_and_arrow) * body)
  end
  local opening = P "<"
  if jsx then
    -- `<T>` would be a tag, so a type parameter must show itself by what follows its name.
    local bounded = k "extends" * -(R.Space * S "=>/")
    opening = opening * R.Space * (k "const" * R.Space) ^ -1 * R.WordPart ^ 1 * R.Space * (S ",=" + bounded)
  end
  local function full(return_type, body)
    local whole = node(async_arrow, (R.Async + none) * R.Head * return_type * R.Space * "=>" * body)
    return #("(" + opening + k "async") * g.once(whole)
  end
  R.ArrowBody = R.Space * R.Block + -(R.Space * "{") * t(R.Assignment)
  R.BranchBody = R.Space * R.Block + -(R.Space * "{") * t(R.Branch)
  local return_type = R.Space * P ":" * t(R.ReturnType)
  R.Arrow = simple(R.ArrowBody) + full(return_type + none, R.ArrowBody)
  R.BranchArrow = simple(R.BranchBody) + full(none, R.BranchBody) + full(return_type, R.BranchBody * #t ":")
end

---@param g settle.peg.Notation
---@param dialect {jsx: boolean?}
return function(g, dialect)
  bindings(g)
  signatures(g)
  functions(g, dialect.jsx)
end

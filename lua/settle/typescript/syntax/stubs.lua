-- Internal. Finds the name and extent of one declaration in a declaration file, without building its nodes. It relies
-- on such a file having no `<` as an operator outside braces, and it refuses a declaration with an `import("...")`.

local lpeg = require "lpeg"
local opaque = require "settle.typescript.syntax.opaque"

local P, S, R, V, C, Cc, Cp = lpeg.P, lpeg.S, lpeg.R, lpeg.V, lpeg.C, lpeg.Cc, lpeg.Cp

local KINDS = {
  interface = "interface",
  class = "class_declaration",
  enum = "enum",
  namespace = "namespace",
  module = "namespace",
  type = "type_alias",
  ["function"] = "function_declaration",
}

local function stub(from, exported, declare, abstract, keyword, name_from, name, after)
  local identifier = { kind = "identifier", from = name_from, to = name_from + #name - 1, name = name }
  local kind = KINDS[keyword]
  local node = { kind = kind, from = from, to = after - 1, name = identifier, exported = exported, declare = declare }
  if not kind then
    local declarator = { kind = "declarator", from = name_from, to = after - 1, name = identifier, keyword = keyword }
    node.kind, node.name, node.keyword, node.declarators = "variable_statement", nil, keyword, { declarator }
  end
  node.abstract = abstract
  return node, after
end

local blank, gap, letter = opaque.blank, S " \t" ^ 1, opaque.letter
local name = gap * Cp() * C(letter * (letter + R "09") ^ 0) * -(R "\128\255" + "\\")

local function modifier(word)
  return word * gap * Cc(true) + Cc(nil)
end

-- Without a semicolon a declaration may end at any line break, and that is for the grammar to judge. So a break is
-- passed only next to a token that cannot end or begin a declaration.
local continued = S "|&=?:" * blank + S "\r\n" * blank * #S "|&?:"

return P({
  opaque.space * (Cp() * modifier "export" * modifier "declare" * modifier "abstract" * V "Declaration" * Cp() / stub),
  Declaration = C(P "interface" + "class" + "enum" + "namespace" + "module") * name * V "Header" * V "Braces" + C(
    P "var" + "let" + "const"
  ) * -(gap * "enum") * name * V "Rest" * ";" + C(P "function" + "type") * name * V "Rest" * ";",
  Header = ((1 - S "{}<(/;\"'`") ^ 1 + V "Group" - "{") ^ 0,
  Rest = ((1 - S "{}<([/;,\"'`|&=?:\r\n") ^ 1 + "=>" * blank + continued + V "Group") ^ 0,
  Group = V "Braces" + S "<([" * V "Inside" * S ">)]" + V "Opaque",
  Inside = ((1 - S "{}<>()[]/\"'`=") ^ 1 + "=" * P ">" ^ -1 + V "Group") ^ 0,
  Braces = "{" * ((1 - S "{}/\"'`") ^ 1 + V "Opaque" + V "Braces" + "/") ^ 0 * "}",
  Opaque = opaque.comment + -lpeg.B "import(" * opaque.string + opaque.template(V "Braces"),
})

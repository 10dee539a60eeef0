-- Internal. Skims a declaration file: finds the name and extent of each top-level declaration without building its
-- nodes. It relies on what such files lack: regular expressions, and `<` as an operator outside braces.

local lpeg = require "lpeg"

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

local function quoted(quote)
  return quote * ((1 - S(quote .. "\\\r\n")) ^ 1 + "\\" * P(1)) ^ 0 * quote
end

local blank, gap, not_star = S " \t\r\n" ^ 0, S " \t" ^ 1, (1 - P "*") ^ 0
local letter = R("az", "AZ") + S "_$"
local name = gap * Cp() * C(letter * (letter + R "09") ^ 0) * -(R "\128\255" + "\\")

local function modifier(word)
  return word * gap * Cc(true) + Cc(nil)
end

-- Without a semicolon a declaration may end at any line break, and that is for the grammar to judge. So a break is
-- passed only next to a token that cannot end or begin a declaration.
local continued = S "|&=?:" * blank + S "\r\n" * blank * #S "|&?:"

return P({
  V "Space" * (Cp() * modifier "export" * modifier "declare" * modifier "abstract" * V "Declaration" * Cp() / stub),
  Declaration = C(P "interface" + "class" + "enum" + "namespace" + "module") * name * V "Header" * V "Braces" + C(
    P "var" + "let" + "const"
  ) * -(gap * "enum") * name * V "Rest" * ";" + C(P "function" + "type") * name * V "Rest" * ";",
  Header = ((1 - S "{}<(/;\"'`") ^ 1 + V "Group" - "{") ^ 0,
  Rest = ((1 - S "{}<([/;,\"'`|&=?:\r\n") ^ 1 + "=>" * blank + continued + V "Group") ^ 0,
  Group = V "Braces" + S "<([" * V "Inside" * S ">)]" + V "Opaque",
  Inside = ((1 - S "{}<>()[]/\"'`=") ^ 1 + "=" * P ">" ^ -1 + V "Group") ^ 0,
  Braces = "{" * ((1 - S "{}/\"'`") ^ 1 + V "Opaque" + V "Braces" + "/") ^ 0 * "}",
  Opaque = V "Comment" + quoted '"' + quoted "'" + "`" * ("$" * V "Braces" + "\\" * P(1) + (1 - P "`")) ^ 0 * "`",
  Comment = "//" * (1 - S "\r\n") ^ 0 + "/*" * not_star * ("*" * -P "/" * not_star) ^ 0 * "*/",
  Space = blank * (V "Comment" * blank) ^ 0,
})

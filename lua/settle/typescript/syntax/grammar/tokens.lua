-- Internal. Space, comments, names and literals.

local lpeg = require "lpeg"

local P, S, Range, C = lpeg.P, lpeg.S, lpeg.R, lpeg.C

local RESERVED = "break case catch class const continue debugger default delete do else enum export extends false"
  .. " finally for function if import in instanceof new null return super switch this throw true try typeof var void"
  .. " while with"

local digit, hex = Range "09", Range("09", "af", "AF")
local letter = Range("az", "AZ") + S "_$"
local newline = S "\r\n"

---One of the functions of literals.lua, which few files need.
---@param name string
---@return fun(written: string): any
local function decoder(name)
  return function(written)
    return require("settle.typescript.syntax.literals")[name](written)
  end
end

---@param g settle.peg.Notation
local function space(g)
  local R = g.rules
  local blank, inline_blank = S " \t\r\n\f\v" ^ 0, S " \t\f\v" ^ 0
  local not_star = (1 - P "*") ^ 0
  R.WideSpace = "\194" * S "\133\160"
    + "\226\128" * (Range "\128\139" + "\175")
    + "\226\129\159"
    + "\227\128\128"
    + "\225\154\128"
    + "\239\187\191"
  R.WideNewline = "\226\128" * S "\168\169"
  R.Comment = "//" * (1 - newline) ^ 0 + "/*" * not_star * ("*" * -P "/" * not_star) ^ 0 * "*/"
  R.Space = blank * ((R.Comment + R.WideSpace + R.WideNewline) * blank) ^ 0

  -- Space that stays on the line, for the places where a line break changes the meaning.
  R.Inline = inline_blank * (("/*" * (1 - newline - "*/") ^ 0 * "*/" + R.WideSpace) * inline_blank) ^ 0
  R.LineEnd = R.Inline * (newline + "/" * S "/*" + R.WideNewline + -1)
  R.Semicolon = ";" + g.t ";" + #(R.LineEnd + R.Inline * "}")
end

local function identifier(from, name, after)
  -- With five entries the table has room for what the binder and the checker add.
  return { kind = "identifier", from = from, to = after - 1, name = name, parent = nil }
end

---@param g settle.peg.Notation
local function names(g)
  local R = g.rules
  local letters = (letter + digit) ^ 0
  -- Beyond ASCII, everything is a letter but the blocks of spaces, punctuation and symbols.
  local symbol = "\194" * (1 - S "\170\181\183\186")
    + "\195" * S "\151\183"
    + "\226" * ("\128" * (1 - S "\140\141") + Range "\134\175")
    + "\239\191\189"
    + R.WideSpace
  R.RareLetter = -symbol * Range "\194\244" * Range "\128\191" ^ 1
    + "\\u" * (hex * hex * hex * hex + "{" * hex ^ 1 * "}")
  R.WordPart = letter + digit + R.RareLetter
  R.WordStart = letter + R.RareLetter
  R.Word = C(letter * letters) * -R.RareLetter + R.WordStart * R.WordPart ^ 0 / decoder "text"
  R.Reserved = g.words(RESERVED)

  R.Name = g.node(identifier, R.Word)
  R.Identifier = -R.Reserved * R.Name
  R.PrivateName = g.node("private_name", "name", C("#" * R.WordStart * R.WordPart ^ 0))
  R.MemberName = R.Name + R.PrivateName
  R.PropertyName = R.Name
    + R.String
    + R.Number
    + R.PrivateName
    + g.node("computed_name", "expression", "[" * g.t(R.Expression) * g.t "]")
end

---@param quote string
---@return userdata
local function quoted(quote)
  local plain = (1 - S(quote .. "\\\r\n")) ^ 0
  return quote * (C(plain) * quote + plain * ("\\" * (P "\r\n" + 1) * plain) ^ 1 / decoder "text" * quote)
end

---@param g settle.peg.Notation
local function literals(g)
  local R = g.rules
  R.StringValue = quoted '"' + quoted "'"
  R.String = g.node("string", "value", R.StringValue)
  R.TemplateText = ((1 - S "`\\$") ^ 1 + "\\" * P(1) + "$" * -P "{") ^ 0 / decoder "text"

  R.Digits = digit * (P "_" ^ -1 * digit) ^ 0
  R.Integer = "0" * (S "xX" * hex * (hex + "_") ^ 0 + S "oO" * Range "07" * (Range "07" + "_") ^ 0)
    + "0" * S "bB" * S "01" * S "01_" ^ 0
  local decimal = (R.Digits * ("." * R.Digits ^ -1) ^ -1 + "." * R.Digits) * (S "eE" * S "+-" ^ -1 * R.Digits) ^ -1
  local short_integer = C(digit * digit ^ -8) * -(R.WordPart + ".")
  R.NumberValue = short_integer / tonumber + (R.Integer + decimal) / decoder "number" * -R.WordPart
  R.BigintValue = (R.Integer + R.Digits) / decoder "bigint" * g.k "n"
  R.Number = g.node("number", "value", R.NumberValue) + g.node("bigint", "value", R.BigintValue)
  R.BooleanValue = g.k "true" * lpeg.Cc(true) + g.k "false" * lpeg.Cc(false)

  local escaped = "\\" * (1 - newline)
  local class = "[" * (escaped + (1 - S "]\r\n")) ^ 0 * "]"
  R.Regex = g.node("regex", "text", C("/" * -P "*" * (escaped + class + (1 - S "/[\r\n")) ^ 1 * "/" * letter ^ 0))
end

---@param g settle.peg.Notation
return function(g)
  space(g)
  names(g)
  literals(g)
end

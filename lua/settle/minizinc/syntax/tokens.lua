-- Internal. The smallest pieces of MiniZinc text, as plain LPeg patterns without nodes.

local lpeg = require "lpeg"

local P, R, S, C = lpeg.P, lpeg.R, lpeg.S, lpeg.C

local tokens = {}

tokens.RESERVED = "ann annotation any array bool case constraint default diff div else elseif endif enum false float "
  .. "function if in include infinity int intersect let list maximize minimize mod not of opt output par predicate "
  .. "record satisfy set solve string subset superset symdiff test then true tuple type union var variant_record "
  .. "where xor"

local digit, hexadecimal = R "09", R("09", "af", "AF")

-- U+0080 to U+00BF and U+2000 to U+2FFF hold the operators, so they are left out.
local letter = R("az", "AZ") + R("\195\225", "\227\244") * R "\128\191" ^ 1

tokens.word_part = R("az", "AZ", "09", "__") + letter
tokens.word = P "_" ^ -1 * letter * (R("az", "AZ", "09", "__") ^ 1 + letter) ^ 0
tokens.quoted_name = "'" * C((1 - S "'\n") ^ 1) * "'"
tokens.comment = "%" * (1 - P "\n") ^ 0 + "/*" * ((1 - P "*") ^ 1 + "*" * -P "/") ^ 0 * "*/"

tokens.colon = ":" * -P ":"
tokens.equals = "=" * P "=" ^ -1

local blank = S " \t\n\r\f\v" ^ 0
tokens.space = blank * (#S "%/" * tokens.comment * blank) ^ 0

local exponent = S "eE" * S "+-" ^ -1 * digit ^ 1
tokens.float = "0" * S "xX" * hexadecimal ^ 0 * ("." * hexadecimal ^ 0) ^ -1 * S "pP" * S "+-" ^ -1 * digit ^ 1
  + digit ^ 1 * ("." * digit ^ 1 * exponent ^ -1 + exponent)
tokens.integer = "0" * S "xX" * hexadecimal ^ 1 + "0o" * R "07" ^ 1 + digit ^ 1

---Characters and escapes within a string, up to its end or an interpolation.
tokens.characters = (1 - S '"\\\n') ^ 1 + "\\" * (S "ntr\"'\\" + "x" * hexadecimal + R "07")

return tokens

-- Internal. The patterns with which a declaration file is passed over without being parsed. They rely on what such a
-- file lacks: regular expressions and JSX.

local lpeg = require "lpeg"

local P, S, R = lpeg.P, lpeg.S, lpeg.R

local opaque = {}

---@param quote string
---@return userdata
local function quoted(quote)
  return quote * ((1 - S(quote .. "\\\r\n")) ^ 1 + "\\" * P(1)) ^ 0 * quote
end

-- A documentation comment has a star on every line, and few slashes.
local to_slash = (1 - P "/") ^ 0 * "/"

opaque.comment = "//" * (1 - S "\r\n") ^ 0 + "/*" * P(1) * (to_slash * -lpeg.B "*/") ^ 0 * to_slash
opaque.blank = S " \t\r\n" ^ 0
opaque.space = opaque.blank * (opaque.comment * opaque.blank) ^ 0
opaque.string = quoted '"' + quoted "'"
opaque.letter = R("az", "AZ") + S "_$"

---A string without escapes, as its first byte, its value and its last byte.
opaque.plain_string = lpeg.Cp()
  * ('"' * lpeg.C((1 - S '"\\\r\n') ^ 0) * #P '"' + "'" * lpeg.C((1 - S "'\\\r\n") ^ 0) * #P "'")
  * lpeg.Cp()
  * 1

---@param braces userdata What matches a substitution, from its opening brace.
---@return userdata
function opaque.template(braces)
  return "`" * ("$" * (braces + -P "{") + "\\" * P(1) + (1 - S "`$")) ^ 0 * "`"
end

return opaque

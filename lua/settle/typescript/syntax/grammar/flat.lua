-- Internal. A shortcut for declarations that only describe data: interfaces, and aliases for a union of tokens. It
-- reads them into the lists of `ts.Flat`, which take a tenth of the memory of nodes. It accepts nothing that the full
-- rules would refuse or read in another way, and leaves the rest to them.

local lpeg = require "lpeg"

local P, S, C, Cc = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc

local function is_wanted(_, _, state)
  return state.flat
end

---@param g settle.peg.Notation
---@return userdata interface
---@return userdata alias
return function(g)
  local R = g.rules
  local digit = lpeg.R "09"
  local letter = lpeg.R("az", "AZ") + S "_$"
  local word = letter * (letter + digit) ^ 0
  local text = '"' * (1 - S '"\\\r\n') ^ 0 * '"' + "'" * (1 - S "'\\\r\n") ^ 0 * "'"
  local name = -R.Reserved * word + g.words "null void true false"
  R.FlatToken = C(name + text + "0" + lpeg.R "19" * digit ^ -8)
  R.FlatOperand = (R.FlatToken + R.FlatMembers) * C "[]" ^ 0
  local type = R.FlatToken * #(S ";," + " }") + g.list(R.FlatOperand * g.many("|" * R.Space * R.FlatOperand))
  local member = ("readonly " * Cc(true) + Cc(false)) * C(word) * ("?" * Cc(true) + Cc(false)) * ":" * R.Space * type
  local ending = S ";," + #(R.Inline * "}" + R.LineEnd)
  R.FlatMembers = "{" * g.list(g.many(member * ending)) * R.Space * "}"
  local wanted = lpeg.Cmt(g.state, is_wanted)
  local tokens = ("|" * R.Space) ^ -1 * g.list(R.FlatToken * (R.Space * "|" * R.Space * R.FlatToken) ^ 1)
  return g.node("interface", "name _flat", "interface " * R.Identifier * R.Space * #P "{" * wanted * R.FlatMembers),
    g.node("type_alias", "name _flat", "type " * R.Identifier * " =" * R.Space * tokens * ";" * wanted)
end

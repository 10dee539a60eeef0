-- Internal. Sequences of statements or members that go on after a syntax error. The quick grammar gives up at the first
-- one; the careful grammar records it and skips the item. They may be used only where no other reading is possible.

local lpeg = require "lpeg"

local P, Cmt = lpeg.P, lpeg.Cmt

local recovering = {}

local function give_up()
  error("syntax error", 0)
end

---Skips an item that did not parse. The error is kept only if this match survives, so it is reported from a capture.
---@param g settle.peg.Notation
---@param is_statement boolean?
---@return userdata
function recovering.skip(g, is_statement)
  local recovery = require "settle.typescript.syntax.recovery"
  local skip = #P(1) * Cmt(g.state, recovery.skip) * P(1)
  return g.build(g.state * lpeg.Cp() * lpeg.Cc(is_statement) * skip, recovery.report)
end

---Items up to a closing brace, or up to `stop`.
---@param g settle.peg.Notation
---@param item userdata
---@param is_statement boolean?
---@param stop userdata?
---@return userdata
function recovering.items(g, item, is_statement, stop)
  if not g.careful then
    return g.list(g.many(g.settled(item)))
  end
  local more = -(g.rules.Space * ((stop or P(false)) + "}" + -1))
  return g.list((more * (g.t(item) + g.rules.Space * recovering.skip(g, is_statement))) ^ 0)
end

---Items between braces. At the end of the file, a missing brace is reported and assumed.
---@param g settle.peg.Notation
---@param item userdata
---@param is_statement boolean?
---@return userdata
function recovering.braces(g, item, is_statement)
  local items = recovering.items(g, item, is_statement)
  if not g.careful then
    return "{" * items * (g.t "}" + Cmt(true, give_up))
  end
  local recovery = require "settle.typescript.syntax.recovery"
  return g.build(g.state * lpeg.Cp() * "{" * items * g.flag "}", recovery.close)
end

return recovering

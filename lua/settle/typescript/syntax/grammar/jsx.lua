-- Internal. JSX, in .tsx files. Settle does not check it: an element is reported as unsupported and stands in the tree
-- as `null as any`.

local lpeg = require "lpeg"

local P, S = lpeg.P, lpeg.S

local function unchecked(from, state, _, after)
  local to = after - 1
  state.errors[#state.errors + 1] =
    { from = from, to = from, code = "unsupported", message = "JSX is not checked; this element has the type any" }
  return {
    kind = "as",
    from = from,
    to = to,
    expression = { kind = "null", from = from, to = to },
    type = { kind = "keyword_type", from = from, to = to, name = "any" },
  }
end

---@param g settle.peg.Notation
---@return userdata element
return function(g)
  local R, t = g.rules, g.t
  local name = R.WordStart * (R.WordPart + S "-:.") ^ 0
  local text = '"' * (1 - P '"') ^ 0 * '"' + "'" * (1 - P "'") ^ 0 * "'"
  R.JsxHole = "{" * (R.Space * (R.Spread + R.Expression)) ^ -1 * t "}"
  local attribute = R.JsxHole + name * (R.Space * "=" * t(text + R.JsxHole + R.JsxElement, "a value")) ^ -1
  local children = ((1 - S "<{") ^ 1 + R.JsxHole + R.JsxElement) ^ 0
  R.JsxElement = ("<" - P "</")
    * (R.Space * name * (R.Space * R.TypeArguments) ^ -1 * g.many(attribute)) ^ -1
    * (t "/>" + t ">" * children * t "</" * (R.Space * name) ^ -1 * t ">")
  return g.node(unchecked, g.state * g.list(R.JsxElement))
end

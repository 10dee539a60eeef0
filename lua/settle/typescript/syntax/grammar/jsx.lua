-- Internal. JSX, in .tsx files.

local lpeg = require "lpeg"

local P, S, C, Cc, Cp = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cp

---@param state table
---@param at {from: integer, to: integer}
---@param message string
local function complain(state, at, message)
  state.errors[#state.errors + 1] = { from = at.from, to = at.to, message = message }
end

---A tag of one word is intrinsic if it starts in lower case or could not be a variable.
---@return ts.Node
local function first_word(from, name, is_qualified, after)
  local is_intrinsic = not is_qualified and name ~= "this" and (name:find("^%l") or name:find("[-:]"))
  local kind = is_intrinsic and "jsx_name" or name == "this" and "this" or "identifier"
  return { kind = kind, from = from, to = after - 1, name = kind ~= "this" and name or nil }
end

---@param tag table?
---@return string
local function spelling(tag)
  local names = {}
  while tag and tag.kind == "member" do
    table.insert(names, 1, tag.name.name)
    tag = tag.object
  end
  table.insert(names, 1, tag and (tag.name or tag.kind) or "")
  return table.concat(names, ".")
end

---@param properties ts.Node[]
---@param at integer Where they would start.
---@return ts.Node
local function attributes_of(properties, at)
  local from, to = properties[1] and properties[1].from or at, properties[1] and properties[#properties].to or at
  return { kind = "jsx_attributes", from = from, to = to, properties = properties }
end

---@return ts.Node
local function element(from, state, tag, type_arguments, properties, head_end, children, closing_tag, after)
  local node = {
    kind = tag and "jsx_element" or "jsx_fragment",
    from = from,
    to = after - 1,
    callee = tag,
    type_arguments = type_arguments,
    attributes = attributes_of(properties, head_end),
    children = children or {},
    closing_tag = closing_tag,
  }
  if children and spelling(tag) ~= spelling(closing_tag) then
    local message = ("expected </%s>, but found </%s>"):format(spelling(tag), spelling(closing_tag))
    complain(state, closing_tag or { from = node.to, to = node.to }, message)
  end
  state.has_jsx = true
  return node
end

---@return ts.Node
local function text(from, state, value, after)
  local offset, stray = value:match("()([>}])")
  if stray then
    local at = from + offset - 1
    complain(state, { from = at, to = at }, ('text cannot hold "%s": write {"%s"}'):format(stray, stray))
  end
  return { kind = "jsx_text", from = from, to = after - 1, value = value }
end

---@param g settle.peg.Notation
---@return userdata element
return function(g)
  local R, t, node, none = g.rules, g.t, g.node, g.none
  local word = R.WordStart * (R.WordPart + "-") ^ 0
  R.JsxWord = lpeg.Cs(word * (R.Space / "" * ":" * (R.Space / "") * word) ^ -1)
  local member = g.step("member", "object name", "." * t(R.Name))
  R.JsxTag = g.fold(node(first_word, R.JsxWord * (#(R.Space * ".") * Cc(true) + none)) * g.many(member))

  -- A string here has no escapes, and may span lines.
  local quoted = '"' * C((1 - P '"') ^ 0) * '"' + "'" * C((1 - P "'") ^ 0) * "'"
  local value = node("string", "value", quoted)
    + node("jsx_expression", "expression", "{" * t(R.Expression) * t "}")
    + R.JsxElement
  local attribute = node(
    "jsx_attribute",
    "name value",
    node("identifier", "name", R.JsxWord) * g.opt("=" * t(value, "a string or an expression in braces"))
  ) + node("spread", "expression", "{" * t "..." * t(R.Assignment) * t "}")

  local layout = S " \t" ^ 0 * S "\r\n" * S " \t\r\n" ^ 0 * #S "<{"
  local inside = R.Space * "..." * Cc(true) * t(R.Expression) + none * (t(R.Expression) + none)
  local child = layout
    + node(text, g.state * C((1 - S "<{") ^ 1))
    + node("jsx_expression", "spread expression", "{" * inside * t "}")
    + R.JsxElement
  local body = ">" * g.list(child ^ 0) * t "<" * t "/" * g.opt(R.JsxTag) * t ">"
  local head = t(R.JsxTag, "a tag") * g.opt(R.TypeArguments) * g.list(g.many(attribute)) * R.Space * Cp()
  local fragment = none * none * g.list(R.Space) * Cp() * body
  R.JsxElement =
    node(element, "<" * g.state * -("/" * -S "/*") * (fragment + head * (t "/" * t ">" * none * none + #t ">" * body)))
  return R.JsxElement
end

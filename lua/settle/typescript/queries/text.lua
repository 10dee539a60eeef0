-- Internal. How TypeScript's text splits into tokens, and where a declaration's comment stands.

local Inspector = require "settle.typescript.queries.inspector"
local lpeg = require "lpeg"

local P, R, S, Cc = lpeg.P, lpeg.R, lpeg.S, lpeg.Cc

local wide_space = P "\194\160" + "\226\128" * (R "\128\139" + S "\168\169\175") + "\227\128\128" + "\239\187\191"
local letter = R("az", "AZ") + S "_$\\" + -wide_space * R "\128\255"
local word = P "#" ^ -1 * letter * (letter + R "09") ^ 0
local number = R "09" * (word + R "09" + "." + lpeg.B(S "eE") * S "+-") ^ 0

local function quoted(mark)
  return mark * ("\\" * P(1) + (1 - S(mark .. "\n"))) ^ 0 * mark
end

local signs = P(false)
for sign in (">>>= ... === !== **= <<= >>= >>> &&= ||= ??= => == != <= >= && || ?? ** ++ -- << >>"):gmatch("%S+") do
  signs = signs + sign
end
signs = signs + S "+-*/%&|^" * "=" + "?." * -R "09" + 1

---From the start of a template, or the end of a substitution, to the next substitution or the end.
local template_piece = S "`}" * ("\\" * P(1) + (1 - P "`" - "${")) ^ 0 * (P "`" + "${")

Inspector.lexis = {
  space = (S " \t\r\n\f\v" + wide_space) ^ 0,
  comment = (P "//" + "#!") * (1 - P "\n") ^ 0 + "/*" * (1 - P "*/") ^ 0 * "*/",
  token = (Cc "number" * number + Cc "word" * word + Cc "string" * (quoted '"' + quoted "'") + Cc "sign" * signs)
    * lpeg.Cp(),
  whole = {
    string = "string",
    number = "number",
    bigint = "number",
    regex = "regex",
    jsx_text = "text",
    jsx_name = "word",
  },
  pieces = { template = template_piece, template_type = template_piece, literal_type = template_piece },
}

---The declarations that stand in a statement or a member of their own, and so share its comment.
local SHARES = { declarator = true, export_specifier = true, import_specifier = true, namespace_import = true }
local FUNCTIONS = { arrow = true, function_expression = true, function_type = true, class_expression = true }
local HOLDERS = { declarator = true, property = true, property_assignment = true, export_assignment = true }

---The nodes before which the comment of a declaration may stand, the outermost first.
---@param declaration settle.ts.Node
---@return settle.ts.Node[]
function Inspector:doc_anchors(declaration)
  local parent = declaration.parent
  if not parent then
    return {}
  end
  local is_first = SHARES[declaration.kind] and (parent.declarators or parent.specifiers or {})[1] == declaration
  local anchors = FUNCTIONS[declaration.kind] and HOLDERS[parent.kind] and self:doc_anchors(parent)
    or { is_first and parent or nil }
  anchors[#anchors + 1] = declaration
  return anchors
end

local gap = (Inspector.lexis.space * Inspector.lexis.comment) ^ 0 * Inspector.lexis.space
local nested = P { "(" * (quoted '"' + quoted "'" + lpeg.V(1) + (1 - S "()")) ^ 0 * ")" }
local decorators = ("@" * (word + ".") ^ 1 * nested ^ -1 * gap) ^ 0
local list = (P "export" + "import" + "const" + "let" + "var" + "type") * gap * S "{[" * (1 - S "=;") ^ 0
local head = gap * decorators * lpeg.C((list + quoted '"' + quoted "'" + word + (1 - S ":=;,(<{}")) ^ 0)

local EVERY_NAME = {
  __index = function()
    return true
  end,
}

---Adds the words that may name the declaration which starts at a byte. A computed name could be any.
---@param text string
---@param byte integer
---@param names table<string, true>
function Inspector.add_names_at(_, text, byte, names)
  local written = lpeg.match(head, text, byte)
  for name in written:gmatch("[%w_$#\128-\255]+") do
    names[name] = true
  end
  if not written:find("[\"'[]") then
    return
  end
  for _, name in written:gmatch("([\"'])(.-)%1") do
    names[name] = true
  end
  local before, key = written:match("^([%a%s*]*)%[([%a_$][%w_$.]*)%]")
  if key and not key:find("^Symbol%.") and not (before:find("const") or before:find("let") or before:find("var")) then
    setmetatable(names, EVERY_NAME)
  end
end

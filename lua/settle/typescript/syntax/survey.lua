-- Internal. Finds what a file imports, without parsing it. Most of what an application's packages lead to is never
-- needed, and a worker needs only some of the application. But any file may add to the globals or to another module,
-- so all of them must be looked at.

local lpeg = require "lpeg"
local opaque = require "settle.typescript.syntax.opaque"

local P, S, R, V, B, Cc = lpeg.P, lpeg.S, lpeg.R, lpeg.V, lpeg.B, lpeg.Cc

local space, word_part = opaque.space, opaque.letter + R("09", "\128\255")

---@return ts.Node
local function module_name(form, from, value, to)
  return { kind = "string", from = from, to = to, value = value, form = form }
end

---@param word string
---@return userdata
local function keyword(word)
  return word * -word_part * space
end

local named, required = Cc(nil) * opaque.plain_string / module_name, Cc "require" * opaque.plain_string / module_name
local is_module = lpeg.Cg(Cc(true), "is_module")

-- A declaration that reaches beyond its file, or an import in a form that is for the grammar to read.
local unusual = keyword "global" * "{"
  + (keyword "module" + keyword "from" + keyword "import" + keyword "require" * "(" * space) * S "\"'"
  + keyword "as" * keyword "namespace"

---Whether the parenthesis before `position` may belong to an `import` that does not touch it.
local function follows_import(text, position)
  return text:sub(math.max(1, position - 200), position):find("import%s*[%s/]") ~= nil
end

local DECLARATIONS = P({
  lpeg.Ct(P "\239\187\191" ^ -1 * V "Item" ^ 0) * -1,
  Item = (1 - S "{}(/\"'`.\\" - word_part) ^ 1
    + ((keyword "from" + keyword "import") * named + keyword "require" * "(" * space * required) * is_module
    + "export" * -word_part * is_module
    + -unusual * word_part ^ 1
    + "." * word_part ^ 0
    + V "Nested",
  Nested = "(" * (B "import(" * space * named + -(space * S "\"'" * lpeg.Cmt(true, follows_import)))
    + opaque.comment
    + opaque.string
    + V "Braces"
    + opaque.template(V "Braces"),
  Braces = "{" * ((1 - S "{}(/\"'`") ^ 1 + V "Nested") ^ 0 * "}",
})

-- Code has regular expressions and JSX, so only its leading imports can be read like that. In the rest, any word that
-- might bring in a module gives up, unless it is in a comment that starts its line.
local clause = (opaque.blank * opaque.comment + S " \t\r\n{},*" + -(keyword "from" * S "\"'") * word_part ^ 1) ^ 1
local leading = keyword "import" * (named + clause * keyword "from" * named)
  + keyword "export" * #(keyword "type" ^ -1 * S "{*") * clause * keyword "from" * named
local line_start = S " \t" ^ 0 * (#(P "//" + "/**") * opaque.comment) ^ -1
local alarm = B "i" * "mport" * -(word_part + ".meta")
  + B "fro" * "m" * space * S "\"'"
  + "module" * space * S "\"'"
  + "global" * space * "{"
local rest = ((1 - S "\nmg") ^ 1 + "\n" * line_start + -alarm * P(1)) ^ 0
local CODE = lpeg.Ct(is_module * (space * leading * (space * ";") ^ -1) ^ 1) * rest * -1

---@param text string
---@param is_declaration boolean?
---@return ts.Node[]? names The strings that name modules. Nil unless the file is a module that declares only its own.
return function(text, is_declaration)
  local matched, names = pcall(lpeg.match, is_declaration and DECLARATIONS or CODE, text)
  if matched and names and names.is_module then
    names.is_module = nil
    return names
  end
  return nil
end

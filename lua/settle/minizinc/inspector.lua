-- Internal. Answers what scripts ask about a MiniZinc model's symbols, origins, expected types, scopes and text.
-- Each overload of a function is a symbol of its own, since they may come from different files.

local Symbol = require "settle.engine.inspection.symbol"
local lpeg = require "lpeg"
local tables = require "settle.helpers.tables"
local tokens = require "settle.minizinc.syntax.tokens"

local P, R, S, Cc = lpeg.P, lpeg.R, lpeg.S, lpeg.Cc

---@class settle.mzn.Inspector: settle.Inspector
---@field session table
---@field symbols table<table, settle.Symbol> By declaration.
local Inspector = {}
Inspector.__index = Inspector

---@param session settle.mzn.Session
---@return settle.mzn.Inspector
function Inspector.new(session)
  return setmetatable({ session = session, symbols = {} }, Inspector)
end

local KINDS = { member = "enum_member", alias = "type", objective = "variable" }

---@param self settle.mzn.Inspector
---@param declaration table? a name that is declared, a function item, or the call that declares a constructor
---@return settle.Symbol?
local function declared(self, declaration)
  if declaration and not self.symbols[declaration] then
    local own = declaration._symbol
    local name = own and own.name or (declaration.callee or declaration.name).name
    self.symbols[declaration] = Symbol.new(name, own and (KINDS[own.kind] or own.kind) or "function", { declaration })
  end
  return self.symbols[declaration or false]
end

local NAMED_BY =
  { declaration = "pattern", parameter = "pattern", enum = "name", alias = "name", assignment = "target" }
NAMED_BY.domain = "value"

---@param node table
---@return settle.Symbol?
function Inspector:symbol_of(node)
  local item = node.parent and node.parent.kind == "function" and node.parent.name == node and node.parent or node
  if item.kind == "function" and not item.name._symbol then
    return declared(self, item)
  end
  node = item.kind == "function" and item.name or node[NAMED_BY[node.kind] or false] or node
  return declared(self, (self.session:definition_of(node)))
end
Inspector.binding_of = Inspector.symbol_of

---@param signature table
---@return table?
function Inspector:declaration_of(signature)
  return signature.data and signature.data.item
end

---@param t table
---@return settle.Symbol?
function Inspector:symbol_of_type(t)
  if t.kind == "signature" then
    return declared(self, self:declaration_of(t))
  end
  local enum = self:enum_of(t)
  if not enum then
    return nil
  end
  for _, source in ipairs(self.session.program.checked) do
    local checker = self.session:checker_of(source)
    local own = checker and checker:global(enum.name)
    if own and own.kind == "enum" and own.type._element == enum then
      return declared(self, own.node)
    end
  end
  return nil
end

---@param declaration table
---@return settle.Origin
function Inspector:origin(declaration)
  local item = declaration
  while item.parent and not item._source do
    item = item.parent
  end
  local name = (declared(self, declaration) or {}).name
  return { name = name, from = item._library and "library" or "project", path = item._source.path }
end

---Whether a node is in the library, and so no part of the model.
---@param node table
---@return boolean
function Inspector.is_ambient(_, node)
  while node.parent and not node._source do
    node = node.parent
  end
  return node._library == true and not node._is_trial
end

---@param node table
---@return string?
function Inspector:qualified_name(node)
  -- While a call is being resolved it has no overload yet, but all of them have its name.
  local symbol = not (node.callee and node.callee.name) and self:symbol_of(node)
  return symbol and symbol.name or node.callee and node.callee.name or node.operator
end

Inspector.NAMES = { identifier = true, binary = true, unary = true }

---@param node table
---@return settle.Symbol?
function Inspector:use_of(node)
  local symbol = self:symbol_of(node)
  local declaration = symbol and symbol.declarations[1]
  return declaration ~= node and not (declaration and declaration.name == node) and symbol or nil
end

---@param node table
---@return "read"|"write"
function Inspector:access_of(node)
  return node.parent and node.parent.target == node and "write" or "read"
end

---@param node table
---@return table? signature
function Inspector:signature_of(node)
  local match = self.session:match_of(node)
  return match and match.signature
end

---@param node table
---@return table?
function Inspector:expected_type(node)
  local parent, types = node.parent or {}, self.session.types
  local match = self.session:match_of(parent)
  for position, argument in
    ipairs(match and (parent.arguments or { parent.operand or parent.left, parent.right }) or {})
  do
    if argument == node then
      return match.parameters[position]
    end
  end
  local kind = parent.kind
  if parent.condition == node or kind == "constraint" and parent.value == node then
    return types.var_bool
  elseif parent.value == node and (kind == "declaration" or kind == "parameter" or kind == "assignment") then
    return self.session:type_of(parent.target or parent.pattern or parent)
  elseif kind == "output" and parent.value == node then
    return types:list(types.string)
  elseif kind == "function" and parent.body == node then
    return parent._type
  end
  local passes_on = kind == "named_argument" or parent.body == node and kind == "let" or parent.otherwise == node
  local choice = (kind == "branch" or kind == "arm") and parent.value == node and parent.parent
  return (passes_on or choice) and self:expected_type(choice or parent) or nil
end

---@param t table
---@return table
function Inspector:bound(t)
  return t
end

---@param t table
---@return boolean
function Inspector:is_var(t)
  return t._varying == true
end

---@param t table
---@return table?
function Inspector:enum_of(t)
  return t._plain and t._plain._enum and t._plain or nil
end

---The members that are written out, which leaves out those that a constructor makes.
---@param t table
---@return settle.EnumMember[]
function Inspector:enum_members(t)
  local symbol, found = self:symbol_of_type(t._shape == "set" and t._element or t), {}
  local item = symbol and symbol.declarations[1].parent --[[@as table?]]
  local holder = item and (item._assignment or item)
  for node in holder and require("settle.helpers.tree").walk(self.session.program, holder, self.NAMES) or pairs({}) do
    local is_member = node._symbol and node._symbol.kind == "member" and node._symbol.node == node
    found[#found + 1] = is_member and { name = node.name, type = node._symbol.type, node = node } or nil
  end
  return found
end

Inspector.SCOPES = { model = true, ["function"] = true, let = true, comprehension = true, lambda = true, arm = true }

---@param node table
---@return settle.Symbol?
---@return table?
function Inspector:declared_by(node)
  if node.kind == "function" then
    return self:symbol_of(node), node.parent or node
  end
  return node._symbol and node._symbol.node == node and node.name and declared(self, node) or nil, node
end

---@param symbol settle.Symbol
---@param meaning "value"|"type"
---@return settle.Symbol?
function Inspector:as_meaning(symbol, meaning)
  return (symbol.kind == "enum" or (symbol.kind == "type") == (meaning == "type")) and symbol or nil
end

---The names of the other files of the model, and of the library.
---@param node table
---@param name string
---@param meaning "value"|"type"
---@return settle.Symbol?
function Inspector:visible_in(node, name, meaning)
  local checker = not node.parent and self.session:checker_of(self.session:source_of(node))
  local own = checker and checker:global(name)
  local overloads = checker and not own and checker:overloads(name)
  local symbol = own and declared(self, own.node)
    or overloads
      and Symbol.join(tables.map(overloads, function(overload)
        return declared(self, overload.item)
      end))
  return symbol and self:as_meaning(symbol, meaning) or nil
end

local ITEMS = { declaration = true, parameter = true, enum = true, alias = true, ["function"] = true }

---@param node table
---@return boolean
function Inspector:is_declaration(node)
  return ITEMS[node.kind] or node.parent ~= nil and node.parent.kind == "model"
end

---@param declaration table
---@return table[]
function Inspector:doc_anchors(declaration)
  return {
    declaration.parent and ITEMS[declaration.parent.kind] and not ITEMS[declaration.kind] and declaration.parent
      or declaration,
  }
end

local signs = P(false)
for sign in ([[<..< <-> <.. ..< ~!= .. -> <- \/ /\ <= >= == != ~= ~+ ~- ~* ~/ ++ :: <> [| |] =>]]):gmatch("%S+") do
  signs = signs + sign
end

Inspector.lexis = {
  space = S " \t\n\r\f\v" ^ 0,
  comment = tokens.comment,
  token = (
    Cc "number" * (tokens.float + tokens.integer)
    + Cc "word" * (P "$" ^ 0 * tokens.word + tokens.quoted_name / 0)
    + Cc "string" * '"' * tokens.characters ^ 0 * '"'
    + Cc "sign" * (signs + P(1) * R "\128\191" ^ 0)
  ) * lpeg.Cp(),
  whole = {},
  pieces = { string = S '")' * tokens.characters ^ 0 * (P '"' + "\\(") },
}

return Inspector

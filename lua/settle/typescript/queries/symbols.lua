-- Internal. From nodes and types to the symbols that scripts see.

local Inspector = require "settle.typescript.queries.inspector"
local Symbol = require "settle.engine.inspection.symbol"
local is_function = require("settle.typescript.syntax.nodes").is_function

local set_of = Inspector.set_of

local KINDS = { alias = "type", parameter = "type_parameter", expando = "property", expression = "variable" }
local OF_LITERALS = { property_assignment = "property", shorthand_property = "property", method = "method" }
OF_LITERALS.getter, OF_LITERALS.setter, OF_LITERALS.mapped_type = "accessor", "accessor", "property"

---The kinds that declare what their `name` says.
local DECLARES = set_of(
  "declarator parameter binding_element function_declaration function_expression class_declaration class_expression "
    .. "interface type_alias enum enum_member namespace property method getter setter property_assignment "
    .. "type_parameter import_specifier namespace_import import_equals export_all namespace_export"
)
local CALLS = { call = "callee", new = "callee", tagged_template = "callee", jsx_element = "callee" }
local WRAPPERS = set_of("parenthesized non_null instantiation heritage typeof_type")

---@param own table
---@return string
local function kind_of(own)
  if own.is_module or own.kind == "parameter" then
    return own.is_module and "module" or "parameter"
  end
  local kind = own.kind ~= "namespace" and own.kind or own.type_kind or (own.exports and "namespace") or "import"
  return KINDS[kind] or kind
end

---The public face of one of the checker's symbols.
---@param own table?
---@return settle.Symbol?
function Inspector:public(own)
  local symbol = self.symbols[own or false]
  if own and not symbol and own ~= self.checker.unresolved then
    if own.stubs then
      self.checker.binder:complete(own)
    end
    symbol = Symbol.new(own.name, kind_of(own), own.declarations or { own.declaration }, own)
    self.symbols[own] = symbol
  end
  return symbol
end

---The symbol of a member of an object literal. The checker keeps none.
---@param member settle.ts.Node
---@return settle.Symbol
function Inspector:literal_member(member)
  local partner = (member.kind == "getter" or member.kind == "setter") and self.checker:accessor_partner(member)
  local first = partner and partner.from < member.from and partner or member
  if not self.symbols[first] then
    local name = member.name and (member.name.name or self:key_of(member)) or "(computed)"
    local second = partner and (first == member and partner or member) or nil
    self.symbols[first] = Symbol.new(name, OF_LITERALS[member.kind], { first, second })
  end
  return self.symbols[first]
end

---The name of the property that a node reads, writes or declares, when that is a constant.
---@param node settle.ts.Node
---@return string?
function Inspector:key_of(node)
  local checker = self.checker
  if node.kind == "index" then
    return checker:name_of_key(self.store:regular(self:type_of(node.index)))
  end
  local name = node.property or node.name
  local is_keyed = type(name) == "table"
    and not (node.kind == "binding_element" and (node.rest or node.parent.kind == "array_pattern"))
  return is_keyed and (name.kind == "identifier" and name.name or self:quietly(checker.property_name, name)) or nil
end

local AROUND_CALLEE = Inspector.set_of("parenthesized non_null as satisfies instantiation")

---The object whose method a call or a tagged template calls.
---@param node settle.ts.Node
---@return settle.ts.Node?
function Inspector.receiver_of(_, node)
  local callee = (node.kind == "call" or node.kind == "tagged_template") and node.callee or nil
  while callee and AROUND_CALLEE[callee.kind] do
    callee = callee.expression
  end
  return callee and callee.object
end

---Which meaning of its name an identifier wants, where it is a use of a name in scope.
---@param node settle.ts.Node
---@return settle.ts.Meaning|"any"|nil
local function meaning_of(node)
  local parent = node.parent
  local kind = parent.kind
  if kind == "type_reference" then
    return "type_kind"
  elseif kind == "qualified_name" then
    while parent.kind == "qualified_name" do
      parent = parent.parent
    end
    return node.parent.left == node and parent.kind ~= "import_type" and "exports" or nil
  elseif kind == "export_specifier" then
    return not parent.parent.module and "any" or nil
  elseif kind == "export_assignment" or parent.target == node then
    return "any"
  elseif parent.name == node then
    return (kind == "shorthand_property" or kind == "type_predicate") and "kind" or nil
  end
  return parent.property ~= node and kind ~= "import_type" and "kind" or nil
end

local OUTWARD = set_of("export_specifier export_all export_assignment")

---The symbol in scope that an identifier names, which may be an import.
---@param node settle.ts.Node
---@return settle.ts.Symbol?
---@return settle.ts.Meaning|"any"|nil
function Inspector:local_symbol(node)
  local meaning, checker, name = node.kind == "identifier" and meaning_of(node), self.checker, node.name
  local scope = meaning and node._scope
  while scope do
    local own = scope.names and scope.names[name]
    if not (own and (meaning == "any" or own.import or checker:with_meaning(own, meaning))) then
      own = scope.owner and scope.owner.exports[name]
      local is_local = own and own.declarations[1] and not OUTWARD[own.declarations[#own.declarations].kind]
      own = own and (meaning == "any" and is_local or own[meaning] or own.import and is_local) and own
    end
    if own then
      return own, meaning or nil
    end
    scope = scope.parent
  end
  return nil
end

---@type table<string, any>
local RESOLVE = {}

function RESOLVE.identifier(self, node)
  local own, meaning = self:local_symbol(node)
  local parent = node.parent
  if own or meaning_of(node) then
    return own and self:public(self:follow(own, meaning))
  elseif parent.property == node then
    return self:member_used(node)
  elseif parent.kind == "import_type" or parent.kind == "qualified_name" then
    return self:public(self:follow(self:exported(node)))
  end
  return self:symbol_of(parent)
end

function RESOLVE.private_name(self, node)
  if node.parent.name == node then
    return self:symbol_of(node.parent)
  end
  return self:property_of(self:type_of(node.parent.right), self.checker:private_name(node) or "", node.parent.right)
end

function RESOLVE.member(self, node)
  local exported = self:exported(node)
  if exported then
    return self:public(self:follow(exported, "kind"))
  end
  local name = self:key_of(node)
  return name and self:property_of(self:type_of(node.object), name, node.object)
end

function RESOLVE.index(self, node)
  local found = {}
  for _, key in ipairs(self.store:members(self:bound(self.store:regular(self:type_of(node.index))))) do
    local name = self.checker:name_of_key(key)
    found[#found + 1] = name and self:property_of(self:type_of(node.object), name, node.object) or nil
  end
  return Symbol.join(found)
end

function RESOLVE.qualified_name(self, node)
  return self:symbol_of(node.right)
end

function RESOLVE.type_reference(self, node)
  return self:symbol_of(node.name)
end

function RESOLVE.import_type(self, node)
  return self:symbol_of(node.qualifier or node.module)
end

function RESOLVE.indexed_type(self, node)
  local name = self.checker:name_of_key(self:type_of(node.index))
  return name and self:property_of(self:type_of(node.object), name, node.object)
end

function RESOLVE.string(self, node)
  local parent = node.parent
  if parent.module == node or parent.kind == "import_call" then
    return self:public(self.checker:resolve_module(node, true))
  end
  return (parent.name == node or parent.index == node) and self:symbol_of(parent)
    or parent.property == node and self:member_used(node)
    or nil
end
RESOLVE.number = RESOLVE.string

function RESOLVE.super(self, node)
  return self:symbol_of_type(self:type_of(node))
end
RESOLVE.this = RESOLVE.super

function RESOLVE.jsx_attribute(self, node)
  return self:expected_property(node)
end

---The symbol that a declaration declares, which may be an import.
---@param node settle.ts.Node
---@return settle.Symbol?
local function declared(self, node)
  if node.parent and node.parent.kind == "object" then
    return OF_LITERALS[node.kind] and self:literal_member(node)
  end
  return self:public(self.checker:symbol_of(node))
end

---What a node stands for, with imports followed to their end.
---@param node settle.ts.Node
---@return settle.Symbol?
function Inspector:symbol_of(node)
  local symbol = self.resolved[node] --[[@as any]]
  if symbol == nil then
    local kind = node.kind
    local inner = CALLS[kind] and node[CALLS[kind]] or WRAPPERS[kind] and node.expression
    if inner then
      symbol = self:symbol_of(inner)
    elseif RESOLVE[kind] then
      symbol = RESOLVE[kind](self, node)
    else
      symbol = declared(self, node)
      symbol = symbol and symbol._own and self:public(self:follow(symbol._own)) or symbol
    end
    -- What is found during an attempt may rest on types that are then taken back.
    if not self.checker.overlay and self.checker.quiet == 0 then
      self.resolved[node] = symbol or false
    end
  end
  return symbol or nil
end

---The same, but an imported name stands for its import.
---@param node settle.ts.Node
---@return settle.Symbol?
function Inspector:binding_of(node)
  node = node.kind == "type_reference" and node.name or node
  local own = self:local_symbol(node)
  local holder = node.parent and node.parent.name == node and node.parent or node
  own = own or holder._symbol and holder._symbol.import == holder and holder._symbol
  return own and self:public(own) or self:symbol_of(node)
end

---@param node settle.ts.Node
---@return boolean
function Inspector:is_declaration(node)
  return node._symbol ~= nil
    or DECLARES[node.kind]
    or is_function[node.kind]
    or node.kind:find("statement$") ~= nil
    or node.kind == "shorthand_property"
    or node.kind == "index_signature"
end

---@param signature settle.ts.Type
---@return settle.ts.Node?
function Inspector.declaration_of(_, signature)
  return signature.data and signature.data.node
end

---The symbol of a function, or else of what holds its signature.
---@param self settle.ts.Inspector
---@param node settle.ts.Node?
---@return settle.Symbol?
local function symbol_of_function(self, node)
  while node and (is_function[node.kind] or node.kind == "object_type" or node.kind == "parenthesized_type") do
    local symbol = node.name and self:symbol_of(node)
    if symbol then
      return symbol
    end
    node = node.parent
  end
  return node and DECLARES[node.kind] and self:symbol_of(node) or nil
end

---The class, interface, enum, type parameter or function that a type is; failing that, the alias that names it.
---@param t settle.ts.Type
---@return settle.Symbol?
function Inspector:symbol_of_type(t)
  local checker, kind = self.checker, t.kind
  if kind == "signature" then
    return symbol_of_function(self, self:declaration_of(t))
  elseif kind == "array" or kind == "tuple" then
    return self:public(checker:global_symbol(t.readonly and "ReadonlyArray" or "Array", "type_kind"))
  elseif kind == "instance" or kind == "lazy" then
    return self:public(t.data and t.data.symbol)
  elseif kind == "parameter" or kind == "unique" then
    local own = t.data and (t.data.this_of or t.data.declarations and t.data)
    return self:public(own)
  end
  local enum = kind == "union" and self:enum_of(t) == t and self.store:members(t)[1].data.parent
  local signature = kind == "record" and self.store:signatures(t)[1]
  return enum and self:public(enum) or self:alias_of(t) or signature and self:symbol_of_type(signature) or nil
end

---@param t settle.ts.Type
---@return settle.Symbol?
function Inspector:alias_of(t)
  local alias = self.checker:alias_of(t)
  return alias and self:public(alias.symbol)
end

---@param node settle.ts.Node
---@return boolean
function Inspector:is_ambient(node)
  return self.checker:is_ambient(node)
end

---The declaration that a node leads to. A call leads to its overload, and a name with two meanings to the one it uses.
---@param node settle.ts.Node
---@return settle.ts.Node?
function Inspector:definition_of(node)
  local signature = CALLS[node.kind] and self:signature_of(node)
  if CALLS[node.kind] then
    return signature and self:declaration_of(signature) or nil
  end
  local symbol, parent = self:symbol_of(node), node.parent
  if not symbol or parent and parent.name == node and DECLARES[parent.kind] and not parent.parent.module then
    return symbol and parent
  end
  local own, is_type = symbol._own, node.kind == "type_reference" or parent and parent.kind == "type_reference"
  for _, declaration in ipairs(own and is_type and own.declarations or {}) do
    if declaration.kind == "interface" or declaration.kind == "type_alias" then
      return own.type_kind ~= "class" and declaration or own.declaration
    end
  end
  return own and own.declaration or symbol.declarations[1]
end

-- Internal. What the framework, and through it a rule script, asks of a checked program: the types of nodes and
-- variables, where names are declared, and types to and from text.

local Checker = require "settle.typescript.checker"
local children = require("settle.typescript.syntax.nodes").children
local syntax = require "settle.typescript.syntax"

---The types that lints name most. A project of .tsx files would build a second grammar only to read them.
local KEYWORDS = {}
for name in ("never void undefined null boolean string number bigint symbol"):gmatch("%S+") do
  KEYWORDS[name] = true
end

local BINDINGS = { declarator = true, parameter = true, binding_element = true }

---Every variable, parameter and pattern variable of a source, in order.
---@param source table
---@return {name: string, node: settle.ts.Node, type: settle.ts.Type}[]
function Checker:variables(source)
  local found, stack = {}, { self:tree(source) }
  local function add(node)
    found[#found + 1] = { name = node.name.name, node = node.name, type = self:type_of_symbol(node._symbol) }
  end
  while #stack > 0 do
    local node = table.remove(stack)
    if BINDINGS[node.kind] and node._symbol then
      self:guard(node, add, node)
    end
    local fields = children[node.kind]
    for f = #fields, 1, -1 do
      local child = node[fields[f]]
      local list = child and child.kind and { child } or child or {}
      for i = #list, 1, -1 do
        stack[#stack + 1] = list[i]
      end
    end
  end
  return found
end

---The type of an expression, a type node, a declaration or a declaration's name.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Checker:type_of(node)
  local parent = node.parent
  self.asked = node
  if node._type then
    return node._type
  elseif self:is_type_node(node) then
    return self:type_from_node(node)
  elseif parent and parent.name == node and parent.kind ~= "shorthand_property" then
    return self:type_of(parent)
  elseif node.kind == "property_assignment" or node.kind == "shorthand_property" then
    return self:type_of(node.value or node.name)
  elseif node.kind == "parameter" and not node._symbol then
    return self:type_of_binding(node)
  end
  local symbol = self:symbol_of(node) or node.kind == "identifier" and node._value
  if symbol and symbol.type_kind and (not symbol.kind or node.kind == "interface" or node.kind == "type_alias") then
    return self:declared_type(symbol)
  end
  symbol = symbol and self:with_meaning(symbol, "kind")
  -- A typing rule runs while the checker is at work, and must not have a callback checked before its context is known.
  local is_too_early = self.program.cx.node and self:is_expression(node) and self:is_sensitive(node)
  return symbol and self:type_of_symbol(symbol) or not is_too_early and self:inspector():unrecorded_type(node) or nil
end

---@param text string
---@param source table? Names resolve at its top level; without it, among the globals.
---@return settle.ts.Type?
---@return string? message
function Checker:parse_type(text, source)
  if not self.loaded then
    self:load({})
  end
  if KEYWORDS[text] and not self.program.typing.keyword_type then
    return self.types[text]
  end
  local written = { path = "(type)", text = text }
  local node, errors = syntax.parse_type(written, { extensions = self.program.syntax })
  if not node or errors and errors[1] then
    return nil, errors and errors[1] and errors[1].message or "expected a type"
  end
  local host = source and self:tree(source)
  local file = { kind = "file", from = 1, to = #text, _source = written, _faults = {}, _host = host }
  self.binder:bind(node, file, host and host._scope or self.globals)
  self:check_type_node(node)
  if file._faults[1] then
    return nil, file._faults[1]
  end
  self.asked = host and node or self.asked
  return self:type_from_node(node)
end

---@return settle.ts.Inspector
function Checker:inspector()
  self.inspection = self.inspection or require("settle.typescript.queries.inspector").new(self)
  return self.inspection
end

---The declaration that a name, a member access, a type reference or a call resolves to.
---@param node settle.ts.Node
---@return settle.ts.Node?
---@return table? source
function Checker:definition_of(node)
  local declaration = self:inspector():definition_of(node)
  return declaration, declaration and self:source_of(declaration)
end

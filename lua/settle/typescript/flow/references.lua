-- References: the variables and property paths that can be narrowed. Internal.
-- They are interned, so two expressions read the same place exactly when their references are equal.

local Checker = require "settle.typescript.checker"
local mentions = require "settle.typescript.flow.graph.mentions"
local syntax = require "settle.typescript.flow.syntax"

---@class settle.ts.Reference
---@field name string The variable's name, or the last property's.
---@field symbol settle.ts.Symbol? Of a variable.
---@field object settle.ts.Reference? Of a property: what it is read from.
---@field properties table<string|settle.ts.Symbol, settle.ts.Reference>?
---@field pattern settle.ts.Node? Stands for the value that this binding pattern or parameter list takes apart.
---@field literals settle.ts.Type? A large union of literals whose walk its subsets share.
---@field names string[]? Of a pattern or a fact: the names of its variables.
---@field fact string? Stands for a script's fact of this name.
---@field owner table? That script.
---@field parts table[]? The references and the literal types that the fact is about.

---@param symbol settle.ts.Symbol
---@return settle.ts.Reference
function Checker:variable_reference(symbol)
  symbol._reference = symbol._reference or { name = symbol.name, symbol = symbol }
  return symbol._reference
end

---@param object settle.ts.Reference
---@param key string|settle.ts.Symbol a name, or the unchanging variable that holds the key
---@return settle.ts.Reference
function Checker:property_reference(object, key)
  object.properties = object.properties or {}
  local reference = object.properties[key]
  if not reference then
    local name = type(key) == "string" and key or key.mutability == "const" and mentions.COMPUTED or mentions.VARYING
    reference = { name = name, object = object }
    object.properties[key] = reference
  end
  return reference
end

---The name of the property that an access reads, when it is always the same.
---@param access settle.ts.Node
---@return string?
function Checker:accessed_name(access)
  if access.kind == "member" then
    return access.name.name
  end
  local index = syntax.unparenthesized(access.index)
  if index.kind == "string" or index.kind == "number" then
    return self:property_name(index)
  elseif index.kind == "identifier" then
    local symbol = self:resolve_value(index)
    return symbol and symbol.mutability == "const" and self:name_of_key(self:type_of_symbol(symbol)) or nil
  elseif index.kind == "member" then
    local key = self:declared_type_of_name(index)
    return key and key.kind == "unique" and self:name_of_key(key) or nil
  end
end

---@param checker settle.ts.Checker
---@param access settle.ts.Node
---@return settle.ts.Reference?
local function access_reference(checker, access)
  local object = checker:reference_of(access.object)
  if not object then
    return nil
  end
  local key = checker:accessed_name(access)
  if not key and access.index.kind == "identifier" then
    local symbol = checker:resolve_value(access.index)
    key = symbol and checker:is_unchanging(symbol) and symbol
  end
  return key and checker:property_reference(object, key) or nil
end

---The key that a binding element or a parameter takes from the whole.
---@param part settle.ts.Node
---@return string?
function Checker:key_of_part(part)
  local holder = part.parent
  if holder.kind == "object_pattern" then
    return self:property_name(part.property or part.name)
  end
  for index, sibling in ipairs(holder.elements or holder.parameters) do
    if sibling == part then
      return tostring(index - 1)
    end
  end
end

---The part of an expression that gives it its value: `x` in `(x)`, `x!`, `x = f()` and `f(), x`.
---@param node settle.ts.Node
---@return settle.ts.Node
function Checker:value_part(node)
  while true do
    local kind = node.kind
    if kind == "parenthesized" or kind == "non_null" or kind == "satisfies" then
      node = node.expression
    elseif kind == "assignment" then
      node = node.left
    elseif kind == "binary" and node.operator == "," then
      node = node.right
    else
      return node
    end
  end
end

---@param node settle.ts.Node an expression, or the declaration of a variable
---@return settle.ts.Reference?
function Checker:reference_of(node)
  node = self:value_part(node)
  local reference, kind = node._reference, node.kind
  if reference ~= nil then
    return reference or nil
  elseif kind == "identifier" then
    local symbol = self:resolve_value(node)
    return symbol and self:variable_reference(symbol)
  elseif kind == "member" or kind == "index" then
    reference = access_reference(self, node)
    node._reference = reference or false
    return reference
  elseif kind == "declarator" or kind == "binding_element" or kind == "parameter" then
    local symbol = self:symbol_of(node)
    return symbol and self:variable_reference(symbol)
  end
  return self.keyword_references[kind]
end

---Whether `reference` is a property of `object`, at any depth.
---@param reference settle.ts.Reference
---@param object settle.ts.Reference?
---@return boolean
function Checker:is_inside(reference, object)
  repeat
    reference = reference.object
  until reference == nil or reference == object
  return reference ~= nil
end

---Whether `node` is an optional chain that gives undefined whenever `reference` is null or undefined.
---@param node settle.ts.Node
---@param reference settle.ts.Reference
---@return boolean
function Checker:chains_through(node, reference)
  while node.in_chain do
    node = node.object or node.callee or node.expression
    if self:reference_of(node) == reference then
      return true
    end
  end
  return false
end

---Whether an expression reads the same value every time: constants, and readonly properties of them.
---@param node settle.ts.Node
---@return boolean
function Checker:is_constant_reference(node)
  node = syntax.unparenthesized(node)
  if node.kind == "identifier" then
    local symbol = self:resolve_value(node)
    return symbol ~= nil and self:is_unchanging(symbol)
  elseif syntax.is_access(node) then
    local name = self:is_constant_reference(node.object) and self:accessed_name(node)
    local property = name and self:member_of(self:non_nullable(self:type_of_expression(node.object)), name)
    return property and property.readonly or false
  elseif node.kind == "object_pattern" or node.kind == "array_pattern" then
    local root = syntax.root_declaration(node.parent)
    return root.keyword == "const" or (root.kind == "parameter" and not self:assigns_part_of(root.name))
  end
  return node.kind == "this"
end

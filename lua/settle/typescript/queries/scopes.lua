-- Internal. Which nodes open scopes, and what each scope declares and sees.

local Inspector = require "settle.typescript.queries.inspector"
local is_function = require("settle.typescript.syntax.nodes").is_function

local set_of = Inspector.set_of

Inspector.SCOPES = set_of(
  "file namespace enum block for_statement for_in for_of switch_statement catch_clause class_declaration "
    .. "class_expression interface type_alias mapped_type conditional_type"
)
for kind in pairs(is_function) do
  Inspector.SCOPES[kind] = true
end

local NOT_IN_SCOPE = set_of("file property method getter setter export_specifier export_all export_assignment")

---The name that a node adds to a scope, and a node whose innermost scope that is.
---@param node settle.ts.Node
---@return settle.Symbol?
---@return settle.ts.Node?
function Inspector:declared_by(node)
  local own, kind = node._symbol, node.kind
  if not own or NOT_IN_SCOPE[kind] or not node.name then
    return nil
  elseif own.kind == "variable" and own.mutability == "var" then
    local container = own.container
    return self:public(own), container.body.kind == "block" and container.body or container
  end
  return self:public(own), (kind == "function_expression" or kind == "class_expression") and node or node.parent
end

local MEANINGS = { value = "kind", type = "type_kind" }

---@param symbol settle.Symbol
---@param meaning "value"|"type"
---@return settle.Symbol?
function Inspector:as_meaning(symbol, meaning)
  local own = self.checker:with_meaning(symbol._own, MEANINGS[meaning])
  return own and (self:public(own) or symbol)
end

---What a scope sees that it does not declare itself: the other blocks of a namespace, or the globals.
---@param node settle.ts.Node
---@param name string
---@param meaning "value"|"type"
---@return settle.Symbol?
function Inspector:visible_in(node, name, meaning)
  local checker = self.checker
  if node.kind == "file" then
    return self:public(checker:global_symbol(name, MEANINGS[meaning]))
  end
  local own = (node.kind == "namespace" or node.kind == "enum") and node._symbol and node._symbol.exports[name]
  return own and self:public(checker:with_meaning(own, MEANINGS[meaning])) or nil
end

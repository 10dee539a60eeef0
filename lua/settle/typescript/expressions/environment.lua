-- Internal. The bindings that a trace shows beside a step. It reads only types that are known already, so tracing
-- never changes the order in which the checker works.

local syntax = require("settle.typescript.flow.syntax")

local MOST_BINDINGS = 24

---Only identifiers know their scope, so this asks the first one that an expression starts with, or its surroundings.
---@param node ts.Node
---@return settle.ts.Scope?
local function scope_at(node)
  while node and not node._scope do
    local inner = node.callee or node.object or node.left or node.name or node.parameters and node.parameters[1]
    while type(inner) == "table" and not inner._scope do
      inner = inner.callee or inner.object or inner.left or inner.name
    end
    if type(inner) == "table" and not syntax.is_called_at_once(node) then
      return inner._scope
    end
    node = node.parent
  end
  return node and node._scope
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type?
local function known_type(self, symbol)
  local node = symbol.declaration
  local is_typed = symbol.kind == "parameter" and (node._given or node.type)
  return symbol.type or is_typed and self:type_of_binding(node) or nil
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return {name: string, type: settle.ts.Type}[] bindings the innermost scope first, each in source order
return function(self, node)
  local bindings, seen, file = {}, {}, self:file_of(node)
  local scope = scope_at(node.parameters and node.parent or node)
  while scope and #bindings < MOST_BINDINGS do
    local known = {}
    for name, symbol in pairs(scope.names or {}) do
      local declaration = symbol.mutability and known_type(self, symbol) and not seen[name] and symbol.declaration
      if declaration and declaration.to <= node.from and self:file_of(declaration) == file then
        seen[name], known[#known + 1] = true, symbol
      end
    end
    table.sort(known, function(a, b)
      return a.declaration.from < b.declaration.from
    end)
    for index = math.max(1, #known - (MOST_BINDINGS - #bindings) + 1), #known do
      bindings[#bindings + 1] = { name = known[index].name, type = known_type(self, known[index]) }
    end
    scope = scope.parent
  end
  return bindings
end

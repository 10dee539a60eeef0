-- Internal. The checks of namespaces, imports and exports. Resolving an import is what reports it.

local checks = {}

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function resolve(self, node)
  if node._symbol and node._symbol.import == node then
    self:import_target(node._symbol)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.namespace(self, node)
  for _, statement in ipairs(node.body) do
    self:check_top_level(statement)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.import_declaration(self, node)
  for _, specifier in ipairs(node.specifiers) do
    resolve(self, specifier)
  end
end
checks.export_declaration, checks.import_equals = checks.import_declaration, resolve

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.export_all(self, node)
  self:resolve_module(node.module)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.export_assignment(self, node)
  local symbol = node._symbol
  if symbol and symbol.import == node then
    symbol = self:import_target(symbol)
  end
  if not symbol or symbol.kind == "expression" then
    self:type_of_expression(node.expression)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.namespace_export(self, node)
  if not self:file_of(node).is_declaration then
    self:report(node, "invalid-type", "`export as namespace` belongs in a declaration file")
  end
end

return checks

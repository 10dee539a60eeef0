-- Internal. The checks of namespaces, imports and exports. Resolving an import is what reports it.

local defaults = require "settle.typescript.project.defaults"

local checks = {}

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function resolve(self, node)
  if node._symbol and node._symbol.import == node then
    self:import_target(node._symbol)
  end
end

---The values of `module` under which CommonJS cannot require an ES module.
local CANNOT_REQUIRE = { node16 = true, node18 = true }

---Checks that the compiled form of an import or export could load the module that it names.
---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_module_name(self, node)
  local specifier, options = node.module, self.options
  local name, unit = specifier.value, specifier._unit
  if not unit then
    local is_bare = node.kind == "import_declaration" and not node.specifiers[1]
    if is_bare and options.noUncheckedSideEffectImports and not specifier._javascript then
      self:resolve_module(specifier)
    end
  elseif node.type_only or self:is_ambient(node) then
    return
  elseif CANNOT_REQUIRE[options.module] and specifier._format == "require" and unit.tree._format == "import" then
    local message = "%q is an ES module, which CommonJS cannot require under module %s; use import()"
    self:report(specifier, "unknown-module", message:format(name, options.module))
  elseif name:find("%.json$") and specifier._format == "import" and defaults.follows_node(options) then
    for _, named in ipairs(unit.tree.is_declaration and {} or node.specifiers or {}) do
      if named.imported and named.imported ~= "default" then
        self:report(named, "missing-export", "Node.js gives an ES module only a default export of JSON")
      end
    end
  elseif name:find("^%..*%.[cm]?tsx?$") and not options.allowImportingTsExtensions then
    local written = name:match("[^/]*$")
    if unit.source.path:sub(-#written) == written then
      self:report(
        specifier,
        "unknown-module",
        "an import may name a TypeScript extension only with allowImportingTsExtensions"
      )
    end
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
  if node.module then
    check_module_name(self, node)
  end
  for _, specifier in ipairs(node.specifiers) do
    resolve(self, specifier)
  end
end
checks.export_declaration = checks.import_declaration

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.import_equals(self, node)
  if node.module then
    check_module_name(self, node)
  end
  resolve(self, node)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.export_all(self, node)
  check_module_name(self, node)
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

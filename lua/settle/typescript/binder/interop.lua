-- Internal. What an ES import sees of a module that is, or may be, CommonJS.

local defaults = require "settle.typescript.project.defaults"

local interop = {}

---@param module settle.ts.Symbol
---@return ts.Format? format Nil for an ambient module, and where the file leaves it open.
local function format_of(module)
  return module.declaration and module.declaration._format
end

---Node.js gives an ES module the whole of a CommonJS one as its default import, whatever that exports.
---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@param specifier settle.ts.Node
---@return boolean
local function crosses_formats(self, module, specifier)
  return specifier._format == "import" and format_of(module) == "require" and defaults.follows_node(self.options)
end

---Whether the default import of a module is the module itself.
---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@param specifier settle.ts.Node
---@return boolean
function interop.default_is_whole(self, module, specifier)
  if module == self.unresolved or crosses_formats(self, module, specifier) then
    return true
  elseif not self.options.allowSyntheticDefaultImports then
    return false
  elseif specifier._format == "import" and format_of(module) == "import" then
    return module.assigned ~= nil
  elseif not self:is_ambient(module.declaration) then
    return module.assigned ~= nil
  end
  -- A declaration file may describe CommonJS, unless it shows that it was compiled from an ES module.
  local holder = module.assigned and self:with_meaning(module.assigned, "exports") or module
  return not (holder.exports.default or holder.exports.__esModule)
end

---What `import * as` and `import()` give. Where an ES module and the exported value differ, the value is a symbol of
---its own, with the properties of the whole and with `default`; its other meanings are those of the whole.
---@param self settle.ts.Checker
---@param specifier settle.ts.Node
---@param is_dynamic boolean?
---@return settle.ts.Symbol
function interop.namespace_object(self, specifier, is_dynamic)
  local module = self:resolve_module(specifier)
  local whole = module.assigned or module
  local is_certain = is_dynamic or crosses_formats(self, module, specifier)
  local may_differ = is_certain or module.assigned and self.options.esModuleInterop
  if module == self.unresolved or not (may_differ and interop.default_is_whole(self, module, specifier)) then
    return whole
  end
  local value = self:with_meaning(whole, "kind")
  if not value or not is_certain and value.kind == "namespace" then
    return whole
  end
  return {
    name = specifier.value,
    kind = "module_object",
    declarations = value.declarations,
    declaration = value.declaration,
    import = specifier,
    target = whole,
    always_wraps = is_certain,
  }
end

return interop

-- Internal. What is left of names and files once they are compiled to JavaScript.

local Inspector = require "settle.typescript.queries.inspector"
local symbols = require "settle.typescript.binder.symbols"

---@param step settle.ts.Node?
---@return boolean
local function is_star(step)
  return step ~= nil and step.kind == "export_all" and not step.name
end

---@param statement settle.ts.Node
---@return boolean
local function has_plain_star_beside(statement)
  for _, other in ipairs(statement.parent.body) do
    if is_star(other) and not other.type_only then
      return true
    end
  end
  return false
end

---The first import or export in a chain that says `type`. An `export type *` counts only where no plain `export *`
---could bring the same name by another way.
---@param chain settle.ts.Node[]
---@return settle.ts.Node?
local function type_only_step(chain)
  for index, step in ipairs(chain) do
    local is_marked = step.type_only or step.parent.type_only
    if is_marked and not (is_star(step) and (is_star(chain[index - 1]) or has_plain_star_beside(step))) then
      return step
    end
  end
  return nil
end

---Why a name has no value at run time, if it has none.
---@param node settle.ts.Node
---@return settle.Erasure?
---@return settle.ts.Node? marker The import or export on its way that says `type`.
function Inspector:erasure_of(node)
  local checker = self.checker
  if node.kind == "namespace" then
    local options = checker.options
    local keeps_enums = options.preserveConstEnums or options.isolatedModules or options.verbatimModuleSyntax
    checker:symbol_of(node)
    return not symbols.is_instantiated(node, not keeps_enums) and "type" or nil
  end
  local own = self:local_symbol(node) or node._symbol
  if not own then
    return nil
  end
  local value = checker:with_meaning(own.import == node and checker:import_target(own) or own, "kind")
  if not value then
    return "type", type_only_step(self:import_chain(node))
  elseif value == checker.unresolved then
    return nil
  end
  local marker = self:follow(own, "kind") == value and type_only_step(self:import_chain(node))
  if marker then
    return "type-only", marker
  end
  return value.kind == "enum" and value.declaration.const and checker:is_ambient(value.declaration) and "const enum"
    or nil
end

---Whether the file of a node is compiled to CommonJS.
---@param node settle.ts.Node
---@return boolean
function Inspector:is_commonjs(node)
  local format = self.checker:file_of(node)._format
  return format == "require" or not format and self.checker.options.module == "commonjs"
end

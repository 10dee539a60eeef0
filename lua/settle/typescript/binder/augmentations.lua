-- Internal. Binds each `declare module` block into the module that it adds to. A declaration in the block merges with
-- the one that the module exports under that name, wherever that was declared. No type is worked out meanwhile, since
-- it would lack what later blocks add.

local Checker = require "settle.typescript.checker"

local MERGING =
  { interface = true, namespace = true, enum = true, class_declaration = true, function_declaration = true }

---The symbol at the end of a chain of imports and exports, if it has declarations of its own.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Symbol?
local function declared(self, symbol)
  local found = self:with_meaning(symbol, "type_kind")
    or self:with_meaning(symbol, "exports")
    or self:with_meaning(symbol, "kind")
  return found and found.declarations[1] and found.kind ~= "module_object" and found or nil
end

---Makes a module export directly what it re-exports and a block declares again.
---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@param block settle.ts.Node
local function adopt_reexports(self, module, block)
  for _, statement in ipairs(block.body) do
    local name = MERGING[statement.kind]
      and (statement.is_default and "default" or statement.name and statement.name.name)
    local exported = name and self:export_of(module, name)
    local symbol = exported and declared(self, exported)
    if symbol then
      module.export_names[#module.export_names + 1] = not module.exports[name] and name or nil
      module.exports[name] = symbol
    end
  end
end

function Checker:bind_augmentations()
  local binder = self.binder
  binder.augmenting = true
  -- By place, so that the merged members do not depend on which file was named first.
  table.sort(binder.augmentations, function(a, b)
    local first, second = self:source_of(a).path, self:source_of(b).path
    return first < second or first == second and a.from < b.from
  end)
  -- The list grows as it is walked.
  for _, block in ipairs(binder.augmentations) do
    local module = self:resolve_module(block.name, true)
    module = module.assigned and self:with_meaning(module.assigned, "exports") or module
    binder:expand(block)
    if module ~= self.unresolved then
      adopt_reexports(self, module, block)
    end
    local count = #module.export_names
    binder:augment(block, module ~= self.unresolved and module or nil)
    if #module.export_names > count then
      binder.starred = {}
    end
  end
  binder.augmentations, binder.augmenting, binder.starred = {}, false, {}
end

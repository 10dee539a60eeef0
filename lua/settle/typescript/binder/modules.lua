-- Internal. What imports and exports stand for. An import that fails is reported once and then stands for
-- `unresolved`, a symbol with every meaning and the error type, so nothing further is said about its uses.

local Checker = require "settle.typescript.checker"

---@param name string
---@return settle.ts.Symbol?
function Checker:ambient_module(name)
  local binder = self.binder
  local found, longest = binder.modules[name], -1
  if found then
    return found
  end
  for _, pattern in ipairs(binder.patterns) do
    local prefix, suffix = pattern:match("^(.-)%*(.*)$")
    local fits = name:sub(1, #prefix) == prefix and name:sub(#name - #suffix + 1) == suffix
    if fits and #prefix > longest then
      found, longest = binder.modules[pattern], #prefix
    end
  end
  return found
end

---The module that a string names.
---@param specifier settle.ts.Node
---@param silent boolean?
---@return settle.ts.Symbol
function Checker:resolve_module(specifier, silent)
  local name, unit = specifier.value, specifier._unit
  local module = self.binder.modules[name] or unit and unit.tree._symbol or self:ambient_module(name)
  if module then
    if module.stubs then
      self.binder:complete(module)
    end
    return module.declaration.shorthand and self.unresolved or module
  elseif not silent and not specifier._untyped then
    local message = unit and "%q is not a module: it has no import or export"
      or specifier._javascript and "%q has no type declarations: install its package from @types"
      or "cannot find the module %q"
    self:report_always(specifier, "unknown-module", message:format(name))
  end
  return self.unresolved
end

---@param module settle.ts.Symbol
---@param name string
---@param seen table<settle.ts.Symbol, true>
---@return settle.ts.Symbol?
function Checker:starred_export(module, name, seen)
  seen[module] = true
  for _, star in ipairs(module.stars or {}) do
    local other = self:resolve_module(star.module)
    if not seen[other] then
      local found = other.exports[name]
        or other.assigned and self:export_of(other, name)
        or self:starred_export(other, name, seen)
      if found then
        return found
      end
    end
  end
  return nil
end

---A name for a property of the value that a module exports with `export =`.
---@param value settle.ts.Symbol
---@param name string
---@return settle.ts.Symbol?
function Checker:property_as_export(value, name)
  local t = self:type_of_symbol(value)
  if t.kind == "any" or t.kind == "error" then
    return self.unresolved
  end
  local property = self:member_of(t, name)
  return property and { name = name, kind = "builtin", declarations = {}, type = property.type }
end

---What a namespace or module exports under a name; it may be an import.
---@param namespace settle.ts.Symbol
---@param name string
---@return settle.ts.Symbol?
function Checker:export_of(namespace, name)
  if namespace == self.unresolved then
    return namespace
  end
  local found = namespace.exports[name]
  if not found and namespace.assigned and not self.active[namespace.exports] then
    self.active[namespace.exports] = true
    local inner = self:with_meaning(namespace.assigned, "exports")
    found = inner and self:export_of(inner, name)
    self.active[namespace.exports] = nil
    local value = not found and self:with_meaning(namespace.assigned, "kind")
    return found or value and self:property_as_export(value, name) or nil
  elseif not found and namespace.stars and name ~= "default" then
    return self:starred_export(namespace, name, {})
  end
  return found
end

---The names that a namespace or module exports, in order.
---@param namespace settle.ts.Symbol
---@return string[]
function Checker:export_names(namespace)
  local names, known, queue = {}, {}, { namespace }
  known[namespace] = true
  for _, module in ipairs(queue) do
    for _, name in ipairs(module.export_names) do
      if not known[name] and (module == namespace or name ~= "default") then
        known[name], names[#names + 1] = true, name
      end
    end
    for _, star in ipairs(module.stars or {}) do
      local other = self:resolve_module(star.module)
      if not known[other] then
        known[other], queue[#queue + 1] = true, other
      end
    end
  end
  return names
end

---@param specifier settle.ts.Node
---@return settle.ts.Symbol
function Checker:whole_module(specifier)
  local module = self:resolve_module(specifier)
  return module.assigned or module
end

---@param self settle.ts.Checker
---@param node settle.ts.Node An import or export specifier.
---@param name string
---@return settle.ts.Symbol?
local function imported(self, node, name)
  local module = self:resolve_module(node.parent.module)
  local found
  if name == "default" and module.assigned then
    found = module.assigned
  else
    found = self:export_of(module, name)
  end
  -- A declaration file may describe CommonJS, whose default import is the module itself.
  if not found and name == "default" and self:is_ambient(module.declaration) then
    return module
  elseif not found then
    self:report_always(node, "missing-export", ("%q has no export named %s"):format(node.parent.module.value, name))
  end
  return found
end

---The symbol of a name whatever its meaning, without following imports.
---@param self settle.ts.Checker
---@param name settle.ts.Node
---@param asking settle.ts.Symbol
---@return settle.ts.Symbol?
local function any_meaning(self, name, asking)
  if name.kind ~= "identifier" then
    local namespace = self:resolve_entity(name.left or name.object, "exports", name.kind == "member")
    local last = name.right or name.name
    local found = namespace and self:export_of(namespace, last.name)
    if not found and name.kind == "member" then
      return { name = last.name, kind = "expression", declaration = name.parent, declarations = { name.parent } }
    elseif namespace and not found then
      self:report_always(last, "missing-export", ("%s has no export named %s"):format(namespace.name, last.name))
    end
    return found
  end
  local scope = name._scope
  while scope do
    local symbol = scope.names and scope.names[name.name] or scope.owner and scope.owner.exports[name.name]
    if symbol and symbol ~= asking then
      return symbol
    end
    scope = scope.parent
  end
  self:report_always(name, "unknown-name", "cannot find the name " .. name.name)
  return nil
end

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node): settle.ts.Symbol?>
local TARGETS = {
  import_specifier = function(self, node)
    return imported(self, node, node.imported)
  end,
  namespace_import = function(self, node)
    return self:whole_module(node.parent.module)
  end,
  import_equals = function(self, node)
    if node.module then
      return self:whole_module(node.module)
    elseif node.target.kind == "identifier" then
      return self:resolve_entity(node.target, "exports")
    end
    return any_meaning(self, node.target, node._symbol)
  end,
  export_specifier = function(self, node)
    if node.parent.module then
      return imported(self, node, node.name.name or node.name.value)
    end
    return any_meaning(self, node.name, node._symbol)
  end,
  export_all = function(self, node)
    return self:whole_module(node.module)
  end,
  export_assignment = function(self, node)
    return any_meaning(self, node.expression, node._symbol)
  end,
  namespace_export = function(self, node)
    local module = self:file_of(node)._symbol
    return module and (module.assigned or module)
  end,
}

---The symbol that an import stands for, which may be another import.
---@param symbol settle.ts.Symbol
---@return settle.ts.Symbol
function Checker:import_target(symbol)
  local node = symbol.import
  if not symbol.target then
    if self.active[node] then
      self:report_always(node, "cyclic-type", ("the import %s stands for itself"):format(symbol.name))
      return self.unresolved
    end
    self.active[node] = true
    symbol.target = TARGETS[node.kind](self, node) or self.unresolved
    self.active[node] = nil
  end
  return symbol.target
end

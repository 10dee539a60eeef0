-- Internal. What imports and exports stand for. An import that fails is reported once and then stands for
-- `unresolved`, a symbol with every meaning and the error type, so nothing further is said about its uses.

local Checker = require "settle.typescript.checker"
local interop = require "settle.typescript.binder.interop"
local tables = require "settle.helpers.tables"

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

---Says what the loaded files leave unchecked. Only now that they are bound is it known which modules are declared.
function Checker:report_gaps()
  local project = self.program.options.ts_project
  local imports = project.javascript[1] and self.loader:modules() or self.loader.imports
  if imports then
    imports:report_gaps(self.program, project, function(name)
      return self:ambient_module(name) ~= nil
    end)
  end
end

---@param self settle.ts.Checker
---@param specifier settle.ts.Node
local function report_missing(self, specifier)
  local name, file = specifier.value, self:file_of(specifier)
  local message, hint = "cannot find the module %q", nil
  if specifier._unit then
    message = "%q is not a module: it has no import or export"
  elseif specifier._javascript then
    message = name:find("^%.") and "%q is JavaScript without declarations: write a .d.ts file for it, or set allowJs"
      or "%q has no type declarations: install its package from @types"
  elseif file._checked and specifier._format then
    hint = self.loader:modules():hint(self.loader:unit(file._source), specifier)
  end
  self:report_always(specifier, "unknown-module", message:format(name), { notes = hint and { hint } })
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
    report_missing(self, specifier)
  end
  return self.unresolved
end

---All that a module's `export *` statements bring, however deep. The first to bring a name decides it.
---@class settle.ts.Starred
---@field exports table<string, settle.ts.Symbol>
---@field names string[]
---@field open settle.ts.Symbol[] The modules whose names cannot be listed: `export =`, and JavaScript.

---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@param starred settle.ts.Starred
---@param seen table<settle.ts.Symbol, true>
local function gather(self, module, starred, seen)
  seen[module] = true
  local exports, names = starred.exports, starred.names
  for _, star in ipairs(module.stars or {}) do
    local other = self:resolve_module(star.module, true)
    if other.assigned or other == self.unresolved and star.module._untyped then
      starred.open[#starred.open + 1] = other
    elseif not seen[other] then
      for _, name in ipairs(other.export_names) do
        if not exports[name] and name ~= "default" then
          exports[name], names[#names + 1] = other.exports[name], name
        end
      end
      gather(self, other, starred, seen)
    end
  end
end

---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@return settle.ts.Starred
local function starred_of(self, module)
  local known = self.binder.starred
  if not known[module] then
    known[module] = { exports = {}, names = {}, open = {} }
    gather(self, module, known[module], {})
  end
  return known[module]
end

---A name for a property of the value that a module exports with `export =`.
---@param value settle.ts.Symbol
---@param name string
---@return settle.ts.Symbol?
function Checker:property_as_export(value, name)
  if self.binder.augmenting then
    return nil
  end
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
    local value = not (found and found.kind) and self:with_meaning(namespace.assigned, "kind")
    if value and found then
      -- A type of the namespace may share its name with a property of the value, which is looked up when needed.
      local import = found.declarations[1]
      return value.kind == "namespace" and found
        or { name = name, declarations = found.declarations, import = import, target = found, holder = value }
    end
    return found or value and self:property_as_export(value, name) or nil
  elseif not found and namespace.stars and name ~= "default" then
    local starred = starred_of(self, namespace)
    found = starred.exports[name]
    for _, module in ipairs(starred.open) do
      found = found or self:export_of(module, name)
    end
  end
  return found
end

---The names that a namespace or module exports, in order.
---@param namespace settle.ts.Symbol
---@return string[]
function Checker:export_names(namespace)
  if not namespace.stars then
    return namespace.export_names
  end
  local names = tables.concat(namespace.export_names)
  for _, name in ipairs(starred_of(self, namespace).names) do
    names[#names + 1] = not namespace.exports[name] and name or nil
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
  local specifier = node.parent.module
  local module = self:resolve_module(specifier)
  if name == "default" and interop.default_is_whole(self, module, specifier) then
    return module.assigned or module
  end
  local found = self:export_of(module, name)
  if not found then
    local is_interop = name == "default" and module.assigned
    local notes = is_interop and { "it uses `export =`, so a default import needs the option esModuleInterop" }
    local message = ("%q has no export named %s"):format(specifier.value, name)
    self:report_always(node, "missing-export", message, { notes = notes or nil })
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
    return interop.namespace_object(self, node.parent.module)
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
    local target = TARGETS[node.kind](self, node) or self.unresolved
    self.active[node] = nil
    if self.binder.augmenting then
      -- A later augmentation may change the answer, and a fault cannot be reported yet.
      return target
    end
    symbol.target = target
  end
  return symbol.target
end

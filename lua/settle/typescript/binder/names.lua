-- Internal. From names to symbols: lexical lookup, qualified names, and the symbols of declarations.
-- A meaning is the field that a symbol must have: "kind" for values, "type_kind" for types, "exports" for namespaces.

local Checker = require "settle.typescript.checker"
local is_function = require("settle.typescript.syntax.nodes").is_function

---@alias settle.ts.Meaning "kind"|"type_kind"|"exports"

---Exports that give no name to the module that makes them.
local OUTWARD = { export_specifier = true, export_all = true, export_assignment = true }

---`symbol`, or what it imports, when that has the meaning.
---@param symbol settle.ts.Symbol
---@param meaning settle.ts.Meaning
---@return settle.ts.Symbol?
function Checker:with_meaning(symbol, meaning)
  local steps, seen, twin = 0, nil, nil
  while true do
    if symbol.stubs then
      self.binder:complete(symbol)
    end
    if symbol[meaning] then
      return symbol
    elseif not symbol.import or seen and seen[symbol] then
      break
    end
    -- Only a long chain is watched for a cycle.
    steps, twin = steps + 1, symbol.holder and symbol or twin
    if steps > 8 then
      seen = seen or {}
      seen[symbol] = true
    end
    symbol = self:import_target(symbol)
  end
  if twin and meaning == "kind" then
    twin.property = twin.property or self:property_as_export(twin.holder, twin.name)
    return twin.property
  end
  return nil
end

---@param scope settle.ts.Scope?
---@param name string
---@param meaning settle.ts.Meaning
---@return settle.ts.Symbol?
function Checker:lookup(scope, name, meaning)
  while scope do
    local names, owner = scope.names, scope.owner
    local symbol = names and names[name]
    if symbol and (symbol.stubs or not symbol[meaning]) then
      symbol = self:with_meaning(symbol, meaning)
    end
    if not symbol and owner then
      symbol = owner.exports[name]
      -- An enum and the namespace that merges with it do not see each other's members by name.
      local is_apart = symbol and (symbol.kind == "enum_member") ~= (scope.hoist ~= scope)
      if symbol and not is_apart and not (OUTWARD[symbol.declarations[1].kind] and not symbol[meaning]) then
        symbol = self:with_meaning(symbol, meaning)
      else
        symbol = nil
      end
    end
    if symbol then
      return symbol
    end
    scope = scope.parent
  end
  return nil
end

---@param name string
---@param meaning settle.ts.Meaning
---@return settle.ts.Symbol?
function Checker:global_symbol(name, meaning)
  return self:lookup(self.globals, name, meaning)
end

---The value that an identifier names. An unknown name is not reported here.
---@param identifier settle.ts.Node
---@return settle.ts.Symbol?
function Checker:resolve_value(identifier)
  local symbol = identifier._value
  if not symbol then
    symbol = self:lookup(identifier._scope, identifier.name, "kind")
    identifier._value = symbol
  end
  return symbol
end

---Notes for an unknown name: what is in scope and spelt most like it, or that a library may be missing.
---@param identifier settle.ts.Node
---@param meaning settle.ts.Meaning
---@return string[]
function Checker:spelling_notes(identifier, meaning)
  local nearest = require "settle.typescript.binder.suggestions"(self, identifier, meaning)
  local notes = { nearest and ("did you mean %s?"):format(nearest) or nil }
  if self.loader.fell_back and not nearest then
    notes[1] = "no TypeScript is installed, so only the small built-in library is known; see --stdlib"
  end
  return notes
end

local NOUNS = { kind = "value", type_kind = "type", exports = "namespace" }

---@param identifier settle.ts.Node
---@param meaning settle.ts.Meaning
function Checker:report_unknown_name(identifier, meaning)
  local name = identifier.name
  for _, other in ipairs({ "kind", "type_kind", "exports" }) do
    if self:lookup(identifier._scope, name, other) then
      local message = ("%s is a %s, but a %s is needed here"):format(name, NOUNS[other], NOUNS[meaning])
      return self:report_always(identifier, "unknown-name", message)
    end
  end
  local message = ("cannot find the %s %s"):format(NOUNS[meaning], name)
  self:report_always(identifier, "unknown-name", message, { notes = self:spelling_notes(identifier, meaning) })
end

---The symbol of `a` or `a.b.c`, written as a type name or as an expression.
---@param name settle.ts.Node
---@param meaning settle.ts.Meaning
---@param silent boolean?
---@return settle.ts.Symbol?
function Checker:resolve_entity(name, meaning, silent)
  if name.kind == "identifier" then
    local symbol = self:lookup(name._scope, name.name, meaning)
    if not symbol and not silent then
      self:report_unknown_name(name, meaning)
    end
    return symbol
  elseif name.kind ~= "qualified_name" and name.kind ~= "member" then
    return nil
  end
  local namespace = self:resolve_entity(name.left or name.object, "exports", silent)
  return namespace and self:resolve_export(namespace, name.right or name.name, meaning, silent)
end

---@param namespace settle.ts.Symbol
---@param identifier settle.ts.Node
---@param meaning settle.ts.Meaning
---@param silent boolean?
---@return settle.ts.Symbol?
function Checker:resolve_export(namespace, identifier, meaning, silent)
  local symbol = self:export_of(namespace, identifier.name)
  symbol = symbol and self:with_meaning(symbol, meaning)
  if not symbol and not silent then
    local message = ("%s exports no %s named %s"):format(namespace.name, NOUNS[meaning], identifier.name)
    self:report_always(identifier, "missing-export", message)
  end
  return symbol
end

local HAS_MEMBERS = { class_declaration = true, class_expression = true, interface = true, object_type = true }

---@param declaration settle.ts.Node
---@return settle.ts.Symbol?
function Checker:symbol_of(declaration)
  local holder = declaration.parent
  if not declaration._symbol and holder and HAS_MEMBERS[holder.kind] then
    self:members_of(holder, declaration.static)
  end
  local symbol = declaration._symbol
  if symbol and symbol.stubs then
    self.binder:complete(symbol)
  end
  return symbol
end

---@param node settle.ts.Node
---@return boolean
function Checker:is_function_like(node)
  return is_function[node.kind] == true
end

---@param node settle.ts.Node
---@return settle.ts.Node?
function Checker:enclosing_function(node)
  repeat
    node = node.parent
  until not node or is_function[node.kind]
  return node
end

---Whether a node is under `declare` or in a declaration file.
---@param node settle.ts.Node
---@return boolean
function Checker:is_ambient(node)
  while node do
    if node.declare or node.is_declaration then
      return true
    end
    node = node.parent
  end
  return false
end

-- Internal. Symbols and scopes: which declarations may share a name, and which table each one goes to.

local symbols = {}

---The meanings that each sort of declaration gives its name.
local MEANINGS = {
  variable = { kind = "variable" },
  parameter = { kind = "parameter" },
  ["function"] = { kind = "function" },
  class = { kind = "class", type_kind = "class" },
  enum = { kind = "enum", type_kind = "enum", exports = true },
  enum_member = { kind = "enum_member", type_kind = "enum_member" },
  expression = { kind = "expression" },
  interface = { type_kind = "interface" },
  alias = { type_kind = "alias" },
  type_parameter = { type_kind = "parameter" },
  namespace = { exports = true },
  import = {},
}

---For a meaning that a name already has, those that a later declaration may add.
local VALUES_MERGE = {
  variable = { variable = true },
  parameter = { variable = true },
  ["function"] = { ["function"] = true, class = true },
  class = { ["function"] = true },
  enum = { enum = true },
  namespace = { ["function"] = true, class = true, enum = true },
}
local TYPES_MERGE = {
  class = { interface = true },
  interface = { interface = true, class = true },
  enum = { enum = true },
  parameter = { parameter = true },
}
local NOTHING = {}

---@param symbol settle.ts.Symbol
---@param meaning table
---@param mutability string?
---@return boolean
local function conflicts(symbol, meaning, mutability)
  if symbol.kind and meaning.kind then
    if not (VALUES_MERGE[symbol.kind] or NOTHING)[meaning.kind] then
      return true
    elseif mutability and (mutability ~= "var" or symbol.mutability ~= "var") then
      return true
    end
  end
  local known, added = symbol.type_kind, meaning.type_kind
  return known ~= nil and added ~= nil and not (TYPES_MERGE[known] or NOTHING)[added]
end

---Adds a declaration to `symbol`. One that cannot merge gets a symbol of its own and the mark `_conflicts`.
---@param symbol settle.ts.Symbol?
---@param name string
---@param node settle.ts.Node
---@param sort string A key of MEANINGS.
---@param mutability string?
---@return settle.ts.Symbol
function symbols.merge(symbol, name, node, sort, mutability)
  local meaning = MEANINGS[sort]
  if symbol and conflicts(symbol, meaning, mutability) then
    node._conflicts, symbol = symbol, nil
  end
  if symbol then
    symbol.declarations[#symbol.declarations + 1] = node
  else
    -- The nil fields reserve room for what every symbol comes to have.
    symbol = { name = name, declarations = { node }, kind = nil, type_kind = nil, declaration = nil, declared = nil }
  end
  local kind = meaning.kind
  if kind and (not symbol.kind or symbol.kind == "namespace" or kind == "class") then
    symbol.kind, symbol.declaration, symbol.mutability = kind, node, mutability
  end
  if meaning.type_kind and symbol.type_kind ~= "class" then
    symbol.type_kind = meaning.type_kind
  end
  if meaning.exports and not symbol.exports then
    symbol.exports, symbol.export_names = {}, {}
  end
  if sort == "import" then
    symbol.import = symbol.import or node
  end
  node._symbol = symbol
  return symbol
end

---Declares `name` among the exports of `owner`.
---@param owner settle.ts.Symbol
---@param name string
---@param node settle.ts.Node
---@param sort string
---@param mutability string?
---@return settle.ts.Symbol
function symbols.export(owner, name, node, sort, mutability)
  local known = owner.exports[name]
  local symbol = symbols.merge(known, name, node, sort, mutability)
  if not known then
    owner.exports[name] = symbol
    owner.export_names[#owner.export_names + 1] = name
  end
  return symbol
end

---Declares `name` in `scope`, or among the exports of the namespace that the scope belongs to.
---@param scope settle.ts.Scope
---@param name string
---@param node settle.ts.Node
---@param sort string
---@param exported boolean?
---@param mutability string?
---@return settle.ts.Symbol
function symbols.declare(scope, name, node, sort, exported, mutability)
  if scope.owner and (exported or scope.exports_all and sort ~= "import") then
    return symbols.export(scope.owner, name, node, sort, mutability)
  end
  local names = scope.names
  if not names then
    names = {}
    scope.names = names
  end
  local known = names[name]
  local symbol = symbols.merge(known, name, node, sort, mutability)
  if not known then
    names[name] = symbol
  end
  return symbol
end

---A scope for a block.
---@param parent settle.ts.Scope
---@return settle.ts.Scope
function symbols.block_scope(parent)
  return { parent = parent, container = parent.container, hoist = parent.hoist, ambient = parent.ambient }
end

---A scope that `var` declarations do not leave.
---@param parent settle.ts.Scope
---@param container settle.ts.Node
---@return settle.ts.Scope
function symbols.container_scope(parent, container)
  local scope = { parent = parent, container = container, ambient = parent.ambient }
  scope.hoist = scope
  return scope
end

---@param name string
---@param node settle.ts.Node
---@return settle.ts.Symbol
function symbols.module(name, node)
  local symbol = symbols.merge(nil, name, node, "namespace")
  symbol.kind, symbol.declaration, symbol.is_module = "namespace", node, true
  return symbol
end

local TYPE_ONLY = { interface = true, type_alias = true, import_declaration = true, empty = true }

---Whether a namespace holds any value.
---@param node settle.ts.Node
---@param inlines_enums boolean? A `const enum` is no value.
---@return boolean
function symbols.is_instantiated(node, inlines_enums)
  for _, statement in ipairs(node.body) do
    local kind = statement.kind
    local is_inlined = inlines_enums and kind == "enum" and statement.const
    if kind == "namespace" then
      if symbols.is_instantiated(statement, inlines_enums) then
        return true
      end
    elseif not (TYPE_ONLY[kind] or is_inlined or kind == "import_equals" and not statement.exported) then
      return true
    end
  end
  return false
end

return symbols

-- Internal. What the name of a type stands for, with or without type arguments; and aliases.

local Checker = require "settle.typescript.checker"
local alias_node = require("settle.typescript.types.laziness").alias_node

local NONE = {}

---Kinds that print better by the name of an alias than spelled out.
local NAMEABLE = { record = true, union = true, intersection = true, deferred = true, tuple = true, array = true }

---Remembers the first name that a type was given. It is used only to print the type.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param symbol settle.ts.Symbol
---@param arguments settle.ts.Type[]
---@return settle.ts.Type
local function named(self, t, symbol, arguments)
  if NAMEABLE[t.kind] and not t._alias and t ~= self.types.boolean and t ~= self.types.empty then
    for _, argument in ipairs(arguments) do
      if argument == t then
        return t
      end
    end
    t._alias = { symbol = symbol, arguments = arguments }
  end
  return t
end

---The lazy type for an alias, over its own type parameters and then those around it.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
local function stand_in(self, symbol)
  local node = alias_node(symbol)
  local function compute()
    return symbol.declared
  end
  symbol.stand_in = symbol.stand_in
    or self.store:lazy({
      name = symbol.name,
      data = { compute = compute, node = node, symbol = symbol },
      parameters = self:parameters_around(node, true),
    })
  return symbol.stand_in
end

---The alias by which a type is known, with its type arguments.
---@param t settle.ts.Type
---@return {symbol: settle.ts.Symbol, arguments: settle.ts.Type[]}?
function Checker:alias_of(t)
  local lazy = not t._alias and NAMEABLE[t.kind] and self.store:alias(t)
  local symbol = lazy and lazy.data and lazy.data.symbol
  if symbol then
    t._alias = { symbol = symbol, arguments = {} }
    for position in ipairs(self:own_parameters(symbol)) do
      t._alias.arguments[position] = self.store:arguments(lazy)[position]
    end
  end
  return t._alias
end

---What an alias stands for while it is being resolved. Behind a lazy type that is a cycle which the core can follow.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
local function reentered(self, symbol)
  local node = alias_node(symbol)
  if self.active[node] ~= self.forcing then
    return stand_in(self, symbol)
  end
  return self:close_cycle(alias_node(symbol))
end

---Marks the declarations that are being resolved, from `node` on, as depending on themselves.
---@param node settle.ts.Node
---@return settle.ts.Type
function Checker:close_cycle(node)
  for position = #self.resolving, 1, -1 do
    local member = self.resolving[position]
    member._circular = true
    if member == node then
      break
    end
  end
  return self.types.error
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
local function resolve_alias(self, symbol)
  if self.active[alias_node(symbol)] then
    return reentered(self, symbol)
  end
  local node, stack = alias_node(symbol), self.resolving
  self.active[node], stack[#stack + 1] = self.forcing, node
  local t = self:type_from_node(node.type)
  self.active[node], stack[#stack] = nil, nil
  if node._circular or symbol.stand_in and self.store:contains(t, symbol.stand_in) then
    self:report_always(node.name, "cyclic-alias", ("the alias %s stands for itself"):format(symbol.name))
    t = self.types.error
  end
  symbol.declared = named(self, t, symbol, self:type_parameters_of(node))
  -- The store carries the name through substitution, and infers from one use of it to another by their arguments.
  if node.type_parameters and (t.kind == "record" or t.kind == "union" or t.kind == "intersection") then
    self.store:alias(t, stand_in(self, symbol))
  end
  return t
end

---The type that a symbol names, over its own type parameters.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function Checker:declared_type(symbol)
  if symbol.declared then
    return symbol.declared
  elseif symbol.stubs then
    self.binder:complete(symbol)
  end
  local kind = symbol.type_kind
  if kind == "alias" then
    return resolve_alias(self, symbol)
  elseif kind == "parameter" then
    symbol.declared = self:declare_parameter(symbol)
  elseif kind == "enum" or kind == "enum_member" then
    symbol.declared = require("settle.typescript.types.enums")[kind](self, symbol)
  else
    symbol.declared = self:declare_object(symbol)
  end
  return symbol.declared
end

---The type that `a` or `a.b` names, if it names one.
---@param name settle.ts.Node
---@return settle.ts.Type?
function Checker:declared_type_of_name(name)
  local symbol = self:resolve_entity(name, "type_kind", true)
  return symbol and self:declared_type(symbol)
end

local GENERIC = { type_alias = true, interface = true, class_declaration = true, class_expression = true }

---The type parameters that take the arguments written after a name.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type[]
function Checker:own_parameters(symbol)
  if not symbol.parameters then
    local longest = NONE
    local declarations = symbol.declarations
    for position = 1, #declarations do
      local declaration = declarations[position]
      local listed = declaration.type_parameters and GENERIC[declaration.kind] and self:type_parameters_of(declaration)
        or NONE
      longest = #listed > #longest and listed or longest
    end
    symbol.parameters = longest
  end
  return symbol.parameters
end

---The type that a symbol names, for these type arguments. Those left out take their defaults.
---@param symbol settle.ts.Symbol
---@param given settle.ts.Type[]
---@return settle.ts.Type
function Checker:apply_generic(symbol, given)
  local store, parameters = self.store, self:own_parameters(symbol)
  if not parameters[1] then
    return self:declared_type(symbol)
  end
  local arguments, names = self:complete_arguments(parameters, given), self.globals.names
  if symbol == names.Array or symbol == names.ReadonlyArray then
    return store:array(arguments[1], symbol == names.ReadonlyArray)
  end
  local declared = self:declared_type(symbol)
  if symbol.type_kind == "alias" and declared.kind ~= "lazy" then
    return named(self, store:substitute(declared, parameters, arguments), symbol, arguments)
  end
  local all = {}
  for position, parameter in ipairs(store:arguments(declared)) do
    all[position] = arguments[position] or parameter
  end
  return store:instance(declared, all)
end

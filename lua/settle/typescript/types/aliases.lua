-- Internal. What the name of a type stands for, with or without type arguments; and aliases.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"

local alias_node = laziness.alias_node

local NONE = {}

---Written types whose parts stay in the type that they give.
local OWN_PARTS = {
  object_type = true,
  union_type = true,
  intersection_type = true,
  tuple_type = true,
  tuple_element = true,
  array_type = true,
  readonly_type = true,
  parenthesized_type = true,
}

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
      data = { compute = compute, node = node, symbol = symbol },
      parameters = self:parameters_around(node, true),
    })
  return symbol.stand_in
end

---The `alias` of the record for a written object or function type. Within a generic alias, the record is told apart
---from equal ones, so that inference from one use of the alias to another can go by their type arguments.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Checker:record_alias(node)
  local holder = laziness.alias_around(node)
  if not (holder and holder.type_parameters) then
    return nil
  elseif holder == node.parent then
    return stand_in(self, self:symbol_of(holder))
  end
  local parameters = self:mentioned_in(node)
  return parameters[1]
    and self.store:lazy({ data = { compute = self.type_from_node, node = node }, parameters = parameters })
end

---Whether no type but the alias itself can be equal to this body, since it holds a part that is made for it alone.
---@param body settle.ts.Node
---@return boolean
local function is_one_of_a_kind(body)
  local found = false
  laziness.walk(body, function(node)
    found = found or node._promise ~= nil or node._signature ~= nil
    return found or not OWN_PARTS[node.kind] and node.parent.kind ~= "object_type"
  end)
  return found
end

---Whether `t` is a written record of another alias, given an argument that nothing can be inferred through.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function hides_arguments(self, t)
  local alias = t.kind == "record" and t.generic and self.store:alias(t)
  for _, argument in ipairs(alias and not alias.data.operator and alias:arguments() or NONE) do
    if argument.kind == "deferred" and argument.name == "conditional" then
      return true
    end
  end
  return false
end

---A record as the value of the alias `node`, so that in `type Of<T> = Box<Part<T>>` it still shows its `T`.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param record settle.ts.Type
---@return settle.ts.Type
local function under_own_alias(self, node, record)
  local store, copy = self.store, nil
  local function compute()
    return copy
  end
  copy = store:record({
    properties = store:properties(record, true),
    indexes = store:indexes(record, true),
    calls = store:signatures(record),
    constructs = store:signatures(record, "construct"),
    alias = store:lazy({ data = { compute = compute, node = node.type }, parameters = self:mentioned_in(node.type) }),
  })
  return copy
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
  if node.type_parameters and node.type.kind == "type_reference" then
    t = self:map_union(t, function(member)
      return hides_arguments(self, member) and under_own_alias(self, node, member) or member
    end)
  end
  symbol.declared = t
  if t.kind ~= "error" and not node.type_parameters and node.type and is_one_of_a_kind(node.type) then
    t._alias = symbol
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
    return store:substitute(declared, parameters, arguments)
  end
  local all = {}
  for position, parameter in ipairs(store:arguments(declared)) do
    all[position] = arguments[position] or parameter
  end
  return store:instance(declared, all)
end

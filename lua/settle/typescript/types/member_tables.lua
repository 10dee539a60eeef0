-- Internal. The members that classes, interfaces and type literals declare, as symbols and as parts of a shape.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"

---The symbols of the named members in order, and the declarations of the other members by their kind.
---@class settle.ts.Members
---@field [integer] settle.ts.Symbol
---@field named table<string, settle.ts.Symbol>
---@field call_signature settle.ts.Node[]?
---@field construct_signature settle.ts.Node[]?
---@field constructor settle.ts.Node[]?
---@field index_signature settle.ts.Node[]?
---@field computed settle.ts.Node[]? Members whose name is not a constant.

local NONE, SAFE = {}, laziness.SAFE
local KINDS =
  { property = "property", parameter = "property", method = "method", getter = "accessor", setter = "accessor" }
local HOLDERS = { interface = true, class_declaration = true, class_expression = true, object_type = true }

---@param members settle.ts.Members
---@param list string
---@param node settle.ts.Node
local function add_to(members, list, node)
  members[list] = members[list] or {}
  table.insert(members[list], node)
end

---A member that cannot merge with an earlier one of its name gets a symbol of its own and the mark `_conflicts`.
---@param self settle.ts.Checker
---@param members settle.ts.Members
---@param holder settle.ts.Node
---@param node settle.ts.Node
local function add_named(self, members, holder, node)
  local written, kind = node.name, KINDS[node.kind]
  local name = written.kind == "identifier" and written.name or self:property_name(written)
  local symbol = name and members.named[name]
  if symbol and symbol.kind == kind then
    symbol.declarations[#symbol.declarations + 1] = node
  else
    node._conflicts = symbol or nil
    symbol = { name = written.name or name or "(computed)", kind = kind, declaration = node, declarations = { node } }
    symbol.key, symbol.owner, symbol.static, symbol.abstract = name, holder, node.static, node.abstract
    if not name then
      add_to(members, "computed", node)
    elseif not node._conflicts then
      members.named[name], members[#members + 1] = symbol, symbol
    end
  end
  if kind == "accessor" then
    symbol[node.kind] = symbol[node.kind] or node
  end
  if node.kind ~= "parameter" then
    node._symbol = symbol
  end
end

---@param self settle.ts.Checker
---@param members settle.ts.Members
---@param holder settle.ts.Node
---@param static true?
local function collect(self, members, holder, static)
  for _, node in ipairs(holder.members) do
    local kind = node.kind
    if node.static == static and KINDS[kind] then
      add_named(self, members, holder, node)
    elseif node.static == static then
      add_to(members, kind, node)
      for _, parameter in ipairs(kind == "constructor" and node.parameters or NONE) do
        if (parameter.visibility or parameter.readonly or parameter.override) and parameter.name.name then
          add_named(self, members, holder, parameter)
        end
      end
    end
  end
end

---The members of a class, interface or type literal, with those of the declarations that merge with it.
---@param holder settle.ts.Node
---@param static true?
---@return settle.ts.Members
function Checker:members_of(holder, static)
  local symbol = holder._symbol
  local home, field = symbol or holder, static and "_static_members" or "_instance_members"
  if not home[field] then
    local members = { named = {} }
    home[field] = members
    for _, declaration in ipairs(symbol and symbol.declarations or { holder }) do
      if HOLDERS[declaration.kind] then
        collect(self, members, declaration, static or nil)
      end
    end
  end
  return home[field]
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return table
local function property_of(self, symbol)
  local node = symbol.getter or symbol.declaration
  local property = { name = symbol.key, optional = node.optional, readonly = node.readonly, data = symbol }
  if symbol.kind == "method" then
    property.method = true
  elseif symbol.kind == "accessor" then
    property.readonly = not symbol.setter
  elseif
    node.type
    and node.kind == "property"
    and not self:is_library(symbol.owner)
    and self:risk_of(node.type) == 0
  then
    property.type = self:type_from_node(node.type)
  end
  local visibility = node.name.kind == "private_name" and "private" or node.visibility
  if symbol.owner.kind ~= "interface" and symbol.owner.kind ~= "object_type" then
    property.visibility = visibility ~= "public" and visibility or nil
    property.owner = self:declared_type(symbol.owner._symbol)
  end
  return property
end

---The kind of key that a computed name stands for, when it is a variable or a property of one.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type?
local function computed_key(self, node)
  local types, expression = self.types, node.name.expression
  local key = expression and (expression.kind == "identifier" or expression.kind == "member") and expression._type
  for _, kind in ipairs(key and { types.number, types.symbol, types.key } or NONE) do
    if self.store:assignable(key, kind) then
      return (kind == types.key or key.kind == "any") and types.string or kind
    end
  end
  return nil
end

---The index signatures that a member with a computed name stands for.
---@param self settle.ts.Checker
---@param members settle.ts.Members
---@param indexes table[]
---@param taken table<settle.ts.Type, true>
local function add_computed_indexes(self, members, indexes, taken)
  for _, node in ipairs(members.computed or NONE) do
    local key = computed_key(self, node)
    if key and not taken[key] then
      taken[key] = true
      local value = self:lazy_type(node, function()
        local values = {}
        for _, other in ipairs(members.computed) do
          values[#values + 1] = computed_key(self, other) == key and self:type_of_symbol(other._symbol) or nil
        end
        for _, symbol in ipairs(members) do
          values[#values + 1] = self:key_applies(key, symbol.key) and self:type_of_symbol(symbol) or nil
        end
        return self.store:union(values)
      end)
      -- As in tsc, the index signature of a generic declaration does not follow its members.
      indexes[#indexes + 1] = { key = key, type = node.parent.type_parameters and self.types.any or value }
    end
  end
end

---@param self settle.ts.Checker
---@param members settle.ts.Members
---@return table[]
local function indexes_of(self, members)
  local indexes, taken = {}, {}
  for _, node in ipairs(members.index_signature or NONE) do
    local keys = node.parameter and node.parameter.type and self:type_from_node(node.parameter.type) or self.types.never
    local value = node.type and self:type_or_promise(node.type, laziness.OPERATOR) or self.types.any
    for _, key in ipairs(self.store:members(keys)) do
      if not taken[key] and self:is_index_key(key) then
        taken[key], indexes[#indexes + 1] = true, { key = key, type = value, readonly = node.readonly }
      end
    end
  end
  add_computed_indexes(self, members, indexes, taken)
  return indexes
end

---Whether a type can be the key of an index signature.
---@param key settle.ts.Type
---@return boolean
function Checker:is_index_key(key)
  local types = self.types
  if key.kind == "intersection" and not key.generic then
    for _, part in ipairs(key:parts()) do
      if self:is_index_key(part) then
        return true
      end
    end
  end
  return key == types.string or key == types.number or key == types.symbol or key.kind == "deferred" and not key.generic
end

---The shape that members declare. The types of most properties are left for the store to ask.
---@param members settle.ts.Members
---@return table
function Checker:shape_of_members(members)
  local properties = {}
  for position = 1, #members do
    properties[position] = property_of(self, members[position])
  end
  return {
    properties = properties,
    indexes = (members.index_signature or members.computed) and indexes_of(self, members),
    calls = members.call_signature and self:signatures_of(members.call_signature),
    constructs = members.construct_signature and self:signatures_of(members.construct_signature),
  }
end

---Whether an interface or a type literal stands alone and has only properties, with distinct plain names and with
---types that can be resolved at once. Most do, and they need no symbols for their members.
---@param holder settle.ts.Node
---@return boolean
function Checker:is_plain_holder(holder)
  if holder._plain == nil then
    local nodes, seen, symbol = holder.members, self.member_names, holder._symbol
    local plain = not (symbol and (symbol.declarations[2] or symbol.type_kind == "class" or self:is_library(holder)))
    for position = 1, #nodes do
      local node = nodes[position]
      local written, named = node.type, node.name
      local name = plain and written and node.kind == "property" and named.kind == "identifier" and named.name
      if not name or seen[name] == holder or not SAFE[written.kind] and self:risk_of(written) > 0 then
        plain = false
        break
      end
      seen[name] = holder
    end
    holder._plain = plain
  end
  return holder._plain
end

---The shape of a plain holder, in the store's flat form.
---@param holder settle.ts.Node
---@return table
function Checker:plain_shape(holder)
  local nodes, shape = holder.members, { nil, nil, nil, nil, nil, nil, nil, nil }
  for position = 1, #nodes do
    local node, last = nodes[position], 4 * position
    shape[last - 3], shape[last - 2], shape[last - 1] = node.readonly or false, node.name.name, node.optional or false
    shape[last] = self:type_from_node(node.type)
  end
  return shape
end

---The shape of a type literal. Its properties carry no symbol, so that equal literals are one type.
---@param node settle.ts.Node
---@return table
function Checker:literal_shape(node)
  if self:is_plain_holder(node) then
    return self:plain_shape(node)
  end
  local shape = self:shape_of_members(self:members_of(node))
  for _, property in ipairs(shape.properties) do
    local symbol = property.data
    local declaration = symbol.getter or symbol.setter or symbol.declaration
    local taken = symbol.setter and symbol.setter.parameters[1]
    local annotation = declaration.type or symbol.getter and declaration.return_type or taken and taken.type
    if not property.type then
      property.type = annotation and self:type_or_promise(annotation, laziness.OPERATOR) or self:type_of_symbol(symbol)
    end
    property.data = (symbol.setter or self:declared_key(property)) and symbol or nil
  end
  return shape
end

-- Internal. What TypeScript makes of a type: what it awaits to, what it extends, and which enum it belongs to.

local Inspector = require "settle.typescript.queries.inspector"
local misuse = require("settle.engine.scripts.context.checks").misuse
local tables = require "settle.helpers.tables"

local NONE = {}

local EXPRESSIONS = {}
for kind in
  ([[string number bigint boolean null regex this super template tagged_template array object arrow function_expression
  class_expression parenthesized member index call non_null new instantiation import_call meta_property unary update
  await yield binary assignment conditional as satisfies jsx_element jsx_fragment]]):gmatch("%S+")
do
  EXPRESSIONS[kind] = true
end
local BINDINGS = { declarator = true, parameter = true, binding_element = true }

---The type of a node that the checker had no need to give one: a pattern, a target, or code that it never reached.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Inspector:unrecorded_type(node)
  local checker, kind, parent = self.checker, node.kind, node.parent
  if BINDINGS[kind] then
    return self:quietly(checker.type_of_binding, node)
  elseif kind == "heritage" then
    return checker:class_types(parent).base_instance
  elseif kind == "getter" or kind == "setter" then
    local name = self:key_of(node)
    return name and checker:member(self:type_of(parent), name)
  elseif kind == "jsx_expression" or kind == "jsx_attribute" then
    local value = node.expression or node.value
    return value and checker:type_of(value) or kind == "jsx_attribute" and self.types["true"] or nil
  elseif (kind == "object" or kind == "array") and self:access_of(node) == "write" then
    return self:quietly(checker.assigned_type, node)
  elseif kind == "identifier" then
    if select(2, self:local_symbol(node)) ~= "kind" then
      local own = (self:symbol_of(node) or NONE)._own
      return own and (own.kind and checker:type_of_symbol(own) or own.type_kind and checker:declared_type(own)) or nil
    end
  elseif not EXPRESSIONS[kind] or parent.module == node or parent.property == node then
    return nil
  end
  return self:quietly(checker.type_of_expression, node)
end

---@param node settle.ts.Node
---@return settle.ts.Type
function Inspector:type_of(node)
  return self.checker:type_of(node) or self.types.error
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Inspector:bound(t)
  return t.generic and self.checker:constraint_of(t) or t
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Inspector:widened(t)
  return self.checker:widen(self.checker:base_of_literals(t))
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Inspector:awaited(t)
  return self.checker:awaited(t)
end

---@param t settle.ts.Type
---@param async boolean?
---@return settle.ts.Type?
function Inspector:iterated(t, async)
  return (self.checker:iterated(t, nil, async))
end

local FACTS = { truthy = true, falsy = true }
for fact in ("null undefined nullish string number bigint boolean symbol function object"):gmatch("%S+") do
  FACTS[fact], FACTS["not " .. fact] = true, true
end

---@param t settle.ts.Type
---@param fact string
---@return boolean
function Inspector:may_be(t, fact)
  if not FACTS[fact or false] then
    misuse("cx:may_be: %s", require("settle.helpers.spelling").unknown("fact", fact, FACTS))
  end
  return self.checker:may_be(t, fact)
end

---@param t settle.ts.Type
---@return settle.ts.Type[]
function Inspector:base_types(t)
  return t.kind == "instance" and not t.data.is_value and tables.concat(self.store:bases(t)) or {}
end

---@param holder settle.ts.Node
---@return settle.ts.Node[]
local function heritage_of(holder)
  local extends = holder.members and holder.extends
  return tables.concat(extends and extends.kind and { extends } or extends, holder.implements)
end

---@param holder settle.ts.Node
---@return settle.ts.Type[]
function Inspector:supertypes(holder)
  return tables.map(heritage_of(holder), function(node)
    return self:type_of(node)
  end)
end

---The member that a member of a class or an interface overrides or implements.
---@param member settle.ts.Node
---@return settle.Symbol?
function Inspector:overridden(member)
  local holder = member.parent
  local name = holder and holder.members and (holder.extends or holder.implements) and self:key_of(member)
  if name and member.static then
    return holder.extends and self:property_of(self:type_of(holder.extends.expression), name, holder.extends)
  end
  for _, base in ipairs(name and heritage_of(holder) or NONE) do
    local symbol = self:property_of(self:type_of(base), name, base)
    if symbol then
      return symbol
    end
  end
  return nil
end

---A type that is no union, then all that it is made of or inherits from. `Readonly<T>` counts as a `T`.
---@param t settle.ts.Type
---@return settle.ts.Type[]
function Inspector:ancestry(t)
  if not self.ancestries[t] then
    local found, seen = { t }, { [t] = true }
    for _, ancestor in ipairs(found) do
      local mapping = self.checker:mapping_of(ancestor)
        or ancestor.kind == "deferred" and ancestor.name == "mapped" and ancestor
      local alias = mapping and mapping.data.node.parent or NONE
      local model = mapping and alias.kind == "type_alias" and alias.name.name == "Readonly" and mapping:arguments()[1]
      local above = model and { self:bound(model) }
        or ancestor.kind == "intersection" and ancestor:parts()
        or self:base_types(ancestor)
      for _, other in ipairs(above) do
        -- A class that extends itself with ever larger arguments is met once.
        local key = other.declaration or other
        found[#found + 1], seen[key] = not seen[key] and other or nil, true
      end
    end
    self.ancestries[t] = found
  end
  return self.ancestries[t]
end

---@param t settle.ts.Type
---@return {key: settle.ts.Type, type: settle.ts.Type, readonly: boolean?}[]
function Inspector:index_signatures(t)
  local found = {}
  for _, index in ipairs(self.store:indexes(self.store:members(self:bound(t))[1] or t)) do
    local shared = t.kind ~= "union" and index or self.checker:index_for(t, index.key)
    found[#found + 1] = shared and tables.merge(shared)
  end
  return found
end

local WELL_KNOWN = {}
for name in
  ([[asyncDispose asyncIterator dispose hasInstance isConcatSpreadable iterator match matchAll metadata replace search
  species split toPrimitive toStringTag unscopables]]):gmatch("%S+")
do
  WELL_KNOWN[name] = "@" .. name
end

---@param name string
---@return string
function Inspector:well_known(name)
  local key = WELL_KNOWN[name or false]
  if not key and not self.checker:member_of(self.checker:global_type("SymbolConstructor"), tostring(name)) then
    misuse("cx:well_known: %s", require("settle.helpers.spelling").unknown("symbol", name, WELL_KNOWN))
  end
  return key or ("@" .. name)
end

---@param t settle.ts.Type
---@return settle.ts.Symbol? the enum that a type is one member of, or the whole of when it has none
local function enum_symbol(t)
  local own = t.kind == "unique" and t.data
  return own and (own.kind == "enum_member" and own.parent or own.kind == "enum" and own) or nil
end

---The enum that all the members of a type belong to.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Inspector:enum_of(t)
  local first = t.kind == "union" and self.store:literals(t) == t and self.store:members(t)[1] or t
  local own = enum_symbol(first)
  local enum = own and self.checker:declared_type(own)
  for _, member in ipairs(enum and t ~= enum and self.store:members(t) or NONE) do
    if enum_symbol(member) ~= own then
      return nil
    end
  end
  return enum
end

---@param t settle.ts.Type
---@return settle.EnumMember[]
function Inspector:enum_members(t)
  local is_object = t.kind == "instance" and t.data.is_value and t.data.symbol and t.data.symbol.kind == "enum"
  local own = is_object and t.data.symbol or self:enum_of(t) and enum_symbol(self.store:members(t)[1])
  local found = {}
  for _, declaration in ipairs(own and own.declarations or NONE) do
    for _, node in ipairs(declaration.kind == "enum" and declaration.members or NONE) do
      local member = self.checker:declared_type(node._symbol)
      found[#found + 1] = { name = node._symbol.name, type = member, value = member.parent.value, node = node }
    end
  end
  return found
end

---@param t settle.ts.Type
---@return settle.ts.Type[]
function Inspector:arguments_of_type(t)
  if t.kind == "array" or t.kind == "tuple" then
    return tables.map(self.store:elements(t), function(element)
      return element.type
    end)
  elseif t.kind ~= "instance" then
    local alias = self.checker:alias_of(t)
    return tables.concat(alias and alias.arguments)
  end
  local own, found = not t.data.is_value and t.data.symbol, {}
  for position in ipairs(own and self.checker:own_parameters(own) or NONE) do
    found[position] = self.store:force(self.store:arguments(t)[position])
  end
  return found
end

local CALLS = { call = true, new = true, tagged_template = true, jsx_element = true }

---The signature that a call resolves to, with its type arguments put in; or that of a function.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Inspector:signature_of(node)
  local checker = self.checker
  if not CALLS[node.kind] then
    -- A function takes the types of its parameters from its context when it is checked.
    return node.parameters and (self:type_of(node) and checker:signature_of(node)) or nil
  end
  local outcome = node._resolved or self:type_of(node) and node._resolved
  return outcome and (outcome.matches and (outcome.signature or outcome.matches[1].signature) or outcome) or nil
end

---The type arguments of a call, written or inferred.
---@param node settle.ts.Node
---@return settle.ts.Type[]
function Inspector:type_arguments(node)
  if not CALLS[node.kind] then
    return self:arguments_of_type(self:type_of(node))
  end
  local store, checker, resolved = self.store, self.checker, self:signature_of(node)
  local callee = checker:non_nullable(self:bound(self:type_of(node.callee)))
  local kind = (node.kind == "new" or node.callee and node.callee.kind == "super") and "construct" or "call"
  for _, member in ipairs(resolved and store:members(callee) or NONE) do
    for _, declared in ipairs(store:signatures(member, kind)) do
      local parameters = declared.data == resolved.data and store:describe(declared).type_parameters or NONE
      if parameters[1] and node.type_arguments then
        return checker:complete_arguments(parameters, checker:types_from_nodes(node.type_arguments))
      elseif parameters[1] then
        local inference = store:inference(parameters)
        inference:infer(store:inputs(resolved), store:inputs(declared))
        inference:infer(store:result(resolved), store:result(declared))
        return inference:solve()
      end
    end
  end
  return {}
end

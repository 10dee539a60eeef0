-- Internal. From written types to types. Whatever is wrong with a type node and stops it from having a type is
-- reported here, once; the other checks are in declarations/type_nodes.lua.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"
local operators = require "settle.typescript.types.operators"

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node): settle.ts.Type>
local FROM = {}

---The kinds that can run into a limit, besides names with type arguments.
local MAY_EXCEED = {
  indexed_type = true,
  conditional_type = true,
  mapped_type = true,
  template_type = true,
  intersection_type = true,
  tuple_type = true,
}

function FROM.keyword_type(self, node)
  local holder = node.name == "symbol" and node.parent.readonly and node.parent.parent
  if holder and holder.kind == "interface" and holder.name.name == "SymbolConstructor" then
    return self:unique_symbol(node.parent) -- A polyfill declares a well-known symbol without saying `unique`.
  elseif node.name ~= "intrinsic" then
    return self.types[node.name]
  end
  local alias, scripted = node.parent, self.program.operators
  local own = scripted and alias.kind == "type_alias" and scripted.named[alias.name.name]
  if own then
    return scripted:evaluate(own.head, self:type_parameters_of(alias))
  end
  local operand = self:type_parameters_of(alias)[1]
  if operand then
    return operators.module("intrinsic").declare(self, alias.name.name, operand) or self.types.any
  end
  -- The only intrinsic without a parameter is what the library's own iterators return at the end.
  return self.options.strictBuiltinIteratorReturn and self.types.undefined or self.types.any
end

function FROM.literal_type(self, node)
  return node.literal == "bigint" and self:bigint_literal(node.value) or self:literal(node.value)
end

function FROM.this_type(self, node)
  local t = self:this_type_at(node)
  if not t then
    self:report_always(node, "invalid-type", "the type `this` is only for instance members of a class or interface")
  end
  return t or self.types.error
end

function FROM.parenthesized_type(self, node)
  return self:type_from_node(node.type)
end

---The symbol that a type reference names. An unknown name is not reported here.
---@param node settle.ts.Node
---@return settle.ts.Symbol?
function Checker:referenced_symbol(node)
  local symbol = node._target
  if not symbol then
    local name = node.name
    symbol = name._scope and self:lookup(name._scope, name.name, "type_kind")
      or self:resolve_entity(name, "type_kind", true)
    node._target = symbol
  end
  return symbol
end

---The type that `symbol` names with the type arguments that `node` lists.
---@param symbol settle.ts.Symbol
---@param node settle.ts.Node
---@return settle.ts.Type
function Checker:type_with_arguments(symbol, node)
  local parameters, written = symbol.parameters or self:own_parameters(symbol), node.type_arguments
  if symbol == self.unresolved or not (written or parameters[1]) then
    return self:declared_type(symbol)
  end
  local count, least = written and #written or 0, self:required_arguments(parameters)
  if count < least or count > #parameters then
    local wanted = least == #parameters and tostring(least) or ("%d to %d"):format(least, #parameters)
    local message = ("%s takes %s type argument%s, not %d"):format(
      symbol.name,
      wanted,
      wanted == "1" and "" or "s",
      count
    )
    self:report_always(node, "type-arity", message)
    return self.types.error
  end
  local arguments, convert = {}, symbol.type_kind == "alias" and self.type_from_node or self.element_type
  for position = 1, count do
    arguments[position] = convert(self, written[position])
  end
  for position = count + 1, symbol.type_kind ~= "alias" and self.resolving[1] and #parameters or 0 do
    local default = self:default_node(parameters[position])
    if self:risk_of(default) < laziness.CYCLE or self:mentioned_in(default)[1] then
      break
    end
    arguments[position] = self:type_or_promise(default, laziness.CYCLE)
  end
  return self:apply_generic(symbol, arguments)
end

---@param node settle.ts.Node
---@param holder settle.ts.Node
---@return boolean
local function is_in_static_member(node, holder)
  if holder.kind ~= "class_declaration" and holder.kind ~= "class_expression" then
    return false
  end
  while node.parent ~= holder do
    node = node.parent
  end
  return node.static or node.kind == "static_block"
end

function FROM.type_reference(self, node)
  local symbol = node._target or self:referenced_symbol(node) or self:resolve_entity(node.name, "type_kind")
  if symbol and symbol.type_kind == "parameter" and is_in_static_member(node, symbol.declarations[1].parent) then
    self:report_always(node, "invalid-type", ("a static member cannot use the type parameter %s"):format(symbol.name))
    return self.types.error
  elseif
    symbol
    and symbol.declared
    and not symbol.declared.generic
    and symbol.type_kind == "interface"
    and not node.type_arguments
  then
    return symbol.declared
  end
  return symbol and self:type_with_arguments(symbol, node) or self.types.error
end

function FROM.typeof_type(self, node)
  local expression = node.expression
  local visits = self.active[expression] or 0
  -- A declaration on the cycle notices it on the second visit, and reports it better.
  if visits > 1 then
    self:report_always(node, "cyclic-type", "this type depends on itself")
    return self.types.error
  end
  self.active[expression] = visits + 1
  local t = self:type_of_expression(expression)
  self.active[expression] = visits > 0 and visits or nil
  t = self.store:regular(self:widen(t))
  return node.type_arguments and self:instantiate_value(t, node.type_arguments, node) or t
end

---@param self settle.ts.Checker
---@param module settle.ts.Symbol
---@param name settle.ts.Node
---@param meaning settle.ts.Meaning
---@return settle.ts.Symbol?
local function qualified_in(self, module, name, meaning)
  local namespace
  if name.kind == "qualified_name" then
    namespace = qualified_in(self, module, name.left, "exports")
  else
    namespace = self:with_meaning(module, "exports") or module
  end
  return namespace and namespace.exports and self:resolve_export(namespace, name.right or name, meaning)
end

function FROM.import_type(self, node)
  local module, meaning = self:whole_module(node.module), node.is_typeof and "kind" or "type_kind"
  local symbol
  if node.qualifier then
    symbol = qualified_in(self, module, node.qualifier, meaning)
  else
    symbol = self:with_meaning(module, meaning)
    if not symbol then
      self:report_always(node, "invalid-type", ("the module %q is not a type"):format(node.module.value))
    end
  end
  if symbol and node.is_typeof then
    local t = self:type_of_symbol(symbol)
    return node.type_arguments and self:instantiate_value(t, node.type_arguments, node) or t
  end
  node._target = symbol
  return symbol and self:type_with_arguments(symbol, node) or self.types.error
end

function FROM.object_type(self, node)
  local shape = self:literal_shape(node)
  shape.alias = self:record_alias(node)
  return self.store:record(shape)
end

function FROM.function_type(self, node)
  return self.store:record({ calls = { self:signature_of(node) }, alias = self:record_alias(node) })
end

function FROM.constructor_type(self, node)
  return self.store:record({ constructs = { self:signature_of(node) }, alias = self:record_alias(node) })
end

function FROM.array_type(self, node)
  return self.store:array(self:element_type(node.element), node.parent.kind == "readonly_type")
end

function FROM.tuple_type(self, node)
  local elements = {}
  for position, element in ipairs(node.elements) do
    if not element.rest then
      elements[position] = { type = self:element_type(element.type), optional = element.optional }
    elseif element.type.kind == "array_type" and not self.typing.array_type then
      elements[position] = { type = self:element_type(element.type.element), rest = true }
    else
      elements[position] = { type = self:type_from_node(element.type), spread = true }
    end
  end
  return self:tuple_type(elements, node.parent.kind == "readonly_type")
end

FROM.readonly_type, FROM.tuple_element = FROM.parenthesized_type, FROM.parenthesized_type

function FROM.union_type(self, node)
  local union = self.store:union(self:types_from_nodes(node.types))
  return self.operators.template and operators.module("template").absorb(self, union) or union
end

---Whether an intersection is written as `string & {}` or `T & Record<never, never>`. Both are ways to keep a primitive
---from absorbing the literals beside it in a union.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param parts settle.ts.Type[]
---@return boolean
local function is_kept_apart(self, node, parts)
  local types, first, second = self.types, parts[1], node.types[2]
  if parts[3] or not (second and parts[2].kind == "record") then
    return false
  elseif second.kind == "type_reference" then
    return second.name.name == "Record" and second.type_arguments ~= nil and second.type_arguments[1].name == "never"
  end
  return parts[2] == types.empty and (first == types.string or first == types.number or first == types.bigint)
end

function FROM.intersection_type(self, node)
  local parts = self:types_from_nodes(node.types)
  if is_kept_apart(self, node, parts) then
    parts[2] = self.types.blank_brand
  end
  local objects = {}
  for position, part in ipairs(parts) do
    objects[position] = self.store:objects(part).kind == "union" and self.store:objects(part) or self.types.unknown
  end
  self:check_cross_product(objects, "intersection of unions")
  if #parts == 2 and parts[2] == self.types.empty and operators.is(parts[1], "mapped") then
    return parts[1] -- A mapped type is an object already; `& {}` only makes editors spell it out.
  end
  return self.store:intersection(parts)
end

function FROM.keyof_type(self, node)
  return self:keyof(self:type_from_node(node.type))
end

function FROM.indexed_type(self, node)
  local object, key = self:type_from_node(node.object), self:type_from_node(node.index)
  return operators.module("index").find(self, object, key) or self.types.error
end

function FROM.conditional_type(self, node)
  return operators.module("conditional").from_node(self, node)
end

function FROM.mapped_type(self, node)
  return operators.module("mapped").from_node(self, node)
end

function FROM.template_type(self, node)
  return self:template_type(node.texts, self:types_from_nodes(node.types))
end

function FROM.infer_type(self, node)
  return self:declared_type(node.type_parameter._symbol)
end

function FROM.unique_symbol_type(self, node)
  local holder = node.parent
  local is_constant = holder.kind == "declarator" and holder.keyword == "const" or holder.readonly
  return is_constant and holder.kind ~= "parameter" and holder.name and self:unique_symbol(holder) or self.types.symbol
end

function FROM.type_predicate(self, node)
  return node.asserts and self.types.void or self.types.boolean
end

function FROM.throws_type(self)
  return self.types.never
end

function FROM.custom_type(self, node)
  local captures, unpack = {}, table.unpack or unpack
  for position, capture in ipairs(node.captures) do
    captures[position] = type(capture) == "table" and capture.kind and self:type_from_node(capture) or capture
  end
  return node.form.meaning_at(self:script_source(node), node, unpack(captures))
end

---@param node settle.ts.Node
---@return boolean
function Checker:is_type_node(node)
  return FROM[node.kind] ~= nil
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
local function from_scripted(self, node)
  return self:ask(node.kind, node, node, function()
    return FROM[node.kind](self, node)
  end)
end

---@param node settle.ts.Node
---@return settle.ts.Type
function Checker:type_from_node(node)
  local t = node._type
  if not t then
    local rule = self.typing[node.kind] and from_scripted or FROM[node.kind]
    t = (node.type_arguments or MAY_EXCEED[node.kind]) and self:on_demand(node, rule, node) or rule(self, node)
    t = node._type or t
    node._type = t
  end
  return t
end

---@param nodes settle.ts.Node[]
---@return settle.ts.Type[]
function Checker:types_from_nodes(nodes)
  -- Long unions are nearly always of strings.
  local types, store, literal, text = {}, self.store, self.store.literal, self.types.string
  local is_plain = not self.typing.literal_type
  for position = 1, #nodes do
    local node = nodes[position]
    types[position] = is_plain and node.literal == "string" and literal(store, text, node.value)
      or self:type_from_node(node)
  end
  return types
end

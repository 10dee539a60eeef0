-- Internal. The types of the values that declarations name: variables, members, functions, enums and namespaces.

local Checker = require "settle.typescript.checker"
local interop = require "settle.typescript.binder.interop"

local NONE = {}

---The globals that are also properties of `globalThis`, by name.
---@param names table<string, settle.ts.Symbol>
---@return string[]
local function global_names(names)
  local found = {}
  for name, symbol in pairs(names) do
    local is_lexical = symbol.kind == "class"
      or symbol.kind == "enum"
      or symbol.mutability and symbol.mutability ~= "var"
    found[#found + 1] = not is_lexical and name or nil
  end
  table.sort(found)
  return found
end

---Adds the values that a namespace, module or enum exports to a shape.
---@param shape table
---@param symbol settle.ts.Symbol
function Checker:add_exports(shape, symbol)
  local properties = shape.properties
  local names = symbol.is_global and global_names(symbol.exports)
    or symbol.exports and self:export_names(symbol)
    or NONE
  for _, name in ipairs(names) do
    local export = self:export_of(symbol, name)
    local value = export
      and (export.kind and export or (export.exports or export.import) and self:with_meaning(export, "kind"))
    if value then
      local readonly = value.mutability == "const" or value.kind == "enum_member"
      properties[#properties + 1] = { name = self:escape_name(name), readonly = readonly, data = value }
    end
  end
end

---Adds the properties that assignments give to a function, unless its namespace declares them.
---@param self settle.ts.Checker
---@param shape table
---@param assignments settle.ts.Node[]
local function add_expandos(self, shape, assignments)
  local symbols = {}
  for _, property in ipairs(shape.properties) do
    symbols[property.name] = false
  end
  for _, assignment in ipairs(assignments) do
    local left = assignment.left
    local name = left.name and left.name.name or self:name_of_key(self:type_of_expression(left.index))
    if name and symbols[name] == nil then
      symbols[name] = { name = name, kind = "expando", declaration = assignment, declarations = {} }
      table.insert(shape.properties, { name = name, data = symbols[name] })
    end
    if name and symbols[name] then
      table.insert(symbols[name].declarations, assignment)
    end
  end
end

---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@return table
local function value_shape(self, declared)
  local symbol, shape = declared.symbol, { properties = {}, calls = declared.calls }
  if symbol then
    self:add_exports(shape, symbol)
  end
  if symbol and symbol.kind == "function" then
    shape.calls = self:signatures_of(symbol.declarations)
  elseif symbol and symbol.kind == "enum" and require("settle.typescript.types.enums").has_numbers(self, symbol) then
    shape.indexes = { { key = self.types.number, type = self.types.string, readonly = true } }
  end
  if declared.node and declared.node._expandos then
    add_expandos(self, shape, declared.node._expandos)
  end
  return shape
end

---The type of a namespace, an enum, or a function that has properties.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol?
---@param node settle.ts.Node?
---@param calls settle.ts.Type[]?
---@return settle.ts.Type
local function declare_value(self, symbol, node, calls)
  return self.store:declare({
    name = symbol and symbol.name or "(function)",
    data = { shape = value_shape, symbol = symbol, node = node, calls = calls, is_value = true },
    parameters = node and self:parameters_around(node),
    implicit_index = not calls and symbol.kind ~= "function",
  })
end

---The type of a function expression, an arrow or a method of an object literal.
---@param fn settle.ts.Node
---@param signature settle.ts.Type? In place of the one that it declares.
---@return settle.ts.Type
function Checker:type_of_function(fn, signature)
  local calls = { signature or self:signature_of(fn) }
  return fn._expandos and declare_value(self, nil, fn, calls) or self.store:record({ calls = calls })
end

---@type table<string, fun(self: settle.ts.Checker, symbol: settle.ts.Symbol): settle.ts.Type>
local TYPE_OF = {}

---Resolves the annotation of a variable or property, which may lead back to it through `typeof` or an index.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
local function resolve_annotation(self, node)
  local written, stack = node.type, self.resolving
  if self.active[written] == self.forcing then
    return self:close_cycle(node)
  end
  local outer = self.active[written]
  self.active[written], stack[#stack + 1] = self.forcing, node
  local t = self:type_from_node(written)
  self.active[written], stack[#stack] = outer, nil
  if node._circular then
    self:report_always(node.name, "cyclic-type", "the type of this declaration depends on itself")
    t, written._type = self.types.error, self.types.error
  end
  return t
end

function TYPE_OF.variable(self, symbol)
  local node = symbol.declaration
  if node.type and not node.type._type and resolve_annotation(self, node).kind == "error" then
    return self.types.error
  end
  return self:type_of_variable(symbol)
end
TYPE_OF.parameter = TYPE_OF.variable

---A class property with neither a type nor a value has the type that the constructor gives it.
function TYPE_OF.property(self, symbol)
  local node = symbol.declaration
  if node.type then
    return node.type._type or resolve_annotation(self, node)
  end
  local is_bare = node.kind == "property" and not (node.type or node.initializer or node.static) and node.name.name
  for _, constructor in
    ipairs(is_bare and not self.active[symbol] and self:members_of(symbol.owner).constructor or NONE)
  do
    if constructor.body then
      local function assigned()
        return self:type_from_constructor(constructor, node.name.name) or self.types.any
      end
      self.active[symbol] = true
      local t = self.typing.property and self:ask("property", node, node, assigned) or assigned()
      self.active[symbol] = nil
      return t
    end
  end
  return self:type_of_variable(symbol)
end

function TYPE_OF.method(self, symbol)
  return self.store:record({ calls = self:signatures_of(symbol.declarations) })
end

TYPE_OF["function"] = function(self, symbol)
  local node = symbol.declaration
  if node.kind == "function_expression" then
    return self:type_of_expression(node)
  end
  return (symbol.exports or node._expandos) and declare_value(self, symbol, node) or TYPE_OF.method(self, symbol)
end

function TYPE_OF.class(self, symbol)
  return self:class_types(symbol.declaration).static
end

function TYPE_OF.namespace(self, symbol)
  return declare_value(self, symbol)
end
TYPE_OF.enum = TYPE_OF.namespace

---An ES module's view of CommonJS: the properties of the whole, without its signatures, and the whole as `default`.
---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@return table
local function module_object_shape(self, declared)
  local value, shape = declared.symbol, { properties = {} }
  local whole = self:type_of_symbol(value)
  if value.kind == "namespace" then
    self:add_exports(shape, value)
  end
  local properties = { { name = "default", type = whole } }
  for _, property in ipairs(value.kind == "namespace" and shape.properties or whole:properties()) do
    properties[#properties + 1] = property.name ~= "default" and property or nil
  end
  return { properties = properties }
end

function TYPE_OF.module_object(self, symbol)
  local value = self:with_meaning(symbol.target, "kind")
  local whole, store = self:type_of_symbol(value), self.store
  local is_callable = store:signatures(whole)[1] or store:signatures(whole, "construct")[1]
  if whole.kind == "any" or whole.kind == "error" or not (symbol.always_wraps or is_callable) then
    return whole
  end
  local data = { shape = module_object_shape, symbol = value, is_value = true }
  return store:declare({ name = symbol.name, data = data, implicit_index = true })
end

function TYPE_OF.enum_member(self, symbol)
  return self.store:fresh(self:declared_type(symbol))
end

---Works out a type from expressions that may mention the symbol itself; then it is `any`.
---@param compute fun(self: settle.ts.Checker, symbol: settle.ts.Symbol): settle.ts.Type
---@return fun(self: settle.ts.Checker, symbol: settle.ts.Symbol): settle.ts.Type
local function inferred(compute)
  return function(self, symbol)
    if self.active[symbol] then
      return self.types.any
    end
    self.active[symbol] = true
    local t = compute(self, symbol)
    self.active[symbol] = nil
    return t
  end
end

TYPE_OF.accessor = inferred(function(self, symbol)
  local getter, parameter = symbol.getter, symbol.setter and symbol.setter.parameters[1]
  local annotation = getter and getter.return_type or parameter and parameter.type
  if annotation then
    return self:type_from_node(annotation)
  end
  return getter and getter.body and self:infer_return_type(getter) or self.types.any
end)

TYPE_OF.expando = inferred(function(self, symbol)
  local values = {}
  for position, assignment in ipairs(symbol.declarations) do
    values[position] = self:widen_literals(self:check_expression(assignment.right))
  end
  return self:widen(self.store:union(values))
end)

TYPE_OF.expression = inferred(function(self, symbol)
  return self:widen(self:type_of_expression(symbol.declaration.expression))
end)

local SPECULATIVE = { variable = true, parameter = true }

---The type of the value that a symbol names.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function Checker:type_of_symbol(symbol)
  if symbol.type then
    return symbol.type
  elseif symbol.stubs then
    self.binder:complete(symbol)
  end
  local t = TYPE_OF[symbol.kind](self, symbol)
  if SPECULATIVE[symbol.kind] or symbol.kind == "function" and symbol.declaration.kind == "function_expression" then
    self:remember(symbol, "type", t)
  else
    symbol.type = t
  end
  return t
end

---What `import(specifier)` resolves to.
---@param specifier settle.ts.Node
---@return settle.ts.Type
function Checker:module_type(specifier)
  local value = self:with_meaning(interop.namespace_object(self, specifier, true), "kind")
  return value and self:type_of_symbol(value) or self.types.empty
end

-- Internal. The value side of a class: its constructors, its static members, and the class that it extends.

local Checker = require "settle.typescript.checker"

---Each field is worked out when it is first read.
---@class settle.ts.ClassTypes
---@field instance settle.ts.Type
---@field this settle.ts.Type
---@field static settle.ts.Type The type of the class itself.
---@field statics settle.ts.Type Its static members alone, which is what a subclass inherits.
---@field constructors settle.ts.Type[]
---@field base_constructor settle.ts.Type? The type of what `extends` names.
---@field base_instance settle.ts.Type?

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node): any>
local FIELDS = {}

function FIELDS.instance(self, node)
  return self:declared_type(node._symbol)
end

function FIELDS.this(self, node)
  return self:self_parameter(node._symbol)
end

function FIELDS.base_constructor(self, node)
  local heritage = node.extends
  if not heritage then
    return nil
  elseif self.active[heritage] then
    self:report_always(heritage, "cyclic-type", "what this class extends depends on the class itself")
    return self.types.error
  end
  self.active[heritage] = true
  local t = self:type_of_expression(heritage.expression)
  self.active[heritage] = nil
  return t
end

---The class that a constructor type belongs to, when no type argument stands between them.
---@param constructor settle.ts.Type?
---@return settle.ts.Node?
local function class_behind(constructor)
  local declared = constructor and constructor.kind == "instance" and constructor.data
  return declared and declared.class and constructor == constructor.declaration and declared.class or nil
end

---The construct signatures of the base that suit the type arguments after `extends`, with those filled in.
---@param node settle.ts.Node A class that extends something.
---@return settle.ts.Type[]
function Checker:base_constructors(node)
  local store, base = self.store, self:class_types(node).base_constructor
  local class, written = class_behind(base), node.extends.type_arguments or {}
  local suitable = {}
  for _, signature in ipairs(class and self:class_types(class).constructors or self:construct_signatures(base)) do
    local parameters = store:describe(signature).type_parameters or {}
    if #written <= #parameters and #written >= self:required_arguments(parameters) then
      local arguments = {}
      for position, argument in ipairs(written) do
        arguments[position] = self:element_type(argument)
      end
      suitable[#suitable + 1] = parameters[1]
          and store:instantiate(signature, self:complete_arguments(parameters, arguments))
        or signature
    end
  end
  return suitable
end

---Whether a constructor type is one signature `new (...args: any[])`, which passes anything on to its base.
---@param store table
---@param t settle.ts.Type
---@return boolean
local function is_mixin(store, t)
  local signatures = store:signatures(t, "construct")
  local described = #signatures == 1 and store:describe(signatures[1])
  if not described or #described.parameters ~= 1 or (described.type_parameters or {})[1] then
    return false
  end
  local only = described.parameters[1]
  return only.rest and (only.type.kind == "any" or only.type.kind == "array" and store:element(only.type).kind == "any")
    or false
end

---A signature with some fields of its description replaced.
---@param signature settle.ts.Type
---@param changes table
---@return settle.ts.Type
function Checker:vary_signature(signature, changes)
  for field, value in pairs(self.store:describe(signature)) do
    if changes[field] == nil then
      changes[field] = value
    end
  end
  changes.result, changes.minimum, changes.maximum = changes.result or self.store:result(signature), nil, nil
  return self.store:signature(changes)
end

---The construct signatures of a type. In an intersection, mixins add their instances to what the others make.
---@param t settle.ts.Type
---@return settle.ts.Type[]
function Checker:construct_signatures(t)
  local store, bound = self.store, self:constraint_of(t)
  if bound.kind ~= "intersection" then
    return bound.kind ~= "union" and store:signatures(t, "construct") or {}
  end
  local own, mixins = {}, {}
  for _, part in ipairs(store:parts(bound)) do
    for _, signature in ipairs(store:signatures(part, "construct")) do
      table.insert(is_mixin(store, part) and mixins or own, signature)
    end
  end
  own[1] = own[1] or table.remove(mixins, 1)
  for position, signature in ipairs(mixins[1] and own or {}) do
    local results = { store:result(signature) }
    for _, mixin in ipairs(mixins) do
      results[#results + 1] = store:result(mixin)
    end
    own[position] = self:vary_signature(signature, { result = store:intersection(results) })
  end
  return own
end

function FIELDS.base_instance(self, node)
  local constructor = self:class_types(node).base_constructor
  local class = class_behind(constructor)
  if class then
    return self:type_with_arguments(class._symbol, node.extends)
  elseif not constructor or constructor.kind == "any" or constructor.kind == "error" then
    return constructor
  elseif constructor == self.types.null then
    return nil
  end
  local signature = self:base_constructors(node)[1]
  if not signature then
    local has_any = self:construct_signatures(constructor)[1]
    local message = has_any and "no constructor of %s takes these type arguments" or "%s is not a constructor"
    self:report_always(node.extends, "invalid-base", message:format(self:brief(constructor)))
    return self.types.error
  end
  return self.store:result(signature)
end

function FIELDS.constructors(self, node)
  local symbol, signatures = node._symbol, {}
  local instance, parameters = self:declared_type(symbol), self:own_parameters(symbol)
  local function as_own(description)
    description.type_parameters, description.result, description.abstract = parameters, instance, node.abstract or false
    return description
  end
  -- The table of members is not asked, since a computed name in it may need the type of the class.
  local declared = {}
  for _, member in ipairs(node.members) do
    declared[#declared + 1] = member.kind == "constructor" and member or nil
  end
  for position, constructor in ipairs(self:visible_overloads(declared)) do
    local description = as_own(self:describe_signature(constructor))
    description.visibility = constructor.visibility ~= "public" and constructor.visibility or nil
    signatures[position] = self.store:signature(description)
  end
  if not signatures[1] and node.extends and (self:bases_of(symbol) or {})[1] then
    for position, inherited in ipairs(self:base_constructors(node)) do
      signatures[position] = self:vary_signature(inherited, as_own({}))
    end
    local base = self:class_types(node).base_constructor
    if base.kind == "any" or base.kind == "error" then
      local anything = { name = "args", type = self.types.any_array, rest = true }
      signatures[1] = self.store:signature(as_own({ parameters = { anything }, data = { node = node } }))
    end
  end
  signatures[1] = signatures[1] or self.store:signature(as_own({ parameters = {}, data = { node = node } }))
  return signatures
end

---Adds the properties of a constructor that is not a class, but not its signatures.
---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@param shape table
---@param base settle.ts.Type
local function copy_statics(self, declared, shape, base)
  local taken = { prototype = true }
  for _, property in ipairs(shape.properties) do
    taken[property.name] = true
  end
  declared.inherited = {}
  for _, key in ipairs(base.kind ~= "union" and self.store:keys(base) or {}) do
    if not taken[key.name] then
      declared.inherited[key.name] = base
      table.insert(shape.properties, key)
    end
  end
end

---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@return table?
local function statics_shape(self, declared)
  local symbol, node = declared.symbol, declared.node
  local shape = self:shape_of_members(self:members_of(node, true))
  for position = #shape.properties, 1, -1 do
    if shape.properties[position].name:find("^@#") then
      table.remove(shape.properties, position)
    end
  end
  self:add_exports(shape, symbol)
  local base = node.extends and self:class_types(node).base_constructor
  local class = class_behind(base)
  if class and #(self:bases_of(symbol) or { true }) > 0 then
    self:inherit(shape, self:class_types(class).statics)
  elseif base and (base.kind == "any" or base.kind == "error") then
    self:inherit(shape, base)
  elseif base and not class then
    copy_statics(self, declared, shape, base)
  end
  return shape
end

---A static `#name` belongs to the class itself: it is not inherited, and no comparison sees it.
---@param t settle.ts.Type
---@param name string
---@return table? property
function Checker:private_static(t, name)
  for _, part in ipairs(t:parts()) do
    local class = part.kind == "instance" and part.data and part.data.class
    local symbol = class and self:members_of(class, true).named[name]
    if symbol then
      local property = self:shape_of_members({ symbol }).properties[1]
      property.type = self:type_of_symbol(symbol)
      return property
    end
  end
  return nil
end

function FIELDS.statics(self, node)
  local data = { shape = statics_shape, symbol = node._symbol, node = node, is_value = true }
  return self.store:declare({ name = node._symbol.name, data = data, parameters = self:parameters_around(node) })
end

---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@return table
local function static_shape(self, declared)
  local symbol, types, erased = declared.symbol, self:class_types(declared.class), {}
  for position in ipairs(self:own_parameters(symbol)) do
    erased[position] = self.types.any
  end
  local functions = {}
  for _, declaration in ipairs(symbol.declarations) do
    functions[#functions + 1] = declaration.kind == "function_declaration" and declaration or nil
  end
  return {
    properties = { { name = "prototype", type = self:apply_generic(symbol, erased) } },
    calls = self:signatures_of(functions),
    constructs = types.constructors,
    bases = { types.statics },
  }
end

function FIELDS.static(self, node)
  local data = { shape = static_shape, symbol = node._symbol, class = node, is_value = true }
  local around = self:parameters_around(node)
  local static = self.store:declare({ name = node._symbol.name, data = data, parameters = around })
  -- A class that extends a type parameter is also whatever that parameter turns out to be.
  local base = around[1] and node.extends and self:class_types(node).base_constructor
  for _, part in ipairs(base and base:parts() or {}) do
    if part.kind == "parameter" then
      return self.store:intersection(static, part)
    end
  end
  return static
end

local ClassTypes = {
  __index = function(types, field)
    local value = FIELDS[field](types.checker, types.node)
    if rawget(types, field) == nil then
      types[field] = value
    end
    return rawget(types, field)
  end,
}

---@param node settle.ts.Node A class declaration or expression.
---@return settle.ts.ClassTypes
function Checker:class_types(node)
  node._class = node._class or setmetatable({ checker = self, node = node }, ClassTypes)
  return node._class
end

---@param node settle.ts.Node
---@return settle.ts.Type
function Checker:type_of_class_expression(node)
  if not node._scheduled then
    node._scheduled = true
    self:defer(self.check_declaration, self, node)
  end
  return self:class_types(node).static
end

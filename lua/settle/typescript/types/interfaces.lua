-- Internal. The declared types of interfaces and of class instances, and what they inherit from.

local Checker = require "settle.typescript.checker"

local NONE = {}
local HOLDERS = { interface = true, class_declaration = true, class_expression = true }

---@param symbol settle.ts.Symbol
---@return settle.ts.Node
local function first_holder(symbol)
  local declarations, position = symbol.declarations, 1
  while not HOLDERS[declarations[position].kind] do
    position = position + 1
  end
  return declarations[position]
end

---The type parameter that `this` means in a class, or in an interface that mentions it or may inherit it.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type?
function Checker:self_parameter(symbol)
  if symbol.this == nil then
    local needed = symbol.type_kind == "class"
    for _, declaration in ipairs(symbol.declarations) do
      needed = needed or declaration._mentions_this or declaration.extends ~= nil
    end
    local data = needed and { name = "this", this_of = symbol, declarations = NONE }
    symbol.this = needed and self.store:parameter({ name = "this", data = data }) or false
  end
  return symbol.this or nil
end

local ENDS_THIS = { function_declaration = true, function_expression = true, object_type = true, object = true }

---The type `this` at a node, when that is in an instance member of a class or interface.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Checker:this_type_at(node)
  local child, holder = node, node.parent
  while holder and not HOLDERS[holder.kind] do
    if ENDS_THIS[holder.kind] and (holder.kind ~= "object" or child.parameters) then
      return nil
    end
    child, holder = holder, holder.parent
  end
  return holder and not child.static and child.kind ~= "static_block" and self:self_parameter(holder._symbol) or nil
end

---Whether a type can be extended: an object type whose members are known.
---@param t settle.ts.Type
---@return boolean
function Checker:is_valid_base(t)
  if t.kind == "intersection" then
    for _, part in ipairs(t:parts()) do
      if not self:is_valid_base(part) then
        return false
      end
    end
    return true
  elseif t.kind == "parameter" then
    local bound = self:constraint_of(t)
    return bound ~= t and self:is_valid_base(bound)
  end
  local kind = t.kind
  return kind == "instance"
    or kind == "record"
    or kind == "array"
    or kind == "tuple"
    or kind == "object"
    or kind == "any"
end

---What the declarations of a symbol say that it extends, each with the node that says so.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return {type: settle.ts.Type, node: settle.ts.Node}[]
local function written_bases(self, symbol)
  local bases = {}
  for _, declaration in ipairs(symbol.declarations) do
    if declaration.kind == "interface" then
      for _, node in ipairs(declaration.extends or NONE) do
        bases[#bases + 1] = { type = self:type_from_node(node), node = node }
      end
    elseif HOLDERS[declaration.kind] and declaration.extends then
      local base = self:class_types(declaration).base_instance
      table.insert(bases, 1, { type = base or self.types.empty, node = declaration.extends })
    end
  end
  return bases
end

---The classes and interfaces among some bases.
---@param bases {type: settle.ts.Type}[]
---@return settle.ts.Symbol[]
local function symbols_among(bases)
  local symbols = {}
  for _, base in ipairs(bases) do
    for _, part in ipairs(base.type.kind == "intersection" and base.type:parts() or { base.type }) do
      symbols[#symbols + 1] = part.kind == "instance" and not part.data.is_value and part.data.symbol or nil
    end
  end
  return symbols
end

---Settles `bases` for a symbol and all that it inherits from, without recursion. Those on a cycle get none.
---@param self settle.ts.Checker
---@param root settle.ts.Symbol
local function settle_bases(self, root)
  local path, depth_of = {}, {}
  local function enter(symbol)
    self.active[symbol.declarations] = true
    local bases = written_bases(self, symbol)
    self.active[symbol.declarations] = nil
    path[#path + 1] = { symbol = symbol, bases = bases, waiting = symbols_among(bases) }
    depth_of[symbol] = #path
  end
  enter(root)
  while path[1] do
    local step = path[#path]
    local base = table.remove(step.waiting)
    if not base then
      step.symbol.bases, path[#path], depth_of[step.symbol] = step.circular and NONE or step.bases, nil, nil
      if step.circular then
        local holder = first_holder(step.symbol)
        self:report_always(holder.name or holder, "cyclic-type", ("%s inherits from itself"):format(step.symbol.name))
      end
    elseif depth_of[base] then
      for depth = depth_of[base], #path do
        path[depth].circular = true
      end
    elseif not base.bases and not self.active[base.declarations] then
      enter(base)
    end
  end
end

---What a class or interface extends; nil while that is being worked out.
---@param symbol settle.ts.Symbol
---@return {type: settle.ts.Type, node: settle.ts.Node}[]?
function Checker:bases_of(symbol)
  if not symbol.bases and not self.active[symbol.declarations] then
    local only = not symbol.declarations[2] and symbol.declarations[1]
    if only and not only.extends then
      symbol.bases = NONE
    else
      settle_bases(self, symbol)
    end
  end
  return symbol.bases
end

---Makes a shape inherit from a type.
---@param shape table
---@param base settle.ts.Type
function Checker:inherit(shape, base)
  shape.bases = shape.bases or {}
  if base.kind == "any" or base.kind == "error" then
    base = self.store:record({ indexes = { { key = self.types.string, type = base } } })
  elseif not self:is_valid_base(base) or base.kind == "object" then
    return
  end
  table.insert(shape.bases, base)
end

---@param self settle.ts.Checker
---@param declared settle.ts.Declared
---@return table?
local function instance_shape(self, declared)
  local symbol = declared.symbol
  local holder = first_holder(symbol)
  if not holder.extends and self:is_plain_holder(holder) then
    return self:plain_shape(holder)
  end
  local bases = self:bases_of(symbol)
  if not bases then
    return nil
  end
  local shape = self:shape_of_members(self:members_of(holder))
  for _, base in ipairs(bases) do
    self:inherit(shape, base.type)
  end
  return shape
end

---@param parameters settle.ts.Type[]
---@return (string|false)[]
local function written_variances(parameters)
  local variances = {}
  for position, parameter in ipairs(parameters) do
    local node = parameter.data.declarations[1]
    local consumes, produces = node and node.variance_in, node and node.variance_out
    variances[position] = consumes and produces and "invariant" or consumes and "in" or produces and "out" or false
  end
  return variances
end

---The declared type of a class or interface. Its own type parameters come first, then those around it.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function Checker:declare_object(symbol)
  local holder = first_holder(symbol)
  local file = holder.parent
  local is_simple = holder.kind == "interface"
    and not (holder.type_parameters or holder.extends or holder._mentions_this)
  if is_simple and file.kind == "file" and not symbol.declarations[2] then
    return self.store:declare({ name = symbol.name, data = { shape = instance_shape, symbol = symbol } })
  end
  local parameters, library = self:own_parameters(symbol), self:is_library(holder)
  if file.kind ~= "file" then
    local own = parameters
    parameters = self:parameters_around(holder)
    for position, parameter in ipairs(own) do
      table.insert(parameters, position, parameter)
    end
  end
  return self.store:declare({
    name = symbol.name,
    data = { shape = instance_shape, symbol = symbol },
    parameters = parameters,
    variances = parameters[1] and written_variances(parameters),
    self = self:self_parameter(symbol),
    nominal = self.settings.nominal_classes and symbol.type_kind == "class" and not library,
    library = library,
  })
end

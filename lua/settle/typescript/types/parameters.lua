-- Internal. Type parameters: their types, bounds and defaults, and which of them a piece of source can mention.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"

local NONE = {}
local MERGES = { interface = true, class_declaration = true, class_expression = true }

---@param list any[]
---@param item any
---@return integer?
local function position_in(list, item)
  for position, other in ipairs(list) do
    if other == item then
      return position
    end
  end
  return nil
end

---The declarations of one type parameter: those of a merged interface go by position, and an `infer` may be repeated.
---@param symbol settle.ts.Symbol
---@return settle.ts.Node[]
local function declarations_of(symbol)
  local node = symbol.declarations[1]
  local holder = node.parent
  if not MERGES[holder.kind] or not holder._symbol.declarations[2] then
    return symbol.declarations
  end
  local found, position = {}, position_in(holder.type_parameters, node)
  for _, declaration in ipairs(holder._symbol.declarations) do
    found[#found + 1] = MERGES[declaration.kind] and (declaration.type_parameters or NONE)[position] or nil
  end
  return found
end

---Whether a signature's type parameter is bounded by the bare name of a top-level alias. Such a bound is left unread
---until it is needed, for it may be the type of the very value that is being inferred.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
local function has_closed_bound(self, node)
  local written = node.parent.parameters and node.constraint
  local named = written and written.kind == "type_reference" and not written.type_arguments
  local symbol = named and self:referenced_symbol(written)
  return symbol and symbol.type_kind == "alias" and laziness.alias_node(symbol).parent.kind == "file" or false
end

---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function Checker:declare_parameter(symbol)
  local node = declarations_of(symbol)[1]
  if node._symbol ~= symbol then
    return self:declared_type(node._symbol)
  end
  return self.store:parameter({ name = symbol.name, data = symbol, closed_bound = has_closed_bound(self, node) })
end

---The type parameters that a declaration lists.
---@param node settle.ts.Node
---@return settle.ts.Type[]
function Checker:type_parameters_of(node)
  if node.type_parameters and not node._type_parameters then
    local parameters = {}
    for _, declaration in ipairs(node.type_parameters) do
      local parameter = self:declared_type(declaration._symbol)
      parameters[#parameters + 1] = not position_in(parameters, parameter) and parameter or nil
    end
    node._type_parameters = parameters
  end
  return node._type_parameters or NONE
end

---The type parameters that the `infer`s of a conditional type declare.
---@param node settle.ts.Node
---@return settle.ts.Type[]
function Checker:inferred_parameters(node)
  if not node._inferred then
    node._inferred = self:type_parameters_of({ type_parameters = node._infers })
  end
  return node._inferred
end

---@param into settle.ts.Type[]
---@param list settle.ts.Type[]
local function append(into, list)
  for _, parameter in ipairs(list) do
    into[#into + 1] = parameter
  end
end

---Every type parameter that is in scope at a node.
---@param node settle.ts.Node
---@param with_own boolean? Those that the node itself declares too.
---@return settle.ts.Type[]
function Checker:parameters_around(node, with_own)
  local found, child, holder = {}, node, with_own and node or node.parent
  while holder do
    local kind = holder.kind
    if MERGES[kind] then
      if not (child.static or child.kind == "static_block" or child.kind == "heritage" and kind == "interface") then
        append(found, self:type_parameters_of(holder))
        found[#found + 1] = child.kind ~= "heritage" and self:self_parameter(holder._symbol) or nil
      end
    elseif holder.type_parameters or holder._type_parameters then
      append(found, self:type_parameters_of(holder))
    elseif kind == "mapped_type" and child ~= holder.type_parameter then
      found[#found + 1] = self:declared_type(holder.type_parameter._symbol)
    elseif kind == "conditional_type" and (child == holder.extends or child == holder.when_true) then
      append(found, self:inferred_parameters(holder))
    end
    child, holder = holder, holder.parent
  end
  return found
end

---Whether a type that is declared inside a function may depend on type parameters that it does not list.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return boolean
local function is_local(self, symbol)
  local declaration = symbol.declarations[1]
  return declaration ~= nil
    and declaration.parent ~= nil
    and declaration.parent.kind ~= "file"
    and self:parameters_around(declaration)[1] ~= nil
end

---The type parameters from outside a type node that it mentions.
---@param root settle.ts.Node
---@return settle.ts.Type[]
function Checker:mentioned_in(root)
  local around = self:parameters_around(root)
  if not around[1] then
    return around
  end
  local mentioned, all = {}, false
  laziness.walk(root, function(node)
    local kind = node.kind
    local symbol = kind == "type_reference" and self:referenced_symbol(node)
      or kind == "type_parameter" and node._symbol
    if symbol and symbol.type_kind == "parameter" then
      mentioned[self:declared_type(symbol)] = true
    elseif kind == "this_type" then
      mentioned[self:this_type_at(node) or false] = true
    elseif kind == "typeof_type" then
      local value = node.expression
      while value.object do
        value = value.object
      end
      symbol = value.kind == "identifier" and self:resolve_value(value)
      all = all or not symbol or is_local(self, symbol)
    elseif symbol then
      all = all or is_local(self, symbol)
    end
  end)
  local found = {}
  for _, parameter in ipairs(around) do
    found[#found + 1] = (all or mentioned[parameter]) and parameter or nil
  end
  return found
end

---In `{ [K in A]: V } extends { [_ in B]: infer U }`, `U` is one of the values of the first mapping.
---@param self settle.ts.Checker
---@param pattern settle.ts.Node A mapped type whose template is an `infer`.
---@return settle.ts.Type?
local function mapped_values(self, pattern)
  local check = pattern.parent.extends == pattern and pattern.parent.check
  if not (check and check.kind == "mapped_type" and check.type) then
    return nil
  end
  local key = check.type_parameter
  local keys = self:type_from_node(key.constraint)
  return self.store:substitute(self:type_from_node(check.type), { self:declared_type(key._symbol) }, { keys })
end

---The bound that the place of an `infer` gives it.
---@param self settle.ts.Checker
---@param node settle.ts.Node An infer_type.
---@return settle.ts.Type?
local function implied_bound(self, node)
  while node.parent.kind == "parenthesized_type" do
    node = node.parent
  end
  local place = node.parent
  if place.rest then
    return self.store:array(self.types.unknown)
  elseif place.kind == "template_type" then
    return self.types.string
  elseif place.kind == "type_parameter" and place.parent.kind == "mapped_type" then
    return self.types.key
  elseif place.kind == "mapped_type" and place.type == node then
    return mapped_values(self, place)
  end
  local symbol = place.kind == "type_reference" and self:referenced_symbol(place)
  local parameters = symbol and self:own_parameters(symbol)
  local parameter = parameters and parameters[position_in(place.type_arguments, node)]
  local bound = parameter and self.store:bound(parameter)
  if bound and bound.generic then
    local arguments = self:complete_arguments(parameters, self:types_from_nodes(place.type_arguments))
    return self.store:substitute(bound, parameters, arguments)
  end
  return bound or nil
end

---Whether following bounds from `t` comes to `parameter` with nothing built around it.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param parameter settle.ts.Type
---@return boolean
local function is_circular(self, t, parameter)
  for _, member in ipairs(t.generic and t:objects():members() or NONE) do
    for _, part in ipairs(member:parts()) do
      local bound = part.kind == "parameter" and part ~= parameter and not self.active[part] and self.store:bound(part)
      if part == parameter or bound and is_circular(self, bound, parameter) then
        return true
      end
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type?
local function written_bound(self, symbol)
  local implied = {}
  for _, node in ipairs(declarations_of(symbol)) do
    local written = node.constraint or node.domain
    if written then
      local bound = self:type_from_node(written)
      local is_key = node.parent.kind == "mapped_type"
      if bound.kind == "error" then
        return self.types.any
      end
      return bound.kind ~= "any" and bound or is_key and self.types.key or self.types.unknown
    end
    implied[#implied + 1] = node.parent.kind == "infer_type" and implied_bound(self, node.parent) or nil
  end
  return implied[1] and self.store:intersection(implied)
end

---@param parameter settle.ts.Type
---@return settle.ts.Type?
function Checker:declared_bound(parameter)
  local symbol = parameter.data
  if not symbol or self.active[parameter] then
    return nil
  elseif symbol.this_of then
    return self:declared_type(symbol.this_of)
  end
  self.active[parameter] = true
  local bound = written_bound(self, symbol)
  local circular = bound and is_circular(self, bound, parameter)
  self.active[parameter] = nil
  if circular then
    self:report_always(symbol.declarations[1], "cyclic-type", ("%s is its own bound"):format(symbol.name))
    return nil
  end
  return bound
end

---@param parameter settle.ts.Type
---@return settle.ts.Node?
function Checker:default_node(parameter)
  local symbol = parameter.data
  for _, node in ipairs(symbol and symbol.declarations[1] and declarations_of(symbol) or NONE) do
    if node.default then
      return node.default
    end
  end
  return nil
end

---@param parameter settle.ts.Type
---@return settle.ts.Type?
function Checker:declared_default(parameter)
  local node = self:default_node(parameter)
  if not node or self.active[node] then
    return nil
  end
  self.active[node] = true
  -- The store reads the defaults of a signature whenever it copies one, which may be on the way to what they read.
  local default = node.parent.parent.parameters and self:type_or_promise(node, laziness.OPERATOR)
    or self:type_from_node(node)
  self.active[node] = nil
  return default
end

---One argument for each parameter: those given, then defaults.
---@param parameters settle.ts.Type[]
---@param given settle.ts.Type[]
---@return settle.ts.Type[]
function Checker:complete_arguments(parameters, given)
  if #given == #parameters then
    return given
  end
  local arguments = {}
  for position = 1, #parameters do
    arguments[position] = given[position] or self.types.error
  end
  for position = #given + 1, #parameters do
    local default = self.store:default(parameters[position])
    default = default and self.store:substitute(self.store:force(default), parameters, arguments)
    arguments[position] = default or self.types.unknown
  end
  return arguments
end

---The fewest type arguments that may be written.
---@param parameters settle.ts.Type[]
---@return integer
function Checker:required_arguments(parameters)
  local count = #parameters
  while count > 0 and self:default_node(parameters[count]) do
    count = count - 1
  end
  return count
end

-- Internal. The signatures of functions, methods and function types.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"
local tables = require "settle.helpers.tables"

---Kinds whose signature is asked for only when a value is used, not while a type is put together.
local OF_VALUES = {
  function_declaration = true,
  function_expression = true,
  arrow = true,
  method = true,
  constructor = true,
  getter = true,
  setter = true,
}

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param threshold integer
---@return settle.ts.Type
local function parameter_type(self, node, threshold)
  if node.type then
    return self:type_or_promise(node.type, node.rest and math.max(threshold, laziness.CYCLE) or threshold)
  elseif node.initializer then
    return self:lazy_type(node, self.type_of_binding)
  end
  return self:type_of_binding(node)
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node
---@param threshold integer
---@return table[]
local function parameters_of(self, fn, threshold)
  local parameters, required = {}, false
  for position = #fn.parameters, 1, -1 do
    local node = fn.parameters[position]
    local t, omissible = parameter_type(self, node, threshold), node.optional or node.initializer ~= nil
    local is_rest = node.rest and position == #fn.parameters
    required = required or not (omissible or node.rest)
    parameters[position] = {
      name = node.name.name or "_" .. position - 1,
      type = required and omissible and self:with_undefined(self.store:force(t)) or t,
      optional = omissible and not required and not is_rest,
      rest = is_rest,
    }
  end
  return parameters
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node
---@param node settle.ts.Node A type_predicate.
---@return table?
local function written_predicate(self, fn, node)
  local predicate = { asserts = node.asserts, type = node.type and self:type_or_promise(node.type, laziness.OPERATOR) }
  if node.name.kind == "this_type" then
    predicate.parameter = 0
  end
  for position, parameter in ipairs(fn.parameters) do
    if parameter.name.name and parameter.name.name == node.name.name then
      predicate.parameter = position
    end
  end
  return predicate.parameter and predicate
end

---What `store:signature` needs for a function.
---@param fn settle.ts.Node
---@return table
function Checker:describe_signature(fn)
  local of_value = OF_VALUES[fn.kind] and fn.parent.kind ~= "object_type"
  local threshold = of_value and laziness.QUERY or laziness.OPERATOR
  local receiver, returned = fn.this_parameter, fn.return_type
  local description = {
    type_parameters = self:type_parameters_of(fn),
    receiver = receiver and (receiver.type and self:type_or_promise(receiver.type, threshold) or self.types.any)
      or fn._receiver,
    parameters = parameters_of(self, fn, threshold),
    bivariant = fn.kind == "method" or fn.kind == "constructor" or not self.options.strictFunctionTypes,
    abstract = fn.kind == "constructor_type" and fn.abstract,
    data = { node = fn },
  }
  if fn.clauses then
    description.effect = self.store:union(tables.map(fn.clauses, function(clause)
      return self:type_or_promise(clause, laziness.CYCLE)
    end))
  end
  if not returned then
    local is_plain = fn.kind == "constructor" or fn.kind == "setter"
    description.result = is_plain and self.types.void
      or fn.body and self:lazy_type(fn, self.infer_return_type)
      or self.types.any
  elseif returned.kind == "type_predicate" then
    description.result, description.predicate = self:type_from_node(returned), written_predicate(self, fn, returned)
  elseif returned.kind == "throws_type" then
    description.result, description.throws = self.types.never, self:type_from_node(returned.type)
  else
    description.result = self:type_or_promise(returned, laziness.OPERATOR)
  end
  return description
end

---@param fn settle.ts.Node
---@return settle.ts.Type
function Checker:signature_of(fn)
  if not fn._signature then
    local description = self:describe_signature(fn)
    self:remember_signature(fn, description)
    -- The signature without a predicate is in place by now, since finding one looks into the body.
    if fn.body and not fn.return_type and fn.parameters[1] and fn.kind ~= "constructor" and fn.kind ~= "setter" then
      description.predicate = self:inferred_predicate(fn)
      if description.predicate then
        self:remember_signature(fn, description)
      end
    end
  end
  return fn._signature
end

---What is inferred for an expression lasts only as long as the speculation that it is part of.
---@param fn settle.ts.Node
---@param description table
function Checker:remember_signature(fn, description)
  local signature = self.store:signature(description)
  if fn.kind == "arrow" or fn.kind == "function_expression" or fn.parent.kind == "object" then
    self:remember(fn, "_signature", signature)
  else
    fn._signature = signature
  end
end

local CALLABLE = { function_declaration = true, method = true, constructor = true }

---The declarations that callers see: the overloads, or else the implementation.
---@param declarations settle.ts.Node[]
---@return settle.ts.Node[]
function Checker:visible_overloads(declarations)
  local visible, previous = {}, nil
  for _, node in ipairs(declarations) do
    if CALLABLE[node.kind] or node.kind == "call_signature" or node.kind == "construct_signature" then
      local implements = node.body and previous and previous.parent == node.parent
      visible[#visible + 1] = not implements and node or nil
      previous = node
    end
  end
  return visible
end

---The positions of signatures in the order in which a call tries them. Where declarations merge, the overloads of a
---later interface, namespace or file come first.
---@param signatures settle.ts.Type[]
---@return integer[]
function Checker:call_order(signatures)
  local order, start, insert_at, last_symbol, last_parent = {}, 1, 1, nil, nil
  for position, signature in ipairs(signatures) do
    local node = signature.data and signature.data.node
    local symbol = node and (node._symbol or node.parent._symbol)
    if not symbol or symbol ~= last_symbol then
      start, insert_at = position, position
    elseif node.parent ~= last_parent then
      insert_at = start
    end
    table.insert(order, insert_at, position)
    insert_at, last_symbol, last_parent = insert_at + 1, symbol, node and node.parent
  end
  return order
end

---@param declarations settle.ts.Node[]
---@return settle.ts.Type[]
function Checker:signatures_of(declarations)
  local signatures = {}
  for position, node in ipairs(declarations[1] and self:visible_overloads(declarations) or declarations) do
    signatures[position] = self:signature_of(node)
  end
  return signatures
end

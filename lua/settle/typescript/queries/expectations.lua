-- Internal. The type that its place expects of an expression, once every call around it is resolved. The checker's own
-- `context_of` serves inference, so it knows nothing of arguments and may mention type parameters that are still open.

local Inspector = require "settle.typescript.queries.inspector"
local arguments = require "settle.typescript.calls.arguments"
local shapes = require "settle.typescript.calls.shapes"

---How each kind of parent expects something of a child.
---@type table<string, any>
local PLACES = {}

function PLACES.declarator(self, parent, node)
  local expected = parent.initializer == node and self:quietly(self.checker.initializer_context, parent)
  return expected and parent.optional and self.checker:with_undefined(expected) or expected or nil
end
PLACES.parameter, PLACES.property, PLACES.binding_element = PLACES.declarator, PLACES.declarator, PLACES.declarator

local STORES = { ["="] = true, ["&&="] = true, ["||="] = true, ["??="] = true }

function PLACES.assignment(self, parent, node)
  if parent.right == node and STORES[parent.operator] then
    local known = parent.operator == "=" and parent.left._type or nil
    return self:quietly(self.checker.assignment_context, parent, known)
  end
end

---The one signature that a function is expected to have.
---@param fn settle.ts.Node
---@return settle.ts.Type?
function Inspector:expected_signature(fn)
  local expected = self:expected_type(fn)
  for _, member in ipairs(expected and self.store:members(self.store:objects(self:bound(expected))) or {}) do
    local signature = self.store:signatures(member)[1]
    if signature then
      return signature
    end
  end
end

---@param self settle.ts.Inspector
---@param fn settle.ts.Node?
---@return settle.ts.Type?
local function expected_result(self, fn)
  if not fn then
    return nil
  end
  local checker = self.checker
  local signature = not (fn.return_type or fn.generator) and self:expected_signature(fn)
  local result = signature and self.store:result(signature)
  return result and (fn.async and checker:awaitable_context(result) or result) or checker:return_context(fn)
end

function PLACES.return_statement(self, parent)
  return expected_result(self, self.checker:enclosing_function(parent))
end

function PLACES.arrow(self, parent, node)
  return parent.body == node and node.kind ~= "block" and expected_result(self, parent) or nil
end

function PLACES.yield(self, parent)
  local fn = not parent.delegate and self.checker:enclosing_function(parent)
  return fn and self.checker:generator_context(fn) or nil
end

function PLACES.await(self, parent)
  local expected = self:expected_type(parent)
  return expected and self.checker:awaitable_context(expected)
end

---A spread argument is expected to hold what its first element would have to be.
function PLACES.call(self, call, node)
  local signature = call.callee ~= node and self:signature_of(call)
  if not signature then
    return nil
  end
  local list, spread = arguments.expand(self.checker, call)
  for position, argument in ipairs(list) do
    if argument == node or argument.kind == "known" and argument.from == node.from then
      local shape = shapes.of(self.checker, signature)
      local is_exact = not (spread and position > spread)
      return shape.packed and shape.packed.kind == "tuple" and is_exact and self.store:input(signature, position, #list)
        or self:quietly(shapes.input, shape, position)
    end
  end
end
PLACES.new = PLACES.call

function PLACES.template(self, parent, node)
  return parent.parent.template == parent and PLACES.call(self, parent.parent, node) or nil
end

function PLACES.parenthesized(self, parent)
  return self:expected_type(parent)
end
PLACES.non_null, PLACES.jsx_expression = PLACES.parenthesized, PLACES.parenthesized

function PLACES.conditional(self, parent, node)
  return parent.condition ~= node and self:expected_type(parent) or nil
end

function PLACES.binary(self, parent, node)
  local operator, is_right = parent.operator, parent.right == node
  if operator == "||" or operator == "??" then
    return self:expected_type(parent) or is_right and self:type_of(parent.left) or nil
  end
  return is_right and (operator == "&&" or operator == ",") and self:expected_type(parent) or nil
end

function PLACES.as(self, parent, node)
  return parent.expression == node and (parent.type and self:type_of(parent.type) or self:expected_type(parent)) or nil
end
PLACES.satisfies = PLACES.as

function PLACES.array(self, parent, node)
  local context = self.checker:apparent_context(self:expected_type(parent))
  if not context or context.kind == "array" then
    return context and context:element()
  end
  local position, from_end, is_known = nil, nil, true
  for index, element in ipairs(parent.elements) do
    if element == node then
      position, from_end = is_known and index or nil, #parent.elements - index
    elseif element.kind == "spread" then
      is_known, from_end = false, nil
    end
  end
  return self.checker:element_context(context, position, from_end)
end

---What an object literal's context expects of one member. Of a union, only the members that its tags allow count.
function PLACES.object(self, literal, member)
  local checker, expected = self.checker, self:expected_type(literal)
  if member.kind == "spread" or not expected then
    return expected
  end
  local context, name = checker:apparent_context(expected), self:key_of(member)
  if context.kind == "union" and literal._context and not literal._context.generic then
    context = literal._context
  end
  -- For inference the checker passes over a member that takes anything. Here that member decides.
  for _, option in ipairs(name and context.kind == "union" and self.store:members(self.store:objects(context)) or {}) do
    if self.store:property_type(option, name) == self.types.unknown then
      return self.types.unknown
    end
  end
  return name and checker:property_context(context, name)
    or not name and checker:index_context(context, self:widened(self:type_of(member.name.expression)))
    or nil
end
PLACES.jsx_attributes = PLACES.object

function PLACES.property_assignment(self, parent, node)
  return (parent.value or parent.name) == node and self:expected_type(parent) or nil
end
PLACES.shorthand_property, PLACES.jsx_attribute = PLACES.property_assignment, PLACES.property_assignment

function PLACES.spread(self, parent)
  return parent.parent.properties and self:expected_type(parent) or nil
end

---The written type, or the declaration of the callee, from which an expression's expected type comes.
---@param self settle.ts.Inspector
---@param node settle.ts.Node
---@return settle.ts.Node
local function source_of_expectation(self, node)
  local place = node.parent
  while place.parent and not (place.callee or place.type or place.return_type or place.kind == "assignment") do
    place = place.parent
  end
  local signature = place.callee and self:signature_of(place)
  return signature and self:declaration_of(signature)
    or place.callee
    or place.type
    or place.return_type
    or place.left
    or place
end

---The property of the expected type that a member of an object literal, or an attribute in JSX, gives a value to.
---@param member settle.ts.Node
---@return settle.Symbol?
function Inspector:expected_property(member)
  local literal = member.parent
  local name = literal and literal.properties and self:key_of(member)
  local expected = name and self:expected_type(literal)
  return expected and self:property_of(expected, name, source_of_expectation(self, literal)) or nil
end

---@param node settle.ts.Node
---@return settle.ts.Type?
function Inspector:expected_type(node)
  local parent = node.parent
  local checker = self.checker
  -- While a rule is asked about the node, its place may still be at work, and has just said what it expects.
  for level = checker.typing[node.kind] and checker.level or 0, 1, -1 do
    if checker.open_nodes[level] == node then
      node._contextual = true
      return checker.open_expectations[level] or nil
    end
  end
  if not parent then
    return nil
  end
  local find = PLACES[parent.kind]
  if find then
    return find(self, parent, node) or nil
  end
  return parent.kind:find("^jsx") and self:quietly(self.checker.context_of, node) or nil
end

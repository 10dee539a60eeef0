-- Internal. Contextual types: what a place expects of an expression, and what that means for the expression's parts.

local Checker = require("settle.typescript.checker")

local SAYS_NOTHING = { any = true, unknown = true, error = true }

---Several contexts as one. `any` and `string` give way to what they would swallow in a plain union.
---@param self settle.ts.Checker
---@param contexts settle.ts.Type[]
---@return settle.ts.Type?
local function either(self, contexts)
  if not contexts[2] then
    return contexts[1]
  end
  local store, telling, literals = self.store, {}, {}
  for _, context in ipairs(contexts) do
    if not SAYS_NOTHING[context.kind] then
      telling[#telling + 1], literals[#literals + 1] = context, store:literals(context)
    end
  end
  local union, wanted = store:union(telling[1] and telling or contexts), store:union(literals)
  if store:literals(union) == wanted or not telling[1] then
    return union
  end
  return store:union({ store:difference(store:atoms(union), store:roots(wanted)), wanted, store:objects(union) })
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param fn fun(member: settle.ts.Type): settle.ts.Type?
---@return settle.ts.Type? union of the answers, or nil when there is none
local function gather(self, t, fn)
  if t.kind ~= "union" then
    return fn(t)
  end
  local found = {}
  for _, member in ipairs(t:objects():members()) do
    found[#found + 1] = fn(member)
  end
  return either(self, found)
end

---@param t settle.ts.Type
---@return boolean
local function is_mapped(t)
  return t.kind == "deferred" and t.name == "mapped"
end

---@param t settle.ts.Type
---@param fn fun(variable: settle.ts.Type): settle.ts.Type
---@return settle.ts.Type `t` with `fn` applied to the type variables at its top
local function map_variables(self, t, fn)
  if t.kind == "union" or t.kind == "intersection" then
    local mapped = {}
    for _, part in ipairs(t.kind == "union" and t:members() or t:parts()) do
      part = part.generic and map_variables(self, part, fn) or part
      -- These say nothing, and would swallow the parts that do.
      mapped[#mapped + 1] = part.kind ~= "unknown" and part.kind ~= "any" and part or nil
    end
    return mapped[1] and self.store[t.kind](self.store, mapped) or self.types.unknown
  end
  return (t.kind == "parameter" or t.kind == "deferred" and not is_mapped(t)) and fn(t) or t
end

---`expected` with what is known so far put in for the type arguments that are being inferred.
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@param for_signature boolean? A signature is wanted, so the arguments seen so far count, not only the result.
---@return settle.ts.Type?
function Checker:instantiate_context(expected, mode, for_signature)
  local inference = mode and mode.inference
  if not (inference and expected and expected.generic) then
    return expected
  end
  local types = self.types
  if for_signature and inference:has_answers() then
    local known = map_variables(self, expected, function(variable)
      return inference:apply(variable)
    end)
    if known ~= types.any and known ~= types.unknown then
      return known
    end
  end
  if inference.from_result then
    local known = map_variables(self, expected, function(variable)
      return inference:apply_result(variable)
    end)
    if known ~= types.any and known ~= types.unknown then
      -- That a result should be a boolean is no reason to keep `true` apart from `false`.
      local both = known:contains(types["true"]) and known:contains(types["false"])
      return both and known:difference(types.boolean) or known
    end
  end
  return expected
end

---The context in which to look up members and signatures: type variables give way to their bounds.
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@param for_signature boolean?
---@return settle.ts.Type?
function Checker:apparent_context(expected, mode, for_signature)
  if not (expected and expected.generic) then
    return expected
  end
  return map_variables(self, self:instantiate_context(expected, mode, for_signature), function(variable)
    return self:constraint_of(variable)
  end)
end

---The context for the functions within an object or array literal, where the arguments so far say more than the bounds.
---@param node ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type?
function Checker:context_for_callbacks(node, expected, mode)
  if mode and mode.inference and not mode.skip_sensitive and expected and expected.generic then
    local known = self:is_sensitive(node) and self:apparent_context(expected, mode, true)
    return known ~= self:apparent_context(expected, mode) and known or nil
  end
end

---@param self settle.ts.Checker
---@param context settle.ts.Type not a union
---@param name string
---@return settle.ts.Type?
local function declared_context(self, context, name)
  if is_mapped(context) then
    return self:mapped_property_context(context, name)
  elseif context.kind == "intersection" and context.generic then
    -- Index signatures count unless some part has the property itself, and not only by mapping over keys.
    local found, indexed = {}, {}
    for _, part in ipairs(context:parts()) do
      local own = declared_context(self, part, name)
      local index = not own and not is_mapped(part) and self:index_for(part, name)
      found[#found + 1] = own and own.kind == "any" and self.types.unknown or own
      if own and not is_mapped(part) then
        indexed = nil
      elseif index and indexed then
        indexed[#indexed + 1] = index.type
      end
    end
    found[#found + 1] = indexed and indexed[1] and self.store:intersection(indexed) or nil
    return found[1] and self.store:intersection(found)
  end
  return (self.store:property_type(context, name))
end

---What a context expects of the property `name`.
---@param context settle.ts.Type?
---@param name string
---@return settle.ts.Type?
function Checker:property_context(context, name)
  return context
    and gather(self, context, function(member)
      local found = declared_context(self, member, name)
      if found then
        return found
      end
      local index = self:index_for(member, name)
      return index and index.type
    end)
end

---What a context expects of a property whose key is not a literal.
---@param context settle.ts.Type?
---@param key settle.ts.Type
---@return settle.ts.Type?
function Checker:index_context(context, key)
  return context
    and gather(self, context, function(member)
      local index = self:index_for(member, key)
      return index and index.type
    end)
end

---@param self settle.ts.Checker
---@param tuple settle.ts.Type
---@param position integer? nil once a spread has hidden it
---@param from_end integer? the number of elements after this one, nil when a spread follows
---@return settle.ts.Type?
local function tuple_context(self, tuple, position, from_end)
  local elements = tuple:elements()
  local first, last = 1, #elements
  while elements[first] and not (elements[first].rest or elements[first].spread) do
    first = first + 1
  end
  while last >= first and not (elements[last].rest or elements[last].spread) do
    last = last - 1
  end
  if position and position < first then
    return elements[position].type
  elseif from_end and first <= #elements and #elements - from_end > last then
    return elements[#elements - from_end].type
  end
  local open = {}
  for index = position and first or 1, from_end and position and last or #elements do
    local element = elements[index]
    open[#open + 1] = element.spread and self:indexed_access(element.type, self.types.number) or element.type
  end
  return either(self, open)
end

---What a context expects of an element of an array literal.
---@param context settle.ts.Type?
---@param position integer? from 1; nil once a spread has hidden it
---@param from_end integer? the number of elements after this one, nil when a spread follows
---@return settle.ts.Type?
function Checker:element_context(context, position, from_end)
  if not context or context.kind == "array" then
    return context and context:element()
  end
  return gather(self, context, function(member)
    if member.kind == "array" then
      return member:element()
    elseif member.kind == "tuple" then
      return tuple_context(self, member, position, from_end)
    end
    local found = position and self:property_context(member, tostring(position - 1))
    if not found and self.store:property(member, "@iterator") then
      found = self:iterated(member)
    end
    return found or self:index_context(member, self.types.number)
  end)
end

-- How each kind of parent gives context to a child that is asked for out of order.
local CONTEXTS = {}

function CONTEXTS.declarator(self, parent, node)
  return parent.initializer == node and self:initializer_context(parent) or nil
end
CONTEXTS.parameter, CONTEXTS.property = CONTEXTS.declarator, CONTEXTS.declarator
CONTEXTS.binding_element = CONTEXTS.declarator

function CONTEXTS.assignment(self, parent, node)
  return parent.right == node and self:assignment_context(parent) or nil
end

function CONTEXTS.return_statement(self, parent)
  local fn = self:enclosing_function(parent)
  return fn and self:return_context(fn)
end

function CONTEXTS.arrow(self, parent)
  return self:return_context(parent)
end

function CONTEXTS.parenthesized(self, parent)
  return self:context_of(parent)
end
CONTEXTS.non_null = CONTEXTS.parenthesized

function CONTEXTS.conditional(self, parent, node)
  return parent.condition ~= node and self:context_of(parent) or nil
end

function CONTEXTS.binary(self, parent, node)
  local operator = parent.operator
  local passes = operator == "||" or operator == "??" or parent.right == node and (operator == "&&" or operator == ",")
  return passes and self:context_of(parent) or nil
end

function CONTEXTS.as(self, parent)
  return parent.const and self:context_of(parent) or parent.type and self:type_from_node(parent.type)
end
CONTEXTS.satisfies = CONTEXTS.as

function CONTEXTS.property_assignment(self, parent)
  local name = self:property_name(parent.name)
  return name and self:property_context(self:apparent_context(self:context_of(parent.parent)), name)
end

function CONTEXTS.jsx_attribute(self, parent, node)
  return require("settle.typescript.jsx").context(self, parent, node)
end
CONTEXTS.jsx_element, CONTEXTS.jsx_fragment = CONTEXTS.jsx_attribute, CONTEXTS.jsx_attribute
CONTEXTS.jsx_expression = CONTEXTS.parenthesized

local NEEDS_NO_CONTEXT = { identifier = true, member = true, index = true, string = true, number = true, this = true }

---What the place of an expression expects of it. Checking passes this down; this finds it by looking up.
---@param node ts.Node
---@return settle.ts.Type?
function Checker:context_of(node)
  local find = not NEEDS_NO_CONTEXT[node.kind] and node.parent and CONTEXTS[node.parent.kind]
  return find and find(self, node.parent, node) or nil
end

local SENSITIVE = {}

---@param self settle.ts.Checker
---@param nodes ts.Node[]
---@return boolean
local function any_sensitive(self, nodes)
  for _, node in ipairs(nodes) do
    if self:is_sensitive(node) then
      return true
    end
  end
  return false
end

function SENSITIVE.arrow(self, fn)
  if fn.type_parameters then
    return false
  elseif self:awaits_parameter_types(fn) then
    return true
  elseif fn.return_type or not fn.body then
    return false
  end
  return fn.body.kind ~= "block" and self:is_sensitive(fn.body) or any_sensitive(self, (self:returns_of(fn)))
end
SENSITIVE.function_expression, SENSITIVE.method = SENSITIVE.arrow, SENSITIVE.arrow

function SENSITIVE.object(self, node)
  return any_sensitive(self, node.properties)
end

function SENSITIVE.array(self, node)
  return any_sensitive(self, node.elements)
end

function SENSITIVE.property_assignment(self, node)
  return self:is_sensitive(node.value)
end

function SENSITIVE.conditional(self, node)
  return self:is_sensitive(node.when_true) or self:is_sensitive(node.when_false)
end

function SENSITIVE.binary(self, node)
  while node.kind == "binary" and (node.operator == "||" or node.operator == "??") do
    if self:is_sensitive(node.right) then
      return true
    end
    node = node.left
  end
  return node.kind ~= "binary" and self:is_sensitive(node)
end

function SENSITIVE.parenthesized(self, node)
  return node.expression ~= nil and self:is_sensitive(node.expression)
end
SENSITIVE.return_statement, SENSITIVE.jsx_expression = SENSITIVE.parenthesized, SENSITIVE.parenthesized

function SENSITIVE.jsx_attributes(self, node)
  return any_sensitive(self, node.properties) or any_sensitive(self, node.parent.children)
end

function SENSITIVE.jsx_attribute(self, node)
  return node.value ~= nil and self:is_sensitive(node.value)
end

---Whether checking an expression gives types to the parameters of a function in it. That happens only once, so such
---an argument is checked after the others.
---@param node ts.Node
---@return boolean
function Checker:is_sensitive(node)
  local test = SENSITIVE[node.kind]
  if test and node._sensitive == nil then
    node._sensitive = test(self, node)
  end
  return node._sensitive or false
end

---Whether a function takes the type of a parameter, or of `this`, from its context.
---@param fn ts.Function
---@return boolean
function Checker:awaits_parameter_types(fn)
  if fn.type_parameters then
    return false
  end
  for _, parameter in ipairs(fn.parameters) do
    if not parameter.type or self.typing.annotation then
      return true
    end
  end
  return fn.kind ~= "arrow" and not (fn.this_parameter and fn.this_parameter.type)
end

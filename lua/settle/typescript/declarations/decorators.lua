-- Internal. Decorators, of both kinds: the standard ones, and those of `experimentalDecorators`. Each is checked as the
-- call that it becomes, whose arguments describe what is decorated, and whose result may replace it.

local arguments = require "settle.typescript.calls.arguments"
local resolution = require "settle.typescript.calls.resolution"
local shapes = require "settle.typescript.calls.shapes"
local sites = require "settle.typescript.calls.sites"

---What a decorator is called with, and may give back.
---@class settle.ts.Decoration
---@field given settle.ts.Type[]
---@field result settle.ts.Type? Nil when it can replace nothing.
---@field may_ignore_last boolean? A decorator need not have a parameter for the last argument.

local CLASSES = { class_declaration = true, class_expression = true }
local HAS_BODY = { method = true, getter = true, setter = true }

---@param node settle.ts.Node
---@return string? reason Why it cannot have a standard decorator.
local function standard_refusal(node)
  if node.kind == "parameter" then
    return "a decorator on a parameter needs the compiler option experimentalDecorators"
  elseif node.kind == "property" and (node.abstract or node.declare) then
    return "a decorator needs a field that exists at run time"
  end
  return nil
end

---@param node settle.ts.Node
---@return string? reason Why it cannot have an experimental decorator.
local function experimental_refusal(node)
  local member = node.kind == "parameter" and node.parent or node
  if (CLASSES[node.kind] and node or member.parent).kind ~= "class_declaration" then
    return "an experimental decorator can stand only on or in a class declaration"
  elseif member ~= node and not member.body then
    return "a decorator can stand only on a parameter of an implementation"
  elseif node.name and node.name.kind == "private_name" then
    return "an experimental decorator cannot stand on a #private member"
  end
  return nil
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return string? reason Why it cannot have a decorator.
local function refusal(self, node)
  local kind, is_experimental = node.kind, self.options.experimentalDecorators
  if not (CLASSES[kind] or kind == "property" or kind == "parameter" or HAS_BODY[kind] and node.body) then
    return "a decorator can stand only on a class, a field, or a method or accessor with a body"
  end
  local partner = is_experimental and (kind == "getter" or kind == "setter") and self:accessor_partner(node)
  if partner and partner.decorators and partner.from < node.from then
    return "only one of a getter and its setter can have experimental decorators"
  end
  return (is_experimental and experimental_refusal or standard_refusal)(node)
end

---@param self settle.ts.Checker
---@param member settle.ts.Node
---@return settle.ts.Type holder The class itself for a static member or a constructor, and else its instance.
local function holder_of(self, member)
  local types = self:class_types(member.parent)
  return (member.static or member.kind == "constructor") and types.static or types.instance
end

---@param self settle.ts.Checker
---@param member settle.ts.Node
---@return settle.ts.Type
local function key_of(self, member)
  local name = member.name
  if not name then
    return self.types.undefined
  elseif name.kind ~= "computed_name" then
    return self:literal(name.name or self:property_name(name))
  end
  local key = self:type_of_expression(name.expression)
  return key:assignable(self.types.symbol) and key or self.types.string
end

---@param self settle.ts.Checker
---@param member settle.ts.Node
---@return settle.ts.Type
local function value_of(self, member)
  local value = self:type_of_symbol(self:symbol_of(member))
  return member.optional and self:with_undefined(value) or value
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Decoration
local function experimental(self, node)
  if CLASSES[node.kind] then
    local class = self:class_types(node).static
    return { given = { class }, result = class }
  elseif node.kind == "parameter" then
    local position = 1
    while node.parent.parameters[position] and node.parent.parameters[position] ~= node do
      position = position + 1
    end
    return { given = { holder_of(self, node.parent), key_of(self, node.parent), self:literal(position - 1) } }
  end
  local given = { holder_of(self, node), key_of(self, node) }
  if node.kind ~= "property" or node.accessor then
    given[3] = self:global_type("TypedPropertyDescriptor", { value_of(self, node) })
  end
  local is_function = node.kind ~= "property"
  return { given = given, result = is_function and given[3] or nil, may_ignore_last = is_function }
end

---@param self settle.ts.Checker
---@param signature table
---@return settle.ts.Type
local function function_type(self, signature)
  return self.store:record({ calls = { self.store:signature(signature) } })
end

---For each sort of member: the name of its context in the library, the first argument, and what may replace it.
---@type table<string, function>
local MEMBERS = {}

function MEMBERS.method(_, _, value)
  return "ClassMethodDecoratorContext", value
end

function MEMBERS.getter(self, _, value)
  return "ClassGetterDecoratorContext", function_type(self, { parameters = {}, result = value })
end

---@param self settle.ts.Checker
function MEMBERS.setter(self, _, value)
  local parameters = { { name = "value", type = value } }
  return "ClassSetterDecoratorContext", function_type(self, { parameters = parameters, result = self.types.void })
end

---@param self settle.ts.Checker
function MEMBERS.property(self, this, value)
  local initializer = { receiver = this, parameters = { { name = "value", type = value } }, result = value }
  return "ClassFieldDecoratorContext", self.types.undefined, function_type(self, initializer)
end

function MEMBERS.accessor(self, this, value)
  return "ClassAccessorDecoratorContext",
    self:global_type("ClassAccessorDecoratorTarget", { this, value }),
    self:global_type("ClassAccessorDecoratorResult", { this, value })
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Decoration
local function standard(self, node)
  if CLASSES[node.kind] then
    local class = self:class_types(node).static
    local given = { class, self:global_type("ClassDecoratorContext", { class }) }
    return { given = given, result = class, may_ignore_last = true }
  end
  local this = holder_of(self, node)
  local value = node.kind == "method" and self.store:record({ calls = { self:signature_of(node) } })
    or value_of(self, node)
  local context, target, result = MEMBERS[node.accessor and "accessor" or node.kind](self, this, value)
  local known = self.store:record({
    properties = {
      { name = "name", type = key_of(self, node) },
      { name = "private", type = self:literal(node.name.kind == "private_name") },
      { name = "static", type = self:literal(node.static == true) },
    },
  })
  local given = { target, self.store:intersection(self:global_type(context, { this, value }), known) }
  return { given = given, result = result or target, may_ignore_last = true }
end

---`callee` with one more parameter on each signature that has none for the last of `count` arguments.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Type
local function taking_all(self, site, callee)
  local calls, count = {}, #site.arguments
  for position, signature in ipairs(resolution.signatures(self, site, callee) or {}) do
    local shape, parameters = shapes.of(self, signature), {}
    if not shape.rest and #shape.fixed == count - 1 then
      for place = 1, count do
        parameters[place] = { name = "_" .. place, type = shape.fixed[place] or self.types.unknown }
      end
    end
    calls[position] = parameters[1] and self:vary_signature(signature, { parameters = parameters }) or signature
  end
  return calls[1] and self.store:record({ calls = calls }) or callee
end

---@param self settle.ts.Checker
---@param decorator settle.ts.Node
---@param decoration settle.ts.Decoration
local function check_call(self, decorator, decoration)
  local parameters, given = {}, {}
  for position, t in ipairs(decoration.given) do
    parameters[position], given[position] = { name = "_" .. position, type = t }, arguments.known(decorator, t)
  end
  local wanted = self.store:union(decoration.result or self.types.never, self.types.void)
  local found = self:check_expression(decorator, function_type(self, { parameters = parameters, result = wanted }))
  local callee = found.kind == "record" and found or self:constraint_of(found)
  local node = { kind = "decorator", callee = decorator, from = decorator.from, to = decorator.to }
  node.parent = decorator.parent
  ---@type settle.ts.Site
  local site = { node = node, arguments = given, unheard = true }
  local inner = self:unparenthesized(decorator)
  site.receiver = inner.kind == "member" and inner.object._type or nil
  local outcome =
    sites.resolve_implied(self, site, decoration.may_ignore_last and taking_all(self, site, callee) or callee)
  if not (outcome.failure or outcome.type:assignable(wanted)) then
    local message = ("this decorator returns %s, where %s is expected"):format(
      self:brief(outcome.type),
      self:brief(wanted)
    )
    self:report_mismatch(decorator, "not-assignable", message, outcome.type, wanted)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node A declaration that has decorators.
return function(self, node)
  local reason = refusal(self, node)
  if reason then
    return self:report(node.decorators[1], "misplaced", reason)
  end
  local decoration = (self.options.experimentalDecorators and experimental or standard)(self, node)
  for _, decorator in ipairs(node.decorators) do
    check_call(self, decorator, decoration)
  end
end

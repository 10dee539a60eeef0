-- Internal. A tag as something to call. Whether it is intrinsic, a function or a class, it becomes a function type with
-- one parameter, the props that an element must give, so that the ordinary rules of calls resolve the element.

local namespace = require "settle.typescript.jsx.namespace"
local shapes = require "settle.typescript.calls.shapes"

local tags = {}

---@param self settle.ts.Checker
---@param props settle.ts.Type
---@return table[] parameters
local function taking(self, props)
  return { { name = "props", type = self.store:force(props) } }
end

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param name string
---@return settle.ts.Type? signature Nil when `IntrinsicElements` has no such tag.
local function intrinsic_signature(self, space, name)
  local props = self.types.any
  if space.intrinsics then
    local slot = self:member_of(space.intrinsics, name) or self:index_for(space.intrinsics, name)
    props = slot and slot.type
  end
  return props and self.store:signature({ parameters = taking(self, props), result = space.element })
end

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param name string
---@return settle.ts.Type? callee
function tags.intrinsic(self, space, name)
  if space.callees[name] == nil then
    local signature = intrinsic_signature(self, space, name)
    space.callees[name] = signature and self.store:record({ calls = { signature } }) or false
  end
  return space.callees[name] or nil
end

---Whether a value of this type is used with `new`, or called. Nil when that depends on the value.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return "construct"|"call"|nil
function tags.sort_of(self, t)
  for _, kind in ipairs({ "construct", "call" }) do
    local all = true
    for _, member in ipairs(self:constraint_of(t):members()) do
      all = all and member:signatures(kind)[1] ~= nil
    end
    if all then
      return kind
    end
  end
  return nil
end

---What a signature says of its props, before the library has its say.
---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param signature settle.ts.Type
---@param is_class boolean
---@return settle.ts.Type? props Nil when the instance lacks the member that should hold them.
---@return string? member
function tags.own_props(self, space, signature, is_class)
  local name = is_class and namespace.marked_name(self, space, "ElementAttributesProperty")
  if not is_class or name == nil then
    return shapes.input(self, shapes.of(self, signature), 1) or self.types.unknown
  end
  local instance = signature:result()
  if not name or instance.kind == "any" or instance.kind == "error" then
    return instance
  end
  return self:member(instance, name), name
end

---The signatures of a type that is not a union, each taking its own props.
---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param t settle.ts.Type
---@param is_class boolean
---@return settle.ts.Type[]
local function own_signatures(self, space, t, is_class)
  if t == self.types.string then
    return { self.store:signature({ parameters = taking(self, self.types.unknown), result = self.types.any }) }
  elseif t.kind == "literal" and t.parent == self.types.string then
    return { intrinsic_signature(self, space, t.value) }
  end
  local declared, own = self:construct_signatures(t), {}
  for position, signature in ipairs(declared[1] and declared or t:signatures()) do
    local props = tags.own_props(self, space, signature, is_class) or self.types.unknown
    own[position] = self:vary_signature(signature, { parameters = taking(self, props), receiver = self.types.void })
  end
  return own
end

---Adds what the library gives to every component, such as `key`, and lets it change the rest.
---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param component settle.ts.Type
---@param signatures settle.ts.Type[]
---@param is_class boolean
---@return settle.ts.Type callee
local function managed(self, space, component, signatures, is_class)
  local calls = {}
  local manager = namespace.symbol(self, space, "LibraryManagedAttributes")
  for position, signature in ipairs(signatures) do
    local props = signature:input(1)
    if manager and self:own_parameters(manager)[2] then
      props = namespace.type(self, space, "LibraryManagedAttributes", { component, props })
    end
    local parts = { namespace.type(self, space, "IntrinsicAttributes") }
    parts[#parts + 1] = is_class and namespace.type(self, space, "IntrinsicClassAttributes", { signature:result() })
      or nil
    parts[#parts + 1] = props
    calls[position] = self:vary_signature(signature, { parameters = taking(self, self.store:intersection(parts)) })
  end
  return self.store:record({ calls = calls })
end

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param component settle.ts.Type
---@return settle.ts.Type?
local function callee_of(self, space, component)
  local bound, lists = self:constraint_of(component), {}
  local is_class = tags.sort_of(self, component) == "construct"
  for place, member in ipairs(bound:members()) do
    lists[place] = own_signatures(self, space, member, is_class)
    if not lists[place][1] then
      return nil
    end
  end
  local signatures = lists[1]
  if lists[2] then
    signatures = require("settle.typescript.calls.unions").combined_signatures(self, lists)
  end
  if signatures and signatures[1] then
    return managed(self, space, component, signatures, is_class)
  elseif not self.program.typing.call then
    return nil
  end
  local callees = {}
  for place, list in ipairs(lists) do
    callees[place] = managed(self, space, component, list, is_class)
  end
  return callees[1] and self.store:union(callees)
end

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param component settle.ts.Type The type of a tag that is a value.
---@return settle.ts.Type? callee Nil when it has no signature.
function tags.component(self, space, component)
  if space.callees[component] == nil then
    space.callees[component] = callee_of(self, space, component) or false
  end
  return space.callees[component] or nil
end

return tags

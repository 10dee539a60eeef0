-- Internal. What JSX demands of an element besides its props: a runtime to compile to, and a tag that may be one.

local attributes = require "settle.typescript.jsx.attributes"
local namespace = require "settle.typescript.jsx.namespace"
local tags = require "settle.typescript.jsx.tags"

local demands = {}

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param at settle.ts.Node
---@param name string
local function require_in_scope(self, node, at, name)
  local own = self:lookup(node._scope, name, "kind")
  local global = own and self.globals.names[name]
  local is_ambient = global and global.import and global.import.kind == "namespace_export"
  if is_ambient and self:file_of(node).is_module and not self.options.allowUmdGlobalAccess then
    local scope = node._scope
    while scope ~= self.globals and not (scope.names and scope.names[name]) do
      scope = scope.parent
    end
    own = scope ~= self.globals and own or nil
  end
  if not own then
    self:report(at, "unknown-name", ("this is compiled to a use of %s, which is not in scope"):format(name))
  end
end

---Reports what the compiled form of an element would lack.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param at settle.ts.Node Its tag, or the start of a fragment.
function demands.runtime(self, node, at)
  local runtime = self:file_of(node).jsx
  if runtime.disabled then
    self:report(at, "invalid-element", "JSX needs the compiler option jsx")
  end
  if runtime.import and not runtime.optional then
    runtime.optional = true -- once in a file is enough
    if self:resolve_module(runtime.import, true) == self.unresolved and not runtime.import._untyped then
      self:report(at, "unknown-module", ("JSX needs the module %q, which cannot be found"):format(runtime.import.value))
    end
  elseif runtime.needs_factory then
    require_in_scope(self, node, at, runtime.factory)
    if not node.callee and runtime.fragment and runtime.fragment ~= runtime.factory then
      require_in_scope(self, node, at, runtime.fragment)
    end
  end
  if not node.callee and runtime.lacks_fragment then
    self:report(at, "invalid-element", "a fragment needs jsxFragmentFactory or @jsxFrag when the factory is named")
  end
end

---Reports an attribute that is written twice, or that the children replace.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function demands.distinct_attributes(self, node)
  local seen = {}
  for _, attribute in ipairs(node.attributes.properties) do
    local name = attribute.name and attribute.name.name
    if name and seen[name] then
      self:report(attribute.name, "duplicate-property", ("%s is set twice"):format(name))
    end
    seen[name or ""] = true
  end
  local name = namespace.at(self, node).children_name
  if seen[name] and attributes.children_of(node)[1] and node.attributes._type.kind ~= "any" then
    self:report(node.attributes, "duplicate-property", ("%s is replaced by the children of the element"):format(name))
  end
end

---Reports a tag that `JSX.ElementType` rules out, or without that, one that makes something other than an element.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param component settle.ts.Type The type of its tag.
---@param result settle.ts.Type What calling or constructing that gives.
function demands.valid_tag(self, node, component, result)
  local space = namespace.at(self, node)
  local found, wanted = component, namespace.type(self, space, "ElementType")
  local problem = "%s is not assignable to JSX.ElementType"
  if not wanted then
    local sort = node.callee.kind ~= "jsx_name" and tags.sort_of(self, component)
    local made, returned = namespace.type(self, space, "ElementClass"), self.store:union(space.element, self.types.null)
    found, problem =
      result, sort == "construct" and "its instance %s is no JSX.ElementClass" or "its result %s is no element"
    wanted = sort == "call" and returned or made and (sort == "construct" and made or self.store:union(made, returned))
  end
  if wanted and not found:assignable(wanted) then
    local name = self:name_of_expression(node.callee) or node.callee.name
    local message = ("%s cannot be a tag: " .. problem):format(name, self:brief(found))
    self:report_mismatch(node.callee, "invalid-element", message, found, wanted)
  end
end

---Reports attributes that nothing can take. An object literal may give anything to `{}`, but an element may not.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param component settle.ts.Type
---@param signature settle.ts.Type The one that the element resolved to.
function demands.room_for_props(self, node, component, signature)
  local space, props = namespace.at(self, node), signature:input(1)
  if node.attributes.properties[1] and tags.sort_of(self, component) == "construct" then
    local held, member = tags.own_props(self, space, signature, true)
    if not held then
      local message = ("%s takes no attributes: it has no property %s"):format(self:brief(signature:result()), member)
      return self:report(node.callee, "invalid-element", message)
    end
  end
  local given, is_closed = node.attributes._type, props.kind == "record" or props.kind == "instance"
  if is_closed and not (props:keys()[1] or props:indexes()[1] or props.name == "Object") then
    for _, key in ipairs(given.kind == "record" and given:keys() or {}) do
      if not given._written or given._written[key.name] then
        local at = node.callee
        for _, attribute in ipairs(node.attributes.properties) do
          at = attribute.name and attribute.name.name == key.name and attribute.name or at
        end
        return self:report(at, "excess-property", ("%s has no property %s"):format(self:brief(props), key.name))
      end
    end
  end
end

return demands

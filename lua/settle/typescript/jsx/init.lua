-- Internal. The rules for JSX elements and fragments.
--
--   namespace   the `JSX` namespace that governs an element
--   tags        a tag as a function that takes props
--   attributes  the props that an element gives
--   faults      where props that do not fit are reported
--   demands     the other errors of an element
--
-- The type of an element never depends on its tag or its props. So it is given at once, and the element is resolved
-- later, as a call with one argument. A component can then use itself before its own type is known.

local attributes = require "settle.typescript.jsx.attributes"
local demands = require "settle.typescript.jsx.demands"
local namespace = require "settle.typescript.jsx.namespace"
local sites = require "settle.typescript.calls.sites"
local tags = require "settle.typescript.jsx.tags"

local jsx = {
  jsx_attributes = attributes.jsx_attributes,
  jsx_expression = attributes.jsx_expression,
  jsx_text = attributes.jsx_text,
}

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param at settle.ts.Node
---@param name string
---@return settle.ts.Type
local function intrinsic(self, space, at, name)
  local callee = tags.intrinsic(self, space, name)
  if not callee then
    local notes = require("settle.typescript.expressions.members").suggestion(self, space.intrinsics, name)
    self:report(at, "missing-property", ("JSX.IntrinsicElements has no tag %s"):format(name), { notes = notes })
  elseif not space.intrinsics then
    self:report(
      at,
      "implicit-any",
      ("the tag %s has no type, since JSX.IntrinsicElements is not declared"):format(name)
    )
  end
  return callee or self.types.error
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param component settle.ts.Type
---@return settle.ts.Type callee A function of the props, or `any` or the error type.
local function callee_for(self, node, component)
  local space, tag = namespace.at(self, node), node.callee
  if tag and tag.kind == "jsx_name" then
    return intrinsic(self, space, tag, tag.name)
  elseif component.kind == "any" or component.kind == "error" then
    return component
  elseif component.kind == "literal" and component.parent == self.types.string then
    if not (space.intrinsics and tags.intrinsic(self, space, component.value)) then
      return space.intrinsics and intrinsic(self, space, tag, component.value) or self.types.any
    end
  end
  local callee, bound = tags.component(self, space, component), self:constraint_of(component)
  if
    callee
    or bound.kind == "any"
    or bound.kind ~= "union" and bound.kind ~= "never" and bound:assignable(self:global_type("Function"))
  then
    return callee or self.types.any
  end
  self:report(
    tag or node,
    "not-callable",
    ("%s is no component: it cannot be called or constructed"):format(self:brief(component))
  )
  return self.types.error
end

---The component that a classic runtime gives to the factory for `<>`.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
local function fragment_component(self, node)
  local runtime = self:file_of(node).jsx
  local symbol = runtime.checks_fragments and self:lookup(node._scope, runtime.fragment, "kind")
  local found = symbol and self:type_of_symbol(symbol)
  found = found and (runtime.fragment == "Fragment" and found or self:member(found, "Fragment"))
  return found and found:signatures()[1] and found or self.types.any
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function resolve(self, node)
  node._rendered = true
  local tag, props = node.callee, node.attributes
  local head = tag or { kind = "jsx_name", name = "", from = node.from, to = node.from + 1, parent = node }
  demands.runtime(self, node, head)
  local component = tag and self.store:regular(self:check_expression(tag)) or fragment_component(self, node)
  local callee = callee_for(self, node, component)
  for _, written in ipairs(node.type_arguments or {}) do
    self:check_type_node(written)
  end
  ---@type settle.ts.Site
  local site = {
    node = tag and node or setmetatable({ callee = head }, { __index = node }),
    arguments = { props },
    type_arguments = node.type_arguments and node.type_arguments[1] and node.type_arguments,
    sensitive = self:is_sensitive(props),
    unheard = not tag,
  }
  local outcome = sites.resolve_implied(self, site, callee)
  node._resolved = outcome.matches[2] and outcome or outcome.signature
  demands.distinct_attributes(self, node)
  if tag and component.kind ~= "error" then
    local result = outcome.failure and not outcome.signature and self.types.error or outcome.type
    demands.valid_tag(self, node, component, result)
    if outcome.signature and not outcome.failure then
      demands.room_for_props(self, node, component, outcome.signature)
    end
  end
  local closing = node.closing_tag
  if closing then
    self:check_expression(closing)
    if closing.kind == "jsx_name" then
      intrinsic(self, namespace.at(self, node), closing, closing.name)
    end
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function resolve_once(self, node)
  if not node._rendered then
    resolve(self, node)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
function jsx.jsx_element(self, node)
  if not node._scheduled and self:file_of(node)._checked then
    node._scheduled = true
    self:defer(resolve_once, self, node)
  end
  return namespace.at(self, node).element
end

jsx.jsx_fragment = jsx.jsx_element

---An intrinsic tag is passed to the factory as a string.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
function jsx.jsx_name(self, node)
  return self:literal(node.name)
end

---What an element expects of its props, of the value of an attribute, of a spread or of a child.
---@param self settle.ts.Checker
---@param parent settle.ts.Node The parent of `node`.
---@param node settle.ts.Node
---@return settle.ts.Type?
function jsx.context(self, parent, node)
  local element = parent.attributes and parent or parent.parent.parent
  if self.quiet == 0 then
    resolve_once(self, element)
  end
  local context = element.attributes._context
  if parent.kind == "jsx_attribute" then
    return self:property_context(context, parent.name.name)
  elseif node == element.attributes or parent.kind == "spread" then
    return context
  end
  local children, name = attributes.children_of(element), namespace.at(self, element).children_name
  for position, child in ipairs(name and children or {}) do
    if child == node then
      return attributes.child_context(self, self:property_context(context, name), position, #children)
    end
  end
  return nil
end

return jsx

-- Internal. The props that an element gives: its attributes, spreads and children as the type of one object literal.

local namespace = require "settle.typescript.jsx.namespace"
local objects = require "settle.typescript.expressions.objects"

local attributes = {}

local FRESH = 1

---The children that give a value: all but `{}` and `{/* comments */}`.
---@param element settle.ts.Node
---@return settle.ts.Node[]
function attributes.children_of(element)
  local given = {}
  for _, child in ipairs(element.children) do
    given[#given + 1] = (child.kind ~= "jsx_expression" or child.expression) and child or nil
  end
  return given
end

---What is expected of one child among several: an element of the list that is expected of them all.
---@param self settle.ts.Checker
---@param whole settle.ts.Type?
---@param position integer
---@param count integer
---@return settle.ts.Type?
function attributes.child_context(self, whole, position, count)
  if not whole or count == 1 then
    return whole
  end
  return self:map_union(whole, function(member)
    local is_list = member.kind == "array" or member.kind == "tuple"
    return is_list and self:element_context(member, position, count - position) or member
  end)
end

---@param self settle.ts.Checker
---@param children settle.ts.Node[]
---@param whole settle.ts.Type? What is expected of them together.
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function type_of_children(self, children, whole, mode)
  local found, elements = {}, {}
  for position, child in ipairs(children) do
    local wanted = attributes.child_context(self, whole, position, #children)
    found[position] = self:check_stored(child, wanted, mode)
    elements[position] = { type = found[position] }
  end
  if not children[2] then
    return found[1]
  end
  local is_tuple = false
  for _, member in ipairs(whole and whole:objects():members() or {}) do
    is_tuple = is_tuple or member.kind == "tuple"
  end
  return self:note_elements(
    is_tuple and self:tuple_type(elements) or self.store:array(self.store:union(found)),
    elements
  )
end

---A name with a hyphen could not be declared plainly, so it counts only where the props do declare it.
---@param name string
---@param context settle.ts.Type?
---@return boolean
local function is_ignored(name, context)
  if not (context and name:find("-", 1, true)) then
    return false
  end
  for _, member in ipairs(context:objects():members()) do
    if member:property(name) then
      return false
    end
  end
  return true
end

---@param self settle.ts.Checker
---@param node settle.ts.Node The `jsx_attributes` of an element.
---@param context settle.ts.Type?
---@return settle.ts.Type? context Without the members of a union that the attributes rule out.
local function discriminated(self, node, context)
  if not (context and context.kind == "union") then
    return context
  end
  local children_name = attributes.children_of(node.parent)[1] and namespace.at(self, node.parent).children_name
  return objects.discriminate(self, node, context, { [children_name or ""] = true })
end

---What a prop with a function in it is expected to be, where the type arguments so far say more than their bounds.
---@param self settle.ts.Checker
---@param node settle.ts.Node The `jsx_attributes` of an element.
---@param name string
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type?
local function callback_context(self, node, name, expected, mode)
  return self:property_context(discriminated(self, node, self:context_for_callbacks(node, expected, mode)), name)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node A `jsx_attribute`.
---@param expected settle.ts.Type? Of all the props.
---@param context settle.ts.Type? The same, as far as it has members.
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function type_of_attribute(self, node, expected, context, mode)
  if not node.value then
    return self.types["true"]
  end
  local wanted = self:property_context(context, node.name.name)
  local sharper = self:is_sensitive(node) and callback_context(self, node.parent, node.name.name, expected, mode)
  local found = self:check_stored(node.value, sharper or wanted, mode, self:is_const_parameter(wanted))
  self:infer_from_part(node.value, found, wanted, mode)
  return found
end

---The properties written since the last spread. A later one of a name replaces an earlier one.
---@param run {properties: table[], places: table<string, integer>}
---@param name string
---@param found settle.ts.Type
local function set(run, name, found)
  run.places[name] = run.places[name] or #run.properties + 1
  run.properties[run.places[name]] = { name = name, type = found }
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
function attributes.jsx_attributes(self, node, expected, mode)
  local children, store = attributes.children_of(node.parent), self.store
  local children_name = children[1] and namespace.at(self, node.parent).children_name
  local context = discriminated(self, node, self:apparent_context(expected, mode))
  node._contextual, node._context = true, context
  local run, merged = { properties = {}, places = {} }, nil
  local spreads = require "settle.typescript.expressions.spreads"
  for place, attribute in ipairs(node.properties) do
    if attribute.kind == "spread" then
      local found = self:check_expression(attribute.expression, expected, mode)
      objects.check_overwritten(self, node.properties, place, found)
      merged = spreads.merge(self, merged, store:record({ properties = run.properties, tag = FRESH }), false)
      merged = spreads.merge(self, merged, spreads.operand(self, attribute, found), false)
      run = { properties = {}, places = {} }
    else
      local name, found = attribute.name.name, type_of_attribute(self, attribute, expected, context, mode)
      if mode and mode.inference or not is_ignored(name, context) then
        set(run, name, found)
      end
    end
  end
  if children[1] then
    local is_callback = self:is_sensitive(children[1])
    local wanted = children_name and is_callback and callback_context(self, node, children_name, expected, mode)
      or children_name and self:property_context(context, children_name)
    local found = type_of_children(self, children, wanted, mode)
    if children_name then
      set(run, children_name, found)
    end
  end
  local last = store:record({ properties = run.properties, tag = FRESH })
  if not merged then
    return last
  end
  merged = spreads.merge(self, merged, last, false)
  objects.mark_written(self, node, merged, { [children_name or false] = true })
  return merged
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
function attributes.jsx_expression(self, node, expected, mode)
  if not node.expression then
    return self.types.undefined
  end
  local found = self:check_expression(node.expression, expected, mode)
  node._contextual = node.expression._contextual
  if node.spread and found.kind ~= "array" and found.kind ~= "any" and found.kind ~= "error" then
    self:report(
      node,
      "invalid-spread",
      ("only an array can be spread among children, not %s"):format(self:brief(found))
    )
  end
  return found
end

---@type settle.ts.Rule
function attributes.jsx_text(self)
  return self.types.string
end

return attributes

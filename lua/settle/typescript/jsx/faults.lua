-- Internal. Where the props of an element are at fault: on an attribute, on a child, or else on the tag.

local attributes = require "settle.typescript.jsx.attributes"
local mismatches = require "settle.typescript.expressions.mismatches"
local namespace = require "settle.typescript.jsx.namespace"

---@param self settle.ts.Checker
---@param list settle.ts.Mismatch[]
---@param expression settle.ts.Node?
---@param found settle.ts.Type?
---@param wanted settle.ts.Type?
---@param at settle.ts.Node
local function compare(self, list, expression, found, wanted, at)
  if found and wanted and not self:fits(found, wanted) then
    mismatches.collect(self, list, expression, found, wanted, at)
  end
end

---@param self settle.ts.Checker
---@param list settle.ts.Mismatch[]
---@param element settle.ts.Node
---@param found settle.ts.Type The type of all its children.
---@param wanted settle.ts.Type
local function compare_children(self, list, element, found, wanted)
  local children = attributes.children_of(element)
  local iterable = self:find_global_type("Iterable", { self.types.any }) or self.store:array(self.types.any, true)
  local suitable = self:filter_union(wanted, function(member)
    return member:assignable(iterable) == (children[2] ~= nil) or member.kind == "any"
  end)
  if suitable.kind == "never" then
    compare(self, list, nil, found, wanted, element.callee or element)
  elseif not children[2] then
    compare(self, list, children[1], found, wanted, children[1])
  else
    for position, child in ipairs(children) do
      local part = self:map_union(suitable, function(member)
        return self:element_context(member, position, #children - position)
      end)
      compare(self, list, child, child._type, part.kind ~= "never" and part or nil, child)
    end
  end
end

---Adds at least one fault.
---@param self settle.ts.Checker
---@param list settle.ts.Mismatch[]
---@param node settle.ts.Node The `jsx_attributes` of an element.
---@param found settle.ts.Type
---@param target settle.ts.Type
return function(self, list, node, found, target)
  local before, element, places = #list, node.parent, {}
  for _, attribute in ipairs(node.properties) do
    local name = attribute.name and attribute.name.name
    if name and not name:find("-", 1, true) then
      places[name] = attribute.name
      local held, wanted = mismatches.pair_at(self, found, target, name)
      compare(self, list, attribute.value, held, wanted, attribute.name)
    end
  end
  local children_name = attributes.children_of(element)[1] and namespace.at(self, element).children_name
  local held, wanted
  if children_name then
    held, wanted = mismatches.pair_at(self, found, target, children_name)
  end
  if held and wanted and not self:fits(held, wanted) then
    compare_children(self, list, element, held, wanted)
  end
  if #list == before then
    mismatches.collect(
      self,
      list,
      nil,
      found,
      target,
      element.callee or { from = element.from, to = element.from + 1, parent = element }
    )
    local excess = list[#list].excess
    list[#list].node = excess and places[excess.name] or list[#list].node
  end
end

-- Variables that were taken from one union value together, so that a test on one narrows the others. Internal.
-- The value itself is followed as a reference, of which each variable is a tag.

local syntax = require "settle.typescript.flow.syntax"

local destructuring = {}

---@param holder settle.ts.Node a binding pattern or a function
---@return settle.ts.Reference
local function reference_of(holder)
  if not holder._whole then
    local names = {}
    for _, part in ipairs(holder.elements or holder.parameters) do
      names[#names + 1] = part.name and part.name.name
    end
    holder._whole = { name = "{}", pattern = holder, names = names }
  end
  return holder._whole
end

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param element settle.ts.Node
---@return settle.ts.Type?
local function from_pattern(checker, node, element)
  local pattern, root = element.parent, syntax.root_declaration(element)
  if (root.keyword ~= "const" and root.kind ~= "parameter") or node.from < root.to then
    return nil
  end
  local whole = checker:type_of_binding(pattern.parent)
  whole = whole.generic and checker.store:base_bound(whole) or whole
  if pattern.parent.initializer and root.kind == "parameter" then
    whole = checker:members_with(whole, "not undefined")
  end
  if whole.kind ~= "union" or (root.kind == "parameter" and checker:assigns_part_of(root.name)) then
    return nil
  end
  local narrowed = checker:pattern_type_at(reference_of(pattern), node, whole)
  if narrowed == whole or narrowed.kind == "never" then
    return narrowed ~= whole and narrowed or nil
  end
  return checker:speculate(function()
    return checker:destructured_type(element, checker:binding_element_type(element, narrowed))
  end)
end

---Parameters depend on each other when their context is one rest parameter with a union of tuples.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param parameter settle.ts.Node
---@return settle.ts.Type?
local function from_parameters(checker, node, parameter)
  local fn, position = parameter.parent, nil
  local whole = fn._rest_context
  whole = whole and checker.store:base_bound(whole)
  if not whole or whole.kind ~= "union" then
    return nil
  end
  for index, sibling in ipairs(fn.parameters) do
    position = sibling == parameter and index - 1 or position
    if checker:assigns_part_of(sibling.name) then
      return nil
    end
  end
  local narrowed = checker:pattern_type_at(reference_of(fn), node, whole)
  return narrowed ~= whole and checker:indexed_access(narrowed, checker:literal(position)) or nil
end

---The type of a variable at `node`, given what is known there about its siblings; nil if that is nothing.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param symbol settle.ts.Symbol
---@return settle.ts.Type?
function destructuring.dependent_type(checker, node, symbol)
  local declaration = symbol.declaration
  return (declaration.kind == "parameter" and from_parameters or from_pattern)(checker, node, declaration)
end

return destructuring

-- Narrows a union by a test on one of its tags: a property whose type tells the members apart. Internal.

local syntax = require "settle.typescript.flow.syntax"
local values = require "settle.typescript.flow.narrowing.values"
local thresholds = require "settle.typescript.thresholds"

local tags = {}

---The property names that lead from a reference to a tag.
---@class settle.ts.Path
---@field [integer] string
---@field optional boolean? It is read with `?.`, so a missing object gives undefined.
---@field plain boolean? The members differ there, but not by literals, so only disjointness rules one out.
---@field asserted boolean? It is read after `!`.

local path_to

---@param walk settle.ts.Walk
---@param element settle.ts.Node of a binding pattern
---@return settle.ts.Path?
local function element_path(walk, element)
  local checker, holder = walk.checker, element.parent.parent
  local value = holder.kind == "declarator" and not holder.type and holder.initializer
  local path
  if value and checker:reference_of(value) == walk.reference then
    path = {}
  elseif checker.settings.nested_tags and value and syntax.is_access(value) then
    path = path_to(walk, value)
  elseif checker.settings.nested_tags and holder.kind == "binding_element" and not holder.initializer then
    path = element_path(walk, holder)
  end
  local key = path and not element.rest and checker:key_of_part(element)
  if key then
    path[#path + 1] = key
    return path
  end
end

---A variable is a tag when it was taken from the reference, and neither can change.
---@param walk settle.ts.Walk
---@param node settle.ts.Node
---@return settle.ts.Path?
local function variable_path(walk, node)
  local checker, reference = walk.checker, walk.reference
  local symbol = checker:resolve_value(node)
  local declaration = symbol and symbol.mutability and symbol.declaration
  if not declaration or declaration.rest then
    return nil
  elseif reference.pattern then
    return declaration.parent == reference.pattern
      and not declaration.initializer
      and { checker:key_of_part(declaration) }
  elseif symbol.mutability ~= "const" then
    return nil
  end
  local path
  if declaration.kind == "declarator" then
    local value = not declaration.type and declaration.initializer
    path = value and syntax.is_access(value) and path_to(walk, value)
  elseif not declaration.initializer then
    path = element_path(walk, declaration)
  end
  return path and checker:is_constant_reference(walk.node) and path
end

---@param walk settle.ts.Walk
---@param node settle.ts.Node
---@return settle.ts.Path?
function path_to(walk, node)
  local checker = walk.checker
  if node.kind == "identifier" then
    return variable_path(walk, node)
  elseif not syntax.is_access(node) then
    return nil
  end
  local path
  if checker:reference_of(node.object) == walk.reference then
    path = { asserted = node.object.kind == "non_null" }
  elseif checker.settings.nested_tags then
    path = path_to(walk, checker:value_part(node.object))
  end
  local name = path and checker:accessed_name(node)
  if name then
    path[#path + 1], path.optional = name, node.in_chain
    return path
  end
end

---The type at the end of a path; nil if some member of `t` lacks it.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param path settle.ts.Path
---@return settle.ts.Type?
local function type_along(checker, t, path)
  local skipped = false
  for _, name in ipairs(path) do
    if (path.optional or path.asserted) and checker:may_be(t, "nullish") then
      skipped, t = path.optional, checker:non_nullable(t)
    end
    if t.kind == "never" then
      break
    end
    local slot = require("settle.typescript.expressions.members").find(checker, t, name)
    if slot then
      t = checker:read_type(slot)
    elseif t.kind == "tuple" and tonumber(name) then
      t = checker.types.undefined
    else
      return nil
    end
  end
  return skipped and checker:with_undefined(t) or t
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_literal_like(checker, t)
  local store = checker.store
  if t.kind == "deferred" then
    return not t.generic
  end
  local plain = store:atoms(t).kind ~= "never" or store:literals(t).kind ~= "never"
  return plain
    and store:objects(t).kind == "never"
    and store:difference(store:atoms(t), checker.types.nullish).kind == "never"
end

---How the members of a union differ at `path`: by "literals" in one of them, by other "types", or not at all.
---@param checker settle.ts.Checker
---@param union settle.ts.Type
---@param path settle.ts.Path
---@return "literals"|"types"|false
local function difference_at(checker, union, path)
  if union.kind ~= "union" then
    return false
  end
  local key = table.concat(path, "\0")
  union._tag_paths = union._tag_paths or {}
  if union._tag_paths[key] == nil then
    local first, differs, has_literal = nil, false, false
    local present = { optional = path[2] ~= nil and path.optional }
    for index, name in ipairs(path) do
      present[index] = name
    end
    for _, member in ipairs(checker.store:members(checker:non_nullable(union))) do
      local tag = type_along(checker, member, present)
      if tag then
        first = first or tag
        differs, has_literal = differs or tag ~= first, has_literal or is_literal_like(checker, tag)
      end
    end
    union._tag_paths[key] = differs and (has_literal and "literals" or "types")
  end
  return union._tag_paths[key]
end

---The path by which `node` reads a tag of the walk's reference, if it does.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param node settle.ts.Node
---@return settle.ts.Path?
function tags.path(walk, t, node)
  if t.kind ~= "union" and walk.declared.kind ~= "union" then
    return nil
  end
  local checker, path = walk.checker, path_to(walk, node)
  if not (path and path[1]) then
    return nil
  end
  local difference = difference_at(checker, walk.declared, path)
  difference = difference ~= "literals" and difference_at(checker, t, path) or difference
  path.plain = difference == "types"
  return (difference == "literals" or (path.plain and checker.settings.nested_tags)) and path or nil
end

---The members of `t` whose tag may be what `narrow` leaves of all their tags.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param path settle.ts.Path
---@param narrow fun(tag: settle.ts.Type): settle.ts.Type
---@return settle.ts.Type
function tags.filter(checker, t, path, narrow)
  local all = type_along(checker, t, path)
  if not all then
    return t
  end
  local left = narrow(all)
  if path.plain and left == all then
    return t
  end
  return checker:filter_union(t, function(member)
    local tag = type_along(checker, member, path) or checker.types.unknown
    if path.plain then
      return not checker.store:disjoint(left, tag)
    end
    return tag.kind ~= "never" and left.kind ~= "never" and values.are_comparable(checker, left, tag)
  end)
end

---Narrows `t` by `node`, if that reads one of its tags.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param node settle.ts.Node
---@param narrow fun(tag: settle.ts.Type): settle.ts.Type
---@return settle.ts.Type
function tags.narrow(walk, t, node, narrow)
  local path = tags.path(walk, t, node)
  return path and tags.filter(walk.checker, t, path, narrow) or t
end

---A union of this many objects is looked up by its tag, which passes over the members that merely may have that value.
local KEYED = 10

---`narrowed` without such members, if each value that was tested is the tag of just one.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param narrowed settle.ts.Type what a comparison with `tested` has left of `t`
---@param path settle.ts.Path
---@param tested settle.ts.Type
---@return settle.ts.Type
function tags.keyed(checker, t, narrowed, path, tested)
  local store, count = checker.store, tested.count or 1
  if (t.count or 1) < KEYED or (narrowed.count or 1) <= count or path[2] or store:literals(tested) ~= tested then
    return narrowed
  end
  local named = checker:filter_union(narrowed, function(member)
    local tag = store:property_type(member, path[1])
    return tag and store:literals(tag) == tag
  end)
  return named.kind ~= "never" and (named.count or 1) == count and named or narrowed
end

---Whether the core's index can stand in for `filter` in a comparison with `value`.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param path settle.ts.Path
---@param value settle.ts.Type
---@return boolean
function tags.is_indexed(checker, t, path, value)
  local store = checker.store
  return (t.count or 1) > thresholds.members_tagged
    and store:literals(value) == value
    and store:objects(t) == t
    and not path.optional
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param path settle.ts.Path
---@param value settle.ts.Type
---@param equal boolean
---@param loose boolean
---@return settle.ts.Type
function tags.compared(checker, t, path, value, equal, loose)
  if checker:is_unit(value) and tags.is_indexed(checker, t, path, value) then
    local narrowed = checker.store:discriminate(t, path, checker.store:regular(value), equal)
    return equal and not loose and tags.keyed(checker, t, narrowed, path, value) or narrowed
  end
  return tags.filter(checker, t, path, function(tag)
    return values.compared(checker, tag, value, equal, loose)
  end)
end

return tags

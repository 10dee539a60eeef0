-- Narrowing by what kind of object a value is: type guards, `instanceof`, `constructor` and `in`. Internal.

local effects = require "settle.typescript.flow.effects"
local tags = require "settle.typescript.flow.narrowing.tags"
local thresholds = require "settle.typescript.thresholds"

local classes = {}

---@alias settle.ts.Order fun(checker: settle.ts.Checker, narrow: settle.ts.Type, wide: settle.ts.Type): boolean

local HAS_KEYS = { record = true, instance = true, intersection = true }

---A subtype that also has every optional property: only then does it say all that the other does.
---@type settle.ts.Order
local function refines(checker, narrow, wide)
  local store = checker.store
  if not store:subtype(narrow, wide) then
    return false
  elseif HAS_KEYS[narrow.kind] and HAS_KEYS[wide.kind] and (narrow.tag or 0) == 0 then
    for _, key in ipairs(store:keys(wide)) do
      if key.optional and not store:property(narrow, key.name) then
        return false
      end
    end
  end
  return true
end

---@param t settle.ts.Type
---@return boolean
local function is_class_instance(t)
  local symbol = t.kind == "instance" and t.data and t.data.symbol
  return symbol and symbol.type_kind == "class" or false
end

---Where ways meet, a type that a test brought in gives way to any other member that contains it. A class gives way only
---to its own bases, since `instanceof` can still tell it from one of the same shape.
---@param checker settle.ts.Checker
---@param union settle.ts.Type
---@param declared settle.ts.Type its members all stay
---@return settle.ts.Type
function classes.without_refinements(checker, union, declared)
  local store = checker.store
  if store:union(union, declared) == declared then
    return union
  end
  local members, dropped = store:members(union), {}
  return checker:filter_union(union, function(member)
    for _, other in ipairs(store:contains(declared, member) and {} or members) do
      local are_classes = is_class_instance(member) and is_class_instance(other)
      local contained = not are_classes or store:derives(member, other.declaration)
      if other ~= member and not dropped[other] and contained and refines(checker, member, other) then
        dropped[member] = true
        return false
      end
    end
    return true
  end)
end

---Whether one type is the other, or inherits from it by declaration.
---@type settle.ts.Order
local function descends(checker, narrow, wide)
  local store, kind = checker.store, narrow.kind
  if narrow == wide then
    return true
  elseif kind == "union" or kind == "intersection" or wide.kind == "union" then
    local every = kind == "union"
    local on_left = every or wide.kind ~= "union"
    for _, part in ipairs(every and store:members(narrow) or on_left and store:parts(narrow) or store:members(wide)) do
      if descends(checker, on_left and part or narrow, on_left and wide or part) ~= every then
        return not every
      end
    end
    return every
  elseif kind == "parameter" or kind == "deferred" then
    local bound = store:base_bound(narrow)
    return bound ~= narrow and descends(checker, bound, wide)
  elseif store:objects(narrow) ~= narrow or kind == "unknown" then
    return false
  elseif checker:is_empty_object(wide) or wide == checker:global_type("Object") then
    return not checker:is_empty_object(narrow)
  elseif wide == checker:global_type("Function") then
    return not checker:may_be(narrow, "not function")
  elseif wide.kind == "array" then
    return kind == "array" or kind == "tuple" or (kind == "instance" and checker:is_array_like(narrow))
  end
  return kind == "instance" and wide.kind == "instance" and store:derives(narrow, wide.declaration) ~= nil
end

---`t` without the members whose tags show that they are neither above nor below `candidate`.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@return settle.ts.Type
local function with_tags_of(checker, t, candidate)
  local store = checker.store
  for _, property in ipairs(HAS_KEYS[candidate.kind] and not t.generic and store:properties(candidate, true) or {}) do
    if not property.optional and checker:is_unit(property.type) then
      t = store:discriminate(t, { property.name }, property.type, true)
    end
  end
  return t
end

---The members of `t` that are related to one member of a candidate, each as the narrower of the two.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@param below settle.ts.Order
---@return settle.ts.Type
local function related_part(checker, t, candidate, below)
  local store, never = checker.store, checker.types.never
  if store:contains(t, candidate) and checker:is_unit(candidate) then
    return candidate
  elseif below == refines and (t.count or 1) > thresholds.members_named then
    t = with_tags_of(checker, t, candidate)
  end
  local literals = store:literals(t)
  local others = t.kind == "union" and store:union(store:atoms(t), store:objects(t)) or literals == t and never or t
  local found = checker:map_union(others, function(member)
    if not below(checker, member, candidate) then
      return below(checker, candidate, member) and candidate or never
    end
    -- `{}` fits `Record<string, unknown>` only by an implied index signature, and the candidate really has one.
    local says_more = store:indexes(candidate)[1] and not store:indexes(member)[1] and below(checker, candidate, member)
    return says_more and candidate or member
  end)
  if below == refines then
    local within = store:difference(literals, store:difference(literals, candidate))
    found = store:union(found, within.kind == "never" and store:subtype(candidate, literals) and candidate or within)
  end
  if found.kind ~= "never" or not others.generic then
    return found
  end
  return checker:map_union(others, function(member)
    local bound = store:base_bound(member)
    local fits = bound ~= member and (bound.kind == "unknown" or below(checker, candidate, bound))
    return fits and store:intersection(member, candidate) or never
  end)
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@param below settle.ts.Order
---@return settle.ts.Type
local function within(checker, t, candidate, below)
  local store = checker.store
  if t.kind == "any" or t.kind == "unknown" or t == candidate then
    return candidate
  end
  local found = checker:map_union(candidate, function(member)
    return related_part(checker, t, member, below)
  end)
  if found.kind ~= "never" then
    return found
  elseif store:subtype(candidate, t) then
    return candidate
  elseif store:assignable(t, candidate) then
    return t
  end
  return store:assignable(candidate, t) and candidate or store:reduce(store:intersection(t, candidate))
end

---The part of `t` that is, or is not, a `candidate`.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@param holds boolean
---@return settle.ts.Type
function classes.narrow_to(checker, t, candidate, holds)
  local store = checker.store
  if candidate.kind == "error" then
    return holds and candidate or t
  elseif holds then
    return within(checker, t, candidate, refines)
  elseif t == candidate then
    return checker.types.never
  elseif t.kind == "any" then
    return t
  end
  local whole = t.kind == "unknown" and checker.split_unknown or t
  local taken = within(checker, whole, candidate, refines)
  local rest = checker:filter_union(whole, function(member)
    return not store:contains(taken, store:regular(member)) and not store:contains(taken, member)
  end)
  return rest == whole and t or rest
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@return boolean whether `any` should stay as it is, since the candidate says next to nothing
local function keeps_any(checker, t, candidate)
  return t.kind == "any"
    and (candidate == checker:global_type("Object") or candidate == checker:global_type("Function"))
end

---Narrows by the knowledge that `subject` is, or is not, a `candidate`.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param subject settle.ts.Node?
---@param candidate settle.ts.Type
---@param holds boolean
---@return settle.ts.Type
function classes.by_predicate(walk, t, subject, candidate, holds)
  local checker = walk.checker
  if not subject or keeps_any(checker, t, candidate) then
    return t
  elseif checker:reference_of(subject) == walk.reference then
    return classes.narrow_to(checker, t, candidate, holds)
  elseif checker:chains_through(subject, walk.reference) then
    t = checker:may_be(candidate, holds and "undefined" or "not nullish") and t or checker:part_with(t, "not nullish")
  end
  return tags.narrow(walk, t, subject, function(tag)
    return classes.narrow_to(checker, tag, candidate, holds)
  end)
end

---What `instanceof` finds for a constructor.
---@param checker settle.ts.Checker
---@param constructor settle.ts.Type
---@return settle.ts.Type
local function instance_type(checker, constructor)
  local store = checker.store
  local prototype = store:property_type(constructor, "prototype")
  if prototype and prototype.kind ~= "any" then
    return prototype
  end
  local results = {}
  for index, signature in ipairs(store:signatures(constructor, "construct")) do
    results[index] = store:result(effects.erased(checker, signature))
  end
  return results[1] and store:union(results) or checker.types.empty
end

---@param checker settle.ts.Checker
---@param constructor settle.ts.Type
---@return settle.ts.Type? what its own `[Symbol.hasInstance]` guards
local function custom_instance(checker, constructor)
  local method = checker:member_of(constructor, "@hasInstance")
  local signature = method and method.type.kind ~= "union" and checker.store:signatures(method.type)[1]
  local predicate = signature and checker.store:describe(effects.erased(checker, signature)).predicate
  return predicate and predicate.parameter == 1 and predicate.type or nil
end

---@type settle.ts.Narrowing
function classes.by_instance(walk, t, node, holds)
  local checker = walk.checker
  local subject = checker:value_part(node.left)
  if checker:reference_of(subject) ~= walk.reference then
    return holds and checker:chains_through(subject, walk.reference) and checker:part_with(t, "not nullish") or t
  end
  local constructor = checker:type_of_expression(node.right)
  local instance = custom_instance(checker, constructor)
  if not instance then
    if constructor.kind == "any" or not descends(checker, constructor, checker:global_type("Function")) then
      return t
    end
    instance = checker:map_union(constructor, function(member)
      return instance_type(checker, member)
    end)
    if
      keeps_any(checker, t, instance) or not holds and (instance.kind == "union" or checker:is_empty_object(instance))
    then
      return t
    end
  end
  return classes.by_descent(checker, t, instance, holds)
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param instance settle.ts.Type
---@param holds boolean
---@return settle.ts.Type
function classes.by_descent(checker, t, instance, holds)
  if holds then
    return within(checker, t, instance, descends)
  end
  return checker:filter_union(t, function(member)
    return member.kind == "any" or not descends(checker, member, instance)
  end)
end

---Narrows by `value.constructor === node`.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param node settle.ts.Node
---@return settle.ts.Type
function classes.by_constructor(checker, t, node)
  local constructor = checker:type_of_expression(node)
  local instance = constructor.kind ~= "union" and instance_type(checker, constructor)
  if not instance or instance == checker.types.empty or keeps_any(checker, checker.types.any, instance) then
    return t
  elseif t.kind == "any" then
    return instance
  end
  return checker:filter_union(t, function(member)
    if member.kind == "instance" and instance.kind == "instance" then
      return member.declaration == instance.declaration
    end
    return checker.store:subtype(member, instance)
  end)
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param name string
---@param present boolean
---@return boolean whether a value of `t` may have, or may lack, the property
local function allows(checker, t, name, present)
  local property = checker:member_of(t, name)
  if property then
    return present or property.optional == true
  end
  return not present or checker:index_for(t, name) ~= nil
end

---Narrows by `key in value`.
---@type settle.ts.Narrowing
function classes.by_key(walk, t, node, holds)
  local checker, store = walk.checker, walk.checker.store
  if t.kind == "any" or checker:reference_of(node.right) ~= walk.reference then
    return t
  elseif node.left.kind == "private_name" then
    return classes.by_private_name(checker, t, node.left, holds)
  end
  local key = checker:type_of_expression(node.left)
  local name = checker:is_unit(key) and checker:name_of_key(store:regular(key))
  if not name then
    return t
  end
  local having = checker:filter_union(t, function(member)
    return allows(checker, member, name, true)
  end)
  if having.kind == "never" then
    local record = store:record { properties = { { name = name, type = store.unknown } } }
    return holds and store:intersection(t, record) or t
  end
  return holds and having
    or checker:filter_union(t, function(member)
      return allows(checker, member, name, false)
    end)
end

---Narrows by `#name in value` to the class that declares the name.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param name settle.ts.Node
---@param holds boolean
---@return settle.ts.Type
function classes.by_private_name(checker, t, name, holds)
  local class = name.parent
  while class do
    for _, member in ipairs(class.members or {}) do
      if member.name and member.name.kind == "private_name" and member.name.name == name.name then
        local sides = checker:class_types(class)
        local instance = member.static and sides.static or instance_type(checker, sides.static)
        return classes.by_descent(checker, t, instance, holds)
      end
    end
    class = class.parent
  end
  return t
end

return classes

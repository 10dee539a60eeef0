-- What an assignment does to the type of a reference. Internal.

local evolving = require "settle.typescript.flow.evolving"
local syntax = require "settle.typescript.flow.syntax"
local values = require "settle.typescript.flow.narrowing.values"

local writes = {}

local NONE = {}
local DECLARATIONS = { declarator = true, binding_element = true }

---The plain types that a value may have, looking through type parameters and brands.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function plain_part(checker, t)
  local store = checker.store
  local atoms = store:atoms(t)
  t = t.generic and store:base_bound(t) or t
  local found = { atoms, store:literals(t) }
  for _, member in ipairs(store:members(store:objects(t))) do
    for _, part in ipairs(member.kind == "intersection" and store:parts(member) or {}) do
      found[#found + 1] = store:literals(part)
    end
  end
  return store:union(found)
end

---The members of a declared union that a value of type `assigned` may be.
---@param checker settle.ts.Checker
---@param declared settle.ts.Type
---@param assigned settle.ts.Type
---@return settle.ts.Type
function writes.reduce(checker, declared, assigned)
  local store = checker.store
  if assigned == declared or assigned.kind == "any" or assigned.kind == "error" then
    return declared
  end
  local regular = store:regular(assigned)
  if
    regular.kind == "literal"
    and store:contains(declared, regular.parent)
    and store:objects(declared).kind == "never"
  then
    return regular.parent
  end
  local literals = values.literals_meeting(checker, store:literals(declared), plain_part(checker, regular))
  local others = checker:filter_union(store:union(store:atoms(declared), store:objects(declared)), function(member)
    if store:contains(regular, member) then
      return true
    end
    for _, part in ipairs(store:members(regular)) do
      if store:assignable(part, member) then
        return true
      end
    end
    return false
  end)
  local reduced = store:union(literals, others)
  if assigned.fresh and reduced == regular and checker:plain_class(regular) == "boolean" then
    return assigned -- `let copy = flag` still widens
  end
  return store:assignable(assigned, reduced) and reduced or declared
end

---The value that a declaration starts with, where that can say more than its type.
---@param checker settle.ts.Checker
---@param declaration settle.ts.Node
---@return settle.ts.Type
local function initial_value(checker, declaration)
  if declaration.kind == "declarator" then
    local loop = declaration.parent.parent
    if declaration.initializer then
      return checker:type_of_expression(declaration.initializer)
    elseif loop.kind == "for_of" and declaration.type then
      return checker:iterated(checker:type_of_expression(loop.right), nil, loop.await) or checker.types.error
    end
  elseif syntax.root_declaration(declaration).initializer then
    local whole = initial_value(checker, declaration.parent.parent)
    if whole ~= checker:type_of_binding(declaration.parent.parent) then
      return checker:speculate(function()
        return checker:binding_element_type(declaration, whole)
      end)
    end
  end
  return checker:type_of_binding(declaration)
end

---@param checker settle.ts.Checker
---@param target settle.ts.Node
---@return settle.ts.Type
local function value_written(checker, target)
  if DECLARATIONS[target.kind] then
    return initial_value(checker, target)
  elseif target.parent.operator == "delete" then
    return checker.types.undefined
  end
  return checker:assigned_type(target)
end

---@param target settle.ts.Node
---@return settle.ts.Node?
local function value_node(target)
  if DECLARATIONS[target.kind] then
    return target.initializer
  end
  local parent = syntax.with_parentheses(target).parent
  return parent.kind == "assignment" and parent.right or nil
end

---@param target settle.ts.Node
---@return boolean
local function is_update(target)
  local writer = not DECLARATIONS[target.kind] and syntax.writer_of(target)
  return writer and syntax.is_compound(writer) or false
end

---The type of the walk's reference after a write to `target`, unless it depends on the type before.
---@param walk settle.ts.Walk
---@param target settle.ts.Node
---@return settle.ts.Type?
function writes.replacement(walk, target)
  local checker, declared = walk.checker, walk.declared
  local written = checker:reference_of(target)
  if written ~= walk.reference then
    for _, part in ipairs(written and walk.reference.parts or NONE) do
      if part == written or not part.kind and checker:is_inside(part, written) then
        return declared
      end
    end
    return checker:is_inside(walk.reference, written) and declared or nil
  elseif is_update(target) then
    return nil
  end
  local value = value_node(target)
  if walk.evolves then
    if syntax.is_empty_array(value) then
      return evolving.array(checker, checker.types.never)
    end
    local assigned = checker:widen_literals(walk:trusted(value_written(checker, target)))
    return checker.store:assignable(assigned, declared) and assigned or declared
  end
  if value and not DECLARATIONS[target.kind] and syntax.is_arithmetic(value) then
    declared = checker:base_of_literals(declared)
  end
  if declared.kind ~= "union" then
    return declared
  end
  return writes.reduce(checker, declared, walk:trusted(value_written(checker, target)))
end

---The type after a write that `replacement` left open.
---@param walk settle.ts.Walk
---@param target settle.ts.Node
---@param before settle.ts.Type
---@return settle.ts.Type
function writes.update(walk, target, before)
  return walk.checker:reference_of(target) == walk.reference and walk.checker:base_of_literals(before) or before
end

return writes

-- Arrays that start as `[]` and take their element type from what is put into them. Internal.
-- Inside a walk such an array is an instance of a private declaration. It is settled before anything else sees it.

local syntax = require "settle.typescript.flow.syntax"

local evolving = {}

---@param checker settle.ts.Checker
---@param element settle.ts.Type
---@return settle.ts.Type
function evolving.array(checker, element)
  local store = checker.store
  checker.evolving_array = checker.evolving_array
    or store:declare { name = "Array", parameters = { store:parameter { name = "T" } }, shape = {}, nominal = true }
  return store:instance(checker.evolving_array, { element })
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type? the union of the elements so far, if `t` is still evolving
function evolving.element(checker, t)
  return t.kind == "instance" and t.declaration == checker.evolving_array and checker.store:arguments(t)[1] or nil
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
function evolving.settle(checker, t)
  local element = evolving.element(checker, t)
  if not element then
    return t
  end
  return element.kind == "never" and checker.types.any_array or checker.store:array(checker:best_union { element })
end

---Joins types. Unless all of them evolve, it settles them in place and gives nothing.
---@param checker settle.ts.Checker
---@param found settle.ts.Type[]
---@return settle.ts.Type?
function evolving.merge(checker, found)
  local elements, others = {}, false
  for _, t in ipairs(found) do
    local element = evolving.element(checker, t)
    elements[#elements + 1] = element
    others = others or (not element and t.kind ~= "never")
  end
  if elements[1] and not others then
    return evolving.array(checker, checker.store:union(elements))
  end
  for index, t in ipairs(found) do
    found[index] = evolving.settle(checker, t)
  end
end

---The type after `array.push(...)`, `array.unshift(...)` or `array[i] = value`.
---@param walk settle.ts.Walk
---@param node settle.ts.Node the call or the assignment
---@param before settle.ts.Type
---@return settle.ts.Type
function evolving.mutate(walk, node, before)
  local checker = walk.checker
  local access = syntax.unparenthesized(node.callee or node.left)
  local elements = { evolving.element(checker, before) }
  if not elements[1] or checker:reference_of(access.object) ~= walk.reference then
    return before
  elseif
    access.index and not checker.store:assignable(checker:type_of_expression(access.index), checker.types.number)
  then
    return before
  end
  for _, value in ipairs(node.arguments or { node.right }) do
    local t = checker:check_expression(value.kind == "spread" and value.expression or value)
    t = value.kind == "spread" and (checker:iterated(t) or checker.types.error) or t
    local trusted = walk:trusted(t) -- An error must not leave the array as if nothing had been put into it.
    trusted = trusted.kind == "never" and elements[1].kind == "never" and t or trusted
    elements[#elements + 1] = checker:widen(checker:base_of_literals(trusted))
  end
  return evolving.array(checker, checker.store:union(elements))
end

---Whether a read of an array only adds to it or takes its length, which needs no element type.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
function evolving.is_being_filled(checker, node)
  local access = node.parent
  while
    access.kind == "parenthesized"
    or access.operator == "," and access.right == node
    or access.operator == "=" and access.left == node
  do
    node, access = access, access.parent
  end
  if access.object ~= node then
    return false
  elseif access.kind == "member" then
    local name = access.name.name
    return name == "length" or (access.parent.kind == "call" and (name == "push" or name == "unshift"))
  end
  local write = access.parent
  return write.operator == "="
    and write.left == access
    and checker.store:assignable(checker:type_of_expression(access.index), checker.types.number)
end

return evolving

-- A write through a union. TypeScript takes a value that suits some member, though the object may be another. Here the
-- object must still be in the union afterwards, whichever member it was:
--
--   type Door = { state: "open" } | { state: "shut" } | { state: "locked"; key: string };
--   door.state = "shut";      -- any door is then a shut one
--   door.state = "locked";    -- an open door has no key

---A member with other types at some properties; nil when there is no such type, as for an array.
---@param cx settle.Context
---@param member settle.Type
---@param values table<string, settle.Type>
---@return settle.Type?
local function with_values(cx, member, values)
  local parts, is_changed = {}, false
  for place, element in ipairs(member.kind == "tuple" and member:elements() or {}) do
    local value = not element.rest and values[tostring(place - 1)] or nil
    parts[place], is_changed = value and { type = value } or element, is_changed or value ~= nil
  end
  if member.kind == "tuple" or member.kind == "array" then
    return is_changed and cx.store:tuple(parts) or nil
  end
  for place, own in ipairs(member:properties()) do
    local value = values[own.name]
    parts[place] = value and { name = own.name, type = value, visibility = own.visibility, owner = own.owner } or own
    is_changed = is_changed or value ~= nil
  end
  local calls, constructs = member:signatures("call"), member:signatures("construct")
  return is_changed
      and cx.store:record({ properties = parts, indexes = member:indexes(), calls = calls, constructs = constructs })
    or nil
end

---@param cx settle.Context
---@param statement settle.Node
---@param object settle.Node
---@return settle.Node? its assignment, if all that it does is to write a property of `object`, and nothing can look on
local function plain_write(cx, statement, object)
  local write = statement.kind == "expression_statement" and statement.expression
  if not write or write.kind ~= "assignment" or write.operator ~= "=" or write.left.kind ~= "member" then
    return nil
  end
  local may_run = cx:walk(write.right, "call", "new", "await", "yield", "arrow", "function_expression")()
  return not may_run and cx:text(write.left.object) == cx:text(object) and write or nil
end

---What is written by this statement together with its neighbours, as in `job.state = "done"; job.result = 1;`.
---@param cx settle.Context
---@param write settle.Write
---@return table<string, settle.Type>
local function values_of_run(cx, write)
  local statement, values = write.node.parent.parent, { [write.name] = write.type:regular() }
  local is_listed = plain_write(cx, statement, write.node.object) and statement.parent.kind ~= "if_statement"
  local run, is_ours = {}, false
  for _, sibling in ipairs(is_listed and cx:children(statement.parent) or {}) do
    local found = plain_write(cx, sibling, write.node.object)
    if is_ours and not found then
      break
    end
    run, is_ours = found and run or {}, is_ours or sibling == statement
    run[#run + 1] = found
  end
  for _, found in ipairs(run) do
    local name = found.left.name.name
    values[name] = name == write.name and values[name] or cx:check(found.right):regular()
  end
  return values
end

---Whether a variable was made by `{ ... } as Union` from a literal that is not in the union yet.
---@param cx settle.Context
---@param write settle.Write
---@return boolean
local function is_being_built(cx, write)
  local declaration = write.node.object.kind == "identifier" and cx:definition_of(write.node.object)
  local value = declaration and declaration.kind == "declarator" and declaration.initializer
  local inner = value
  while inner and (inner.kind == "as" or inner.kind == "parenthesized") do
    inner = inner.expression
  end
  return inner and inner ~= value and inner.kind == "object" and not cx:check(inner):assignable(write.holder) or false
end

---Whether a property's type waits for a type parameter, as `Draft<T>` does. Nothing fits it, so a misfit says nothing.
---@param cx settle.Context
---@param write settle.Write
---@return boolean
local function is_unresolved(cx, write)
  return cx:some(write.holder, function(member)
    local t = cx:member(member, write.name)
    t = t and t.kind == "array" and t:element() or t
    return t and t.kind == "deferred" and t.generic
  end)
end

---@param cx settle.Context
---@param write settle.Write
---@return string?
local function check_write(cx, write)
  local members = write.holder:objects():members()
  if not members[2] or not write:fits(write.holder) then
    return nil -- the second is for `+=` and `++`, which TypeScript lets leave a literal type
  end
  local function stays(member, values)
    -- The core's covering spreads the changed object over the members, so no one of them has to take all of it.
    local changed = with_values(cx, member, values)
    return changed and changed:assignable(write.holder)
  end
  for _, member in ipairs(members) do
    local is_fine = write:fits(member)
      or stays(member, { [write.name] = write.type:regular() })
      or stays(member, values_of_run(cx, write))
    if not is_fine then
      local text = "writing %s to %s breaks the member %s, and makes it no other member of the union"
      local value, shown = cx:show(write.type:regular(), "brief"), cx:show(member, "brief")
      local is_excused = is_being_built(cx, write) or is_unresolved(cx, write)
      return not is_excused and text:format(value, write.name, shown) or nil
    end
  end
end

---@type settle.RuleScript
return {
  description = "A write through a union must leave the object in the union",
  language = "typescript",
  implements = { "union_writes" },
  typing = { write = check_write },
}

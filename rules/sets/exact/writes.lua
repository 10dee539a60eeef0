-- A write through a union. TypeScript takes a value that suits some member, though the object may be another. Here the
-- object must still be in the union afterwards, whichever member it was:
--
--   type Door = { state: "open" } | { state: "shut" } | { state: "locked"; key: string };
--   door.state = "shut";      -- any door is then a shut one
--   door.state = "locked";    -- an open door has no key

---A member with another type at one property; nil for an array, which has no such type.
---@param cx settle.Context
---@param member settle.Type
---@param name string
---@param value settle.Type
---@return settle.Type?
local function after_write(cx, member, name, value)
  local parts = {}
  if member.kind == "tuple" then
    for place, element in ipairs(member:elements()) do
      parts[place] = name == tostring(place - 1) and not element.rest and { type = value } or element
    end
    return cx.store:tuple(parts)
  elseif member.kind == "array" or not member:property(name) then
    return nil
  end
  for place, property in ipairs(member:properties()) do
    local written = { name = name, type = value, visibility = property.visibility, owner = property.owner }
    parts[place] = property.name == name and written or property
  end
  local calls, constructs = member:signatures("call"), member:signatures("construct")
  return cx.store:record({ properties = parts, indexes = member:indexes(), calls = calls, constructs = constructs })
end

---@param cx settle.Context
---@param write settle.Write
---@return string?
local function check_write(cx, write)
  if write.holder:objects().kind ~= "union" then
    return nil
  end
  local value = write.type:regular()
  for _, member in ipairs(write.holder:objects():members()) do
    if not write:fits(member) then
      -- The core's covering spreads the changed object over the members, so no one of them has to take all of it.
      local changed = after_write(cx, member, write.name, value)
      if not changed or changed == member or not changed:assignable(write.holder) then
        return ("writing %s to %s breaks the member %s, and makes it no other member of the union"):format(
          cx:show(value, "brief"),
          write.name,
          cx:show(member, "brief")
        )
      end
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

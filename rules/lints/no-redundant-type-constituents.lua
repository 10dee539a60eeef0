---`string & {}` is a string, but is written so to keep the literals beside it apart, for an editor to offer.
local function is_kept_apart(cx, written)
  local alias = written.kind == "type_reference" and cx:definition_of(written)
  return cx:walk(alias and alias.type or written, "intersection_type")() ~= nil
end

---Each type that a written union or intersection joins, with the node that brings it in.
local function constituents(cx, node)
  local found = {}
  local function add(written, origin)
    written = cx:inner(written)
    if written.kind == "union_type" then
      for _, inner in ipairs(written.types) do
        add(inner, origin)
      end
      return
    end
    local t = cx:type_of(written)
    for _, member in ipairs(t.kind == "union" and t ~= cx:type("boolean") and t:members() or { t }) do
      local primitive = member.kind ~= "unique"
        and member.kind ~= "intersection"
        and not member.generic
        and cx:primitive_of(member)
      local is_wide = primitive and member == cx:type(primitive)
      primitive = not (is_wide and is_kept_apart(cx, written)) and primitive
      found[#found + 1] = { type = member, node = origin, primitive = primitive, is_wide = is_wide }
    end
  end
  for _, written in ipairs(node.types) do
    add(written, written)
  end
  return found
end

local function is_result(cx, node)
  node = cx:outer(node)
  return node.parent.return_type == node
end

local function is_within(cx, node, t)
  return cx:subtype(cx:type_of(node), t)
end

local function check(cx, node)
  local is_union, parts = node.kind == "union_type", constituents(cx, node)
  local what, winners = is_union and "union" or "intersection", {}
  for _, part in ipairs(parts) do
    if part.primitive and part.is_wide == is_union then
      winners[part.primitive] = winners[part.primitive] or part
    end
  end
  for _, part in ipairs(parts) do
    local kind, winner, message = part.type.kind, winners[part.primitive], nil
    if kind == "error" then
      message = ("%s could not be worked out, so it makes the whole %s any"):format(cx:text(part.node), what)
    elseif kind == "any" or kind == (is_union and "unknown" or "never") then
      message = ("%s swallows the rest of this %s"):format(kind, what)
    elseif kind == "unknown" or kind == "never" and not is_result(cx, node) then
      message = ("%s adds nothing to this %s"):format(kind, what)
    elseif winner and winner.is_wide ~= part.is_wide and (is_union or is_within(cx, winner.node, part.type)) then
      message = ("%s adds nothing to %s in this %s"):format(cx:show(part.type), cx:show(winner.type), what)
    end
    if message then
      cx:report({ node = part.node, message = message })
    end
  end
end

---@type settle.RuleScript
return {
  description = "A member of a union or an intersection that does nothing, or undoes the others",
  reason = 'The type is not what it seems: `"a" | string` is any string, and `T | any` is any.',
  example = { bad = 'type Size = "small" | "large" | string;', good = 'type Size = "small" | "large";' },
  language = "typescript",
  per_file = true,
  on = { union_type = check, intersection_type = check },
}

---Whether a type has an object type or a function type in it. Two of those are distinct unless written alike.
local function is_anonymous(t, cx, seen)
  seen = seen or {}
  if t.kind == "record" or seen[t] then
    return t.kind == "record"
  end
  seen[t] = true
  local inside = t.kind == "union" and t:objects():members() or t.kind == "intersection" and t:parts()
  for _, part in ipairs(inside or t.kind ~= "deferred" and cx:type_arguments(t) or {}) do
    if is_anonymous(part, cx, seen) then
      return true
    end
  end
end

local function spelling(cx, node)
  local words = {}
  for index, token in ipairs(cx:tokens(node)) do
    words[index] = token.text
  end
  return table.concat(words, " ")
end

---Deletes the member at `index` with its operator. That is safe unless a comment or the last use of a name would go.
local function report(cx, list, index, message, is_safe)
  local from, to =
    index > 1 and list[index - 1].to + 1 or list[1].from, index > 1 and list[index].to or list[2].from - 1
  local removal = { from = from, to = to, text = "" }
  is_safe = is_safe and not cx.source.text:sub(from, to):find("/[/*]")
  cx:report({
    node = list[index],
    message = message,
    fix = is_safe and removal,
    suggestions = not is_safe and { { message = "Remove it", fix = removal } },
  })
end

local function scan(cx, node, earlier, is_optional)
  for index, written in ipairs(node.types) do
    local inner, t = cx:inner(written), cx:type_of(written)
    local twin = t.kind ~= "error" and earlier[t]
    local is_copy = twin and spelling(cx, twin) == spelling(cx, inner)
    if is_copy or twin and not is_anonymous(t, cx) then
      report(cx, node.types, index, cx:text(twin) .. " is already there", is_copy)
    elseif is_optional and t == cx:type("undefined") and node.types[2] then
      report(cx, node.types, index, "an optional parameter takes undefined already", inner.kind == "keyword_type")
    else
      earlier[t] = inner
      if inner.kind == node.kind then
        scan(cx, inner, earlier, is_optional)
      end
    end
  end
end

local function check(cx, node)
  local holder, is_union = cx:outer(node).parent, node.kind == "union_type"
  if holder.kind ~= node.kind and not cx.options[is_union and "ignoreUnions" or "ignoreIntersections"] then
    scan(cx, node, {}, is_union and holder.kind == "parameter" and holder.optional)
  end
end

---@type settle.RuleScript
return {
  description = "A union or an intersection that has a member twice",
  reason = "The second one adds nothing, and often stands where another type was meant.",
  example = { bad = 'type Side = "left" | "right" | "left";', good = 'type Side = "left" | "right";' },
  language = "typescript",
  per_file = true,
  options = {
    ignoreUnions = { type = "boolean", default = false, doc = "Leave unions alone." },
    ignoreIntersections = { type = "boolean", default = false, doc = "Leave intersections alone." },
  },
  on = { union_type = check, intersection_type = check },
}

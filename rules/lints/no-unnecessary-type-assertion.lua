local function has_any(cx, t, seen)
  seen = seen or {}
  if seen[t] or cx:is_any(t) then
    return not seen[t]
  end
  seen[t] = true
  local inside = t.kind == "union" and cx:members(t:objects())
    or t.kind == "intersection" and t:parts()
    or cx:type_arguments(t)
  for _, signature in ipairs(t.kind == "record" and cx:signatures(t) or {}) do
    inside[#inside + 1] = signature:result()
    inside[#inside + 1] = signature:inputs()
  end
  for _, part in ipairs(inside) do
    if has_any(cx, part, seen) then
      return true
    end
  end
  return false
end

local function is_single(t)
  return t.kind == "literal" or t.kind == "unique"
end

---The keys of an object type and its type arguments, as text. Two types that fit each other may still differ in these.
local function outline(cx, t)
  local parts = { cx:show(cx:type_arguments(t)), #cx:index_signatures(t) .. " indexes" }
  for _, key in ipairs(t:keys()) do
    parts[#parts + 1] = key.readonly and "readonly " .. key.name or key.name
  end
  table.sort(parts)
  return t:keys()[1] and table.concat(parts, " ")
end

---Whether the assertion is what gives a literal its type, as it does in `[] as Item[]` and `{ a: 1 } as { a: 1 }`.
local function shapes_literal(cx, value, target)
  for _, property in ipairs(value.kind == "object" and cx:properties(target) or {}) do
    if is_single(property.type) or property.type == cx:type("boolean") then
      return true
    end
  end
  return value.kind == "array"
    or value.kind == "object" and not value.properties[1]
    or value.kind == "call"
      and cx:inner(value.callee).body
      and not cx:inner(value.callee).return_type
      and target == cx:type("undefined")
end

---Whether a value has the asserted type already, or one that nothing could tell from it.
local function is_unchanged(cx, value, target)
  local t = cx:type_of(value):regular()
  if t == target or t.generic or target.generic or has_any(cx, t) or has_any(cx, target) then
    return t == target and not shapes_literal(cx, value, target)
  end
  local own = outline(cx, t:objects())
  return own
    and own == outline(cx, target:objects())
    and cx:equivalent(t, target)
    and not shapes_literal(cx, value, target)
end

---Whether some overload of a call would not take a value as an argument.
local function picks_overload(cx, call, argument, value)
  local signatures = cx:signatures(cx:type_of(call.callee):objects(), call.kind == "new" and "construct" or "call")
  for position, other in ipairs(signatures[2] and call.arguments or {}) do
    for _, signature in ipairs(other == argument and signatures or {}) do
      if not cx:assignable(cx:type_of(value), signature:input(position) or "unknown") then
        return true
      end
    end
  end
end

---Whether something is worked out from the type of an expression: an overload, a type argument, or a member of a union.
local function guides_inference(cx, node, value)
  local holder, depth = node.parent.kind == "property_assignment" and node.parent.parent, 0
  local takers = 0
  for _, member in ipairs(holder and cx:members(cx:expected_type(holder) or "never") or {}) do
    takers = takers + (cx:member(member, cx:key_of(node.parent) or "") and 1 or 0)
  end
  while node.parent and not (node.parent.arguments and node.parent.callee ~= node) do
    if takers > 1 or node.parent.kind == "satisfies" then
      return true
    elseif node.kind == "declarator" or node.kind == "expression_statement" then
      return false
    end
    node, depth = node.parent, depth + 1
  end
  local call = node.parent
  if call and cx:outer(call).parent.kind == "satisfies" then
    return true
  end
  local is_generic = call and call.callee and not call.type_arguments and cx:type_arguments(call)[1] ~= nil
  return is_generic and not (holder == node and depth == 2)
    or call and call.callee and picks_overload(cx, call, node, depth == 0 and value or node)
end

---Whether the place of an assertion has a type of its own, and hands the value to nothing else.
local function is_plain_place(place)
  if place.kind == "assignment" then
    return place.operator == "=" and place.parent.kind == "expression_statement"
  end
  return place.kind ~= "as" and place.kind ~= "spread" and (place.kind ~= "declarator" or place.type)
end

---Whether the place of an assertion takes the value as it is.
local function is_accepted(cx, node, value, target)
  local whole, t = cx:outer(node), cx:type_of(value)
  local expected = is_plain_place(whole.parent) and not has_any(cx, t) and cx:expected_type(node)
  if
    not expected
    or value.kind == "array" and not cx:is_any(target)
    or not cx:may_be(t, "not nullish") and target.kind == "union"
  then
    return false
  elseif
    guides_inference(cx, whole, value)
    and not (value.kind == "object" and value.properties[1] and cx:equivalent(t, target))
  then
    return false
  elseif cx:is_any(expected) then
    return whole.parent.arguments and not has_any(cx, target)
  elseif
    cx:is_any(target)
    and (
      whole.parent.kind == "binary"
      or expected.generic
      or whole.parent.value and cx:ancestor(node, "call") and cx:type_arguments(cx:ancestor(node, "call"))[1]
    )
  then
    return false
  end
  return not has_any(cx, expected) and cx:assignable(t, expected)
end

local function report(cx, node, message, edits, is_safe)
  local suggestions = not is_safe and { { message = "Remove the assertion", fix = edits } }
  cx:report({ node = node, message = message, fix = is_safe and edits, suggestions = suggestions })
end

local STABLE = {
  identifier = true,
  member = true,
  index = true,
  this = true,
  binary = true,
  unary = true,
  template = true,
  string = true,
  number = true,
}

---Removing an assertion is safe when the value's type does not depend on its context, and no name loses its last use.
local function is_removable(cx, node, value, target)
  local is_fixed = STABLE[value.kind]
    or value.kind == "call" and not cx:inner(value.callee).body and not cx:type_arguments(value)[1]
  for name in cx:walk(node.type, "identifier") do
    local is_kept = not cx.compiler_options.noUnusedLocals or cx:is_library(name)
    for _, use in ipairs(is_kept and {} or cx:references(name, cx:ancestor(node, "file"))) do
      local assertion = cx:ancestor(use, "as")
      is_kept = is_kept
        or not (assertion and assertion.type and use.from >= assertion.type.from and use.to <= assertion.type.to)
    end
    is_fixed = is_fixed and is_kept
  end
  return is_fixed
    and cx:type_of(value):regular() == target
    and not cx:comments(node)[1]
    and not (node.prefix and cx:text(value):find("^[{fc]"))
end

local function check_assertion(cx, node)
  local value, target, place = cx:inner(node.expression), cx:type_of(node):regular(), cx:outer(node).parent
  if node.const or cx:is_listed(target, cx.options.typesToIgnore) then
    return
  end
  local removal = node.prefix and { from = node.from, to = node.expression.from - 1, text = "" }
    or { from = node.expression.to + 1, to = node.to, text = "" }
  local keeps_literal = place.keyword == "const" or place.kind == "property" and place.readonly
  local original = value
  while original.kind == "as" and not original.const do
    original = cx:inner(original.expression)
  end
  if (keeps_literal or not is_single(target)) and is_unchanged(cx, value, target) then
    report(
      cx,
      node,
      "this already has the type " .. cx:show(target, "brief"),
      removal,
      is_removable(cx, node, value, target)
    )
  elseif original ~= value and (is_unchanged(cx, original, target) or is_accepted(cx, node, original, target)) then
    report(cx, node, "these assertions are not needed", { node = node, text = "(" .. cx:text(original) .. ")" })
  elseif is_accepted(cx, node, value, target) then
    report(cx, node, "this is accepted here without the assertion", removal)
  end
end

---A variable that may not be assigned yet needs its `!`, although its type is the same.
local function may_be_unassigned(cx, name)
  local declaration = name.kind == "identifier" and cx:definition_of(name)
  if not declaration or declaration.kind ~= "declarator" or declaration.definite or cx:is_ambient(declaration) then
    return false
  end
  local block = declaration.parent.parent
  return declaration.keyword == "var" and (name.from < block.from or name.to > block.to)
    or not declaration.initializer and declaration.type and cx:type_of(declaration) == cx:type_of(name)
end

local function takes_absent(cx, expected, t)
  if cx:is_any(t) or t.kind == "unknown" or cx:is_any(expected) or expected.kind == "unknown" then
    return cx:is_any(t) or t.kind == "unknown" and expected == t
  end
  return not t.generic and cx:subtype(cx:difference(t, "{}"), expected)
end

local function check_non_null(cx, node)
  local t, place = cx:type_of(node.expression), cx:outer(node).parent
  local removal = { from = node.to, to = node.to, text = "" }
  if place.operator == "=" then
    return place.left == node and report(cx, node, "! does nothing on the target of an assignment", removal, true)
  elseif not cx:may_be(t, "nullish") then
    local is_needed = may_be_unassigned(cx, cx:inner(node.expression))
    return is_needed or report(cx, node, "this is never null or undefined", removal, true)
  end
  local expected = (place.arguments or place.initializer or place.kind == "jsx_expression") and cx:expected_type(node)
  if expected and takes_absent(cx, expected, t) then
    report(cx, node, "null and undefined are accepted here", removal)
  end
end

---@type settle.RuleScript
return {
  description = "An assertion that changes nothing",
  reason = "It hides nothing today, but will hide a real error once the type of the value changes.",
  example = {
    bad = "declare const title: string;\ntitle!.trim();",
    good = "declare const title: string;\ntitle.trim();",
  },
  language = "typescript",
  per_file = true,
  options = { typesToIgnore = { type = "list", default = {}, doc = "Types that may always be asserted." } },
  on = { as = check_assertion, non_null = check_non_null },
}

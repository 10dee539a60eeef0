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

---Whether two object types agree in what assignability overlooks: their keys, `readonly`, and their type arguments.
local function look_alike(cx, a, b)
  local keys, indexes = a:keys(), #cx:index_signatures(a)
  if not keys[1] or #keys ~= #b:keys() or indexes ~= #cx:index_signatures(b) then
    return false
  end
  for _, key in ipairs(keys) do
    local other = b:property(key.name)
    if not other or other.readonly ~= key.readonly then
      return false
    end
  end
  local left, right = cx:type_arguments(a), cx:type_arguments(b)
  return #left == #right and cx:union(left) == cx:union(right)
end

---Whether the assertion is what gives a literal its type, as it does in `[] as Item[]` and `{ a: 1 } as { a: 1 }`.
local function shapes_literal(cx, value, target)
  for _, property in ipairs(value.kind == "object" and cx:properties(target) or {}) do
    if is_single(property.type) or property.type == cx:type("boolean") then
      return true
    end
  end
  local inline = value.kind == "call" and cx:inner(value.callee)
  return value.kind == "array"
    or value.kind == "object" and not value.properties[1]
    or inline and inline.body and not inline.return_type and target == cx:type("undefined")
end

---Whether a value has the asserted type already, or one that nothing could tell from it.
local function is_unchanged(cx, value, target)
  local t = cx:type_of(value):regular()
  local is_twin = t ~= target and not (t.generic or target.generic) and look_alike(cx, t:objects(), target:objects())
  is_twin = is_twin and cx:equivalent(t, target) and not (has_any(cx, t) or has_any(cx, target))
  return (t == target or is_twin) and not shapes_literal(cx, value, target)
end

local function infers_type_arguments(cx, call)
  local declaration = not call.type_arguments and cx:definition_of(call)
  return declaration and declaration.type_parameters
    or call.kind == "new" and not call.type_arguments and cx:type_arguments(call)[1]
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

---Whether the value of a property may decide which member of a union its object is.
local function picks_member(cx, property)
  local takers, key = 0, property.kind == "property_assignment" and cx:key_of(property)
  for _, member in ipairs(key and cx:members(cx:expected_type(property.parent) or "never") or {}) do
    takers = takers + (cx:member(member, key) and 1 or 0)
  end
  return takers > 1
end

---Whether something is worked out from the type of an assertion. A property of an argument is taken not to count.
local function guides_inference(cx, assertion, value, target)
  local node = assertion
  while node.parent and not (node.parent.arguments and node.parent.callee ~= node) do
    if node.parent.kind == "satisfies" or node.kind == "declarator" or node.kind == "expression_statement" then
      return node.parent.kind == "satisfies"
    end
    node = node.parent
  end
  local call = node.parent and node.parent.callee and node.parent
  local is_property = node.kind == "object" and assertion.parent.parent == node and not cx:is_any(target)
  return call
    and (
      cx:outer(call).parent.kind == "satisfies"
      or not is_property and infers_type_arguments(cx, call)
      or picks_overload(cx, call, node, node == assertion and value or node)
    )
end

---Whether the place of an assertion has a type of its own, and hands the value to nothing else.
local function is_plain_place(cx, place, target)
  if place.kind == "assignment" then
    return place.operator == "=" and place.parent.kind == "expression_statement"
  elseif place.kind == "declarator" or place.kind == "binary" then
    return place.type or place.kind == "binary" and not cx:is_any(target)
  end
  return place.kind ~= "as" and place.kind ~= "spread" and not picks_member(cx, place)
end

---Whether the place of an assertion takes the value as it is.
local function is_accepted(cx, node, value, target)
  local whole, t = cx:outer(node), cx:type_of(value)
  local gives_type = value.kind == "array" and not cx:is_any(target)
    or target.kind == "union" and not cx:may_be(t, "not nullish")
  local expected = not gives_type and is_plain_place(cx, whole.parent, target) and cx:expected_type(node)
  if not expected or cx:is_any(t) or expected.generic and cx:is_any(target) or not cx:assignable(t, expected) then
    return false
  end
  local is_restated = value.kind == "object" and value.properties[1] and cx:equivalent(t, target)
  if not is_restated and guides_inference(cx, whole, value, target) or has_any(cx, t) then
    return false
  elseif cx:is_any(expected) then
    return whole.parent.arguments and not has_any(cx, target)
  end
  return not (has_any(cx, expected) or target == expected and cx:text(node.type):find("%f[%w]any%f[%W]"))
end

local function report(cx, node, message, edits, is_safe)
  local suggestions = not is_safe and { { message = "Remove the assertion", fix = edits } }
  cx:report({ node = node, message = message, fix = is_safe and edits, suggestions = suggestions })
end

local STABLE = { identifier = true, member = true, index = true, this = true, binary = true, unary = true }

---Whether an assertion holds the only uses of some name, which `noUnusedLocals` would then report.
local function holds_last_use(cx, node)
  for name in cx:walk(node.type, "identifier") do
    local is_kept = cx:is_library(name)
    for _, use in ipairs(is_kept and {} or cx:references(name, cx:ancestor(node, "file"))) do
      local written = (cx:ancestor(use, "as") or {}).type
      is_kept = is_kept or not (written and use.from >= written.from and use.to <= written.to)
    end
    if not is_kept then
      return true
    end
  end
end

---In some places, such as an index, a value of a generic type counts as its bound only because it is asserted.
local function is_narrowed_generic(cx, value)
  local declaration = value.kind ~= "call" and cx:definition_of(value)
  local declared = declaration and cx:type_of(declaration)
  return declared and declared.generic and declared ~= cx:type_of(value)
end

---Removing an assertion is safe when the value has the very same type in any context, and nothing else goes with it.
local function is_removable(cx, node, value, target)
  local is_plain_call = value.kind == "call"
    and not cx:inner(value.callee).body
    and not infers_type_arguments(cx, value)
  return (STABLE[value.kind] or is_plain_call)
    and cx:type_of(value) == target
    and not is_narrowed_generic(cx, value)
    and not (cx:comments(node)[1] or node.prefix and cx:text(node.expression):find("^[{fc]"))
    and not (cx.compiler_options.noUnusedLocals and holds_last_use(cx, node))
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
    report(cx, node, "the value already has this type", removal, is_removable(cx, node, value, target))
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

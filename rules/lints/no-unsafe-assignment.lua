local function is_any_array(cx, t)
  return t.kind == "array" and cx:is_any(t:element())
end

local function report(cx, node, t)
  cx:report({ node = node, message = ("a value of the type %s is assigned, unchecked"):format(cx:show(t, "brief")) })
end

---Reports the parts of a pattern, or of a literal that is assigned to, which take `any` out of a value.
local function check_pattern(cx, pattern, t)
  local is_array = pattern.kind == "array_pattern" or pattern.kind == "array"
  if is_array and is_any_array(cx, t) then
    return report(cx, pattern, t)
  end
  local elements = is_array and t.kind == "tuple" and t:elements() or {}
  for index, part in ipairs(pattern.elements or pattern.properties or {}) do
    local key = not is_array and cx:key_of(part)
    local found = key and cx:member(t, key) or elements[index] and elements[index].type
    local target = part.kind == "binding_element" and part.name
      or part.kind == "property_assignment" and part.value
      or part
    if found and not (part.rest or part.kind == "spread" or part.kind == "omitted") then
      (cx:is_any(found) and report or check_pattern)(cx, target, found)
    end
  end
end

---`wanted` gives the type of the destination, if it has one of its own.
local function check(cx, node, value, wanted, pattern)
  local t = cx:type_of(value)
  local may_leak = cx:is_any(t) or t.kind == "instance" or t.kind == "array" or t.kind == "tuple"
  local target = may_leak and wanted(cx, node, value)
  if cx:is_any(t) and not (target and target.kind == "unknown") or target and cx:leaks_any(value, target) then
    report(cx, node, t)
  elseif pattern and (pattern.elements or pattern.properties) then
    check_pattern(cx, pattern, t)
  end
end

local function annotation(cx, node)
  return (node.type or node.kind == "binding_element") and cx:type_of(node)
end

local function context(cx, _, value)
  return cx:expected_type(value)
end

local function check_declaration(cx, node)
  if node.initializer then
    check(cx, node, node.initializer, annotation, node.name)
  end
end

local function check_property(cx, node)
  if cx:access_of(node.parent) == "read" then
    check(cx, node, node.value or node.name, context)
  end
end

---@type settle.RuleScript
return {
  description = "A value of the type any that is stored in a variable or a property",
  reason = "The variable becomes `any` too, or claims a type that nothing has checked. Either way the gap spreads.",
  example = { bad = 'const settings = JSON.parse("{}");', good = 'const settings: unknown = JSON.parse("{}");' },
  language = "typescript",
  per_file = true,
  on = {
    declarator = check_declaration,
    parameter = check_declaration,
    binding_element = check_declaration,
    property = check_declaration,
    property_assignment = check_property,
    shorthand_property = check_property,
    assignment = function(cx, node)
      if node.operator == "=" then
        check(cx, node, node.right, context, node.left)
      end
    end,
    jsx_attribute = function(cx, node)
      local value = node.value and node.value.expression
      if value then
        check(cx, value, value, context)
      end
    end,
    spread = function(cx, node)
      local t = node.parent.kind == "array" and cx:access_of(node.parent) == "read" and cx:type_of(node.expression)
      if t and (cx:is_any(t) or is_any_array(cx, t)) then
        report(cx, node, t)
      end
    end,
  },
}

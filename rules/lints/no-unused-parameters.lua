local function is_excused(node)
  return node.name.name:find("^_")
end

local function report(cx, node)
  local renaming = node.kind == "parameter"
    and { { message = "Mark it as unused", fix = { before = node.name, text = "_" } } }
  cx:report({
    node = node.name,
    message = ("the parameter %s is never read"):format(node.name.name),
    suggestions = renaming,
  })
end

local function check_pattern(cx, pattern, fn)
  local elements, unused = pattern.elements, {}
  local has_rest = pattern.kind == "object_pattern" and elements[1] and elements[#elements].rest
  for _, element in ipairs(elements) do
    if element.name and element.name.elements then
      check_pattern(cx, element.name, fn)
    elseif element.name and (element.rest or not has_rest) then -- beside a rest, a name leaves its property out
      local may_be_excused = pattern.kind == "array_pattern" or element.property
      unused[#unused + 1] = not (may_be_excused and is_excused(element) or cx:is_read(element, fn)) and element or nil
    end
  end
  if unused[2] and #unused == #elements then
    return cx:report({ node = pattern, message = "none of these parameters is read" })
  end
  for _, element in ipairs(unused) do
    report(cx, element)
  end
end

---@type settle.RuleScript
return {
  description = "A parameter or a type parameter that is never used (noUnusedParameters)",
  reason = "Callers pass a value for nothing, or the function uses another by mistake. A name may start with `_`.",
  example = {
    bad = "function area(width: number, height: number) {\n  return width * width;\n}",
    good = "function area(width: number, height: number) {\n  return width * height;\n}",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = {
    parameter = function(cx, node)
      local fn = node.parent
      if not fn.body or fn.this_parameter == node or node.visibility or node.readonly or node.override then
        return
      elseif node.name.elements then
        check_pattern(cx, node.name, fn)
      elseif not (is_excused(node) or cx:is_read(node, fn)) then
        report(cx, node)
      end
    end,
    type_parameter = function(cx, node)
      local holder = node.parent.kind == "infer_type" and cx:ancestor(node, "conditional_type") or node.parent
      -- Declarations that merge share their type parameters, and any of them may have the use.
      local merged = (holder.kind == "interface" or holder.kind == "class_declaration") and cx:symbol_of(holder)
      local is_exempt = holder.kind == "mapped_type"
        or is_excused(node)
        or merged and merged.declarations[2]
        or cx:is_ambient(node)
      if not (is_exempt or cx:is_read(node, holder)) then
        cx:report({ node = node.name, message = ("the type parameter %s is never used"):format(node.name.name) })
      end
    end,
  },
}

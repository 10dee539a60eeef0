local function is_excused(node)
  return node.name.name:find("^_")
end

---Whether code in other files could use what a statement declares.
local function is_public(cx, statement)
  local holder = statement.parent
  return statement.exported or holder.kind == "file" and not holder.is_module or cx:is_ambient(statement)
end

---A `{@link name}` in a comment counts as a use.
local function is_used(cx, node)
  local name = cx:text(node.name)
  return cx:is_read(node, cx:ancestor(node, "file"))
    or cx.source.text:find("{@link%a*%s+" .. name:gsub("%p", "%%%0") .. "%f[^%w_]")
end

local function report(cx, node)
  cx:report({ node = node.name, message = cx:text(node.name) .. " is never used" })
end

---Reports the unused ones among declarations that stand together, or the whole when none is used.
local function report_group(cx, whole, list, is_unused)
  local unused = {}
  for _, node in ipairs(list) do
    unused[#unused + 1] = is_unused(node) and node or nil
  end
  if unused[1] and #unused == #list and (list[2] or whole.module) then
    return cx:report({
      node = whole,
      message = list[2] and "none of these is used" or cx:text(list[1].name) .. " is never used",
    })
  end
  for _, node in ipairs(unused) do
    report(cx, node)
  end
end

local function check_bindings(cx, whole, list)
  local has_rest = whole.kind == "object_pattern" and list[1] and list[#list].rest
  local is_loop = whole.parent.left == whole or whole.keyword == "using" or whole.keyword == "await using"
  report_group(cx, whole, list, function(node)
    if not node.name or node.name.elements then
      return node.name and check_bindings(cx, node.name, node.name.elements)
    end
    -- Beside a rest, a name may be there only to leave its property out.
    local may_be_excused = is_loop or node.property or whole.kind == "array_pattern"
    return not (has_rest and not node.rest or may_be_excused and is_excused(node) or is_used(cx, node))
  end)
end

local function check_declaration(cx, node)
  if node.name and node.name.kind == "identifier" and not is_public(cx, node) and not is_used(cx, node) then
    report(cx, node)
  end
end

---A parameter that declares a property counts only when it is read as a property.
local function is_property_read(cx, parameter)
  local construct = cx:signatures(cx:type_of(parameter.parent.parent), "construct")[1]
  local property = construct and cx:property_of(construct:result(), cx:text(parameter.name))
  return not property or cx:is_read(property, cx:ancestor(parameter, "file"))
end

local function check_member(cx, member)
  local is_private = member.name and (member.visibility == "private" or member.name.kind == "private_name")
  local has_getter = is_private and member.kind == "setter" and cx:symbol_of(member).declarations[2]
  if is_private and not has_getter and not (member.kind == "parameter" and is_property_read or is_used)(cx, member) then
    report(cx, member)
  end
end

local function check_class(cx, class)
  for _, member in ipairs(cx:is_ambient(class) and {} or class.members) do
    check_member(cx, member)
    for _, parameter in ipairs(member.kind == "constructor" and member.parameters or {}) do
      check_member(cx, parameter)
    end
  end
  if class.kind == "class_declaration" then
    check_declaration(cx, class)
  end
end

---@type settle.RuleScript
return {
  description = "A local name, an import or a private member that is never used (noUnusedLocals)",
  reason = "It is left over from a change, or the code uses another name by mistake.",
  example = {
    bad = "export function zero() {\n  const one = 1;\n  return 0;\n}",
    good = "export function zero() {\n  return 0;\n}",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = {
    function_declaration = check_declaration,
    interface = check_declaration,
    type_alias = check_declaration,
    enum = check_declaration,
    namespace = check_declaration,
    import_equals = check_declaration,
    class_declaration = check_class,
    class_expression = check_class,
    variable_statement = function(cx, statement)
      if not is_public(cx, statement) then
        check_bindings(cx, statement, statement.declarators)
      end
    end,
    import_declaration = function(cx, import)
      report_group(cx, import, cx:is_ambient(import) and {} or import.specifiers or {}, function(node)
        return not (is_excused(node) or is_used(cx, node))
      end)
    end,
  },
}

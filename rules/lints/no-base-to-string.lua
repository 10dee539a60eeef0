local CONVERTERS = { "toString", "toLocaleString", "valueOf" }

local function has_own_text(cx, t)
  for _, name in ipairs(CONVERTERS) do
    local method = cx:member(t, name)
    local signature = method and cx:signatures(method:objects())[1]
    if signature and not cx:is_library(signature, "Object." .. name) then
      return true
    end
  end
  return cx:member(t, cx:well_known("toPrimitive")) ~= nil
end

---Whether some value of a type prints as "[object Object]", or holds one that does.
local function is_opaque(cx, t, seen)
  return cx:some(t, function(member)
    if seen[member] or cx:is_any(member) or cx:primitive_of(member) then
      return false
    elseif member.kind == "unknown" then
      return cx.options.checkUnknown
    end
    seen[member] = true
    if member.kind == "array" or member.kind == "tuple" then
      return is_opaque(cx, member:element(), seen)
    end
    for _, part in ipairs(member.kind == "intersection" and member:parts() or {}) do
      if not is_opaque(cx, part, {}) then
        return false
      end
    end
    return (member.kind == "intersection" or not has_own_text(cx, member))
      and not cx:is_listed(member, cx.options.ignoredTypeNames)
  end)
end

local function check(cx, node)
  local t = cx:type_of(node)
  if not cx:primitive_of(t) and is_opaque(cx, t, {}) then
    cx:report({ node = node, message = 'this may turn into the text "[object Object]"' })
  end
end

local function check_sum(cx, node)
  if node.operator ~= "+" and node.operator ~= "+=" then
    return
  elseif cx:primitive_of(cx:type_of(node.left)) == "string" then
    check(cx, node.right)
  elseif cx:primitive_of(cx:type_of(node.right)) == "string" then
    check(cx, node.left)
  end
end

local function is_array(t)
  return t:parts()[1].kind == "array" or t:parts()[1].kind == "tuple"
end

---@type settle.RuleScript
return {
  description = 'A value that turns into the text "[object Object]"',
  reason = "An object without a `toString` of its own prints as text that says nothing about it.",
  example = {
    bad = "declare const user: { name: string };\nconsole.log(`Hello, ${user}`);",
    good = "declare const user: { name: string };\nconsole.log(`Hello, ${user.name}`);",
  },
  language = "typescript",
  per_file = true,
  options = {
    ignoredTypeNames = {
      type = "list",
      default = { "Error", "RegExp", "URL", "URLSearchParams" },
      doc = "Types that print well although they declare no `toString`.",
    },
    checkUnknown = { type = "boolean", default = false, doc = "Report values of the type `unknown` too." },
  },
  on = {
    binary = check_sum,
    assignment = check_sum,
    template = function(cx, template)
      for _, part in ipairs(template.parent.template ~= template and template.expressions or {}) do
        check(cx, part)
      end
    end,
    call_node = function(cx, call)
      local callee, argument = call.callee, call.arguments[1]
      local method = callee.kind == "member" and callee.name.name
      if callee.name == "String" and argument and argument.kind ~= "spread" and cx:is_library(callee) then
        check(cx, argument)
      elseif
        method == "toString"
        or method == "toLocaleString"
        or method == "join" and cx:some(cx:type_of(callee.object), is_array)
      then
        check(cx, callee.object)
      end
    end,
  },
}

---Whether an access reads from `any`. In `a.b.c`, only the first that does is reported.
local function is_unsafe(cx, node)
  return node.object and cx:is_any(cx:type_of(node.object)) and not (node.optional and cx.options.allowOptionalChaining)
end

local function is_code(node)
  while node.parent.object == node do
    node = node.parent
  end
  return node.parent.kind ~= "typeof_type" and node.parent.kind ~= "jsx_element"
end

local function check(cx, node)
  if is_unsafe(cx, node) and not is_unsafe(cx, cx:inner(node.object)) and is_code(node) then
    local key = node.index and "[" .. cx:text(node.index) .. "]" or "." .. node.name.name
    cx:report({ node = node.index or node.name, message = key .. " is read from a value of the type any, unchecked" })
  end
  if node.index and cx:is_any(cx:type_of(node.index)) then
    cx:report({ node = node.index, message = "this key has the type any, so nothing checks it" })
  end
end

---@type settle.RuleScript
return {
  description = "A member of a value of the type any",
  reason = "Nothing checks that the member is there, and its value is `any` again.",
  example = {
    bad = "declare const reply: any;\nreply.status;",
    good = "declare const reply: { status: number };\nreply.status;",
  },
  language = "typescript",
  per_file = true,
  options = { allowOptionalChaining = { type = "boolean", default = false, doc = "Allow `value?.member`." } },
  on = { member = check, index = check },
}

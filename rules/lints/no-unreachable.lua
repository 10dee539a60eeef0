local OTHER_STATEMENTS = { for_in = true, for_of = true, class_declaration = true, enum = true }

---A `var` without a value is hoisted and a `const enum` is inlined, so their place does not matter.
local function has_effect(node)
  for _, declarator in ipairs(node.declarators or {}) do
    if declarator.initializer then
      return true
    end
  end
  return node.keyword ~= "var" and not node.const
end

---Reports the first statement of each stretch that cannot be reached.
local function check(cx, file)
  local is_in_stretch = {}
  for node in cx:walk(file) do
    if node.kind:find("_statement$") or OTHER_STATEMENTS[node.kind] then
      local owner, is_dead = cx:enclosing_function(node) or file, not cx:is_reachable(node)
      if is_dead and not is_in_stretch[owner] and has_effect(node) then
        cx:report({ node = node, message = "this code can never run" })
      end
      is_in_stretch[owner] = is_dead
    end
  end
end

---@type settle.RuleScript
return {
  description = "A statement that control never gets to (allowUnreachableCode: false)",
  reason = "It is left over from a change, or the jump before it is a mistake.",
  example = {
    bad = "function one() {\n  return;\n  1;\n}",
    good = "function one() {\n  return 1;\n}",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = { file = check },
}

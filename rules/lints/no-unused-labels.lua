local function check(cx, node)
  local owner = cx:enclosing_function(node)
  for jump in cx:walk(node, "break_statement", "continue_statement") do
    if jump.label == node.label and cx:enclosing_function(jump) == owner then
      return
    end
  end
  if cx:is_reachable(node) then
    local label = cx:tokens(node)[1]
    cx:report({ from = label.from, to = label.to, message = ("the label %s is never used"):format(node.label) })
  end
end

---@type settle.RuleScript
return {
  description = "A label that no `break` or `continue` names (allowUnusedLabels: false)",
  reason = "It is often an object literal that was taken for a block.",
  example = {
    bad = "const make = () => { size: 1 };",
    good = "const make = () => ({ size: 1 });",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = { labeled_statement = check },
}

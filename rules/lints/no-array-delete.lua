local function is_array(t)
  for _, part in ipairs(t:parts()) do
    if part.kind == "array" or part.kind == "tuple" then
      return true
    end
  end
end

---@type settle.RuleScript
return {
  description = "A delete of an element of an array",
  reason = "`delete` leaves a hole: the length stays, and the element reads as undefined whatever its type says.",
  example = {
    bad = "declare const queue: string[];\ndelete queue[0];",
    good = "declare const queue: string[];\nqueue.splice(0, 1);",
  },
  language = "typescript",
  per_file = true,
  on = {
    unary = function(cx, node)
      local slot = node.operator == "delete" and cx:inner(node.operand)
      if slot and slot.object and cx:every(cx:type_of(slot.object), is_array) then
        local index = slot.index and (slot.index.operator == "," and "(%s)" or "%s"):format(cx:text(slot.index))
        local splice = index and { node = node, text = ("%s.splice(%s, 1)"):format(cx:text(slot.object), index) }
        cx:report({
          node = node,
          message = "delete leaves a hole in the array",
          suggestions = splice and { { message = "Use splice", fix = splice } },
        })
      end
    end,
  },
}

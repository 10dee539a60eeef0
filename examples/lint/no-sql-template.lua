-- A house rule: SQL must not be put together from values. It goes by what is called and by the types of the parts, so
-- it leaves alone any other `query`, and a template whose parts can only be numbers or fixed words.

local function is_fixed(t, cx)
  return cx:constant(t) ~= nil or cx:primitive_of(t) == "number"
end

---The parts of a piece of text that could hold anything. A constant is followed to its value.
local function open_parts(cx, node, found)
  node = cx:inner(node)
  local origin = node.kind == "identifier" and cx:definition_of(node)
  local value = origin and origin.keyword == "const" and origin.to < node.from and origin.initializer
  local parts = node.kind == "template" and node.expressions
    or node.operator == "+" and { node.left, node.right }
    or value and { value }
  for _, part in ipairs(parts or {}) do
    open_parts(cx, part, found)
  end
  found[#found + 1] = not parts and not cx:every(cx:type_of(node), is_fixed) and node or nil
  return found
end

---@type settle.RuleScript
return {
  description = "SQL that is built from values",
  reason = "Whoever controls the value can change the query.",
  per_file = true,
  options = { methods = { type = "list", default = { "Database.query" }, doc = "The functions that run SQL." } },
  on = {
    call_node = function(cx, call)
      local sql = call.arguments[1]
      for _, part in ipairs(sql and cx:is_listed(call, cx.options.methods) and open_parts(cx, sql, {}) or {}) do
        cx:report({ node = part, message = cx:text(part) .. " becomes part of the SQL; pass it as a parameter" })
      end
    end,
  },
}

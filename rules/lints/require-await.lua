local function is_async_iterable(t, cx)
  return cx:member(t, cx:well_known("asyncIterator"))
end

---For each kind of node, whether one waits, or hands on something that its function's caller will wait for.
local WAITS = {
  await = function()
    return true
  end,
  for_of = function(_, loop)
    return loop.await
  end,
  variable_statement = function(_, statement)
    return statement.keyword == "await using"
  end,
  yield = function(cx, node)
    local t = node.expression and cx:type_of(node.expression)
    return t and (node.delegate and cx:some(t, is_async_iterable) or not node.delegate and cx:is_thenable(t))
  end,
}

local function waits(cx, fn)
  for node in cx:walk(fn.body, "await", "for_of", "variable_statement", "yield") do
    if WAITS[node.kind](cx, node) and cx:enclosing_function(node) == fn then
      return true
    end
  end
  for _, value in ipairs(cx:returned(fn)) do
    if cx:is_thenable(cx:type_of(value)) then
      return true
    end
  end
end

local function check(cx, fn)
  if not fn.async or not fn.body or fn.body.kind == "block" and not fn.body.body[1] or waits(cx, fn) then
    return
  end
  local holder = (fn.parent.kind == "property" or fn.parent.kind == "property_assignment") and fn.parent or fn
  local place = holder.name or fn.kind == "arrow" and cx:token_before(fn.body) or cx:tokens(fn)[1]
  cx:report({ from = place.from, to = place.to, message = "this function is async, but never awaits" })
end

---@type settle.RuleScript
return {
  description = "An async function that never awaits",
  reason = "Either an `await` was forgotten, or callers are made to handle a promise for no reason.",
  example = { bad = "async function port() {\n  return 80;\n}", good = "function port() {\n  return 80;\n}" },
  language = "typescript",
  per_file = true,
  on = { function_declaration = check, function_expression = check, arrow = check, method = check },
}

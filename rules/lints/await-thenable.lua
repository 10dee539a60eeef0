local AGGREGATORS = { all = true, allSettled = true, any = true, race = true }

local function is_plain(t, cx)
  return not (cx:is_any(t) or t.kind == "unknown" or cx:is_thenable(t))
end

local function never_waits(cx, node)
  return is_plain(cx:bound(cx:type_of(node)), cx)
end

local function lacks(cx, node, symbol)
  return not cx:some(cx:type_of(node), function(member)
    return cx:is_any(member) or cx:member(member, cx:well_known(symbol))
  end)
end

local function yields_plain(cx, node)
  local t = cx:bound(cx:type_of(node))
  return cx:iterated(t)
    and cx:some(t, function(member)
      return cx:some(cx:iterated(member) or "never", is_plain)
    end)
end

local function without(cx, keyword)
  local gap = cx.source.text:match("^ *", keyword.to + 1)
  return { { message = "Remove await", fix = { from = keyword.from, to = keyword.to + #gap, text = "" } } }
end

local function check_aggregator(cx, call)
  local callee, argument = cx:inner(call.callee), call.arguments[1] and cx:inner(call.arguments[1])
  if not (argument and callee.object and AGGREGATORS[cx:key_of(callee)] and cx:is_library(callee)) then
    return
  end
  for _, item in ipairs(argument.kind == "array" and argument.elements or { argument }) do
    local many = item.kind == "spread" and item.expression or item == argument and item
    if many and yields_plain(cx, many) or not many and item.kind ~= "omitted" and never_waits(cx, item) then
      cx:report({ node = item, message = cx:text(callee) .. " is given a value that is not a promise" })
    end
  end
end

---@type settle.RuleScript
return {
  description = "An await of a value that is not a promise",
  reason = "Awaiting a plain value only delays the code. Often a call was forgotten, or a function is no longer async.",
  example = {
    bad = "declare function count(): number;\nexport const total = await count();",
    good = "declare function count(): number;\nexport const total = count();",
  },
  language = "typescript",
  per_file = true,
  on = {
    await = function(cx, node)
      if never_waits(cx, node.expression) then
        local message = ("%s is not a promise, so there is nothing to await"):format(
          cx:show(cx:type_of(node.expression), "brief")
        )
        cx:report({ node = node, message = message, suggestions = without(cx, cx:tokens(node)[1]) })
      end
    end,
    for_of = function(cx, loop)
      if loop.await and lacks(cx, loop.right, "asyncIterator") then
        local message = "this is not an async iterable, so the loop needs no await"
        cx:report({
          from = loop.from,
          to = loop.right.to,
          message = message,
          suggestions = without(cx, cx:tokens(loop)[2]),
        })
      end
    end,
    declarator = function(cx, node)
      if node.keyword == "await using" and node.initializer and lacks(cx, node.initializer, "asyncDispose") then
        cx:report({ node = node.initializer, message = "this has no Symbol.asyncDispose, so a plain `using` will do" })
      end
    end,
    call_node = check_aggregator,
  },
}

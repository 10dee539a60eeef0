---Whether a type has a `then` that takes a handler for failures too.
local function can_fail(cx, t)
  for _, signature in ipairs(cx:is_thenable(t) and cx:signatures(cx:member(t, "then")) or {}) do
    if cx:is_callable(signature:input(2) or "never") then
      return true
    end
  end
end

local function is_promise(t, cx)
  return (cx:is_thenable(t) and cx:is_instance(t, "Promise") or cx.options.checkThenables and can_fail(cx, t))
    and not cx:is_listed(t, cx.options.allowForKnownSafePromises)
end

local function holds_promises(t, cx)
  return (t.kind == "array" or t.kind == "tuple") and cx:some(t:element(), is_promise)
end

local HANDLER_AT = { catch = 1, ["then"] = 2 }
local dropped

local function dropped_by_call(cx, call)
  local callee = cx:inner(call.callee)
  local method = callee.object and cx:key_of(callee)
  local handler = call.arguments[HANDLER_AT[method] or 0]
  if method == "finally" then
    return dropped(cx, callee.object)
  elseif not handler or handler.kind == "spread" or call.arguments[1].kind == "spread" then
    return "promise"
  end
  return not cx:every(cx:type_of(handler), function(member)
    return cx:is_callable(member)
  end) and "handler"
end

---What the value of an expression loses if nobody takes it: a "promise", an "array" of them, or a bad "handler".
function dropped(cx, node)
  node = cx:inner(node)
  if node.kind == "assignment" or node.operator == "void" and cx.options.ignoreVoid then
    return nil
  elseif node.operator == "," or node.operator == "void" then
    return dropped(cx, node.left or node.operand) or node.right and dropped(cx, node.right)
  end
  local t = cx:type_of(node)
  if cx:some(t, holds_promises) then
    return "array"
  elseif node.kind == "await" or not cx:some(t, is_promise) then
    return nil
  elseif node.kind == "conditional" or node.kind == "binary" then
    return dropped(cx, node.when_true or node.left) or dropped(cx, node.when_false or node.right)
  end
  return node.kind ~= "call" and "promise" or dropped_by_call(cx, node)
end

local function is_allowed(cx, call)
  local callee, safe = cx:inner(call.callee), cx.options.allowForKnownSafeCalls
  return cx.options.ignoreIIFE and callee.body or cx:is_listed(callee, safe) or cx:is_listed(cx:type_of(callee), safe)
end

local function suggestions(cx, value)
  local function prefix(word)
    local is_loose = value.kind == "binary"
      or value.kind == "conditional"
      or value.kind == "as"
      or value.kind == "yield"
    local edits = {
      { before = value, text = word .. (is_loose and " (" or " ") },
      { after = value, text = is_loose and ")" or "" },
    }
    return { message = "Add " .. word, fix = edits }
  end
  local fn, offered = cx:enclosing_function(value), {}
  offered[1] = fn and fn.async and value.operator ~= "void" and prefix("await") or nil
  offered[#offered + 1] = cx.options.ignoreVoid and prefix("void") or nil
  return offered
end

local MESSAGES = {
  promise = "nothing handles a failure of this promise; await it, or end it with catch",
  handler = "the handler of this promise is not a function, so nothing handles a failure",
  array = "nothing handles a failure of these promises; await them with Promise.all",
}

---@type settle.RuleScript
return {
  description = "A promise that is dropped",
  reason = "The code goes on before the work is done, and a failure becomes an unhandled rejection.",
  example = {
    bad = "declare function save(): Promise<void>;\nasync function close() {\n  save();\n}",
    good = "declare function save(): Promise<void>;\nasync function close() {\n  await save();\n}",
  },
  language = "typescript",
  per_file = true,
  options = {
    ignoreVoid = { type = "boolean", default = true, doc = "`void promise` says that it is dropped on purpose." },
    ignoreIIFE = { type = "boolean", default = false, doc = "Allow an async function that is called where it stands." },
    checkThenables = { type = "boolean", default = false, doc = "Check all that has a `then` with two callbacks." },
    allowForKnownSafePromises = { type = "list", default = {}, doc = "Types of promises that may be dropped." },
    allowForKnownSafeCalls = { type = "list", default = {}, doc = "Functions whose promises may be dropped." },
  },
  on = {
    expression_statement = function(cx, statement)
      local loss, value = dropped(cx, statement.expression), cx:inner(statement.expression)
      if loss and not (value.kind == "call" and is_allowed(cx, value)) then
        local offered = loss ~= "array" and suggestions(cx, statement.expression)
        cx:report({ node = statement, message = MESSAGES[loss], suggestions = offered })
      end
    end,
  },
}

local TIMERS = { setTimeout = true, setInterval = true, setImmediate = true, execScript = true }
local GLOBAL_OBJECTS = { window = true, global = true, globalThis = true }

---The name of a global, written bare or as a member of the global object.
local function global_name(cx, callee)
  if callee.object then
    return GLOBAL_OBJECTS[callee.object.name] and cx:key_of(callee)
  end
  return callee.kind == "identifier" and callee.name
end

local function is_shadowed(cx, callee)
  local declaration = not callee.object and cx:binding_of(callee)
  declaration = declaration and declaration.declarations[1]
  return declaration and cx:source_of(declaration) == cx.source
end

local function is_function(cx, node)
  local t = cx:type_of(node)
  return node.kind == "call" and cx:key_of(node.callee) == "bind"
    or cx:every(t, function(member)
      return cx:is_callable(member) or cx:is_instance(member, "Function")
    end)
end

local function check(cx, call)
  local callee, handler = cx:inner(call.callee), call.arguments and call.arguments[1]
  local name = global_name(cx, callee)
  if name == "Function" and not is_shadowed(cx, callee) then
    cx:report({ node = call, message = "the Function constructor runs text as code" })
  elseif TIMERS[name] and handler and not is_function(cx, cx:inner(handler)) and not is_shadowed(cx, callee) then
    cx:report({ node = handler, message = name .. " runs text as code; pass it a function" })
  end
end

---@type settle.RuleScript
return {
  description = "Text that a timer or the Function constructor would run as code",
  reason = "Code in a string is not checked, is slow, and lets whoever controls the string run anything.",
  example = { bad = 'new Function("return 1");', good = "() => 1;" },
  language = "typescript",
  per_file = true,
  on = { call_node = check, new = check },
}

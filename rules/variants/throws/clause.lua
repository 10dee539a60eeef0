-- The `throws` clause of ../throws.lua: its syntax, and the type that stands for it in a signature's effect.

local form = {
  after = "result",
  pattern = function(g)
    return g.keyword("throws") * g.type
  end,
  meaning = function(cx, t)
    return cx:apply("Throws", t)
  end,
}

local Throws = {
  evaluate = function(_, arguments)
    return arguments[1].kind == "never" and arguments[1] or nil
  end,
  as_target = function(_, source, target)
    return source.name == "Throws" and { source:arguments()[1], target:arguments()[1] }
  end,
  show = function(cx, t)
    return "throws " .. cx:show(t:arguments())
  end,
}

local function declared(cx, signature)
  local effect, thrown = signature and signature:describe().effect, {}
  for _, member in ipairs(effect and effect:members() or {}) do
    thrown[#thrown + 1] = member.name == "Throws" and member:arguments()[1] or nil
  end
  return cx:union(thrown)
end

---What a function may throw. A callback without a clause has that of the type which is expected of it.
local function allowed(cx, fn)
  local expected = not fn.clauses and (fn.kind == "arrow" or fn.kind == "function_expression") and cx:expected_type(fn)
  return declared(cx, expected and cx:signatures(cx:difference(expected, "undefined"))[1] or cx:signature_of(fn))
end

---What a call may throw. A union of functions may be any of them, whichever signature describes the call.
local function of_call(cx, call)
  local thrown, callee = { declared(cx, cx:signature_of(call)) }, cx:type_of(call.callee)
  for _, member in ipairs(callee and callee.kind == "union" and callee:members() or {}) do
    local signature = cx:signatures(member)[1]
    thrown[#thrown + 1] = signature and not signature:describe().type_parameters and declared(cx, signature) or nil
  end
  return cx:union(thrown)
end

return { form = form, Throws = Throws, allowed = allowed, of_call = of_call }

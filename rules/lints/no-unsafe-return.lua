---What is expected of the function's result: its annotation, and the results of the signatures that its place wants.
local function expected_results(cx, fn)
  local expected, results = fn.kind ~= "method" and cx:expected_type(fn), {}
  for _, member in ipairs(expected and cx:members(expected) or {}) do
    for _, signature in ipairs(cx:signatures(member)) do
      results[#results + 1] = signature:result()
    end
  end
  return expected and results or { cx:signature_of(fn):result() }
end

---Whether the function says that it gives this. Callers of an overloaded one see only the overloads.
local function is_declared(cx, fn, t)
  local overloads = fn.kind == "function_declaration" and cx:signatures(cx:type_of(fn))
  for _, signature in ipairs(fn.return_type and (overloads or { cx:signature_of(fn) }) or {}) do
    local written = fn.async and cx:awaited(signature:result()) or signature:result()
    if written == (fn.async and cx:awaited(t) or t) or cx:is_any(written) or written.kind == "unknown" then
      return true
    end
  end
end

---For each way to be `any`: the part of a type that is then `any`, and is safe to return as `unknown`.
local function any_part(cx, t, way)
  return way == "value" and t
    or way == "array" and t.kind == "array" and t:element()
    or way == "promise" and cx:is_thenable(t) and cx:awaited(t)
end

local function way_of(cx, t)
  for _, way in ipairs({ "value", "array", "promise" }) do
    if cx:is_any(any_part(cx, t, way) or "never") then
      return way
    end
  end
end

local function check(cx, fn, value, at)
  local t = cx:type_of(value)
  if not fn or cx:primitive_of(t) or t.kind == "record" or is_declared(cx, fn, t) then
    return
  end
  local way, is_unsafe = way_of(cx, t), false
  for _, result in ipairs(expected_results(cx, fn)) do
    local part = way and any_part(cx, result, way)
    if part and part.kind == "unknown" then
      return
    end
    is_unsafe = is_unsafe or cx:leaks_any(value, result)
  end
  if way and (way ~= "promise" or fn.async) or not way and is_unsafe then
    cx:report({ node = at, message = ("a value of the type %s is returned, unchecked"):format(cx:show(t, "brief")) })
  end
end

---@type settle.RuleScript
return {
  description = "A function that returns a value of the type any",
  reason = "Every caller gets `any`, or a type that nothing has checked.",
  example = {
    bad = "function read(text: string) {\n  return JSON.parse(text);\n}",
    good = "function read(text: string): unknown {\n  return JSON.parse(text);\n}",
  },
  language = "typescript",
  per_file = true,
  on = {
    return_statement = function(cx, node)
      if node.expression then
        check(cx, cx:enclosing_function(node), node.expression, node)
      end
    end,
    arrow = function(cx, fn)
      if fn.body.kind ~= "block" then
        check(cx, fn, fn.body, cx:inner(fn.body))
      end
    end,
  },
}

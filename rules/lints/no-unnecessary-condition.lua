local PREDICATES =
  { every = true, filter = true, find = true, findIndex = true, findLast = true, findLastIndex = true, some = true }
local COMPARISONS = { ["<"] = "order", ["<="] = "order", [">"] = "order", [">="] = "order" }
COMPARISONS["=="], COMPARISONS["!="], COMPARISONS["==="], COMPARISONS["!=="] = "loose", "loose", "strict", "strict"

local function is_open(t, cx)
  return cx:is_any(t) or t.kind == "unknown"
end

local function is_array(t)
  return t.kind == "array" or t.kind == "tuple"
end

---Reading past the end of an array gives undefined, which its type does not say.
local function may_be_missing(cx, node)
  local t = node.kind == "index" and not cx.compiler_options.noUncheckedIndexedAccess and cx:type_of(node.object)
  return t
    and cx:some(t, function(member)
      return member.kind == "array" or member.kind == "tuple" and cx:constant(cx:type_of(node.index)) == nil
    end)
end

local function follows_missing(cx, link)
  local operand = link.object or link.kind == "call" and link.callee
  return operand and (link.optional and may_be_missing(cx, cx:inner(operand)) or follows_missing(cx, operand))
end

---A key that only an index signature answers is worth a default, whatever the type says.
local function is_lookup(cx, node)
  local holder = node.kind == "index" and cx:type_of(node.object):objects()
  return holder
    and cx:index_signatures(holder)[1]
    and cx:some(cx:type_of(node.index), function(key)
      return cx:primitive_of(key) == "string" and not (cx:constant(key) and cx:member(holder, cx:constant(key)))
    end)
end

local function may_be_falsy(t, cx)
  return cx:primitive_of(t) and cx:may_be(t, "falsy")
end

---What a test of a value of this type always finds, if anything.
local function verdict(cx, t)
  if t ~= cx:type("boolean") and not cx:some(t, is_open) then
    return t.kind == "never" and "never reached"
      or not cx:may_be(t, "truthy") and "always falsy"
      or not cx:some(t, may_be_falsy) and "always truthy"
  end
end

---Without `strictNullChecks` any value may be null, and its type does not say so.
local function tell(cx, finding)
  if cx.compiler_options.strictNullChecks ~= false then
    cx:report(finding)
  end
end

local function describe(cx, t)
  return cx:bound(t):objects().kind == "never" and cx:show(t, "brief") or "an object"
end

local function report(cx, node, what, t)
  tell(cx, { node = node, message = ("this is %s, since its type says that it is %s"):format(what, describe(cx, t)) })
end

local function check_test(cx, test)
  local node = cx:inner(test)
  if node.operator == "!" or node.operator == "&&" or node.operator == "||" then
    return check_test(cx, node.operand or node.right) -- a left operand is tested wherever it stands
  end
  local t = test.parent.kind == "assignment" and cx:widened(cx:type_of(node)) or cx:type_of(node)
  local found = verdict(cx, t)
  if found and not may_be_missing(cx, node) then
    report(cx, node, found, t)
  end
end

local function check_default(cx, node)
  local t = cx:type_of(node)
  if cx:some(t, is_open) then
    return
  elseif not cx:may_be(t, "not nullish") and t ~= cx:type("void") then
    report(cx, node, t.kind == "never" and "never reached" or "always null or undefined", t)
  elseif
    not (cx:may_be(t, "nullish") or may_be_missing(cx, node) or follows_missing(cx, node) or is_lookup(cx, node))
  then
    report(cx, node, "never null or undefined", t)
  end
end

local function absent_in(t)
  return t.kind == "atom" and (t.name == "null" or t.name == "undefined") and t.name
end

local function is_single(cx, t)
  return t.kind == "literal" or t.kind == "unique" and cx:constant(t) or absent_in(t)
end

local function excludes(cx, unit, t, sort)
  return absent_in(unit) and not cx:may_be(t, sort == "loose" and "nullish" or unit.name)
end

local function check_comparison(cx, node, left, right, sort)
  local a, b = cx:bound(cx:type_of(left)), cx:bound(cx:type_of(right))
  if is_single(cx, a) and is_single(cx, b) or excludes(cx, a, b, sort) or excludes(cx, b, a, sort) then
    local message = "comparing %s with %s always gives the same answer"
    tell(cx, { node = node, message = message:format(describe(cx, a), describe(cx, b)) })
  end
end

local function needs_sign(cx, link, operand)
  local t = cx:link_type(operand)
  local may_be_skipped = t ~= cx:type_of(operand)
  return cx:some(t, is_open)
    or cx:may_be(t, "nullish")
    or follows_missing(cx, link)
    or may_be_skipped and is_lookup(cx, operand)
end

local function check_link(cx, link)
  local operand = link.optional and (link.object or link.callee)
  if operand and not needs_sign(cx, link, operand) then
    local sign = cx:token_after(operand)
    local plain = { from = sign.from, to = sign.to, text = link.kind == "member" and "." or "" }
    local message = "?. is not needed, since the value before it is never null or undefined"
    tell(
      cx,
      { from = sign.from, to = sign.to, message = message, suggestions = { { message = "Remove ?.", fix = plain } } }
    )
  end
end

local function check_predicate(cx, callback)
  local body = callback.body
  local only = body
    and (body.kind ~= "block" and body or not body.body[2] and body.body[1] and cx:returned(callback)[1])
  if only and (only == body or only.parent == body.body[1]) then
    return check_test(cx, only)
  end
  local results = {}
  for index, signature in ipairs(cx:signatures(cx:type_of(callback))) do
    results[index] = signature:result()
  end
  local found = results[1] and verdict(cx, cx:union(results))
  if found then
    tell(cx, { node = callback, message = "the result of this test is " .. found })
  end
end

local function check_operation(cx, node)
  local operator = node.operator
  if COMPARISONS[operator] then
    check_comparison(cx, node, node.left, node.right, COMPARISONS[operator])
  elseif operator == "??" or operator == "??=" then
    check_default(cx, cx:inner(node.left))
  elseif operator == "&&" or operator == "||" or operator == "&&=" or operator == "||=" then
    check_test(cx, node.left)
  end
end

local function check_loop(cx, loop)
  local test, allowed = loop.condition, cx.options.allowConstantLoopConditions
  if not test or allowed == "always" and cx:constant(cx:type_of(test)) == true then
    return
  elseif allowed == "never" or not (test.kind == "boolean" or test.value == 0 or test.value == 1) then
    check_test(cx, test)
  end
end

local function check_branch(cx, node)
  check_test(cx, node.condition)
end

---@type settle.RuleScript
return {
  description = "A condition, a default or an optional chain whose outcome the types already settle",
  reason = "Either the test is dead code, or the types are wrong about what the value can be.",
  example = {
    bad = "declare const items: string[];\nif (items) console.log(items[0]);",
    good = "declare const items: string[];\nif (items.length) console.log(items[0]);",
  },
  language = "typescript",
  per_file = true,
  options = {
    allowConstantLoopConditions = {
      type = "choice",
      choices = { "never", "always", "only-allowed-literals" },
      default = "never",
      doc = "Allow loops on `true`, `false`, `0` and `1`; with `always`, on any value of the type `true`.",
    },
  },
  on = {
    file = function(cx)
      if cx.compiler_options.strictNullChecks == false then
        cx:report({ from = 1, to = 1, message = "this lint needs the compiler option strictNullChecks" })
      end
    end,
    if_statement = check_branch,
    conditional = check_branch,
    while_statement = check_loop,
    do_statement = check_loop,
    for_statement = check_loop,
    binary = check_operation,
    assignment = check_operation,
    member = check_link,
    index = check_link,
    case_clause = function(cx, case)
      if case.test then
        check_comparison(cx, case.test, case.parent.expression, case.test, "strict")
      end
    end,
    call_node = function(cx, call)
      check_link(cx, call)
      local callee = call.callee
      if
        call.arguments[1]
        and callee.object
        and PREDICATES[cx:key_of(callee)]
        and cx:some(cx:type_of(callee.object), is_array)
      then
        check_predicate(cx, cx:inner(call.arguments[1]))
      end
    end,
  },
}

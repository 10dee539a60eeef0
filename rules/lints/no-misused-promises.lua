local PLACES = { "arguments", "attributes", "inheritedMethods", "properties", "returns", "variables" }
local PREDICATES =
  { every = true, filter = true, find = true, findIndex = true, findLast = true, findLastIndex = true, some = true }
local LOGICAL = { ["&&"] = true, ["||"] = true, ["??"] = true }

---"promise" if some signature of a type returns one, else "void" if some returns nothing.
local function result_of(cx, t)
  if not (t and cx:is_callable(t)) then
    return nil
  end
  local found
  for _, member in ipairs(cx:bound(t):objects():members()) do
    for _, signature in ipairs(member:signatures()) do
      local result = signature:result()
      if cx:is_thenable(result) then
        return "promise"
      end
      found = found or result == cx:type("void") and "void"
    end
  end
  return found
end

local function is_checked(cx, place)
  for _, ignored in ipairs(cx.options.ignoreVoidReturnIn) do
    if ignored == place then
      return false
    end
  end
  return cx.options.checksVoidReturn
end

local function report_void(cx, place, node)
  if is_checked(cx, place) then
    cx:report({ node = node, message = "this returns a promise, but its caller expects nothing and will drop it" })
  end
end

local function check_value(cx, place, value, at)
  if value and result_of(cx, cx:type_of(value)) == "promise" and result_of(cx, cx:expected_type(value)) == "void" then
    report_void(cx, place, at or value)
  end
end

local function is_plain(t, cx)
  return not cx:is_thenable(t)
end

local function check_condition(cx, node)
  node = node and cx:inner(node)
  local t = node and cx:type_of(node)
  if node and node.kind == "binary" and LOGICAL[node.operator] then
    check_condition(cx, node.left)
    check_condition(cx, node.right)
  elseif t and cx:is_thenable(t) and not cx:some(t, is_plain) and cx.options.checksConditionals then
    cx:report({ node = node, message = "a promise is always truthy; await it" })
  end
end

---Whether some overload wants a callback that returns nothing at a position, and none takes one that returns a promise.
local function wants_void(cx, call, position)
  local found = result_of(cx, cx:expected_type(call.arguments[position]))
  for _, member in ipairs(cx:bound(cx:type_of(call.callee)):objects():members()) do
    for _, signature in ipairs(cx:signatures(member, call.kind == "new" and "construct" or "call")) do
      found = found ~= "promise" and result_of(cx, signature:input(position)) or found
    end
  end
  return found == "void"
end

local function check_call(cx, call)
  for position, argument in ipairs(call.arguments or {}) do
    local t = cx:type_of(argument.kind == "spread" and argument.expression or argument)
    if result_of(cx, argument.kind == "spread" and cx:iterated(t) or t) == "promise" then
      local method = position == 1 and cx:is_library(call) and cx:key_of(cx:inner(call.callee))
      if PREDICATES[method] and cx.options.checksConditionals then
        cx:report({ node = argument, message = "this test returns a promise, which is always truthy" })
      elseif method ~= "finally" and wants_void(cx, call, position) then
        report_void(cx, "arguments", argument)
      end
    end
  end
end

local function check_members(cx, holder)
  local bases = cx:supertypes(holder)
  for _, member in ipairs(bases[1] and holder.members or {}) do
    local name = not member.static and member.name and cx:key_of(member)
    for _, base in ipairs(name and result_of(cx, cx:type_of(member)) == "promise" and bases or {}) do
      if result_of(cx, cx:member(base, name)) == "void" then
        report_void(cx, "inheritedMethods", member)
      end
    end
  end
end

local function check_variable(cx, node)
  local value = node.initializer
  if value and node.type then
    check_value(cx, "variables", value)
  end
  local disposable = value
    and (node.keyword == "using" or node.type and cx:member(cx:type_of(node.type), cx:well_known("dispose")))
  if disposable and result_of(cx, cx:member(cx:type_of(value), cx:well_known("dispose"))) == "promise" then
    report_void(cx, "variables", value)
  end
end

local on = {
  call_node = check_call,
  new = check_call,
  class_declaration = check_members,
  class_expression = check_members,
  interface = check_members,
  declarator = check_variable,
}

for _, kind in ipairs({ "if_statement", "while_statement", "do_statement", "for_statement", "conditional" }) do
  on[kind] = function(cx, node)
    check_condition(cx, node.condition)
  end
end

function on.unary(cx, node)
  check_condition(cx, node.operator == "!" and node.operand)
end

function on.binary(cx, node)
  -- Outside a condition, the last operand of a chain is only passed on.
  if (node.operator == "&&" or node.operator == "||") and not LOGICAL[cx:inner(node.left).operator] then
    check_condition(cx, node.left)
  end
end

function on.spread(cx, node)
  if cx:is_thenable(cx:type_of(node.expression)) and cx.options.checksSpreads then
    cx:report({ node = node.expression, message = "spreading a promise gives nothing; await it" })
  end
end

function on.object(cx, literal)
  for _, member in ipairs(literal.properties) do
    local value = member.kind == "method" and member
      or member.value
      or member.kind == "shorthand_property" and member.name
    local fn = value and cx:inner(value)
    check_value(cx, "properties", value, fn and fn.body and (fn.return_type or member.name))
  end
end

function on.assignment(cx, node)
  check_value(cx, "variables", node.right)
end

function on.return_statement(cx, node)
  check_value(cx, "returns", node.expression)
end

function on.jsx_attribute(cx, node)
  check_value(cx, "attributes", node.value and node.value.expression, node.value)
end

---@type settle.RuleScript
return {
  description = "A promise as a condition, in a spread, or returned to a caller that ignores it",
  reason = "A promise is always truthy and has nothing to spread. A caller that expects no result misses its failure.",
  example = {
    bad = "declare function exists(): Promise<boolean>;\nexport const status = exists() ? 200 : 404;",
    good = "declare function exists(): Promise<boolean>;\nexport const status = (await exists()) ? 200 : 404;",
  },
  language = "typescript",
  per_file = true,
  options = {
    checksConditionals = { type = "boolean", default = true, doc = "Check conditions and array tests." },
    checksSpreads = { type = "boolean", default = true, doc = "Check spreads." },
    checksVoidReturn = { type = "boolean", default = true, doc = "Check functions that should return nothing." },
    ignoreVoidReturnIn = { type = "list", choices = PLACES, default = {}, doc = "Places where those are not checked." },
  },
  on = on,
}

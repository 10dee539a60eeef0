-- What a call means for the code after it: a type guard, an assertion, or no return at all. Internal.
--
-- A call that stands as a statement counts only when every name in its callee has a written type. So finding out
-- where control goes never waits for inference, which itself depends on where control goes.

local syntax = require "settle.typescript.flow.syntax"

local effects = {}

local DECLARES_OWN_TYPE = { ["function"] = true, method = true, class = true, namespace = true, module_object = true }

local written_type

---@param checker settle.ts.Checker
---@param symbol settle.ts.Symbol?
---@return boolean
local function has_written_type(checker, symbol)
  local declaration = symbol and symbol.declaration
  if not declaration then
    return false
  elseif DECLARES_OWN_TYPE[symbol.kind] or declaration.type then
    return true
  end
  local loop = declaration.kind == "declarator" and declaration.parent.parent
  return loop and loop.kind == "for_of" and loop.right.to < loop.body.from and written_type(checker, loop.right) ~= nil
end

---Whether `this` takes its type from the object literal or the assignment that its function stands in.
---@param node settle.ts.Node
---@return boolean
local function is_inferred_this(node)
  local holder = node.parent
  while holder and not (holder.parameters and holder.kind ~= "arrow" or holder.kind == "class_expression") do
    holder = holder.parent
  end
  local is_loose = holder and (holder.kind == "function_expression" or holder.parent.kind == "object")
  return is_loose and not (holder.this_parameter or holder._receiver) or false
end

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type?
function written_type(checker, node)
  node = syntax.unparenthesized(node)
  if node.kind == "identifier" then
    local symbol = checker:resolve_value(node)
    if has_written_type(checker, symbol) and not checker.active[symbol] then
      return checker:type_of_symbol(symbol)
    end
  elseif node.kind == "this" and not is_inferred_this(node) or node.kind == "super" then
    return checker:type_of_expression(node)
  elseif node.kind == "member" then
    local holder = written_type(checker, node.object)
    local name = node.name.kind == "private_name" and checker:private_name(node.name) or node.name.name
    local property = holder and checker:member_of(holder, name)
    if property and (not property.data or has_written_type(checker, property.data)) then
      return property.type
    end
  end
end

---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@return boolean
local function never_returns(checker, signature)
  local declaration = signature.data and signature.data.node
  return (not declaration or declaration.return_type ~= nil) and checker.store:result(signature).kind == "never"
end

---The one signature of a call, if any signature of its callee passes `test`.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@param callee settle.ts.Type?
---@param test fun(checker: settle.ts.Checker, signature: settle.ts.Type): any
---@return settle.ts.Type?
local function signature_with(checker, call, callee, test)
  local store = checker.store
  for _, member in ipairs(callee and store:members(store:objects(callee)) or {}) do
    local signatures = store:signatures(member)
    for _, signature in ipairs(signatures) do
      if test(checker, signature) then
        local type_parameters = store:describe(signature).type_parameters
        if member == callee and not signatures[2] and not (type_parameters and type_parameters[1]) then
          return signature
        end
        local chosen = checker:resolved_call(call).signature
        return chosen and test(checker, chosen) and chosen or nil
      end
    end
  end
end

---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@return table?
local function predicate_of(checker, signature)
  return checker.store:describe(signature).predicate
end

---A signature with `any` for each of its type parameters.
---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@return settle.ts.Type
function effects.erased(checker, signature)
  local arguments = {}
  for index in ipairs(checker.store:describe(signature).type_parameters or {}) do
    arguments[index] = checker.types.any
  end
  return arguments[1] and checker.store:instantiate(signature, arguments) or signature
end

---The expression that a predicate speaks about.
---@param call settle.ts.Node
---@param predicate table
---@return settle.ts.Node?
function effects.subject(call, predicate)
  if predicate.parameter > 0 then
    return call.arguments[predicate.parameter]
  end
  local callee = syntax.unparenthesized(call.callee)
  return callee.object and syntax.unparenthesized(callee.object)
end

---What a call in a condition tests.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@return table? predicate
---@return settle.ts.Type? signature
function effects.guard(checker, call)
  local callee = call.callee.kind ~= "super" and checker:non_nullable(checker:type_of_expression(call.callee)) or nil
  local signature = signature_with(checker, call, callee, predicate_of)
  local predicate = signature and predicate_of(checker, signature)
  return predicate and not predicate.asserts and predicate or nil, signature
end

---What a call that stands as a statement asserts.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@return table? predicate
function effects.assertion(checker, call)
  local signature = signature_with(checker, call, written_type(checker, call.callee), predicate_of)
  local predicate = signature and predicate_of(checker, signature)
  return predicate and predicate.asserts and predicate or nil
end

---@param node settle.ts.Node
---@return boolean
local function is_false(node)
  node = syntax.unparenthesized(node)
  if node.kind == "binary" and node.operator == "&&" then
    return is_false(node.right) or is_false(node.left)
  elseif node.kind == "binary" and node.operator == "||" then
    return is_false(node.right) and is_false(node.left)
  end
  return node.kind == "boolean" and not node.value
end

---Whether control cannot pass a call that stands as a statement.
---@param checker settle.ts.Checker
---@param call settle.ts.Node
---@return boolean
function effects.stops(checker, call)
  if signature_with(checker, call, written_type(checker, call.callee), never_returns) then
    return true
  end
  local predicate = effects.assertion(checker, call)
  local subject = predicate and not predicate.type and effects.subject(call, predicate)
  return subject and is_false(subject) or false
end

return effects

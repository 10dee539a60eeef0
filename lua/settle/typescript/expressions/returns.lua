-- Internal. What functions return and yield: what is expected of it, what is inferred, and the check of one against
-- the other.

local Checker = require("settle.typescript.checker")

local PROMISES = { Promise = true, PromiseLike = true }
local ITERATORS = {}
for name in ("Generator Iterator Iterable IterableIterator IteratorObject"):gmatch("%a+") do
  ITERATORS[name], ITERATORS["Async" .. name] = true, true
end

---The call in which a function is written as the callee.
---@param fn ts.Node
---@return ts.Node?
function Checker:immediate_call(fn)
  local callee = fn
  while callee.parent.kind == "parenthesized" do
    callee = callee.parent
  end
  return callee.parent.kind == "call" and callee.parent.callee == callee and callee.parent or nil
end

---What a promise of this type holds. Unlike `awaited` it leaves a type parameter as it is.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function promised(self, t)
  return self:map_union(t, function(member)
    if member.kind == "instance" and PROMISES[member.name] and member:arguments()[1] then
      return promised(self, member:arguments()[1])
    end
    return self:is_generic(member) and member or self:awaited(member)
  end)
end

---What is expected of the operand of an `await`.
---@param expected settle.ts.Type
---@return settle.ts.Type
function Checker:awaitable_context(expected)
  local held = promised(self, expected)
  if held.kind == "any" or held.kind == "unknown" or held.kind == "error" then
    return held
  end
  return self.store:union(held, self:global_type("PromiseLike", { held }))
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@return settle.ts.Type? the result that is written, on the function or on the setter of a getter
local function written_result(self, fn)
  if fn.return_type then
    return self.store:result(self:signature_of(fn))
  elseif fn.kind == "getter" then
    local setter = self:accessor_partner(fn)
    local annotation = setter and setter.parameters[1] and setter.parameters[1].type
    return annotation and self:type_from_node(annotation)
  end
end

---The setter of a getter, or the getter of a setter.
---@param accessor ts.Function
---@return ts.Function?
function Checker:accessor_partner(accessor)
  local wanted, name = accessor.kind == "getter" and "setter" or "getter", self:property_name(accessor.name)
  for _, other in ipairs(name and (accessor.parent.members or accessor.parent.properties) or {}) do
    if other.kind == wanted and other.static == accessor.static and self:property_name(other.name) == name then
      return other
    end
  end
end

---What a generator is expected to yield, return and receive.
---@param fn ts.Function
---@return settle.ts.Type?
---@return settle.ts.Type?
---@return settle.ts.Type?
function Checker:generator_context(fn)
  local whole = written_result(self, fn) or fn._result_context
  for _, member in ipairs(whole and whole:objects():members() or {}) do
    if
      member.kind == "instance"
      and ITERATORS[member.name]
      and (member.name:sub(1, 5) == "Async") == (fn.async or false)
    then
      local arguments = member:arguments()
      return arguments[1], arguments[2], arguments[3]
    elseif member:property(fn.async and "@asyncIterator" or "@iterator") then
      return self:iterated(member, nil, fn.async)
    end
  end
end

---What is expected of the expressions that a function returns.
---@param fn ts.Function
---@return settle.ts.Type?
function Checker:return_context(fn)
  local expected
  if fn.generator then
    expected = select(2, self:generator_context(fn))
  else
    expected = written_result(self, fn) or fn._result_context
  end
  return expected and fn.async and self:awaitable_context(expected) or expected
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@param expression ts.Node
---@return boolean whether this is a bare call of `fn` itself, which adds nothing to its result
local function calls_itself(self, fn, expression)
  expression = self:unparenthesized(expression)
  if fn.async and expression.kind == "await" then
    expression = self:unparenthesized(expression.expression)
  end
  local symbol = expression.kind == "call"
    and expression.callee.kind == "identifier"
    and self:resolve_value(expression.callee)
  local declaration = symbol and symbol.declaration
  if declaration == fn then
    return #symbol.declarations == 1
  end
  if not (declaration and symbol.mutability == "const") then
    return false
  elseif declaration == fn.parent then
    return not declaration.type
  end
  local callee = self:check_expression(expression.callee) -- as when a wrapper gives back the function that it takes
  local signature = callee.kind == "record" and callee:signatures()[1]
  return signature and signature.data and signature.data.node == fn or false
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@param expression ts.Node
---@param context settle.ts.Type?
---@return settle.ts.Type
local function returned_type(self, fn, expression, context)
  local found = self:check_expression(expression, context, fn._mode or nil)
  if self:is_const_parameter(context) then
    found = self.store:regular(found)
  end
  -- The promise that an async function gives is awaited anyway, so it holds a `T`, not an `Awaited<T>`.
  return fn.async
      and self:map_union(self:awaited(found), function(member)
        return self:awaited_operand(member) or member
      end)
    or found
end

---@param self settle.ts.Checker
---@param fn ts.Function with a block for a body
---@param context settle.ts.Type?
---@return settle.ts.Type
local function union_of_returns(self, fn, context)
  local types, found = self.types, {}
  local falls, recurs = self:end_is_reachable(fn), false
  for _, statement in ipairs((self:returns_of(fn))) do
    if not statement.expression then
      falls = true
    elseif calls_itself(self, fn, statement.expression) then
      recurs = true
    else
      found[#found + 1] = returned_type(self, fn, statement.expression, context)
    end
  end
  if found[1] then
    found[#found + 1] = falls and types.undefined or nil
    return self:best_union(found)
  elseif
    not falls and (recurs or fn.kind == "arrow" or fn.kind == "function_expression" or fn.parent.kind == "object")
  then
    return types.never
  end
  local wanted = context and fn.async and promised(self, context) or context
  return wanted == types.undefined and wanted or types.void
end

---A single literal widens unless its context asks for literals; a union of them stays as it is.
---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param context settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function widen_result(self, found, context, mode)
  if found.kind == "literal" or found.kind == "unique" then
    local kept = self:wants_literal(found, self:instantiate_context(context, mode))
    return self.store:regular(kept and found or self:widen_mutable(found))
  elseif found.count == 2 and self.store:regular(found) == self.types.boolean then
    return self.types.boolean
  end
  return self:widen(found)
end

---@param self settle.ts.Checker
---@param fn ts.Function
---@param result settle.ts.Type
---@return settle.ts.Type
local function generator_type(self, fn, result)
  local wanted, _, received = self:generator_context(fn)
  local yielded, sent = {}, {}
  for index, node in ipairs(select(2, self:returns_of(fn))) do
    self:check_expression(node)
    yielded[index] = node._yielded
    sent[#sent + 1] = not node.delegate and self:context_of(node) or nil
  end
  local element = widen_result(self, self:best_union(yielded), wanted, fn._mode or nil)
  received = sent[1] and self.store:intersection(sent)
    or received and not received.generic and received
    or self.types.unknown
  return self:global_type(fn.async and "AsyncGenerator" or "Generator", { element, result, received })
end

---The result of a function that has no annotation for it.
---@param fn ts.Function
---@return settle.ts.Type
function Checker:infer_return_type(fn)
  local written = written_result(self, fn)
  if written or not fn.body then
    return written or self.types.any
  end
  local context = self:return_context(fn)
  local found
  self.active[fn.body] = true
  if fn.body.kind == "block" then
    found = union_of_returns(self, fn, context)
  else
    found = returned_type(self, fn, fn.body, context)
  end
  self.active[fn.body] = nil
  if fn._circular then
    return require("settle.typescript.expressions.cycles").report(self, fn)
  end
  found = widen_result(self, found, fn._own_context and found or context, fn._mode or nil)
  if fn.generator then
    return generator_type(self, fn, found)
  end
  return fn.async and self:promise_of(found) or found
end

---Checks that what a generator makes fits the type that it is declared to return.
---@param fn ts.Function a generator with an annotation
function Checker:check_generator_type(fn)
  local types, written = self.types, written_result(self, fn)
  local yields, returns, takes = self:generator_context(fn)
  local arguments = { yields or types.any, returns or yields or types.any, takes or types.unknown }
  local made = self:find_global_type(fn.async and "AsyncGenerator" or "Generator", arguments)
  if made then
    self:expect_assignable(made, written, fn.return_type)
  end
end

---Each branch of a conditional is compared on its own, so that the report names the branch at fault.
---@param self settle.ts.Checker
---@param fn ts.Function
---@param expression ts.Node
---@param target settle.ts.Type
---@param at ts.Node
local function compare_returned(self, fn, expression, target, at)
  local inner = self:unparenthesized(expression)
  while inner.kind == "conditional" do
    compare_returned(self, fn, inner.when_true, target, self:unparenthesized(inner.when_true))
    expression, inner = inner.when_false, self:unparenthesized(inner.when_false)
    at = inner
  end
  local found = expression._type
  if fn.async and not found:assignable(target) then
    found = self:awaited(found)
    local settled = self.store:union(target, self:awaited(target))
    target = found:assignable(settled) and settled or target
  end
  self:expect_fit(expression, found, target, at)
end

---Checks a return statement, or an arrow whose body is an expression.
---@param node ts.Node
function Checker:check_return(node)
  local fn = node.kind == "arrow" and node or self:enclosing_function(node)
  local expression = node.kind == "arrow" and node.body or node.expression
  local target = fn and written_result(self, fn)
  if target and fn.generator then
    target = select(2, self:generator_context(fn))
  elseif fn and fn.kind == "constructor" and expression then
    target = self:class_types(fn.parent).instance
  end
  target = target and fn.async and promised(self, target) or target
  local found = self.types.undefined
  if expression and target then
    found = self:check_expression(expression, fn.async and self:awaitable_context(target) or target)
    compare_returned(self, fn, expression, target, node.kind == "arrow" and self:unparenthesized(expression) or node)
  elseif expression then
    found = self:type_of_expression(expression)
  elseif target then
    self:expect_assignable(found, target, node)
  end
  if self.program.listeners["return"] then
    self:emit("return", { node = node.kind == "arrow" and expression or node, type = found, expected = target })
  end
end

-- Internal. What iterating a value yields, and what awaiting it gives.

local Checker = require "settle.typescript.checker"

---What an iterator yields, what it returns at the end, and what its `next` takes.
---@alias settle.ts.Iteration {yields: settle.ts.Type, returns: settle.ts.Type, takes: settle.ts.Type}

---The library's interfaces whose type arguments say all that, for each of the two protocols.
local KNOWN = {
  ["@iterator"] = { Iterable = true, IterableIterator = true, IteratorObject = true, Generator = true },
  ["@asyncIterator"] = { AsyncIterable = true, AsyncIterableIterator = true, AsyncGenerator = true },
}

---The union of what calling a method without arguments gives.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param name string
---@return settle.ts.Type? result
---@return settle.ts.Type? first_input
local function method_result(self, holder, name)
  local method = self:member_of(holder, name)
  if not method or method.optional and name ~= "return" then
    return nil
  elseif method.type.kind == "any" or method.type.kind == "error" then
    return method.type, method.type
  end
  local store, results, input = self.store, {}, nil
  for _, member in ipairs(store:members(store:objects(method.type))) do
    for _, signature in ipairs(store:signatures(member)) do
      results[#results + 1], input = store:result(signature), input or store:input(signature, 1)
    end
  end
  return results[1] and store:union(results), input
end

---@param self settle.ts.Checker
---@param result settle.ts.Type What `next` gives.
---@param done boolean
---@return settle.ts.Type
local function values_when(self, result, done)
  return self:map_union(result, function(member)
    local flag, value = self:member_of(member, "done"), self:member_of(member, "value")
    local applies = self.store:assignable(self:literal(done), flag and flag.type or self.types["false"])
    return applies and value and self:read_type(value) or nil
  end)
end

---The iteration of an object that has a `next` method.
---@param iterator settle.ts.Type
---@param async boolean?
---@return settle.ts.Iteration?
function Checker:iterator_types(iterator, async)
  local result, input = iterator, iterator
  if iterator.kind ~= "any" and iterator.kind ~= "error" then
    result, input = method_result(self, iterator, "next")
  end
  result = result and async and self:awaited(result) or result
  if not result then
    return nil
  elseif result.kind == "any" or result.kind == "error" then
    return { yields = result, returns = result, takes = result }
  end
  local yields, returns = values_when(self, result, false), values_when(self, result, true)
  return { yields = yields, returns = returns, takes = input or self.types.unknown }
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param protocol string
---@return settle.ts.Iteration?
local function by_protocol(self, t, protocol)
  local types = self.types
  if t.kind == "instance" and KNOWN[protocol][t.name] and self:is_global_instance(t, t.name) then
    local arguments = self.store:arguments(t)
    return { yields = arguments[1], returns = arguments[2] or types.any, takes = arguments[3] or types.unknown }
  end
  local iterator = method_result(self, t, protocol)
  return iterator and self:iterator_types(iterator, protocol == "@asyncIterator")
end

---@param self settle.ts.Checker
---@param t settle.ts.Type Not a union.
---@return settle.ts.Iteration?
local function sync_iteration(self, t)
  local types = self.types
  local yields
  if t.kind == "array" then
    yields = self.store:element(t)
  elseif t.kind == "tuple" then
    yields = self:indexed_access(t, types.number)
  elseif t.kind ~= "instance" and t.kind ~= "record" and self.store:assignable(t, types.string) then
    yields = types.string
  else
    local found = by_protocol(self, t, "@iterator")
    -- Libraries before ES2015 have no iterators, and arrays are iterated all the same.
    local index = not found and self:is_array_like(t) and self:index_for(t, types.number)
    if not index then
      return found
    end
    yields = index.type
  end
  return { yields = yields, returns = types.undefined, takes = types.unknown }
end

---@param self settle.ts.Checker
---@param t settle.ts.Type Not a union.
---@return settle.ts.Iteration?
local function async_iteration(self, t)
  local found = by_protocol(self, t, "@asyncIterator") or sync_iteration(self, t)
  return found and { yields = self:awaited(found.yields), returns = self:awaited(found.returns), takes = found.takes }
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param async boolean?
---@return settle.ts.Iteration?
local function iteration_of(self, t, async)
  local of_member = async and async_iteration or sync_iteration
  local bound = (t.kind == "parameter" or t.kind == "deferred") and self:constraint_of(t) or t
  if bound.kind == "any" or bound.kind == "error" then
    return { yields = bound, returns = bound, takes = bound }
  elseif bound.kind ~= "union" then
    return bound.kind ~= "never" and of_member(self, t) or nil
  end
  local store, yields, returns, takes = self.store, {}, {}, {}
  for position, member in ipairs(store:members(store:union(store:roots(bound), store:objects(bound)))) do
    local found = iteration_of(self, member, async)
    if not found then
      return nil
    end
    yields[position], returns[position], takes[position] = found.yields, found.returns, found.takes
  end
  return { yields = store:union(yields), returns = store:union(returns), takes = store:intersection(takes) }
end

---What iterating a value of type `t` gives. When it cannot be iterated, that is reported at `node`, if there is one.
---@param t settle.ts.Type
---@param node settle.ts.Node?
---@param async boolean?
---@return settle.ts.Type? yields
---@return settle.ts.Type? returns
---@return settle.ts.Type? takes
function Checker:iterated(t, node, async)
  local memo = async and "_async_iteration" or "_iteration"
  local found = t[memo] or iteration_of(self, t, async)
  if found then
    t[memo] = found
    return found.yields, found.returns, found.takes
  elseif node then
    self:report(node, "not-iterable", ("%s cannot be iterated"):format(self:brief(t)))
  end
  return nil
end

---The value that a thenable promises; nil for any other type.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Checker:promised(t)
  local store = self.store
  if self:is_global_instance(t, "Promise") then
    return store:arguments(t)[1]
  elseif store:objects(self:constraint_of(t)).kind == "never" then
    return nil
  end
  local method, values = self:member_of(t, "then"), {}
  for _, signature in ipairs(method and store:signatures(method.type) or {}) do
    for _, callback in ipairs(store:members(store:objects(store:input(signature, 1) or self.types.never))) do
      for _, fulfil in ipairs(store:signatures(callback)) do
        values[#values + 1] = store:input(fulfil, 1) or self.types.never
      end
    end
  end
  return values[1] and store:union(values)
end

---Whether a type argument could make `t` a thenable.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function may_become_thenable(self, t)
  if not self:is_generic_object(t) or self:awaited_operand(t) then
    return false
  end
  for _, member in ipairs(self:constraint_of(t):members()) do
    local is_open = member.kind == "unknown" or member.kind == "any" or member.kind == "object"
    if is_open or member == self.types.empty or self:promised(member) then
      return true
    end
  end
  return false
end

---The `T` of a deferred `Awaited<T>`.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Checker:awaited_operand(t)
  local own = t.kind == "deferred" and t.name == "conditional" and self:find_global_type("Awaited")
  return own and own.operator == t.operator and self.store:arguments(t)[1] or nil
end

---What `await` gives for a value of type `t`.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:awaited(t)
  if t._awaited then
    return t._awaited
  elseif t.kind == "union" then
    local store = self.store
    local objects = self:map_union(store:objects(t), function(member)
      return self:awaited(member)
    end)
    t._awaited = store:union({ store:atoms(t), store:literals(t), objects })
  elseif may_become_thenable(self, t) then
    t._awaited = self:find_global_type("Awaited", { t }) or t
  else
    local promised = t.kind ~= "any" and t.kind ~= "error" and not self:awaited_operand(t) and self:promised(t)
    t._awaited = promised and self.types.any or t -- A thenable may promise itself.
    t._awaited = promised and self:awaited(promised) or t
  end
  return t._awaited
end

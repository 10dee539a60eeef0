-- Internal. Whether two types are the same in all but their identity: what redeclarations and the tests of conditional
-- types ask. It is mutual assignability, less the cases in which `any` or a modifier makes that too generous.

---Below this depth, mutual assignability is trusted.
local DEEPEST = 4

---@param a table[]
---@param b table[]
---@param same fun(x: table, y: table): boolean
---@return boolean
local function same_sets(a, b, same)
  for _, x in ipairs(a) do
    local found = false
    for _, y in ipairs(b) do
      found = found or same(x, y)
    end
    if not found then
      return false
    end
  end
  return #a == #b
end

---@param store table
---@param a settle.ts.Type
---@param b settle.ts.Type
---@param depth integer
---@return boolean
local function alike(store, a, b, depth)
  local function inner(x, y)
    return alike(store, x, y, depth + 1)
  end
  local function same_member(x, y)
    local same_flags = not x.optional == not y.optional and not x.readonly == not y.readonly
    return x.name == y.name and x.key == y.key and same_flags and inner(x.type, y.type)
  end
  local are_objects = (a.kind == "record" or a.kind == "instance") and (b.kind == "record" or b.kind == "instance")
  if a == b or a.kind == "error" or b.kind == "error" then
    return true
  elseif not (are_objects or a.kind == b.kind) or not (store:assignable(a, b) and store:assignable(b, a)) then
    return false
  elseif depth > DEEPEST then
    return true
  elseif are_objects then
    return same_sets(store:properties(a), store:properties(b), same_member)
      and same_sets(store:indexes(a), store:indexes(b), same_member)
      and same_sets(store:signatures(a), store:signatures(b), function(x, y)
        return x.generic or inner(store:inputs(x), store:inputs(y)) and inner(store:result(x), store:result(y))
      end)
  elseif a.kind == "array" or a.kind == "tuple" then
    return same_sets(store:elements(a), store:elements(b), same_member)
  elseif a.kind == "union" then
    return same_sets(store:members(store:objects(a)), store:members(store:objects(b)), inner)
  end
  return a.kind ~= "intersection" or same_sets(store:parts(a), store:parts(b), inner)
end

---@param self settle.ts.Checker
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
return function(self, a, b)
  return alike(self.store, a, b, 1)
end

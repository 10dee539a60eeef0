-- Internal. What lints ask of a type again and again: which primitive it is, whether it can be awaited, and where an
-- `any` in it escapes the checker.

local Inspector = require "settle.typescript.queries.inspector"
local inspection = require "settle.engine.inspection"

local NONE = {}

---@param t settle.ts.Type
---@return boolean
function Inspector.is_any(_, t)
  return t.kind == "any" or t.kind == "error"
end

local TEXTS = { template = true, intrinsic = true }

---@param t settle.ts.Type
---@return settle.Primitive?
function Inspector:primitive_of(t)
  t = self:bound(t)
  local kind = t.kind
  if kind == "union" then
    local left, right = self.store:halves(t)
    local primitive = self:primitive_of(left)
    return primitive and primitive == self:primitive_of(right) and primitive or nil
  end
  for _, part in ipairs(kind == "intersection" and self.store:parts(t) or NONE) do
    local primitive = self:primitive_of(part)
    if primitive then
      return primitive
    end
  end
  while t.parent and t ~= self.types.undefined do
    t = t.parent
  end
  return t.kind == "atom" and t.name or t.kind == "deferred" and TEXTS[t.name] and "string" or nil
end

---@param t settle.ts.Type
---@return string|number|boolean|nil
function Inspector:constant(t)
  for _, part in ipairs(self.store:parts(self:bound(t))) do
    part = part.kind == "unique" and part.parent or part
    if part.kind == "literal" then
      return part.value
    end
  end
  return nil
end

---@param self settle.ts.Inspector
---@param t settle.ts.Type
---@return settle.ts.Type[]
local function objects_of(self, t)
  return inspection.alternatives(self, self.store:objects(t))
end

---@param t settle.ts.Type?
---@return boolean
function Inspector:is_callable(t)
  for _, member in ipairs(t and objects_of(self, t) or NONE) do
    if self.store:signatures(member)[1] then
      return true
    end
  end
  return false
end

---Whether a type that is no union has a `then` whose first parameter is a callback.
---@param self settle.ts.Inspector
---@param t settle.ts.Type
---@return boolean
local function has_then(self, t)
  local method = self.store:property_type(t, "then")
  for _, member in ipairs(method and self.store:members(self.store:objects(method)) or NONE) do
    for _, signature in ipairs(self.store:signatures(member)) do
      if self:is_callable(self.store:input(signature, 1)) then
        return true
      end
    end
  end
  return false
end

---@param t settle.ts.Type
---@return boolean
function Inspector:is_thenable(t)
  local known = self.thenables[t]
  if known == nil then
    known = false
    for _, member in ipairs(objects_of(self, t)) do
      known = known or has_then(self, member)
    end
    self.thenables[t] = known
  end
  return known
end

---@param source settle.ts.Type
---@param target settle.ts.Type
---@return boolean
local function have_one_constructor(source, target)
  local kind = source.kind
  return kind == target.kind
    and (kind == "instance" or kind == "array" or kind == "tuple")
    and source.declaration == target.declaration
    and source.readonly == target.readonly
end

---@param source settle.ts.Type
---@param target settle.ts.Type
---@param seen table<settle.ts.Type, settle.ts.Type>? The target that each source on the way was compared with.
---@return boolean
function Inspector:leaks_any(source, target, seen)
  if self:is_any(source) then
    return not self:is_any(target) and target.kind ~= "unknown"
  elseif source == target or not have_one_constructor(source, target) or seen and seen[source] == target then
    return false
  end
  local given, wanted = self:arguments_of_type(source), self:arguments_of_type(target)
  seen = seen or {}
  seen[source] = target
  for position, argument in ipairs(#given == #wanted and given or NONE) do
    if self:leaks_any(argument, wanted[position], seen) then
      return true
    end
  end
  return false
end

---`new Map()` is declared to give a `Map<any, any>`, but an empty one holds nothing that could be wrong.
---@param node settle.ts.Node
---@return boolean
function Inspector:is_empty_collection(node)
  node = self.checker:unparenthesized(node)
  return node.kind == "new"
    and not (node.type_arguments or (node.arguments or NONE)[1])
    and self.checker:is_global_instance(self:type_of(node), "Map")
end

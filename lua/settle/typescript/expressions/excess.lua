-- Internal. Finds a property of an object literal that its target does not know, which is most likely a slip.

---@class settle.ts.Excess
---@field name string
---@field literal settle.ts.Type The type of the object literal that has it.
---@field target settle.ts.Type
---@field wanted settle.ts.Type? Set when some member of a union knows the name, but none with such a value.

local CLOSED = { record = true, instance = true, array = true, tuple = true }

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean whether `t` says nothing of keys, so that any are welcome
local function is_open(self, t)
  if t._open == nil then
    local open = t.kind == "intersection"
    if t.kind == "union" or open then
      for _, part in ipairs(open and t:parts() or t:objects():members()) do
        if is_open(self, part) ~= (t.kind == "intersection") then
          open = not open
          break
        end
      end
    elseif CLOSED[t.kind] then
      open = t.name == "Object" and t == self:global_type("Object")
        or not (t:keys()[1] or t:indexes()[1] or t:signatures()[1] or t:signatures("construct")[1])
    else
      open = t.kind ~= "atom" and t.kind ~= "literal" and t.kind ~= "unique"
    end
    t._open = open
  end
  return t._open
end

---@param self settle.ts.Checker
---@param target settle.ts.Type
---@param name string
---@return settle.ts.Type? what the members of `target` that know the name hold there
local function known_type(self, target, name)
  if target.kind == "union" then
    local held = {}
    for _, member in ipairs(target:objects():members()) do
      held[#held + 1] = known_type(self, member, name)
    end
    return held[1] and self.store:union(held)
  elseif target.kind == "intersection" and self:is_generic(target) then
    return self.types.unknown
  end
  local held, optional = target:property_type(name)
  held = held and self:declared_property(target, name) and held
  if held then
    return optional and self:with_undefined(held) or held
  end
  local index = self:index_for(target, name) or name:sub(1, 1) == "@" and target:indexes()[1]
  return index and index.type or nil
end

---@return true
local function always()
  return true
end

---@param self settle.ts.Checker
---@param excess settle.ts.Excess
---@return boolean whether it is an error, as it is unless a script says otherwise
local function is_refused(self, excess)
  return not self.typing.excess or self:ask("excess", self.statement, excess, always)
end

local find

---@param self settle.ts.Checker
---@param literal settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Excess?
local function find_in_literal(self, literal, target)
  if is_open(self, target) or target:objects().kind == "never" then
    return nil
  end
  local properties, is_union = literal:properties(), target.kind == "union"
  if is_union then
    target = self:discriminated(target, properties)
  end
  for _, property in ipairs(properties) do
    local name, held = property.name, property.type
    if not literal._written or literal._written[name] then
      local wanted = known_type(self, target, name)
      if not wanted or is_union and not held:assignable(self:with_undefined(wanted)) then
        local excess = { name = name, literal = literal, target = target, wanted = wanted }
        if is_refused(self, excess) then
          return excess
        end
      end
      local inner = wanted and self:holds_fresh_object(held) and find(self, held, wanted)
      if inner then
        return inner
      end
    end
  end
end

---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Excess?
function find(self, found, target)
  if found.kind == "record" then
    return self:holds_fresh_object(found) and find_in_literal(self, found, target) or nil
  elseif found.kind == "union" then
    for _, member in ipairs(found:objects():members()) do
      local excess = find(self, member, target)
      if excess then
        return excess
      end
    end
  elseif (found.kind == "array" or found.kind == "tuple") and not is_open(self, target) then
    local elements = found:elements()
    for position, element in ipairs(elements) do
      local wanted = self:holds_fresh_object(element.type)
        and self:element_context(
          target,
          not element.rest and position or nil,
          not element.rest and #elements - position or nil
        )
      local excess = wanted and find(self, element.type, wanted)
      if excess then
        return excess
      end
    end
  end
end

return find

-- Internal. Copying properties: `{ ...a, ...b }`, and the rest that a pattern leaves.

local spreads = {}

local COPY = 2 -- the tag of a record that is an object literal's type, but no longer fresh
local MOST_COMBINATIONS = 100000

---@param property table
---@return boolean whether a copy of the object has the property
local function is_copied(property)
  local symbol = property.data
  local owner = symbol and symbol.owner
  local on_prototype = owner and owner.kind:find("^class_") and (symbol.kind == "method" or symbol.kind == "accessor")
  return not (property.visibility or on_prototype or symbol and symbol.name:sub(1, 1) == "#")
end

---@param t settle.ts.Type not a union
---@return boolean
local function is_primitive(t)
  return t.kind == "atom" or t.kind == "literal" or t.kind == "unique"
end

---@param self settle.ts.Checker
---@param found settle.ts.Type
---@return boolean whether all that is not falsy in `found` is an object
function spreads.is_spreadable(self, found)
  local kept = self:map_union(found, function(member)
    local bound = member.generic and self:constraint_of(member) or member
    return bound.kind == "unknown" and member or self:truthy_part(bound)
  end)
  for _, member in ipairs(kept:members()) do
    for _, part in ipairs(member:parts()) do
      if is_primitive(part) or part.kind == "unknown" then
        return false
      end
    end
  end
  return kept.kind ~= "never"
end

---What spreading a value adds. An object that may be missing adds its properties as optional ones.
---@param self settle.ts.Checker
---@param node ts.Node the spread
---@param found settle.ts.Type
---@return settle.ts.Type
function spreads.operand(self, node, found)
  found = self.store:reduce(found)
  if not spreads.is_spreadable(self, found) then
    self:report(node, "invalid-spread", ("only an object can be spread, not %s"):format(self:brief(found)))
    return self.types.error
  elseif found.kind ~= "union" then
    return found
  end
  local filled = self:filter_union(found:objects(), function(member)
    return member.kind ~= "object" and (self:is_generic(member) or #member:keys() > 0 or #member:indexes() > 0)
  end)
  if filled.kind == "union" or self:is_generic(filled) then
    return found
  end
  local properties = {}
  for _, property in ipairs(filled.kind == "never" and {} or filled:properties()) do
    if is_copied(property) then
      properties[#properties + 1] = { name = property.name, type = property.type, optional = true }
    end
  end
  return self.store:record({
    properties = properties,
    indexes = filled.kind ~= "never" and filled:indexes() or nil,
    tag = COPY,
  })
end

---@param self settle.ts.Checker
---@param left settle.ts.Type
---@param right settle.ts.Type
---@param readonly boolean
---@return table[] the index signatures that both sides have; all of one side's when the other is empty
local function shared_indexes(self, left, right, readonly)
  local indexes = {}
  local alone = #left:keys() + #left:indexes() == 0 and right
    or #right:keys() + #right:indexes() == 0 and right.tag == 1 and left
  for _, index in ipairs((alone or left):indexes()) do
    local other = alone and index or self:index_for(right, index.key)
    if other and other.key == index.key then
      indexes[#indexes + 1] = { key = index.key, type = self.store:union(index.type, other.type), readonly = readonly }
    end
  end
  return indexes
end

---@param self settle.ts.Checker
---@param left settle.ts.Type
---@param right settle.ts.Type
---@param readonly boolean
---@return settle.ts.Type
local function merge_objects(self, left, right, readonly)
  local properties, places = {}, {}
  for _, side in ipairs({ left, right }) do
    for _, property in ipairs(side:properties()) do
      local name = property.name
      local earlier = properties[places[name]]
      if is_copied(property) then
        local copy = { name = name, type = property.type, optional = property.optional, readonly = readonly }
        if property.data and property.data.setter and not property.data.getter then
          copy.type = self.types.undefined
        elseif earlier and property.optional then
          local later = self:present_type(right, property, true)
          local adds_nothing = later == earlier.type or self.store:union(later, self.types.undefined) == earlier.type
          copy.type = adds_nothing and earlier.type or self:best_union({ earlier.type, later })
          copy.optional = earlier.optional
        end
        places[name] = places[name] or #properties + 1
        properties[places[name]] = copy
      elseif earlier and property.visibility then
        earlier.hidden = true
      end
    end
  end
  local visible = {}
  for _, property in ipairs(properties) do
    visible[#visible + 1] = not property.hidden and property or nil
  end
  return self.store:record({ properties = visible, indexes = shared_indexes(self, left, right, readonly), tag = COPY })
end

---@param t settle.ts.Type
---@return boolean
local function is_empty_record(t)
  return t.kind == "record" and #t:keys() == 0 and #t:indexes() == 0
end

---The type of `{ ...left, ...right }`.
---@param self settle.ts.Checker
---@param left settle.ts.Type?
---@param right settle.ts.Type
---@param readonly boolean
---@return settle.ts.Type
function spreads.merge(self, left, right, readonly)
  if not left or right.kind == "error" or right.kind == "any" and left.kind ~= "error" then
    return right
  elseif left.kind == "any" or left.kind == "error" or is_primitive(right) or right.kind == "object" then
    return left
  elseif left.kind == "union" or right.kind == "union" then
    if (left.count or 1) * (right.count or 1) > MOST_COMBINATIONS then
      error({ code = "limit", message = ("this object has more than %d possible shapes"):format(MOST_COMBINATIONS) })
    end
    return self:map_union(left, function(one)
      return self:map_union(right, function(other)
        return spreads.merge(self, one, other, readonly)
      end)
    end)
  elseif not (self:is_generic_object(left) or self:is_generic_object(right)) then
    return merge_objects(self, left, right, readonly)
  elseif is_empty_record(left) or is_empty_record(right) then
    return is_empty_record(left) and right or left
  end
  -- A generic part cannot be copied yet, so it is intersected; concrete parts next to each other still merge.
  local parts = {}
  for index, part in ipairs(left:parts()) do
    parts[index] = part
  end
  if not (self:is_generic_object(parts[#parts]) or self:is_generic_object(right)) then
    right = merge_objects(self, table.remove(parts), right, readonly)
  end
  parts[#parts + 1] = right
  return self.store:intersection(parts)
end

---What is left of `source` once the properties with the types `taken` as keys are taken out.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param taken settle.ts.Type[]
---@return settle.ts.Type
function spreads.rest(self, source, taken)
  local present = source:difference(self.types.nullish)
  if present.kind == "never" then
    return self.types.empty
  end
  return self:map_union(present, function(member)
    local omitted, properties = self.store:union(taken), {}
    local generic = self:is_generic_object(member) or self:is_generic_key(omitted)
    local names = {}
    for _, key in ipairs(omitted:members()) do
      names[self:name_of_key(key) or false] = true
    end
    for _, property in ipairs(member:properties()) do
      if is_copied(property) and not names[property.name] then
        properties[#properties + 1] = { name = property.name, type = property.type, optional = property.optional }
      elseif generic and not property.visibility then
        omitted = self.store:union(omitted, self:key_of_name(property.name))
      end
    end
    if generic then
      return omitted.kind == "never" and member or self:global_type("Omit", { member, omitted })
    end
    return self.store:record({ properties = properties, indexes = member:indexes(), tag = COPY })
  end)
end

return spreads

-- Internal. Widening: from the type of a value to the type of a place that holds it.

local Checker = require "settle.typescript.checker"

---The tags of records that come from an object literal, with or without spreads.
local FROM_LITERAL = { true, true }

---@param self settle.ts.Checker
---@param t settle.ts.Type A literal or unique type.
---@return settle.ts.Type
local function base_of(self, t)
  if t.kind == "literal" then
    return t.parent == self.types.boolean_atom and self.types.boolean or t.parent
  end
  local member = t.data
  return member and member.kind == "enum_member" and self:declared_type(member.parent) or t.parent
end

---`t` with its fresh literals replaced by their primitives, and its fresh enum members by their enums.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:widen_literals(t)
  local scripted = self.program.operators
  t = scripted and scripted:widen(t) or t
  if t.kind ~= "union" then
    return t.fresh and base_of(self, t) or t
  elseif not t._without_fresh then
    t._without_fresh = self.store:regular(t) == t and t
      or self:map_union(t, function(member)
        return member.fresh and base_of(self, member) or member
      end)
  end
  return t._without_fresh
end

---`t` with every literal and string pattern replaced by its primitive, and every enum member by its enum.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:base_of_literals(t)
  local kind = t.kind
  if kind == "literal" or kind == "unique" and t.parent ~= self.types.symbol then
    return base_of(self, t)
  elseif kind == "deferred" and (t.name == "template" or t.name == "intrinsic") then
    return self.types.string
  elseif kind == "union" then
    t._base = t._base or self:map_union(t, function(member)
      return self:base_of_literals(member)
    end)
    return t._base
  end
  return t
end

---The types that stand at the same place in the other members of a union of object literals.
---@class settle.ts.Siblings
---@field records settle.ts.Type[]
---@field names string[]? Every property name among them.
---@field inner table<string, settle.ts.Siblings>

---@param store table
---@param types settle.ts.Type[]
---@return settle.ts.Siblings
local function siblings_among(store, types)
  local records = {}
  for _, t in ipairs(types) do
    if t.kind == "union" or t.kind == "record" then
      for _, member in ipairs(store:members(store:objects(t))) do
        records[#records + 1] = FROM_LITERAL[member.tag] and member or nil
      end
    end
  end
  return { records = records, inner = {} }
end

---Lists the names that the siblings have, and the types under each name.
---@param store table
---@param siblings settle.ts.Siblings
local function survey(store, siblings)
  local names, types = {}, {}
  for _, record in ipairs(siblings.records) do
    for _, property in ipairs(store:properties(record, true)) do
      local name = property.name
      if not types[name] then
        types[name], names[#names + 1] = {}, record.tag == 1 and name or nil
      end
      table.insert(types[name], property.type)
    end
  end
  for name, list in pairs(types) do
    siblings.inner[name] = siblings_among(store, list)
  end
  siblings.names = names
end

local widen

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param siblings settle.ts.Siblings?
---@return settle.ts.Type
local function widen_record(self, t, siblings)
  local store, properties, indexes, has = self.store, {}, {}, {}
  siblings = siblings and siblings.records[2] and siblings
  if siblings and not siblings.names then
    survey(store, siblings)
  end
  for position, property in ipairs(store:properties(t, true)) do
    local name = property.name
    has[name] = true
    properties[position] = {
      name = name,
      type = widen(self, property.type, siblings and siblings.inner[name]),
      optional = property.optional,
      readonly = property.readonly,
      method = property.method,
      data = property.data,
    }
  end
  for _, name in ipairs(siblings and siblings.names or {}) do
    properties[#properties + 1] = not has[name] and { name = name, type = self.types.undefined, optional = true } or nil
  end
  for position, index in ipairs(store:indexes(t)) do
    indexes[position] = { key = index.key, type = widen(self, index.type), readonly = index.readonly }
  end
  return store:record({ properties = properties, indexes = indexes })
end

---@type table<string, fun(self: settle.ts.Checker, t: settle.ts.Type, siblings: settle.ts.Siblings?): settle.ts.Type>
local WIDEN = {}

function WIDEN.atom(self, t)
  return not self.options.strictNullChecks and self.types.nullish:contains(t) and self.types.any or t
end

function WIDEN.record(self, t, siblings)
  return FROM_LITERAL[t.tag] and widen_record(self, t, siblings) or t
end

function WIDEN.union(self, t, siblings)
  local store = self.store
  local objects = store:objects(t)
  siblings = siblings or siblings_among(store, { objects })
  local widened = self:map_union(objects, function(member)
    return widen(self, member, siblings)
  end)
  if widened == objects then
    return t
  end
  widened = store:union({ store:atoms(t), store:literals(t), widened })
  return widened:contains(self.types.empty) and store:simplify(widened) or widened
end

function WIDEN.intersection(self, t)
  local parts = {}
  for position, part in ipairs(self.store:parts(t)) do
    parts[position] = widen(self, part)
  end
  return self.store:intersection(parts)
end

function WIDEN.array(self, t)
  t._widened = t -- The element of a recursive array leads back here.
  local element = self.store:element(t)
  local widened = widen(self, element)
  return widened == element and t or self.store:array(widened, t.readonly)
end

function WIDEN.tuple(self, t)
  t._widened = t
  local elements, changed = {}, false
  for position, element in ipairs(self.store:elements(t)) do
    local widened = widen(self, element.type)
    changed = changed or widened ~= element.type
    elements[position] = { type = widened, optional = element.optional, rest = element.rest, spread = element.spread }
  end
  return changed and self.store:tuple(elements, t.readonly) or t
end

---Below the shallow levels, one widening enters at most this many arrays, tuples and unions: a written type may expand
---without end.
local SHALLOW, MOST_DEEP_STEPS = 6, 200

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param siblings settle.ts.Siblings?
---@return settle.ts.Type
function widen(self, t, siblings)
  local rule = WIDEN[t.kind]
  if not rule then
    return t
  elseif siblings and siblings.records[2] and (t.kind == "record" or t.kind == "union") then
    return rule(self, t, siblings)
  elseif not t._widened and (self.widening < SHALLOW or t.kind == "record" or self.deep_steps < MOST_DEEP_STEPS) then
    local step = t.kind == "record" and 0 or 1
    self.deep_steps = self.widening == 0 and 0 or self.deep_steps + (self.widening < SHALLOW and 0 or step)
    self.widening = self.widening + step
    t._widened = rule(self, t)
    self.widening = self.widening - step
  end
  return t._widened or t
end

---`t` with the types of object literals made ordinary, at any depth. In a union of them, each gains the properties of
---the others as optional and undefined. Without `strictNullChecks`, null and undefined become `any`. Literal types are
---left alone: see `widen_literals`.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:widen(t)
  return t._widened or widen(self, t)
end

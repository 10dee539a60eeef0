-- Internal. Whether a class or an interface fits what it extends or implements. It is compared member by member, with
-- `this` meaning the derived type on both sides.

local inheritance = {}

---What a script's `relate` has against a member. It speaks of whole types, so each member is put in one of its own.
---@param self settle.ts.Checker
---@param own table
---@param base table
---@return string? reason
local function objection(self, own, base)
  local function alone(member)
    local copy = { name = member.name, type = member.type, optional = member.optional }
    copy.readonly, copy.method = member.readonly, member.method
    return self.store:record({ properties = { copy } })
  end
  local source, target = alone(own), alone(base)
  if not self.store:assignable(source, target) then
    local given = (self.program.reasons[source] or {})[target]
    return "is refused by a rule script" .. (given and ": " .. given or "")
  end
end

---Why a member cannot stand for that of a base, if it cannot.
---@param self settle.ts.Checker
---@param own table
---@param base table
---@return string? reason
---@return boolean? of_type Whether it is the types that differ.
local function mismatch(self, own, base)
  if own.data == base.data and own.data and own.type == base.type then
    return nil
  elseif not self.store:assignable(self:read_type(own), self:read_type(base)) then
    return ("is %s, which does not fit %s"):format(self:brief(self:read_type(own)), self:brief(base.type)), true
  elseif own.optional and not base.optional then
    return "is optional, but it is required there"
  end
  local refusal = self.program.has_relate and objection(self, own, base)
  if refusal then
    return refusal, true
  elseif own.owner == base.owner and own.visibility == base.visibility then
    return nil
  elseif own.visibility == "private" or base.visibility == "private" then
    return base.visibility == "private" and "is private there" or "is private, but not there"
  elseif base.visibility and not (own.data and own.data.owner and own.data.owner.kind:find("^class_")) then
    return "is protected there, so only a subclass can declare it"
  end
  return own.visibility and not base.visibility and "is protected, but it is public there" or nil
end

---@class settle.ts.Heritage
---@field derived settle.ts.Type
---@field this settle.ts.Type
---@field base settle.ts.Type
---@field verb "extend"|"implement"
---@field at settle.ts.Node Where a fault of the whole type is reported.
---@field own settle.ts.Members? When set, a member of the wrong type is reported where it is declared.

---@param self settle.ts.Checker
---@param heritage settle.ts.Heritage
---@param at settle.ts.Node
---@param reason string
---@param source settle.ts.Type?
---@param target settle.ts.Type?
local function report(self, heritage, at, reason, source, target)
  local message = ("%s cannot %s %s: %s"):format(
    self:brief(heritage.derived),
    heritage.verb,
    self:brief(heritage.base),
    reason
  )
  if source then
    self:report_mismatch(at, "incompatible-base", message, source, target)
  else
    self:report(at, "incompatible-base", message)
  end
end

---@param self settle.ts.Checker
---@param heritage settle.ts.Heritage
---@param name string
---@return table? fault The arguments for `report`, and `symbol` when it belongs at a member.
local function compare(self, heritage, name)
  local store = self.store
  local base = self:declared_property(heritage.base, name, heritage.this)
  local own = base and store:property(heritage.derived, name, heritage.this)
  local label = base and base.data and base.data.name or name
  if not own then
    return base and not base.optional and { reason = label .. " is missing" } or nil
  end
  local reason, of_type = mismatch(self, own, base)
  if reason and of_type then
    local symbol = heritage.own and heritage.own.named[name]
    symbol = symbol and symbol.declaration.kind ~= "parameter" and symbol or nil
    return { reason = label .. " " .. reason, source = own.type, target = base.type, symbol = symbol }
  elseif
    base.visibility == "protected"
    and heritage.verb == "implement"
    and not store:derives(heritage.derived, base.owner)
  then
    reason = "is protected there"
  end
  return reason and { reason = label .. " " .. reason }
end

---The index and call signatures of the base that the derived type has to match, as a type.
---@param self settle.ts.Checker
---@param heritage settle.ts.Heritage
---@return settle.ts.Type?
local function unnamed_members(self, heritage)
  local store, base = self.store, heritage.base
  local shape = { indexes = store:indexes(base) }
  if heritage.verb == "implement" then
    shape.calls, shape.constructs = store:signatures(base), store:signatures(base, "construct")
  end
  local demands = store:record(shape)
  return demands ~= self.types.empty and demands or nil
end

---Checks the members that have these names.
---@param self settle.ts.Checker
---@param heritage settle.ts.Heritage
---@param names string[]
---@param with_unnamed boolean Index and call signatures too.
---@return boolean fits
function inheritance.check(self, heritage, names, with_unnamed)
  local general, specific
  for _, name in ipairs(names) do
    local fault = compare(self, heritage, name)
    for _, node in ipairs(fault and fault.symbol and fault.symbol.declarations or {}) do
      specific = true
      report(self, heritage, node.name, fault.reason, fault.source, fault.target)
    end
    general = general or fault
  end
  local demands = not general and with_unnamed and unnamed_members(self, heritage)
  if demands and not self.store:assignable(heritage.derived, demands) then
    general = { reason = "its signatures do not fit", source = heritage.derived, target = demands }
  end
  if general and not specific then
    report(self, heritage, heritage.at, general.reason, general.source, general.target)
  end
  return not general
end

---@param list {name: string, key: string?}[] Symbols or properties.
---@return string[]
function inheritance.names(list)
  local names = {}
  for position, member in ipairs(list) do
    names[position] = member.key or member.name
  end
  return names
end

return inheritance

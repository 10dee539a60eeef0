-- Internal. Reading and writing a named property.

local members = {}

---@param self settle.ts.Checker
---@param property table
---@param writing boolean?
---@param holder settle.ts.Type?
---@return settle.ts.Type
local function type_of_property(self, property, writing, holder)
  local found = writing and not property.merged and self:write_type_of(property, holder) or property.type
  return property.optional and self:with_undefined(found) or found
end

---@param elements table[]
---@return integer
local function required_length(elements)
  local length = 0
  for _, element in ipairs(elements) do
    length = length + ((element.optional or element.rest or element.spread) and 0 or 1)
  end
  return length
end

---@param self settle.ts.Checker
---@param tuple settle.ts.Type
---@param position integer from 0
---@return table? a description like a property's; nil past the end of a tuple of fixed length
local function tuple_slot(self, tuple, position)
  local elements = tuple:elements()
  for index, element in ipairs(elements) do
    if element.rest or element.spread then
      local rest = self:indexed_access(tuple, position < 0 and self.types.number or self:literal(position))
      return { type = rest, readonly = tuple.readonly, in_rest = position >= required_length(elements) }
    elseif index == position + 1 then
      return { type = element.type, optional = element.optional, readonly = tuple.readonly }
    end
  end
end

---@param self settle.ts.Checker
---@param holder settle.ts.Type not a union
---@param name string
---@return table? the property, or the index signature that stands in for it
local function slot_of(self, holder, name)
  if holder.kind == "tuple" and name:find("^%-?%d+$") then
    return tuple_slot(self, holder, tonumber(name))
  end
  return self:member_of(holder, name) or self:index_for(holder, name)
end

---What `name` leads to in each member of a union. A member that is an object literal, or too short a tuple, reads as
---undefined when another member has the name.
---@param self settle.ts.Checker
---@param union settle.ts.Type
---@param name string
---@param writing boolean?
---@return table?
local function union_slot(self, union, name, writing)
  local found, slot = {}, nil
  for _, member in ipairs(union:members()) do
    local own = members.find(self, member, name, writing)
    if own and slot and (own.visibility or slot.visibility) and own.data ~= slot.data then
      return nil
    elseif own then
      slot = slot or { data = own.data, visibility = own.visibility, key = own.key }
      slot.readonly, slot.in_rest = slot.readonly or own.readonly, slot.in_rest or own.in_rest
      found[#found + 1] = type_of_property(self, own, writing, member)
    elseif member.kind == "tuple" and name:find("^%d+$") or member.tag == 1 then
      found[#found + 1] = self.types.undefined
    else
      return nil
    end
  end
  if slot then
    slot.type = self.store:union(found)
    slot.merged = true
  end
  return slot
end

---What the parts of an intersection all take for a property, when the setter of one takes more than its getter gives.
---@param self settle.ts.Checker
---@param intersection settle.ts.Type
---@param name string
---@return table?
local function slot_with_setters(self, intersection, name)
  local taken, differs, slot = {}, false, nil
  for _, part in ipairs(intersection:parts()) do
    local own = self:member_of(part, name)
    if own then
      taken[#taken + 1], slot = type_of_property(self, own, true, part), slot or own
      differs = differs or self:write_type_of(own, part) ~= own.type
    end
  end
  if differs then
    return { type = self.store:intersection(taken), data = slot.data, visibility = slot.visibility, merged = true }
  end
end

---The property or index signature that `name` leads to.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param name string
---@param writing boolean?
---@return table?
function members.find(self, holder, name, writing)
  local bound = holder.kind ~= "instance" and holder.generic and self:constraint_of(holder) or holder
  if bound.kind ~= "union" then
    return writing and bound.kind == "intersection" and slot_with_setters(self, bound, name)
      or slot_of(self, bound.kind == "tuple" and name:find("^%d+$") and bound or holder, name)
  end
  return not writing and self:member_of(bound, name) or union_slot(self, bound, name, writing)
end

---The type that a slot gives when it is read, or takes when it is written.
---@param self settle.ts.Checker
---@param slot table
---@param writing boolean?
---@param holder settle.ts.Type? Needed for writing.
---@return settle.ts.Type
function members.slot_type(self, slot, writing, holder)
  return (slot.merged or not slot.name and not slot.optional) and slot.type
    or type_of_property(self, slot, writing, holder)
end

---`slot_type`, for a slot that the code itself reads or writes: a script's `slot` rule may change the answer.
---@param self settle.ts.Checker
---@param at ts.Node the member or index expression, or the part of a pattern
---@param holder settle.ts.Type
---@param name string?
---@param slot table
---@param writing boolean?
---@return settle.ts.Type
function members.accessed_type(self, at, holder, name, slot, writing)
  if not self.typing.slot then
    return members.slot_type(self, slot, writing, holder)
  end
  local question = {
    node = at,
    holder = holder,
    name = name,
    key = slot.key or slot.in_rest and self.types.number or nil,
    type = writing and slot.name and self:write_type_of(slot, holder) or slot.type,
    optional = slot.optional or false,
    readonly = slot.readonly or false,
    writing = writing or false,
  }
  return self:ask("slot", at, question, function()
    return members.slot_type(self, slot, writing, holder)
  end)
end

---A note that names the property of `holder` that is spelt most like `name`.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param name string
---@return string[]?
function members.suggestion(self, holder, name)
  local names = {}
  for index, key in ipairs(holder.kind ~= "union" and self.store:keys(holder) or {}) do
    names[index] = key.name
  end
  local nearest = require("settle.helpers.spelling").nearest(name, names)
  return nearest and { ("did you mean %s?"):format(nearest) }
end

---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param name string
---@return string[]?
local function missing_notes(self, holder, name)
  if holder.kind == "union" then
    for _, member in ipairs(holder:members()) do
      if not members.find(self, member, name) then
        return { ("%s does not have it"):format(self:brief(member)) }
      end
    end
  end
  local promised = holder.name == "Promise" and self:promised(holder)
  if promised and members.find(self, promised, name) then
    return { "is an await missing?" }
  end
  return members.suggestion(self, holder, name)
end

---@param self settle.ts.Checker
---@param at ts.Node
---@param holder settle.ts.Type
---@param name string
---@return settle.ts.Type the error type
function members.report_missing(self, at, holder, name)
  if self.quiet == 0 then
    local message = ("%s has no property %s"):format(self:brief(holder), name)
    local notes, access = missing_notes(self, holder, name), at.parent or {}
    notes = require("settle.typescript.expressions.causes").add(self, notes, access.object, function(t)
      return members.find(self, t, name)
    end)
    self:report(at, "missing-property", message, { notes = notes })
  end
  return self.types.error
end

---Checks that the slot may be used as `node` uses it.
---@param self settle.ts.Checker
---@param node ts.Node a member or index expression
---@param holder settle.ts.Type
---@param slot table
---@param writing boolean?
---@return boolean
function members.permit(self, node, holder, slot, writing)
  local receiver = node.object.kind
  local is_abstract = receiver == "this" and slot.data and slot.data.abstract
  if slot.visibility or receiver == "super" or is_abstract or writing and slot.readonly then
    return require("settle.typescript.expressions.access").permit(self, node, holder, slot, writing)
  end
  return true
end

---The type that a member or index expression reaches into, and whether its chain may have stopped.
---@param self settle.ts.Checker
---@param node ts.Node
---@param writing boolean?
---@return settle.ts.Type
---@return boolean
function members.holder_of(self, node, writing)
  local holder, skippable = self:chain_operand(node, node.object)
  holder = self:require_value(holder, node.object)
  if writing or node.parent.kind == "call" and (holder.kind == "union" or holder.kind == "array") then
    holder = self:widen(holder)
  end
  if holder.kind == "intersection" or holder.kind == "union" then
    holder = self.store:reduce(holder)
  end
  return holder, skippable
end

---The declared type of `object.name`, before narrowing.
---@param self settle.ts.Checker
---@param node ts.Node
---@param writing boolean?
---@return settle.ts.Type
---@return boolean skippable
function members.access(self, node, writing)
  local holder, skippable = members.holder_of(self, node, writing)
  local name = node.name.name
  if node.name.kind == "private_name" then
    name = self:private_name(node.name)
    if not name and holder.kind ~= "error" then
      return members.report_missing(self, node.name, holder, node.name.name), false
    end
  end
  -- In an early round of a loop, `never` only means that no value has come this way yet.
  if holder.kind == "any" or holder.kind == "error" or holder.kind == "never" and self.open_loops[1] then
    return holder, false
  end
  local slot
  if node.object.kind == "super" then
    slot = self.store:property(holder, name, self:this_type_at(node))
  end
  slot = slot or members.find(self, holder, name, writing)
  local is_blind = writing and node.object.kind ~= "this" and self:is_generic_object(holder)
  if not slot or slot.key and (is_blind or node.name.kind == "private_name") then
    local is_open = not self.options.noImplicitAny and holder == self:global_this() and not self.globals.names[name]
    if is_open or holder.generic and self:constraint_of(holder).kind == "any" then
      return self.types.any, false
    end
    return members.report_missing(self, node.name, holder, node.name.name), false
  elseif not members.permit(self, node, holder, slot, writing) then
    return self.types.error, false
  end
  return members.accessed_type(self, node, holder, name, slot, writing), skippable
end

---Narrows what was read, and ends the link.
---@param self settle.ts.Checker
---@param node ts.Node
---@param declared settle.ts.Type
---@param skippable boolean
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
function members.finish_read(self, node, declared, skippable, expected, mode)
  if declared.generic then
    node._contextual = true
  end
  if declared.kind ~= "error" then
    declared = self:flow_type(node, declared, nil, not (mode and mode.inference) and expected or nil)
  end
  return self:chain_result(node, declared, skippable)
end

---@type settle.ts.Rule
function members.member(self, node, expected, mode)
  local declared, skippable = members.access(self, node)
  return members.finish_read(self, node, declared, skippable, expected, mode)
end

return members

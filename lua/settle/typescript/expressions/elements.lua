-- Internal. Reading and writing `object[key]`.

local members = require("settle.typescript.expressions.members")

local elements = {}

---@param self settle.ts.Checker
---@param at ts.Node
---@param holder settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type
local function report_unindexed(self, at, holder, key)
  local name = self:name_of_key(key)
  if name and holder.kind == "tuple" and name:find("^%-?%d+$") then
    self:report(at, "invalid-index", ("%s has no element %s"):format(self:brief(holder), name))
    return self.types.undefined
  elseif name then
    return members.report_missing(self, at, holder, name)
  end
  self:report(at, "invalid-index", ("%s cannot be indexed by %s"):format(self:brief(holder), self:brief(key)))
  return self.types.error
end

---Without `noImplicitAny`, a key that an object lacks gives `any`, unless it lies past the end of a tuple.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type?
local function read_untyped(self, holder, key)
  local is_key = key:assignable(self.types.key) and not self.types.nullish:contains(key)
  local is_position = holder.kind == "tuple" and (self:name_of_key(key) or ""):find("^%-?%d+$")
  return not self.options.noImplicitAny and is_key and not is_position and self.types.any or nil
end

---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param key settle.ts.Type not a union
---@param writing boolean?
---@return table?
local function slot_for(self, holder, key, writing)
  local types = self.types
  local name = self:name_of_key(key)
  if name then
    return members.find(self, holder, name, writing)
  elseif key.kind == "any" then
    return self:index_for(holder, types.number) or self:index_for(holder, types.string) or self:index_for(holder, key)
  elseif self.store:assignable(key, types.key) and not types.nullish:contains(key) then
    return self:index_for(holder, key)
      or not key:assignable(types.symbol) and self:index_for(holder, types.string)
      or nil
  end
end

---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param key settle.ts.Type
---@return settle.ts.Type? what a key that is no name finds in an object literal that is indexed on the spot
local function read_literal(self, holder, key)
  if holder.tag == 1 and (key == self.types.string or key == self.types.number) then
    local found = { self.types.undefined }
    for _, property in ipairs(holder:properties()) do
      found[#found + 1] = property.type
    end
    return self.store:union(found)
  end
end

---Puts an access by a generic key to the `slot` rules, if it is sure to reach an index signature. `T[K]` stays as it
---is unless the value is used on the spot, since it may have to fit another `T[K]`.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param key settle.ts.Type
---@param at ts.Node
---@param found settle.ts.Type
---@param writing boolean?
---@return settle.ts.Type
local function at_generic_key(self, holder, key, at, found, writing)
  local is_kept = found.kind == "deferred" and at.parent.object ~= at and at.parent.callee ~= at
  local bound = self:constraint_of(key)
  local index = not (is_kept or found.kind == "error" or bound:atoms().kind == "never")
    and (self:index_for(holder, bound) or self:index_for(holder, self.types.string))
  local slot = index and { key = index.key, type = found, readonly = index.readonly }
  return slot and members.accessed_type(self, at, holder, nil, slot, writing) or found
end

---The type at `key`. Destructuring asks too; then `node` is nil.
---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param key settle.ts.Type
---@param at ts.Node
---@param node ts.Node? the index expression
---@param writing boolean?
---@return settle.ts.Type
function elements.lookup(self, holder, key, at, node, writing)
  if holder.kind == "any" and not key.generic and not key:assignable(self.types.key) then
    return report_unindexed(self, at, holder, key)
  elseif holder.kind == "any" or holder.kind == "error" or holder.kind == "never" then
    return holder
  elseif key.kind == "error" then
    return key
  elseif holder.kind == "deferred" and not key.generic and self:constraint_of(holder).kind == "any" then
    return self.types.any
  elseif key.kind == "never" then
    return self:indexed_access(holder, key) -- An index signature takes it.
  elseif key.generic and self:is_generic_key(key) then
    local found = self:indexed_access(holder, key, at, writing)
    return self.typing.slot and at_generic_key(self, holder, key, node or at, found, writing) or found
  end
  local found = {}
  for index, member in ipairs(key:members()) do
    local slot = slot_for(self, holder, member, writing)
    if not slot then
      return node and (read_literal(self, holder, member) or read_untyped(self, holder, member))
        or report_unindexed(self, at, holder, member)
    elseif node and not members.permit(self, node, holder, slot, writing) then
      return self.types.error
    elseif
      writing
      and slot.key
      and slot.key ~= self.types.number
      and self:is_generic_object(holder)
      and node.object.kind ~= "this"
    then
      return report_unindexed(self, at, holder, member)
    end
    found[index] = members.accessed_type(self, node or at, holder, self:name_of_key(member), slot, writing)
  end
  return writing and #found > 1 and self.store:intersection(found) or self.store:union(found)
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return boolean whether `node` is the variable of a `for...in` over something with numeric keys
local function enumerates_numbers(self, node)
  local symbol = node.kind == "identifier" and self:resolve_value(node)
  local loop = symbol and symbol.mutability and symbol.declaration.parent.parent
  if not (loop and loop.kind == "for_in") then
    return false
  end
  local subject = self:non_nullable(self:check_expression(loop.right))
  return self:index_for(subject, self.types.number) ~= nil and not self:index_for(subject, self.types.string)
end

---The declared type of `object[key]`, before narrowing.
---@param self settle.ts.Checker
---@param node ts.Node
---@param writing boolean?
---@return settle.ts.Type
---@return boolean skippable
function elements.access(self, node, writing)
  local holder, skippable = members.holder_of(self, node, writing)
  local key = self.store:regular(self:check_expression(node.index))
  if key == self.types.string and enumerates_numbers(self, node.index) then
    key = self.types.number
  end
  return elements.lookup(self, holder, key, node.index, node, writing), skippable
end

---@type settle.ts.Rule
function elements.index(self, node, expected, mode)
  local declared, skippable = elements.access(self, node)
  return members.finish_read(self, node, declared, skippable, expected, mode)
end

return elements

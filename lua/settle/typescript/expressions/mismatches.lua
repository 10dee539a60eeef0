-- Internal. Where a value that does not fit is at fault. An expression and its target are taken apart side by side,
-- so the report stands on the property, element or returned expression that is wrong.

local syntax = require("settle.typescript.flow.syntax")

---@class settle.ts.Mismatch
---@field node ts.Node
---@field source settle.ts.Type
---@field target settle.ts.Type
---@field excess settle.ts.Excess?
---@field expression ts.Node? What gave the value.

local mismatches = {}

local WRAPS = { parenthesized = true, satisfies = true, jsx_expression = true }

local collect

---@param self settle.ts.Checker
---@param holder settle.ts.Type
---@param name string
---@return settle.ts.Type?
local function held_at(self, holder, name)
  local members = require("settle.typescript.expressions.members")
  local slot = members.find(self, holder, name)
  return slot and members.slot_type(self, slot)
end

---The member of a union that a value was most likely meant to be.
---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param union settle.ts.Type
---@return settle.ts.Type?
local function likeliest_member(self, found, union)
  local is_list = found.kind == "array" or found.kind == "tuple"
  local best, most = nil, 0
  union = found.kind == "record" and self:discriminated(union, found:properties()) or union
  for _, member in ipairs(union:objects():members()) do
    local shared = 0
    if is_list or self:is_array_like(member) then
      shared = is_list and self:is_array_like(member) and 1 or 0
    else
      for _, key in ipairs(found.kind ~= "union" and found:keys() or {}) do
        shared = shared + ((member:property(key.name) or self:index_for(member, key.name)) and 1 or 0)
      end
    end
    if shared > 0 and shared >= most or union:objects() == member then
      best, most = member, shared
    end
  end
  return best
end

---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param name string
---@return settle.ts.Type?
local function wanted_at(self, found, target, name)
  local wanted = not self:is_generic_object(target) and held_at(self, target, name)
  if not wanted and target.kind == "union" then
    local member = likeliest_member(self, found, target)
    wanted = member and not self:is_generic_object(member) and held_at(self, member, name)
  end
  return wanted and not (wanted.kind == "deferred" and wanted.name == "index") and wanted or nil
end

---What a value holds under a name, and what its target wants there.
---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param name string
---@return settle.ts.Type? held
---@return settle.ts.Type? wanted
function mismatches.pair_at(self, found, target, name)
  local wanted = wanted_at(self, found, target, name)
  return wanted and held_at(self, found, name), wanted
end

---How each kind of expression is taken apart. What adds nothing to `list` is reported as a whole.
local PARTS = {}

function PARTS.object(self, list, node, found, target)
  for _, member in ipairs(node.properties) do
    local name = member.name and self:property_name(member.name)
    local wanted = name and wanted_at(self, found, target, name)
    local held = wanted and held_at(self, found, name)
    if held and not self:fits(held, wanted) then
      collect(self, list, member.value, held, wanted, member.name)
    end
  end
end

function PARTS.jsx_attributes(...)
  require "settle.typescript.jsx.faults"(...)
end

function PARTS.array(self, list, node, found, target)
  for position, element in ipairs(node.elements) do
    if element.kind == "spread" and target.kind ~= "array" then
      return -- the positions after it are not known
    end
    local wanted = element.kind ~= "omitted" and wanted_at(self, found, target, tostring(position - 1))
    if element.kind == "spread" then
      self:check_expression(element)
    end
    if wanted and element._type and not self:fits(element._type, wanted) then
      collect(self, list, element, element._type, wanted, self:unparenthesized(element))
    end
  end
end

function PARTS.arrow(self, list, node, found, target)
  local own = found:signatures()[1]
  for _, parameter in ipairs(node.parameters) do
    own = not parameter.type and own
  end
  local wanted = {}
  for index, signature in ipairs(own and target.kind ~= "union" and target:signatures() or {}) do
    wanted[index] = signature:result()
  end
  if wanted[1] and node.body.kind ~= "block" and not own:result():assignable(self.store:union(wanted)) then
    collect(self, list, node.body, own:result(), self.store:union(wanted), node.body)
  end
end

---@param node ts.Node
---@return ts.Node the part of an expression that gives it its value
local function value_of(node)
  while true do
    if WRAPS[node.kind] or node.kind == "as" and node.const then
      node = node.expression
    elseif node.operator == "=" or node.operator == "," then
      node = node.right
    else
      return node
    end
  end
end

---@param self settle.ts.Checker
---@param expression ts.Node
---@param excess settle.ts.Excess
---@return ts.Node? the name of the excess property
local function place_of_excess(self, expression, excess)
  local place
  syntax.each_node(expression, function(node)
    for _, member in
      ipairs(node.kind == "object" and node._type and node._type:contains(excess.literal) and node.properties or {})
    do
      if
        member.name
        and self:property_name(member.name) == excess.name
        and not (place and place.from < member.from)
      then
        place = member.name
      end
    end
  end)
  return place
end

---@param found settle.ts.Type
---@param target settle.ts.Type
---@return boolean whether calling the value would have given what is wanted
local function lacks_call(found, target)
  for _, kind in ipairs(found.kind ~= "union" and { "call", "construct" } or {}) do
    for _, signature in ipairs(found:signatures(kind)) do
      local result = signature:result()
      if result.kind ~= "any" and result.kind ~= "never" and result:assignable(target) then
        return true
      end
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param list settle.ts.Mismatch[]
---@param expression ts.Node?
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param at ts.Node
function collect(self, list, expression, found, target, at)
  local before = #list
  if expression and lacks_call(found, target) then
    list[before + 1] = {
      node = expression.kind == "jsx_expression" and expression.expression or expression,
      source = found,
      target = target,
    }
    return
  end
  local value = expression and value_of(expression)
  if value and PARTS[value.kind] and (target:objects().kind ~= "never" or value.kind == "jsx_attributes") then
    PARTS[value.kind](self, list, value, found, target)
  end
  if #list == before then
    local excess = self:excess_in(found, target)
    local place = excess and expression and place_of_excess(self, expression, excess)
    if excess and excess.wanted then
      found, target, excess, place = excess.literal:property_type(excess.name), excess.wanted, nil, nil
    end
    list[before + 1] = { node = place or at, source = found, target = target, excess = excess, expression = expression }
  end
end

mismatches.collect = collect

---The faults of a value that does not fit; there is at least one.
---@param self settle.ts.Checker
---@param expression ts.Node?
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param at ts.Node where a fault of the whole value stands
---@return settle.ts.Mismatch[]
function mismatches.find(self, expression, found, target, at)
  local list = {}
  collect(self, list, expression, found, target, at)
  return list
end

---@param self settle.ts.Checker
---@param mismatch settle.ts.Mismatch
---@return string
function mismatches.describe(self, mismatch)
  local excess, source = mismatch.excess, mismatch.source
  if excess and not excess.wanted then
    return ("%s has no property %s"):format(self:brief(excess.target), excess.name)
  elseif source.fresh and not self:wants_literal(source, mismatch.target) then
    source = self:widen_literals(source)
  end
  return ("%s is not assignable to %s"):format(self:brief(source), self:brief(mismatch.target))
end

---Names a likely cause that the types do not show.
---@param self settle.ts.Checker
---@param mismatch settle.ts.Mismatch
---@return string?
local function hint_for(self, mismatch)
  local promised = mismatch.source.name == "Promise" and self:promised(mismatch.source)
  return promised and promised.kind ~= "any" and promised:assignable(mismatch.target) and "is an await missing?" or nil
end

---@param self settle.ts.Checker
---@param list settle.ts.Mismatch[]
function mismatches.report(self, list)
  for _, mismatch in ipairs(list) do
    local message, excess = mismatches.describe(self, mismatch), mismatch.excess
    if excess then
      local notes =
        require("settle.typescript.expressions.members").suggestion(self, excess.target:objects(), excess.name)
      self:report(mismatch.node, "excess-property", message, { notes = notes })
    else
      local notes = require("settle.engine.explain").notes(self.program, mismatch.source, mismatch.target) or {}
      notes[#notes + 1] = mismatch.expression and hint_for(self, mismatch) or nil
      require("settle.typescript.expressions.causes").add(self, notes, mismatch.expression, function(t)
        return t:assignable(mismatch.target)
      end)
      self:report(mismatch.node, "not-assignable", message, { notes = notes })
    end
  end
end

return mismatches

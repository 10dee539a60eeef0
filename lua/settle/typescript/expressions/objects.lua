-- Internal. The rule for object literals. The result is a fresh record, or several when a union is spread.

local rules = {}

local FRESH, COPY, PATTERN = 1, 2, 4
local MAY_TAG =
  { string = true, number = true, bigint = true, boolean = true, null = true, identifier = true, member = true }

---Keeps the members of a union that the literal's tags allow, so that its other properties get a precise context.
---@param self settle.ts.Checker
---@param node ts.Node
---@param context settle.ts.Type a union
---@param written table<string, true> Gains the names that the literal gives.
---@return settle.ts.Type
function rules.discriminate(self, node, context, written)
  local tags = {}
  for _, property in ipairs(node.properties) do
    local name = property.name and self:property_name(property.name)
    local value = property.kind == "shorthand_property" and property.name or property.value
    if name then
      written[name] = true
      value = value and value.kind == "jsx_expression" and value.expression or value
      if value and MAY_TAG[self:unparenthesized(value).kind] then
        tags[#tags + 1] = { name = name, type = self:check_expression(value) }
      elseif not value and property.kind == "jsx_attribute" then
        tags[#tags + 1] = { name = name, type = self.types["true"] }
      end
    end
  end
  context = self:discriminated(context, tags)
  if context.kind == "union" and self:is_sensitive(node) then
    local absent = {}
    for _, member in ipairs(context:members()) do
      for _, key in ipairs(member:keys()) do
        if key.optional and not written[key.name] then
          written[key.name], absent[#absent + 1] = true, { name = key.name, type = self.types.undefined }
        end
      end
    end
    return self:discriminated(context, absent)
  end
  return context
end

---The properties written since the last spread.
---@class settle.ts.ObjectRun
---@field properties table[]
---@field places table<string, integer>
---@field computed {key: settle.ts.Type, type: settle.ts.Type}[]? those whose key is not a literal

---@param self settle.ts.Checker
---@param run settle.ts.ObjectRun
---@param key settle.ts.Type string, number or symbol
---@return settle.ts.Type[]? the values of an index signature, when a computed key needs one
local function indexed_values(self, run, key)
  local types, values, needed = self.types, {}, false
  for _, entry in ipairs(run.computed) do
    needed = needed or entry.key == key
    if entry.key == key or key == types.string and entry.key == types.number then
      values[#values + 1] = entry.type
    end
  end
  for _, property in ipairs(run.properties) do
    local is_symbol = property.name:find("^@[^@]") ~= nil
    if (key == types.symbol) == is_symbol and (key ~= types.number or tonumber(property.name)) then
      values[#values + 1] = property.type
    end
  end
  return needed and values or nil
end

---@param self settle.ts.Checker
---@param run settle.ts.ObjectRun
---@param constant boolean
---@return settle.ts.Type
local function record_of(self, run, constant)
  local indexes
  if run.computed then
    indexes = {}
    for _, key in ipairs({ self.types.string, self.types.number, self.types.symbol }) do
      local values = indexed_values(self, run, key)
      indexes[#indexes + 1] = values and { key = key, type = self:best_union(values), readonly = constant or nil }
    end
  end
  return self.store:record({ properties = run.properties, indexes = indexes, tag = FRESH })
end

---@param self settle.ts.Checker
---@param name ts.Node a computed name
---@return settle.ts.Type string, number or symbol
local function key_kind(self, name)
  local types, key = self.types, self:check_expression(name.expression)
  if not self.store:assignable(key, types.key) then
    self:report(name, "invalid-index", ("a key must be a string, number or symbol, not %s"):format(self:brief(key)))
  end
  return key:assignable(types.number) and types.number or key:assignable(types.symbol) and types.symbol or types.string
end

---@param self settle.ts.Checker
---@param accessor ts.Function
---@return settle.ts.Type
---@return boolean readonly
local function accessor_type(self, accessor)
  local pair = { [accessor.kind] = accessor }
  pair[accessor.kind == "getter" and "setter" or "getter"] = self:accessor_partner(accessor)
  local getter, parameter = pair.getter, pair.setter and pair.setter.parameters[1]
  local annotation = getter and getter.return_type or parameter and parameter.type
  self:schedule_function(accessor)
  if annotation or not getter then
    return annotation and self:type_from_node(annotation) or self.types.any, not pair.setter
  end
  getter._value = getter._value or self:lazy_type(getter, function()
    return self:infer_return_type(getter)
  end)
  return getter._value, not pair.setter
end

---@param self settle.ts.Checker
---@param run settle.ts.ObjectRun
---@param node ts.Node a member of the literal
---@param context settle.ts.Type?
---@param mode settle.ts.Mode?
---@param constant boolean
---@param for_callbacks settle.ts.Type? The context, as the functions in the literal see it.
local function add_member(self, run, node, context, mode, constant, for_callbacks)
  local key = node.name.kind == "computed_name" and key_kind(self, node.name)
  local name = self:property_name(node.name)
  local found, readonly
  if node.kind == "getter" or node.kind == "setter" then
    found, readonly = accessor_type(self, node)
  else
    local wanted = name and self:property_context(context, name)
      or key and (self:index_context(context, node.name.expression._type) or self:index_context(context, key))
      or nil
    local value = node.kind == "method" and node or node.value or node.name
    local sharper = name and for_callbacks and self:is_sensitive(value) and self:property_context(for_callbacks, name)
    found = self:check_stored(value, sharper or wanted, mode, constant)
    self:infer_from_part(value, found, wanted, mode)
  end
  if name then
    if run.places[name] and node.kind ~= "getter" and node.kind ~= "setter" and not key then
      self:report(node.name, "duplicate-property", ("%s is set twice"):format(name))
    end
    local place = run.places[name] or #run.properties + 1
    run.places[name] = place
    local property = { name = name, type = found, readonly = readonly or constant, method = node.kind == "method" }
    if node.kind == "setter" and not self:accessor_partner(node) then
      node._member = node._member or { name = name, kind = "accessor", setter = node, declaration = node }
      property.data = node._member
    elseif key or node.name.kind == "string" then
      property.data =
        self:key_marker(key and self.store:regular(node.name.expression._type) or self:literal(node.name.value))
    end
    run.properties[place] = property
  elseif key then
    run.computed = run.computed or {}
    table.insert(run.computed, { key = key, type = found })
  end
end

---A literal that is destructured on the spot may only have what the pattern names, and what has a default is optional.
---@param self settle.ts.Checker
---@param node ts.Node
---@param run settle.ts.ObjectRun
---@param pattern settle.ts.Type
local function fit_to_pattern(self, node, run, pattern)
  for _, member in ipairs(node.properties) do
    local name = member.name and self:property_name(member.name)
    local wanted = name and pattern:property(name)
    if wanted and run.places[name] then
      run.properties[run.places[name]].optional = wanted.optional
    elseif member.name and not wanted and #pattern:indexes() == 0 then
      self:report(member.name, "excess-property", ("the pattern has no property %s"):format(name or "with this key"))
    end
  end
end

---Of a literal with spreads, only a written property that no later spread has can be an excess one.
---@param self settle.ts.Checker
---@param node ts.Node
---@param merged settle.ts.Type
---@param written table<string|false, true> Gains their names.
function rules.mark_written(self, node, merged, written)
  local later = {} -- what the spreads after a property may replace it with
  for place = #node.properties, 1, -1 do
    local member = node.properties[place]
    local name = member.name and self:property_name(member.name)
    later[#later + 1] = member.kind == "spread" and member.expression._type or nil
    for _, spread in ipairs(name and later or {}) do
      name = name and not self:member_of(spread, name) and name
    end
    written[name or false] = true
  end
  for _, member in ipairs(merged:members()) do
    member._written = member.tag == COPY and written or nil
  end
end

---Reports the properties straight before a spread that it always replaces.
---@param self settle.ts.Checker
---@param members ts.Node[]
---@param place integer of the spread
---@param found settle.ts.Type
function rules.check_overwritten(self, members, place, found)
  for position = self.options.strictNullChecks and place - 1 or 0, 1, -1 do
    local member = members[position]
    if member.kind == "spread" then
      return
    end
    local name = not member.parameters and self:property_name(member.name)
    local later = name and (found.kind == "record" or found.kind == "instance") and found:property(name)
    if later and not (later.optional or later.method or later.visibility) then
      self:report(member.name, "duplicate-property", ("%s is always replaced by the spread after it"):format(name))
    end
  end
end

---@type settle.ts.Rule
function rules.object(self, node, expected, mode)
  local context = self:apparent_context(expected, mode)
  if context and context.kind == "union" then
    context = rules.discriminate(self, node, context, {})
  end
  local for_callbacks = self:context_for_callbacks(node, expected, mode)
  if for_callbacks and for_callbacks.kind == "union" then
    for_callbacks = rules.discriminate(self, node, for_callbacks, {})
  end
  local constant = self:is_const_context(node, expected)
  node._contextual, node._const, node._context = true, constant, context
  node._inference, node._from_pattern = mode and mode.inference, context and context.tag == PATTERN
  local run, merged = { properties = {}, places = {} }, nil
  for place, member in ipairs(node.properties) do
    if member.kind == "spread" then
      local spreads = require("settle.typescript.expressions.spreads")
      local found = self:check_expression(member.expression, not node._from_pattern and expected or nil, mode)
      rules.check_overwritten(self, node.properties, place, found)
      merged = spreads.merge(self, merged, record_of(self, run, constant), constant)
      merged = spreads.merge(self, merged, spreads.operand(self, member, found), constant)
      run = { properties = {}, places = {} }
    else
      add_member(self, run, member, context, mode, constant, for_callbacks)
    end
  end
  if node._from_pattern and not (mode and mode.inference) and context:keys()[1] then
    fit_to_pattern(self, node, run, context)
  end
  local last = record_of(self, run, constant)
  if not merged then
    return last
  end
  merged = require("settle.typescript.expressions.spreads").merge(self, merged, last, constant)
  rules.mark_written(self, node, merged, {})
  return merged
end

return rules

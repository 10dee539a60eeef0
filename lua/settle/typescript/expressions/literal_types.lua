-- Internal. When a literal keeps its type and when it widens, and the union that several expressions share.

local Checker = require("settle.typescript.checker")

local FRESH_OBJECT, WIDENED_OBJECT = 1, 2
local MOST_COMPARED = 40 -- object literals in one union that are compared with each other

---Adds the atoms whose literals `context` tells apart.
---@param self settle.ts.Checker
---@param context settle.ts.Type
---@param atoms table<settle.ts.Type, true>
---@param as_bound boolean? The context bounds a type parameter, so a whole atom asks for its literals too.
local function collect_literal_atoms(self, context, atoms, as_bound)
  local store = self.store
  for _, atom in ipairs(store:members(store:roots(as_bound and context or store:literals(context)))) do
    atoms[atom] = true
  end
  for _, member in ipairs(store:members(store:objects(context))) do
    if member.kind == "intersection" then
      for _, part in ipairs(store:parts(member)) do
        collect_literal_atoms(self, part, atoms, as_bound)
      end
    elseif member.kind == "parameter" or member.kind == "deferred" then
      local bound = store:base_bound(member)
      if bound ~= member then
        collect_literal_atoms(self, bound, atoms, true)
      end
      if bound.kind == "unknown" and self:is_scripted(member) then
        collect_literal_atoms(self, store:union({ self.types.key, self.types.bigint, self.types.boolean }), atoms, true)
      elseif member.kind == "deferred" and store:assignable(member, self.types.string) then
        atoms[self.types.string] = true
      end
    end
  end
end

---Whether `context` asks for literals of the kind that `found` holds.
---@param found settle.ts.Type
---@param context settle.ts.Type?
---@return boolean
function Checker:wants_literal(found, context)
  if not context then
    return false
  end
  local atoms = context._literal_atoms
  if not atoms then
    atoms = {}
    collect_literal_atoms(self, context, atoms)
    context._literal_atoms = atoms
  end
  if next(atoms) then
    local store = self.store
    for _, atom in ipairs(store:members(store:roots(store:literals(found)))) do
      if atoms[atom] then
        return true
      end
    end
  end
  return false
end

---`found` with its fresh literals and its unique symbols widened.
---@param found settle.ts.Type
---@return settle.ts.Type
function Checker:widen_mutable(found)
  if found.kind == "unique" and found.parent == self.types.symbol then
    return found.parent
  end
  return self:widen_literals(found)
end

---@param t settle.ts.Type?
---@return boolean
function Checker:is_const_parameter(t)
  if not t or not t.generic then
    return false
  elseif t.kind == "parameter" then
    local declaration = t.data and (t.data.declarations and t.data.declarations[1] or t.data)
    return declaration and declaration.const or false
  elseif t.kind == "union" or t.kind == "intersection" then
    for _, member in ipairs(t.kind == "union" and t:members() or t:parts()) do
      if self:is_const_parameter(member) then
        return true
      end
    end
  elseif t.kind == "deferred" and t.name == "index" then
    return self:is_const_parameter(t:arguments()[1])
  elseif t.kind == "deferred" and (t.name == "conditional" or t.name == "mapped") then
    local subject = t.data.subject and t:arguments()[t.data.subject]
    return self:is_const_parameter(subject) and (t.name == "mapped" or self.store:mentions(t:bound() or t, subject))
  elseif t.kind == "tuple" then
    for _, element in ipairs(t:elements()) do
      if element.spread and self:is_const_parameter(element.type) then
        return true
      end
    end
  end
  return false
end

local PASSES_CONST = { parenthesized = true, array = true, spread = true, object = true, property_assignment = true }

---Whether a literal stands under `as const`, or where a `const` type parameter is expected.
---@param node ts.Node
---@param expected settle.ts.Type?
---@return boolean
function Checker:is_const_context(node, expected)
  if self:is_const_parameter(expected) then
    return true
  end
  local parent = node.parent
  while PASSES_CONST[parent.kind] do
    if parent._const ~= nil then
      return parent._const
    end
    parent = parent.parent
  end
  return parent.kind == "as" and parent.const == true
end

---The type of a value that is stored in a property or an element, where it may be replaced later.
---@param node ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@param constant boolean The holder is in a const context.
---@return settle.ts.Type
function Checker:check_stored(node, expected, mode, constant)
  local found = self:check_expression(node, expected, mode)
  local kind = found.kind
  local scripted = self.program.operators
  local widened = scripted and not constant and scripted:widen(found) or found
  if widened ~= found and not (expected and found:assignable(expected) and not widened:assignable(expected)) then
    found = widened
  end
  if kind ~= "literal" and kind ~= "unique" and kind ~= "union" then
    return found
  elseif constant or self:unparenthesized(node).kind == "as" or self:is_const_parameter(expected) then
    return self.store:regular(found)
  elseif not self:wants_literal(found, self:instantiate_context(expected, mode)) then
    found = self:widen_mutable(found)
  end
  return self.store:regular(found)
end

---@param t settle.ts.Type
---@return boolean
local function is_object_literal(t)
  return t.kind == "record" and (t.tag == FRESH_OBJECT or t.tag == WIDENED_OBJECT)
end

---@param store table
---@param holder settle.ts.Type
---@param other settle.ts.Type
---@param only table<string, true>? The names that count.
---@return boolean whether `holder` has a place for each property of `other`
local function knows_keys_of(store, holder, other, only)
  for _, key in ipairs(store:indexes(holder)[1] and {} or store:keys(other)) do
    local counts = not only or only[key.name]
    if counts and not store:property(holder, key.name) and store:property_type(other, key.name).name ~= "undefined" then
      return false
    end
  end
  return true
end

---Whether an object literal is a member of `t`, or an element of an array that is.
---@param t settle.ts.Type
---@return boolean
local function holds_literal(t)
  if t.kind == "array" then
    t = t:element()
  end
  if t.kind ~= "union" then
    return is_object_literal(t)
  end
  for _, member in ipairs(t:objects():members()) do
    if is_object_literal(member) then
      return true
    end
  end
  return false
end

---@param store table
---@param t settle.ts.Type
---@return boolean
local function has_members(store, t)
  local first = store:keys(t)[1] or store:indexes(t)[1] or store:signatures(t)[1] or store:signatures(t, "construct")[1]
  return first ~= nil
end

---Whether each object in `narrow` is made redundant by one in `wide`.
---@param self settle.ts.Checker
---@param wide settle.ts.Type
---@param narrow settle.ts.Type
---@return boolean
local function absorbs_each(self, wide, narrow)
  local candidates = wide:objects():members()
  for _, member in ipairs(#candidates <= MOST_COMPARED and narrow:objects():members() or {}) do
    local is_absorbed = false
    for _, candidate in ipairs(candidates) do
      is_absorbed = is_absorbed or candidate == member or self:absorbs(candidate, member)
    end
    if not is_absorbed then
      return false
    end
  end
  return true
end

---Whether the object literals within one keep all that `narrow` has in their places.
---@param self settle.ts.Checker
---@param wide settle.ts.Type An object literal.
---@param narrow settle.ts.Type
---@return boolean
local function absorbs_within(self, wide, narrow)
  for _, property in ipairs(self.store:properties(wide, true)) do
    local other = holds_literal(property.type) and self.store:property_type(narrow, property.name)
    if other and not absorbs_each(self, property.type, other) then
      return false
    end
  end
  return true
end

---Whether `wide` makes `narrow` redundant. An object literal's keys are all that it has, so none may be lost, at any
---depth. Of a literal with spreads, that holds for the keys that are written out.
---@param wide settle.ts.Type
---@param narrow settle.ts.Type
---@return boolean
function Checker:absorbs(wide, narrow)
  local store = self.store
  if not store:subtype(narrow, wide) then
    return false
  elseif wide.kind == "array" and narrow.kind == "array" then
    return not holds_literal(wide) or absorbs_each(self, wide:element(), narrow:element())
  elseif is_object_literal(wide) and narrow.kind ~= "union" then
    if wide.tag == FRESH_OBJECT and not has_members(store, wide) then
      return not (has_members(store, narrow) or self:is_generic_object(narrow))
    end
    return knows_keys_of(store, wide, narrow) and absorbs_within(self, wide, narrow)
  elseif is_object_literal(narrow) and wide.kind ~= "union" and store:keys(wide)[1] then
    return knows_keys_of(store, wide, narrow, narrow.tag ~= FRESH_OBJECT and (narrow._written or {}) or nil)
  end
  return true
end

---@param t settle.ts.Type
---@return boolean
local function is_class_instance(t)
  local symbol = t.kind == "instance" and t.data and not t.data.is_value and t.data.symbol
  return symbol and symbol.type_kind == "class" or false
end

---Two classes of one shape stay apart, since `instanceof` tells them apart.
---@param self settle.ts.Checker
---@param wide settle.ts.Type
---@param narrow settle.ts.Type
---@return boolean
local function replaces(self, wide, narrow)
  local unrelated = is_class_instance(wide) and is_class_instance(narrow) and not narrow:derives(wide.declaration)
  return not unrelated and self:absorbs(wide, narrow)
end

---The union of the types that one value may come from, without the members that others contain.
---@param list settle.ts.Type[]
---@return settle.ts.Type
function Checker:best_union(list)
  local store = self.store
  local union = store:union(list)
  if union.kind ~= "union" or store:objects(union).kind == "never" then
    return union
  end
  -- The core compares all but object literals, arrays of them and classes, which have rules of their own.
  local special, others = {}, { store:atoms(union), store:literals(union) }
  for _, member in ipairs(store:members(store:objects(union))) do
    local is_special = holds_literal(member) or is_class_instance(member)
    table.insert(is_special and special or others, member)
  end
  local plain = store:simplify(store:union(others))
  local objects = store:members(store:objects(plain))
  if not special[1] or #special + #objects > MOST_COMPARED then
    return store:union(plain, store:union(special))
  end
  for index, object in ipairs(objects) do
    table.insert(special, index, object)
  end
  for index = #special, 1, -1 do
    for other, wide in ipairs(special) do
      if other ~= index and replaces(self, wide, special[index]) then
        table.remove(special, index)
        break
      end
    end
  end
  return store:union({ store:atoms(plain), store:literals(plain), store:union(special) })
end

-- Internal. From a property of a type to its declarations.
--
-- A class or an interface knows its members. A record does not, because equal literals are one type. Its declaration is
-- found by following the code back from the use to the literal that gave it its type. Asked without a use, every
-- literal of the program that has just these keys counts.

local Inspector = require "settle.typescript.queries.inspector"
local Symbol = require "settle.engine.inspection.symbol"
local tree = require "settle.helpers.tree"

local NONE = {}

---In nodes. A type that generic code computes may have no literal behind it, and its trail would lead everywhere.
local LONGEST_TRAIL = 150

local LITERALS = { object = true, object_type = true }

---@param self settle.ts.Inspector
---@param member settle.ts.Node
---@return settle.Symbol?
local function symbol_of_member(self, member)
  return member.parent.kind == "object" and self:literal_member(member) or self:public(self.checker:symbol_of(member))
end

---@param inspector settle.ts.Inspector
---@param record settle.ts.Type
---@return table<string, true>
local function keys_of(inspector, record)
  local names = inspector.key_sets[record]
  if not names then
    names = {}
    for _, key in ipairs(inspector.store:keys(record)) do
      names[key.name] = true
    end
    inspector.key_sets[record] = names
  end
  return names
end

---Whether a record may be the type of a literal, to judge by their keys.
---@param self settle.ts.Inspector
---@param literal settle.ts.Node
---@param record settle.ts.Type
---@return boolean
local function has_keys_of(self, literal, record)
  local written, is_open = {}, false
  for _, member in ipairs(literal.members or literal.properties) do
    local name = member.name and self:key_of(member)
    if name and not keys_of(self, record)[name] then
      return false
    end
    written[name or false], is_open = true, is_open or member.kind == "spread"
  end
  for _, key in ipairs(is_open and NONE or self.store:keys(record)) do
    if not (key.optional or written[key.name]) then
      return false
    end
  end
  return true
end

---@param self settle.ts.Inspector
---@param literal settle.ts.Node
---@param record settle.ts.Type
---@param name string
---@return settle.Symbol?
local function in_literal(self, literal, record, name)
  if literal.kind == "object_type" then
    local fits = literal._type == record or has_keys_of(self, literal, record)
    return fits and self:public(self.checker:members_of(literal).named[name]) or nil
  end
  for position = has_keys_of(self, literal, record) and #literal.properties or 0, 1, -1 do
    local member = literal.properties[position]
    local found = member.kind == "spread" and self:property_of(self:type_of(member.expression), name, member.expression)
      or member.name and self:key_of(member) == name and self:literal_member(member)
    if found then
      return found
    end
  end
end

---The property as the nearest literal behind `start` declares it.
---@param self settle.ts.Inspector
---@param record settle.ts.Type
---@param name string
---@param start settle.ts.Node
---@return settle.Symbol?
local function on_trail(self, record, name, start)
  local leads, stack, seen = require "settle.typescript.queries.leads", { start }, {}
  local steps = 0
  while stack[1] and steps < LONGEST_TRAIL do
    local node = table.remove(stack)
    if not seen[node] then
      seen[node], steps = true, steps + 1
      local is_rest = node.kind == "binding_element" and node.rest and node.parent.kind == "object_pattern"
      local whole = is_rest and self:type_of(node.parent)
      local found = LITERALS[node.kind] and in_literal(self, node, record, name)
        or whole and self:property_of(whole, name, node.parent)
      if found then
        return found
      end
      local onward = leads(self, node)
      for position = #onward, 1, -1 do
        stack[#stack + 1] = onward[position]
      end
    end
  end
end

---The checked files, and all that they import.
---@param checker settle.ts.Checker
---@return settle.ts.Node[]
local function files_of(checker)
  local files, seen = {}, {}
  local function add(file)
    files[#files + 1], seen[file or false] = not seen[file or false] and file or nil, true
  end
  for _, source in ipairs(checker.program.checked) do
    add(checker:tree(source))
  end
  for _, file in ipairs(files) do
    for _, specifier in ipairs(file.imports) do
      add(specifier._unit and checker:tree(specifier._unit.source))
    end
  end
  return files
end

---The members of the literals of those files, by name.
---@param inspector settle.ts.Inspector
---@return table<string, settle.ts.Node[]>
local function all_literals(inspector)
  if not inspector.literals then
    inspector.literals = {}
    for _, file in ipairs(files_of(inspector.checker)) do
      for literal in tree.walk(inspector.checker.program, file, LITERALS) do
        for _, member in ipairs(literal.members or literal.properties) do
          local name = member.name and (member.name.name or member.name.value and tostring(member.name.value))
          if name then
            inspector.literals[name] = inspector.literals[name] or {}
            table.insert(inspector.literals[name], member)
          end
        end
      end
    end
  end
  return inspector.literals
end

---@param self settle.ts.Inspector
---@param record settle.ts.Type
---@param name string
---@return settle.Symbol?
local function anywhere(self, record, name)
  local exact, alike = {}, {}
  for _, member in ipairs(all_literals(self)[name] or NONE) do
    if has_keys_of(self, member.parent, record) then
      local written = self:type_of(member.parent)
      local is_exact = written == record or written.tag ~= 0 and self.checker:widen(written) == record
      table.insert(is_exact and exact or alike, symbol_of_member(self, member))
    end
  end
  return Symbol.join(exact[1] and exact or not self.checker:mapping_of(record) and alike or NONE)
end

---The member that a property's own function type is written in.
---@param self settle.ts.Inspector
---@param property table
---@return settle.ts.Node?
local function by_signature(self, property)
  local signature = property.method and property.type.kind == "record" and self.store:signatures(property.type)[1]
  local member = signature and self:declaration_of(signature)
  local is_own = member and member.kind == "method" and LITERALS[member.parent.kind]
  return is_own and self:key_of(member) == property.name and member or nil
end

---@param self settle.ts.Inspector
---@param record settle.ts.Type
---@param property table
---@param hint settle.ts.Node?
---@param found settle.Symbol[]
local function add_of_record(self, record, property, hint, found)
  local name, mapping, count = property.name, self.checker:mapping_of(record), #found
  local model = mapping and require("settle.typescript.types.operators.mapped").model(self.checker, mapping)
  if model and model ~= record then
    self:add_properties(model, name, hint, found)
  end
  if #found == count then
    local method = by_signature(self, property)
    found[count + 1] = method and symbol_of_member(self, method)
      or hint and on_trail(self, record, name, hint)
      or not hint and anywhere(self, record, name)
      or mapping and self:mapped_member(mapping.data.node, name)
      or nil
  end
end

---A property that only a mapped type declares, such as one of `Record<"a" | "b", T>`.
---@param node settle.ts.Node
---@param name string
---@return settle.Symbol
function Inspector:mapped_member(node, name)
  local known = self.properties[node] or {}
  self.properties[node], known[name] = known, known[name] or Symbol.new(name, "property", { node })
  return known[name] --[[@as settle.Symbol]]
end

---@param self settle.ts.Inspector
---@param t settle.ts.Type
---@param name string
---@param hint settle.ts.Node?
---@param found settle.Symbol[]
local function add_of_instance(self, t, name, hint, found)
  local own, count = not t.data.is_value and t.data.symbol, #found
  for _, declaration in ipairs(own and own.declarations or NONE) do
    local member = declaration.members and self.checker:members_of(declaration).named[name]
    if member then
      found[count + 1] = self:public(member)
      return
    end
  end
  for position, base in ipairs(self.store:bases(t)) do
    local written = own and own.bases and own.bases[position]
    if #found == count then
      self:add_properties(base, name, written and written.node or hint, found)
    end
  end
end

---Adds the symbol of a property for each member of a union, and for each part of an intersection, that has it.
---@param t settle.ts.Type
---@param name string
---@param hint settle.ts.Node? An expression or a written type that has the type, or one that holds it.
---@param found settle.Symbol[]
function Inspector:add_properties(t, name, hint, found)
  local store, checker = self.store, self.checker
  t = self:bound(t)
  local model = t.kind == "deferred"
    and t.name == "mapped"
    and require("settle.typescript.types.operators.mapped").model(checker, t)
  if t.kind == "union" or t.kind == "intersection" or model then
    local listed = t.kind == "union" and store:members(store:union(store:roots(t), store:objects(t)))
    local parts, has_own = listed or model and { model } or store:parts(t), false
    for _, part in ipairs(listed and NONE or parts) do
      has_own = has_own or self:has_own_property(part, name)
    end
    for _, part in ipairs(parts) do
      if not has_own or self:has_own_property(part, name) then
        self:add_properties(part, name, hint, found)
      end
    end
    return
  end
  local property = store:property(t, name)
  local own = property and property.data
  if own and (own.declaration or own.declarations and own.declarations[1]) then
    local is_literal = own.declaration and own.declaration.parent and own.declaration.parent.kind == "object"
    found[#found + 1] = is_literal and self:literal_member(own.declaration) or self:public(own)
  elseif property and t.kind == "record" then
    add_of_record(self, t, property, hint, found)
  elseif property and t.kind == "instance" then
    add_of_instance(self, t, name, hint, found)
  elseif property and checker:apparent_type(t) then
    self:add_properties(checker:apparent_type(t), name, hint, found)
  end
end

---Whether a type has a property, and not only as every object has `toString`.
---@param t settle.ts.Type
---@param name string
---@return boolean
function Inspector:has_own_property(t, name)
  local property, common = self.store:property(t, name), self.store:property(self.types.empty, name)
  return property ~= nil and not (common and common.data == property.data and common.data)
end

---@param t settle.ts.Type
---@param name string
---@param hint settle.ts.Node?
---@return settle.Symbol?
function Inspector:property_of(t, name, hint)
  local is_fixed = t.kind == "instance" or t.kind == "array" or t.kind == "atom"
  local known = is_fixed and self.properties[t]
  if known and known[name] ~= nil then
    return known[name] or nil
  end
  -- A literal may spread a value whose type leads back to it.
  local found = {}
  if hint and self.following[hint] then
    return nil
  end
  self.following[hint or false] = hint
  self:add_properties(t, name, hint, found)
  self.following[hint or false] = nil
  local symbol = Symbol.join(found)
  if is_fixed then
    self.properties[t] = self.properties[t] or {}
    self.properties[t][name] = symbol or false
  end
  return symbol
end

-- Internal. Property names and the key types that stand for them.
--
-- The core names properties by strings. A symbol's name is "@iterator" when it is well known and "@name#7" otherwise,
-- a private name is "@#name#7", and a written name that starts with "@" has that doubled.

local Checker = require "settle.typescript.checker"
local numbers = require "settle.typescript.types.numbers"

local AT = ("@"):byte()

---@param text string
---@return string
local function escaped(text)
  return text:byte() == AT and "@" .. text or text
end

---The property name for a written one.
---@param text string
---@return string
function Checker:escape_name(text)
  return escaped(text)
end

---A name that only one declaration has. Names order the members of unions, so it must not tell which was met first.
---@param self settle.ts.Checker
---@param text string
---@param node settle.ts.Node
---@return string
local function placed(self, text, node)
  local source = self:source_of(node)
  return ("@%s#%d:%s"):format(text, node.from, source and source.path or "")
end

---The type of a `unique symbol` declaration.
---@param declaration settle.ts.Node A declarator or a property.
---@return settle.ts.Type
function Checker:unique_symbol(declaration)
  local written, holder = declaration.name.name or "symbol", declaration.parent
  local well_known = holder.kind == "interface" and holder.name.name == "SymbolConstructor"
  local name = declaration._key_name or well_known and "@" .. written or placed(self, written, declaration)
  declaration._key_name = name
  return self:symbol_key(name, well_known and "Symbol." .. written or written)
end

---@param name string
---@param label string How the symbol is written.
---@return settle.ts.Type
function Checker:symbol_key(name, label)
  local key = self.keys_by_name[name]
  if not key then
    key = self.store:unique(self.types.symbol, { name = label, data = { key_name = name } })
    self.keys_by_name[name] = key
  end
  return key
end

---The property that a key type names, if it names one.
---@param key settle.ts.Type
---@return string?
function Checker:name_of_key(key)
  if key.kind == "unique" then
    return key.data.key_name or self:name_of_key(key.parent)
  elseif key.kind ~= "literal" then
    return nil
  end
  local parent = key.parent
  return parent == self.types.string and escaped(key.value)
    or parent == self.types.number and numbers.text(key.value)
    or nil
end

---The key type of a property; `never` for a private name.
---@param name string
---@param as_text boolean? Give a string even when the name is a number.
---@return settle.ts.Type
function Checker:key_of_name(name, as_text)
  if name:byte() ~= AT then
    return self:literal(not as_text and numbers.canonical(name) or name)
  end
  local second = name:sub(2, 2)
  if second == "@" then
    return self:literal(name:sub(2))
  end
  return second == "#" and self.types.never or self:symbol_key(name, "Symbol." .. name:sub(2))
end

---A symbol for a property whose key its name does not tell: an enum member, or a string that spells a number.
---@param key settle.ts.Type
---@return settle.ts.Symbol?
function Checker:key_marker(key)
  local is_enum = key.kind == "unique" and key.parent.kind == "literal"
  if not (is_enum or key.kind == "literal" and key.parent == self.types.string and numbers.canonical(key.value)) then
    return nil
  end
  key = self.store:regular(key)
  key._marker = key._marker or { name = "", kind = "property", declarations = {}, key_type = key }
  return key._marker
end

---The key that a property was declared with, when its name does not tell.
---@param property table
---@return settle.ts.Type?
function Checker:declared_key(property)
  local symbol = property.data
  local written = symbol and symbol.declaration and symbol.declaration.name
  local key = written
    and (written.kind == "string" and self:literal(written.value) or written.expression and written.expression._type)
  local marker = key and self:key_marker(key) or symbol
  return marker and marker.key_type
end

---@param name string
---@return boolean
function Checker:is_symbol_name(name)
  return name:byte() == AT and name:byte(2) ~= AT
end

---@param self settle.ts.Checker
---@param class settle.ts.Node
---@return table<string, string>
local function private_names_of(self, class)
  if not class._private_names then
    local names = {}
    for _, member in ipairs(class.members) do
      local name = member.name
      if name and name.kind == "private_name" and not names[name.name] then
        names[name.name] = placed(self, name.name, name)
      end
    end
    class._private_names = names
  end
  return class._private_names
end

---The property that `#name` means: that of the nearest class around it which declares one.
---@param node settle.ts.Node
---@return string?
function Checker:private_name(node)
  local holder = node.parent
  while holder do
    local is_class = holder.kind == "class_declaration" or holder.kind == "class_expression"
    local name = is_class and private_names_of(self, holder)[node.name]
    if name then
      return name
    end
    holder = holder.parent
  end
  return nil
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return string?
local function computed_name(self, node)
  local expression = node.expression
  if expression.kind == "string" or expression.kind == "number" then
    return self:property_name(expression)
  elseif expression.kind == "member" and expression.object.name == "Symbol" and self:is_library(node) then
    return "@" .. expression.name.name
  elseif self.active[expression] then
    return nil
  end
  self.active[expression] = true
  local key = self:type_of_expression(expression)
  self.active[expression] = nil
  return self:name_of_key(key)
end

---The property that the name of a member declares; nil when it is computed and not a constant.
---@param node settle.ts.Node
---@return string?
function Checker:property_name(node)
  local kind = node.kind
  if kind == "identifier" then
    return node.name
  elseif kind == "string" or kind == "bigint" then
    return escaped(node.value)
  elseif kind == "number" then
    return numbers.text(node.value)
  elseif kind == "private_name" then
    return self:private_name(node)
  end
  return kind == "computed_name" and computed_name(self, node) or nil
end

---Whether an index signature covers a property name or a key type.
---@param index_key settle.ts.Type
---@param key string|settle.ts.Type
---@return boolean
function Checker:key_applies(index_key, key)
  local types, store = self.types, self.store
  if type(key) == "string" then
    if index_key == types.string then
      return not self:is_symbol_name(key)
    elseif index_key == types.number then
      return numbers.canonical(key) ~= nil or key == "NaN"
    end
    key = self:key_of_name(key, true)
    return key.kind ~= "never" and store:assignable(key, index_key)
  elseif store:assignable(key, index_key) then
    return true
  elseif index_key == types.string then
    return store:assignable(key, store:union(types.string, types.number))
  elseif index_key ~= types.number then
    return false
  end
  return key.kind == "literal" and key.parent == types.string and numbers.canonical(key.value) ~= nil
    or key.kind == "deferred" and key == self:template_type({ "", "" }, { types.number })
end

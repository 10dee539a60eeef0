-- Internal. Enums. A member is a unique type within its value's literal, or within `number` when the value is not a
-- constant, and an enum is the union of its members.

local numbers = require "settle.typescript.types.numbers"

local enums = {}

local WORD = 4294967296

---@param value number
---@return number
local function unsigned(value)
  if value ~= value or math.abs(value) == math.huge then
    return 0
  end
  return (value < 0 and math.ceil(value) or math.floor(value)) % WORD
end

---@param value number
---@return number
local function signed(value)
  value = unsigned(value)
  return value >= WORD / 2 and value - WORD or value
end

---@param keeps fun(sum: number): boolean Whether a bit of the result is set, given how many of the operands have it.
---@return fun(a: number, b: number): number
local function bitwise(keeps)
  return function(a, b)
    local result = 0
    a, b = unsigned(a), unsigned(b)
    for bit = 0, 31 do
      result = result + (keeps(a % 2 + b % 2) and 2 ^ bit or 0)
      a, b = math.floor(a / 2), math.floor(b / 2)
    end
    return signed(result)
  end
end

-- stylua: ignore
local BINARY = {
  ["+"] = function(a, b) return a + b end,
  ["-"] = function(a, b) return a - b end,
  ["*"] = function(a, b) return a * b end,
  ["/"] = function(a, b) return a / b end,
  ["**"] = function(a, b) return a ^ b end,
  ["%"] = math.fmod,
  ["|"] = bitwise(function(sum) return sum > 0 end),
  ["&"] = bitwise(function(sum) return sum == 2 end),
  ["^"] = bitwise(function(sum) return sum == 1 end),
  ["<<"] = function(a, b) return signed(unsigned(a) * 2 ^ (unsigned(b) % 32) % WORD) end,
  [">>"] = function(a, b) return math.floor(signed(a) / 2 ^ (unsigned(b) % 32)) end,
  [">>>"] = function(a, b) return math.floor(unsigned(a) / 2 ^ (unsigned(b) % 32)) end,
}

---@param value string|number
---@return string
local function as_text(value)
  return type(value) == "number" and numbers.text(value) or value
end

local evaluate

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node): string|number|nil>
local CONSTANT = {}

function CONSTANT.string(_, node)
  return node.value
end
CONSTANT.number = CONSTANT.string

function CONSTANT.parenthesized(self, node)
  return evaluate(self, node.expression)
end

function CONSTANT.unary(self, node)
  local value, operator = evaluate(self, node.operand), node.operator
  if type(value) ~= "number" then
    return nil
  end
  return operator == "+" and value or operator == "-" and -value or operator == "~" and -signed(value) - 1 or nil
end

function CONSTANT.binary(self, node)
  local left, right, apply = evaluate(self, node.left), evaluate(self, node.right), BINARY[node.operator]
  if type(left) == "number" and type(right) == "number" then
    return apply and apply(left + 0.0, right + 0.0)
  end
  return left and right and node.operator == "+" and as_text(left) .. as_text(right) or nil
end

function CONSTANT.template(self, node)
  local text = node.texts[1]
  for position, expression in ipairs(node.expressions) do
    local value = evaluate(self, expression)
    if not value then
      return nil
    end
    text = text .. as_text(value) .. node.texts[position + 1]
  end
  return text
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol?
---@return string|number|nil
local function value_of_symbol(self, symbol)
  local node = symbol and symbol.declaration
  if node and symbol.kind == "enum_member" then
    return enums.value(self, node)
  elseif
    not (node and symbol.mutability == "const" and node.kind == "declarator")
    or node.type
    or self.active[node.name]
  then
    return nil
  end
  self.active[node.name] = true
  local value = node.initializer and evaluate(self, node.initializer)
  self.active[node.name] = nil
  return value
end

function CONSTANT.identifier(self, node)
  return node.name == "Infinity" and math.huge or value_of_symbol(self, self:resolve_entity(node, "kind", true))
end

function CONSTANT.member(self, node)
  return value_of_symbol(self, self:resolve_entity(node, "kind", true))
end

function CONSTANT.index(self, node)
  local holder = node.index.kind == "string" and self:resolve_entity(node.object, "exports", true)
  return value_of_symbol(self, holder and holder.exports[node.index.value] or nil)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return string|number|nil
function evaluate(self, node)
  local value = CONSTANT[node.kind] and CONSTANT[node.kind](self, node)
  return value == value and value or nil
end

---The constant value of a member, if it has one. The values of one declaration are worked out together, in order.
---@param self settle.ts.Checker
---@param member settle.ts.Node
---@return string|number|nil
function enums.value(self, member)
  local enum = member.parent
  if not enum._evaluated then
    enum._evaluated = true
    local following = not (self:is_ambient(enum) and not enum.const) and 0 or nil
    local counts = following ~= nil
    for _, node in ipairs(enum.members) do
      if node.initializer then
        node._constant = evaluate(self, node.initializer)
      else
        node._constant = following
      end
      following = counts and type(node._constant) == "number" and node._constant + 1 or nil
    end
  end
  return member._constant
end

---@param symbol settle.ts.Symbol
---@return settle.ts.Node[]
local function members_of(symbol)
  local members = {}
  for _, declaration in ipairs(symbol.declarations) do
    for _, member in ipairs(declaration.kind == "enum" and declaration.members or {}) do
      members[#members + 1] = member
    end
  end
  return members
end

---The first enum with this one's name, members and values. Such enums are one type, as copies of a package need.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Symbol
local function original_of(self, symbol)
  if not symbol.original then
    local words = { symbol.name }
    for _, member in ipairs(members_of(symbol)) do
      words[#words + 1] = ("%q %q"):format(member._symbol.name, as_text(enums.value(self, member) or ""))
    end
    local description = symbol.declaration.const and symbol or table.concat(words, " ")
    self.enums[description] = self.enums[description] or symbol
    if self.enums[description] == symbol and not symbol.declaration.const then
      local key = symbol.name .. "*"
      self.enums[key], symbol.words = self.enums[key] or {}, words
      symbol.namesakes = self.enums[key]
      table.insert(symbol.namesakes, symbol)
      for _, word in ipairs(words) do
        words[word] = true
      end
    end
    symbol.original = self.enums[description]
  end
  return symbol.original
end

---Whether `wide` has each member of `narrow`, with the same value.
---@param wide settle.ts.Symbol
---@param narrow settle.ts.Symbol
---@return boolean
local function includes(wide, narrow)
  for _, word in ipairs(narrow.words) do
    if not wide.words[word] then
      return false
    end
  end
  return true
end

---An enum fits one of the same name that has all its members, as an older version of a package fits a newer one.
---@param enum settle.ts.Symbol
---@param name string Of a member.
---@return settle.ts.Type[] fits The existing members of other enums that this one fits.
---@return settle.ts.Type[] takes Those that fit it.
local function kin_of(enum, name)
  local fits, takes = {}, {}
  for _, other in ipairs(enum.namesakes or {}) do
    local member = other ~= enum and other.exports[name] and other.exports[name].declared
    fits[#fits + 1] = member and includes(other, enum) and member or nil
    takes[#takes + 1] = member and includes(enum, other) and member or nil
  end
  return fits, takes
end

---Members of one enum that have the same value are the same type.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function enums.enum_member(self, symbol)
  local enum, value = symbol.parent, enums.value(self, symbol.declaration)
  local literal, original = value and self:literal(value), original_of(self, enum)
  if original ~= enum then
    return self:declared_type(original.exports[symbol.name])
  end
  enum.by_value = enum.by_value or {}
  local fits, takes = kin_of(enum, symbol.name)
  local t = literal and enum.by_value[literal]
    or self.store:unique(literal or self.types.number, {
      name = enum.name .. "." .. symbol.name,
      data = symbol,
      loose = type(value) ~= "string",
      fits = fits,
      takes = takes,
    })
  enum.by_value[literal or t] = t
  return t
end

---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function enums.enum(self, symbol)
  local members = {}
  for position, member in ipairs(members_of(symbol)) do
    members[position] = self:declared_type(member._symbol)
  end
  local empty = not members[1] and { name = symbol.name, data = symbol, loose = true }
  return empty and self.store:unique(self.types.number, empty) or self.store:union(members)
end

---Whether the enum's object maps numbers back to names.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return boolean
function enums.has_numbers(self, symbol)
  return not self.store:disjoint(self:declared_type(symbol), self.types.number)
end

return enums

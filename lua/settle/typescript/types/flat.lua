-- Internal. The types of flat interfaces and aliases. Whatever is wrong or not plain in one is left to its nodes, so
-- nothing is reported here.

local Checker = require "settle.typescript.checker"
local laziness = require "settle.typescript.types.laziness"

local NAME, TYPE, STRIDE = 2, 4, 4

local KEYWORDS = { ["true"] = true, ["false"] = true }
for word in require("settle.typescript.syntax.nodes").type_keywords:gmatch("%S+") do
  KEYWORDS[word] = true
end

---@param self settle.ts.Checker
---@param token string
---@param scope settle.ts.Scope
---@param takes_alias boolean
---@return settle.ts.Type?
local function token_type(self, token, scope, takes_alias)
  local first = token:byte()
  if KEYWORDS[token] then
    return self.types[token]
  elseif first == 34 or first == 39 then -- a quote
    return self.store:literal(self.types.string, token:sub(2, -2))
  elseif first >= 48 and first <= 57 then -- a digit
    return self:literal(tonumber(token))
  end
  local symbol = self:lookup(scope, token, "type_kind")
  local is_plain = symbol
    and symbol.type_kind ~= "parameter"
    and not (symbol.parameters or self:own_parameters(symbol))[1]
    and (symbol.type_kind ~= "alias" or takes_alias and laziness.alias_risk(self, symbol) == 0)
  return is_plain and self:declared_type(symbol) or nil
end

local resolve

---@param self settle.ts.Checker
---@param written string|ts.Flat one operand
---@param scope settle.ts.Scope
---@return settle.ts.Type?
local function operand_type(self, written, scope)
  if type(written) == "table" then
    return resolve(self, written, scope) and self.store:record(written) or nil
  end
  local t = token_type(self, written, scope, true)
  scope.tokens[written] = t
  return t
end

---@param self settle.ts.Checker
---@param operands (string|ts.Flat)[]
---@param scope settle.ts.Scope
---@return settle.ts.Type?
local function union_type(self, operands, scope)
  local types, count = {}, 0
  for position = 1, #operands do
    local written = operands[position]
    if written == "[]" then
      types[count] = self.store:array(types[count])
    else
      count = count + 1
      types[count] = scope.tokens[written] or operand_type(self, written, scope)
      if not types[count] then
        return nil
      end
    end
  end
  return count == 1 and types[1] or self.store:union(types)
end

---Replaces each written type by its type, if the names are distinct and every type is plain. That makes the list a
---shape in the flat form of the store.
---@param self settle.ts.Checker
---@param members ts.Flat
---@param scope settle.ts.Scope
---@return boolean
function resolve(self, members, scope)
  local seen, tokens = self.member_names, scope.tokens
  for at = NAME, #members, STRIDE do
    if seen[members[at]] == members then
      return false
    end
    seen[members[at]] = members
  end
  for at = TYPE, #members, STRIDE do
    local written = members[at]
    local t = tokens[written] or (type(written) == "string" and operand_type or union_type)(self, written, scope)
    if not t then
      return false
    end
    members[at] = t
  end
  return true
end

---Whether an interface is flat, stands alone, and has nothing to check.
---@param node settle.ts.Node
---@return boolean
function Checker:is_sound_flat(node)
  local members, scope = node._flat, node._scope
  if members and not node._sound then
    -- Its lists are half resolved for now, so a use of it from within goes to the nodes.
    node._flat, scope.tokens = false, scope.tokens or {}
    node._sound = not node._symbol.declarations[2] and resolve(self, members, scope)
    node._flat = node._sound and members
  end
  return node._sound
end

---The type of an alias that is flat and has nothing to check. It names no other alias, so it is on no cycle.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Checker:flat_alias_type(node)
  local tokens, scope = node._flat, node._scope
  if tokens then
    node._flat = false
    for position = 1, #tokens do
      tokens[position] = token_type(self, tokens[position], scope, false)
      if not tokens[position] then
        return nil
      end
    end
    node._union = self.store:union(tokens)
  end
  return node._union
end

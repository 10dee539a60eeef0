-- Internal. Patterns, typed from the top down: each is given the type of the value that it must match.

local Checker = require "settle.minizinc.checker"

---@type table<string, fun(self: settle.mzn.Checker, node: settle.mzn.Node, t: settle.mzn.Type, in_case: boolean?)>
local MATCH = {}

---Declares the variables of a pattern. Only in a `case` may a pattern fail to match.
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@param in_case boolean?
function Checker:bind_pattern(node, t, in_case)
  node._type = t
  MATCH[node.kind](self, node, t, in_case)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param in_case boolean?
local function require_case(self, node, in_case)
  if not in_case then
    self:report(node, "invalid-pattern", "this pattern may fail to match, so it can stand only in a case expression")
  end
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param own settle.mzn.Type The type of the value that the pattern names.
---@param t settle.mzn.Type
---@return boolean
local function expect_match(self, node, own, t)
  local fits = t._broken or self.types:fits(own, t) and (own._enum or not t._plain._enum or own._opt)
  if not fits then
    self:reject(node, "invalid-pattern", "this pattern matches %s, but the value is %s", own, t)
  end
  return fits
end

function MATCH.wildcard() end

function MATCH.binding(self, node, t, in_case)
  local symbol = in_case and self:lookup(node.name)
  if symbol and symbol.kind == "member" then
    node._symbol = symbol
    expect_match(self, node, symbol.type, t)
  else
    self:declare(node, t)
  end
end

function MATCH.literal_pattern(self, node, t, in_case)
  require_case(self, node, in_case)
  expect_match(self, node, self:check(node.value), t)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param in_case boolean?
local function require_patterns(self, node, in_case)
  if not in_case and not node.parent.kind:find("pattern$") then
    self:require_setting(node, "patterns", "destructuring patterns")
  end
end

function MATCH.tuple_pattern(self, node, t, in_case)
  require_patterns(self, node, in_case)
  local fields = t._shape == "tuple" and not t._opt and #t._fields == #node.elements and t._fields
  if not fields then
    local size = tostring(#node.elements)
    self:reject(node, "invalid-pattern", "this pattern matches a tuple of %s, but the value is %s", size, t)
  end
  for i, element in ipairs(node.elements) do
    self:bind_pattern(element, fields and fields[i] or self.types.error, in_case)
  end
end

function MATCH.record_pattern(self, node, t, in_case)
  require_patterns(self, node, in_case)
  if t._shape ~= "record" or t._opt then
    t = self:reject(node, "invalid-pattern", "this pattern matches a record, but the value is %s", t)
  end
  for _, field in ipairs(node.fields) do
    field._type = self.types:field(t, field.name)
      or self:reject(field, "missing-field", "%s has no field %s", t, field.name)
    self:bind_pattern(field.pattern, field._type, in_case)
  end
end

---Only the result of the constructor is known, so its overload is the one that gives exactly that type.
---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@return settle.mzn.Type argument
local function constructor_argument(self, node, t)
  local name = node.callee.name
  local constructor = self.constructors and self.constructors[name]
  if not constructor then
    return self:report_unknown(node.callee, ("%s is not the constructor of an enum"):format(name), true)
  elseif #node.arguments ~= 1 then
    return self:report(node, "invalid-pattern", ("%s takes one argument"):format(name))
  end
  for _, overload in ipairs(self:overloads(name)) do
    if
      overload.item == constructor.case
      and self:prepare(overload)
      and overload.result == t
      and t._shape == "scalar"
    then
      node._match = { parameters = overload.parameters, result = t, _overload = overload }
      return overload.parameters[1]
    end
  end
  return self:reject(node, "invalid-pattern", "this pattern matches %s, but the value is %s", constructor.enum, t)
end

function MATCH.constructor_pattern(self, node, t, in_case)
  require_case(self, node, in_case)
  local argument = constructor_argument(self, node, t)
  for _, pattern in ipairs(node.arguments) do
    self:bind_pattern(pattern, argument, in_case)
  end
end

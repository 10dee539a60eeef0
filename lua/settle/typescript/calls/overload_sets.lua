-- Internal. What is worth knowing about the signatures of one callee, worked out once.

local shapes = require("settle.typescript.calls.shapes")

---@class settle.ts.OverloadSet
---@field signatures settle.ts.Type[]
---@field order integer[] The indexes in the order that first-match tries them.
---@field rank integer[] The inverse of `order`.
---@field functions table<integer[], settle.ts.Type> For lists of indexes, a function with just those signatures.
---@field simple boolean None is generic or has a receiver or a packed rest, so the core can match them as they are.
---@field library boolean All are declared in the standard library or under node_modules.

local overload_sets = {}

local WEAK_KEYS = { __mode = "k" }

---@param signature settle.ts.Type
---@return ts.Function?
local function declaration_of(signature)
  return signature.data and signature.data.node
end

---@param signature settle.ts.Type
---@return boolean whether a parameter is written as one literal, which puts an overload ahead of the others
local function is_specialized(signature)
  local declaration = declaration_of(signature)
  for _, parameter in ipairs(declaration and declaration.parameters or {}) do
    if parameter.type and (parameter.type.kind == "literal_type" or parameter.type.name == "null") then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return settle.ts.OverloadSet
function overload_sets.new(self, signatures)
  local set = { signatures = signatures, order = {}, rank = {}, simple = true, library = true }
  local general = {}
  set.functions = setmetatable({}, WEAK_KEYS)
  for _, index in ipairs(self:call_order(signatures)) do
    local signature = signatures[index]
    local shape, declaration = shapes.of(self, signature), declaration_of(signature)
    set.simple = set.simple
      and not (shape.type_parameters or shape.receiver or shape.packed or shape.minimum ~= signature:describe().minimum)
    set.library = set.library and declaration ~= nil and self:is_library(declaration)
    table.insert(is_specialized(signature) and set.order or general, index)
  end
  for _, index in ipairs(general) do
    set.order[#set.order + 1] = index
  end
  for rank, index in ipairs(set.order) do
    set.rank[index] = rank
  end
  return set
end

---@param self settle.ts.Checker
---@param callee settle.ts.Type
---@param kind "call"|"construct"
---@param signatures settle.ts.Type[]
---@return settle.ts.OverloadSet
function overload_sets.of(self, callee, kind, signatures)
  local field = kind == "call" and "_calls" or "_constructs"
  callee[field] = callee[field] or overload_sets.new(self, signatures)
  return callee[field]
end

---A function type that has the chosen signatures of a set, for the core to match against.
---@param self settle.ts.Checker
---@param set settle.ts.OverloadSet
---@param indexes integer[]
---@return settle.ts.Type
function overload_sets.as_function(self, set, indexes)
  if not set.functions[indexes] then
    local calls = {}
    for place, index in ipairs(indexes) do
      calls[place] = set.signatures[index]
    end
    set.functions[indexes] = self.store:record({ calls = calls })
  end
  return set.functions[indexes]
end

local CONTEXT_FREE = {
  string = true,
  number = true,
  bigint = true,
  boolean = true,
  null = true,
  identifier = true,
  member = true,
  known = true,
}

---The types of the arguments, when they are the same whatever is expected of them.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@return settle.ts.Type[]?
function overload_sets.settled_arguments(self, site)
  if site.spread or site.type_arguments then
    return nil
  end
  local found = {}
  for position, argument in ipairs(site.arguments) do
    if not CONTEXT_FREE[argument.kind] and not (argument.kind == "unary" and argument.operand.kind == "number") then
      return nil
    end
    found[position] = self:check_expression(argument)
    if argument._contextual then
      return nil
    end
  end
  return found
end

return overload_sets

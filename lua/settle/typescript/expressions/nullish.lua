-- Internal. Operands that must hold a value, and optional chains, which let them be missing.
--
-- A link that its chain may skip has `_link`: its type when it is reached. The next link reads that, and only the end
-- of the chain is seen with `undefined` added.

local Checker = require("settle.typescript.checker")

---A short name for an expression, for messages.
---@param node ts.Node
---@return string?
function Checker:name_of_expression(node)
  local names = {}
  while node.kind == "member" and #names < 4 do
    table.insert(names, 1, node.name.name)
    node = node.object
  end
  local root = node.kind == "identifier" and node.name or (node.kind == "this" or node.kind == "super") and node.kind
  if root then
    table.insert(names, 1, root)
    return table.concat(names, ".")
  end
  return names[#names]
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param code string
---@param message string
local function report_absence(self, node, code, message)
  local notes = require("settle.typescript.expressions.causes").add(self, nil, node, function(t)
    return not self:may_be(t, "nullish")
  end)
  self:report(node, code, message, { notes = notes })
end

local ALWAYS_PRESENT = { instance = true, record = true, array = true, tuple = true, literal = true, any = true }

---Reports an operand that may be null, undefined or unknown.
---@param found settle.ts.Type
---@param node ts.Node
---@return settle.ts.Type what is left of it
function Checker:require_value(found, node)
  local types = self.types
  if ALWAYS_PRESENT[found.kind] or found == types.string or found == types.number or found == types.error then
    return found
  elseif found == types.unknown and self.options.strictNullChecks then
    report_absence(
      self,
      node,
      "unknown-value",
      ("%s is of type unknown"):format(self:name_of_expression(node) or "this value")
    )
    return types.error
  end
  local bound = found.generic and self.store:base_bound(found) or found
  local null, undefined = bound:contains(types.null), bound:contains(types.undefined)
  if not (null or undefined) then
    return found
  end
  local missing = null and undefined and "null or undefined" or null and "null" or "undefined"
  local rest = self:part_with(found, "not nullish")
  local name = node.kind ~= "null" and node.name ~= "undefined" and self:name_of_expression(node) or "this value"
  report_absence(
    self,
    node,
    "possibly-nullish",
    ("%s %s %s"):format(name, rest == types.never and "is" or "may be", missing)
  )
  return rest == types.never and types.error or rest
end

---The type that a link of a chain works on, and whether the chain may have stopped before it.
---@param link ts.Node
---@param operand ts.Node
---@return settle.ts.Type
---@return boolean
function Checker:chain_operand(link, operand)
  local found = self:check_expression(operand)
  if not link.in_chain then
    return found, false
  elseif link.optional then
    local present = self:non_nullable(found)
    return present, present ~= found and self:may_be(found, "nullish")
  end
  return operand._link or found, operand._link and true or false
end

---The type of a link whose own answer is `found`.
---@param link ts.Node
---@param found settle.ts.Type
---@param skippable boolean
---@return settle.ts.Type
function Checker:chain_result(link, found, skippable)
  if link.in_chain then
    self:remember(link, "_link", skippable and found)
  end
  return skippable and self:with_undefined(found) or found
end

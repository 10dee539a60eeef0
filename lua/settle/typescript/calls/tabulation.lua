-- Internal. What `call:tabulate` gives: several signatures and the arguments of one call, ready for the core to match.

local attempts = require("settle.typescript.calls.attempts")
local overload_sets = require("settle.typescript.calls.overload_sets")
local shapes = require("settle.typescript.calls.shapes")

---@class settle.ts.CallTable: settle.CallTable
---@field package _checker settle.ts.Checker
---@field package _site settle.ts.Site
---@field package _signatures settle.ts.Type[] As they are declared.
---@field package _attempts table<integer, settle.ts.Attempt>? By signature; none when the signatures are the rows.
local CallTable = {}
CallTable.__index = CallTable

function CallTable:match(row)
  local index = self.indexes[row] or error(("the table has no row %s"):format(tostring(row)), 0)
  return attempts.match_of(
    self._attempts and self._attempts[index] or { index = index, signature = self._signatures[index] }
  )
end

function CallTable:refusal(index, found)
  local checker, site = self._checker, self._site
  local declared = self._signatures[index] or error(("the callee has no signature %s"):format(tostring(index)), 0)
  if checker.quiet > 0 then
    return nil
  end
  local attempt = self._attempts and self._attempts[index]
  local signature = attempt and attempt.signature or declared
  local shape, rejection = shapes.of(checker, signature), attempt and attempt.rejection
  rejection = rejection or not shapes.has_arity(shape, site) and { reason = "arity" } or nil
  for position, t in ipairs(found or self.arguments) do
    local wanted = not rejection and shapes.input(checker, shape, position)
    if wanted and not t:assignable(wanted) then
      rejection = { reason = "argument", position = position, found = checker.store:regular(t), target = wanted }
    end
  end
  if rejection then
    local reason = require("settle.typescript.calls.failures").reason(checker, site, signature, rejection)
    local argument = rejection.position and site.arguments[rejection.position]
    local fault = argument
      and require("settle.typescript.expressions.mismatches").find(
        checker,
        argument,
        self.arguments[rejection.position],
        rejection.target,
        argument
      )[1]
    return reason, declared.data and declared.data.node, fault and fault.node
  end
end

---@param checker settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@param indexes integer[]
---@param all_lead boolean?
---@return settle.CallTable
return function(checker, site, set, indexes, all_lead)
  local found = set.simple and overload_sets.settled_arguments(checker, site)
  local rows = found
      and { rows = overload_sets.as_function(checker, set, indexes), arguments = found, indexes = indexes }
    or require("settle.typescript.calls.rows")(checker, site, set.signatures, indexes, all_lead)
  rows._checker, rows._site, rows._signatures = checker, site, set.signatures
  return setmetatable(rows, CallTable)
end

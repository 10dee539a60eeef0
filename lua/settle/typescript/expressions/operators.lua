-- Internal. The rules for unary, binary and conditional operators.

local forms = require("settle.typescript.expressions.forms")

local operators = {}

local QUIET = { any = true, error = true }

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param atom settle.ts.Type
---@return boolean whether some value of `t` is surely of that kind
local function may_hold(self, t, atom)
  local bound = t.generic and self:constraint_of(t) or t
  for _, member in ipairs((bound.kind == "union" and bound:roots():union(bound:objects()) or bound):members()) do
    if not QUIET[member.kind] and member:assignable(atom) and not self.types.nullish:contains(member) then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param left settle.ts.Type
---@param right settle.ts.Type
---@return settle.ts.Type
local function report_pair(self, node, left, right)
  local message = ("%s does not apply to %s and %s"):format(node.operator, self:brief(left), self:brief(right))
  self:report(node, "invalid-operand", message)
  return self.types.error
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param found settle.ts.Type
---@return settle.ts.Type
---@return boolean ok
local function require_numeric(self, node, found)
  found = self:require_value(found, node)
  local ok = found == self.types.number or found:assignable(self.types.numeric)
  if not ok then
    local notes = require("settle.typescript.expressions.causes").add(self, nil, node, function(t)
      return t ~= found
    end)
    local message = ("arithmetic needs a number or a bigint, not %s"):format(self:brief(found))
    self:report(node, "invalid-operand", message, { notes = notes })
  end
  return found, ok
end

---Symbols throw when they are turned into text or numbers.
---@param self settle.ts.Checker
---@param node ts.Node
---@param found settle.ts.Type
function operators.forbid_symbol(self, node, found)
  if
    found ~= self.types.string
    and found ~= self.types.number
    and found.kind ~= "literal"
    and may_hold(self, found, self.types.symbol)
  then
    self:report(node, "invalid-operand", "a symbol cannot be converted like this: use String()")
  end
end

---@alias settle.ts.Operation
---| fun(self: settle.ts.Checker, node: ts.Node, left: settle.ts.Type, right: settle.ts.Type): settle.ts.Type

---@type settle.ts.Operation
local function arithmetic(self, node, left, right)
  local types = self.types
  if left == types.number and right == types.number then
    return left
  end
  local logical = node.operator:find("^[&|^]") and left:assignable(types.boolean) and right:assignable(types.boolean)
  if logical and not (QUIET[left.kind] or QUIET[right.kind] or left.kind == "never") then
    report_pair(self, node, left, right)
    return types.number
  end
  left, right = require_numeric(self, node.left, left), (require_numeric(self, node.right, right))
  if not (may_hold(self, left, types.bigint) or may_hold(self, right, types.bigint)) then
    return types.number
  elseif left:assignable(types.bigint) and right:assignable(types.bigint) and not node.operator:find("^>>>") then
    return types.bigint
  end
  return report_pair(self, node, left, right)
end

---@type settle.ts.Operation
local function add(self, node, left, right)
  local types = self.types
  if left == right and (left == types.number or left == types.string) then
    return left
  elseif not (left:assignable(types.string) or right:assignable(types.string)) then
    left, right = self:require_value(left, node.left), self:require_value(right, node.right)
  end
  operators.forbid_symbol(self, node.left, left)
  operators.forbid_symbol(self, node.right, right)
  local left_known = not (QUIET[left.kind] or types.nullish:contains(left))
  local right_known = not (QUIET[right.kind] or types.nullish:contains(right))
  if left_known and right_known then
    for _, atom in ipairs({ types.number, types.bigint }) do
      if left:assignable(atom) and right:assignable(atom) then
        return atom
      end
    end
  end
  if left_known and left:assignable(types.string) or right_known and right:assignable(types.string) then
    return types.string
  elseif QUIET[left.kind] or QUIET[right.kind] then
    return (left.kind == "error" or right.kind == "error") and types.error or types.any
  end
  return report_pair(self, node, left, right)
end

---@type settle.ts.Operation
local function order(self, node, left, right)
  local types = self.types
  if left == right and left == types.number then
    return types.boolean
  end
  operators.forbid_symbol(self, node.left, left)
  operators.forbid_symbol(self, node.right, right)
  left = self:base_of_literals(self:require_value(left, node.left))
  right = self:base_of_literals(self:require_value(right, node.right))
  if not (QUIET[left.kind] or QUIET[right.kind]) then
    local left_numeric, right_numeric = left:assignable(types.numeric), right:assignable(types.numeric)
    local textual = left:assignable(types.string) and right:assignable(types.string)
    if
      left_numeric ~= right_numeric or not (left_numeric or textual or left:comparable(right) or right:comparable(left))
    then
      report_pair(self, node, left, right)
    end
  end
  return types.boolean
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return boolean
local function is_nan(self, node)
  return node.name == "NaN" and self:resolve_value(node) == self:global_symbol("NaN", "kind")
end

---@type settle.ts.Operation
local function equality(self, node, left, right)
  if not self:may_equal(left, right, node) then
    local message = ("%s and %s have no value in common"):format(self:brief(left), self:brief(right))
    self:report(node, "no-overlap", message)
  elseif is_nan(self, node.left) or is_nan(self, node.right) then
    self:report(node, "constant-condition", "NaN equals nothing, not even itself; use Number.isNaN")
  else
    forms.check_identity(self, node)
  end
  return self.types.boolean
end

---@type settle.ts.Operation
local function membership(self, node, left, right)
  local types = self.types
  if node.left.kind ~= "private_name" then
    self:expect_assignable(self:require_value(left, node.left), types.key, node.left)
  elseif not self:private_name(node.left) then
    self:report(node.left, "missing-property", ("no enclosing class declares %s"):format(node.left.name))
  end
  if self:expect_assignable(self:require_value(right, node.right), types.object, node.right) then
    if right.kind == "intersection" and self:constraint_of(right) == types.empty then
      self:report(node.right, "invalid-operand", ("%s may be a primitive, which has no keys"):format(self:brief(right)))
    end
  end
  return types.boolean
end

---@type settle.ts.Operation
local function instance_test(self, node, left, right)
  if left.kind ~= "never" and not QUIET[left.kind] and left.kind ~= "unknown" and left:objects().kind == "never" then
    self:report(node.left, "invalid-operand", ("instanceof needs an object, not %s"):format(self:brief(left)))
  end
  if not (right:assignable(self:global_type("Function")) or self:member_of(right, "@hasInstance")) then
    self:report(node.right, "invalid-operand", ("instanceof needs a constructor, not %s"):format(self:brief(right)))
  end
  return self.types.boolean
end

---@type table<string, settle.ts.Operation>
operators.operations = { ["+"] = add, ["in"] = membership, instanceof = instance_test }
for operation, spellings in pairs({
  [arithmetic] = "- * / % ** << >> >>> & | ^",
  [order] = "< > <= >=",
  [equality] = "== != === !==",
}) do
  for spelling in spellings:gmatch("%S+") do
    operators.operations[spelling] = operation
  end
end

operators.operations["&&"] = function(self, node, left, right)
  forms.check_truth(self, node.left, left)
  local stopped = self.options.strictNullChecks and left or self:base_of_literals(right)
  return self:may_be(left, "truthy") and self.store:union(self:falsy_part(stopped), right) or left
end

operators.operations["||"] = function(self, node, left, right)
  forms.check_truth(self, node.left, left)
  return self:may_be(left, "falsy") and self:best_union({ self:non_nullable(self:truthy_part(left)), right }) or left
end

local YIELDS_RIGHT = { ["||"] = true, ["??"] = true, ["&&"] = true, [","] = true }

operators.operations["??"] = function(self, node, left, right)
  forms.check_fallback(self, node.left)
  return self:may_be(left, "nullish") and self:best_union({ self:non_nullable(left), right }) or left
end

operators.operations[","] = function(self, node, _, right)
  if node.left.operator ~= "," then -- the first of a list speaks for it
    forms.check_comma(self, node)
  end
  return right
end

local FALLS_BACK = { ["||"] = true, ["??"] = true }

---@param self settle.ts.Checker
---@param node ts.Node
---@param left settle.ts.Type
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function apply_binary(self, node, left, expected, mode)
  local operator = node.operator
  if not YIELDS_RIGHT[operator] then
    return operators.operations[operator](self, node, left, self:check_expression(node.right))
  elseif FALLS_BACK[operator] and (not expected or expected.tag == 4) then
    expected = left
  end
  node._contextual = true
  return operators.operations[operator](self, node, left, self:check_expression(node.right, expected, mode))
end

---`apply_binary` behind the scripts' rules, for the inner nodes of a spine.
---@param self settle.ts.Checker
---@param node ts.Node
---@param left settle.ts.Type
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function apply_scripted(self, node, left, expected, mode)
  return require("settle.typescript.expressions.scripted").expression(self, node, function()
    return apply_binary(self, node, left, expected, mode)
  end)
end

---Operators lean left, so the left spine is walked in a loop: a sum may have any number of terms.
---@type settle.ts.Rule
function operators.binary(self, node, expected, mode)
  local first, reaches = node, FALLS_BACK[node.operator]
  local last_with_context = node
  while first.left.kind == "binary" and (first.left._epoch ~= self.epoch or reaches and expected) do
    first = first.left
    last_with_context = reaches and first or last_with_context
    reaches = reaches and FALLS_BACK[first.operator]
  end
  local found = self:check_expression(first.left, reaches and expected or nil, reaches and mode or nil)
  local in_context = false
  while first ~= node do
    in_context = in_context or first == last_with_context
    local apply = self.typing.binary and apply_scripted or apply_binary
    found = apply(self, first, found, in_context and expected or nil, in_context and mode or nil)
    self:settle_expression(first, found)
    first = first.parent
  end
  return apply_binary(self, node, found, expected, mode)
end

---@type settle.ts.Rule
function operators.conditional(self, node, expected, mode)
  local branches, arm = {}, node
  node._contextual = true
  while arm == node or arm.kind == "conditional" and not self.typing.conditional do
    self:check_condition(arm.condition)
    branches[#branches + 1] = self:check_expression(arm.when_true, expected, mode)
    arm = arm.when_false
  end
  branches[#branches + 1] = self:check_expression(arm, expected, mode)
  return self:best_union(branches)
end

---@type settle.ts.Rule
function operators.parenthesized(self, node, expected, mode)
  local found = self:check_expression(node.expression, expected, mode)
  node._contextual = node.expression._contextual
  return found
end

---@param self settle.ts.Checker
---@param operand settle.ts.Type
---@return settle.ts.Type
local function numeric_result(self, operand)
  local types = self.types
  if operand == types.number or not may_hold(self, operand, types.bigint) then
    return types.number
  end
  return may_hold(self, operand, types.number) and types.numeric or types.bigint
end

local UNARY = {}

UNARY["-"] = function(self, node, operand)
  if node.operand.kind == "number" then
    return self.store:fresh(self:literal(0 - node.operand.value))
  elseif node.operand.kind == "bigint" then
    return self.store:fresh(self:bigint_literal(node.operand.value == "0" and "0" or "-" .. node.operand.value))
  end
  operators.forbid_symbol(self, node.operand, operand)
  return numeric_result(self, self:require_value(operand, node.operand))
end

UNARY["+"] = function(self, node, operand)
  operators.forbid_symbol(self, node.operand, self:require_value(operand, node.operand))
  if may_hold(self, operand, self.types.bigint) then
    self:report(node.operand, "invalid-operand", "+ does not apply to a bigint")
  end
  return node.operand.kind == "number" and operand or self.types.number
end

UNARY["~"] = function(self, node, operand)
  operators.forbid_symbol(self, node.operand, operand)
  return numeric_result(self, self:require_value(operand, node.operand))
end

UNARY["!"] = function(self, _, operand)
  local truthy, falsy = self:may_be(operand, "truthy"), self:may_be(operand, "falsy")
  return truthy == falsy and self.types.boolean or self.store:fresh(self:literal(not truthy))
end

function UNARY.typeof(self)
  local names = {}
  for name in ("string number bigint boolean symbol undefined object function"):gmatch("%a+") do
    names[#names + 1] = self:literal(name)
  end
  return self.store:union(names)
end

function UNARY.void(self)
  return self.types.undefined
end

function UNARY.delete(self, node)
  local target = self:unparenthesized(node.operand)
  if not target.object then
    self:report(target, "invalid-operand", "only a property can be deleted")
  end
  local name = target.object and (target.index or target.name.kind == "identifier") and self:accessed_name(target)
  local property = name and self:member_of(self:non_nullable(target.object._type), name)
  if property and property.readonly then
    self:report(target, "readonly", ("cannot delete %s, which is readonly"):format(property.name))
  elseif property and not (property.optional or QUIET[property.type.kind] or property.type.kind == "never") then
    if not self.types.undefined:assignable(self:constraint_of(property.type)) then
      self:report(target, "invalid-operand", ("cannot delete %s, which is not optional"):format(property.name))
    end
  end
  return self.types.boolean
end

---@type settle.ts.Rule
function operators.unary(self, node)
  if node.operator == "!" then
    self:check_condition(node.operand)
  end
  return UNARY[node.operator](self, node, self:check_expression(node.operand))
end

---@type settle.ts.Rule
function operators.update(self, node)
  local target = require("settle.typescript.expressions.assignments").target_type(self, node.operand)
  if target.kind == "error" then
    return self.types.number
  end
  local result = numeric_result(self, (require_numeric(self, node.operand, self:check_expression(node.operand))))
  require("settle.typescript.expressions.assignments").permit(self, node.operand, result)
  return result
end

return operators

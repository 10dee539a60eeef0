-- Internal. The expressions that choose or that bind names: `if`, `case`, `let` and `lambda`.

local Checker = require "settle.minizinc.checker"

local synthesise = Checker.synthesise

---The type of a choice that a decision variable makes.
---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param t settle.mzn.Type
---@return settle.mzn.Type
local function decided(self, node, t)
  if not self.types:can_vary(t) then
    return self:reject(node, "invalid-type", "a choice on a var value gives a var result, which %s cannot be", t)
  end
  return self.types:var(t)
end

synthesise["if"] = function(self, node)
  local types, values, varies = self.types, {}, false
  for i, branch in ipairs(node.branches) do
    varies = self:expect(branch.condition, types.var_bool, "a condition") == types.var_bool and branch.condition
      or varies
    values[i] = branch.value
    if branch.value.kind ~= "anonymous" then
      self:check(branch.value)
    end
  end
  values[#values + 1] = node.otherwise
  local t = self:common_type(values, "branches")
  local plain = t._plain
  if not (node.otherwise or plain == types.bool or plain == types.string or plain == types.ann or t._indexes) then
    return self:reject(node, "invalid-type", "without `else`, this must be bool, string, ann or an array, not %s", t)
  elseif varies and self.mode == "conditions" and plain == types.string then
    self:report(
      varies,
      "unfixed-condition",
      "MiniZinc 2.10 needs fix(...) around a var condition that chooses a string"
    )
    return t
  end
  return varies and decided(self, node, t) or t
end

function synthesise.case(self, node)
  self:require_setting(node, "patterns", "case expressions")
  local subject, scope, values = self:check(node.subject), self.scope, {}
  for i, arm in ipairs(node.arms) do
    self.scope = { scope }
    self:bind_pattern(arm.pattern, subject, true)
    values[i], arm._type = arm.value, self:check(arm.value)
  end
  self.scope = scope
  local t = self:common_type(values, "arms")
  return subject._varying and decided(self, node, t) or t
end

function synthesise.let(self, node)
  local scope, varies = self.scope, false
  self.scope = { scope }
  for _, item in ipairs(node.items) do
    if item.kind == "constraint" then
      item._type = self:check_constraint(item)
    else
      item._type = self:declaration_signature(item)
      self:check_declaration(item)
    end
    varies = varies or item._type._varying
  end
  local t = self:check(node.body)
  self.scope = scope
  -- A Boolean result is false when a local constraint fails, so it depends on the local variables too.
  return varies and t._plain == self.types.bool and self.types:var(t) or t
end

function synthesise.lambda(self, node)
  self:require_setting(node, "function_values", "lambda expressions")
  local scope, place, parameters = self.scope, { kind = "alias" }, {}
  local result = node.result and self:resolve_type(node.result, place)
  for i, parameter in ipairs(node.parameters) do
    parameters[i] = self:resolve_type(parameter.type, place)
  end
  self:enter_parameters(node, parameters)
  local found = result and self:expect(node.body, result, "the result") or self:check(node.body)
  self.scope = scope
  return self.types:operation(parameters, result or found)
end

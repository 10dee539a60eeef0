-- Internal. Calls and operators. An operator is a call of the function that has its name.

local Checker = require "settle.minizinc.checker"

local synthesise = Checker.synthesise

-- Keys of the table of resolutions, which nests one level for each argument.
local FOUND = {}

---@param level table
---@param key any
---@return table
local function descend(level, key)
  local below = level[key]
  if not below then
    below = {}
    level[key] = below
  end
  return below
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param resolution settle.mzn.Resolution
local function fail(self, node, resolution)
  local name = resolution.call.name
  if resolution.unready then
    for _, overload in ipairs(resolution.unready) do
      self:depend_on(overload.item, node, name)
    end
  elseif not resolution.candidates[1] then
    self:report_unknown(
      node.callee or { from = node.from, to = node.to, name = name },
      "there is no function " .. name,
      true
    )
  elseif self.unparsed[name] ~= "declared" then
    require("settle.minizinc.checker.verdicts").report(self, node, resolution)
  end
end

---@param node settle.mzn.Node
---@param resolution settle.mzn.Resolution
---@return settle.mzn.Type
function Checker:apply(node, resolution)
  local match, call = resolution.match, resolution.call
  if node.callee then
    -- One more field would double the size of an operator's node, so `match_of` finds those again.
    node._match = match
  end
  if not (match or resolution.type) then
    fail(self, node, resolution)
  elseif match and self.owner and self.owner._waiting then
    self:depend_on(match._overload.item, node, call.name)
  end
  if resolution.specialises then
    require("settle.minizinc.checker.specialisation").note(self, node, match)
  end
  local t = resolution.type or match and match.result or self.types.error
  if self.listeners.call and not self.item._library then
    local payload = { node = node, type = t, matches = resolution.chosen }
    payload.name, payload.callee, payload.arguments, payload.signatures =
      call.name, call.callee, call.arguments, call.signatures
    self.program:emit("call", self.source, payload)
  end
  return t
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param level table Where the resolution is kept.
---@param name string
---@param arguments settle.mzn.Type[]
---@param labels table<integer, string>?
---@return settle.mzn.Type
local function resolve(self, node, level, name, arguments, labels)
  for _, argument in ipairs(arguments) do
    if argument._broken and self:overloads(name) then
      return self.types.error
    end
  end
  local resolution = self:resolve(node, name, arguments, labels)
  level[FOUND] = not resolution.unready and resolution or nil
  return self:apply(node, resolution)
end

function synthesise.unary(self, node)
  local operand = self:check(node.operand)
  if node.operator == "+" and (node.operand.kind == "integer" or node.operand.kind == "float") then
    -- A sign, since no library has a unary plus.
    return operand
  end
  local level = descend(descend(self.resolutions, node.operator), operand)
  return level[FOUND] and self:apply(node, level[FOUND]) or resolve(self, node, level, node.operator, { operand })
end

---Checks a long run of operators from its innermost end, so that its length costs no stack.
---@param self settle.mzn.Checker
---@param node settle.mzn.Node
local function check_run(self, node)
  local run = {}
  while node.kind == "binary" do
    run[#run + 1], node = node, node.left
  end
  self:check(node)
  for i = #run, 1, -1 do
    self:check(run[i])
  end
end

function synthesise.binary(self, node)
  local operand, name = node.left, node.operator
  if not operand._type and operand.left and operand.left.left then
    check_run(self, operand)
  end
  local left, right = operand._type or self:check(operand), self:check(node.right)
  local level = descend(descend(descend(self.resolutions, name), left), right)
  if level[FOUND] then
    return self:apply(node, level[FOUND])
  end
  return name == "++" and self:concatenate(node, left, right) or resolve(self, node, level, name, { left, right })
end

---The overload that a checked operator resolves to.
---@param node settle.mzn.Node
---@return settle.mzn.Match?
function Checker:match_of(node)
  local level = self.resolutions[node.operator]
  for _, operand in ipairs({ node.operand or node.left, node.right }) do
    level = level and level[operand._type]
  end
  return level and level[FOUND] and level[FOUND].match
end

function synthesise.named_argument(self, node)
  return self:check(node.value)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param operation settle.mzn.Type
---@return settle.mzn.Type
local function call_value(self, node, operation)
  local parameters = operation._shape == "operation" and not operation._opt and operation._fields
  local fits = parameters and #parameters == #node.arguments
  for i, argument in ipairs(node.arguments) do
    local found = self:check(argument)
    fits = fits and argument.kind ~= "named_argument" and self.types:fits(found, parameters[i])
  end
  if not parameters then
    return self:reject(node.callee, "not-callable", "only a function can be called, and this is %s", operation)
  end
  return fits and operation._result or self:reject(node, "no-overload", "%s does not take these arguments", operation)
end

---Whether a name means a variable that holds a function. Such a variable hides the function items of its name.
---@param self settle.mzn.Checker
---@param name string
---@return boolean
local function holds_function(self, name)
  local symbol = self:lookup(name)
  if not symbol or symbol.kind ~= "variable" then
    return false
  elseif not self:overloads(name) then
    return true
  end
  -- `any: sum = sum(xs)` is no cycle, so a variable whose type is being found is passed over.
  local item = symbol.item
  local may_hold = item
    and not item._waiting
    and (item.type.kind == "operation_type" or item.value and item.value.kind == "lambda")
  local t = symbol.type or may_hold and self:symbol_type(symbol)
  return t and t._shape == "operation"
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@return settle.mzn.Type[] arguments
---@return table<integer, string>? labels
local function arguments_of(self, node)
  local arguments, labels = {}, nil
  for i, argument in ipairs(node.arguments) do
    arguments[i] = argument._type
    if argument.kind == "named_argument" then
      labels = labels or {}
      labels[i] = argument.name
    elseif labels then
      arguments[i] = self:report(argument, "no-overload", "an argument without a name cannot follow a named one")
    end
  end
  return arguments, labels
end

function synthesise.call(self, node)
  local callee, arguments = node.callee, node.arguments
  if callee.kind ~= "identifier" or holds_function(self, callee.name) then
    return call_value(self, node, self:check(callee))
  end
  local level = descend(self.resolutions, callee.name)
  for i = 1, #arguments do
    local argument = arguments[i]
    level = descend(argument.kind == "named_argument" and descend(level, argument.name) or level, self:check(argument))
  end
  return level[FOUND] and self:apply(node, level[FOUND])
    or resolve(self, node, level, callee.name, arguments_of(self, node))
end

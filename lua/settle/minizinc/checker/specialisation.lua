-- Internal. Checks the body of a generic function again for the types of each call. Without `rigid_variables`, a body
-- that passes for `top` can still fail for a string, and MiniZinc finds that when it specialises the function.

local nodes = require "settle.minizinc.syntax.nodes"

-- A function that calls itself with ever larger types has no end of instances.
local MAX_INSTANCES = 500

local specialisation = {}

---@class settle.mzn.Use
---@field match settle.mzn.Match
---@field node settle.mzn.Node The call in the model that led here.
---@field item settle.mzn.Node The item that holds it.
---@field is_nested boolean Whether the instance is called by another.

---@param checker settle.mzn.Checker
---@param t settle.mzn.Type
---@return boolean
local function is_concrete(checker, t)
  return not t._open and not t._broken and not t._erased and checker.types:base(t) ~= checker.types.bottom
end

---Notes that a call instantiates a function of the model.
---@param checker settle.mzn.Checker
---@param node settle.mzn.Node
---@param match settle.mzn.Match
function specialisation.note(checker, node, match)
  for _, parameter in ipairs(match.parameters) do
    if not is_concrete(checker, parameter) then
      return
    end
  end
  local cause = checker.item._use
  local use = { match = match, node = node, item = checker.item, is_nested = cause ~= nil }
  if cause then
    use.node, use.item = cause.node, cause.item
  end
  checker.uses[#checker.uses + 1] = use
end

---@param checker settle.mzn.Checker
---@param copy settle.mzn.Node
local function check_copy(checker, copy)
  local match, types, values = copy._use.match, checker.types, {}
  for variable, value in pairs(match._values) do
    values[variable] = types:without_enums(value)
  end
  local parameters = {}
  for i, declared in ipairs(match._overload.item._parameters) do
    parameters[i] = types:substitute(declared, values)
  end
  checker.owner = nil
  checker:enter_parameters(copy, parameters)
  checker:check(copy.body)
end

---@param checker settle.mzn.Checker
---@param use settle.mzn.Use
local function check_use(checker, use)
  local item = use.match._overload.item
  -- Checking writes on nodes, so each instance gets its own.
  local copy = nodes.link((checker.session.syntax:item(item._source.text, item.from)))
  copy._source, copy._use = item._source, use
  local fault = checker:first_fault(copy, check_copy)
  if fault then
    local note = { message = fault.message, source = item._source, node = fault.node }
    local message = "the body does not check as " .. checker.types:brief(use.match.signature)
    checker:report(use.node, "invalid-instance", message, { note })
  end
end

---@param checker settle.mzn.Checker
function specialisation.check(checker)
  local position, count, seen = 1, 0, {}
  while checker.uses[position] do
    local use = checker.uses[position]
    local is_new = not seen[use.match.signature] and not use.match._overload.item._faulty
    seen[use.match.signature], position = true, position + 1
    count = count + (is_new and use.is_nested and 1 or 0)
    if count > MAX_INSTANCES then
      checker:within(use.item, function()
        checker:report(
          use.node,
          "limit",
          ("this call needs more than %d instances of generic functions"):format(MAX_INSTANCES)
        )
      end)
      return
    elseif is_new then
      checker:guard(use.item, function()
        check_use(checker, use)
      end)
    end
  end
end

return specialisation

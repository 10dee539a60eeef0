-- Whether control can get to a step. Internal.
--
-- The graph knows what syntax rules out. Types rule out more: a call that never returns, and the way past a switch
-- that covers every case. Such steps are the graph's hazards, and they are looked at only when an answer hangs on them.

local Checker = require "settle.typescript.checker"
local effects = require "settle.typescript.flow.effects"

---@param checker settle.ts.Checker
---@param step settle.ts.Step
---@return boolean
local function decide(checker, step)
  if step.kind == "call" then
    return not effects.stops(checker, step.node)
  elseif step.kind == "join" then
    for _, way in ipairs(step) do
      if checker:reaches(step.dominator, way) then
        return true
      end
    end
    return false
  elseif step.first == 0 and require("settle.typescript.flow.narrowing.switches").is_exhaustive(checker, step.node) then
    return false
  end
  return not checker.region or checker.region.allows(step)
end

---Whether control that gets to the dominator of a step can get through the step.
---@param checker settle.ts.Checker
---@param step settle.ts.Step
---@return boolean
local function passes(checker, step)
  local memo, key = step, "passes"
  if checker.region then
    memo, key = checker.region.passes, step
  end
  if memo[key] == nil then
    memo[key] = true -- the answer for a step whose own types depend on it
    local answer = decide(checker, step)
    memo[key] = answer
    if checker.open_loops[1] or (checker.epoch ~= 0 and not checker.region) then -- the types were provisional
      memo[key] = nil
    end
    return answer
  end
  return memo[key]
end

---Whether control can get to `step` from `origin`, one of its dominators.
---While a body is checked for one region of its inputs, any test may block the way.
---@param origin settle.ts.Step
---@param step settle.ts.Step
---@return boolean
function Checker:reaches(origin, step)
  local region = self.region
  step = region and step or step.hazard
  while step and step.id > origin.id do
    if not passes(self, step) then
      return false
    end
    step = region and step.dominator or step.dominator.hazard
  end
  return true
end

---@param step settle.ts.Step
---@return boolean
function Checker:is_reachable(step)
  return step.kind ~= "unreachable" and self:reaches(step.graph.start, step)
end

---Whether control can fall off the end of a function's block.
---@param fn settle.ts.Node
---@return boolean
function Checker:end_is_reachable(fn)
  return fn.body ~= nil and fn.body.kind == "block" and self:is_reachable(self:body_of(fn).finish)
end

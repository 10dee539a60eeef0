-- Records the steps that a checker reports through `program.tracer`. docs/trace.md lists the fields of a step.
--
-- It keeps types and nodes as they are. Printing a type can resolve it, so that waits until the check is over.

-- Steps nested deeper than this are listed side by side, so that every reader of a trace may recurse.
local MAX_DEPTH = 60

---@class settle.Tracer
---@field steps table[] the outermost steps; each has `children`
---@field private open table[] the steps entered and not yet left
local Tracer = {}
Tracer.__index = Tracer

---@return settle.Tracer
function Tracer.new()
  return setmetatable({ steps = {}, open = {} }, Tracer)
end

--- Records a step that has no steps inside it.
---@param step table
function Tracer:note(step)
  local parent = self.open[math.min(#self.open, MAX_DEPTH)]
  local siblings = parent and parent.children or self.steps
  step.children = {}
  siblings[#siblings + 1] = step
end

---@param step table `{ kind, source, node, label?, expected?, environment? }`
---@return table step
function Tracer:enter(step)
  self:note(step)
  self.open[#self.open + 1] = step
  step.depth = #self.open
  return step
end

--- Ends a step, and any inside it that an error left open.
---@param step table
---@param outcome? table `{ type?, verdict?, failed?, note? }`
function Tracer:leave(step, outcome)
  if outcome then
    step.type, step.verdict, step.failed, step.note = outcome.type, outcome.verdict, outcome.failed, outcome.note
  end
  if self.open[step.depth] == step then
    self:unwind(step.depth - 1)
  end
end

---@return integer depth for `unwind`
function Tracer:depth()
  return #self.open
end

--- Ends the steps that were entered since the tracer was at `depth`.
---@param depth integer
function Tracer:unwind(depth)
  for index = #self.open, depth + 1, -1 do
    self.open[index] = nil
  end
end

--- Records a group of stuck pairs, and how the policy settled each.
---@param group table[] `{ source, target, answer }` for each pair
function Tracer:observe(group)
  local step = self:enter({ kind = "pending", label = #group == 1 and "1 stuck pair" or #group .. " stuck pairs" })
  for _, pair in ipairs(group) do
    local verdict = pair.answer and "accepted" or "rejected"
    self:note({ kind = "pair", pair = { pair.source, pair.target }, verdict = verdict, failed = not pair.answer })
  end
  self:leave(step)
end

--- Hands over the steps so far, and starts again.
---@return table[]
function Tracer:take()
  local steps = self.steps
  self.steps, self.open = {}, {}
  return steps
end

return Tracer

-- Internal. Units of work: each runs under a guard, and may put off others to the end of its file.

local Checker = require "settle.typescript.checker"

local unpack = table.unpack or unpack

---Runs one unit of work, so that a limit within it costs only that unit.
---@param node settle.ts.Node
---@param fn function
---@param ... any
function Checker:guard(node, fn, ...)
  self.statement, self.fuel = node, 0
  if not self.program:guard(self:source_of(node), node, fn, ...) then
    self:reset()
  end
end

---Calls `fn(...)` after the top-level statements of the present file.
---@param fn function
---@param ... any
function Checker:defer(fn, ...)
  self.deferred[#self.deferred + 1] = { fn = fn, statement = self.statement, count = select("#", ...), ... }
end

function Checker:run_deferred()
  local queue, position = self.deferred, 1
  while queue[position] do
    local job = queue[position]
    self:guard(job.statement, job.fn, unpack(job, 1, job.count))
    position = position + 1
  end
  self.deferred = {}
end

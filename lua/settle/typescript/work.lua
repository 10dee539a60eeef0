-- Internal. Units of work: each runs under a guard, and may put off others to the end of its file.
--
-- `open_nodes`, up to `level`, holds the statements, expressions and written types that are being checked. A limit is
-- blamed on the innermost of them, which is abandoned: it has the error type, or is passed over. The unit then runs
-- again, and finds what it had done remembered.

local Checker = require "settle.typescript.checker"

local protect = require("settle.helpers.errors").protect
local unpack = table.unpack or unpack

---After so many limits in one unit, the rest of it is left unchecked.
local MOST_LIMITS = 50

---The node that is to blame for a limit. One in a library would not be reported, so its user stands in for it.
---@param self settle.ts.Checker
---@param base integer The level of the unit.
---@return settle.ts.Node
local function culprit_of(self, base)
  for level = self.level, base + 1, -1 do
    local node = self.open_nodes[level]
    if not (node._abandoned or self:is_library(node)) then
      return node
    end
  end
  return self.open_nodes[base]
end

---Reports a limit at a node, and lets the functions that were being checked start again.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param message string
local function abandon(self, node, message)
  node._abandoned = true
  self:report_always(node, "limit", message)
  for _, directive in ipairs(self:file_of(node).directives or {}) do
    directive._used = directive._used or node.from <= directive.from and directive.to <= node.to
  end
  for level = 1, self.level do
    local open = self.open_nodes[level]
    local fn = open.parameters and open or open.parent and open.parent.parameters and open.parent
    if fn then
      fn._checked = nil
    end
  end
end

---Runs a unit, and again after each limit that one of its parts can be blamed for. Other failures pass through.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param fn function
---@param ... any
local function persist(self, node, fn, ...)
  local base = self.level + 1
  for attempt = 1, MOST_LIMITS do
    self.level, self.open_nodes[base], self.spender = base, node, nil
    local finished, failure = protect(fn, ...)
    if finished then
      return
    elseif type(failure) ~= "table" or failure.code ~= "limit" then
      error(failure, 0)
    end
    local culprit = attempt < MOST_LIMITS and culprit_of(self, base) or node
    abandon(self, culprit, failure.message)
    self:reset()
    if culprit == node then
      return
    end
  end
end

---Runs one unit of work. A limit within it costs one node, and any other failure only the unit.
---@param node settle.ts.Node
---@param fn function
---@param ... any
function Checker:guard(node, fn, ...)
  local level = self.level
  self.statement, self.asked = node, node
  if not self.program:guard(self:source_of(node), node, persist, self, node, fn, ...) then
    self:reset()
  end
  self.level = level
end

---Works out something about a declaration that another place needs. It starts afresh, so that neither its limits nor
---its messages depend on who asked.
---@param node settle.ts.Node
---@param compute fun(self: settle.ts.Checker, subject: any): settle.ts.Type
---@param subject any
---@return settle.ts.Type
function Checker:on_demand(node, compute, subject)
  if node._abandoned then
    return self.types.error
  end
  local level, depth = self.level + 1, self.depth
  local operator, arguments = self.outermost, self.outermost_arguments
  self.level, self.open_nodes[level], self.depth = level, node, 0
  local t = compute(self, subject)
  self.level, self.depth, self.outermost, self.outermost_arguments = level - 1, depth, operator, arguments
  return t
end

---Calls `fn(...)` after the top-level statements of the present file.
---@param fn function
---@param ... any
function Checker:defer(fn, ...)
  local node = self.open_nodes[self.level] or self.statement
  self.deferred[#self.deferred + 1] = { fn = fn, node = node, count = select("#", ...), ... }
end

function Checker:run_deferred()
  local queue, position = self.deferred, 1
  while queue[position] do
    local job = queue[position]
    self:guard(job.node, job.fn, unpack(job, 1, job.count))
    position = position + 1
  end
  self.deferred = {}
end

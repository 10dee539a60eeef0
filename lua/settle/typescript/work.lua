-- Internal. Units of work: each runs under a guard, and may put off others to the end of its file.
--
-- `open_nodes`, up to `level`, holds the statements, expressions and written types that are being checked. A limit is
-- blamed on the innermost of them, which is abandoned: it has the error type, or is passed over. The unit then runs
-- again, and finds what it had done remembered.

local Checker = require "settle.typescript.checker"

local protect = require("settle.helpers.errors").protect
local unpack = table.unpack or unpack

local NONE = {}

---After so many limits in one unit, the rest of it is left unchecked.
local MOST_LIMITS = 50

---A declaration that is needed below this level is worked out first, as a unit of its own. So a chain of inferred types
---takes little stack, from whichever end it is entered.
local DEEPEST_DEMAND = 150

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

---Drops the work in hand, and lets the functions that were being checked start again.
---@param self settle.ts.Checker
local function unwind(self)
  for level = 1, self.level do
    local open = self.open_nodes[level]
    local fn = open.parameters and open or open.parent and open.parent.parameters and open.parent
    if fn then
      fn._checked = nil
    end
  end
  self:reset()
end

---Reports a limit at a node.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param message string
local function abandon(self, node, message)
  node._abandoned = true
  self:report_always(node, "limit", message)
  for _, directive in ipairs(self:file_of(node).directives or {}) do
    directive._used = directive._used or node.from <= directive.from and directive.to <= node.to
  end
end

---Whether a declaration's type is the same wherever it is worked out: no call can give it or its holder a context.
---@param node settle.ts.Node
---@return boolean
local function stands_alone(node)
  local holder = node.parent
  if node.kind == "arrow" or node.kind == "function_expression" then
    return holder.kind == "declarator" and not holder.type and stands_alone(holder)
  end
  while holder and not holder.parameters and holder.kind ~= "object" do
    holder = holder.parent
  end
  return not holder
end

---@param self settle.ts.Checker
---@param node settle.ts.Node A function or a binding.
local function work_out(self, node)
  return node.parameters and self.store:result(self:signature_of(node)) or self:type_of_binding(node)
end

---Runs a unit, and again after each limit that one of its parts can be blamed for. Other failures pass through.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param fn function
---@param ... any
local function persist(self, node, fn, ...)
  local base, limits, needed = self.level + 1, 0, NONE
  while true do
    local first = needed[#needed]
    local finished, failure
    self.level, self.open_nodes[base], self.spender = base, node, nil
    if first then
      finished, failure = protect(work_out, self, first)
    else
      finished, failure = protect(fn, ...)
    end
    if finished and not first then
      return
    elseif finished then
      needed[#needed] = nil
    elseif type(failure) ~= "table" or failure.code ~= "limit" then
      error(failure, 0)
    elseif failure.needed then
      needed = needed == NONE and {} or needed
      needed[#needed + 1] = failure.needed
      unwind(self)
    else
      limits = limits + 1
      local culprit = limits < MOST_LIMITS and culprit_of(self, base) or node
      abandon(self, culprit, failure.message)
      unwind(self)
      if culprit == node then
        return
      end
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

---As `on_demand`, for the type of a binding or the result of a function. One that needs itself is `any`.
---@param node settle.ts.Node
---@param compute fun(self: settle.ts.Checker, node: settle.ts.Node): settle.ts.Type
---@return settle.ts.Type
function Checker:infer_on_demand(node, compute)
  local level = self.level + 1
  if level > DEEPEST_DEMAND and not node._postponed and stands_alone(node) then
    node._postponed = true
    error({ code = "limit", message = "this is nested too deeply to check", needed = node }, 0)
  end
  self.cyclic[level] = false
  local t = self:on_demand(node, compute, node)
  t, self.cyclic[level] = self.cyclic[level] and self.types.any or t, nil
  return t
end

---@param call settle.ts.Node
---@param fn settle.ts.Node
---@return boolean
local function is_call_of(call, fn)
  local callee = fn.body and call.callee and call.callee._type
  local signature = callee and callee.kind ~= "union" and callee:signatures()[1]
  return signature and signature.data and signature.data.node == fn or false
end

---Whether `node` is a call with one plain signature that initializes a variable, whose type so needs no argument.
---@param node settle.ts.Node
---@param inner settle.ts.Node? What is open inside it.
---@return boolean
local function breaks_cycle(node, inner)
  local callee = node.callee and node.parent.initializer == node and node.callee._type
  local signatures = callee and callee.kind ~= "union" and callee:signatures() or {}
  local declaration = #signatures == 1 and signatures[1].data and signatures[1].data.node
  return declaration and not declaration.type_parameters and inner ~= nil and declaration ~= inner or false
end

---Notes that the inferred type of `node` is needed while it is being worked out. All that is inferred on the way there
---is `any` too, so that it does not matter which of them was asked for first. Each function that is called on the
---way is marked, to be reported.
---@param node settle.ts.Node
function Checker:note_cycle(node)
  local start = self.level
  while start > 0 and not (self.open_nodes[start] == node and self.cyclic[start] ~= nil) do
    start = start - 1
  end
  for level = start + 1, start > 0 and self.level - 1 or -1 do
    if breaks_cycle(self.open_nodes[level], self.open_nodes[level + 1]) then
      return
    end
  end
  for level = start, start > 0 and self.level or -1 do
    local open = self.open_nodes[level]
    self.cyclic[level] = self.cyclic[level] ~= nil or nil
    open._circular = level > start and is_call_of(self.open_nodes[level - 1], open) or open._circular
  end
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

-- The state of a graph under construction, and the steps that can be added to it. Internal.
-- expressions.lua and statements.lua beside this file add a visitor for each kind of node that affects control flow.

local Graph = require "settle.typescript.flow.graph"
local children = require("settle.typescript.syntax.nodes").children
local mentions = require "settle.typescript.flow.graph.mentions"

---What one function's body does, kept as `fn._body`.
---@class settle.ts.Body
---@field returns settle.ts.Node[]
---@field yields settle.ts.Node[]
---@field finish settle.ts.Step Where control falls off the end.
---@field exits settle.ts.Step[] The ways out by `return`.

---@class settle.ts.Builder
---@field checker settle.ts.Checker
---@field graph settle.ts.Graph
---@field current settle.ts.Step
---@field loops settle.ts.Step[] The loops around the current step, outermost first.
---@field body settle.ts.Body?
---@field targets table? The innermost statement that `break` or `continue` can leave; each links to the `outer` one.
---@field thrown settle.ts.Step[]? The states in which the enclosing `try` may be left by an exception.
---@field replaying boolean? Set while a `finally` block is laid out a second time, which leaves no trace on nodes.
local Builder = {}
Builder.__index = Builder

---@type table<string, fun(builder: settle.ts.Builder, node: settle.ts.Node)>
Builder.visitors = {}
local visitors = Builder.visitors

local IS_CONSTANT = { string = true, number = true, boolean = true, null = true }
local HOLDS_NO_CODE = { type = true, type_arguments = true, type_parameters = true, implements = true }

---@param checker settle.ts.Checker
---@param owner settle.ts.Node
---@return settle.ts.Builder
function Builder.new(checker, owner)
  local graph = Graph.new(owner)
  return setmetatable({ checker = checker, graph = graph, current = graph.start, loops = {} }, Builder)
end

---@param node settle.ts.Node?
function Builder:visit(node)
  local kind = node and node.kind
  if kind == "identifier" and not self.replaying then -- by far the commonest
    node._flow = self.current
  elseif kind and not IS_CONSTANT[kind] then
    (visitors[kind] or Builder.visit_children)(self, node)
  end
end

---@param list settle.ts.Node[]
function Builder:visit_all(list)
  for i = 1, #list do
    self:visit(list[i])
  end
end

---@param node settle.ts.Node
function Builder:visit_children(node)
  local fields = children[node.kind]
  for i = 1, #fields do
    local child = node[fields[i]]
    if child and not HOLDS_NO_CODE[fields[i]] then
      if child.kind then
        self:visit(child)
      else
        self:visit_all(child)
      end
    end
  end
end

---Notes that `node` is evaluated at the current step.
---@param node settle.ts.Node
function Builder:record(node)
  if not self.replaying then
    node._flow = self.current
  end
end

---Continues from where the given ways meet.
---@param ways settle.ts.Step[]
function Builder:resume(ways)
  self.current = self.graph:join(ways)
end

---Sends control to a join, and leaves what follows unreachable.
---@param ways settle.ts.Step[]?
function Builder:jump(ways)
  if ways then
    Graph.connect(ways, self.current)
  end
  self.current = self.graph.unreachable
end

---A step after the current one that may narrow the given names. The current step stays as it is.
---@param step table
---@param names string[]
---@return settle.ts.Step
function Builder:test(step, names)
  local graph, before = self.graph, self.current
  if before == graph.unreachable then
    return before
  end
  step.before, step.calls = before, names.calls
  graph:place(step, before)
  for i = 1, #names do
    Graph.mark(graph.tested, names[i], step)
  end
  return step
end

---Forks on `node`, which is already visited.
---@param kind "condition"|"present" whether it is tested for truth, or for being neither null nor undefined
---@param node settle.ts.Node
---@param yes settle.ts.Step[]
---@param no settle.ts.Step[]
function Builder:fork(kind, node, yes, no)
  local names = mentions.of(self.checker, node)
  Graph.connect(yes, names[1] and self:test({ kind = kind, node = node, holds = true }, names) or self.current)
  Graph.connect(no, names[1] and self:test({ kind = kind, node = node, holds = false }, names) or self.current)
end

---Adds a step that changes what `name` holds.
---@param kind "assignment"|"mutation"
---@param node settle.ts.Node
---@param name string
function Builder:write(kind, node, name)
  local graph, before = self.graph, self.current
  if before == graph.unreachable then
    return
  end
  self.current = graph:place({ kind = kind, node = node, before = before }, before)
  for _, loop in ipairs(self.loops) do
    Graph.mark(graph.written, name, loop)
  end
  Graph.mark(graph.written, name, self.current)
  if self.thrown then
    Graph.connect(self.thrown, self.current)
  end
end

---Lays out the parameters and the body of a function, from the current step.
---@param fn settle.ts.Node
---@return settle.ts.Body
function Builder:visit_function(fn)
  local outer_body, outer_targets = self.body, self.targets
  local body = { returns = {}, yields = {}, exits = {} }
  self.body, self.targets = body, nil
  local parameters = fn.parameters
  for i = 1, #parameters do
    local parameter = parameters[i]
    if parameter.initializer or parameter.name.elements then
      self:record(parameter)
      self:visit_default(parameter.initializer)
      self:visit_pattern(parameter.name, false)
    end
  end
  if fn.body then
    self:record(fn.body)
    self:visit(fn.body)
  end
  body.finish = self.current
  self.body, self.targets = outer_body, outer_targets
  if not self.replaying then
    fn._body = body
  end
  return body
end

return Builder

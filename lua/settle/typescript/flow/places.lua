-- Finds the step at which a node is evaluated, building the graph around it on first use. Internal.

local Builder = require "settle.typescript.flow.graph.builder"
local Checker = require "settle.typescript.checker"
local syntax = require "settle.typescript.flow.syntax"
require "settle.typescript.flow.graph.expressions"
require "settle.typescript.flow.graph.statements"

local OWNS_GRAPH = {
  file = true,
  namespace = true,
  property = true,
  function_declaration = true,
  function_expression = true,
  arrow = true,
  method = true,
  constructor = true,
  getter = true,
  setter = true,
}

local MAY_BE_CALLEE = { call = true, parenthesized = true }

---The node whose graph holds the code directly inside `node`.
---@param node settle.ts.Node
---@return settle.ts.Node
function Checker:graph_owner(node)
  while node.parent and (not OWNS_GRAPH[node.kind] or (MAY_BE_CALLEE[node.parent.kind] and syntax.runs_inline(node))) do
    node = node.parent
  end
  return node
end

---@param owner settle.ts.Node
---@return settle.ts.Graph
function Checker:graph_of(owner)
  if not owner._graph then
    local builder = Builder.new(self, owner)
    if owner.parameters then
      builder:visit_function(owner)
    elseif owner.kind == "property" then
      builder:visit(owner.initializer)
    elseif owner.body and not (owner.is_declaration or owner.declare) then
      builder:visit_all(owner.body)
    end
    owner._graph = builder.graph
  end
  return owner._graph
end

---The step at which a node is evaluated. A node that is not code, as in a type, takes that of the code around it.
---@param node settle.ts.Node
---@return settle.ts.Step
function Checker:step_of(node)
  if node._flow then
    return node._flow
  end
  local inner = node.parent or node
  if inner.kind == "computed_name" then -- evaluated outside the member that it names
    inner = inner.parent.parent
  end
  local graph = self:graph_of(self:graph_owner(inner))
  while not node._flow and node ~= graph.owner do
    node = node.parent
  end
  return node ~= graph.owner and node._flow or graph.start
end

---@param fn settle.ts.Node a function with a body
---@return settle.ts.Body
function Checker:body_of(fn)
  if not fn._body then
    self:graph_of(self:graph_owner(fn))
  end
  if not fn._body then -- called on the spot in a place that no graph covers, such as a decorator
    self:graph_of(fn)
  end
  return fn._body
end

---@param fn settle.ts.Node
---@return settle.ts.Node[] returns
---@return settle.ts.Node[] yields
function Checker:returns_of(fn)
  local body = self:body_of(fn)
  return body.returns, body.yields
end

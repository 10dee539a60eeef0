-- Internal. Whether control gets to a node, and whether it gets past one.

local Builder = require "settle.typescript.flow.graph.builder"
local Inspector = require "settle.typescript.queries.inspector"

---Whether control that enters the function or the file around a node can get to it.
---@param node settle.ts.Node
---@return boolean
function Inspector:is_reachable(node)
  return self.checker:is_reachable(self.checker:step_of(node))
end

---The step after each statement of a graph. The checker's own graph knows only where statements start, so the code is
---laid out once more, in the way that leaves no trace on nodes.
---@param self settle.ts.Inspector
---@param owner settle.ts.Node
---@return table<settle.ts.Node, settle.ts.Step>
local function endings_in(self, owner)
  if not self.endings[owner] then
    self.checker:graph_of(owner)
    local builder, endings = Builder.new(self.checker, owner), {}
    builder.replaying = true
    function builder.visit(_, node)
      Builder.visit(builder, node)
      endings[node or false] = builder.current
    end
    if owner.parameters then
      builder:visit_function(owner)
    elseif owner.kind == "property" then
      builder:visit(owner.initializer)
    else
      builder:visit_all(owner.body)
    end
    self.endings[owner] = endings
  end
  return self.endings[owner]
end

---Whether control can leave a statement, a `case` or the body of a function by its end.
---@param node settle.ts.Node
---@return boolean
function Inspector:can_complete(node)
  local checker = self.checker
  if node.parameters then
    return node.body ~= nil and (node.body.kind ~= "block" or checker:end_is_reachable(node))
  elseif node.kind == "case_clause" or node.kind == "file" then
    return not node.body[1] or self:can_complete(node.body[#node.body])
  end
  local ending = endings_in(self, checker:graph_owner(node.parent))[node]
  if not ending and node.kind == "if_statement" then -- one after `else` has no layout of its own
    return self:can_complete(node.consequent)
      or node.alternate and self:can_complete(node.alternate)
      or not node.alternate and self:is_reachable(node.condition)
  end
  return ending and checker:is_reachable(ending) or not ending and self:is_reachable(node)
end

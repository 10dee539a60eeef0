-- Internal. The methods of `cx` that take a syntax node.

local checks = require "settle.engine.scripts.context.checks"
local tree = require "settle.helpers.tree"

local expect_node, misuse, service = checks.node, checks.misuse, checks.service

---@class settle.Context
local Context = {}

---The source that holds a node.
---@param node table
---@return settle.Source
function Context:source_of(node)
  local program, root = self._program, expect_node("source_of", node)
  if program.session.source_of then
    return program.session:source_of(node) or self.source
  end
  while root.parent do
    root = root.parent
  end
  if self.source and program.session:tree(self.source) == root then
    return self.source
  end
  for _, source in ipairs(program.checked) do
    if program.session:tree(source) == root then
      return source
    end
  end
  return self.source
end

---@param node table
---@return string
function Context:text(node)
  return self:source_of(expect_node("text", node)).text:sub(node.from, node.to)
end

---@param node table
---@return integer line
---@return integer column
function Context:position(node)
  return self:source_of(expect_node("position", node)):position(node.from)
end

---@param node table
---@return table[]
function Context:children(node)
  return tree.children(self._program, expect_node("children", node))
end

---@param self settle.Context
---@param ... string
---@return table<string, true>? nil for any kind
local function kind_set(self, ...)
  local front_end, kinds = self._program.front_end, {}
  self._kinds = rawget(self, "_kinds") or front_end.node_kinds and front_end.node_kinds() or false
  for _, kind in ipairs({ ... }) do
    if self._kinds and not self._kinds[kind] then
      misuse("%s", require("settle.helpers.spelling").unknown("node kind", kind, self._kinds))
    end
    kinds[kind] = true
  end
  return next(kinds) and kinds
end

---Iterates over a node and all below it, in source order.
---@param node table
---@param ... string only these kinds
---@return fun(): table?
function Context:walk(node, ...)
  return tree.walk(self._program, expect_node("walk", node), kind_set(self, ...))
end

---The nearest node above `node` that has one of the kinds.
---@param node table
---@param ... string
---@return table?
function Context:ancestor(node, ...)
  local kinds = kind_set(self, ...)
  node = expect_node("ancestor", node).parent
  while node and kinds and not kinds[node.kind] do
    node = node.parent
  end
  return node
end

---@param node table
---@return table? type
function Context:type_of(node)
  return (service(self, "type_of")(self._program.session, expect_node("type_of", node)))
end

return Context

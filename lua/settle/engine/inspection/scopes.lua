-- Internal. Scopes as scripts see them: the node that opens one, the one around it, and what it declares.

local inspection = require "settle.engine.inspection"
local tree = require "settle.helpers.tree"

local scopes = {}

---@param inspector settle.Inspector
---@param node settle.Node
---@return settle.Node
local function opener(inspector, node)
  while node.parent and not inspector.SCOPES[node.kind] do
    node = node.parent
  end
  return node
end

---Makes every scope of a tree.
---@param cx settle.Context
---@param root settle.Node
---@param known table<settle.Node, settle.LexicalScope>
local function add_tree(cx, root, known)
  local inspector, listed = inspection.inspector(cx, "declared_by"), {}
  for node in tree.walk(cx._program, root) do
    if inspector.SCOPES[node.kind] or node == root then
      known[node] = { node = node, parent = node.parent and known[opener(inspector, node.parent)], symbols = {} }
    end
    local symbol, home = inspector:declared_by(node)
    local scope = symbol and known[opener(inspector, home)]
    if scope and listed[symbol] ~= scope then
      scope.symbols[#scope.symbols + 1], listed[symbol] = symbol, scope
    end
  end
end

---The innermost scope at a node, which is its own if it opens one.
---@param cx settle.Context
---@param node settle.Node
---@return settle.LexicalScope
function scopes.at(cx, node)
  local known = inspection.memo(cx, "scopes")
  node = opener(inspection.inspector(cx, "declared_by"), node)
  if not known[node] then
    local root = node
    while root.parent do
      root = root.parent
    end
    add_tree(cx, root, known)
  end
  return known[node]
end

---@param cx settle.Context
---@param node settle.Node
---@param name string
---@param meaning "value"|"type"
---@return settle.Symbol?
function scopes.lookup(cx, node, name, meaning)
  local inspector, scope = inspection.inspector(cx, "as_meaning"), scopes.at(cx, node)
  while scope do
    for _, symbol in ipairs(scope.symbols) do
      local found = symbol.name == name and inspector:as_meaning(symbol, meaning)
      if found then
        return found
      end
    end
    local found = inspector:visible_in(scope.node, name, meaning)
    if found then
      return found
    end
    scope = scope.parent
  end
  return nil
end

return scopes

-- Whether and where variables are assigned after their declaration. Internal.
-- A file's writes are sorted out once, and only when one of its variables is asked about.

local Checker = require "settle.typescript.checker"
local syntax = require "settle.typescript.flow.syntax"

---@param node settle.ts.Node
---@return boolean
local function is_statement(node)
  local kind = node.kind
  return kind:sub(-10) == "_statement" or kind == "for_in" or kind == "for_of" or kind == "class_declaration"
end

---The position from which an assignment can no longer run: the end of its outermost statement within the variable's
---scope, since that may be a loop, and nowhere if another function holds it.
---@param checker settle.ts.Checker
---@param target settle.ts.Node
---@param symbol settle.ts.Symbol
---@return number
local function reach_of(checker, target, symbol)
  local reach, node = target.from, target
  while node and node ~= symbol.container do
    if checker:is_function_like(node) then
      return math.huge
    elseif is_statement(node) and node.from > symbol.declaration.from then
      reach = node.to
    end
    node = node.parent
  end
  return reach
end

---@param checker settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return number? position after which the variable keeps its value; nil if it is never assigned
local function last_assignment(checker, symbol)
  local file = symbol.container and checker:file_of(symbol.container)
  if file and not file._assignments_found then
    file._assignments_found = true
    for _, writer in ipairs(file._writers) do
      syntax.each_node(writer.left or writer.operand, function(node)
        local assigned = node.kind == "identifier" and syntax.writer_of(node) == writer and checker:resolve_value(node)
        if assigned and assigned.container then
          assigned._last_assignment = math.max(assigned._last_assignment or 0, reach_of(checker, node, assigned))
          assigned._overwritten = assigned._overwritten or not syntax.is_compound(writer)
        end
      end)
    end
  end
  return symbol._last_assignment
end

---@param symbol settle.ts.Symbol
---@return boolean
function Checker:is_assigned(symbol)
  return last_assignment(self, symbol) ~= nil
end

---Whether a variable is ever given a value that does not come from its old one.
---@param symbol settle.ts.Symbol
---@return boolean
function Checker:is_overwritten(symbol)
  return self:is_assigned(symbol) and symbol._overwritten
end

---Whether every assignment to a variable is in sight: it is a parameter, or a `let` that no other file can reach.
---@param symbol settle.ts.Symbol
---@return boolean
function Checker:is_local_variable(symbol)
  if symbol.kind ~= "variable" then
    return symbol.kind == "parameter"
  end
  local root = syntax.root_declaration(symbol.declaration)
  if root.keyword ~= "let" then
    return root.keyword == "catch"
  end
  local scope = root.parent.parent
  return not root.parent.exported and (scope.kind ~= "file" or scope.is_module == true)
end

---Whether a variable keeps one value from `node` on; with no node, from its declaration on.
---@param symbol settle.ts.Symbol
---@param node settle.ts.Node?
---@return boolean
function Checker:is_unchanging(symbol, node)
  if symbol.mutability == "const" then
    return true
  end
  return self:is_local_variable(symbol) and (last_assignment(self, symbol) or -1) < (node and node.from or 0)
end

---Whether any variable of a binding pattern is assigned.
---@param name settle.ts.Node an identifier or a binding pattern
---@return boolean
function Checker:assigns_part_of(name)
  if name.kind == "identifier" then
    local symbol = self:symbol_of(name.parent)
    return symbol ~= nil and self:is_assigned(symbol)
  end
  for _, element in ipairs(name.elements) do
    if element.name and self:assigns_part_of(element.name) then
      return true
    end
  end
  return false
end

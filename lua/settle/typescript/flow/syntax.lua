-- Small questions about syntax that flow analysis asks in many places. Internal.

local children = require("settle.typescript.syntax.nodes").children

local NONE = {}

local syntax = {}

---@param node settle.ts.Node
---@return settle.ts.Node
function syntax.unparenthesized(node)
  while node.kind == "parenthesized" do
    node = node.expression
  end
  return node
end

---The outermost parentheses around a node, or the node itself.
---@param node settle.ts.Node
---@return settle.ts.Node
function syntax.with_parentheses(node)
  while node.parent.kind == "parenthesized" do
    node = node.parent
  end
  return node
end

---@param node settle.ts.Node
---@return boolean
function syntax.is_access(node)
  return node.kind == "member" or node.kind == "index"
end

---@param node settle.ts.Node?
---@return boolean
function syntax.is_empty_array(node)
  node = node and syntax.unparenthesized(node)
  return node ~= nil and node.kind == "array" and not node.elements[1]
end

---Whether a function is called on the spot where it is written.
---@param fn settle.ts.Node
---@return boolean
function syntax.is_called_at_once(fn)
  if fn.kind ~= "arrow" and fn.kind ~= "function_expression" then
    return false
  end
  local callee = syntax.with_parentheses(fn)
  return callee.parent.kind == "call" and callee.parent.callee == callee
end

---Whether a function's body runs to its end as part of the code around it, and so shares that code's graph.
---@param fn settle.ts.Node
---@return boolean
function syntax.runs_inline(fn)
  return not fn.async and not fn.generator and syntax.is_called_at_once(fn)
end

---The declarator or parameter in which a binding element stands; any other declaration is its own.
---@param declaration settle.ts.Node
---@return settle.ts.Node
function syntax.root_declaration(declaration)
  while declaration.kind == "binding_element" do
    declaration = declaration.parent.parent
  end
  return declaration
end

---Whether a binding element, or a parameter without a type, has siblings whose types may depend on its own.
---@param declaration settle.ts.Node
---@return boolean
function syntax.is_one_of_several(declaration)
  local siblings = declaration.parent.elements or declaration.parent.parameters
  return siblings ~= nil
    and siblings[2] ~= nil
    and not (declaration.type or declaration.initializer or declaration.rest)
end

---The operands of a run of one binary operator, left to right.
---@param node settle.ts.Node
---@return settle.ts.Node[]
function syntax.operands(node)
  local count, first = 1, node
  while first.kind == "binary" and first.operator == node.operator do
    count, first = count + 1, first.left
  end
  local operands = { first }
  for i = 2, count do
    first = first.parent
    operands[i] = first.right
  end
  return operands
end

---Calls `visit` on a node and all below it, in no fixed order. It does not look into declarations not yet parsed.
---@param root settle.ts.Node
---@param visit fun(node: settle.ts.Node)
function syntax.each_node(root, visit)
  local stack, top = { root }, 1
  while top > 0 do
    local node = stack[top]
    top = top - 1
    visit(node)
    local fields = node.lazy and NONE or children[node.kind]
    for f = 1, #fields do
      local child = node[fields[f]]
      if child and child.kind then
        top = top + 1
        stack[top] = child
      elseif child then
        for i = 1, #child do
          stack[top + i] = child[i]
        end
        top = top + #child
      end
    end
  end
end

local TRANSPARENT_IN_TARGET = { parenthesized = true, non_null = true, array = true, spread = true, object = true }

---The assignment, update or loop that writes to an expression, through any destructuring.
---@param node settle.ts.Node
---@return settle.ts.Node?
function syntax.writer_of(node)
  local parent = node.parent
  while
    TRANSPARENT_IN_TARGET[parent.kind]
    or (parent.kind == "property_assignment" and parent.value == node)
    or (parent.kind == "shorthand_property" and parent.name == node)
  do
    node, parent = parent, parent.parent
  end
  local kind = parent.kind
  if kind == "update" or ((kind == "assignment" or kind == "for_in" or kind == "for_of") and parent.left == node) then
    return parent
  end
end

syntax.LOGICAL_ASSIGNMENT = { ["&&="] = "&&", ["||="] = "||", ["??="] = "??" }

---Whether a writer computes the new value from the old one, as `+=` and `++` do.
---@param writer settle.ts.Node
---@return boolean
function syntax.is_compound(writer)
  local operator = writer.operator
  return operator ~= nil and operator ~= "=" and not syntax.LOGICAL_ASSIGNMENT[operator]
end

local ARITHMETIC = {}
for operator in ("+ - * / % ** << >> >>>"):gmatch("%S+") do
  ARITHMETIC[operator] = true
end

---@param node settle.ts.Node
---@return boolean
function syntax.is_arithmetic(node)
  node = syntax.unparenthesized(node)
  return node.kind == "binary" and ARITHMETIC[node.operator] == true
end

return syntax

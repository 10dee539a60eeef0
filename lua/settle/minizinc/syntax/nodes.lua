-- Internal. The kinds of syntax node, and the fields of each that hold other nodes, in source order.

---@class settle.mzn.Node
---@field kind string
---@field from integer
---@field to integer
---@field parent settle.mzn.Node?
---@field _type settle.mzn.Type? Of an expression, a pattern or a written type, once it is checked.
---@field _symbol settle.mzn.Symbol? What a name declares or means.
---@field _match settle.mzn.Match? The overload that a call or a constructor pattern resolves to.
---@field [string] any

local nodes = {}

nodes.children = {
  model = { "items" },
  include = {},
  declaration = { "type", "pattern", "annotations", "value" },
  assignment = { "target", "value" },
  constraint = { "label", "value" },
  solve = { "annotations", "objective" },
  output = { "section", "value" },
  ["function"] = { "result", "name", "parameters", "captured", "annotations", "body" },
  parameter = { "type", "pattern", "annotations", "value" },
  enum = { "name", "annotations", "value" },
  alias = { "name", "annotations", "type" },
  broken = {},

  primitive_type = {},
  type_variable = {},
  any_type = { "variable" },
  hole = {},
  domain = { "value" },
  qualified_type = { "type" },
  set_type = { "cardinality", "element" },
  array_type = { "indexes", "element" },
  bound_index = { "pattern", "type" },
  tuple_type = { "fields" },
  record_type = { "fields" },
  field_type = { "type" },
  concatenated_type = { "left", "right" },
  operation_type = { "result", "parameters" },
  custom_type = { "types" },

  binding = {},
  wildcard = {},
  tuple_pattern = { "elements" },
  record_pattern = { "fields" },
  field_pattern = { "pattern" },
  constructor_pattern = { "callee", "arguments" },
  literal_pattern = { "value" },

  identifier = {},
  integer = {},
  float = {},
  numbers = {},
  boolean = {},
  string = { "parts" },
  absent = {},
  anonymous = {},
  set = { "elements" },
  array = { "elements" },
  indexed = { "index", "value" },
  matrix = { "columns", "rows", "elements" },
  tuple = { "elements" },
  record = { "fields" },
  field = { "value" },
  comprehension = { "index", "value", "generators" },
  generator = { "patterns", "collection", "value", "condition" },
  ["if"] = { "branches", "otherwise" },
  branch = { "condition", "value" },
  let = { "items", "body" },
  case = { "subject", "arms" },
  arm = { "pattern", "value" },
  lambda = { "result", "parameters", "body" },
  call = { "callee", "arguments" },
  named_argument = { "value" },
  filtered = { "value", "condition" },
  binary = { "left", "right" },
  unary = { "operand" },
  access = { "array", "indexes" },
  full_range = {},
  member = { "object" },
  annotated = { "value", "annotations" },
  malformed = {},
}

---Calls `visit(node, parent)` on everything below `root`, without recursion. It skips what lies below a node for
---which `visit` returns false.
---@param root settle.mzn.Node
---@param visit fun(node: settle.mzn.Node, parent: settle.mzn.Node): boolean?
function nodes.descend(root, visit)
  local stack, top, children = { root }, 1, nodes.children
  while top > 0 do
    local parent = stack[top]
    local fields = children[parent.kind]
    top = top - 1
    for f = 1, #fields do
      local child = parent[fields[f]]
      for i = 1, not child and 0 or child.kind and 1 or #child do
        local node = child[i] or child
        if visit(node, parent) ~= false then
          top = top + 1
          stack[top] = node
        end
      end
    end
  end
end

local function set_parent(node, parent)
  node.parent = parent
end

---Sets `parent` below `root`.
---@param root settle.mzn.Node
---@return settle.mzn.Node root
function nodes.link(root)
  nodes.descend(root, set_parent)
  return root
end

return nodes

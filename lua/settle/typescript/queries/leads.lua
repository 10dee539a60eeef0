-- Internal. For a node, the nodes from which its type may have come, the likeliest first. Following them finds the
-- literal behind a record. They may lead too far: whoever follows them checks what they find.

local is_function = require("settle.typescript.syntax.nodes").is_function
local tables = require "settle.helpers.tables"

---The fields whose nodes pass their types on.
---@type table<string, any>
local FIELDS = {
  array = "elements",
  array_type = "element",
  as = "type expression",
  assignment = "right",
  await = "expression",
  binary = "left right",
  conditional = "when_true when_false",
  conditional_type = "when_true when_false check",
  export_assignment = "expression",
  heritage = "expression type_arguments",
  index_signature = "type",
  instantiation = "expression type_arguments",
  intersection_type = "types",
  mapped_type = "type",
  non_null = "expression",
  parenthesized = "expression",
  parenthesized_type = "type",
  property = "type initializer",
  property_assignment = "value",
  readonly_type = "type",
  return_statement = "expression",
  satisfies = "expression",
  shorthand_property = "name",
  spread = "expression",
  tuple_element = "type",
  tuple_type = "elements",
  type_alias = "type",
  type_parameter = "constraint",
  typeof_type = "expression",
  union_type = "types",
  -- These follow what the node stands for.
  call = "type_arguments callee arguments",
  import_type = "type_arguments",
  index = "object",
  indexed_type = "object",
  member = "object",
  new = "type_arguments arguments",
  type_reference = "type_arguments",
}

for kind, written in pairs(FIELDS) do
  FIELDS[kind] = {}
  for field in written:gmatch("%S+") do
    table.insert(FIELDS[kind], field)
  end
end

local NAMES =
  { identifier = true, member = true, index = true, type_reference = true, import_type = true, indexed_type = true }

---@type table<string, any>
local FIRST = {}

function FIRST.call(self, node)
  local signature = self:signature_of(node)
  return { signature and self:declaration_of(signature) }
end

function FIRST.declarator(_, node)
  local loop = node.parent.parent
  return { node.type or node.initializer or loop.left == node.parent and loop.right or nil }
end

function FIRST.parameter(self, node)
  if node.type then
    return { node.type }
  end
  local fn, found = node.parent, { node.initializer }
  local signature = self:expected_signature(fn)
  local model = signature and self:declaration_of(signature)
  for position, parameter in ipairs(model and model.parameters and fn.parameters or {}) do
    found[#found + 1] = parameter == node and model.parameters[position] or nil
  end
  return tables.append(found, { fn.parent })
end

function FIRST.binding_element(self, node)
  local symbol = self:is_destructuring(node) and self:member_used(node.property or node.name)
  return tables.concat(symbol and symbol.declarations or nil, { node.parent, node.initializer })
end

function FIRST.object_pattern(_, node)
  return { node.parent }
end
FIRST.array_pattern = FIRST.object_pattern

function FIRST.object_type(self, node)
  return self.checker:members_of(node).index_signature or {}
end

function FIRST.this(_, node)
  repeat
    node = node.parent
  until not node or node.kind == "object" or node.this_parameter
  return { node and (node.this_parameter or node) }
end

---@param self settle.ts.Inspector
---@param fn settle.ts.Node
---@return settle.ts.Node[]
local function of_function(self, fn)
  local results = fn.return_type and { fn.return_type }
    or fn.body and (fn.body.kind == "block" and self.checker:returns_of(fn) or { fn.body })
  return tables.concat(results or nil, fn.parameters)
end

---@param self settle.ts.Inspector
---@param node settle.ts.Node
---@return settle.ts.Node[]
return function(self, node)
  local kind = node.kind
  -- The bound of a generic holder is dear to work out, and says little about the type that was put in for it.
  local is_generic = node.object
    and (self:type_of(node.object).generic or node.index and self:type_of(node.index).generic)
  local symbol = NAMES[kind] and not is_generic and self:symbol_of(node)
  local found = tables.concat(
    symbol and symbol.declarations
      or is_function[kind] and of_function(self, node)
      or FIRST[kind] and FIRST[kind](self, node)
      or nil
  )
  for _, field in ipairs(FIELDS[kind] or {}) do
    local held = node[field]
    tables.append(found, held and held.kind and { held } or held)
  end
  return found
end

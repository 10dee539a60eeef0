-- Internal. What each kind of node declares. A handler takes the binder, the node and its scope. It returns the scope
-- of the node's children when that is a new one, or false when the walk must not go on to the children.

local symbols = require "settle.typescript.binder.symbols"
local is_function = require("settle.typescript.syntax.nodes").is_function

local declare_in, block_scope, container_scope = symbols.declare, symbols.block_scope, symbols.container_scope

---@type table<string, fun(binder: table, node: settle.ts.Node, scope: settle.ts.Scope): settle.ts.Scope|false|nil>
local declare = {}

local MUTABILITY = { var = "var", let = "let", catch = "let" }

---Declares a named statement, or its stub.
---@param node settle.ts.Node
---@param scope settle.ts.Scope
---@param sort string
local function declare_named(node, scope, sort)
  if node._symbol then
    return
  elseif not (node.is_default and scope.owner) then
    declare_in(scope, node.name and node.name.name or "default", node, sort, node.exported)
    return
  end
  local symbol = symbols.export(scope.owner, "default", node, sort)
  if node.name then
    local name = node.name.name
    scope.names = scope.names or {}
    local earlier = scope.names[name]
    if earlier and earlier ~= symbol then
      table.remove(symbol.declarations)
      symbol = symbols.merge(earlier, name, node, sort)
      scope.owner.exports.default = symbol
    end
    symbol.name, scope.names[name] = name, symbol
  end
end

---Leaves a stub to be expanded when its symbol is first looked up.
---@param node settle.ts.Node
---@param scope settle.ts.Scope
---@param symbol settle.ts.Symbol
---@return false
local function postpone(node, scope, symbol)
  node._scope = scope
  local stubs = symbol.stubs
  if stubs then
    stubs[#stubs + 1] = node
  else
    symbol.stubs = { node }
  end
  return false
end

---@param node settle.ts.Node A declarator, parameter or binding element.
---@param root settle.ts.Node The declarator or parameter that holds it.
---@param scope settle.ts.Scope
local function declare_binding(node, root, scope)
  local name = node.name
  if name.kind ~= "identifier" or node._symbol then
    return
  end
  local symbol
  if root.kind == "parameter" then
    symbol = declare_in(scope, name.name, node, "parameter", false, "var")
  else
    local mutability = MUTABILITY[root.keyword or root.parent.keyword] or "const"
    if mutability == "var" then
      scope = scope.hoist
      local parameters = scope.is_body and scope.parent.names
      local parameter = parameters and parameters[name.name]
      scope = parameter and parameter.kind == "parameter" and scope.parent or scope
    end
    symbol = declare_in(scope, name.name, node, "variable", root.parent.exported, mutability)
  end
  symbol.container = symbol.container or scope.container
end

function declare.variable_statement(_, node, scope)
  if node.lazy then
    local declarator = node.declarators[1]
    declarator.parent = node
    declare_binding(declarator, declarator, scope)
    return postpone(node, scope, declarator._symbol)
  end
end

function declare.declarator(_, node, scope)
  declare_binding(node, node, scope)
end

function declare.parameter(_, node, scope)
  if node.parent.kind ~= "index_signature" and node.parent.this_parameter ~= node then
    declare_binding(node, node, scope)
  end
end

function declare.binding_element(_, node, scope)
  local root = node.parent.parent
  while root.kind == "binding_element" do
    root = root.parent.parent
  end
  declare_binding(node, root, scope)
end

function declare.type_parameter(_, node, scope)
  if node.parent.kind == "infer_type" then
    local conditional = scope
    while conditional and not conditional.infers do
      conditional = conditional.parent
    end
    if conditional then
      conditional.infers[#conditional.infers + 1] = node
      -- The name is for the true branch, and for the parameter's own bound.
      local symbol = declare_in(conditional.branch, node.name.name, node, "type_parameter")
      local own = block_scope(scope)
      own.names = { [symbol.name] = symbol }
      return own
    end
    scope = {}
  end
  declare_in(scope, node.name.name, node, "type_parameter")
end

---Marks the interface that a `this` type belongs to: the others need no type parameter for it.
function declare.this_type(_, node)
  local holder = node.parent
  while holder and holder.kind ~= "interface" do
    holder = holder.parent
  end
  if holder then
    holder._mentions_this = true
  end
end

function declare.conditional_type(binder, node, scope)
  local inner = block_scope(scope)
  inner.infers = {}
  node._infers = inner.infers
  -- An `infer` in the true branch belongs to some outer `extends` clause.
  local branch = block_scope(scope)
  inner.branch = branch
  binder:push(node.when_false, node, scope)
  binder:push(node.when_true, node, branch)
  binder:push(node.extends, node, inner)
  binder:push(node.check, node, scope)
  return false
end

for kind in pairs(is_function) do
  declare[kind] = function(_, node, scope)
    return container_scope(scope, node)
  end
end

---Whether a node is outside JavaScript's strict mode, where a function in a block is visible outside that block.
---@param node settle.ts.Node
---@return boolean
local function is_sloppy(node)
  while node.parent and not node.members do
    node = node.parent
    local first = node.body and node.body[1]
    if first and first.kind == "expression_statement" and first.expression.value == "use strict" then
      return false
    end
  end
  return node.may_be_sloppy == true
end

function declare.function_declaration(_, node, scope)
  declare_named(node, scope ~= scope.hoist and is_sloppy(node) and scope.hoist or scope, "function")
  if node.lazy then
    return postpone(node, scope, node._symbol)
  end
  return container_scope(scope, node)
end

function declare.function_expression(_, node, scope)
  if node.name then
    scope = block_scope(scope)
    declare_in(scope, node.name.name, node, "function")
  end
  return container_scope(scope, node)
end

function declare.class_expression(_, node, scope)
  scope = block_scope(scope)
  if node.name then
    declare_in(scope, node.name.name, node, "class")
  else
    symbols.merge(nil, "(anonymous class)", node, "class")
  end
  return block_scope(scope)
end

function declare.object_type(binder, node, scope)
  binder:push_members(node, scope)
  return false
end

for kind, sort in pairs({ class_declaration = "class", interface = "interface", type_alias = "alias" }) do
  declare[kind] = function(binder, node, scope)
    declare_named(node, scope, sort)
    if node.lazy then
      return postpone(node, scope, node._symbol)
    elseif sort == "interface" and not (node.type_parameters or node.extends) then
      node.name.parent, node.name._scope = node, scope
      return declare.object_type(binder, node, scope)
    end
    return node.type_parameters and block_scope(scope) or scope
  end
end

function declare.enum(_, node, scope)
  declare_named(node, scope, "enum")
  if node.lazy then
    return postpone(node, scope, node._symbol)
  end
  local inner = block_scope(scope)
  inner.owner = node._symbol
  return inner
end

function declare.enum_member(_, node, scope)
  local name = node.name.kind == "computed_name" and node.name.expression or node.name
  symbols.export(scope.owner, name.name or tostring(name.value), node, "enum_member").parent = scope.owner
end

function declare.block(_, node, scope)
  if node.parent ~= scope.container or node.parent.body ~= node then
    return block_scope(scope)
  end
  local body = container_scope(scope, node.parent)
  body.is_body = true
  return body
end

---The cases share a scope, and the subject stands outside it.
function declare.switch_statement(binder, node, scope)
  local inner = block_scope(scope)
  for position = #node.cases, 1, -1 do
    binder:push(node.cases[position], node, inner)
  end
  node.expression._scope = node.expression.kind == "identifier" and scope or nil
  binder:push(node.expression, node, scope)
  return false
end

for _, kind in ipairs({ "for_statement", "catch_clause", "mapped_type" }) do
  declare[kind] = function(_, _, scope)
    return block_scope(scope)
  end
end

function declare.static_block(_, node, scope)
  return container_scope(scope, node)
end

---Lists a node that writes to something in its file's `_writers`, for flow analysis.
---@param node settle.ts.Node
---@param scope settle.ts.Scope
local function note_writer(node, scope)
  local file = scope.container
  while file and file.parent do
    file = file.parent
  end
  local writers = file and file._writers
  if writers then
    writers[#writers + 1] = node
  end
end

function declare.update(_, node, scope)
  note_writer(node, scope)
end

function declare.for_in(_, node, scope)
  note_writer(node, scope)
  return block_scope(scope)
end
declare.for_of = declare.for_in

local MAY_NAME_PROPERTY = { string = true, number = true, identifier = true, member = true }

function declare.assignment(binder, node, scope)
  local left = node.left
  note_writer(node, scope)
  local is_access = left.kind == "member" or left.kind == "index" and MAY_NAME_PROPERTY[left.index.kind]
  if is_access and left.object.kind == "identifier" and node.operator == "=" then
    node._scope = scope
    binder.assignments[#binder.assignments + 1] = node
  end
end

function declare.jsx_element(_, node, scope)
  node._scope = scope
end
declare.jsx_fragment = declare.jsx_element

---Ambient code exports all that it declares, unless it has a statement that lists exports.
---@param body settle.ts.Node[]
---@return boolean
local function exports_all(body)
  for _, statement in ipairs(body) do
    local kind = statement.kind
    if kind == "export_assignment" or kind == "export_declaration" or kind == "export_all" then
      return false
    end
  end
  return true
end

function declare.file(binder, node, scope)
  if node.lazy then
    return postpone(node, scope, symbols.module(node._source.path, node))
  end
  local inner = container_scope(scope, node)
  inner.ambient = node.is_declaration
  if node.is_module then
    inner.owner = node._symbol or symbols.module(node._source.path, node)
    inner.exports_all = node.is_declaration and exports_all(node.body)
  else
    inner.names = binder.globals.names
  end
  node._scope, node._writers = inner, {}
  return inner
end

function declare.namespace(binder, node, scope)
  if node.global then
    binder:expand(node)
    local inner = container_scope(scope, node)
    inner.names, inner.ambient = binder.globals.names, true
    return inner
  elseif node.name.kind ~= "string" then
    declare_named(node, scope, "namespace")
  elseif not node._symbol and not binder:declare_module(node, scope) then
    return false
  end
  local symbol = node._symbol
  if node.lazy then
    return postpone(node, scope, symbol)
  end
  if not symbol.kind and symbols.is_instantiated(node) then
    symbol.kind, symbol.declaration = "namespace", node
  end
  local inner = container_scope(scope, node)
  inner.owner, inner.ambient = symbol, scope.ambient or node.declare
  inner.exports_all = inner.ambient and exports_all(node.body)
  return inner
end

function declare.import_specifier(_, node, scope)
  declare_in(scope, node.name.name, node, "import", node.exported)
end
declare.namespace_import = declare.import_specifier
declare.import_equals = declare.import_specifier

function declare.export_specifier(_, node, scope)
  if scope.owner then
    symbols.export(scope.owner, node.exported_as, node, "import")
  end
end

function declare.export_all(_, node, scope)
  local owner = scope.owner
  if owner and node.name then
    symbols.export(owner, node.name.name or node.name.value, node, "import")
  elseif owner then
    owner.stars = owner.stars or {}
    owner.stars[#owner.stars + 1] = node
  end
end

function declare.export_assignment(_, node, scope)
  local base = node.expression
  while base.kind == "member" do
    base = base.object
  end
  local sort = base.kind == "identifier" and "import" or "expression"
  if scope.owner and node.equals then
    scope.owner.assigned = symbols.merge(nil, "export=", node, sort)
  elseif scope.owner then
    symbols.export(scope.owner, "default", node, sort)
  end
end

function declare.namespace_export(binder, node)
  declare_in(binder.globals, node.name.name, node, "import")
end

return declare

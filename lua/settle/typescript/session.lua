-- Internal. One run of the checker over one program: set-up, the order of work, and the methods that the framework
-- calls. Every file is bound before any is checked, since any file may add to the globals or to another module.

local Binder = require "settle.typescript.binder"
local Checker = require "settle.typescript.checker"
local children = require("settle.typescript.syntax.nodes").children
local project = require "settle.typescript.project"
local syntax = require "settle.typescript.syntax"

require "settle.typescript.reports"
require "settle.typescript.binder.names"
require "settle.typescript.binder.modules"
require "settle.typescript.declarations"

local unpack = table.unpack or unpack

local set_up_types = require "settle.typescript.types"

---The parts that keep state of their own. Each is called again after a failure, to clear its stacks.
local PARTS = {
  (require "settle.typescript.expressions"),
  (require "settle.typescript.calls"),
  (require "settle.typescript.flow"),
  (require "settle.typescript.statements"),
}

function Checker:reset()
  self.quiet, self.active, self.resolving, self.depth, self.fuel = 0, {}, {}, 0, 0
  self.forcing, self.widening, self.deep_steps, self.reversing = 0, 0, 0, 0
  for _, set_up in ipairs(PARTS) do
    set_up(self)
  end
end

---Runs one unit of work, so that a limit within it costs only that unit.
---@param node settle.ts.Node
---@param fn function
---@param ... any
function Checker:guard(node, fn, ...)
  self.statement, self.fuel = node, 0
  if not self.program:guard(self:source_of(node), node, fn, ...) then
    self:reset()
  end
end

---Calls `fn(...)` after the top-level statements of the present file.
---@param fn function
---@param ... any
function Checker:defer(fn, ...)
  self.deferred[#self.deferred + 1] = { fn = fn, statement = self.statement, count = select("#", ...), ... }
end

function Checker:run_deferred()
  local queue, position = self.deferred, 1
  while queue[position] do
    local job = queue[position]
    self:guard(job.statement, job.fn, unpack(job, 1, job.count))
    position = position + 1
  end
  self.deferred = {}
end

---Loads and binds the sources, with the libraries and all that they import.
---@param sources table[]
---@return table[] units Those that are new.
function Checker:load(sources)
  local binder, units = self.binder, self.loader:load(sources)
  for _, unit in ipairs(units) do
    unit.tree._source, unit.tree._library = unit.source, unit.library
    binder:bind(unit.tree, nil, self.globals)
  end
  binder:complete_merged()
  for _, node in ipairs(binder.augmentations) do
    local module = self:resolve_module(node.name, true)
    module = module.assigned and self:with_meaning(module.assigned, "exports") or module
    binder:augment(node, module ~= self.unresolved and module or nil)
  end
  binder.augmentations = {}
  binder:complete_merged()
  binder:bind_expandos()
  self.loaded = true
  return units
end

---Checks a statement of a file or a namespace, as one unit of work.
---@param statement settle.ts.Node
function Checker:check_top_level(statement)
  if statement.lazy then
    self:symbol_of(statement.declarators and statement.declarators[1] or statement)
  end
  self:guard(statement, self.check_statement, self, statement)
end

---@param file settle.ts.Node
function Checker:check_file(file)
  if file.nocheck then
    return
  end
  require("settle.typescript.syntax.early")(file, function(node, message)
    self:report_always(node, "misplaced", message)
  end)
  for _, statement in ipairs(file.body) do
    self:check_top_level(statement)
  end
  self:run_deferred()
end

---@param sources table[]
function Checker:check(sources)
  local units, files = self:load(sources), {}
  local function add(file)
    if file and not file._checked then
      file._checked, files[#files + 1] = true, file
    end
  end
  for _, source in ipairs(sources) do
    add(self:tree(source))
  end
  for _, unit in ipairs(units) do
    add(not unit.library and unit.tree)
  end
  for done, file in ipairs(files) do
    self.program:progress(done - 1, #files, file._source.path)
    self:check_file(file)
  end
  for _, node in ipairs(self.binder.conflicts) do
    self:report_conflict(node)
  end
  self.binder.conflicts = {}
  for _, file in ipairs(files) do
    self:report_unused_directives(file)
  end
end

---@param source table
---@return settle.ts.Node?
function Checker:tree(source)
  local unit = self.loader:unit(source)
  return unit and unit.tree
end

local BINDINGS = { declarator = true, parameter = true, binding_element = true }

---Every variable, parameter and pattern variable of a source, in order.
---@param source table
---@return {name: string, node: settle.ts.Node, type: settle.ts.Type}[]
function Checker:variables(source)
  local found, stack = {}, { self:tree(source) }
  local function add(node)
    found[#found + 1] = { name = node.name.name, node = node.name, type = self:type_of_symbol(node._symbol) }
  end
  while #stack > 0 do
    local node = table.remove(stack)
    if BINDINGS[node.kind] and node._symbol then
      self:guard(node, add, node)
    end
    local fields = children[node.kind]
    for f = #fields, 1, -1 do
      local child = node[fields[f]]
      local list = child and child.kind and { child } or child or {}
      for i = #list, 1, -1 do
        stack[#stack + 1] = list[i]
      end
    end
  end
  return found
end

---The type of an expression, a type node, a declaration or a declaration's name.
---@param node settle.ts.Node
---@return settle.ts.Type?
function Checker:type_of(node)
  local parent = node.parent
  if node._type then
    return node._type
  elseif self:is_type_node(node) then
    return self:type_from_node(node)
  elseif parent and parent.name == node and parent.kind ~= "shorthand_property" then
    return self:type_of(parent)
  elseif node.kind == "property_assignment" or node.kind == "shorthand_property" then
    return self:type_of(node.value or node.name)
  elseif node.kind == "parameter" and not node._symbol then
    return self:type_of_binding(node)
  end
  local symbol = self:symbol_of(node) or node.kind == "identifier" and node._value
  if symbol and symbol.type_kind and (not symbol.kind or node.kind == "interface" or node.kind == "type_alias") then
    return self:declared_type(symbol)
  end
  symbol = symbol and self:with_meaning(symbol, "kind")
  return symbol and self:type_of_symbol(symbol) or nil
end

---@param text string
---@param source table? Names resolve at its top level; without it, among the globals.
---@return settle.ts.Type?
---@return string? message
function Checker:parse_type(text, source)
  if not self.loaded then
    self:load({})
  end
  local written = { path = "(type)", text = text }
  local node, errors = syntax.parse_type(written, { extensions = self.program.syntax })
  if not node or errors and errors[1] then
    return nil, errors and errors[1] and errors[1].message or "expected a type"
  end
  local host = source and self:tree(source)
  local file = { kind = "file", from = 1, to = #text, _source = written, _faults = {} }
  self.binder:bind(node, file, host and host._scope or self.globals)
  self:check_type_node(node)
  if file._faults[1] then
    return nil, file._faults[1]
  end
  return self:type_from_node(node)
end

---The symbol of a property. Those of plain interfaces are made only now.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param name string
---@return settle.ts.Symbol?
local function member_symbol(self, t, name)
  local property, queue = self:member_of(t, name), { self:constraint_of(t) }
  if not property or property.data then
    return property and property.data
  end
  for _, holder in ipairs(queue) do
    local symbol = holder.kind == "instance" and not holder.data.is_value and holder.data.symbol
    local member = symbol and self:members_of(symbol.declarations[1]).named[name]
    if member then
      return member
    end
    local is_compound = holder.kind == "union" or holder.kind == "intersection"
    for _, inner in
      ipairs(
        symbol and holder:bases()
          or is_compound and (holder.kind == "union" and holder:members() or holder:parts())
          or {}
      )
    do
      queue[#queue + 1] = inner
    end
  end
  return nil
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Node?
local function declaration_behind(self, node)
  local parent, symbol = node.parent, nil
  if node.kind == "call" or node.kind == "new" or node.kind == "tagged_template" then
    local signature = self:resolved_call(node).signature
    return signature and signature.data and signature.data.node
  elseif node.kind == "member" then
    symbol = node.object._type and member_symbol(self, self:non_nullable(node.object._type), node.name.name)
  elseif node.kind == "type_reference" then
    symbol = self:resolve_entity(node.name, "type_kind", true)
    return symbol and symbol.declarations[1]
  elseif node.kind == "identifier" and parent.name == node and parent.kind ~= "shorthand_property" then
    return declaration_behind(self, parent) or parent
  elseif node.kind == "identifier" then
    symbol = self:resolve_value(node)
  end
  return symbol and symbol.declaration
end

---The declaration that a name, a member access, a type reference or a call resolves to.
---@param node settle.ts.Node
---@return settle.ts.Node?
---@return table? source
function Checker:definition_of(node)
  local declaration = declaration_behind(self, node)
  return declaration, declaration and self:source_of(declaration)
end

---@param t settle.ts.Type
---@param name string
---@return settle.ts.Type?
function Checker:member(t, name)
  local property = self:member_of(t, name)
  return property and self:read_type(property)
end

local FULL = { room = 100000, depth = 60 }
local EXPANDED = { room = 1000000, depth = 60, expand = true }
local BRIEF = { room = 24, depth = 5 }

---@param t settle.ts.Type
---@param options {expand: boolean?}? With `expand`, aliases are spelled out unless they are recursive.
---@return string
function Checker:show(t, options)
  return require("settle.typescript.types.printer")(self, t, options and options.expand and EXPANDED or FULL)
end

---A type cut short, for a message.
---@param t settle.ts.Type
---@return string
function Checker:brief(t)
  return require("settle.typescript.types.printer")(self, t, BRIEF)
end

local session = {}

---@param program table
---@return settle.ts.Checker
function session.open(program)
  local binder = Binder.new()
  local self = setmetatable({
    program = program,
    store = program.store,
    settings = program.settings,
    binder = binder,
    globals = binder.globals,
    loader = project.loader(program),
    deferred = {},
    children = children,
  }, Checker)
  set_up_types(self)
  self:reset()
  return self
end

return session

-- Internal. The binder: one walk over a tree that links each node to its parent, each identifier to its scope and each
-- declaration to its symbol. The walk keeps its own stack, so the depth of a tree does not matter. A library's stubs
-- are declared but not entered until their symbol is looked up.

local children = require("settle.typescript.syntax.nodes").children
local declare = require "settle.typescript.binder.declare"
local symbols = require "settle.typescript.binder.symbols"
local syntax = require "settle.typescript.syntax"

local NONE = {}

---@class settle.ts.Binder
---@field globals settle.ts.Scope
---@field modules table<string, settle.ts.Symbol> Ambient modules by name.
---@field patterns string[] The names among them that hold a `*`.
---@field augmentations settle.ts.Node[] `declare module` blocks that wait for every file to be bound.
---@field assignments settle.ts.Node[] `name.key = value` assignments, which may add a property to a function.
---@field conflicts settle.ts.Node[] Declarations that could not merge with an earlier one of their name.
---@field merged settle.ts.Symbol[] Symbols that have both stubs and whole declarations.
---@field woken fun(file: settle.ts.Node) Called when a file that was a stub has been bound.
---@field starred table<settle.ts.Symbol, settle.ts.Starred> By module, until some module gains an export.
---@field augmenting boolean? The augmentations are being bound.
local Binder = {}
Binder.__index = Binder

---@return settle.ts.Binder
function Binder.new()
  local globals = { names = {} }
  globals.hoist = globals
  return setmetatable({
    globals = globals,
    modules = {},
    patterns = {},
    augmentations = {},
    assignments = {},
    conflicts = {},
    starred = {},
    merged = {},
    nodes = {},
    scopes = {},
    top = 0,
  }, Binder)
end

---@param node settle.ts.Node
---@param parent settle.ts.Node?
---@param scope settle.ts.Scope
function Binder:push(node, parent, scope)
  local top = self.top + 1
  node.parent = parent
  self.top, self.nodes[top], self.scopes[top] = top, node, scope
end

---The kinds that have no children and declare nothing.
local LEAVES = {}
for kind, fields in pairs(children) do
  LEAVES[kind] = not fields[1] and not declare[kind] or nil
end

---Notes what has to be done about a declaration once every file is bound.
---@param node settle.ts.Node
---@param symbol settle.ts.Symbol
function Binder:note_merge(node, symbol)
  if node._conflicts then
    self.conflicts[#self.conflicts + 1] = node
  elseif symbol.stubs and not (node.lazy and symbol.declarations[1].lazy) then
    self.merged[#self.merged + 1] = symbol
  end
end

---Pushes the members of an interface or a type literal, and finishes its plain properties. Most of a declaration file
---is those.
---@param holder settle.ts.Node
---@param scope settle.ts.Scope
function Binder:push_members(holder, scope)
  local members = holder.members
  for position = #members, 1, -1 do
    local member = members[position]
    local name, written = member.name, member.type
    if member.kind == "property" and written and name.kind == "identifier" and not member.initializer then
      member.parent, name.parent, name._scope, written.parent = holder, member, scope, member
      local kind = written.kind
      if kind == "type_reference" and not written.type_arguments and written.name.kind == "identifier" then
        name = written.name
        name.parent, name._scope = written, scope
      elseif not LEAVES[kind] then
        self:push(written, member, scope)
      end
    else
      self:push(member, holder, scope)
    end
  end
end

---A decorator of a method, or of one of its parameters, does not see the parameters.
---@param decorated settle.ts.Node
---@param scope settle.ts.Scope
---@return settle.ts.Scope
local function outside_function(decorated, scope)
  local fn = decorated.kind == "parameter" and decorated.parent or decorated
  while scope.container == fn do
    scope = scope.parent
  end
  return scope
end

---Binds a tree, or a part of one.
---@param root settle.ts.Node
---@param parent settle.ts.Node?
---@param scope settle.ts.Scope
function Binder:bind(root, parent, scope)
  local base = self.top
  self:push(root, parent, scope)
  self:drain(base)
end

---Binds what is stacked above `base`. Children are pushed last first; leaves and plain type names are finished at once.
---@param base integer
function Binder:drain(base)
  local nodes, scopes, top = self.nodes, self.scopes, self.top
  while top > base do
    local node, scope = nodes[top], scopes[top]
    local handler, fields = declare[node.kind], children[node.kind]
    top = top - 1
    if handler then
      self.top = top
      local inner, symbol = handler(self, node, scope), node._symbol
      top, scope, fields = self.top, inner or scope, inner ~= false and fields or NONE
      if symbol and (node._conflicts or symbol.declarations[2]) then
        self:note_merge(node, symbol)
      end
    end
    for f = #fields, 1, -1 do
      local held = node[fields[f]]
      if held then
        local only = held.kind and held
        if f == 1 and fields[1] == "decorators" then
          scope = outside_function(node, scope)
        end
        for position = only and 1 or #held, 1, -1 do
          local child = only or held[position]
          local kind = child.kind
          child.parent = node
          if kind == "identifier" then
            child._scope = scope
          elseif kind == "type_reference" and not child.type_arguments and child.name.kind == "identifier" then
            local name = child.name
            name.parent, name._scope = child, scope
          elseif not LEAVES[kind] then
            top = top + 1
            nodes[top], scopes[top] = child, scope
          end
        end
      end
    end
  end
  self.top = base
end

---@param node settle.ts.Node
function Binder:expand(node)
  syntax.expand(node)
end

---Parses and binds the declarations of a symbol that are still stubs.
---@param symbol settle.ts.Symbol
function Binder:complete(symbol)
  local stubs = symbol.stubs
  symbol.stubs = nil
  for _, stub in ipairs(stubs) do
    syntax.expand(stub)
    self:bind(stub, stub.parent, stub._scope)
  end
  if symbol.exports then
    self:complete_merged()
  end
  if stubs[1].kind == "file" then
    self.woken(stubs[1])
  end
end

---Completes the stubs that merged with a whole declaration, which can be reached without looking up its name.
function Binder:complete_merged()
  while self.merged[1] do
    local symbol = table.remove(self.merged)
    if symbol.stubs then
      self:complete(symbol)
    end
  end
end

---Declares `declare module "name"`. In a module it adds to another module, which may not be bound yet.
---@param node settle.ts.Node
---@param scope settle.ts.Scope
---@return boolean ready Whether the node has its symbol.
function Binder:declare_module(node, scope)
  if scope.owner then
    node._scope = scope
    self.augmentations[#self.augmentations + 1] = node
    return false
  end
  local name = node.name.value
  local symbol = self.modules[name]
  if symbol then
    symbols.merge(symbol, name, node, "namespace")
  else
    symbol = symbols.module(name, node)
    self.modules[name] = symbol
    self.patterns[#self.patterns + 1] = name:find("*", 1, true) and name or nil
  end
  return true
end

---Binds a `declare module` block into the module that it adds to.
---@param node settle.ts.Node
---@param target settle.ts.Symbol?
function Binder:augment(node, target)
  syntax.expand(node)
  if target and target.exports then
    symbols.merge(target, target.name, node, "namespace")
  else
    symbols.module(node.name.value, node)
  end
  self:bind(node, node.parent, node._scope)
end

---The function that `name.key = value` adds a property to, if any.
---@param assignment settle.ts.Node
---@return settle.ts.Node?
local function expando_host(assignment)
  local name, scope = assignment.left.object.name, assignment._scope
  local container, symbol = scope.container, nil
  while scope and scope.container == container and not symbol do
    symbol = scope.names and scope.names[name] or scope.owner and scope.owner.exports[name]
    scope = scope.parent
  end
  local declaration = symbol and symbol.declaration
  if not declaration then
    return nil
  elseif declaration.kind == "function_declaration" then
    return declaration
  end
  local value = declaration.kind == "declarator" and symbol.mutability == "const" and declaration.initializer
  return value and (value.kind == "arrow" or value.kind == "function_expression") and value or nil
end

---Lists, as a function's `_expandos`, the assignments to its properties in the scope that declares it.
function Binder:bind_expandos()
  for _, assignment in ipairs(self.assignments) do
    local host = expando_host(assignment)
    if host then
      host._expandos = host._expandos or {}
      table.insert(host._expandos, assignment)
      assignment._expando = true
    end
  end
  self.assignments = {}
end

return Binder

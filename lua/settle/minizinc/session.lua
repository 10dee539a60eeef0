-- Internal. One program's MiniZinc work, and the methods that the framework calls. Each model gets a checker and a
-- namespace of its own; they share the store and the outlines of the library.

local Checker = require "settle.minizinc.checker"
local Library = require "settle.minizinc.files.library"
local Loader = require "settle.minizinc.files.loader"
local Syntax = require "settle.minizinc.syntax"
local Types = require "settle.minizinc.types"
local instances = require "settle.minizinc.files.instances"
local nodes = require "settle.minizinc.syntax.nodes"

for _, part in ipairs({ "modifiers", "join", "variables", "printer" }) do
  require("settle.minizinc.types." .. part)
end
local PARTS = "binder enums items declarations functions ascription patterns expressions collections control calls"
for part in (PARTS .. " overloads"):gmatch("%S+") do
  require("settle.minizinc.checker." .. part)
end

---@class settle.mzn.Session
---@field program settle.Program
---@field types settle.mzn.Types
---@field syntax settle.mzn.Syntax
---@field library settle.mzn.Library
---@field private loader settle.mzn.Loader
---@field private units table<string, {tree: settle.mzn.Node, checker: settle.mzn.Checker?}> By file, as first checked.
---@field private latest settle.mzn.Checker?
local Session = {}
Session.__index = Session

---@param program settle.Program
---@return settle.mzn.Session
function Session.open(program)
  local syntax, library = Syntax.with(program.syntax), Library.open(program)
  local self = { program = program, types = Types.new(program.store), syntax = syntax, library = library, units = {} }
  self.loader, self.identities = Loader.new(program, library, syntax), {}
  return setmetatable(self, Session)
end

---@param source settle.Source
---@return string
function Session:identity(source)
  self.identities[source] = self.identities[source] or Loader.identity(source)
  return self.identities[source]
end

---@param instance settle.mzn.Instance
function Session:check_instance(instance)
  local files = self.loader:load(instance.model, instance.data, instance.parts)
  local checker = Checker.new(self, files)
  self.latest = checker
  for _, unit in ipairs(files.units) do
    local identity = self:identity(unit.source)
    if not self.units[identity] or self.units[identity].tree._source.text ~= unit.source.text then
      self.units[identity] = { tree = unit.tree, checker = checker }
    end
  end
  checker:check_model()
end

---@param source settle.Source A data file.
function Session:check_orphan(source)
  local tree = self.loader:take(source)
  self.units[self:identity(source)] = { tree = tree }
  for _, item in ipairs(tree.items) do
    local fault = item.fault
    if fault then
      self.program:report({
        source = source,
        from = fault.from,
        to = fault.to,
        code = fault.code,
        message = fault.message,
      })
    end
  end
  local message = "only the syntax of this data file was checked: name its model too"
  self.program:report({ source = source, from = 1, to = 1, code = "unsupported", message = message })
end

---@param sources settle.Source[]
function Session:check(sources)
  local planned, orphans = instances.plan(self.loader, sources, self.program.options.one_model)
  for done, instance in ipairs(planned) do
    self.program:progress(done - 1, #planned, instance.model.path)
    self.program:guard(instance.model, nil, self.check_instance, self, instance)
  end
  for _, source in ipairs(orphans) do
    self:check_orphan(source)
  end
end

---@param source settle.Source
---@return settle.mzn.Node?
function Session:tree(source)
  local unit = self.units[self:identity(source)]
  return unit and unit.tree
end

---The checker of the first model that holds a source.
---@param source settle.Source
---@return settle.mzn.Checker?
function Session:checker_of(source)
  local unit = self.units[self:identity(source)]
  return unit and unit.checker
end

---@return settle.mzn.Inspector
function Session:inspector()
  return require("settle.minizinc.inspector").new(self)
end

---@param node settle.mzn.Node
---@return settle.Source?
function Session:source_of(node)
  while node.parent and not node._source do
    node = node.parent
  end
  return node._source
end

---Every variable, parameter and pattern variable of a source.
---@param source settle.Source
---@return {name: string, node: settle.mzn.Node, type: settle.mzn.Type}[]
function Session:variables(source)
  local found = {}
  nodes.descend(self:tree(source) or { kind = "model" }, function(node)
    local symbol = node._symbol
    if symbol and symbol.node == node and symbol.kind == "variable" then
      found[#found + 1] = { name = node.name, node = node, type = symbol.type or self.types.error }
    end
  end)
  table.sort(found, function(a, b)
    return a.node.from < b.node.from
  end)
  return found
end

---The type of an expression, a pattern, a written type or a declaration. A callee has the type of its operation.
---@param node settle.mzn.Node
---@return settle.mzn.Type?
function Session:type_of(node)
  local parent = node.parent
  local match = parent and parent.callee == node and parent._match
  if match then
    return self.types:operation(match.parameters, match.result)
  elseif node.kind == "function" and node._parameters or parent and parent.name == node and parent._parameters then
    local item = node._parameters and node or parent
    return self.types:operation(item._parameters, item._type)
  end
  return node._type or node._symbol and node._symbol.type
end

---The overload that a call or an operator resolved to, with its types.
---@param node settle.mzn.Node
---@return table?
function Session:match_of(node)
  local checker = not node._match and node.operator and self:checker_of(self:source_of(node))
  return node._match or checker and checker:match_of(node) or nil
end

---What a name, a call, an operator or a constructor pattern resolves to: a binding, or the item of a function.
---@param node settle.mzn.Node
---@return settle.mzn.Node?
---@return settle.Source?
function Session:definition_of(node)
  local match = self:match_of(node) or node.parent and node.parent.callee == node and node.parent._match
  local symbol = node._symbol or node.callee and node.callee._symbol
  local definition = match and match._overload.item or symbol and symbol.node
  return definition, definition and self:source_of(definition)
end

---@param text string
---@param source settle.Source? Names resolve in its model; without it, in the last one checked.
---@return settle.mzn.Type?
---@return string? message
function Session:parse_type(text, source)
  local node, message = self.syntax:type(text)
  if not node then
    return nil, message
  end
  local unit = source and self.units[self:identity(source)]
  if not self.latest then
    self:check_instance({ model = self.program:add("(types).mzn", ""), data = {} })
  end
  return (unit and unit.checker or self.latest):type_from_text(nodes.link(node), text)
end

---@param node settle.mzn.Node
---@return settle.mzn.Type?
function Session:check_part(node)
  return require("settle.minizinc.checker.scripted").check_part(self.latest, node) or self:type_of(node)
end

---Whether the item in hand is no part of the model, so that nothing is reported about it.
---@return boolean
function Session:is_tentative()
  return self.latest and self.latest.item and self.latest.item._library or false
end

---@param t table a rule's answer
---@return string?
function Session:type_fault(t)
  return not t._shape and "a type-inst that a model can write, not " .. self:show(t) or nil
end

---@param t table
---@return string
function Session:show(t)
  return self.types:show(t)
end

---@param t table
---@return string
function Session:brief(t)
  return self.types:brief(t)
end

---@param t settle.mzn.Type
---@param name string|integer A record's field, or the number of a tuple's.
---@return settle.mzn.Type?
function Session:member(t, name)
  return self.types:field(t, tonumber(name) or name)
end

return Session

-- Internal. Names. Values and functions have separate namespaces at the top level, where order does not matter. A
-- library item stays a position in its file until its name is asked for.

local Checker = require "settle.minizinc.checker"
local nodes = require "settle.minizinc.syntax.nodes"

---@param index table<string, table[]>
---@param name string
---@param entry table
local function append(index, name, entry)
  local list = index[name]
  if list then
    list[#list + 1] = entry
  else
    index[name] = { entry }
  end
end

---@param overload settle.mzn.Overload
function Checker:add_overload(overload)
  append(self.functions, overload.name, overload)
end

---@param entry {source: settle.Source, position: integer, done: boolean?}
function Checker:read_library_item(entry)
  if entry.done then
    return
  end
  local item = nodes.link((self.session.syntax:item(entry.source.text, entry.position)))
  entry.done, item._source, item._library = true, entry.source, true
  if item.fault then
    local line = entry.source:position(item.fault.from)
    self.program:notice(("%s:%d: skipped a library item: %s"):format(entry.source.path, line, item.fault.message))
  end
  self:within(item, self.bind_item)
end

---@param index table<string, table[]>
---@param name string
function Checker:read_library(index, name)
  local entries = index[name]
  index[name] = nil
  for _, entry in ipairs(entries) do
    self:read_library_item(entry)
  end
end

---@param name string
---@return settle.mzn.Symbol?
function Checker:global(name)
  if self.unread_values[name] then
    self:read_library(self.unread_values, name)
  end
  return self.values[name]
end

---@param name string
---@return settle.mzn.Overload[]?
function Checker:overloads(name)
  if self.unread_functions[name] then
    self:read_library(self.unread_functions, name)
  end
  return self.functions[name]
end

---@param name string
---@return settle.mzn.Symbol?
function Checker:lookup(name)
  local scope = self.scope
  while scope do
    local symbol = scope[name]
    if symbol then
      return symbol
    end
    scope = scope[1]
  end
  return self.values[name] or self:global(name)
end

---@param node settle.mzn.Node
---@param earlier settle.mzn.Symbol
function Checker:report_redeclared(node, earlier)
  local source, where = earlier.item and earlier.item._source or self.source, ""
  if earlier.item and earlier.item._library then
    where = " by the standard library"
  end
  local note = { message = "the first declaration is here", source = source, node = earlier.node }
  self:report(node, "duplicate-name", ("%s is already declared%s"):format(node.name, where), { note })
end

---@param node settle.mzn.Node
---@param kind string
---@param t settle.mzn.Type?
---@return settle.mzn.Symbol
function Checker:declare_global(node, kind, t)
  local symbol = { name = node.name, kind = kind, node = node, item = self.item, type = t }
  local earlier = self:global(node.name)
  node._symbol, self.values[node.name] = symbol, earlier or symbol
  if earlier then
    self:report_redeclared(node, earlier)
  end
  return symbol
end

---Gives a binding its type, and declares it in the present scope unless it is a top-level one.
---@param node settle.mzn.Node
---@param t settle.mzn.Type
function Checker:declare(node, t)
  local symbol, scope = node._symbol, self.scope
  if not (symbol and symbol.item) then
    if scope[node.name] then
      self:report_redeclared(node, scope[node.name])
    end
    symbol = { name = node.name, kind = "variable", node = node, type = t }
    node._symbol, scope[node.name] = symbol, symbol
  end
  node._type, symbol.type = t, t
  if self.listeners.declare and not self.item._library then
    self.program:emit("declare", self.source, { node = node, name = node.name, type = t })
  end
end

---Reports a name that is not declared, unless an item that did not parse or a missing file may declare it.
---@param node settle.mzn.Node
---@param message string
---@param is_function boolean?
---@return settle.mzn.Type error
function Checker:report_unknown(node, message, is_function)
  if self.files.incomplete or self.unparsed[node.name] then
    return self.types.error
  end
  local notes = { is_function and self.session.library:advice() or nil }
  local hint = require("settle.minizinc.checker.hints").for_unknown(self, node.name, is_function)
  return self:report(node, "unknown-name", hint and message .. "; " .. hint or message, notes)
end

---@type table<string, fun(self: settle.mzn.Checker, item: settle.mzn.Node)>
local BIND = {}

function BIND.declaration(self, item)
  if item.pattern.kind == "binding" then
    self:declare_global(item.pattern, "variable")
    return
  end
  nodes.descend(item.pattern, function(node)
    return node.kind ~= "binding" or not self:declare_global(node, "variable")
  end)
end

function BIND.solve(self, item)
  if item.objective and not self.values._objective then
    self.values._objective = { name = "_objective", kind = "objective", node = item.objective, item = item }
  end
end

function BIND.alias(self, item)
  self:declare_global(item.name, "alias")
end

function BIND.enum(self, item)
  item._type = self.types:set(self.types:enum(item.name.name))
  self:declare_global(item.name, "enum", item._type)
  if item.value then
    self:bind_enum_cases(item, item.value)
  end
end

BIND["function"] = function(self, item)
  if item.form == "annotation" and not item.parameters[1] and not item.body then
    self:declare_global(item.name, "annotation", self.types.ann)
  else
    self:bind_function(item)
  end
end

function BIND.broken(self, item)
  local first = item._text:match("^%a*")
  if first == "include" then
    self.files.incomplete = true
  elseif first ~= "constraint" and first ~= "solve" and first ~= "output" then
    for word in item._text:gmatch("[%w_\128-\255]+") do
      self.unparsed[word] = self.unparsed[word] or "mentioned"
    end
    self.unparsed[item.name or first] = "declared"
  end
end

---@param item settle.mzn.Node
function Checker:bind_item(item)
  if BIND[item.kind] then
    BIND[item.kind](self, item)
  end
end

---Ties an assignment item to the declaration that it completes.
---@param item settle.mzn.Node
function Checker:bind_assignment(item)
  local symbol = self:global(item.target.name)
  if not symbol then
    self:report_unknown(item.target, ("%s is assigned but never declared"):format(item.target.name))
    return
  end
  local declaration = symbol.item
  local earlier = declaration._assignment or declaration.value and declaration
  item.target._symbol = symbol
  if symbol.kind ~= "variable" and symbol.kind ~= "enum" and symbol.kind ~= "annotation" then
    self:report(item.target, "duplicate-item", ("%s is not a variable, so it cannot be assigned"):format(symbol.name))
  elseif earlier then
    local note = { message = "its first value is here", source = earlier._source, node = earlier.value }
    self:report(item.target, "duplicate-item", ("%s already has a value"):format(symbol.name), { note })
  else
    declaration._assignment, item._owner = item, declaration
    if symbol.kind == "enum" then
      if item._is_json then
        require("settle.minizinc.checker.json").read_enum(item)
      end
      self:bind_enum_cases(declaration, item.value)
    end
  end
end

function Checker:index_library()
  local values, functions, enums = {}, {}, {}
  for _, source in ipairs(self.files.libraries) do
    local entries = self.session.library:outline(source)
    for i = 1, #entries, 3 do
      local sort, name = entries[i + 1], entries[i + 2]
      local entry = sort ~= "other" and sort ~= "include" and { source = source, position = entries[i] }
      if sort == "function" or sort == "annotation" then
        append(functions, name, entry)
      end
      if sort == "value" or sort == "annotation" then
        append(values, name, entry)
      end
      enums[#enums + 1] = sort == "enum" and entry or nil
    end
  end
  self.unread_values, self.unread_functions = values, functions
  -- An outline does not list an enum's members.
  for _, entry in ipairs(enums) do
    self:read_library_item(entry)
  end
end

---Takes out of JSON data the keys that are no variable or enum of the model, which MiniZinc ignores.
---@param tree settle.mzn.Node
function Checker:drop_foreign_keys(tree)
  local kept = {}
  for _, item in ipairs(tree.items) do
    local symbol = item._is_json and self:global(item.target.name)
    local is_input = symbol and (symbol.kind == "variable" or symbol.kind == "enum")
    kept[#kept + 1] = (is_input or not item._is_json) and item or nil
  end
  tree.items = kept
end

function Checker:bind_model()
  self.values, self.functions, self.unparsed = {}, {}, {}
  self:index_library()
  for _, unit in ipairs(self.files.units) do
    for _, item in ipairs(unit.tree.items) do
      item._source = unit.source
      if BIND[item.kind] and (not unit.is_data or item.kind == "broken") then
        self:guard(item, self.bind_item)
      end
    end
  end
  for _, unit in ipairs(self.files.units) do
    if unit.is_data then
      self:drop_foreign_keys(unit.tree)
    end
    for _, item in ipairs(unit.tree.items) do
      if item.kind == "assignment" then
        self:guard(item, self.bind_assignment)
      end
    end
  end
end

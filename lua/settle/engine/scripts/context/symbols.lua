-- Internal. The methods of `cx` about names: what they stand for, where that comes from, and where else it is used.
-- definitions/inspection.lua describes each.

local Symbol = require "settle.engine.inspection.symbol"
local checks = require "settle.engine.scripts.context.checks"
local core = require "settle.core"
local inspection = require "settle.engine.inspection"
local origins = require "settle.engine.inspection.origins"
local qualified = require "settle.engine.scripts.qualified"
local tables = require "settle.helpers.tables"

local expect_node, inspector, misuse = checks.node, inspection.inspector, checks.misuse

local Context = {}

function Context:symbol_of(thing)
  return inspection.symbol(self, "symbol_of", thing)
end

for _, method in ipairs({ "binding_of", "import_chain", "access_of", "key_of", "receiver_of", "is_ambient" }) do
  Context[method] = function(self, node)
    local answering = inspector(self, method)
    return (answering[method](answering, expect_node(method, node)))
  end
end

function Context:erasure_of(node)
  return inspector(self, "erasure_of"):erasure_of(expect_node("erasure_of", node))
end

function Context:is_commonjs(node)
  return inspector(self, "is_commonjs"):is_commonjs(expect_node("is_commonjs", node))
end

function Context:definition_of(thing)
  if core.is_type(thing) and thing.kind == "signature" then
    return inspector(self, "declaration_of"):declaration_of(thing)
  elseif core.is_type(thing) or Symbol.is(thing) then
    local symbol = self:symbol_of(thing)
    return symbol and symbol.declarations[1]
  end
  return (checks.service(self, "definition_of")(self._program.session, expect_node("definition_of", thing)))
end

function Context:property_of(holder, name)
  if type(name) ~= "string" then
    misuse("cx:property_of needs a type or a node, and then the name of a property, got %s", type(name))
  end
  local node = type(holder) == "table" and not core.is_type(holder) and expect_node("property_of", holder) or nil
  local t = node and self:type_of(node) or not node and self:type(holder)
  return t and inspector(self, "property_of"):property_of(t, name, node) or nil
end

function Context:references(thing, within)
  local symbol = inspection.symbol(self, "references", thing)
  within = within and expect_node("references", within)
  return symbol and require("settle.engine.inspection.references").find(self, symbol, within) or {}
end

function Context:is_read(thing, within)
  local symbol = Symbol.is(thing) and thing or self:binding_of(expect_node("is_read", thing))
  within = within and expect_node("is_read", within)
  return symbol == nil or require("settle.engine.inspection.references").is_read(self, symbol, within)
end

function Context:origin_of(thing)
  local origin = origins.of(self, "origin_of", thing)[1]
  return origin and tables.merge(origin)
end

function Context:qualified_name(thing)
  if not (core.is_type(thing) or Symbol.is(thing)) then
    local session = self._program.session
    local answering = session.qualified_name and session or inspector(self, "qualified_name")
    return (answering:qualified_name(expect_node("qualified_name", thing)))
  end
  local origin = origins.of(self, "qualified_name", thing)[1]
  return origin and origin.name
end

---Whether an origin has one of the names; with none, any will do.
---@param origin settle.Origin
---@param first string?
---@param ... string
---@return boolean
local function is_one_of(origin, first, ...)
  if first ~= nil and type(first) ~= "string" then
    misuse('expected a name, such as "JSON.parse", got %s', type(first))
  end
  return first == nil or origin.name == first or ... ~= nil and is_one_of(origin, ...)
end

function Context:is_library(thing, ...)
  for _, origin in ipairs(origins.of(self, "is_library", thing)) do
    if origin.from == "library" and is_one_of(origin, ...) then
      return true
    end
    for position = 1, origin.from == "library" and self._script and select("#", ...) or 0 do
      qualified.expect(self._program, self._script --[[@as settle.Script]], (select(position, ...)))
    end
  end
  return false
end

function Context:is_from(thing, package, ...)
  if type(package) ~= "string" then
    misuse("cx:is_from needs the name of a package after the thing, got %s", type(package))
  end
  for _, origin in ipairs(origins.of(self, "is_from", thing)) do
    if origins.is_in_package(origin, package) and is_one_of(origin, ...) then
      return true
    end
  end
  return false
end

function Context:is_listed(thing, list)
  local checked = inspection.memo(self, "lists")
  if not checked[list or false] then
    origins.check_list(list)
    checked[list] = true
  end
  if not list[1] then
    return false
  elseif not core.is_type(thing) or thing.kind == "signature" then
    return origins.are_listed(origins.of(self, "is_listed", thing), list)
  end
  local function has_listed_name(t)
    local alias = self:alias_of(t)
    return origins.are_listed(origins.of(self, "is_listed", t), list) or alias and self:is_listed(alias, list)
  end
  return has_listed_name(thing)
    or self:every(thing, function(member)
      for _, ancestor in ipairs(inspector(self, "ancestry"):ancestry(member)) do
        if has_listed_name(ancestor) then
          return true
        end
      end
    end)
end

function Context:scope_of(node)
  return require("settle.engine.inspection.scopes").at(self, expect_node("scope_of", node))
end

function Context:lookup(node, name, meaning)
  if type(name) ~= "string" then
    misuse("cx:lookup needs a node and then a name, got %s", type(name))
  elseif meaning ~= nil and meaning ~= "value" and meaning ~= "type" then
    misuse("cx:lookup: %s", require("settle.helpers.spelling").unknown("meaning", meaning, { "type", "value" }))
  end
  return require("settle.engine.inspection.scopes").lookup(self, expect_node("lookup", node), name, meaning or "value")
end

return Context

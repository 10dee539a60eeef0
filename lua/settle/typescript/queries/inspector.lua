-- Internal. The class table of the inspector, which answers what scripts ask about symbols, origins and expected
-- types. The files beside this one add its methods. It keeps its memos to itself, and the checker never reads them.

---@class settle.ts.Inspector: settle.Inspector
---@field checker settle.ts.Checker
---@field store table
---@field types table<string, settle.ts.Type>
---@field symbols table<any, settle.Symbol> The public symbol for each of the checker's, and for members that have none.
---@field resolved table<settle.ts.Node, settle.Symbol|false> What each node stands for.
---@field origins table<settle.ts.Node, settle.Origin> By declaration.
---@field properties table<settle.ts.Type, table<string, settle.Symbol|false>> Those that no node can change.
---@field following table<settle.ts.Node|false, any> The nodes whose trail is being followed now.
---@field thenables table<settle.ts.Type, boolean>
---@field key_sets table<settle.ts.Type, table<string, true>> The names of the properties of records.
---@field ancestries table<settle.ts.Type, settle.ts.Type[]>
---@field endings table<settle.ts.Node, table<settle.ts.Node, settle.ts.Step>> By graph: where statements end.
---@field literals table<string, settle.ts.Node[]>? The members of all object literals and type literals, by name.
local Inspector = {}
Inspector.__index = Inspector

local PARTS = "symbols uses scopes imports emission "
  .. "properties origins types traits expectations functions reachability text"

---@param words string
---@return table<string, true>
function Inspector.set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do
    set[word] = true
  end
  return set
end

---@param checker settle.ts.Checker
---@return settle.ts.Inspector
function Inspector.new(checker)
  for part in PARTS:gmatch("%S+") do
    require("settle.typescript.queries." .. part)
  end
  local self =
    { checker = checker, store = checker.store, types = checker.types, following = {}, thenables = {}, key_sets = {} }
  self.symbols, self.resolved, self.origins, self.properties, self.ancestries, self.endings = {}, {}, {}, {}, {}, {}
  return setmetatable(self, Inspector)
end

---Calls a method of the checker without letting it report: a question must not add to the diagnostics.
---@param method function
---@param ... any
---@return any
function Inspector:quietly(method, ...)
  local checker = self.checker
  local before = checker.quiet
  checker.quiet = before + 1
  local finished, answer = pcall(method, checker, ...)
  checker.quiet = before
  return finished and answer or not finished and error(answer, 0) or nil
end

return Inspector

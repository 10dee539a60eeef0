-- Internal. The checker of one model: its state, its reports, and the memo that types each signature once. The other
-- files of this folder add its methods.
--
-- Types flow from the leaves up. A mistake is reported where it is made and leaves the error type, which fits
-- everything, so that nothing is reported twice.

-- How many signatures may wait on one another, each naming one that comes later in the model.
local MAX_WAITING = 500

---@class settle.mzn.Symbol
---@field name string
---@field kind "variable"|"enum"|"member"|"alias"|"annotation"|"objective"
---@field node settle.mzn.Node Where the name is written.
---@field item settle.mzn.Node? The top-level item that declares it; nil for a local.
---@field type settle.mzn.Type?

---Local symbols by name. Entry 1 is the enclosing scope.
---@alias settle.mzn.Scope table

---@class settle.mzn.Checker
---@field program settle.Program
---@field settings table<string, any>
---@field types settle.mzn.Types
---@field files settle.mzn.Files
---@field source settle.Source The file of the item in hand.
---@field item settle.mzn.Node The item in hand.
---@field scope settle.mzn.Scope?
---@field owner settle.mzn.Node? The item that depends on whatever is named now.
---@field mode "par"|"conditions"|"off"|nil Set in output.
---@field checked_early table<settle.mzn.Node, true>? The parts that a script has had checked before their turn.
---@field waiting settle.mzn.Node[] The items whose signatures are being typed.
---@field [string] any The methods, which other files add.
local Checker = {}
Checker.__index = Checker

---How each kind of expression gets its type.
---@type table<string, fun(self: settle.mzn.Checker, node: settle.mzn.Node): settle.mzn.Type>
local synthesise = {}
Checker.synthesise = synthesise

---@param session settle.mzn.Session
---@param files settle.mzn.Files
---@return settle.mzn.Checker
function Checker.new(session, files)
  local program = session.program
  local self = setmetatable({
    session = session,
    program = program,
    settings = program.settings,
    listeners = program.listeners,
    tracer = program.tracer,
    types = session.types,
    files = files,
    waiting = {},
    resolutions = {},
    uses = {},
  }, Checker)
  if next(program.typing) then
    require("settle.minizinc.checker.scripted").install(self)
  end
  if self.tracer then
    require("settle.minizinc.checker.tracing").install(self)
  end
  return self
end

---@param node settle.mzn.Node
---@return settle.mzn.Type
function Checker:check(node)
  local t = synthesise[node.kind](self, node)
  node._type = t
  return t
end

---@param node settle.mzn.Node
---@param code string
---@param message string
---@param notes (string|table)[]?
---@return settle.mzn.Type error
function Checker:report(node, code, message, notes)
  local item = self.item
  if item._is_trial then
    item._fault = item._fault or { node = node, message = message }
  elseif not item._library then
    item._faulty = true
    self.program:report({ source = self.source, node = node, code = code, message = message, notes = notes })
  end
  return self.types.error
end

---Reports a message in which each `%s` is one of the types, unless one of them is already an error.
---@param node settle.mzn.Node
---@param code string
---@param format string
---@param ... settle.mzn.Type|string
---@return settle.mzn.Type error
function Checker:reject(node, code, format, ...)
  local texts = { ... }
  for i, t in ipairs(texts) do
    if type(t) == "table" and t._broken then
      return self.types.error
    end
    texts[i] = type(t) == "table" and self.types:brief(t) or t
  end
  return self:report(node, code, format:format((table.unpack or unpack)(texts)))
end

---Reports syntax that a setting switches off.
---@param node settle.mzn.Node
---@param setting string
---@param what string
function Checker:require_setting(node, setting, what)
  if not self.settings[setting] then
    self:report(node, "syntax", ("MiniZinc has no %s; the setting `%s` allows them"):format(what, setting))
  end
end

---Checks an expression, and reports it unless it fits.
---@param node settle.mzn.Node
---@param target settle.mzn.Type
---@param subject string What the expression is, such as "a constraint".
---@param shown settle.mzn.Type? The target as the user wrote it, if it was loosened.
---@return settle.mzn.Type found
function Checker:expect(node, target, subject, shown)
  local found = node._type or self:check(node)
  local types, wanted = self.types, shown or target
  if not (types:fits(found, target) or found._broken or wanted._broken) then
    local message = ("%s must be %s, but this is %s"):format(subject, types:brief(wanted), types:brief(found))
    self:report(
      node,
      "not-assignable",
      message,
      require("settle.engine.explain").of_scripts(self.program, found, target)
    )
  end
  return found
end

---Calls `fn(self, item)` at the top level of the item's file, whatever was in hand.
---@generic T
---@param item settle.mzn.Node
---@param fn fun(self: settle.mzn.Checker, item: settle.mzn.Node): T
---@return T
function Checker:within(item, fn)
  local outer, source, scope, owner, mode = self.item, self.source, self.scope, self.owner, self.mode
  self.item, self.source, self.scope, self.owner, self.mode = item, item._source, nil, item._owner or item, nil
  local result = fn(self, item)
  self.item, self.source, self.scope, self.owner, self.mode = outer, source, scope, owner, mode
  return result
end

---Calls `fn(self, item)` as `within` does, on an item that is no part of the model, so it has no reports or events.
---@param item settle.mzn.Node
---@param fn fun(self: settle.mzn.Checker, item: settle.mzn.Node): any
---@return {node: settle.mzn.Node, message: string}? fault
---@return any result
function Checker:first_fault(item, fn)
  item._is_trial, item._library = true, true
  local result = self:within(item, fn)
  return item._fault, result
end

---The type that an item's signature gives it, computed on first use.
---@param item settle.mzn.Node
---@param compute fun(self: settle.mzn.Checker, item: settle.mzn.Node): settle.mzn.Type
---@return settle.mzn.Type? type Nil while that very computation is under way, which means a cycle.
function Checker:signature(item, compute)
  if item._type or item._waiting then
    return item._type
  end
  local waiting = self.waiting
  if #waiting == MAX_WAITING then
    error({ code = "limit", message = ("this type waits on more than %d later declarations"):format(MAX_WAITING) }, 0)
  end
  item._waiting, waiting[#waiting + 1] = true, item
  item._type = self:within(item, compute)
  item._waiting, waiting[#waiting] = nil, nil
  return item._type
end

---Runs `fn(self, item)`, so that a limit within it costs only that item.
---@param item settle.mzn.Node
---@param fn fun(self: settle.mzn.Checker, item: settle.mzn.Node)
function Checker:guard(item, fn)
  if not self.program:guard(item._source, item, self.within, self, item, fn) then
    for _, unfinished in ipairs(self.waiting) do
      unfinished._type, unfinished._waiting = self.types.error, nil
    end
    self.waiting = {}
  end
end

---Notes that the item in hand depends on another, for the search for cycles.
---@param item settle.mzn.Node
---@param node settle.mzn.Node Where it is named.
---@param name string
function Checker:depend_on(item, node, name)
  local owner = self.owner
  if owner and not item._library then
    owner._needs = owner._needs or {}
    owner._needs[#owner._needs + 1] = { item = item._owner or item, node = node, name = name, within = self.item }
  end
end

return Checker

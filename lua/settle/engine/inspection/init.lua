-- Internal. What scripts may learn about a checked program beyond the types of its nodes. A front end answers through
-- an inspector, which `session:inspector()` makes on first use; the files beside this one do the work that is the same
-- in every language. Nothing here runs unless a script asks.

local Symbol = require "settle.engine.inspection.symbol"
local checks = require "settle.engine.scripts.context.checks"
local core = require "settle.core"
local tables = require "settle.helpers.tables"

---Every method is optional. A script that needs a missing one is told so.
---@class settle.Inspector
---@field lexis settle.Lexis
---@field SCOPES table<string, true> the kinds of node that open a scope
---@field NAMES table<string, true> the kinds of node that may refer to a symbol
---@field [string] any

local inspection = {}

---The inspector, which must have `method`.
---@param cx settle.Context
---@param method string
---@return settle.Inspector
function inspection.inspector(cx, method)
  local inspector = cx._inspector
  if not inspector then
    local session = cx._program.session
    inspector = session.inspector and session:inspector()
    cx._inspector = inspector or false
  end
  return inspector and inspector[method] and inspector
    or checks.misuse("the %s front end has no `%s`", cx.language, method)
end

---A table that lasts as long as the program.
---@param cx settle.Context
---@param name string
---@return table
function inspection.memo(cx, name)
  local memo = cx._memos[name]
  if not memo then
    memo = {}
    cx._memos[name] = memo
  end
  return memo
end

---The members of the bound of each member of a type. One at a time, so that a `T` does not hide what stands beside it.
---@param inspector settle.Inspector
---@param t settle.Type
---@return settle.Type[] shared
function inspection.alternatives(inspector, t)
  if not t.generic then
    return t:members()
  end
  local found = {}
  for _, member in ipairs(t:members()) do
    tables.append(found, inspector:bound(member):members())
  end
  return found
end

---The symbol of a node, a type or a signature; a symbol is given back as it is.
---@param cx settle.Context
---@param method string
---@param thing any
---@return settle.Symbol?
function inspection.symbol(cx, method, thing)
  if Symbol.is(thing) then
    return thing
  elseif core.is_type(thing) then
    return inspection.inspector(cx, "symbol_of_type"):symbol_of_type(thing)
  elseif type(thing) ~= "table" or not (thing.from and thing.kind) then
    local hint = type(thing) == "table" and thing.node and " (pass the event's `node`)" or ""
    checks.misuse("cx:%s needs a node, a symbol, a type or a signature, got %s%s", method, type(thing), hint)
  end
  return inspection.inspector(cx, "symbol_of"):symbol_of(thing)
end

return inspection

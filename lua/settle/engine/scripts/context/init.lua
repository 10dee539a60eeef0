-- `cx`: all that a rule script may ask and do. docs/scripts.md is its manual.

local misuse = require("settle.engine.scripts.context.checks").misuse
local tables = require "settle.helpers.tables"
local views = require "settle.engine.scripts.context.options"

---@alias settle.TypeLike table|string a type, or its text

---@class settle.Context
---@field store table
---@field settings table<string, any>
---@field options table<string, any> those of the running script, in the present file
---@field language string
---@field compiler_options table<string, any> TypeScript only
---@field source settle.Source|false the file that the present event is about
---@field node table|false the node that the present typing rule or type form is about
---@field _frame settle.Frame|false the innermost call of a script
---@field _program settle.Program
---@field _script settle.Script|false the script that is running
---@field _views table<table, table> `options` and `settings`, by the values that they show
---@field _inspector settle.Inspector|false
---@field _memos table<string, table> what engine/inspection keeps, by its purpose
---@field _parsed table<any, table<string, table>> types by source and text
local Context = tables.merge(
  (require "settle.engine.scripts.context.syntax"),
  (require "settle.engine.scripts.context.types"),
  (require "settle.engine.scripts.context.typing"),
  (require "settle.engine.scripts.context.symbols"),
  (require "settle.engine.scripts.context.meanings"),
  (require "settle.engine.scripts.context.text"),
  (require "settle.engine.scripts.context.reports")
)

local context = { METHODS = Context }

local metatable = {}

---Finds a method or a view, and for any other name says which was meant.
function metatable.__index(self, key)
  local found = Context[key] or (key == "options" or key == "settings") and views.of(self)[key]
  if not found then
    local public = { options = true, settings = true }
    for name in pairs(tables.merge(Context, self)) do
      public[name] = not name:find("^_") or nil
    end
    misuse("%s", require("settle.helpers.spelling").unknown("cx method", key, public))
  end
  return found
end

---@param program settle.Program
---@return settle.Context
function context.new(program)
  local fields = {
    store = program.store,
    language = program.front_end.name,
    source = false,
    _program = program,
    node = false,
    _script = false,
    _frame = false,
    _parsed = {},
    _views = {},
    _inspector = false,
    _memos = {},
  }
  return setmetatable(tables.merge(program.options.context, fields), metatable)
end

---Drops what `cx` has learnt about the program's files.
---@param cx table
function context.forget(cx)
  cx._parsed, cx._inspector, cx._memos = {}, false, {}
end

-- `cx.report(...)` for `cx:report(...)` is an easy slip, and would otherwise fail with a message about something else.
for name, method in pairs(Context) do
  Context[name] = function(self, ...)
    if getmetatable(self) ~= metatable then
      misuse("call this with a colon: cx:%s(...)", name)
    end
    return method(self, ...)
  end
end

return context

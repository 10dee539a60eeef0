-- `cx`: all that a rule script may ask and do. docs/scripts.md is its manual.
--
-- Wherever a method takes a type it also takes the text of one. Misuse raises a plain error, which the caller of the
-- script turns into the script's file and line.

local core = require "settle.core"
local failures = require "settle.failures"
local schema = require "settle.scripts.schema"
local tables = require "settle.tables"
local tree = require "settle.tree"

---@alias settle.TypeLike table|string a type, or its text

---@class settle.Context
---@field store table
---@field settings table<string, any>
---@field language string
---@field source settle.Source|false the file that the present event is about
---@field private _program settle.Program
---@field private _script settle.Script|false the script that is running
---@field private _parsed table<any, table<string, table>> types by source and text
local Context = {}

local context = { METHODS = Context }

---@param format string
---@param ... any
local function misuse(format, ...)
  error(format:format(...), 0)
end

---An `__index` that finds a name in `known`, and for any other name says which was meant.
---@param what string
---@param known table
---@return function
local function strict(what, known)
  return function(self, key)
    if known[key] == nil then
      local public = {}
      for name in pairs(tables.merge(known, self)) do
        public[name] = not name:find("^_") or nil
      end
      misuse("%s", require("settle.spelling").unknown(what, key, public))
    end
    return known[key]
  end
end

local metatable = { __index = strict("cx method", Context) }

---@param program settle.Program
---@return settle.Context
function context.new(program)
  return setmetatable({
    store = program.store,
    settings = setmetatable(tables.merge(program.settings), { __index = strict("setting", program.settings) }),
    language = program.front_end.name,
    source = false,
    _program = program,
    _script = false,
    _parsed = {},
  }, metatable)
end

---@param method string
---@param value any
---@return table node
local function expect_node(method, value)
  if type(value) ~= "table" or not value.from or not value.kind then
    local hint = type(value) == "table" and value.node and " (pass the event's `node`)" or ""
    misuse("cx:%s needs a syntax node, got %s%s", method, core.is_type(value) and "a type" or type(value), hint)
  end
  return value
end

---@param self settle.Context
---@param method string
---@return function
local function service(self, method)
  return self._program.session[method] or misuse("the %s front end has no `%s`", self.language, method)
end

-- Syntax

---The source that holds a node.
---@param node table
---@return settle.Source
function Context:source_of(node)
  local program, root = self._program, expect_node("source_of", node)
  if program.session.source_of then
    return program.session:source_of(node) or self.source
  end
  while root.parent do
    root = root.parent
  end
  if self.source and program.session:tree(self.source) == root then
    return self.source
  end
  for _, source in ipairs(program.checked) do
    if program.session:tree(source) == root then
      return source
    end
  end
  return self.source
end

---@param node table
---@return string
function Context:text(node)
  return self:source_of(expect_node("text", node)).text:sub(node.from, node.to)
end

---@param node table
---@return integer line
---@return integer column
function Context:position(node)
  return self:source_of(expect_node("position", node)):position(node.from)
end

---@param node table
---@return table[]
function Context:children(node)
  return tree.children(self._program, expect_node("children", node))
end

---@param self settle.Context
---@param ... string
---@return table<string, true>? nil for any kind
local function kind_set(self, ...)
  local front_end, kinds = self._program.front_end, {}
  self._kinds = rawget(self, "_kinds") or front_end.node_kinds and front_end.node_kinds() or false
  for _, kind in ipairs({ ... }) do
    if self._kinds and not self._kinds[kind] then
      misuse("%s", require("settle.spelling").unknown("node kind", kind, self._kinds))
    end
    kinds[kind] = true
  end
  return next(kinds) and kinds
end

---Iterates over a node and all below it, in source order.
---@param node table
---@param ... string only these kinds
---@return fun(): table?
function Context:walk(node, ...)
  return tree.walk(self._program, expect_node("walk", node), kind_set(self, ...))
end

---The nearest node above `node` that has one of the kinds.
---@param node table
---@param ... string
---@return table?
function Context:ancestor(node, ...)
  local kinds = kind_set(self, ...)
  node = expect_node("ancestor", node).parent
  while node and kinds and not kinds[node.kind] do
    node = node.parent
  end
  return node
end

---@param node table
---@return table? type
function Context:type_of(node)
  return (service(self, "type_of")(self._program.session, expect_node("type_of", node)))
end

---@param node table
---@return table? declaration
function Context:definition_of(node)
  return (service(self, "definition_of")(self._program.session, expect_node("definition_of", node)))
end

-- Types

---A type from its text, or nil and a message. Names resolve at the top level of the present file.
---@param text string
---@return table? type
---@return string? message
function Context:try_type(text)
  local source = self.source or self._program.checked[1]
  local known = self._parsed[source or false] or {}
  self._parsed[source or false] = known
  local message
  if not known[text] then
    known[text], message = service(self, "parse_type")(self._program.session, text, source)
  end
  return known[text], message
end

---A type from its text; a type is given back as it is.
---@param written settle.TypeLike
---@return table type
function Context:type(written)
  if core.is_type(written) then
    return written
  elseif type(written) ~= "string" then
    local is_node = type(written) == "table" and written.from
    misuse("expected a type or the text of one, got %s", is_node and "a node (use cx:type_of)" or type(written))
  end
  local parsed, message = self:try_type(written)
  return parsed or misuse("cannot read the type '%s': %s", written, message or "expected a type")
end

---@param self settle.Context
---@param list settle.TypeLike[]
---@return table[]
local function types_of(self, list)
  return tables.map(list, function(written)
    return self:type(written)
  end)
end

---The text of a type, or of a list of types with commas between.
---@param t settle.TypeLike|settle.TypeLike[]
---@param style "expanded"|"brief"|nil
---@return string
function Context:show(t, style)
  local list = type(t) == "table" and not t.kind and t or { self:type(t) }
  return table.concat(
    tables.map(list, function(item)
      return self._program:show(self:type(item), style)
    end),
    ", "
  )
end

for _, relation in ipairs({ "assignable", "subtype", "weakly_assignable", "comparable", "disjoint" }) do
  Context[relation] = function(self, source, target)
    local store = self.store
    local finished, holds = pcall(store[relation], store, self:type(source), self:type(target))
    if not finished then
      failures.blame_policy(self._program, holds)
      error(holds, 0)
    end
    return holds
  end
end

---Whether each is assignable to the other.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function Context:equivalent(a, b)
  return self:assignable(a, b) and self:assignable(b, a)
end

---Why a relation fails, as sentences that suit `notes`. Empty only when it holds.
---@param source settle.TypeLike
---@param target settle.TypeLike
---@param relation string? by default "assignable"
---@return string[]
function Context:explain(source, target, relation)
  return require("settle.explain").reasons(self._program, self:type(source), self:type(target), relation)
end

for _, operation in ipairs({ "union", "intersection" }) do
  Context[operation] = function(self, first, ...)
    local list = type(first) == "table" and not first.kind and first or { first, ... }
    return self.store[operation](self.store, types_of(self, list))
  end
end

---The members of `a` that are not within `b`.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return table type
function Context:difference(a, b)
  return self.store:difference(self:type(a), self:type(b))
end

---The members of a union; any other type is its own one member.
---@param t settle.TypeLike
---@return table[]
function Context:members(t)
  return tables.append({}, self.store:members(self:type(t)))
end

---@param t settle.TypeLike
---@return {name: string, type: table, optional: boolean?, readonly: boolean?}[]
function Context:properties(t)
  return tables.map(self.store:properties(self:type(t)), tables.merge)
end

---The type that reading a property gives, or nil when there is no such property.
---@param t settle.TypeLike
---@param name string
---@return table?
function Context:member(t, name)
  local session = self._program.session
  if session.member then
    return (session:member(self:type(t), name))
  end
  return (self.store:property_type(self:type(t), name))
end

---@param t settle.TypeLike
---@param kind "call"|"construct"|nil
---@return table[]
function Context:signatures(t, kind)
  return tables.append({}, self.store:signatures(self:type(t), kind or "call"))
end

---@param signature table
---@return {name: string, type: table, optional: boolean?, rest: boolean?}[]
function Context:parameters(signature)
  return tables.map(self.store:describe(signature).parameters or {}, tables.merge)
end

---@param signature table
---@return table type
function Context:result(signature)
  return self.store:result(signature)
end

---Matches argument types against the signatures of `callee`, as `store:match` does, with covering on.
---@param callee settle.TypeLike
---@param arguments settle.TypeLike[]
---@param options table?
---@return table
function Context:match(callee, arguments, options)
  return self.store:match(self:type(callee), types_of(self, arguments), tables.merge({ cover = true }, options))
end

---Whether every combination of `sources` is in one of `rows`. When not, also a combination that is in none.
---@param sources settle.TypeLike[]
---@param rows settle.TypeLike[][]
---@return boolean? covered nil past the budget
---@return table[]? witness
function Context:cover(sources, rows)
  return self.store:cover(
    types_of(self, sources),
    tables.map(rows, function(row)
      return types_of(self, row)
    end)
  )
end

-- Reports

local PLACE_FIELDS = { message = "string", node = "table", source = "table", from = "number", to = "number" }
local REPORT_FIELDS =
  tables.merge(PLACE_FIELDS, { code = "string", severity = "string", notes = "table", witness = "table" })

---A checked copy of a report or a note, with its source filled in.
---@param self settle.Context
---@param given any
---@param fields table<string, string>
---@return table
local function placed(self, given, fields)
  local fault = schema.fault(given, fields, "field") or not given.message and "the field 'message' is missing"
  if fault then
    misuse("cx:report: %s", fault)
  end
  local source = given.source or given.node and self:source_of(expect_node("report", given.node)) or self.source
  return tables.merge(given, { source = source or self._program.checked[1] })
end

---Adds a diagnostic. Its code is the script's name unless it says otherwise.
---@param report {node: table?, message: string, code: string?, severity: string?, notes: table?, witness: table?}
function Context:report(report)
  report = placed(self, report, REPORT_FIELDS)
  local fault = report.severity and schema.severity_fault(report.severity)
    or not (report.node or report.from) and "it needs a `node`, or `from` and `to`"
    or not report.source and "there is no file to report on"
    or report.witness and core.is_type(report.witness) and "`witness` is a list of types"
  if fault then
    misuse("cx:report: %s", fault)
  end
  report.code = report.code or self._script and self._script.name or "script"
  report.notes = tables.map(report.notes or {}, function(note)
    return type(note) == "string" and note or placed(self, note, PLACE_FIELDS)
  end)
  report.witness = report.witness
    and tables.map(report.witness, function(part)
      return type(part) == "string" and part or self:type(part)
    end)
  self._program:report(report)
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

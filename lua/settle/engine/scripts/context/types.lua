-- Internal. The methods of `cx` that make, read and relate types. Wherever one takes a type it also takes its text.

local checks = require "settle.engine.scripts.context.checks"
local core = require "settle.core"
local failures = require "settle.engine.failures"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local misuse, service = checks.misuse, checks.service

local STYLES = { brief = true, expanded = true, operand = true }

---@class settle.Context
local Context = {}

---A type from its text, or nil and a message. Names resolve at the top level of the present file.
---@param text string
---@return table? type
---@return string? message
function Context:try_type(text)
  if type(text) ~= "string" then
    misuse("cx:try_type needs the text of a type, got %s", type(text))
  end
  local source = self.source or self._program.checked[1]
  local frame = self._frame or {}
  local parsed = frame.rule and frame.rule.parsed or self._parsed
  local known = parsed[source or false] or {}
  parsed[source or false] = known
  local message
  if not known[text] then
    -- A rule for written types is not asked about the text that it writes itself.
    frame.is_reading = true
    known[text], message = service(self, "parse_type")(self._program.session, text, source)
    frame.is_reading = false
  end
  return known[text], message
end

---@param self settle.Context
---@param text string
---@param given table<string, settle.TypeLike>
---@return table type
local function filled_in(self, text, given)
  if core.is_type(given) or given[1] then
    misuse('cx:type takes types by name after the text, as in cx:type("T[]", { T = t })')
  end
  local names = tables.keys(given)
  local generic, message = self:try_type(service(self, "generic_text")(self._program.session, names, text))
  if not generic then
    misuse("cannot read the type '%s': %s", text, message)
  end
  local arguments = tables.map(names, function(name)
    return self.store:regular(self:type(given[name]))
  end)
  return generic:signatures()[1]:instantiate(arguments):result()
end

---A type from its text; a type is given back as it is.
---@param written settle.TypeLike
---@param given table<string, settle.TypeLike>? the types that some names in the text stand for
---@return table type
function Context:type(written, given)
  if core.is_type(written) then
    return written
  elseif type(given) == "table" and type(written) == "string" then
    return filled_in(self, written, given)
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
  if not shapes.is_list(list) then
    misuse("expected a list of types, such as { t }, got %s", core.is_type(list) and "one type" or type(list))
  end
  return tables.map(list, function(written)
    return self:type(written)
  end)
end

---The text of a type, or of a list of types with commas between.
---@param t settle.TypeLike|settle.TypeLike[]
---@param style "expanded"|"brief"|"operand"|nil
---@return string
function Context:show(t, style)
  if style ~= nil and not STYLES[style] then
    misuse("cx:show: %s", require("settle.helpers.spelling").unknown("style", style, STYLES))
  elseif style == "operand" then
    local shown = self:show(t)
    local outermost = shown:gsub('%b""', ""):gsub("%b{}", ""):gsub("%b[]", ""):gsub("%b()", ""):gsub("%b<>", "")
    return outermost:find(" ") and "(" .. shown .. ")" or shown
  end
  local list = shapes.is_list(t) and t or { self:type(t) }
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
  return require("settle.engine.explain").reasons(self._program, self:type(source), self:type(target), relation)
end

for _, operation in ipairs({ "union", "intersection" }) do
  Context[operation] = function(self, first, ...)
    local list = select("#", ...) == 0 and shapes.is_list(first) and first or { first, ... }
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
  return tables.concat(self.store:members(self:type(t)))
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
  if type(name) ~= "string" and type(name) ~= "number" then
    misuse("cx:member needs a type and then the name of a property, got %s", type(name))
  end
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
  return tables.concat(self.store:signatures(self:type(t), kind or "call"))
end

---@param method string
---@param value any
---@return table signature
local function expect_signature(method, value)
  if not core.is_type(value) or value.kind ~= "signature" then
    misuse("cx:%s needs one signature, such as cx:signatures(t)[1] or a match's `signature`", method)
  end
  return value
end

---@param signature table
---@return {name: string, type: table, optional: boolean?, rest: boolean?}[]
function Context:parameters(signature)
  return tables.map(self.store:describe(expect_signature("parameters", signature)).parameters or {}, tables.merge)
end

---@param signature table
---@return table type
function Context:result(signature)
  return self.store:result(expect_signature("result", signature))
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
  if not shapes.is_list(rows) then
    misuse("cx:cover needs a list of types, and then a list of such lists")
  end
  return self.store:cover(
    types_of(self, sources),
    tables.map(rows, function(row)
      return types_of(self, row)
    end)
  )
end

return Context

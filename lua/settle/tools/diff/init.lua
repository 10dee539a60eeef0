-- Internal. Checks the same files under two rule sets, and pairs up what differs.

local run = require "settle.engine.run"
local tables = require "settle.helpers.tables"

---@class settle.Difference
---@field file string
---@field line integer
---@field column integer
---@field name string? the variable, for a type
---@field left settle.Diagnostic|string|nil under the first rule set: a diagnostic, or a type
---@field right settle.Diagnostic|string|nil under the second

---@class settle.Comparison
---@field same boolean
---@field diagnostics settle.Difference[]
---@field types settle.Difference[]
---@field summary {only_left: integer, only_right: integer, changed: integer, types: integer}
---@field unchecked string[] a message for each unreadable file and each internal error
---@field left settle.Report
---@field right settle.Report

local without = tables.without

local diff = {}

---@param record table
---@return string
local function place_of(record)
  return table.concat({ record.file, record.line, record.column, record.name or "" }, "\0")
end

---@param diagnostic settle.Diagnostic
---@return string
local function diagnostic_key(diagnostic)
  local witness = table.concat(diagnostic.witness or {}, "\0")
  return table.concat({ place_of(diagnostic), diagnostic.severity, diagnostic.code, diagnostic.message, witness }, "\0")
end

---@param variable table
---@return string
local function printed_key(variable)
  return place_of(variable) .. "\0" .. variable.type
end

---The same type can print its union members in another order, since that follows the order of checking.
---@param variable table
---@return string
local function variable_key(variable)
  return place_of(variable) .. require("settle.tools.testing.type_text").canonical(variable.type)
end

---Records at one place, one from each side, make one difference.
---@param left table[]
---@param right table[]
---@param key_of fun(record: table): string
---@return settle.Difference[]
local function differences(left, right, key_of)
  local found, unpaired = {}, {}
  local function add(record)
    local difference = { file = record.file, line = record.line, column = record.column, name = record.name }
    found[#found + 1], difference.order = difference, #found
    return difference
  end
  for _, record in ipairs(without(left, right, key_of)) do
    local difference = add(record)
    difference.left = record.type or record
    unpaired[place_of(record)] = tables.append(unpaired[place_of(record)] or {}, { difference })
  end
  for _, record in ipairs(without(right, left, key_of)) do
    local difference = table.remove(unpaired[place_of(record)] or {}, 1) or add(record)
    difference.right = record.type or record
  end
  table.sort(found, tables.by({ "file", "line", "column", "order" }))
  for _, difference in ipairs(found) do
    difference.order = nil
  end
  return found
end

---Two runs that fail in the same way do not agree.
---@param left settle.Report
---@param right settle.Report
---@return string[]
local function unchecked_parts(left, right)
  local messages = tables.concat(left.unreadable)
  for _, d in ipairs(tables.concat(left.diagnostics, right.diagnostics)) do
    messages[#messages + 1] = d.internal and ("%s:%d:%d: %s"):format(d.file, d.line, d.column, d.message) or nil
  end
  return tables.distinct(messages)
end

---@param paths string[]
---@param rules string|table|nil
---@param against string|table|nil
---@param options settle.Options
---@return settle.Comparison
function diff.files(paths, rules, against, options)
  local left = run.check(paths, tables.merge(options, { rules = rules or {}, types = true }))
  local right = run.check(paths, tables.merge(options, { rules = against or {}, types = true }))
  local diagnostics = differences(left.diagnostics, right.diagnostics, diagnostic_key)
  -- Most types print alike, and finding a canonical form is slow.
  local lefts, rights = without(left.types, right.types, printed_key), without(right.types, left.types, printed_key)
  local types = differences(lefts, rights, variable_key)
  local summary = { only_left = 0, only_right = 0, changed = 0, types = #types }
  for _, difference in ipairs(diagnostics) do
    local kind = not difference.right and "only_left" or not difference.left and "only_right" or "changed"
    summary[kind] = summary[kind] + 1
  end
  local unchecked = unchecked_parts(left, right)
  return {
    same = #diagnostics + #types + #unchecked == 0,
    diagnostics = diagnostics,
    types = types,
    summary = summary,
    unchecked = unchecked,
    left = left,
    right = right,
  }
end

return diff

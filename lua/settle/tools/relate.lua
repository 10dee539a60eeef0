-- Internal. Every relation between two types, with the reasons for those that fail, as plain data.

local errors = require "settle.helpers.errors"
local languages = require "settle.engine.languages"
local run = require "settle.engine.run"

---@class settle.Relations
---@field source string
---@field target string
---@field assignable boolean the source to the target
---@field reverse_assignable boolean the target to the source
---@field weakly_assignable boolean the source to the target
---@field disjoint boolean
---@field reasons table<string, string[]> by the name of each field above, why it has its value; empty if assignable
---@field notices string[]

local relate = {}

---Checks `options.declarations`, whose names the types may then use.
---@param program settle.Program
local function declare(program)
  local options = program.options
  local path = options.path or languages.path_for(program.front_end, "declarations")
  if options.declarations then
    local source, message = program:add(path, options.declarations)
    program:check(source or errors.usage("%s", message))
  elseif options.path then
    program:check(path)
  end
end

---@param program settle.Program
---@param text string
---@return table type
local function parse(program, text)
  local parsed, message = program.cx:try_type(text)
  local fault = not parsed and program:diagnostics()[1]
  local cause = fault and (" (and at %s:%d, %s)"):format(fault.file, fault.line, fault.message) or ""
  return parsed or errors.usage("cannot read the type '%s': %s%s", text, message or "expected a type", cause)
end

---@param program settle.Program
---@param a table
---@param b table
---@return string[]
local function disjoint_reasons(program, a, b)
  local store, reasons = program.store, {}
  for _, property in ipairs(store:objects(a) == a and store:objects(b) == b and store:properties(a) or {}) do
    local other = store:property(b, property.name)
    if other and not (property.optional and other.optional) and store:disjoint(property.type, other.type) then
      local one, another = program:show(property.type, "brief"), program:show(other.type, "brief")
      reasons[#reasons + 1] = ("the property '%s' cannot be both %s and %s"):format(property.name, one, another)
    end
  end
  return reasons[1] and reasons or { "no value is in both" }
end

---@param program settle.Program
---@param a table
---@param b table
---@return string[]
local function overlap_reasons(program, a, b)
  local store = program.store
  if store:disjoint(a, b) then
    return disjoint_reasons(program, a, b)
  end
  a, b = store:overlapping(a, b), store:overlapping(b, a)
  local shared = store:subtype(a, b) and a or store:subtype(b, a) and b or store:intersection(a, b)
  return { "both hold " .. program:show(shared, "brief") }
end

---@param program settle.Program
---@param source string
---@param target string
---@return settle.Relations
local function relations(program, source, target)
  local cx, a, b = program.cx, parse(program, source), parse(program, target)
  if select(2, program.store:assignable(a, b)) or select(2, program.store:assignable(b, a)) then
    program:notice("covering ran out of budget, so each position was tested alone [coverage-undecided]")
  end
  return {
    source = program:show(a),
    target = program:show(b),
    assignable = cx:assignable(a, b),
    reverse_assignable = cx:assignable(b, a),
    weakly_assignable = cx:weakly_assignable(a, b),
    disjoint = cx:disjoint(a, b),
    reasons = {
      assignable = cx:explain(a, b),
      reverse_assignable = cx:explain(b, a),
      weakly_assignable = cx:explain(a, b, "weakly_assignable"),
      disjoint = overlap_reasons(program, a, b),
    },
    notices = program.notices,
  }
end

---@param source string
---@param target string
---@param options settle.Options
---@return settle.Relations
function relate.types(source, target, options)
  return run.with_program(options, function(program)
    declare(program)
    local finished, result = pcall(relations, program, source, target)
    if not finished then
      local fault = require("settle.engine.failures").classify(program, result)
      error(errors.new("limit", ("cannot relate the types: %s [%s]"):format(fault.message, fault.code)), 0)
    end
    for _, fault in ipairs(program:diagnostics()) do
      local text = ("%s:%d:%d: %s"):format(fault.file, fault.line, fault.column, fault.message)
      if fault.internal then
        error(errors.new("limit", "cannot relate the types: " .. text), 0)
      end
      program:notice(text)
    end
    return result
  end)
end

return relate

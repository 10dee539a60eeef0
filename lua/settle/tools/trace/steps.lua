-- Internal. Turns what a tracer recorded into plain data about one source.
--
-- A step with no place of its own, such as a pending pair, takes that of the step before or around it. Steps in other
-- files are left out, and those of this file inside them move up.

local tables = require "settle.helpers.tables"

local LONGEST_LABEL = 60

---@class settle.Step
---@field kind string "synth", "check", "overload", "narrow", "pending", "pair", "rule", or a front end's own
---@field label string
---@field line integer with `column`, `end_line` and `end_column`, as in a diagnostic
---@field expected string?
---@field type string?
---@field verdict string?
---@field failed true?
---@field note string?
---@field script string? the script whose typing rule answered
---@field base string? what `base()` gave that rule
---@field environment {name: string, type: string}[]? absent when it is that of the enclosing step
---@field children settle.Step[]

---@class settle.StepReader
---@field source settle.Source
---@field show fun(t: table|string|nil): string?
local Reader = {}
Reader.__index = Reader

---The start of a node's text, on one line.
---@param node table
---@return string
function Reader:excerpt(node)
  local last = math.min(node.to, node.from + 8 * LONGEST_LABEL)
  local text = self.source.text:sub(node.from, last):gsub("%s+", " ")
  if #text <= LONGEST_LABEL and last == node.to then
    return text
  end
  return text:sub(1, LONGEST_LABEL - 3):gsub("[\194-\244][\128-\191]*$", "") .. "..."
end

---@param raw table
---@return string
function Reader:label(raw)
  if raw.script then
    local subject = raw.label or raw.node and self:excerpt(raw.node)
    return ("%s: %s%s"):format(raw.script, raw.key, subject and " " .. subject or "")
  elseif raw.pair then
    return ("%s <: %s"):format(self.show(raw.pair[1]), self.show(raw.pair[2]))
  end
  local label = raw.label and raw.label:gsub("^" .. raw.kind:gsub("%p", "%%%0") .. " ", "")
  if raw.signature then
    return (label and label .. ": " or "") .. self.show(raw.signature)
  end
  return label or raw.node and self:excerpt(raw.node) or ""
end

---@param a {name: string, type: table}[]
---@param b {name: string, type: table}[]
---@return boolean
local function same_bindings(a, b)
  for index = 1, math.max(#a, #b) do
    if not (a[index] and b[index] and a[index].name == b[index].name and a[index].type == b[index].type) then
      return false
    end
  end
  return true
end

---@param raw table
---@param place table
---@param outer table[] the environment around it
---@return settle.Step
function Reader:step(raw, place, outer)
  local step = {
    kind = raw.kind,
    label = self:label(raw),
    line = place.line,
    column = place.column,
    end_line = place.end_line,
    end_column = place.end_column,
    expected = self.show(raw.expected),
    type = self.show(raw.type),
    verdict = raw.verdict,
    failed = raw.failed or nil,
    note = raw.base and "base gave " .. self.show(raw.base) or self.show(raw.note),
    script = raw.script,
    base = self.show(raw.base),
  }
  if raw.environment and not same_bindings(raw.environment, outer) then
    step.environment = tables.map(raw.environment, function(binding)
      return { name = binding.name, type = self.show(binding.type) }
    end)
  end
  step.children = self:read({}, raw.children, step, raw.environment or outer)
  return step
end

---@param steps settle.Step[] gets the steps
---@param raws table[]
---@param around table the place of the enclosing step
---@param environment table[]
---@return settle.Step[] steps
function Reader:read(steps, raws, around, environment)
  for _, raw in ipairs(raws) do
    if raw.source and raw.source ~= self.source then
      self:read(steps, raw.children, around, environment)
    else
      local place = raw.node and self.source:span(raw.node.from, raw.node.to)
        or not around.kind and steps[#steps]
        or around
      steps[#steps + 1] = self:step(raw, place, environment)
    end
  end
  return steps
end

local steps = {}

---@param program settle.Program whose check is over
---@param source settle.Source
---@param style "brief"|"expanded"
---@return settle.Step[]
function steps.of(program, source, style)
  -- Printing may check more, and those steps are no part of the derivation.
  local recorded, shown = program.tracer:take(), {}
  local function show(t)
    if type(t) ~= "table" then
      return t
    end
    shown[t] = shown[t] or program:show(t, style)
    return shown[t]
  end
  return setmetatable({ source = source, show = show }, Reader):read({}, recorded, source:span(1, 0), {})
end

---The steps that start on a line, whole, inside those that lead to them.
---@param list settle.Step[]
---@param line integer
---@return settle.Step[]
function steps.on_line(list, line)
  local kept = {}
  for _, step in ipairs(list) do
    local children = step.line == line and step.children or steps.on_line(step.children, line)
    if step.line == line or children[1] then
      kept[#kept + 1] = tables.merge(step, { children = children })
    end
  end
  return kept
end

return steps

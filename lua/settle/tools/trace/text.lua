-- Internal. A trace as an indented tree for a terminal.
--
-- An environment is printed as the bindings that differ from those last printed, or every step would repeat it.

local printable = require("settle.helpers.text").printable

local STYLES = { synth = "accent", check = "warning" }

---@param step settle.Step
---@param paint fun(style: string, text: string): string
---@return string
local function headline(step, paint)
  local words = { paint(STYLES[step.kind] or "bold", printable(step.kind)), printable(step.label) }
  words[#words + 1] = step.expected and paint("warning", "⇐ " .. printable(step.expected))
  words[#words + 1] = step.type and paint("good", "⇒ " .. printable(step.type))
  words[#words + 1] = step.verdict and paint(step.failed and "bad" or "good", "[" .. printable(step.verdict) .. "]")
  words[#words + 1] = step.note and paint("dim", "(" .. printable(step.note) .. ")")
  return table.concat(words, " ")
end

---@param environment {name: string, type: string}[]
---@param known table<string, string> the types last printed, which this updates
---@return string?
local function news(environment, known)
  local fresh = {}
  for _, binding in ipairs(environment) do
    if known[binding.name] ~= binding.type then
      known[binding.name], fresh[#fresh + 1] = binding.type, binding.name .. ": " .. binding.type
    end
  end
  return fresh[1] and printable(table.concat(fresh, ", "))
end

---@param trace settle.Trace
---@param paint fun(style: string, text: string): string
---@return string
return function(trace, paint)
  local lines, known = {}, {}
  local function add(place, text)
    lines[#lines + 1] = paint("dim", ("%-8s"):format(place)) .. text .. "\n"
  end
  local function add_steps(steps, indent, environment)
    for index, step in ipairs(steps) do
      local branch, stem = "├─ ", "│  "
      if not indent then
        branch, stem = "", ""
      elseif index == #steps then
        branch, stem = "└─ ", "   "
      end
      local given = news(step.environment or environment, known)
      if given then
        add("", paint("dim", (indent and indent .. "│  " or "") .. "given " .. given))
      end
      add(("%d:%d "):format(step.line, step.column), (indent or "") .. branch .. headline(step, paint))
      add_steps(step.children, (indent or "") .. stem, step.environment or environment)
    end
  end
  add_steps(trace.steps, nil, {})
  for _, found in ipairs(trace.diagnostics) do
    local kind = paint(found.severity, found.severity .. " " .. printable(found.code))
    add(("%d:%d "):format(found.line, found.column), kind .. ": " .. printable(found.message))
  end
  return table.concat(lines)
end

-- Checks one text the way the mutation fuzzer does, and says what went wrong inside Settle.

local settle = require "settle"
local trace = require "settle.trace"

local trial = {}

local SLOW_SECONDS = 5

local LINTS = "dead-overload,overlapping-overloads,reachable-trap,incomplete-switch"

--- By extension, the rule sets to choose from. `traced` is the default, with a trace.
trial.RULES = {
  ts = {
    "tsc",
    "tsc",
    "exact",
    "exact",
    "proposal",
    "uof",
    "ezno",
    "bidirectional",
    "ordered",
    "pending-reject",
    LINTS,
    "traced",
  },
  mzn = { "minizinc", "shackle", "unbounded-variable", "traced" },
}

local function check(text, options, rules)
  if rules == "traced" and not text:find("%z") then -- a binary file has no trace
    local derivation = trace.string(text, options)
    return trace.text(derivation) and derivation
  end
  options.rules, options.types = rules ~= "traced" and rules or nil, true
  return settle.check_string(text, options)
end

---@param text string
---@param extension "ts"|"mzn"
---@param rules string
---@return string? fault the same for inputs that fail in the same way
---@return boolean? parsed
function trial.fault(text, extension, rules)
  local start = os.clock()
  local finished, report = pcall(check, text, { path = "mutant." .. extension, stdlib = "builtin" }, rules)
  if not finished then
    return "raised " .. tostring(report):match("^[^\n]*"):gsub("^%S*/settle/", "")
  end
  local parsed = true
  for _, list in ipairs({ report.diagnostics, report.types }) do
    for _, entry in ipairs(list) do
      parsed = parsed and entry.code ~= "syntax"
      local fault = (entry.message or entry.type):match("internal error: (.*)")
      if fault then
        return (fault:gsub("0x%x+", ""))
      end
    end
  end
  return os.clock() - start > SLOW_SECONDS and "slow" or nil, parsed
end

return trial

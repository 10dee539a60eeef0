-- Checks one text the way the mutation fuzzer does, and says what went wrong inside Settle.

local settle = require "settle"

local trial = {}

local SLOW_SECONDS = 5

--- By extension, the rule sets to choose from.
trial.RULES = {
  ts = { "tsc", "tsc", "exact", "exact", "proposal", "uof", "ezno", "bidirectional", "ordered", "pending-reject" },
  mzn = { "minizinc", "shackle" },
}

---@param text string
---@param extension "ts"|"mzn"
---@param rules string
---@return string? fault the same for inputs that fail in the same way
---@return boolean? parsed
function trial.fault(text, extension, rules)
  local options = { path = "mutant." .. extension, rules = rules, stdlib = "builtin", types = true }
  local start = os.clock()
  local finished, report = pcall(settle.check_string, text, options)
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

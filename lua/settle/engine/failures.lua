-- Internal. Decides what an error that escaped from a checker means: a limit, a broken script, or a fault of our own.

local errors = require "settle.helpers.errors"

local failures = {}

-- What Lua, LuaJIT and LPeg say when they run out of something, and what we say in their place.
local EXHAUSTED = {
  { "stack overflow", "this is nested too deeply to check" },
  { "error in error handling", "this is nested too deeply to check" },
  { "nesting too deep", "this is nested too deeply to check" },
  { "not enough memory", "checking this needs more memory than there is" },
  { "out of memory", "checking this needs more memory than there is" },
  { "table overflow", "checking this needs more memory than there is" },
}

---Raises the script error for an inconsistent pending policy; does nothing for any other failure.
---@param program settle.Program
---@param failure any
function failures.blame_policy(program, failure)
  if type(failure) == "table" and failure.code == "inconsistent-policy" then
    errors.script(
      program._policy or { origin = "the rule set" },
      "the pending policy is inconsistent: its answer for the pair (%s, %s) contradicts its answers for the pairs "
        .. "on which that one depends",
      program:show(failure.source, "brief"),
      program:show(failure.target, "brief")
    )
  end
end

---Gives the diagnostic for a failure that checking can survive, and raises any other again.
---@param program settle.Program
---@param failure any
---@return {code: string, message: string, internal: true?, notes: string[]?} diagnostic without its place
function failures.classify(program, failure)
  if errors.is_error(failure) or errors.is_interrupt(failure) then
    error(failure, 0)
  end
  failures.blame_policy(program, failure)
  if type(failure) == "table" and failure.code == "limit" then
    return { code = "limit", message = failure.message or "this is past a limit" }
  end
  local headline = tostring(failure):match("^[^\n]*")
  for _, exhausted in ipairs(EXHAUSTED) do
    if headline:find(exhausted[1], 1, true) then
      return { code = "limit", message = exhausted[2] }
    end
  end
  if os.getenv("SETTLE_DEBUG") then
    error(failure, 0)
  end
  return {
    code = "unsupported",
    message = "internal error: " .. headline:gsub("^%S*settle/", ""):gsub("^%?:[-%d?]*: ", ""),
    notes = { "this is a fault in Settle, which left this part unchecked; SETTLE_DEBUG=1 shows where" },
    internal = true,
  }
end

return failures

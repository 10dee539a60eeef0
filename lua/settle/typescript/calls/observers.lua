-- Internal. Shows a resolved call to those who asked: the scripts' `select` hooks and `call` listeners, and the tracer.

local failures = require("settle.typescript.calls.failures")

local observers = {}

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param outcome settle.ts.Outcome
---@return table
local function payload_of(self, site, callee, outcome)
  local signatures = {}
  for _, member in ipairs(callee:members()) do
    for _, signature in ipairs(self.store:signatures(member, site.construct and "construct" or "call")) do
      signatures[#signatures + 1] = signature
    end
  end
  return {
    node = site.node,
    callee = callee,
    arguments = outcome.arguments,
    signatures = signatures,
    matches = outcome.matches,
    witness = outcome.witness,
    trap = outcome.trap,
    type = outcome.type,
  }
end

---Lets the scripts choose among the matches.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param outcome settle.ts.Outcome
function observers.select(self, site, callee, outcome)
  local chosen = outcome.matches[1]
    and self.program.select(self:source_of(site.node), payload_of(self, site, callee, outcome))
  if not chosen then
    return
  end
  local results = {}
  for place, match in ipairs(chosen) do
    results[place] = match.result
  end
  outcome.matches, outcome.type = chosen, chosen[1] and self:best_union(results) or self.types.error
  outcome.signature = chosen[1] and not chosen[2] and chosen[1].signature or nil
  if not (chosen[1] or outcome.failure) then
    local message = ("the rules select no signature for %s"):format(failures.listed(self, outcome.arguments))
    self:report(site.node, "no-overload", message)
  end
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param outcome settle.ts.Outcome
function observers.emit(self, site, callee, outcome)
  self:emit("call", payload_of(self, site, callee, outcome))
end

---Reports the verdict on each signature.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param outcome settle.ts.Outcome
function observers.trace(self, site, outcome)
  local function note(step)
    step.source, step.node = self:source_of(site.node), site.node
    step.failed = step.failed or step.verdict == "no match"
    self.program.tracer:note(step)
  end
  if outcome.steps then
    for _, step in ipairs(outcome.steps) do
      local kind = step.signature and "overload" or "cover"
      note({
        kind = kind,
        signature = step.signature,
        label = step.label,
        verdict = step.verdict,
        note = step.note,
        failed = step.failed,
      })
    end
    return
  end
  local failure = outcome.failure
  for _, attempt in ipairs(outcome.tried or failure and failure.attempts or {}) do
    if not attempt.rejection then
      break
    end
    local reason = failures.reason(self, site, attempt.signature, attempt.rejection)
    note({
      kind = "overload",
      signature = attempt.signature,
      verdict = "no match",
      note = reason,
    })
  end
  for _, match in ipairs(outcome.matches) do
    note({ kind = "overload", signature = match.signature, verdict = outcome.scripted and "match" or "strong match" })
  end
end

return observers

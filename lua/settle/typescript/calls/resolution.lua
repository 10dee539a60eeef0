-- Internal. Matches a callee's signatures against a call: by the scripts' `call` rules, and beneath them as tsc does.
-- Nothing is reported here: a call that fails comes back with its failure as data.

local first_match = require("settle.typescript.calls.first_match")

local resolution = {}

local question -- loaded when a script first has a rule

---The signatures that a call can be tried against. Those of a union are combined from its members'.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Type[]?
function resolution.signatures(self, site, callee)
  if callee.kind == "union" then
    return require("settle.typescript.calls.unions").signatures(self, site, callee)
  elseif site.construct and callee.kind == "intersection" then
    return self:construct_signatures(callee)
  end
  return self.store:signatures(callee, site.construct and "construct" or "call")
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param signatures settle.ts.Type[]
---@return settle.ts.OverloadSet
function resolution.set_of(self, site, callee, signatures)
  local kind = site.construct and "construct" or "call"
  return require("settle.typescript.calls.overload_sets").of(self, callee, kind, signatures)
end

---tsc's own answer.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome? nil when the callee has no signature of the kind that is needed
function resolution.builtin(self, site, callee)
  local signatures = resolution.signatures(self, site, callee)
  if not (signatures and signatures[1]) then
    return nil
  elseif not signatures[2] then
    return (first_match.single(self, site, signatures[1]))
  end
  return first_match.overloaded(self, site, resolution.set_of(self, site, callee, signatures))
end

---The outcome of a call that no signature describes.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome
function resolution.untyped(self, site, callee)
  if callee.kind == "any" or callee.kind == "error" or callee.kind == "never" and self.open_loops[1] then
    return { type = callee, matches = {}, untyped = callee }
  end
  local is_function, any_function = false, self:global_type("Function")
  for _, member in ipairs(not site.construct and callee:members() or {}) do
    local has_signature = member:signatures()[1] or member:signatures("construct")[1]
    is_function = is_function or not has_signature and (member == callee or member == any_function)
  end
  if is_function and callee:assignable(any_function) then
    return { type = self.types.any, matches = {}, untyped = self.types.any }
  end
  local failure = { kind = "uncallable", callee = callee }
  return { type = self.types.error, matches = {}, untyped = self.types.error, failure = failure }
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome? nil when the callee has no signature of the kind that is needed, and no script answers
function resolution.resolve(self, site, callee)
  local ask = self.program.typing.call
  if not ask then
    return resolution.builtin(self, site, callee)
  end
  question = question or require("settle.typescript.calls.question")
  local call = question.new(self, site, callee)
  local answer = ask(self:source_of(site.node), call, question.builtin)
  if answer.original ~= answer then
    return require("settle.typescript.calls.answers").outcome(answer)
  end
  return answer.untyped ~= answer.type and answer or nil
end

return resolution

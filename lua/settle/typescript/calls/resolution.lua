-- Internal. Chooses, by the settings, how a callee's signatures are matched against a call. Nothing is reported here:
-- a call that fails comes back with its failure as data.

local first_match = require("settle.typescript.calls.first_match")

local resolution = {}

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signature settle.ts.Type
---@return settle.ts.Outcome
local function call_single(self, site, signature)
  local outcome, attempt = first_match.single(self, site, signature)
  if self.settings.distribute_results and attempt.inference and not outcome.failure then
    local declaration = signature.data and signature.data.node
    if self.settings.library_overloads == "same" or not (declaration and self:is_library(declaration)) then
      outcome.type = require("settle.typescript.calls.templates").result(self, attempt)
      outcome.matches[1].result = outcome.type
    end
  end
  return outcome
end

---Whether the first match decides among these overloads.
---@param self settle.ts.Checker
---@param set settle.ts.OverloadSet
---@return boolean
function resolution.is_ordered(self, set)
  return self.settings.overloads == "first" or set.library and self.settings.library_overloads == "first"
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@return settle.ts.Outcome
function resolution.among(self, site, set)
  if not set.signatures[2] then
    return call_single(self, site, set.signatures[1])
  elseif resolution.is_ordered(self, set) then
    return first_match.overloaded(self, site, set)
  end
  return require("settle.typescript.calls.order_free")(self, site, set)
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome? nil when the callee has no signature of the kind that is needed
function resolution.resolve(self, site, callee)
  if callee.kind == "union" then
    return require("settle.typescript.calls.unions").resolve(self, site, callee)
  end
  local kind = site.construct and "construct" or "call"
  local has_mixins = site.construct and callee.kind == "intersection"
  local signatures = has_mixins and self:construct_signatures(callee) or self.store:signatures(callee, kind)
  if not signatures[2] then
    return signatures[1] and call_single(self, site, signatures[1])
  end
  return resolution.among(
    self,
    site,
    require("settle.typescript.calls.overload_sets").of(self, callee, kind, signatures)
  )
end

return resolution

-- Internal. TypeScript's own resolution: the first signature that takes all of the arguments gives the call its type.

local attempts = require("settle.typescript.calls.attempts")
local shapes = require("settle.typescript.calls.shapes")
local thresholds = require "settle.typescript.thresholds"

local first_match = {}

local RELATIONS = { "subtype", "assignable" }

---@param attempt settle.ts.Attempt
---@return settle.ts.Outcome
local function outcome_of(attempt)
  local match = attempts.match_of(attempt)
  return { type = match.result, signature = attempt.signature, matches = { match } }
end

---The signature that a call with the wrong number of arguments most likely meant, so that it still has a type.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
local function recover(self, site, attempt)
  local parameters = shapes.of(self, attempt.signature).type_parameters
  if parameters and site.type_arguments then
    attempt.signature =
      require("settle.typescript.calls.type_arguments").apply(self, attempt.declared, site.type_arguments)
  elseif parameters then
    attempt.inference = require("settle.typescript.calls.inference").new(self, attempt.declared, parameters)
    attempts.infer(self, site, attempt, { skip_sensitive = true, skip_generic = true })
    attempt.signature = self.store:instantiate(attempt.declared, attempt.inference:arguments())
  end
end

---A call to the only signature that there is.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signature settle.ts.Type
---@return settle.ts.Outcome
---@return settle.ts.Attempt
function first_match.single(self, site, signature)
  local attempt = attempts.begin(self, site, signature, 1)
  if not attempt.rejection and attempts.complete(self, site, attempt, "assignable", false) then
    return outcome_of(attempt), attempt
  end
  recover(self, site, attempt)
  local failure = { kind = "single", attempts = { attempt } }
  return { type = attempt.signature:result(), signature = attempt.signature, matches = {}, failure = failure }, attempt
end

---Plain arguments against plain signatures are matched by the core, all at once. Of those that fit, the first that the
---arguments are subtypes of wins, as in the two rounds below.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@return settle.ts.Outcome?
local function match_in_core(self, site, set)
  local overload_sets = require("settle.typescript.calls.overload_sets")
  local found = overload_sets.settled_arguments(self, site)
  for _, t in ipairs(found or {}) do
    found = t:objects().kind == "never" and t.kind ~= "any" and t.kind ~= "error" and found
  end
  local places = found and self.store:match(overload_sets.as_function(self, set, set.order), found).strong or {}
  local index = places[1] and set.order[places[1]]
  for _, place in ipairs(places[2] and places or {}) do
    if not attempts.rejection(self, site, set.signatures[set.order[place]], "subtype") then
      index = set.order[place]
      break
    end
  end
  return index and outcome_of({ index = index, signature = set.signatures[index] }) or nil
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param tried settle.ts.Attempt[]
---@return settle.ts.Outcome
local function failed(self, site, tried)
  local near, results, is_generic = {}, {}, false
  for _, attempt in ipairs(tried) do
    near[#near + 1] = attempt.rejection.node and attempt or nil
  end
  for _, attempt in ipairs(near[1] and near or tried) do
    results[#results + 1] = attempt.signature:result()
    is_generic = is_generic or shapes.of(self, attempt.declared).type_parameters ~= nil
  end
  -- The result may be used as that of any overload that was meant.
  local shared = not is_generic and self.store:reduce(self.store:intersection(results))
  shared = shared and shared.kind ~= "never" and shared or self.types.error
  -- A first round may have stopped at an argument that comes after the first one at fault.
  for place = #near > 3 and #near or 1, #near do
    local attempt = near[place]
    if attempt.rejection.reason == "argument" then
      attempt.rejection = attempts.rejection(self, site, attempt.signature, "assignable") or attempt.rejection
    end
  end
  return { type = shared, matches = {}, failure = { kind = "first", attempts = tried, near = near } }
end

---A signature that the arguments are subtypes of wins over an earlier one that they fit only by way of `any`.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@return settle.ts.Outcome
function first_match.overloaded(self, site, set)
  local outcome = set.simple
    and #set.order > thresholds.overloads
    and not self.program.tracer
    and match_in_core(self, site, set)
  if outcome then
    return outcome
  end
  local tried, open = {}, 0
  for _, signature in ipairs(set.signatures) do
    open = open + (shapes.has_arity(shapes.of(self, signature), site) and 1 or 0)
  end
  for round = open > 1 and 1 or 2, 2 do
    for place, index in ipairs(set.order) do
      local attempt = attempts.begin(self, site, set.signatures[index], index)
      tried[place] = attempt
      if not attempt.rejection and attempts.complete(self, site, attempt, RELATIONS[round], open > 1) then
        outcome = outcome_of(attempt)
        outcome.tried = self.program.tracer and tried
        return outcome
      end
    end
  end
  return failed(self, site, tried)
end

return first_match

-- Internal. Overloads as a mapping from inputs to results. Every signature that some of the arguments reach adds its
-- result, and together they must take every combination. Nothing here looks at the order of the signatures, except
-- the core's `first` when the settings ask for it.

local overload_sets = require("settle.typescript.calls.overload_sets")

---The overloads of one call, ready for the core.
---@class settle.ts.Table
---@field callee settle.ts.Type A function type with one signature for each row.
---@field arguments settle.ts.Type[]
---@field indexes integer[] For each row, the overload that it stands for.
---@field signatures table<integer, settle.ts.Type> By overload, with type arguments put in.
---@field attempts table<integer, settle.ts.Attempt>? By overload.

local NO_OPTIONS = {}

---Whether the arguments have more combinations than `limit`.
---@param found settle.ts.Type[]
---@param limit integer
---@return boolean
local function exceeds(found, limit)
  local product = 1
  for _, t in ipairs(found) do
    product = product * (t.kind == "union" and t.count or 1)
    if product > limit then
      return true
    end
  end
  return false
end

---The test of one position at a time is exact when the signatures differ in only one position.
---@param rows settle.ts.Table
---@return boolean
local function differs_in_one_position(rows)
  local differing, signatures = 0, rows.callee:signatures()
  for position = 1, #rows.arguments do
    for _, signature in ipairs(signatures) do
      if signature:input(position) ~= signatures[1]:input(position) then
        differing = differing + 1
        break
      end
    end
  end
  return differing <= 1
end

---Looks for arguments that no ordinary overload takes.
---@param self settle.ts.Checker
---@param rows settle.ts.Table
---@param outcome settle.ts.Outcome
---@param has_trap boolean
---@return settle.ts.Failure?
local function find_gap(self, rows, outcome, has_trap)
  local coverage = self.settings.coverage
  local lists = coverage == "exact"
    or has_trap
    or coverage == "small" and not exceeds(rows.arguments, self.settings.coverage_limit)
  local found = self.store:match(rows.callee, rows.arguments, { excess = true, cover = lists })
  outcome.witness = found.witness
  if not found.weak[1] then
    outcome.witness = found.witness or rows.arguments
    return { kind = "no-overload" }
  elseif found.excess then
    local excess = found.excess
    if found.witness and not found.witness[excess.position]:assignable(excess.type) then
      found.witness[excess.position] = excess.type:members()[1]
    end
    return { kind = "excess-argument", excess = found.excess }
  elseif found.covered == false then
    return { kind = "uncovered-call" }
  end
  outcome.undecided = not found.covered
    and coverage ~= "per-index"
    and not has_trap
    and not differs_in_one_position(rows)
end

---The promise of a guard or an assertion holds for the call when the overload that makes it takes all the arguments.
---@param matches settle.ts.Match[]
---@param rows settle.ts.Table
---@param strong integer[]
---@return settle.ts.Type?
local function describing_signature(matches, rows, strong)
  if not matches[2] then
    return matches[1] and matches[1].signature
  end
  local best, promised
  for _, row in ipairs(strong) do
    local signature = rows.signatures[rows.indexes[row]]
    local predicate = signature:describe().predicate
    if predicate and (not best or predicate.type and promised and predicate.type:subtype(promised)) then
      best, promised = signature, predicate.type
    elseif predicate and predicate.type and promised and not promised:subtype(predicate.type) then
      return nil
    end
  end
  return best
end

---An argument of type `any` reaches every overload, and so says nothing about which result comes back. The answer is
---the error type: an `any` for which the callbacks of later calls are not blamed.
---@param self settle.ts.Checker
---@param matches settle.ts.Match[]
---@param found settle.ts.Type[]
---@return settle.ts.Type
local function result_of(self, matches, found)
  if not matches[2] then
    return matches[1] and matches[1].result or self.types.never
  end
  local results, differ = {}, false
  for place, match in ipairs(matches) do
    results[place], differ = match.result, differ or match.result ~= matches[1].result
  end
  for position, t in ipairs(differ and found or {}) do
    for _, match in ipairs((t.kind == "any" or t.kind == "error") and matches or {}) do
      if match.signature:input(position) ~= matches[1].signature:input(position) then
        return self.types.error
      end
    end
  end
  return self:best_union(results)
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@return settle.ts.Table
local function table_of(self, site, set)
  local found = set.simple and overload_sets.settled_arguments(self, site)
  if not found then
    return require("settle.typescript.calls.rows")(self, site, set)
  end
  local callee = overload_sets.as_function(self, set, "ordinary")
  return { callee = callee, arguments = found, indexes = set.ordinary, signatures = set.signatures }
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param set settle.ts.OverloadSet
---@return settle.ts.Outcome
return function(self, site, set)
  local settings, rows = self.settings, table_of(self, site, set)
  local ordered = settings.overloads == "reached"
  local options = (ordered or settings.must_match) and { first = ordered, must = settings.must_match } or NO_OPTIONS
  local found = self.store:match(rows.callee, rows.arguments, options)
  local matches = {}
  for place, row in ipairs(ordered and found.first or found.weak) do
    local index = rows.indexes[row]
    local attempt = rows.attempts and rows.attempts[index]
    local result = attempt and require("settle.typescript.calls.templates").result(self, attempt)
      or rows.signatures[index]:result()
    matches[place] = { index = index, signature = rows.signatures[index], result = result }
  end
  local outcome = { type = result_of(self, matches, rows.arguments), matches = matches, arguments = rows.arguments }
  outcome.signature = describing_signature(matches, rows, found.strong)
  local failure = not found.strong[1] and find_gap(self, rows, outcome, set.trap ~= nil)
  if set.trap then
    outcome.trap, failure = failure and set.trap or nil, nil
  elseif settings.must_match and matches[1] and not found.must[1] then
    failure = { kind = "no-must-match" }
  end
  if failure then
    outcome.failure, outcome.type = failure, matches[1] and outcome.type or self.types.error
  end
  if failure or self.program.tracer then
    outcome.rows, outcome.strong, outcome.set = rows, found.strong, set
  end
  return outcome
end

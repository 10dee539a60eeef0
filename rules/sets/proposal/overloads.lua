-- §2.1, "Type checking a function call in case of overload of non-template functions".
--
-- Overloads are a mapping from inputs to results, and have no order (§0.2). Every signature that the arguments weakly
-- match adds its result, and together the signatures must leave no gap.

local gaps = require "../proposal/gaps"

local overloads = {}

---§2.1: `x weaklyMatches sig` when each argument is weakly assignable to its parameter. The core finds those rows.
---Under `overloads = "reached"`, a row counts only if some input comes to it before an earlier row takes that input.
---@param cx settle.Context
---@param rows settle.CallTable
---@return integer[] matching
---@return table found what the core says of the rows
local function weak_matches(cx, rows)
  local settings = cx.settings
  local is_ordered = settings.overloads == "reached"
  local found = cx.store:match(rows.rows, rows.arguments, { first = is_ordered, must = settings.must_match })
  return is_ordered and found.first or found.weak, found
end

---Whether an argument of type `any` decides between matches. It reaches them all, and says nothing of which one runs.
---@param matches settle.CallMatch[]
---@param arguments settle.Type[]
---@return boolean
local function turns_on_any(matches, arguments)
  for position, argument in ipairs(arguments) do
    for _, match in ipairs((argument.kind == "any" or argument.kind == "error") and matches or {}) do
      if match.signature:input(position) ~= matches[1].signature:input(position) then
        return true
      end
    end
  end
  return false
end

---§2.1.2: `returnType = union(returnType, sig.returnType)` for each weak match, starting from `never`.
---@param cx settle.Context
---@param matches settle.CallMatch[]
---@param arguments settle.Type[]
---@return settle.Type
local function union_of_results(cx, matches, arguments)
  local results, differ = {}, false
  for place, match in ipairs(matches) do
    results[place], differ = match.result, differ or match.result ~= matches[1].result
  end
  if not differ then
    return results[1] or cx.store.never
  end
  -- The error type is an `any` for which the callbacks of later calls are not blamed.
  return turns_on_any(matches, arguments) and cx.store.error or cx:join(results)
end

---The promise of a guard or an assertion holds for the call when the overload that makes it takes all the arguments.
---@param rows settle.CallTable
---@param strong integer[]
---@return settle.Signature? the one with the narrowest promise
local function strongest_promise(rows, strong)
  local best, promised
  for _, row in ipairs(strong) do
    local signature = rows:match(row).signature
    local predicate = signature:describe().predicate
    if predicate and predicate.type and predicate.type.kind == "never" then
      predicate = nil -- a conditional type that found nothing says nothing
    end
    if predicate and (not best or predicate.type and promised and predicate.type:subtype(promised)) then
      best, promised = signature, predicate.type
    elseif predicate and predicate.type and promised and not promised:subtype(predicate.type) then
      return nil
    end
  end
  return best
end

---@param cx settle.Context
---@param call settle.Call
---@return settle.CallAnswer
function overloads.resolve(cx, call)
  local settings = cx.settings
  local ordinary, trap = gaps.split_off_trap(cx, call)
  local rows = call:tabulate(ordinary)
  local matching, found = weak_matches(cx, rows)

  local matches = {}
  for place, row in ipairs(matching) do
    local match = rows:match(row)
    matches[place] = settings.distribute_results and require("../proposal/templates").distributed(cx, match) or match
  end
  local answering = matches
  if matches[2] and settings.refine_overloads then
    answering = require("../exact/refinement").answering(cx, rows, matching, matches, found.strong)
  end
  local answer =
    { type = union_of_results(cx, answering, rows.arguments), matches = matches, arguments = rows.arguments }
  answer.signature = matches[2] and strongest_promise(rows, found.strong)
    or answering[1] and not answering[2] and answering[1].signature
    or false

  if answering[2] and found.strong[1] and answer.type ~= rows:match(found.strong[1]).result then
    answer.alternative = require("../proposal/wording").alternative(cx, call, rows, answering, found.strong[1])
  end

  -- One signature that takes all of the arguments leaves no gap.
  local gap = not found.strong[1] and gaps.find(cx, rows, trap ~= nil) or nil
  if gap then
    answer.witness, answer.undecided = gap.witness, gap.undecided
  end
  if trap then
    answer.trap = gap and gap.code and trap
  elseif settings.must_match and matches[1] and not found.must[1] then
    answer.failure = require("../uof/unions").no_must_match(cx, call, rows.arguments)
  elseif gap and gap.code then
    answer.failure = require("../proposal/wording").failure(cx, call, rows, ordinary, gap)
    answer.type = matches[1] and answer.type or cx.store.error
  end
  answer.steps = call.traced and require("../proposal/wording").steps(cx, call, rows, ordinary, found.strong, answer)
    or nil
  return answer
end

return overloads

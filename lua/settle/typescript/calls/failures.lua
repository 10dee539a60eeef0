-- Internal. Words and places for a call that fails: what nothing takes, and for each overload why not.

local mismatches = require("settle.typescript.expressions.mismatches")
local shapes = require("settle.typescript.calls.shapes")

---@class settle.ts.Failure
---@field kind "single"|"first"|"member"|"no-overload"|"no-must-match"|"excess-argument"|"uncovered-call"
---@field attempts settle.ts.Attempt[]? For "single" and "first".
---@field near settle.ts.Attempt[]? Those of them that have the right counts.
---@field excess {position: integer, type: settle.ts.Type}?
---@field member settle.ts.Type? The member of a union of functions that refuses the call, with its own `outcome`.

local failures = {}

local MOST_NOTES = 20

---@param least integer
---@param most integer?
---@param noun string
---@return string
local function counted(least, most, noun)
  local plural = (most or least) == 1 and (not most or least == most) and "" or "s"
  local amount = not most and ("at least %d"):format(least)
    or least == most and ("%d"):format(least)
    or ("%d to %d"):format(least, most)
  return ("%s %s%s"):format(amount, noun, plural)
end

---@param self settle.ts.Checker
---@param list settle.ts.Type[]
---@return string
function failures.listed(self, list)
  local texts = {}
  for position, t in ipairs(list) do
    texts[position] = self:brief(t)
  end
  return "(" .. table.concat(texts, ", ") .. ")"
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signature settle.ts.Type
---@param rejection settle.ts.Rejection
---@return string
function failures.reason(self, site, signature, rejection)
  local shape = shapes.of(self, signature)
  if rejection.reason == "arity" then
    local takes = counted(shape.minimum, not shape.rest and #shape.fixed or nil, "argument")
    return ("takes %s, not %s"):format(
      takes,
      site.spread and "a spread of unknown length" or ("%d"):format(#site.arguments)
    )
  elseif rejection.reason == "type-arity" then
    local needed, most = require("settle.typescript.calls.type_arguments").range(self, signature)
    return ("takes %s, not %d"):format(counted(needed, most, "type argument"), #site.type_arguments)
  end
  local expression = rejection.reason == "argument" and rejection.node or nil
  local fault = mismatches.find(self, expression, rejection.found, rejection.target, site.node)[1]
  local is_result = expression and expression.kind == "arrow" and fault.node == expression.body
  local text = (is_result and "in its result, " or "") .. mismatches.describe(self, fault)
  local what = rejection.position and ("argument %d"):format(rejection.position)
    or rejection.reason == "bound" and "a type argument"
    or "this"
  return ("rejects %s: %s"):format(what, text)
end

---Why one overload of an order-free call does not take these arguments; nil if it does.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param outcome settle.ts.Outcome
---@param index integer
---@param found settle.ts.Type[]
---@return string?
function failures.reason_for_row(self, site, outcome, index, found)
  local attempt = outcome.rows.attempts and outcome.rows.attempts[index]
  local signature = attempt and attempt.signature or outcome.set.signatures[index]
  local shape, rejection = shapes.of(self, signature), attempt and attempt.rejection
  rejection = rejection or not shapes.has_arity(shape, site) and { reason = "arity" }
  for position, t in ipairs(found) do
    local wanted = not rejection and shapes.input(self, shape, position)
    if wanted and not t:assignable(wanted) then
      rejection = { reason = "argument", position = position, found = self.store:regular(t), target = wanted }
    end
  end
  return rejection and failures.reason(self, site, signature, rejection) or nil
end

---@param self settle.ts.Checker
---@param count integer
---@param describe fun(place: integer): integer, settle.ts.Type, string?
---@return table[]
local function overload_notes(self, count, describe)
  local notes = {}
  for place = 1, math.min(count, MOST_NOTES) do
    local index, signature, reason = describe(place)
    local declaration = signature.data and signature.data.node
    notes[#notes + 1] = reason
      and {
        message = ("overload %d %s"):format(index, reason),
        node = declaration,
        source = declaration and self:source_of(declaration),
      }
  end
  notes[#notes + 1] = count > MOST_NOTES and ("and %d more overloads"):format(count - MOST_NOTES) or nil
  return notes
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@return ts.Node the name that is called, which in a chain of calls may be lines from the start
local function head_of(self, site)
  local callee = site.node.kind == "call" and self:unparenthesized(site.node.callee)
  return callee and callee.kind == "member" and { from = callee.name.from, to = site.node.to, parent = site.node }
    or site.node
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@return string
local function name_of(self, site)
  return self:name_of_expression(self:unparenthesized(site.node.callee)) or "this function"
end

---Where the arguments are at fault for one signature.
---@param self settle.ts.Checker
---@param rejection settle.ts.Rejection
---@return settle.ts.Mismatch[]
local function faults_of(self, rejection)
  local expression = rejection.reason == "argument" and rejection.node or nil
  local at = expression and self:unparenthesized(expression) or rejection.node
  return mismatches.find(self, expression, rejection.found, rejection.target, at)
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param tried settle.ts.Attempt[]
---@return ts.Node where a wrong count shows: at the first argument too many, or else at the callee
local function place_of_count(self, site, tried)
  local most = 0
  for _, attempt in ipairs(tried) do
    local shape = shapes.of(self, attempt.signature)
    if attempt.rejection.reason == "arity" then
      most = math.max(most, shape.rest and math.huge or #shape.fixed)
    elseif not tried[2] then
      return site.type_arguments[1]
    end
  end
  return site.arguments[site.spread or most + 1] or head_of(self, site)
end

local REPORTS = {}

function REPORTS.single(self, site, outcome)
  local attempt = outcome.failure.attempts[1]
  local rejection = attempt.rejection
  if rejection.reason == "bound" then
    require("settle.typescript.calls.type_arguments").report_bound(self, rejection)
  elseif rejection.node then
    mismatches.report(self, faults_of(self, rejection))
  else
    local signature = rejection.reason == "arity" and attempt.signature or attempt.declared
    local message = ("%s %s"):format(name_of(self, site), failures.reason(self, site, signature, rejection))
    self:report(place_of_count(self, site, { attempt }), rejection.reason, message)
  end
end

---One note for the overloads that were never in question.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param miscounted settle.ts.Attempt[]
---@return string
local function note_on_counts(self, site, miscounted)
  local first, indexes = miscounted[1], {}
  if not miscounted[2] then
    return ("overload %d %s"):format(first.index, failures.reason(self, site, first.signature, first.rejection))
  end
  for place = 1, math.min(#miscounted, MOST_NOTES) do
    indexes[place] = ("%d"):format(miscounted[place].index)
  end
  local more = #miscounted > MOST_NOTES and " and more" or ""
  return ("overloads %s%s take another number of arguments"):format(table.concat(indexes, ", "), more)
end

---As with tsc, the report stands on the argument when the overloads that came near agree on it.
function REPORTS.first(self, site, outcome)
  local tried, near = outcome.failure.attempts, outcome.failure.near
  local faults = near[1] and faults_of(self, near[#near].rejection) or { { node = place_of_count(self, site, tried) } }
  for place = 1, near[2] and not near[4] and #near or 0 do
    for _, fault in ipairs(faults_of(self, near[place].rejection)) do
      faults = fault.node.from == faults[1].node.from and faults or { { node = head_of(self, site) } }
    end
  end
  table.sort(tried, function(a, b)
    return a.index < b.index
  end)
  local listed, miscounted = {}, {}
  for _, attempt in ipairs(tried) do
    table.insert(near[1] and attempt.rejection.reason == "arity" and miscounted or listed, attempt)
  end
  local notes = overload_notes(self, #listed, function(place)
    local attempt = listed[place]
    return attempt.index, attempt.declared, failures.reason(self, site, attempt.signature, attempt.rejection)
  end)
  notes[#notes + 1] = miscounted[1] and note_on_counts(self, site, miscounted) or nil
  local message = ("no overload of %s takes %s"):format(name_of(self, site), failures.listed(self, outcome.arguments))
  for _, fault in ipairs(faults) do
    self:report(fault.node, "no-overload", message, { notes = notes })
  end
end

function REPORTS.member(self, site, outcome)
  local own = outcome.failure.outcome
  own.arguments = own.arguments or outcome.arguments
  failures.report(self, site, own)
end

REPORTS["no-must-match"] = function(self, site, outcome)
  local message = ("no overload of %s has its parameters within %s"):format(
    name_of(self, site),
    failures.listed(self, outcome.arguments)
  )
  self:report(site.node, "no-overload", message)
end

REPORTS["no-overload"] = function(self, site, outcome)
  local failure, witness, ordinary = outcome.failure, outcome.witness, outcome.set.ordinary
  local message = ("no overload of %s takes %s"):format(
    name_of(self, site),
    failures.listed(self, witness or outcome.arguments)
  )
  local notes = witness
    and overload_notes(self, #ordinary, function(place)
      local index = ordinary[place]
      return index, outcome.set.signatures[index], failures.reason_for_row(self, site, outcome, index, witness)
    end)
  local excess = failure.excess
  local at = not site.arguments[2] and outcome.rows.callee:signatures()[1] and site.arguments[1] or head_of(self, site)
  if excess then
    local summary = ("no overload of %s takes %s as argument %d"):format(
      name_of(self, site),
      self:brief(excess.type),
      excess.position
    )
    at, message =
      site.arguments[excess.position],
      witness and ("%s, as in %s"):format(summary, failures.listed(self, witness)) or summary
  end
  self:report(at, failure.kind, message, { notes = notes, witness = witness })
end
REPORTS["excess-argument"], REPORTS["uncovered-call"] = REPORTS["no-overload"], REPORTS["no-overload"]

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param outcome settle.ts.Outcome
function failures.report(self, site, outcome)
  REPORTS[outcome.failure.kind](self, site, outcome)
end

return failures

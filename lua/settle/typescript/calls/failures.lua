-- Internal. Words and places for a call that fails: what nothing takes, and for each overload why not.

local mismatches = require("settle.typescript.expressions.mismatches")
local shapes = require("settle.typescript.calls.shapes")

---@class settle.ts.Failure
---@field kind ("single"|"first"|"uncallable")? Unset on a script's own failure, which is a settle.CallFailure.
---@field attempts settle.ts.Attempt[]? For "single" and "first".
---@field near settle.ts.Attempt[]? Those of them that have the right counts.
---@field callee settle.ts.Type? For "uncallable".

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
  if site.node.attributes then
    return site.node.callee
  end
  local callee = site.node.kind == "call" and self:unparenthesized(site.node.callee)
  return callee and callee.kind == "member" and { from = callee.name.from, to = site.node.to, parent = site.node }
    or site.node
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@return string
function failures.name_of(self, site)
  local callee = self:unparenthesized(site.node.callee)
  return self:name_of_expression(callee) or callee.kind == "jsx_name" and callee.name or "this function"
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
    local message = ("%s %s"):format(failures.name_of(self, site), failures.reason(self, site, signature, rejection))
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
  local message = ("no overload of %s takes %s"):format(
    failures.name_of(self, site),
    failures.listed(self, outcome.arguments)
  )
  for _, fault in ipairs(faults) do
    self:report(fault.node, "no-overload", message, { notes = notes })
  end
end

function REPORTS.uncallable(self, site, outcome)
  local node, callee, notes = self:unparenthesized(site.node.callee), outcome.failure.callee, nil
  if callee.kind ~= "union" and callee:signatures(site.construct and "call" or "construct")[1] then
    notes = { site.construct and "it can be called without new" or "it can be called with new" }
  end
  local at = not notes and not site.construct and node.kind == "member" and node.name or node
  notes = require("settle.typescript.expressions.causes").add(self, notes, node, function(t)
    return t ~= callee
  end)
  local message = ("%s cannot be %s"):format(self:brief(callee), site.construct and "constructed" or "called")
  self:report(at, "not-callable", message, { notes = notes })
end

---A failure that a script has put into words.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param failure settle.CallFailure
local function report_scripted(self, site, failure)
  local notes = {}
  for place, note in ipairs(failure.notes or {}) do
    notes[place] = type(note) == "string" and note
      or { message = note.message, node = note.node, source = note.node and self:source_of(note.node) }
  end
  local at = failure.node or site.arguments[failure.position or 0] or head_of(self, site)
  self:report(at, failure.code or "no-overload", failure.message, { notes = notes, witness = failure.witness })
end

---Whether a failure is one of the checker's, which a script only passes on.
---@param failure table
---@return boolean
function failures.is_own(failure)
  return REPORTS[failure.kind] ~= nil and (failure.attempts or failure.callee) ~= nil
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param outcome settle.ts.Outcome
function failures.report(self, site, outcome)
  if outcome.failure.kind then
    REPORTS[outcome.failure.kind](self, site, outcome)
  else
    report_scripted(self, site, outcome.failure)
  end
end

return failures

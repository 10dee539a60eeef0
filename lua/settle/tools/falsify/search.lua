-- Internal. The search of `falsify`: ask rule sets about batches of random cases, and shrink the first that fails.
--
-- Many cases share one file, since a new program costs far more than a case. A failure counts only when the case
-- fails in a file of its own too, so that `check` reproduces it.

local Random = require "settle.tools.falsify.random"
local forms = require "settle.tools.falsify.forms"
local generate = require "settle.tools.falsify.generate"
local shrink = require "settle.tools.falsify.shrink"
local terms = require "settle.tools.falsify.terms"

local BATCH = 50

--- Checks a text under one rule set. Gives the code of the first error on each line, and the type of each variable.
---@alias settle.Oracle fun(text: string): table<integer, string>, table<integer, string>

---@class settle.Search
---@field oracles settle.Oracle[] one, to test its laws; or two, to compare them
---@field names string[] of the rule sets
local Search = {}
Search.__index = Search

--- The text of some cases, and for each the lines of its questions.
local function write(cases)
  local lines, places = {}, {}
  for index, case in ipairs(cases) do
    local declarations, questions = forms[case.form].write(case.rows, #cases > 1 and "_" .. index or "")
    for _, declaration in ipairs(declarations) do
      lines[#lines + 1] = declaration
    end
    places[index] = terms.map(questions, function(question)
      lines[#lines + 1] = question
      return #lines
    end)
  end
  return table.concat(lines, "\n") .. "\n", places
end

--- For each case, the answer to each of its questions.
local function ask(oracle, cases)
  local text, places = write(cases)
  local errors, types = oracle(text)
  return terms.map(places, function(lines, index)
    return terms.map(lines, function(line)
      local type = forms[cases[index].form].call and types[line] or nil
      return { line = line, accepted = not errors[line], code = errors[line], type = type }
    end)
  end)
end

local function members_sorted(type)
  local members = {}
  for member in (type or ""):gmatch("[^| ]+") do
    members[#members + 1] = member
  end
  table.sort(members)
  return table.concat(members, " | ")
end

local function describe(name, answer)
  if not answer.accepted then
    return ("%s reports %s"):format(name, answer.code)
  end
  return answer.type and ("%s gives the type %s"):format(name, answer.type) or name .. " accepts it"
end

local function disagreement(names, ours, theirs)
  for index, answer in ipairs(ours) do
    local other = theirs[index]
    local same_type = not answer.accepted or members_sorted(answer.type) == members_sorted(other.type)
    if answer.accepted ~= other.accepted or not same_type then
      return "agreement", describe(names[1], answer) .. ", but " .. describe(names[2], other), answer.line
    end
  end
end

--- For each case that breaks a law, by its index: `{ law, reason, line }`.
function Search:faults(cases)
  local ours = ask(self.oracles[1], cases)
  local theirs = self.oracles[2] and ask(self.oracles[2], cases)
  local faults = {}
  for index, case in ipairs(cases) do
    local answers = ours[index]
    local law, reason, line
    if theirs then
      law, reason, line = disagreement(self.names, answers, theirs[index])
    else
      law, reason = forms[case.form].judge(case.rows, answers)
    end
    faults[index] = law and { law = law, reason = reason, line = line or answers[#answers].line }
  end
  return faults
end

--- The first of some cases that breaks a law in a file of its own.
---@param cases settle.Case[]
---@return settle.Case?
function Search:first_failing(cases)
  for first = 1, #cases, BATCH do
    local batch = {}
    for index = first, math.min(first + BATCH - 1, #cases) do
      batch[#batch + 1] = cases[index]
    end
    local faults = self:faults(batch)
    for index, case in ipairs(batch) do
      if faults[index] and self:faults({ case })[1] then
        return case
      end
    end
  end
end

---@param case settle.Case
---@return settle.Counterexample
function Search:minimal(case)
  local smallest, steps = shrink(case, function(cases)
    return self:first_failing(cases)
  end)
  local counterexample = self:faults({ smallest })[1]
  counterexample.text, counterexample.shrinks = write({ smallest }), steps
  return counterexample
end

---@param oracles settle.Oracle[]
---@param names string[]
---@param options { seed: integer, cases: integer, progress: function? }
---@return settle.Counterexample?
---@return integer tried
return function(oracles, names, options)
  local search = setmetatable({ oracles = oracles, names = names }, Search)
  local random, tried = Random.new(options.seed), 0
  while tried < options.cases do
    if options.progress then
      options.progress(tried, options.cases, "cases")
    end
    local cases = {}
    for index = 1, math.min(BATCH, options.cases - tried) do
      cases[index] = generate(random)
    end
    local failing = search:first_failing(cases)
    for _, case in ipairs(cases) do
      tried = tried + 1
      if case == failing then
        return search:minimal(case), tried
      end
    end
  end
  return nil, tried
end

-- Internal. The search of `falsify`: ask rule sets about batches of random cases, and shrink the first that fails.
--
-- Many cases share one file, since a new program costs far more than a case. A failure counts only when the case
-- fails in a file of its own too, so that `check` reproduces it.

local Random = require "settle.tools.falsify.random"
local tables = require "settle.helpers.tables"

local BATCH = 50

--- Checks a text under one rule set. Gives the code of the first error on each line, and the type of each variable.
---@alias settle.Oracle fun(text: string): table<integer, string>, table<integer, string>

--- What a front end's `falsifier` gives. A case is any value of its own.
---@class settle.Falsifier
---@field generate fun(random: settle.Random): any
---@field write fun(case: any, suffix: string): string[], string[] Declarations and questions, a line each.
---@field judge fun(case: any, answers: settle.Answer[]): string?, string? The law that is broken, and how.
---@field smaller fun(case: any): any[] The cases that are one step simpler, simplest first.
---@field result fun(case: any, shown: string): string? The type on a question's line in a canonical form, if it counts.

---@class settle.Search
---@field language settle.Falsifier
---@field oracles settle.Oracle[] one, to test its laws; or two, to compare them
---@field names string[] of the rule sets
local Search = {}
Search.__index = Search

--- The text of some cases, and for each the lines of its questions.
function Search:write(cases)
  local lines, places = {}, {}
  for index, case in ipairs(cases) do
    local declarations, questions = self.language.write(case, #cases > 1 and "_" .. index or "")
    for _, declaration in ipairs(declarations) do
      lines[#lines + 1] = declaration
    end
    places[index] = tables.map(questions, function(question)
      lines[#lines + 1] = question
      return #lines
    end)
  end
  return table.concat(lines, "\n") .. "\n", places
end

--- For each case, the answer to each of its questions.
function Search:ask(oracle, cases)
  local text, places = self:write(cases)
  local errors, types = oracle(text)
  local answers = {}
  for index, lines in ipairs(places) do
    answers[index] = tables.map(lines, function(line)
      local type = self.language.result(cases[index], types[line] or "")
      return { line = line, accepted = not errors[line], code = errors[line], type = type }
    end)
  end
  return answers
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
    local same_type = not answer.accepted or answer.type == other.type
    if answer.accepted ~= other.accepted or not same_type then
      return "agreement", describe(names[1], answer) .. ", but " .. describe(names[2], other), answer.line
    end
  end
end

--- For each case that breaks a law, by its index: `{ law, reason, line }`.
function Search:faults(cases)
  local ours = self:ask(self.oracles[1], cases)
  local theirs = self.oracles[2] and self:ask(self.oracles[2], cases)
  local faults = {}
  for index, case in ipairs(cases) do
    local answers = ours[index]
    local law, reason, line
    if theirs then
      law, reason, line = disagreement(self.names, answers, theirs[index])
    else
      law, reason = self.language.judge(case, answers)
    end
    faults[index] = law and { law = law, reason = reason, line = line or answers[#answers].line }
  end
  return faults
end

--- The first of some cases that breaks a law in a file of its own.
---@param cases any[]
---@return any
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

--- Shrinks a failing case until no single step keeps it failing.
---@param case any
---@return settle.Counterexample
function Search:minimal(case)
  local smallest, steps = case, -1
  while case do
    smallest, steps, case = case, steps + 1, self:first_failing(self.language.smaller(case))
  end
  local counterexample = self:faults({ smallest })[1]
  counterexample.text, counterexample.shrinks = self:write({ smallest }), steps
  return counterexample
end

---@param language settle.Falsifier
---@param oracles settle.Oracle[]
---@param names string[]
---@param options { seed: integer, cases: integer, progress: function?, rough: boolean? } `rough` skips shrinking
---@return settle.Counterexample?
---@return integer tried
return function(language, oracles, names, options)
  local search = setmetatable({ language = language, oracles = oracles, names = names }, Search)
  local random, tried = Random.new(options.seed), 0
  while tried < options.cases do
    if options.progress then
      options.progress(tried, options.cases, "cases")
    end
    local cases = {}
    for index = 1, math.min(BATCH, options.cases - tried) do
      cases[index] = language.generate(random)
    end
    local failing = search:first_failing(cases)
    for _, case in ipairs(cases) do
      tried = tried + 1
      if case == failing then
        return options.rough and search:faults({ case })[1] or search:minimal(case), tried
      end
    end
  end
  return nil, tried
end

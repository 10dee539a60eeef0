-- Parsers built from LPeg grammars, for any language. A grammar is written once, in the notation of peg/notation.lua,
-- and compiled on demand in two ways:
--
--   quick    Nodes are nested function captures. Nothing is recorded about failures.
--   careful  Captures are one flat list that peg/replay.lua folds into the same nodes, so LPeg's bound on nested
--            captures does not apply. It records what was expected at the farthest failure, and recovers.
--
-- The careful grammar is built only when the quick one fails, and its answer is final.

local lpeg = require "lpeg"
local notation = require "settle.peg.notation"

local peg = {}

---How many nodes may be open at once. Lists and left-leaning chains are flat, and do not count.
peg.MAX_DEPTH = 2500

-- Rule calls and choices both use LPeg's backtrack stack: this allows 80 of them for each level.
local MAX_STACK = 80 * peg.MAX_DEPTH

---@class settle.peg.Definition
---@field rules fun(g: settle.peg.Notation) Defines the rules. `Space` and `WordPart` must be among them.
---@field start string The rule to match. It captures at most one value.
---@field repeats boolean? For `match_many`. The start rule must then take at least one byte.
---@field descriptions table<string, string>? What to call a rule in "expected ...".

---@class settle.peg.State Rules reach it through `g.state`; a language may add fields.
---@field failed table<integer, true>? The attempts that `g.once` remembers.
---@field farthest integer? The place of the farthest failure, after a careful match.
---@field expected string[]? What would have been accepted there.

---@class settle.peg.Parser
---@field private definition settle.peg.Definition
---@field private quick userdata?
---@field private careful userdata?
local Parser = {}
Parser.__index = Parser

---@param definition settle.peg.Definition
---@return settle.peg.Parser
function peg.parser(definition)
  return setmetatable({ definition = definition }, Parser)
end

---Hands over a match of the start rule. Captures that are evaluated as the match goes on share one small buffer;
---separate matches would each grow their own.
---@return integer position Where to go on; the end, to stop.
local function deliver(text, after, state, value)
  local values = state.values
  values[#values + 1], state.position = value, after
  return state.is_single and #text + 1 or after
end

---@param definition settle.peg.Definition
---@param careful boolean
---@return userdata
local function compile(definition, careful)
  local g, rules = notation.new(definition.descriptions or {}, careful)
  definition.rules(g)
  rules[1] = definition.start
  if careful then
    return require("settle.peg.replay").record(lpeg.P(rules)) * lpeg.Cp()
  end
  local delivered = lpeg.Cmt(g.state * lpeg.V(definition.start), deliver)
  rules[1] = definition.repeats and delivered ^ 0 or delivered
  return lpeg.P(rules)
end

---@param self settle.peg.Parser
---@param text string
---@param position integer
---@param state settle.peg.State
---@param values any[]
---@param is_single boolean
---@return integer after
local function match_quickly(self, text, position, state, values, is_single)
  self.quick = self.quick or compile(self.definition, false)
  -- The setting belongs to the whole Lua state, so another grammar may have changed it.
  lpeg.setmaxstack(MAX_STACK)
  state.failed, state.values, state.position, state.is_single = state.failed or {}, values, position, is_single
  -- Whatever stops it, the careful grammar will meet again and explain.
  pcall(lpeg.match, self.quick, text, position, state)
  return state.position
end

---@param self settle.peg.Parser
---@param text string
---@param position integer
---@param state settle.peg.State
---@return any value
---@return integer? after
local function match_carefully(self, text, position, state)
  state.failed, state.farthest, state.expected = {}, position, {}
  local events, after = self.careful:match(text, position, state)
  if events then
    return require("settle.peg.replay").run(events, peg.MAX_DEPTH), after
  end
  return nil, nil
end

---Matches the start rule again and again, for as long as the quick grammar can. Call `match` where it stops.
---@param text string
---@param position integer
---@param state settle.peg.State
---@param values any[] Gets the value of each match.
---@return integer after
function Parser:match_many(text, position, state, values)
  return match_quickly(self, text, position, state, values, false)
end

---Matches the start rule once, at a place in a text.
---@param text string
---@param position integer
---@param state settle.peg.State
---@return any value
---@return integer? after Where the match ended; nil when there is none.
---@return "syntax"|"limit"|nil failure With "syntax", `state` has the place and what was expected.
function Parser:match(text, position, state)
  local values = {}
  local quick_end = match_quickly(self, text, position, state, values, true)
  if quick_end > position then
    return values[1], quick_end
  end
  self.careful = self.careful or compile(self.definition, true)
  local ok, value, after = pcall(match_carefully, self, text, position, state)
  state.failed = nil
  if ok then
    return value, after, not after and "syntax" or nil
  elseif type(value) == "string" and (value:find("stack overflow") or value:find("too deep")) then
    return nil, nil, "limit"
  end
  error(value, 0)
end

---Words what a failed match expected, such as `"," or ")"`.
---@param state settle.peg.State
---@return string? text Nil when nothing was recorded.
function peg.expectation(state)
  local names, seen = {}, {}
  for _, name in ipairs(state.expected) do
    if not seen[name] then
      seen[name], names[#names + 1] = true, name
    end
  end
  local last = table.remove(names)
  return names[1] and table.concat(names, ", ") .. " or " .. last or last
end

return peg

-- Internal. After an item fails to parse: what to tell the user, and where the next item starts.

local lpeg = require "lpeg"
local peg = require "settle.peg"
local tokens = require "settle.minizinc.syntax.tokens"

local P, R, S, Cp = lpeg.P, lpeg.R, lpeg.S, lpeg.Cp

local recovery = {}

local closed_string = '"' * ("\\" * P(1) + (1 - S '"\n')) ^ 0 * '"'
local token = tokens.word_part ^ 1 + closed_string + tokens.quoted_name / 0 + "/*" * P(1) ^ 0 + 1 * R "\128\191" ^ 0
local NEXT_TOKEN = tokens.space * Cp() * token * Cp()

---Words that start an item: true for those that cannot start one inside a `let`.
local STARTS = {}
for word in ("solve output function predicate test annotation include enum type"):gmatch("%S+") do
  STARTS[word] = true
end
for word in ("constraint var par opt int float bool string set array list any tuple record ann"):gmatch("%S+") do
  STARTS[word] = false
end

-- The indentation that is assumed of an item that does not start its line.
local MAX_MARGIN = 80

local DEPTHS = { ["("] = 1, ["["] = 1, ["{"] = 1, [")"] = -1, ["]"] = -1, ["}"] = -1 }

---@param text string
---@return string
local function name_of_token(text)
  if text:find("^/%*") then
    return "a comment that is never closed"
  elseif text:find('^"') then
    return #text == 1 and "a string that is never closed" or "a string with a fault in it"
  elseif text:find("^%c") then
    return ("the control character U+%04X"):format(text:byte())
  elseif (" " .. tokens.RESERVED .. " "):find(" " .. text .. " ", 1, true) then
    return ('the keyword "%s"'):format(text)
  end
  return '"' .. (#text > 40 and text:sub(1, 40):gsub("[\128-\255]+$", "") .. "..." or text) .. '"'
end

---The error of the match that has just failed.
---@param text string
---@param state settle.peg.State
---@return settle.mzn.Fault
function recovery.describe(text, state)
  local from, after = NEXT_TOKEN:match(text, state.farthest)
  local expected, found = peg.expectation(state), "the end of the file"
  if from then
    local is_string = expected == '";"' and after - from > 1 and text:find('^"', from)
    found = is_string and "a string" or name_of_token(text:sub(from, after - 1))
    after = text:find("^/%*", from) and from + 2 or after
  else
    from = math.max(#text, 1)
    while from > 1 and text:find("^[%s\128-\191]", from) do
      from = from - 1
    end
  end
  local message = expected and ("expected %s, but found %s"):format(expected, found) or "did not expect " .. found
  return { from = from, to = after and after - 1 or from, code = "syntax", message = message }
end

---How far a place is indented, if only space precedes it on its line.
---@param text string
---@param at integer
---@return integer?
local function indentation(text, at)
  local start = at - 1
  while start > 0 and text:find("^[ \t]", start) do
    start = start - 1
  end
  return (start == 0 or text:byte(start) == 10) and at - start or nil
end

---The next item starts past the fault: after a semicolon outside all brackets, or on a line that is indented no
---further than the broken item and looks like the start of one.
---@param text string
---@param start integer
---@param fault integer
---@return integer position Greater than `start`.
function recovery.resume(text, start, fault)
  local margin, depth = math.min(indentation(text, start) or MAX_MARGIN, MAX_MARGIN), 0
  local previous, before_previous, in_flat_let
  local from, after = NEXT_TOKEN:match(text, start)
  while from do
    local word, outdented = text:sub(from, after - 1), (indentation(text, from) or math.huge) <= margin
    -- The items of a `let` that is not indented look like top-level ones.
    in_flat_let = depth > 0 and (in_flat_let or outdented and previous == "{" and before_previous == "let")
    if from > start and from >= fault then
      local ended = previous == ";" and from > fault and DEPTHS[word] ~= -1
      local begins = STARTS[word] or not in_flat_let and (ended or STARTS[word] == false)
      if ended and depth <= 0 or outdented and begins then
        return from
      end
    end
    depth, previous, before_previous = depth + (DEPTHS[word] or 0), word, previous
    from, after = NEXT_TOKEN:match(text, after)
  end
  return #text + 1
end

return recovery

-- Internal. What the parser does about a statement or member that does not parse: it words the error, finds where the
-- next one begins, and leaves a stand-in for a name that the statement would have declared.

local lpeg = require "lpeg"
local peg = require "settle.peg"

local P, S, R, V, Cp = lpeg.P, lpeg.S, lpeg.R, lpeg.V, lpeg.Cp

local recovery = {}

---@class ts.SyntaxError
---@field from integer
---@field to integer
---@field message string
---@field code string? `limit` or `unsupported`; `syntax` when absent

local function quoted(quote)
  return quote * ("\\" * P(1) + (1 - S(quote .. "\r\n"))) ^ 0 * quote
end

local comment = "//" * (1 - S "\r\n") ^ 0 + "/*" * (1 - P "*/") ^ 0 * (P "*/" + -1)
local closed_text = quoted '"' + quoted "'" + "`" * ("\\" * P(1) + (1 - P "`")) ^ 0 * "`"
local word = (R("az", "AZ", "09") + S "_$") ^ 1

---Captures where the next token starts and ends. It knows nothing of regular expressions.
local NEXT_TOKEN = P({
  (S " \t\r\n\f\v" + comment) ^ 0 * Cp() * V "Token" * Cp(),
  Token = word + closed_text + "=>" + "..." + 1 * R "\128\191" ^ 0,
})

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
local CONTINUES = { [")"] = true, ["]"] = true, ["}"] = true, ["{"] = true, [">"] = true, ["else"] = true }
local STARTS_STATEMENT = {}
for keyword in ("const let var function class interface enum import export declare type"):gmatch("%S+") do
  STARTS_STATEMENT[keyword] = true
end

---@param text string
---@param at integer
---@return string description
---@return integer to
local function token_at(text, at)
  if text:find("^/%*", at) then
    return "a comment that is never closed", at + 1
  end
  local from, after = NEXT_TOKEN:match(text, at)
  if not from then
    return "the end of the file", at
  end
  local token = text:sub(from, after - 1)
  if token:find("^[\"'`]") then
    return #token == 1 and "a string that is never closed" or "a string", after - 1
  elseif token:find("^%c") then
    return ("the control character U+%04X"):format(token:byte()), after - 1
  end
  return '"' .. (#token > 40 and token:sub(1, 40) .. "..." or token) .. '"', after - 1
end

---The error of the match that has just failed.
---@param text string
---@param state settle.peg.State
---@return ts.SyntaxError
function recovery.describe(text, state)
  local from, expected = state.farthest, peg.expectation(state)
  local found, to = token_at(text, from)
  if from > #text then
    from = math.max(#text, 1)
    while from > 1 and text:find("^[%s\128-\191]", from) do
      from = from - 1
    end
    to = from
  end
  local message = expected and ("expected %s, but found %s"):format(expected, found) or "did not expect " .. found
  return { from = from, to = to, message = message }
end

---The column of a place if only space precedes it on its line.
---@param text string
---@param at integer
---@return integer?
local function indentation(text, at)
  local start = at - 1
  while start > 0 and text:find("^[ \t]", start) do
    start = start - 1
  end
  return (start == 0 or text:find("^[\r\n]", start)) and at - start or nil
end

recovery.indentation = indentation

---Iterates over the tokens from a place on, each with its own place.
---@param text string
---@param position integer
---@return fun(): string?, integer?
function recovery.tokens(text, position)
  return function()
    local from, after = NEXT_TOKEN:match(text, position)
    position = after
    return from and text:sub(from, after - 1), from
  end
end

---Where a broken item ends: past its error, at a semicolon, at the brace that closes its block, or before a line that
---is indented no further than it is.
---@param text string
---@param start integer
---@param fault integer
---@return integer after Greater than `start`.
function recovery.item_end(text, start, fault)
  local margin, in_header = indentation(text, start) or math.huge, text:find("^for%f[^%w_$]", start)
  local open, braces, position = {}, 0, start
  while true do
    local from, after = NEXT_TOKEN:match(text, position)
    if not from then
      return #text + 1
    end
    local token = text:sub(from, after - 1)
    if from > start and from >= fault then
      local column = (braces == 0 or STARTS_STATEMENT[token]) and not CONTINUES[token] and indentation(text, from)
      if column and column <= margin or token == "}" and braces == 0 then
        return position
      end
    end
    if CLOSERS[token] then
      open[#open + 1], braces = CLOSERS[token], braces + (token == "{" and 1 or 0)
    elseif token == "}" and braces > 0 then
      repeat
      until table.remove(open) == "}"
      braces = braces - 1
    elseif token == open[#open] then
      open[#open] = nil
    elseif token == ";" and from >= fault and braces == 0 and not (in_header and open[1]) then
      return after
    end
    position = after
  end
end

---For a match-time capture: moves to the last byte of the broken item that starts here.
---@param text string
---@param start integer
---@param state table
---@return integer
function recovery.skip(text, start, state)
  local skipped = state.skipped[start]
  if not skipped then
    if state.farthest < start then
      state.farthest, state.expected = start, {}
    end
    skipped = { error = recovery.describe(text, state), last = recovery.item_end(text, start, state.farthest) - 1 }
    state.skipped[start] = skipped
  end
  return skipped.last
end

local VALUE_KEYWORDS = { const = true, let = true, var = true, ["function"] = true }
local MODIFIERS = { export = true, declare = true, async = true }

---Declares as `any` the variable, function or plain alias that a broken statement names, to spare its uses.
---@param text string
---@param start integer
---@param last integer
---@return ts.Node?
local function stand_in(text, start, last)
  local keyword, position = text:match("^(%l+)%s+()", start)
  local exported = keyword == "export" or nil
  while MODIFIERS[keyword] do
    keyword, position = text:match("^(%l+)%s+()", position)
  end
  local name = keyword and text:match("^[%a_$][%w_$]*", position)
  if not name or position > last or STARTS_STATEMENT[name] then
    return nil
  end
  local function node(kind, fields)
    fields.kind, fields.from, fields.to = kind, position, position + #name - 1
    return fields
  end
  local named = { name = node("identifier", { name = name }), type = node("keyword_type", { name = "any" }) }
  if VALUE_KEYWORDS[keyword] then
    local declarators = { node("declarator", named) }
    named.keyword = "var"
    return node(
      "variable_statement",
      { keyword = "var", declare = true, exported = exported, declarators = declarators }
    )
  elseif keyword == "type" and text:find("^%s*=", position + #name) then
    named.exported = exported
    return node("type_alias", named)
  end
  return nil
end

---Records the error of a skipped item.
---@param state table
---@param start integer
---@param is_statement boolean?
---@return ts.Node? stand_in
function recovery.report(state, start, is_statement)
  local skipped = state.skipped[start]
  state.errors[#state.errors + 1] = skipped.error
  return is_statement and stand_in(state.text, start, skipped.last) or nil
end

---Records an error if a brace was never closed.
---@param state table
---@param open integer
---@param items ts.Node[]
---@param closed true?
---@return ts.Node[] items
function recovery.close(state, open, items, closed)
  if not closed and not state.unclosed then
    state.unclosed = true
    local message = 'expected "}" to close this "{", but found the end of the file'
    state.errors[#state.errors + 1] = { from = open, to = open, message = message }
  end
  return items
end

return recovery

-- Internal. Finds what a file declares and includes without parsing it, by skipping from one top-level semicolon to
-- the next. A library is read this way, and an item is parsed only when a model uses its name.

local lpeg = require "lpeg"
local tokens = require "settle.minizinc.syntax.tokens"

local P, S, V, C, Cc, Cp = lpeg.P, lpeg.S, lpeg.V, lpeg.C, lpeg.Cc, lpeg.Cp

local outline = {}

local space, name = V "Space", V "Name"

---@param word string
---@return userdata
local function keyword(word)
  return word * -tokens.word_part
end

---Anything up to one of `stops` outside all brackets.
---@param stops string
---@return userdata
local function until_one_of(stops)
  return ((1 - S("%/\"'([{)]}" .. stops)) ^ 1 + V "Nested") ^ 0
end

---@param start userdata
---@return userdata
local function grammar(start)
  local routine = (keyword "predicate" + keyword "test") * Cc "function" + keyword "annotation" * Cc "annotation"
  local typed = until_one_of ":;"
    * ":"
    * -P ":"
    * space
    * (#(name / 0 * space * "(") * Cc "function" + Cc "value")
    * name
  return P({
    start,
    Space = tokens.space,
    Name = C(tokens.word) + tokens.quoted_name,
    Head = routine * space * name
      + keyword "include" * Cc "include" * space * '"' * C((1 - S '"\n') ^ 0) * '"'
      + keyword "enum" * Cc "enum" * space * name
      + keyword "type" * Cc "value" * space * name
      + keyword "function" * until_one_of ":;" * ":" * space * Cc "function" * name
      + -(keyword "constraint" + keyword "output" + keyword "solve") * typed
      + Cc("other", ""),
    Nested = S "([{" * until_one_of "" * S ")]}"
      + tokens.comment
      + "/"
      + '"' * ((1 - S '"\\\n') ^ 1 + "\\" * (#P "(" * V "Nested" + 1)) ^ 0 * '"'
      + tokens.quoted_name / 0,
  })
end

-- A stray bracket or quote ends an item as a semicolon does, so that the scan always reaches the end of the file.
local item = Cp() * V "Head" * until_one_of ";" * 1
local FILE = grammar(lpeg.Ct(space * (item * space) ^ 0 * (#P(1) * Cp() * V "Head" + true)))

---@param text string
---@return any[] entries For each item in turn: its position, its sort ("include", "function", "annotation", "value",
---"enum" or "other") and its name or path.
function outline.file(text)
  return FILE:match(text)
end

local ITEM

---What the item at a place seems to declare, even when it does not parse.
---@param text string
---@param position integer
---@return string sort
---@return string name
function outline.item(text, position)
  ITEM = ITEM or grammar(V "Head")
  return ITEM:match(text, position)
end

return outline

-- Internal. Keeps the effects of a syntax error within the top-level statement that has it.
--
-- A missing bracket misleads the parser about where that statement ends, but its layout still tells: it runs from one
-- line that starts at the margin to the next. Where the brackets between those lines do not pair up, or the parser
-- ends the statement elsewhere, only the first error is reported, and parsing starts afresh at the second line.

local recovery = require "settle.typescript.syntax.recovery"

local damage = {}

---A top-level statement with a syntax error.
---@class ts.Damage
---@field from integer
---@field to integer
---@field is_unpaired boolean Its brackets or tags do not pair up, so its tree may have any shape.
---@field lost table<string, true> The names in the text that was skipped.
---@field declares string[] The names that it seems meant to declare.
---@field exported boolean
---@field is_nameless boolean The error is where one of those names should be.

---@param words string
---@return table<string, true>
local function set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do
    set[word] = true
  end
  return set
end

local CLOSERS, IS_CLOSER = { ["("] = ")", ["["] = "]", ["{"] = "}" }, set_of ") ] }"
local CONTINUES = set_of "else catch finally extends implements from"
local NEEDS_MORE = set_of "= => , . ? : | & + -"
local LEADS = set_of "export declare abstract async const let var function class interface enum type namespace import"
local COMMON = set_of "const let var function return if else for of in new await as typeof string number true false"

---Reads tokens up to the line after `position` on which the next top-level statement starts.
---@param text string
---@param from integer The start of a statement.
---@param position integer
---@param margin integer
---@return integer to The end of the last token before that line.
---@return boolean is_paired
local function extent(text, from, position, margin)
  local open, is_paired, is_indented, previous, after = {}, true, false, nil, from
  local is_decorated = false -- The last line at the margin is a decorator, so the next belongs with it.
  for token, at in recovery.tokens(text, from) do
    local column = recovery.indentation(text, at)
    local follows_end = not is_indented and (previous == ";" or previous == "}")
    local is_head = token:find("^[%a_$@]") and not (CONTINUES[token] or NEEDS_MORE[previous])
    if column and column <= margin and (is_head or follows_end) then
      if at > position and not is_decorated then
        break
      end
      is_decorated = token == "@"
    end
    if CLOSERS[token] then
      open[#open + 1] = CLOSERS[token]
    elseif IS_CLOSER[token] then
      is_paired = table.remove(open) == token and is_paired
    end
    is_indented, previous, after = is_indented or column ~= nil and column > margin, token, at + #token
  end
  return after - 1, is_paired and not open[1]
end

---The names that a statement declares, as far as its first tokens show.
---@param text string
---@param record ts.Damage
local function read_heading(text, record)
  local names, depth, is_list, is_led, is_decorator = record.declares, 0, false, false, false
  for token, at in recovery.tokens(text, record.from) do
    local is_name = token:find("^[%a_$]")
    if at > record.to or is_list and (token == "from" or token == "=" and depth == 0) then
      return
    elseif token == "@" or is_decorator and not (LEADS[token] and recovery.indentation(text, at)) then
      is_decorator = true
    elseif LEADS[token] and not is_list then
      is_led, is_decorator, is_list = true, false, token == "import"
      record.exported = record.exported or token == "export"
    elseif is_name and (is_led or is_list) then
      names[#names + 1] = token
      if not (is_list or token == "default" or text:find("^%s*,", at + #token)) then
        return
      end
    elseif token == "{" or token == "[" or token == "," then
      is_list, depth = true, depth + (token == "," and 0 or 1)
    elseif token == "}" or token == "]" then
      depth = math.max(depth - 1, 0)
    elseif not is_list and token ~= "*" then
      return
    end
  end
end

---@param text string
---@param record ts.Damage
---@param skipped table<integer, {last: integer}> The items that the parser skipped, by their starts.
local function note_lost(text, record, skipped)
  for start, item in pairs(skipped) do
    for word in
      (record.from <= start and start <= record.to and text:sub(start, item.last) or ""):gmatch("[%a_$][%w_$]*")
    do
      record.lost[word] = not COMMON[word] or nil
    end
  end
end

---@generic T
---@param list T[]
---@param length integer
local function truncate(list, length)
  for place = #list, length + 1, -1 do
    list[place] = nil
  end
end

---Where the top-level statement that holds `start` begins. After a missing `{`, inner statements pass for outer ones.
---@param text string
---@param body ts.Node[]
---@param start integer
---@param margin integer
---@return integer from
---@return integer count How many of `body` lie before it.
local function beginning(text, body, start, margin)
  local from, count = start, #body
  while count > 0 and (recovery.indentation(text, from) ~= margin or text:find("^[)%]}]", from)) do
    from, count = body[count].from, count - 1
  end
  return from, count
end

---Notes a top-level statement that has just been parsed with errors.
---@param file ts.File Its body lacks that statement yet.
---@param state table The parser's.
---@param span {from: integer, to: integer, errors: integer} What the parser read, and how many errors it had before.
---@return integer? after Where to go on, if not where the parser stopped. Its errors are then cut down to the first.
function damage.note(file, state, span)
  local text, body, first = state.text, file.body, state.errors[span.errors + 1]
  local margin = recovery.indentation(text, body[1] and body[1].from or span.from) or 1
  local from, count = beginning(text, body, span.from, margin)
  local known = file.damage and file.damage[#file.damage]
  from = known and known.to >= from and span.from or from
  local to, is_paired = extent(text, from, span.from, margin)
  if state.is_paired == nil then
    state.is_paired = select(2, extent(text, from, #text, margin))
  end
  local is_misread = is_paired and span.to ~= to and (span.to > to or text:sub(span.to, to):find("\n") ~= nil)
  local is_unpaired = (is_misread or not (is_paired or state.is_paired)) and to >= span.from
  local record = { from = from, to = is_unpaired and to or span.to, lost = {}, declares = {}, exported = false }
  record.is_unpaired = is_unpaired
  read_heading(text, record)
  record.is_nameless = not text:sub(from, first.from):find("\n") and first.message:find("a name") ~= nil
  note_lost(text, record, from < span.from and { [from] = { last = record.to } } or state.skipped)
  file.damage = file.damage or {}
  file.damage[#file.damage + 1] = record
  if not is_unpaired then
    return nil
  end
  truncate(body, from == span.from and #body or count + 1)
  truncate(state.errors, span.errors + 1)
  return to + 1
end

---Replaces the error of a statement that the parser noticed only in a later one.
---@param state table The parser's, whose last error is `first`.
---@param first ts.SyntaxError
---@param alone table The parser's state after reading the text only up to the end of the statement.
function damage.blame(state, first, alone)
  local own = first.from > #alone.text and alone.errors[1]
  if own then
    own.message = own.message:gsub("the end of the file$", "the next statement")
    state.errors[#state.errors] = own
  end
end

return damage

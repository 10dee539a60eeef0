-- Random edits of source text. Most work on tokens or lines, so that the result often still parses and reaches the
-- checker; the rest work on bytes, for the grammar's error paths.

local mutations = {}

local TOKEN_PATTERNS =
  { "^[%a_$][%w_$]*%s*", "^%d+%s*", '^"[^"\n]*"%s*', "^=>%s*", "^%.%.+%s*", "^[=!<>|&?-][=|&?>]+%s*" }
local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}", ["<"] = ">" }
local BYTES = { "\0", "\r", "\\", '"', "'", "`", "${", "/*", "*/", "//", "%", "\255", "\195", "\226\128\168", "#", "@" }

local function tokens_of(text)
  local tokens, at = {}, 1
  while at <= #text do
    local token
    for _, pattern in ipairs(TOKEN_PATTERNS) do
      token = token or text:match(pattern, at)
    end
    tokens[#tokens + 1] = token or text:match("^.%s*", at)
    at = at + #tokens[#tokens]
  end
  return tokens
end

local function lines_of(text)
  local lines = {}
  for line in text:gmatch("[^\n]+\n?") do
    lines[#lines + 1] = line
  end
  return lines
end

local KEYWORDS = {}
for word in
  ([[const let var function declare interface type class extends return if else for while switch case new export
  import enum as in of constraint solve array set then endif where predicate output include]]):gmatch("%a+")
do
  KEYWORDS[word] = true
end

local function class_of(token)
  if KEYWORDS[token:match("^%S*")] then
    return "keyword"
  end
  return token:match("^%u") and "type"
    or token:match("^[%a_$]") and "word"
    or token:match('^[%d"]') and "literal"
    or "mark"
end

--- A token of the same class as `token`, when a few tries find one.
local function alike(random, token, tokens)
  local other
  for _ = 1, 12 do
    other = random:pick(tokens)
    if class_of(other) == class_of(token) then
      break
    end
  end
  return other
end

--- The first bracketed group at or after a random token, or else that token.
local function group(random, tokens)
  local start = random:integer(#tokens)
  for first = start, #tokens do
    local opener, depth = tokens[first]:match("^%S*"), 0
    for last = first, CLOSERS[opener] and #tokens or 0 do
      local mark = tokens[last]:match("^%S*")
      depth = depth + (mark == opener and 1 or mark == CLOSERS[opener] and -1 or 0)
      if depth == 0 then
        return first, last
      end
    end
  end
  return start, start
end

local function spliced(pieces, first, last, text)
  return table.concat(pieces, "", 1, first - 1) .. text .. table.concat(pieces, "", last + 1)
end

-- Each edit takes the generator, the tokens of the text and the tokens of another input.

local function rename(random, tokens, donor)
  local at = random:integer(#tokens)
  for _ = 1, 3 do -- another name or literal still parses, where another mark or keyword seldom does
    local class = class_of(tokens[at])
    at = (class == "mark" or class == "keyword") and random:integer(#tokens) or at
  end
  return spliced(tokens, at, at, alike(random, tokens[at], random:chance(70) and tokens or donor) .. " ")
end

local function drop(random, tokens)
  local at = random:integer(#tokens)
  return spliced(tokens, at, math.min(#tokens, at + random:integer(3) - 1), "")
end

local function insert(random, tokens, donor)
  local at, from = random:integer(#tokens), random:integer(#donor)
  return spliced(tokens, at, at - 1, table.concat(donor, "", from, math.min(#donor, from + random:integer(4) - 1)))
end

local function graft(random, tokens, donor)
  donor = random:chance(50) and tokens or donor
  local first, last = group(random, tokens)
  local from, to = group(random, donor)
  for _ = 1, 8 do
    if donor[from]:sub(1, 1) ~= tokens[first]:sub(1, 1) then
      from, to = group(random, donor)
    end
  end
  return spliced(tokens, first, last, table.concat(donor, "", from, to))
end

local function hollow(random, tokens)
  local first, last = group(random, tokens)
  return spliced(tokens, first + 1, math.max(first, last - 1), "")
end

local function stutter(random, tokens)
  local at = random:integer(#tokens)
  local run = table.concat(tokens, "", at, math.min(#tokens, at + random:integer(4) - 1))
  return spliced(tokens, at, at - 1, run:rep(random:chance(90) and 1 or 40))
end

local function move_line(random, tokens, donor)
  local lines = lines_of(table.concat(tokens))
  local others = random:chance(50) and lines or lines_of(table.concat(donor))
  local at = random:integer(#lines + 1)
  local line = #others > 0 and random:pick(others) or ""
  return spliced(lines, at, random:chance(30) and at or at - 1, random:chance(80) and line or "")
end

local function damage(random, tokens)
  local text = table.concat(tokens)
  local at = random:integer(#text)
  return text:sub(1, at) .. (random:chance(30) and "" or random:pick(BYTES) .. text:sub(at + 1))
end

local EDITS =
  { rename, rename, rename, rename, graft, graft, move_line, move_line, drop, insert, hollow, stutter, damage }

---@param random settle.Random
---@param text string
---@param donor string another input of the same language, not empty
---@return string mutated after one to four edits
function mutations.mutate(random, text, donor)
  local donor_tokens = tokens_of(donor)
  for _ = 1, random:chance(70) and 1 or random:integer(4) do
    text = random:pick(EDITS)(random, tokens_of(text == "" and donor or text), donor_tokens)
  end
  return text
end

local function without_runs(pieces, still_fails)
  local length = math.ceil(#pieces / 2)
  while length >= 1 do
    for first = #pieces - length + 1, 1, -(length > 6 and length or 1) do
      local last = first + length - 1
      if last <= #pieces and still_fails(spliced(pieces, first, last, "")) then
        for _ = 1, length do
          table.remove(pieces, first)
        end
      end
    end
    length = length > 6 and math.ceil(length / 2) or length - 1
  end
  return table.concat(pieces)
end

--- Removes runs of lines and then of tokens, for as long as the text still fails.
---@param text string
---@param still_fails fun(text: string): boolean
---@return string
function mutations.shrink(text, still_fails)
  return without_runs(tokens_of(without_runs(lines_of(text), still_fails)), still_fails)
end

return mutations

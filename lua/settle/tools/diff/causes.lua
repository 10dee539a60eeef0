-- Internal. Names the cause of a difference, so that differences with one cause can be counted together.
--
-- Messages are free text, which scripts write too. So sentences are cut into words, with a whole type as one word, and
-- those that agree in most places count as one sentence with blanks.

local lpeg = require "lpeg"
local tables = require "settle.helpers.tables"

local causes = {}

local BLANK = "…"

local P, S, V = lpeg.P, lpeg.S, lpeg.V

---@param open string
---@param close string
---@return table
local function between(open, close)
  return open * (P("=>") + V("Quoted") + V("Bracketed") + (1 - S("()[]{}<>"))) ^ 0 * P(close) ^ -1
end

local WORDS = P({
  lpeg.Ct((P(" ") ^ 0 * lpeg.C(V("Part") * (V("Joint") * V("Part")) ^ 0)) ^ 0),
  Joint = " " * (S("|&?:") + "=>" + "extends") * " ",
  Prefix = (P("readonly") + "typeof" + "keyof" + "new" + "var" + "opt" + "set of") * " " * -P("and "),
  Part = V("Prefix") ^ 0 * V("Quoted") ^ -1 * (V("Bracketed") + (1 - P(" "))) ^ 1 + V("Quoted"),
  Quoted = '"' * (1 - P('"')) ^ 0 * '"' + "'" * (1 - P("'")) ^ 0 * "'" + "`" * (1 - P("`")) ^ 0 * "`",
  Bracketed = between("(", ")") + between("[", "]") + between("{", "}") + between("<", ">"),
})

-- A longer sentence is cut. That also bounds the nesting of its brackets.
local LONGEST = 600

---The words of a sentence after its last colon, which ends a lead-in such as "in property 'a':".
---@param sentence string
---@return string[] words
---@return boolean has_lead_in
local function last_clause(sentence)
  local finished, all = pcall(lpeg.match, WORDS, sentence:sub(1, LONGEST))
  local words, has_lead_in = {}, false
  for index, word in ipairs(finished and all or { sentence }) do
    if word:find(":$") and all[index + 1] then
      words, has_lead_in = {}, true
    else
      words[#words + 1] = word
    end
  end
  return words, has_lead_in
end

---The words of a diagnostic's deepest reason: its last note that does more than point to a place, or else its message.
---@param diagnostic settle.Diagnostic
---@return string[]
function causes.reason(diagnostic)
  for index = #diagnostic.notes, 1, -1 do
    local words, has_lead_in = last_clause(diagnostic.notes[index].message)
    if has_lead_in or not diagnostic.notes[index].file then
      return words
    end
  end
  return (last_clause(diagnostic.message))
end

---Makes a pattern cover a sentence too, by blanking the words that differ. They must agree in more than half.
---@param pattern string[]
---@param words string[]
---@return boolean is_covered
function causes.absorb(pattern, words)
  local same = 0
  for index, word in ipairs(#pattern == #words and words or {}) do
    same = same + (pattern[index] == word and 1 or 0)
  end
  if same * 2 <= #pattern and #pattern + #words > 0 then
    return false
  end
  for index, word in ipairs(words) do
    pattern[index] = pattern[index] == word and word or BLANK
  end
  return true
end

---@param text string
---@param other string
---@return string[] the words that `text` has more often than `other`
local function surplus(text, other)
  local counts, extra = {}, {}
  for word in other:gmatch("[%w_$]+") do
    counts[word] = (counts[word] or 0) + 1
  end
  for word in text:gmatch("[%w_$]+") do
    counts[word] = (counts[word] or 0) - 1
    extra[word] = counts[word] < 0 or nil
  end
  return tables.keys(extra)
end

---How a type has changed, such as "gains undefined".
---@param before string?
---@param after string?
---@return string
function causes.of_type(before, after)
  if not (before and after) then
    return before and "has no type any more" or "had no type"
  end
  local gained, lost = surplus(after, before), surplus(before, after)
  if #gained + #lost > 2 or #gained + #lost == 0 then
    return after:find("^%l+$") and "becomes " .. after
      or before:find("^%l+$") and "is no longer " .. before
      or gained[1] and not lost[1] and "gains several parts"
      or lost[1] and not gained[1] and "loses several parts"
      or "changes in another way"
  elseif gained[1] and lost[1] then
    return ("has %s in place of %s"):format(gained[1], lost[1])
  end
  return (gained[1] and "gains " or "loses ") .. table.concat(gained[1] and gained or lost, " and ")
end

return causes

-- Internal. Compares printed types without regard to spacing or to the order of union members.

local type_text = {}

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}", ["<"] = ">" }
local SEPARATORS = { [","] = true, [";"] = true, [":"] = true, ["=>"] = true }

---@param text string
---@param at integer
---@return string token a string literal, a word, an arrow or one character
local function token_at(text, at)
  local quote = text:match("^[\"'`]", at)
  if not quote then
    return text:match("^[%w_$\128-\255]+", at) or text:match("^=>", at) or text:sub(at, at)
  end
  local last = at + 1
  while last < #text and text:sub(last, last) ~= quote do
    last = last + (text:sub(last, last) == "\\" and 2 or 1)
  end
  return text:sub(at, last)
end

---The text between one pair of brackets, as far as it has been read.
---@param opener string
---@return table
local function open_level(opener)
  return { opener = opener, done = {}, members = {}, member = {} }
end

---@param level table
local function end_member(level)
  local member = table.concat(level.member)
  if member == "boolean" then
    level.members[#level.members + 1], member = "false", "true"
  end
  level.members[#level.members + 1], level.member = member, {}
end

---@param level table
---@param separator string
local function end_union(level, separator)
  end_member(level)
  table.sort(level.members)
  level.done[#level.done + 1], level.members = table.concat(level.members, "|") .. separator, {}
end

---@param level table
---@return string
local function close_level(level)
  end_union(level, "")
  return level.opener .. table.concat(level.done):gsub(";$", "")
end

---@param text string
---@return string
function type_text.canonical(text)
  local levels, at = { open_level("") }, text:find("%S")
  while at do
    local token, level = token_at(text, at), levels[#levels]
    if CLOSERS[token] then
      levels[#levels + 1] = open_level(token)
    elseif token == CLOSERS[level.opener] then
      levels[#levels] = nil
      table.insert(levels[#levels].member, close_level(level) .. token)
    elseif token == "|" then
      end_member(level)
    elseif SEPARATORS[token] then
      end_union(level, token)
    else
      level.member[#level.member + 1] = token
    end
    at = text:find("%S", at + #token)
  end
  return table.concat(require("settle.helpers.tables").map(levels, close_level))
end

---@param a string
---@param b string
---@return boolean
function type_text.same(a, b)
  return a == b or type_text.canonical(a) == type_text.canonical(b)
end

return type_text

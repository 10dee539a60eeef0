-- Finds the name that a misspelt one was meant to be.

local spelling = {}

---Edit distance in which swapping two neighbours is one edit. Gives up once it is sure to pass `limit`.
---@param a string
---@param b string
---@param limit number
---@return number
local function distance(a, b, limit)
  if math.abs(#a - #b) > limit then
    return math.huge
  end
  local before, above, row = {}, {}, {}
  for j = 0, #b do
    above[j] = j
  end
  for i = 1, #a do
    local x, least = a:byte(i), i
    row[0] = i
    for j = 1, #b do
      local y = b:byte(j)
      local cost = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (x == y and 0 or 1))
      if i > 1 and j > 1 and x == b:byte(j - 1) and y == a:byte(i - 1) then
        cost = math.min(cost, before[j - 2] + 1)
      end
      row[j], least = cost, math.min(least, cost)
    end
    if least > limit then
      return math.huge
    end
    before, above, row = above, row, before
  end
  return above[#b]
end

---The name closest to `name`, whatever their case; the first in byte order among equals.
---@param name string
---@param names string[]|table<string, any> a list, or a table with the names as keys
---@param limit number? the most edits; by default a third of the name's length
---@return string?
function spelling.nearest(name, names, limit)
  local wanted, best = name:lower(), nil
  limit = limit or math.min(4, math.floor((#name + 1) / 3))
  for key, value in pairs(names) do
    local candidate = type(key) == "number" and value or key
    if type(candidate) == "string" and candidate ~= name then
      local edits = distance(wanted, candidate:lower(), limit)
      if edits < limit or edits == limit and (not best or candidate < best) then
        best, limit = candidate, edits
      end
    end
  end
  return best
end

---A message for a name that is none of `names`. It always offers a way on: a near name, all names, or the nearest.
---@param what string such as "setting"
---@param name any
---@param names string[]|table<string, any>
---@return string
function spelling.unknown(what, name, names)
  name = tostring(name)
  local opening = ("unknown %s '%s'"):format(what, name)
  local words = name:gsub("(%l)(%u)", "%1_%2"):lower()
  -- `CallExpression` and `call_expression` are a few edits from `class_expression`, but what they mean is `call`.
  local head = not names[words] and not spelling.nearest(words, names, 2) and words:match("^(%l+)_")
  local near = names[head] and head or spelling.nearest(name, names)
  if near then
    return ("%s; did you mean '%s'?"):format(opening, near)
  end
  local list = names[1] and names or require("settle.helpers.tables").keys(names)
  if #list == 0 then
    return opening .. "; there are none"
  elseif #list <= 20 then
    return ("%s; expected one of: %s"):format(opening, table.concat(list, ", "))
  end
  local related = {}
  for _, candidate in ipairs(list) do
    related[#related + 1] = (candidate:find(words, 1, true) or words:find(candidate, 1, true)) and candidate
  end
  return ("%s; the nearest is '%s'"):format(
    opening,
    spelling.nearest(name, related[1] and related or list, #name + 100)
  )
end

return spelling

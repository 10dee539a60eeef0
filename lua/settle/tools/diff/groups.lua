-- Internal. Groups the differences of a comparison by side, by code and by cause, the largest group first.

local causes = require "settle.tools.diff.causes"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

---@alias settle.Side "only_right"|"only_left"|"changed"|"types"

---@class settle.Cause
---@field cause string
---@field count integer
---@field files integer
---@field differences settle.Difference[]

---@class settle.DifferenceGroup
---@field side settle.Side
---@field code string? for a diagnostic; "old to new" when the code itself has changed
---@field count integer
---@field files integer
---@field causes settle.Cause[]

local groups = {}

local RANKS = { only_right = 1, only_left = 2, changed = 3, types = 4 }

---@param differences settle.Difference[]
---@return settle.Difference[] the first of each file
local function one_a_file(differences)
  return tables.distinct(differences, function(difference)
    return difference.file
  end)
end

---@param list settle.Cause[]
---@param difference settle.Difference
---@param patterns table<settle.Cause, string[]>
---@return settle.Cause
local function cause_of(list, difference, patterns)
  local left, right = difference.left, difference.right
  local fixed = difference.name and causes.of_type(left --[[@as string?]], right --[[@as string?]])
    or left
      and right
      and left.message == right.message
      and left.severity ~= right.severity
      and "is now " .. (right.severity == "error" and "an error" or "a warning")
  local words = fixed and { fixed } or causes.reason((right or left) --[[@as settle.Diagnostic]])
  for _, cause in ipairs(list) do
    if causes.absorb(patterns[cause], words) then
      return cause
    end
  end
  list[#list + 1] = { cause = "", count = 0, files = 0, differences = {} }
  patterns[list[#list]] = words
  return list[#list]
end

---@param differences settle.Difference[] of one side and code
---@return settle.Cause[]
local function causes_of(differences)
  local list, patterns = {}, {}
  for _, difference in ipairs(differences) do
    table.insert(cause_of(list, difference, patterns).differences, difference)
  end
  for _, cause in ipairs(list) do
    cause.cause = table.concat(patterns[cause], " ")
    cause.count, cause.files = #cause.differences, #one_a_file(cause.differences)
  end
  table.sort(list, function(a, b)
    return a.count > b.count or a.count == b.count and a.cause < b.cause
  end)
  return list
end

---@param comparison settle.Comparison
---@return settle.DifferenceGroup[]
function groups.of(comparison)
  local members, list = {}, {}
  for _, difference in ipairs(tables.concat(comparison.diagnostics, comparison.types)) do
    local left, right = difference.left, difference.right
    local side = difference.name and "types" or not left and "only_right" or not right and "only_left" or "changed"
    local code = side ~= "types" and (right or left).code or nil
    code = side == "changed" and left and left.code ~= code and left.code .. " to " .. code or code
    local key = side .. " " .. (code or "")
    if not members[key] then
      members[key], list[#list + 1] = {}, { side = side, code = code, key = key }
    end
    table.insert(members[key], difference)
  end
  for _, group in ipairs(list) do
    local own = members[group.key]
    group.count, group.files, group.causes, group.key = #own, #one_a_file(own), causes_of(own), nil
  end
  table.sort(list, function(a, b)
    if a.side ~= b.side then
      return RANKS[a.side] < RANKS[b.side]
    end
    return a.count > b.count or a.count == b.count and a.code ~= b.code and a.code < b.code
  end)
  return list
end

---A few differences of a cause, from as many files as can be.
---@param cause settle.Cause
---@param most integer
---@return settle.Difference[]
function groups.examples(cause, most)
  local examples = {}
  for _, difference in ipairs(tables.distinct(tables.concat(one_a_file(cause.differences), cause.differences))) do
    examples[#examples + 1] = #examples < most and difference or nil
  end
  return examples
end

---The two types of a variable, without so much of their common start that a cut would hide the change.
---@param difference settle.Difference
---@param context integer how many common bytes to keep
---@return {left: string?, right: string?}
function groups.contrast(difference, context)
  local left, right, same = tostring(difference.left or ""), tostring(difference.right or ""), 0
  while same < #left and left:byte(same + 1) == right:byte(same + 1) do
    same = same + 1
  end
  local function shown(written)
    return same > 2 * context and "..." .. written:sub(same - context + 1):gsub("^[\128-\191]+", "") or written
  end
  return { left = difference.left and shown(left), right = difference.right and shown(right) }
end

---@param side settle.Side
---@param names {left: string, right: string}
---@return string
function groups.title(side, names)
  return side == "types" and "Types that changed"
    or side == "changed" and "Diagnostics that changed"
    or "Only under " .. (side == "only_left" and names.left or names.right)
end

---Such as "12 in 3 files".
---@param group {count: integer, files: integer}
---@return string
function groups.extent(group)
  return ("%d in %s"):format(group.count, text.count(group.files, "file"))
end

return groups

-- Internal. The output of `settle diff --summary`: counts by code and cause, with a few examples of each.

local groups = require "settle.tools.diff.groups"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

local summary = {}

local MOST_CAUSES, MOST_EXAMPLES = 8, 3

---The groups as plain data, with examples in place of all the differences.
---@param comparison settle.Comparison
---@return table[]
function summary.records(comparison)
  return tables.map(groups.of(comparison), function(group)
    local causes = tables.map(group.causes, function(cause)
      local examples = groups.examples(cause, MOST_EXAMPLES)
      return { cause = cause.cause, count = cause.count, files = cause.files, examples = examples }
    end)
    return tables.merge(group, { causes = causes })
  end)
end

---@param difference settle.Difference
---@param comparison settle.Comparison
---@return string
local function example_text(difference, comparison)
  if difference.name then
    local types = groups.contrast(difference, 12)
    return ("%s: %s -> %s"):format(difference.name, text.cut(types.left or "-", 40), types.right or "-")
  end
  local source = comparison.left.sources[difference.file] or comparison.right.sources[difference.file]
  return ((source and source:line(difference.line) or ""):match("^%s*(.*)"):gsub("\t", " "))
end

---@param group table one of `summary.records`
---@param comparison settle.Comparison
---@param console settle.Console
local function write_group(group, comparison, console)
  local width, left_over = console:width(), group.count
  console:write(
    "  ",
    console:paint("accent", text.printable(group.code or "variables")),
    ": ",
    groups.extent(group),
    "\n"
  )
  for index = 1, math.min(#group.causes, MOST_CAUSES) do
    local cause = group.causes[index]
    console:write(("%7d  %s\n"):format(cause.count, text.cut(cause.cause, width - 9)))
    for _, difference in ipairs(cause.examples) do
      local place = text.printable(("%s:%d:"):format(difference.file, difference.line))
      local example = text.cut(example_text(difference, comparison), math.max(30, width - 12 - text.width(place)))
      console:write((" "):rep(11), console:paint("dim", place), " ", example, "\n")
    end
    left_over = left_over - cause.count
  end
  if left_over > 0 then
    console:write(("%7d  with %s\n"):format(left_over, text.count(#group.causes - MOST_CAUSES, "other cause")))
  end
end

---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@param console settle.Console
function summary.write(comparison, names, console)
  local side
  for _, group in ipairs(summary.records(comparison)) do
    if group.side ~= side then
      local title = ("%s: %d"):format(groups.title(group.side, names), comparison.summary[group.side])
      console:write(side and "\n" or "", console:paint("bold", text.printable(title)), "\n")
      side = group.side
    end
    write_group(group, comparison, console)
  end
end

return summary

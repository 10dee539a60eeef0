-- Internal. `settle diff`: where two rule sets give other diagnostics or types, side by side.

local options = require "settle.cli.options"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

---@param difference settle.Difference
---@param side "left"|"right"
---@param with_column boolean?
---@return string
local function cell(difference, side, with_column)
  local value = difference[side]
  if not value then
    return "-"
  end
  local column = with_column and (" at column %d"):format(difference.column) or ""
  return difference.name and ("%s%s: %s"):format(difference.name, column, value)
    or ("%s %s%s: %s"):format(value.severity, value.code, column, value.message)
end

---@param console settle.Console
---@param left string
---@param right string
---@param styles string[]
local function write_row(console, left, right, styles)
  local width = math.floor((console:width() - 5) / 2)
  local lefts, rights = text.wrap(text.printable(left), width), text.wrap(text.printable(right), width)
  for index = 1, math.max(#lefts, #rights) do
    local first = console:paint(styles[1], text.pad(lefts[index] or "", width))
    console:write("  ", first, " |", rights[index] and " " .. console:paint(styles[2], rights[index]) or "", "\n")
  end
end

---What a difference is known by in the text, unless its column is shown.
---@param difference settle.Difference
---@return string
local function label_of(difference)
  return table.concat({ difference.file, difference.line, difference.name or "" }, "\0")
end

---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@param console settle.Console
local function write_text(comparison, names, console)
  local all, last = tables.concat(comparison.diagnostics, comparison.types), {}
  local is_shared = {}
  for index, difference in ipairs(all) do
    is_shared[label_of(difference)] = is_shared[label_of(difference)] ~= nil
    all[index] = tables.merge(difference, { order = index })
  end
  table.sort(all, tables.by({ "file", "line", "order" }))
  if all[1] then
    write_row(console, names.left, names.right, { "bold", "bold" })
  end
  for _, difference in ipairs(all) do
    if difference.file ~= last.file or difference.line ~= last.line then
      local source = comparison.left.sources[difference.file] or comparison.right.sources[difference.file]
      local line = (source and source:line(difference.line) or ""):match("^%s*(.*)"):gsub("\t", " ")
      local place = ("%s:%d:"):format(text.printable(difference.file), difference.line)
      console:write("\n", console:paint("bold", place), " ", text.cut(line, console:width()), "\n")
    end
    local with_column = is_shared[label_of(difference)]
    write_row(console, cell(difference, "left", with_column), cell(difference, "right", with_column), { "bad", "good" })
    last = difference
  end
  local summary = comparison.summary
  local line = ("%s only under %s, %d only under %s, %d changed; %s changed"):format(
    text.count(summary.only_left, "diagnostic"),
    names.left,
    summary.only_right,
    names.right,
    summary.changed,
    text.count(summary.types, "type")
  )
  local agreement = ("%s and %s agree on %s"):format(
    names.left,
    names.right,
    text.count(comparison.left.checked, "file")
  )
  console:write(comparison.same and "" or "\n", text.printable(comparison.same and agreement or line), "\n")
end

return {
  summary = "Show where two rule sets give other diagnostics or types. Exits 1 if they do.",
  example = "settle diff --rules tsc --against exact src",
  configure = function(command)
    command:argument("paths", "Files or folders; `-` with --language reads standard input."):args("+"):argname("PATH")
    command:option("--against", "The rule sets to compare --rules with."):argname("A,B"):count("+")
    options.add(command)
    command:flag("--separately", "Check each file as a program of its own.")
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.separately = args.separately
    local paths = options.paths(args.paths, resolved, console)
    local against = table.concat(args.against, ",")
    local comparison = require("settle").diff(paths, resolved.rules, against, resolved)
    local names = { left = table.concat(tables.list(resolved.rules or "the default"), ","), right = against }
    if args.format == "json" then
      console:json({
        rules = names,
        same = comparison.same,
        diagnostics = comparison.diagnostics,
        types = comparison.types,
        summary = comparison.summary,
        unchecked = comparison.unchecked,
      })
    elseif comparison.left.checked > 0 then
      write_text(comparison, names, console)
    end
    local notices = tables.distinct(tables.concat(comparison.left.notices, comparison.right.notices))
    return options.conclude({ notices = notices, unreadable = comparison.unchecked }, console, comparison.same)
  end,
}

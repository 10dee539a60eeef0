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
end

---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@param console settle.Console
local function write_totals(comparison, names, console)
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
  console:write(text.printable(comparison.same and agreement or line), "\n")
end

---Beside a page, the text is only the totals, unless a summary was asked for too.
---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@param args table
---@param console settle.Console
local function write(comparison, names, args, console)
  if args.format == "json" then
    console:json({
      rules = names,
      same = comparison.same,
      diagnostics = not args.summary and comparison.diagnostics or nil,
      types = not args.summary and comparison.types or nil,
      groups = args.summary and require("settle.cli.summary").records(comparison) or nil,
      summary = comparison.summary,
      unchecked = comparison.unchecked,
    })
  elseif comparison.left.checked > 0 then
    if (args.summary or not args.html) and not comparison.same then
      local write_changes = args.summary and require("settle.cli.summary").write or write_text
      write_changes(comparison, names, console)
      console:write("\n")
    end
    write_totals(comparison, names, console)
  end
end

---@param args table
---@param console settle.Console
---@return settle.Comparison
---@return {left: string, right: string} names
local function compare(args, console)
  local resolved, against = options.resolve(args, console)
  resolved.separately, resolved.project = args.separately, args.project
  resolved.hire, resolved.progress = require "settle.cli.workers"(), not args.watch and resolved.progress or nil
  local comparison =
    require("settle").diff(options.paths(args.paths, resolved, console), resolved.rules, against, resolved)
  return comparison,
    { left = table.concat(tables.list(resolved.rules or "the default"), ","), right = table.concat(args.against, ",") }
end

---@param args table
---@param console settle.Console
---@return settle.Round
local function round_of(args, console)
  local watch, sightings, comparison, names = require "settle.cli.watch", {}, compare(args, console)
  for index, difference in ipairs(tables.concat(comparison.diagnostics, comparison.types)) do
    local source = comparison.left.sources[difference.file] or comparison.right.sources[difference.file]
    local sides = ("%s | %s"):format(cell(difference, "left"), cell(difference, "right"))
    local line = ("%s:%d: %s"):format(difference.file, difference.line, sides)
    sightings[index] = { key = watch.key(source, difference, sides), line = line, full = text.printable(line) .. "\n" }
  end
  local messages =
    tables.distinct(tables.concat(comparison.left.notices, comparison.right.notices, comparison.unchecked))
  local totals = watch.printed(console, write_totals, comparison, names)
  return { sightings = sightings, totals = totals, messages = messages }
end

---Both sides are checked afresh each time, since it is most often a typing rule that has changed.
---@param args table
---@param console settle.Console
local function keep_comparing(args, console)
  if args.html or args.summary or args.format ~= "text" then
    require("settle.helpers.errors").usage("--watch cannot go with --html, --summary or --format")
  end
  require("settle.cli.watch").run(args, console, {
    open = function() end,
    answer = function()
      return round_of(args, console)
    end,
  })
end

return {
  summary = "Show where two rule sets give other diagnostics or types. Exits 1 if they do.",
  example = "settle diff --rules tsc --against exact src\nsettle diff --summary --rules tsc --against tsc,./mine.lua",
  configure = function(command)
    command
      :argument("paths", "Files or folders, by default this one; `-` with --language reads standard input.")
      :args("*")
      :argname("PATH")
    command:option("--project -p", "Compare on this project, as for `settle check`."):argname("CONFIG")
    command:option("--against", "The rule sets to compare --rules with."):argname("A,B"):count("+")
    command:flag("--summary", "Count the changes by code and cause, with a few examples of each.")
    command:option("--html", "Write one self-contained page there; `-` is standard output."):argname("OUT")
    command:flag("--watch -w", "Compare again after each change, and show what appeared and what went away.")
    options.add(command)
    command:flag("--separately", "Check each file as a program of its own.")
  end,
  run = function(args, console)
    args.paths[1] = args.paths[1] or not args.project and "." or nil
    if args.html and require("lfs").attributes(args.html, "mode") == "directory" then
      require("settle.helpers.errors").usage("--html takes the page to write, as in --html diff.html %s", args.html)
    end
    if args.watch then
      return keep_comparing(args, console)
    end
    local comparison, names = compare(args, console)
    if args.html then
      require "settle.cli.page"(args.html, require "settle.tools.diff.html"(comparison, names), "diff", console)
    end
    if args.html ~= "-" then
      write(comparison, names, args, console)
    end
    local notices = tables.distinct(tables.concat(comparison.left.notices, comparison.right.notices))
    return options.conclude({ notices = notices, unreadable = comparison.unchecked }, console, comparison.same)
  end,
}

-- Internal. `settle diff`: where two rule sets give other diagnostics or types, side by side.

local options = require "settle.cli.options"
local tables = require "settle.tables"
local text = require "settle.text"

---@param difference settle.Difference
---@param side "left"|"right"
---@return string
local function cell(difference, side)
  local value = difference[side]
  if not value then
    return "-"
  end
  return difference.name and difference.name .. ": " .. value
    or ("%s %s: %s"):format(value.severity, value.code, value.message)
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

---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@param console settle.Console
local function write_text(comparison, names, console)
  local all, last = tables.append(tables.append({}, comparison.diagnostics), comparison.types), {}
  for index, difference in ipairs(all) do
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
    write_row(console, cell(difference, "left"), cell(difference, "right"), { "bad", "good" })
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
    command:option("--against", "The rule sets to compare --rules with."):argname("A,B"):count(1)
    options.add(command)
    command:flag("--separately", "Check each file as a program of its own.")
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.separately = args.separately
    local paths = options.paths(args.paths, resolved, console)
    local comparison = require("settle").diff(paths, resolved.rules, args.against, resolved)
    local names = { left = table.concat(tables.list(resolved.rules or "the default"), ","), right = args.against }
    if args.format == "json" then
      console:json({
        rules = names,
        same = comparison.same,
        diagnostics = comparison.diagnostics,
        types = comparison.types,
        summary = comparison.summary,
      })
    elseif comparison.left.checked > 0 then
      write_text(comparison, names, console)
    end
    return options.conclude(comparison.left, console, comparison.same)
  end,
}

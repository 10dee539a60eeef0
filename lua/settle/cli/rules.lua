-- Internal. `settle rules`: lists the rule sets, or shows what one amounts to.

local options = require "settle.cli.options"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

---Writes rows with every column but the last padded to its widest cell.
---@param console settle.Console
---@param title string
---@param rows string[][]
local function write_table(console, title, rows)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      row[column] = text.printable(cell)
      widths[column] = math.max(widths[column] or 0, text.width(row[column]))
    end
  end
  console:write(console:paint("bold", title), "\n")
  for _, row in ipairs(rows) do
    for column = 1, #row - 1 do
      row[column] = text.pad(row[column], widths[column])
    end
    row[1] = console:paint("accent", row[1])
    console:write("  ", (table.concat(row, "  "):gsub(" +$", "")), "\n")
  end
end

---@param sets table[]
---@param console settle.Console
local function write_list(sets, console)
  local bases, layers = {}, {}
  for _, set in ipairs(sets) do
    table.insert(set.base and bases or layers, { set.name, set.language or "any", set.description })
  end
  write_table(console, "Bases", bases)
  console:write("\n")
  write_table(console, "Layers and lints", layers)
end

---For each part of a description, the cells of one entry.
local ROWS = {
  layers = function(layer)
    local hooks = layer.hooks[1] and " [" .. table.concat(layer.hooks, ", ") .. "]" or ""
    return { layer.name, layer.description .. hooks }
  end,
  settings = function(setting)
    local value = type(setting.value) == "number" and ("%d"):format(setting.value) or tostring(setting.value)
    return { setting.name, value, setting.set_by or "unset", setting.doc or "" }
  end,
  codes = function(code)
    return { code.code, code.severity, code.doc }
  end,
  events = function(event)
    return { event.name, event.doc }
  end,
}

---@param description table
---@param part "settings"|"codes"|"events"
---@param console settle.Console
local function write_description(description, part, console)
  write_table(
    console,
    "Layers, for " .. text.printable(description.language),
    tables.map(description.layers, ROWS.layers)
  )
  console:write("\n")
  write_table(console, (part:gsub("^.", string.upper)), tables.map(description[part], ROWS[part]))
end

return {
  summary = "List the rule sets, or show the layers and effective settings of one.",
  example = "settle rules\nsettle rules exact,ordered",
  configure = function(command)
    command:argument("name", "Rule sets and scripts, as for --rules."):args("?"):argname("A,B")
    command:mutex(
      command:flag("--codes", "Show the diagnostic codes in place of the settings."),
      command:flag("--events", "Show the events and node kinds in place of the settings.")
    )
    options.add_layers(command)
    options.add_output(command)
  end,
  run = function(args, console)
    local settle = require "settle"
    if args.name or args.codes or args.events or args.language or args.set[1] then
      args.rules = { args.name }
      local description = settle.describe_rules(options.resolve(args, console))
      if args.format == "json" then
        console:json(description)
      else
        write_description(description, args.codes and "codes" or args.events and "events" or "settings", console)
      end
    elseif args.format == "json" then
      console:json({ rules = settle.rule_sets() })
    else
      write_list(settle.rule_sets(), console)
    end
    return 0
  end,
}

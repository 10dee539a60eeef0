-- Internal. `settle rules`: lists the rule sets, or shows what one amounts to.

local options = require "settle.cli.options"
local text = require "settle.text"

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

---@param description table
---@param console settle.Console
---@param with_codes boolean?
local function write_description(description, console, with_codes)
  local layers, settings, codes = {}, {}, {}
  for index, layer in ipairs(description.layers) do
    local hooks = layer.hooks[1] and (" [%s]"):format(table.concat(layer.hooks, ", ")) or ""
    layers[index] = { layer.name, layer.description .. hooks }
  end
  for index, setting in ipairs(description.settings) do
    local value = (type(setting.value) == "number" and "%d" or "%s"):format(setting.value)
    settings[index] = { setting.name, value, setting.set_by or "default", setting.doc or "" }
  end
  for index, code in ipairs(description.codes) do
    codes[index] = { code.code, code.severity, code.doc }
  end
  write_table(console, ("Layers, for %s"):format(text.printable(description.language)), layers)
  console:write("\n")
  write_table(console, with_codes and "Codes" or "Settings", with_codes and codes or settings)
end

return {
  summary = "List the rule sets, or show the layers and effective settings of one.",
  example = "settle rules\nsettle rules exact,ordered",
  configure = function(command)
    command:argument("name", "Rule sets and scripts, as for --rules."):args("?"):argname("A,B")
    command:flag("--codes", "Show the diagnostic codes in place of the settings.")
    options.add_layers(command)
    options.add_output(command)
  end,
  run = function(args, console)
    local settle = require "settle"
    if args.name or args.codes or args.language or args.set[1] then
      args.rules = { args.name }
      local description = settle.describe_rules(options.resolve(args, console))
      if args.format == "json" then
        console:json(description)
      else
        write_description(description, console, args.codes)
      end
    elseif args.format == "json" then
      console:json({ rules = settle.rule_sets() })
    else
      write_list(settle.rule_sets(), console)
    end
    return 0
  end,
}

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

---A setting's value as `--set` takes it.
---@param value any
---@return string
local function value_text(value)
  if type(value) ~= "table" then
    return type(value) == "number" and value % 1 == 0 and ("%d"):format(value) or tostring(value)
  end
  local items = {}
  for _, key in ipairs(tables.keys(value)) do
    local item = type(value[key]) == "string" and ("%q"):format(value[key]) or value_text(value[key])
    if type(key) == "number" then
      items[key] = item
    else
      items[#items + 1] = (key:find("^[%a_][%w_]*$") and key or ("[%q]"):format(key)) .. " = " .. item
    end
  end
  return items[1] and "{ " .. table.concat(items, ", ") .. " }" or "{}"
end

---For each part of a description, the cells of one entry.
local ROWS = {
  layers = function(layer)
    local hooks = layer.hooks[1] and " [" .. table.concat(layer.hooks, ", ") .. "]" or ""
    return { layer.name, layer.description .. hooks }
  end,
  settings = function(setting)
    return { setting.name, value_text(setting.value), setting.set_by or "unset", setting.doc or "" }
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

---The items of a list whose `field` is one of some names, with or without the script's name in front.
---@param list table[]
---@param field string
---@param lint table
---@param names string[]
---@return table[]
local function owned(list, field, lint, names)
  local by_name = {}
  for _, item in ipairs(list) do
    by_name[item[field]] = item
  end
  return tables.map(names, function(name)
    return by_name[lint.name .. "." .. name] or by_name[name]
  end)
end

---@param console settle.Console
---@param title string
---@param lines string[]
local function write_section(console, title, lines)
  console:write("\n", console:paint("bold", title), "\n")
  for _, line in ipairs(lines) do
    console:write(line == "" and "" or "  ", line, "\n")
  end
end

---@param code string
---@return string[]
local function code_lines(code)
  local lines = {}
  for line in (code:gsub("\t", "  "):gsub("%s+$", "") .. "\n"):gmatch("(.-)\n") do
    lines[#lines + 1] = text.printable(line)
  end
  return lines
end

---The page of a lint: why it exists, what it reports, and its options as they are in this project.
---@param description table
---@param lint table its last layer
---@param console settle.Console
local function write_lint(description, lint, console)
  local width = console:width() - 4
  console:write(console:paint("accent", text.printable(lint.name)), ": ", text.printable(lint.description), "\n")
  if lint.reason then
    write_section(console, "Why", text.wrap(text.printable((lint.reason:gsub("%s+", " "):gsub(" $", ""))), width))
  end
  for _, part in ipairs({ { "bad", "It reports" }, { "good", "It accepts" } }) do
    if lint.example and lint.example[part[1]] then
      write_section(console, part[2], code_lines(lint.example[part[1]]))
    end
  end
  local lines = {}
  for _, option in ipairs(owned(description.settings, "name", lint, lint.options)) do
    local kind = option.choices and table.concat(option.choices, " | ") or option.type
    kind = option.choices and option.type == "list" and "list of " .. kind or kind
    lines[#lines + 1] = text.printable(("%s = %s  (%s)"):format(option.name, value_text(option.value), kind))
    for _, line in ipairs(text.wrap(text.printable(option.doc), width - 2)) do
      lines[#lines + 1] = "  " .. line
    end
  end
  if lines[1] then
    write_section(console, "Options", lines)
  end
  if lint.codes[1] then
    console:write("\n")
    write_table(console, "Codes", tables.map(owned(description.codes, "code", lint, lint.codes), ROWS.codes))
  end
end

---The lint that a command line asks about: one script, which says why it exists or gives an example.
---@param args table
---@param rules string what its name stands for
---@param description table
---@return table?
local function lint_of(args, rules, description)
  if args.name and not (args.codes or args.events or args.settings) then
    local references = require("settle.engine.scripts.layers").references(rules)
    local name = #references == 1 and require("settle.engine.scripts.layers").load(references[1]).name
    for _, layer in ipairs(description.layers) do
      if layer.name == name and (layer.reason or layer.example) and not layer.base then
        return layer
      end
    end
  end
end

return {
  summary = "List the rule sets, explain a lint, or show the layers and effective settings of a rule set.",
  example = "settle rules\nsettle rules incomplete-switch\nsettle rules exact,ordered",
  configure = function(command)
    command:argument("name", "Rule sets and scripts, as for --rules."):args("?"):argname("A,B")
    command:mutex(
      command:flag("--settings", "For a lint, show the layers and every setting in place of its explanation."),
      command:flag("--codes", "Show the diagnostic codes in place of the settings."),
      command:flag("--events", "Show the events and node kinds in place of the settings.")
    )
    options.add_layers(command)
    options.add_output(command)
  end,
  run = function(args, console)
    local settle = require "settle"
    if args.name or args.codes or args.events or args.settings or args.language or args.set[1] then
      args.rules = { args.name }
      local resolved = options.resolve(args, console)
      local description = settle.describe_rules(resolved)
      local lint = lint_of(args, resolved.rules --[[@as string]], description)
      if args.format == "json" then
        console:json(description)
      elseif lint then
        write_lint(description, lint, console)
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

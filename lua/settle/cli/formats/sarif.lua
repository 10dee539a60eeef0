-- Internal. Diagnostics as a SARIF 2.1.0 log.

local tables = require "settle.helpers.tables"

---@param path string
---@return string
local function uri_of(path)
  local encoded = require("settle.helpers.paths").tidy(path):gsub("[^%w/._~-]", function(byte)
    return ("%%%02X"):format(byte:byte())
  end)
  return (path:find("^/") and "file://" or "") .. encoded
end

---SARIF reads `[text](target)` in a message as a link, so source text that looks like one is escaped. Braces
---mark placeholders, so each is doubled (section 3.11.5).
---@param message string
---@return {text: string}
local function plain(message)
  message = message:find("](", 1, true) and message:gsub("[%[%]\\]", "\\%0") or message
  return { text = (message:gsub("[{}]", "%0%0")) }
end

---@param place table
---@return table
local function region_of(place)
  return { startLine = place.line, startColumn = place.column, endLine = place.end_line, endColumn = place.end_column }
end

---@param place table
---@return table
local function location_of(place)
  return { physicalLocation = { artifactLocation = { uri = uri_of(place.file) }, region = region_of(place) } }
end

---The fix first, and then the suggestions. The property `safe` tells them apart.
---@param diagnostic settle.Diagnostic
---@return table[]?
local function fixes_of(diagnostic)
  local own = diagnostic.fix and { { message = "Fix this " .. diagnostic.code, fix = diagnostic.fix } }
  local fixes = tables.map(tables.concat(own, diagnostic.suggestions), function(repair)
    local replacements = tables.map(repair.fix, function(edit)
      return { deletedRegion = region_of(edit), insertedContent = { text = edit.text } }
    end)
    return {
      description = plain(repair.message),
      artifactChanges = { { artifactLocation = { uri = uri_of(diagnostic.file) }, replacements = replacements } },
      properties = { safe = repair.fix == diagnostic.fix },
    }
  end)
  return fixes[1] and fixes
end

---@param diagnostic settle.Diagnostic
---@param rule_index integer
---@return table
local function result_of(diagnostic, rule_index)
  local lines, related = { diagnostic.message }, {}
  for _, note in ipairs(diagnostic.notes) do
    lines[#lines + 1] = note.message
    related[#related + 1] = note.file
      and tables.merge(location_of(note), { id = #related, message = plain(note.message) })
  end
  return {
    ruleId = diagnostic.code,
    ruleIndex = rule_index,
    level = diagnostic.severity,
    message = plain(table.concat(lines, "\n")),
    locations = { location_of(diagnostic) },
    relatedLocations = related[1] and related,
    fixes = fixes_of(diagnostic),
    properties = diagnostic.witness and { witness = diagnostic.witness },
  }
end

---@param report settle.Report
---@return table
local function invocation_of(report)
  local notifications, failures = {}, tables.concat(report.unreadable, report.failures)
  for _, kind in ipairs({ { "error", failures }, { "note", report.notices } }) do
    for _, message in ipairs(kind[2]) do
      notifications[#notifications + 1] = { level = kind[1], message = plain(message) }
    end
  end
  return { executionSuccessful = #failures == 0, toolExecutionNotifications = notifications }
end

---@param report settle.Report
---@param console settle.Console
return function(report, console)
  local rules, indexes = {}, {}
  local results = tables.map(report.diagnostics, function(diagnostic)
    local code = diagnostic.code
    if not indexes[code] then
      local doc = report.codes[code] and report.codes[code].doc
      indexes[code], rules[#rules + 1] = #rules, { id = code, shortDescription = doc and plain(doc) }
    end
    return result_of(diagnostic, indexes[code])
  end)
  local run = {
    tool = { driver = { name = "Settle", version = require("settle").version, rules = rules } },
    columnKind = "unicodeCodePoints",
    invocations = { invocation_of(report) },
    results = results,
  }
  console:json({ ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json", version = "2.1.0", runs = { run } })
end

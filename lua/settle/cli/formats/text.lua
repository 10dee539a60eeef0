-- Internal. Diagnostics for people: the place, the message, the source line with an underline, and the reasons.

local text = require "settle.helpers.text"

local format = {}

-- In characters: the most of a line that is shown, and how much of that comes before the underline when it is cut.
local WINDOW, LEAD = 160, 40

---@param piece string
---@return string
local function shown(piece)
  return text.printable((piece:gsub("\t", "    ")))
end

---The first line of a span, in three printable parts. A very long line is cut around the span.
---@param source settle.Source
---@param span table
---@return string before
---@return string marked
---@return string after
local function excerpt(source, span)
  local line, _, last = span.line, source:line_range(span.line)
  local skipped = span.column > WINDOW - LEAD and span.column - 1 - LEAD or 0
  local start, stop = source:byte_at(line, skipped + 1), source:byte_at(line, skipped + 1 + WINDOW) - 1
  local from = source:byte_at(line, span.column)
  local after = math.min(stop + 1, span.end_line == line and source:byte_at(line, span.end_column) or math.huge)
  return (skipped > 0 and "..." or "") .. shown(source.text:sub(start, from - 1)),
    shown(source.text:sub(from, after - 1)),
    shown(source.text:sub(after, stop)) .. (stop < last and "..." or "")
end

---@param place table
---@return string
local function place_text(place)
  return ("%s:%d:%d"):format(text.printable(place.file), place.line, place.column)
end

---@param diagnostic settle.Diagnostic
---@param source settle.Source?
---@param console settle.Console
function format.diagnostic(diagnostic, source, console)
  local severity, number = diagnostic.severity, (" %d"):format(diagnostic.line)
  local margin = (" "):rep(#number)
  console:write(
    console:paint("bold", place_text(diagnostic) .. ":"),
    " ",
    console:paint(severity, severity .. ":"),
    " "
  )
  console:write(
    text.printable(diagnostic.message),
    " ",
    console:paint("dim", "[" .. text.printable(diagnostic.code) .. "]"),
    "\n"
  )
  if source then
    local before, marked, after = excerpt(source, diagnostic)
    local underline = console:paint(severity, ("^"):rep(math.max(1, text.width(marked))))
    console:write(console:paint("dim", number .. " |"), " ", before, marked, after, "\n")
    console:write(console:paint("dim", margin .. " |"), " ", (" "):rep(text.width(before)), underline, "\n")
  end
  local bullet = console:paint("dim", margin .. " =")
  local witness = diagnostic.witness and table.concat(diagnostic.witness, ", ")
  if witness and not diagnostic.message:find("(" .. witness .. ")", 1, true) then
    console:write(bullet, " for example: (", text.cut(witness, WINDOW), ")\n")
  end
  for _, note in ipairs(diagnostic.notes) do
    local place = note.file and " " .. console:paint("dim", "(" .. place_text(note) .. ")") or ""
    console:write(bullet, " ", text.printable(note.message), place, "\n")
  end
  for _, suggestion in ipairs(diagnostic.suggestions or {}) do
    local is_new = suggestion.message ~= diagnostic.message
    console:write(is_new and ("%s suggestion: %s\n"):format(bullet, text.printable(suggestion.message)) or "")
  end
  console:write("\n")
end

---The lines below the count: what was fixed, what could be, and what the baseline has accepted.
---@param report settle.Report|settle.FixReport
---@return string[]
local function remarks(report)
  local lines, fixable = {}, 0
  for _, diagnostic in ipairs(report.diagnostics) do
    fixable = fixable + (diagnostic.fix and 1 or 0)
  end
  if report.changes then
    lines[1] = "applied " .. require("settle.cli.fixing").summary(report.changes)
  elseif fixable > 0 then
    lines[1] = ("--fix can repair %s"):format(text.count(fixable, "finding"))
  end
  lines[#lines + 1] = report.accepted and ("the baseline accepts %s"):format(text.count(report.accepted, "finding"))
  return lines
end

---With errors, it counts the files that have them. Without, it counts those that were checked.
---@param report settle.Report
---@param console settle.Console
---@return string
local function summary(report, console)
  local errors, warnings = require("settle.engine.diagnostics").count(report.diagnostics)
  local faulty, seen = 0, {}
  for _, diagnostic in ipairs(report.diagnostics) do
    if diagnostic.severity == "error" and not seen[diagnostic.file] then
      faulty, seen[diagnostic.file] = faulty + 1, true
    end
  end
  local warned = warnings > 0 and " and " .. text.count(warnings, "warning") or ""
  if errors == 0 then
    return console:paint("good", "no errors" .. warned) .. " in " .. text.count(report.checked, "file")
  end
  local where = (" in %s"):format(text.count(faulty, "file"))
  where = faulty < report.checked and ("%s (of %d checked)"):format(where, report.checked) or where
  return console:paint("error", text.count(errors, "error")) .. where .. (warnings > 0 and "," .. warned or "")
end

---@param report settle.Report
---@param console settle.Console
function format.report(report, console)
  for _, diagnostic in ipairs(report.diagnostics) do
    format.diagnostic(diagnostic, report.sources[diagnostic.file], console)
  end
  format.totals(report, console)
end

---@param report settle.Report
---@param console settle.Console
function format.totals(report, console)
  if report.checked > 0 then
    console:write(summary(report, console), "\n")
    for _, line in ipairs(remarks(report)) do
      console:write(line, "\n")
    end
  end
end

return setmetatable(format, {
  __call = function(_, ...)
    return format.report(...)
  end,
})

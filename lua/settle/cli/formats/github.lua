-- Internal. Diagnostics as GitHub Actions workflow commands, which become annotations. Each is exactly one line.

local paths = require "settle.helpers.paths"
local text = require "settle.helpers.text"

local ESCAPES = { ["%"] = "%25", [":"] = "%3A", [","] = "%2C" }

---@param value string
---@param special string a pattern for the characters that would end the value
---@return string
local function escaped(value, special)
  local lines = {}
  for line in (value .. "\n"):gmatch("(.-)\n") do
    lines[#lines + 1] = text.printable(line):gsub(special, ESCAPES)
  end
  return table.concat(lines, "%0A")
end

---GitHub places an annotation by its path from the checkout, whatever folder the step runs in. Folders are compared by
---identity, since the workspace may be named through a link.
---@param path string
---@return string
local function from_workspace(path)
  local lfs, name = require "lfs", os.getenv("GITHUB_WORKSPACE") or ""
  local workspace, folder = lfs.attributes(name), paths.absolute(path)
  while workspace and folder ~= "/" do
    folder = paths.directory(folder)
    local status = lfs.attributes(folder)
    if status and status.dev == workspace.dev and status.ino == workspace.ino then
      return paths.relative(folder, path)
    end
  end
  return path
end

---@param diagnostic settle.Diagnostic
---@return string
local function command(diagnostic)
  local d, lines = diagnostic, { diagnostic.message }
  for _, note in ipairs(d.notes) do
    lines[#lines + 1] = note.message
  end
  -- GitHub takes columns only within one line, and its end column is inclusive.
  local columns = d.line == d.end_line
    and (",col=%d,endColumn=%d"):format(d.column, math.max(d.column, d.end_column - 1))
  return ("::%s file=%s,line=%d,endLine=%d%s,title=%s::%s\n"):format(
    d.severity,
    escaped(from_workspace(d.file), "[%%:,]"),
    d.line,
    d.end_line,
    columns or "",
    escaped(d.code, "[%%:,]"),
    escaped(table.concat(lines, "\n"), "%%")
  )
end

---@param report settle.Report
---@param console settle.Console
return function(report, console)
  for _, diagnostic in ipairs(report.diagnostics) do
    console:write(command(diagnostic))
  end
end

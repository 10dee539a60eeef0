-- Internal. Tells what a program leaves unchecked: its JavaScript, and the imports of its dependencies that found no
-- declarations. Both become `any` without an error, which must not happen without a word.

local tables = require "settle.helpers.tables"

local gaps = {}

---@param project ts.Project
---@param text string
---@return string
local function about(project, text)
  return project.config and project.config .. ": " .. text or text
end

---@param project ts.Project
---@param count integer
---@return string
function gaps.skipped(project, count)
  local files = count == 1 and "1 JavaScript file was" or count .. " JavaScript files were"
  return about(project, files .. " skipped: Settle does not check JavaScript, and what is imported from it is `any`")
end

---@param program settle.Program
---@param project ts.Project
---@param files table<string, true> The JavaScript that is listed or imported, by identity.
---@param first settle.Source? Where the warning goes when there is no configuration.
function gaps.report_javascript(program, project, files, first)
  local count = 0
  for _ in pairs(files) do
    count = count + 1
  end
  local source = count > 0 and project.options.checkJs and (project.config and program:read(project.config) or first)
  if source then
    local from, to = source.text:find('"checkJs"', 1, true)
    local message = ("checkJs is not supported: %d JavaScript file%s not checked"):format(
      count,
      count == 1 and " is" or "s are"
    )
    program:report({
      source = source,
      from = from,
      to = to,
      code = "unsupported",
      severity = "warning",
      message = message,
    })
  elseif count > 0 then
    program:notice(gaps.skipped(project, count))
  end
end

---@param program settle.Program
---@param project ts.Project
---@param lost ts.LostImport[]
function gaps.report_lost(program, project, lost)
  if not lost[1] then
    return
  end
  local lines = {}
  for index, entry in ipairs(program.options.list_unresolved and lost or {}) do
    local source, name = entry.unit.source, entry.name
    local fault = name._javascript and "has no declarations" or "cannot be found"
    lines[index] = { path = source.path, line = source:position(name.from), text = ("%q %s"):format(name.value, fault) }
  end
  table.sort(lines, tables.by({ "path", "line", "text" }))
  local text = #lost == 1 and "1 import inside a dependency could not be resolved, so what it names is `any`"
    or #lost .. " imports inside dependencies could not be resolved, so what they name is `any`"
  local parts = { text .. (lines[1] and ":" or "; see --list-unresolved") }
  for index, line in ipairs(lines) do
    parts[index + 1] = ("  %s:%d: %s"):format(line.path, line.line, line.text)
  end
  program:notice(about(project, table.concat(parts, "\n")))
end

return gaps

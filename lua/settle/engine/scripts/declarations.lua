-- Internal. The scripts' `declarations`, as sources for a front end to add to its library.

local Source = require "settle.helpers.source"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

---@param front_end settle.FrontEnd
---@param entry string
---@return boolean
local function names_file(front_end, entry)
  for _, extension in ipairs(entry:find("[\n;{]") and {} or front_end.extensions or {}) do
    if entry:sub(-#extension) == extension then
      return true
    end
  end
  return false
end

---Text that stands in a script's file keeps its lines, so that a fault in it is reported where its author sees it.
---@param script settle.Script
---@param text string
---@return settle.Source?
---@return string? message
local function inline(script, text)
  local file = script.path and Source.read(script.path)
  local at = file and file.text:find(text, 1, true)
  if file and at then
    return Source.new(file.path, file.text:sub(1, at - 1):gsub("[^\n]", " ") .. text)
  end
  return Source.new(("(declarations of %s)"):format(script.name), text)
end

---@param program settle.Program
---@param script settle.Script
return function(program, script)
  local given, front_end = script.fields.declarations, program.front_end
  if not front_end.takes_declarations then
    errors.script(script, "the %s front end takes no `declarations`", front_end.name)
  end
  for _, entry in ipairs(type(given) == "string" and { given } or given) do
    local source, message
    if names_file(front_end, entry) then
      source, message = program:read(paths.join(script.path and paths.directory(script.path), entry))
    else
      source, message = inline(script, entry)
    end
    table.insert(program.declarations, source or errors.script(script, "in declarations: %s", message))
  end
end

-- Internal. Judges the fixes and suggestions in an annotated file. The comments `fix: CODE` and `suggest: CODE` give
-- the lines that one touches as they are afterwards, without their expectations and with any spacing.

local edits = require "settle.engine.fixes.edits"
local tables = require "settle.helpers.tables"

local repairs = {}

---@param code string
---@return string
local function collapsed(code)
  return (code:gsub("%s+", " "):match("^ ?(.-) ?$"))
end

---@param diagnostic settle.Diagnostic
---@param kind "fix"|"suggest"
---@return settle.EditRecord[][]
local function offered(diagnostic, kind)
  return kind == "fix" and { diagnostic.fix }
    or tables.map(diagnostic.suggestions or {}, function(suggestion)
      return suggestion.fix
    end)
end

---@param source settle.Source
---@param fix settle.EditRecord[]
---@param mark string
---@return string
local function lines_after(source, fix, mark)
  local from, _, to = source:line_range(fix[1].line), source:line_range(fix[#fix].end_line)
  local fixed = edits.apply(source.text:sub(1, to), edits.in_bytes(source, fix)):sub(from or 1)
  for _, word in ipairs({ "error", "warning", "type" }) do
    fixed = fixed:gsub(mark:gsub("%p", "%%%0") .. "%s*" .. word .. "%f[%W][^\n]*", "")
  end
  return collapsed(fixed)
end

---@param expected settle.Expectation
---@param on_line settle.Diagnostic[]
---@param source settle.Source
---@param mark string
---@return string?
function repairs.fault(expected, on_line, source, mark)
  local found, noun = {}, expected.repair == "fix" and "fix" or "suggestion"
  for _, diagnostic in ipairs(on_line) do
    for _, fix in ipairs(offered(diagnostic, expected.repair)) do
      found[#found + 1] = lines_after(source, fix, mark)
      if found[#found] == collapsed(expected.text) then
        return nil
      end
    end
  end
  return ("expected a %s that gives `%s`, but "):format(noun, expected.text)
    .. (found[1] and ("got `%s`"):format(table.concat(found, "` and `")) or "there is none")
end

---A fix or a suggestion must parse, whether or not a comment speaks of it.
---@param diagnostic settle.Diagnostic
---@param source settle.Source
---@param options settle.Options
---@return string?
function repairs.syntax_fault(diagnostic, source, options)
  local parsing = require "settle.engine.fixes.parsing"
  for _, fix in ipairs(tables.concat(offered(diagnostic, "fix"), offered(diagnostic, "suggest"))) do
    local fault = parsing.fault(source.path, edits.apply(source.text, edits.in_bytes(source, fix)), options)
    if fault and not parsing.fault(source.path, source.text, options) then
      return ("a repair that %s offers does not parse: %s"):format(diagnostic.code, fault)
    end
  end
end

return repairs

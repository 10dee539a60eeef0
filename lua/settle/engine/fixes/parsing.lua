-- Internal. Whether a text parses, whatever the severities and the comments that would hide a syntax error.

local Source = require "settle.helpers.source"
local languages = require "settle.engine.languages"
local run = require "settle.engine.run"
local tables = require "settle.helpers.tables"

local parsing = {}

---A front end with no `syntax_fault` of its own is asked by checking the text.
---@param program settle.Program
---@param source settle.Source
---@return string?
local function by_checking(program, source)
  program:check({ (program:add(source.path, source.text)) })
  ---@diagnostic disable-next-line: undefined-field
  for _, reported in ipairs(program._reported) do
    if reported.code == "syntax" and reported.source.path == source.path then
      return reported.message
    end
  end
end

---The first syntax error in a text.
---@param path string
---@param text string
---@param options settle.Options
---@return string?
function parsing.fault(path, text, options)
  local source, unreadable = Source.new(path, text)
  if not source then
    return unreadable
  end
  local front_end = languages.of({ language = options.language, path = path })
  return run.with_program(tables.merge(options, { language = front_end, skip_foreign_rules = true }), function(program)
    return (front_end.syntax_fault or by_checking)(program, source)
  end)
end

return parsing

-- The derivation of one file: as plain data, as text, and as a page. docs/trace.md is its manual.

local Tracer = require "settle.tools.trace.tracer"
local errors = require "settle.helpers.errors"
local languages = require "settle.engine.languages"
local settle = require "settle"
local steps = require "settle.tools.trace.steps"
local tables = require "settle.helpers.tables"

---@class settle.Trace
---@field file string
---@field rules string
---@field source string
---@field steps settle.Step[]
---@field diagnostics settle.Diagnostic[] those of this file
---@field notices string[]

---@class settle.TraceOptions: settle.Options
---@field line integer? keep only the steps and diagnostics of this line
---@field expand boolean? print types uncut, with aliases expanded

local trace = {}

---The layers as `--rules` would name them: without those that another extends.
---@param layers settle.Script[]
---@return string
local function name_of(layers)
  local extended, names = {}, {}
  for _, layer in ipairs(layers) do
    for _, parent in ipairs(layer.parents or {}) do
      extended[parent] = true
    end
  end
  for _, layer in ipairs(layers) do
    names[#names + 1] = layer.parents and not extended[layer] and layer.name or nil
  end
  return table.concat(names, ",")
end

---@param program settle.Program
---@param path string
---@param line integer?
---@param style "brief"|"expanded"
---@return settle.Trace
local function derive(program, path, line, style)
  local source, message = program:read(path)
  if not source then
    errors.usage("%s", message)
  elseif line and (type(line) ~= "number" or not source:line(line) or source.text == "") then
    errors.usage("%s has no line %s", path, tostring(line))
  end
  program:check({ source })
  local found, diagnostics = steps.of(program, source, style), {}
  for _, diagnostic in ipairs(program:diagnostics()) do
    if diagnostic.file == source.path and (not line or diagnostic.line <= line and line <= diagnostic.end_line) then
      diagnostics[#diagnostics + 1] = diagnostic
    end
  end
  return {
    file = source.path,
    rules = name_of(program.rules.layers),
    source = source.text,
    steps = line and steps.on_line(found, line) or found,
    diagnostics = diagnostics,
    notices = program.notices,
  }
end

---Checks a file and gives its derivation.
---@param path string
---@param options settle.TraceOptions?
---@return settle.Trace
function trace.file(path, options)
  options = tables.merge(options, { path = path, tracer = Tracer.new() })
  local line, style = options.line, options.expand and "expanded" or "brief"
  options.line, options.expand = nil, nil
  if not options.language and not languages.for_path(path) then
    errors.usage("cannot read %s: it is not a file of a known language; give --language", path)
  end
  local program = settle.open(options)
  local finished, result = pcall(derive, program, path, line, style)
  program:close()
  return finished and result or error(result, 0)
end

---Checks source text and gives its derivation.
---@param text string
---@param options settle.TraceOptions?
---@return settle.Trace
function trace.string(text, options)
  options = options or {}
  local path = options.path or "input" .. ((languages.of(options).extensions or {})[1] or "")
  local files = tables.merge(options.files, { [path] = text })
  return trace.file(path, tables.merge(options, { language = languages.of(options), files = files }))
end

---@param derivation settle.Trace
---@param paint (fun(style: string, text: string): string)? adds colour
---@return string tree
function trace.text(derivation, paint)
  return require "settle.tools.trace.text"(derivation, paint or function(_, text)
    return text
  end)
end

---@param derivation settle.Trace
---@return string page that needs no other file
function trace.html(derivation)
  return require "settle.tools.trace.html"(derivation)
end

return trace

-- Internal. Which files make up a TypeScript program, and under which options.

local Disk = require "settle.typescript.project.disk"
local defaults = require "settle.typescript.project.defaults"
local errors = require "settle.helpers.errors"
local switches = require "settle.typescript.project.switches"
local tables = require "settle.helpers.tables"

local projects = {}

---What a tsconfig.json says, or what stands in for one. Every path is ready to open.
---@class ts.Project
---@field config string? nil for files that are checked without one
---@field directory string?
---@field installed ts.Installation?
---@field options ts.CompilerOptions
---@field paths_base string? the folder of the file that set `paths`
---@field files string[] the TypeScript that it lists
---@field javascript string[] the JavaScript that it lists
---@field references ts.Project[]
---@field root string? the folder whose layout `outDir` repeats, once it has been needed
---@field problems string[] a message for each reference that cannot be read

---Which of a program's own files are reported. With neither field, all are.
---@class ts.Scope
---@field folder string? those in this folder
---@field named boolean? those that were named

---@param path string
---@return boolean
function projects.is_source(path)
  return (path:lower():find("%.[cm]?ts$") or path:lower():find("%.tsx$")) ~= nil
end

---@param path string
---@return boolean
function projects.is_declaration(path)
  return (path:find(".d.", 1, true) and (path:find("%.d%.[cm]?ts$") or path:find("%.d%.[^./]+%.ts$"))) ~= nil
end

---Some projects and all that they refer to, each once.
---@param roots ts.Project[]
---@return ts.Project[]
function projects.with_references(roots)
  local list, seen = {}, {}
  local function add(project)
    if not seen[project] then
      list[#list + 1], seen[project] = project, true
      tables.map(project.references, add)
    end
  end
  tables.map(roots, add)
  return list
end

---@param options settle.Options
---@return ts.Project
local function project_of(options)
  if options.project then
    local project, problem = require("settle.typescript.project.tsconfig").new(options):read(options.project)
    return project or errors.usage("%s", problem)
  end
  local written = tables.merge(defaults.WITHOUT_CONFIG, options.compiler_options)
  local effective = defaults.apply(written, require("settle.typescript.project.stdlib").PRELUDE)
  return {
    options = effective,
    paths_base = Disk.join(nil, "."),
    files = {},
    javascript = {},
    references = {},
    problems = {},
  }
end

---What a program's compiler options add to its other options.
---@param options settle.Options
---@return table
function projects.prepare(options)
  local project = options.ts_project or project_of(options)
  return {
    ts_project = project,
    implied_rules = switches.scripts(project.options),
    context = { compiler_options = project.options },
  }
end

---@param program settle.Program
---@return ts.Loader
function projects.loader(program)
  return require("settle.typescript.project.loader").new(program)
end

return projects

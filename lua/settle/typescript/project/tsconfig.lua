-- Internal. What one tsconfig.json means: its options, its files, and the projects that it refers to.

local Disk = require "settle.typescript.project.disk"
local config = require "settle.typescript.project.config"
local defaults = require "settle.typescript.project.defaults"
local globs = require "settle.typescript.project.globs"
local paths = require "settle.helpers.paths"
local stdlib = require "settle.typescript.project.stdlib"
local tables = require "settle.helpers.tables"

---Reads each configuration once, so that references may share projects and form cycles.
---@class ts.Configs
---@field disk ts.Disk
---@field private options settle.Options
---@field private known table<string, ts.Project|string> by the file's identity: the project, or why there is none
local Configs = {}
Configs.__index = Configs

---@param options settle.Options
---@return ts.Configs
function Configs.new(options)
  return setmetatable({ disk = Disk.new(options.files), options = options, known = {} }, Configs)
end

---@param fields table
---@param project ts.Project
---@param disk ts.Disk
---@return string[] sources
---@return string[] javascript
local function files_of(fields, project, disk)
  local options, sources, javascript = project.options, {}, {}
  local outputs = { options.outDir }
  outputs[#outputs + 1] = options.declarationDir
  local include = fields.include or not fields.files and { project.directory } or {}
  local included = globs.expand(disk, include, fields.exclude or outputs, options.allowJs)
  for _, path in ipairs(tables.distinct(tables.concat(fields.files, included))) do
    if not path:find("%.json$") then
      table.insert(path:find("%.[cm]?jsx?$") and javascript or sources, path)
    end
  end
  return sources, javascript
end

---@private
---@param path string
---@return ts.Project|string
function Configs:build(path)
  local ok, fields = pcall(config.read, path, self.disk, self.options.files)
  if not ok then
    return type(fields) == "table" and fields.message or error(fields, 0)
  end
  local directory = paths.directory(path)
  local installed = stdlib.find(self.disk, directory, self.options.stdlib)
  local project = {
    config = path,
    directory = directory,
    installed = installed,
    options = defaults.apply(tables.merge(fields.compilerOptions, self.options.compiler_options), installed),
    paths_base = fields.paths_base,
    references = {},
    problems = {},
  }
  project.files, project.javascript = files_of(fields, project, self.disk)
  self.known[self.disk:identity(path)] = project
  for _, reference in ipairs(fields.references) do
    local referenced, problem = self:read(reference)
    project.references[#project.references + 1] = referenced
    project.problems[#project.problems + 1] = problem and ("%s, which %s refers to"):format(problem, path)
  end
  return project
end

---@param path string A configuration, or a folder with a tsconfig.json.
---@return ts.Project?
---@return string? problem
function Configs:read(path)
  path = Disk.join(nil, path)
  path = self.disk:mode(path) == "directory" and Disk.join(path, "tsconfig.json") or path
  local identity = self.disk:identity(path)
  local known = self.known[identity] or self:build(path)
  self.known[identity] = known
  if type(known) == "string" then
    return nil, known
  end
  return known
end

return Configs

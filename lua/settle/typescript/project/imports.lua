-- Internal. What each import of a file leads to, and what must be said about those that lead to no declarations.

local Packages = require "settle.typescript.project.packages"
local Resolver = require "settle.typescript.project.resolver"
local defaults = require "settle.typescript.project.defaults"
local paths = require "settle.helpers.paths"
local stdlib = require "settle.typescript.project.stdlib"

---An import in a dependency that found no declarations.
---@alias ts.LostImport {unit: ts.Unit, name: settle.ts.Node}

---@class ts.Imports
---@field private javascript table<string, true> the project's JavaScript that was imported, by identity
---@field private lost ts.LostImport[]
---@field private packages ts.Packages
---@field private resolvers table<ts.Project, ts.Resolver>
---@field private has_reported boolean?
local Imports = {}
Imports.__index = Imports

---@param packages ts.Packages
---@return ts.Imports
function Imports.new(packages)
  return setmetatable({ packages = packages, resolvers = {}, javascript = {}, lost = {} }, Imports)
end

---@param project ts.Project
---@return ts.Resolver
function Imports:resolver(project)
  self.resolvers[project] = self.resolvers[project]
    or Resolver.new(self.packages, project, (project.installed or stdlib.PRELUDE).version)
  return self.resolvers[project]
end

local REQUIRING = { commonjs = true, amd = true, umd = true }

---Whether an import is compiled to `import` or to `require`.
---@param unit ts.Unit
---@param name settle.ts.Node
---@return ts.Format
local function format_of(unit, name)
  local options = unit.project.options
  local asked = unit.source.text:match("^[%s,{]*with[%s:]*{%s*.resolution%-mode.%s*:%s*.(%a+)", name.to + 1)
  if asked == "import" or asked == "require" then
    return asked
  elseif name.form == "require" then
    return "require"
  elseif name.form == "call" and (defaults.follows_node(options) or options.module == "preserve") then
    return "import"
  end
  local file = unit.tree --[[@as settle.ts.Node]]
  return file._format or REQUIRING[options.module] and "require" or "import"
end

---Resolves one import, and marks its name with what was found.
---@param unit ts.Unit
---@param name settle.ts.Node
---@param directory string The unit's.
---@return ts.Resolution
function Imports:resolve(unit, name, directory)
  local options, format = unit.project.options, format_of(unit, name)
  local found = self:resolver(unit.project):resolve(name.value, directory, format)
  name._format = format
  if found.javascript then
    local is_skipped = options.allowJs and not Packages.is_installed(found.javascript)
    name._javascript, name._untyped = true, is_skipped or not options.noImplicitAny
    if is_skipped then
      self.javascript[self.packages.disk:identity(found.javascript)] = true
      return found
    end
  end
  if not found.path and unit.in_package then
    self.lost[#self.lost + 1] = { unit = unit, name = name }
  end
  return found
end

---Whether anything is taken from the module that a string names. Its file may not have been parsed.
---@param entry ts.LostImport
---@return boolean
local function brings_names(entry)
  local name = entry.name
  local before = entry.unit.source.text:sub(math.max(1, name.from - 80), name.from - 1)
  return not (before:find("import%s*$") or before:find("module%s*$") or before:find("import%s*{%s*}%s*from%s*$"))
end

---Tells the user what the files that were loaded since the last call leave unchecked.
---@param program settle.Program
---@param project ts.Project
---@param is_declared fun(name: string): boolean Whether a `declare module` has the name.
function Imports:report_gaps(program, project, is_declared)
  local lost = {}
  for _, entry in ipairs(self.lost) do
    lost[#lost + 1] = brings_names(entry) and not is_declared(entry.name.value) and entry or nil
  end
  for _, path in ipairs(self.has_reported and {} or project.javascript) do
    self.javascript[self.packages.disk:identity(path)] = true
  end
  if lost[1] or next(self.javascript) then
    local gaps = require "settle.typescript.project.gaps"
    gaps.report_lost(program, project, lost)
    gaps.report_javascript(program, project, self.javascript, program.checked[1])
  end
  self.lost, self.javascript, self.has_reported = {}, {}, true
end

---Why an import that found nothing may have failed.
---@param unit ts.Unit
---@param name settle.ts.Node
---@return string? hint
function Imports:hint(unit, name)
  local options, written = unit.project.options, name.value
  local path = self:resolver(unit.project):otherwise(written, paths.directory(unit.source.path), name._format)
  if not path then
    return written:find("%.json$") and not options.resolveJsonModule and "JSON needs the option resolveJsonModule"
      or nil
  elseif Resolver.is_relative(written) and defaults.follows_node(options) then
    return ("an ES module must name a file with its extension; %s exists"):format(path)
  end
  return ("%s exists, but moduleResolution %s does not lead to it"):format(path, options.moduleResolution)
end

return Imports

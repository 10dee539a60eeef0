-- Internal. From a file that a project would emit back to its source, so that nothing has to be built first.

local Disk = require "settle.typescript.project.disk"
local paths = require "settle.helpers.paths"
local projects = require "settle.typescript.project"

local outputs = {}

---The deepest folder that holds all of a project's sources.
---@param project ts.Project
---@return string
local function common_folder(project)
  local common
  for _, path in ipairs(project.files) do
    if not projects.is_declaration(path) then
      common = common or paths.directory(path)
      while not Disk.within(common, path) do
        common = Disk.join(common, "..")
      end
    end
  end
  return common or project.directory or "."
end

---The folder whose layout `outDir` repeats.
---@param project ts.Project
---@return string
local function root_of(project)
  local options = project.options
  local is_fixed = options.composite or project.installed.version[1] >= 6
  project.root = project.root or options.rootDir or is_fixed and project.directory or common_folder(project)
  return project.root
end

---@param project ts.Project
---@param path string
---@return string? path The same place among the sources, with the extension of the JavaScript.
function outputs.source_of(project, path)
  local options = project.options
  local rest = options.declarationDir and Disk.within(options.declarationDir, path)
    or options.outDir and Disk.within(options.outDir, path)
  return rest and Disk.join(root_of(project), (rest:gsub("%.d%.([cm]?)ts$", ".%1js")))
end

return outputs

-- Internal. From the name in an import to a file. It finds what any of tsc's modern `moduleResolution` modes would
-- find, and so refuses no import for its style.

local Disk = require "settle.typescript.project.disk"
local manifest = require "settle.typescript.project.manifest"
local paths = require "settle.helpers.paths"

local join = Disk.join

---@class ts.Resolver
---@field private disk ts.Disk
---@field private project ts.Project|{}
---@field private program settle.Program
---@field private manifests table<string, table|false> package.json, by folder
---@field private ancestors table<string, string[]>
---@field private conditions string[] of `exports`, best first
---@field private saw_javascript boolean? whether the present search passed a JavaScript file
local Resolver = {}
Resolver.__index = Resolver

local TYPED = { ".ts", ".tsx", ".d.ts" }
local COMPILED_FROM = { js = TYPED, jsx = TYPED, mjs = { ".mts", ".d.mts" }, cjs = { ".cts", ".d.cts" } }

---@param disk ts.Disk
---@param project ts.Project|{}
---@param program settle.Program
---@return ts.Resolver
function Resolver.new(disk, project, program)
  local conditions = { (table.unpack or unpack)(project.options.customConditions or {}) }
  for _, condition in ipairs({ "types", "import", "require", "node", "default" }) do
    conditions[#conditions + 1] = condition
  end
  local self =
    { disk = disk, project = project, program = program, conditions = conditions, manifests = {}, ancestors = {} }
  return setmetatable(self, Resolver)
end

---@private
---@param directory string
---@return table?
function Resolver:manifest(directory)
  if self.manifests[directory] == nil then
    local path = self.disk:file(join(directory, "package.json"))
    local source = path and self.program:read(self.disk:name(path))
    self.manifests[directory] = source and manifest.decode(source.text) or false
  end
  return self.manifests[directory] or nil
end

---@private
---@param directory string
---@return string[]
function Resolver:above(directory)
  self.ancestors[directory] = self.ancestors[directory] or Disk.ancestors(directory)
  return self.ancestors[directory]
end

---@private
---@param stem string
---@param extensions string[]
---@return string?
function Resolver:with_extension(stem, extensions)
  for _, extension in ipairs(extensions) do
    if self.disk:file(stem .. extension) then
      return stem .. extension
    end
  end
  return nil
end

---The file that a path names, with its extension left out or that of its compiled form.
---@private
---@param path string
---@return string?
function Resolver:file(path)
  local disk = self.disk
  local stem, extension = path:match("^(.*)%.(%w+)$")
  local is_typed = extension and (extension:lower():find("^[cm]?tsx?$") or extension == "json")
  local found = is_typed and disk:file(path)
    or COMPILED_FROM[extension] and self:with_extension(stem, COMPILED_FROM[extension])
    or self:with_extension(path, TYPED)
    or extension and disk:file(("%s.d.%s.ts"):format(stem, extension))
  if not found and (COMPILED_FROM[extension] and disk:file(path) or disk:file(path .. ".js")) then
    self.saw_javascript = true
  end
  return found
end

---The first of some paths that names a file or a folder's index.
---@private
---@param directory string
---@param targets string[]
---@return string?
function Resolver:first_of(directory, targets)
  for _, target in ipairs(targets) do
    local path = join(directory, target)
    local found = self:file(path) or self:file(join(path, "index"))
    if found then
      return found
    end
  end
  return nil
end

---@private
---@param path string
---@return string?
function Resolver:folder(path)
  if self.disk:mode(path) ~= "directory" then
    return nil
  end
  return self:first_of(path, manifest.entry_points(self:manifest(path) or {}))
end

---@private
---@param path string
---@return string?
function Resolver:file_or_folder(path)
  return self:file(path) or self:folder(path)
end

---@private
---@param root string The package's folder.
---@param subpath string "" for the package itself.
---@return string?
function Resolver:in_package(root, subpath)
  local fields = self:manifest(root) or {}
  local found = self:first_of(root, manifest.exported(fields.exports, subpath, self.conditions))
  if found or subpath == "" then
    return found or self:file_or_folder(root)
  end
  return self:first_of(root, manifest.for_version(fields, subpath)) or self:file_or_folder(join(root, subpath))
end

---@private
---@param name string
---@param directory string
---@return string?
function Resolver:in_node_modules(name, directory)
  local package, subpath = name:match("^(@[^/]+/[^/]+)/?(.*)$")
  if not package then
    package, subpath = name:match("^([^/]*)/?(.*)$")
  end
  local typings = "@types/" .. package:gsub("^@(.-)/", "%1__")
  for _, above in ipairs(self:above(directory)) do
    local modules = join(above, "node_modules")
    local found = self.disk:mode(modules)
      and (self:in_package(join(modules, package), subpath) or self:in_package(join(modules, typings), subpath))
    if found then
      -- A linked package finds its own dependencies from where it really is.
      return Disk.real(found)
    end
  end
  return nil
end

---What the nearest package.json makes of `#name`, or of its own name.
---@private
---@param name string
---@param directory string
---@return string?
function Resolver:in_own_package(name, directory)
  for _, above in ipairs(self:above(directory)) do
    local fields = self:manifest(above)
    if fields and name:find("^#") then
      local targets = manifest.imported(fields.imports, name, self.conditions)
      return self:first_of(above, targets) or targets[1] and self:in_node_modules(targets[1], above)
    elseif fields then
      local own = type(fields.name) == "string" and (name .. "/"):sub(1, #fields.name + 1) == fields.name .. "/"
      return own
          and self:first_of(above, manifest.exported(fields.exports, name:sub(#fields.name + 2), self.conditions))
        or nil
    end
  end
  return nil
end

---@private
---@param name string
---@return string?
function Resolver:in_project(name)
  local project = self.project
  for _, target in ipairs(manifest.substitutions(project.options.paths, name)) do
    local found = self:file_or_folder(join(project.options.baseUrl or project.paths_base, target))
    if found then
      return found
    end
  end
  return project.options.baseUrl and self:file_or_folder(join(project.options.baseUrl, name))
end

---A path in one of `rootDirs`, looked for in the others.
---@private
---@param path string
---@return string?
function Resolver:in_root_dirs(path)
  local roots = self.project.options.rootDirs or {}
  for _, root in ipairs(roots) do
    local prefix = root == "." and "" or root .. "/"
    for _, other in ipairs(path:sub(1, #prefix) == prefix and roots or {}) do
      local found = self:file_or_folder(join(other, path:sub(#prefix + 1)))
      if found then
        return found
      end
    end
  end
  return nil
end

---@param name string As written in an import.
---@param importer string The path of the file that holds it.
---@return string? path
---@return boolean? is_javascript There is a module of that name, but no declarations for it.
function Resolver:resolve(name, importer)
  local directory, found = paths.directory(importer), nil
  self.saw_javascript = nil
  if name:find("^/") or (name .. "/"):find("^%.%.?[/\\]") then
    local path = join(directory, name)
    found = not name:find("[/.]$") and self:file(path) or self:folder(path) or self:in_root_dirs(path)
  elseif name ~= "" then
    found = self:in_project(name) or self:in_own_package(name, directory) or self:in_node_modules(name, directory)
  end
  return found, not found and self.saw_javascript or nil
end

---The declarations that `types` in tsconfig.json or `/// <reference types>` names.
---@param name string
---@param directory string
---@return string? path
function Resolver:type_package(name, directory)
  for _, root in ipairs(self.project.options.typeRoots or {}) do
    local found = self:file_or_folder(join(root, name))
    if found then
      return found
    end
  end
  if name:find("^%.") then
    return self:file_or_folder(join(directory, name))
  end
  return self:in_node_modules("@types/" .. name, directory) or self:in_node_modules(name, directory)
end

return Resolver

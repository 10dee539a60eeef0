-- Internal. From the name in an import to a file, under one project's options. An answer depends only on the name, the
-- importer's folder and the format, and is worked out once.

local Disk = require "settle.typescript.project.disk"
local Search = require "settle.typescript.project.search"
local manifest = require "settle.typescript.project.manifest"
local projects = require "settle.typescript.project"

local join = Disk.join

---@class ts.Resolution
---@field path string? TypeScript, or JSON
---@field javascript string? the module, when it has no declarations
---@field package_root string? where the package really is, when the name was found in `node_modules`
---@field unit ts.Unit? of `path`, once that is loaded

---@class ts.Resolver
---@field project ts.Project
---@field private packages ts.Packages
---@field private referenced ts.Project[]
---@field private version ts.Version
---@field private styles table<ts.Format, ts.Style[]>
---@field private known table<ts.Format, table<string, table<string, ts.Resolution>>> by folder and name
local Resolver = {}
Resolver.__index = Resolver

---@param options ts.CompilerOptions
---@param version ts.Version
---@param format ts.Format
---@return ts.Style
local function style_of(options, version, format)
  local resolution = options.moduleResolution
  local is_node = resolution == "node16" or resolution == "nodenext"
  local names = { types = true, [format] = true, node = is_node }
  for _, name in ipairs(options.customConditions or {}) do
    names[name] = true
  end
  return {
    conditions = { names = names, version = version },
    exports = options.resolvePackageJsonExports,
    imports = options.resolvePackageJsonImports,
    exact = is_node and format == "import",
    classic = resolution == "classic",
  }
end

---Styles that between them find what any value of `moduleResolution` would.
---@param version ts.Version
---@param format ts.Format
---@return ts.Style[]
local function lenient_styles(version, format)
  local function with(names)
    return { conditions = { names = names, version = version }, exports = true, imports = true }
  end
  local either = with({ types = true, node = true, import = true, require = true })
  return { with({ types = true, node = true, [format] = true }), either, { conditions = either.conditions } }
end

---@param packages ts.Packages
---@param project ts.Project
---@param version ts.Version
---@return ts.Resolver
function Resolver.new(packages, project, version)
  local styles = {}
  for _, format in ipairs({ "import", "require" }) do
    styles[format] = project.config and { style_of(project.options, version, format) }
      or lenient_styles(version, format)
  end
  return setmetatable({
    packages = packages,
    project = project,
    referenced = projects.with_references(project.references),
    version = version,
    styles = styles,
    known = { import = {}, require = {} },
  }, Resolver)
end

---@param name string
---@return boolean
function Resolver.is_relative(name)
  return (name:find("^%.?%.?[/\\]") or name:find("^%.%.?$")) ~= nil
end

---A path in one of `rootDirs`, looked for in the others.
---@param search ts.Search
---@param path string
---@return string?
local function in_root_dirs(search, path)
  local roots = search.project.options.rootDirs or {}
  for _, root in ipairs(roots) do
    local rest = Disk.within(root, path)
    for _, other in ipairs(roots) do
      local found = rest and search:file_or_folder(join(other, rest))
      if found then
        return found
      end
    end
  end
  return nil
end

---@param search ts.Search
---@param name string
---@return string?
local function by_paths(search, name)
  local options = search.project.options
  for _, target in ipairs(manifest.mapped(options.paths, name)) do
    local path = join(options.baseUrl or search.project.paths_base, target)
    local found = search:target(path, true) or search:file_or_folder(path)
    if found then
      return found
    end
  end
  return options.baseUrl and search:file_or_folder(join(options.baseUrl, name))
end

---What the nearest package.json makes of `#name`, or of its own name.
---@param search ts.Search
---@param name string
---@param directory string
---@return string?
local function in_own_package(search, name, directory)
  local style = search.style
  local fields, root = search.packages:around(directory)
  if not (fields and root) then
    return nil
  elseif name:find("^#") then
    return style.imports and search:mapped(root, manifest.mapped(fields.imports, name, style.conditions), true) or nil
  end
  local package, subpath = manifest.split(name)
  local is_own = style.exports and package == fields.name
  return is_own and search:mapped(root, manifest.exported(fields.exports, subpath, style.conditions), true) or nil
end

---@param search ts.Search
---@param name string
---@param directories string[]?
---@return string?
local function in_folders(search, name, directories)
  for _, directory in ipairs(directories or {}) do
    local found = search:file_or_folder(join(directory, name))
    if found then
      return found
    end
  end
  return nil
end

---@param search ts.Search
---@param name string
---@param directory string
---@return string?
local function find(search, name, directory)
  if Resolver.is_relative(name) then
    local path = join(directory, name)
    if name:find("^[/.]", -1) then
      return not search.style.exact and search:folder(path) or nil
    end
    return search:file_or_folder(path) or in_root_dirs(search, path)
  end
  return by_paths(search, name)
    or search.style.classic and in_folders(search, name, search.packages:above(directory))
    or in_own_package(search, name, directory)
    or not name:find(":", 1, true) and search:in_node_modules(name, directory)
    or in_folders(search, name, not search.untyped and search.project.options.typeRoots or nil)
end

---@private
---@param style ts.Style
---@param untyped boolean?
---@return ts.Search
function Resolver:search(style, untyped)
  return setmetatable({
    disk = self.packages.disk,
    packages = self.packages,
    project = self.project,
    referenced = self.referenced,
    version = self.version,
    style = style,
    untyped = untyped,
  }, Search)
end

---@private
---@param name string
---@param directory string
---@param styles ts.Style[]
---@return ts.Resolution
function Resolver:attempt(name, directory, styles)
  for pass = 1, name == "" and 0 or 2 do
    for _, style in ipairs(styles) do
      local search = self:search(style, pass == 2)
      local found = find(search, name, directory)
      if found then
        local field = (pass == 1 or found:find("%.json$")) and "path" or "javascript"
        return { [field] = found, package_root = search.package_root }
      end
    end
  end
  return {}
end

---@param name string As written in an import.
---@param directory string The importer's folder.
---@param format ts.Format
---@return ts.Resolution
function Resolver:resolve(name, directory, format)
  local styles, known = self.styles[format], self.known[format]
  if not (Resolver.is_relative(name) or styles[1].classic) then
    directory = self.packages:anchor(directory)
  end
  local answers = known[directory] or {}
  known[directory], answers[name] = answers, answers[name] or self:attempt(name, directory, styles)
  return answers[name]
end

---What another value of `moduleResolution` might find, for a message.
---@param name string
---@param directory string
---@param format ts.Format
---@return string? path
function Resolver:otherwise(name, directory, format)
  return self:attempt(name, directory, lenient_styles(self.version, format)).path
end

---The declarations that `types` in tsconfig.json or `/// <reference types>` names. Those in the type roots come first,
---so that a program has one `@types/node`.
---@param name string
---@param roots string[]
---@param directory string Where the name is written.
---@param format ts.Format
---@return ts.Resolution
function Resolver:type_package(name, roots, directory, format)
  for _, style in ipairs(lenient_styles(self.version, format)) do
    local search = self:search(style)
    local found = Resolver.is_relative(name) and search:file_or_folder(join(directory, name))
      or in_folders(search, name, roots)
      or search:in_node_modules(name, directory)
    if found then
      return { path = self.packages.disk:real(found), package_root = search.package_root }
    end
  end
  return {}
end

return Resolver

-- Internal. The files that a program has without importing them: the standard library, what scripts add to it, global
-- packages, and what `/// <reference>` names.

local Disk = require "settle.typescript.project.disk"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"
local stdlib = require "settle.typescript.project.stdlib"
local tables = require "settle.helpers.tables"

local libraries = {}

---@param loader ts.Loader
---@param directory string Where to start looking for an installed TypeScript.
function libraries.load_standard_library(loader, directory)
  local options = loader.program.options
  local compiler = loader.project.options
  local names = options.lib[1] and options.lib
    or compiler.noLib and {}
    or compiler.lib
    or { compiler.target .. ".full" }
  if not options.stdlib then
    loader.folder = (loader.project.installed or stdlib.find(loader.disk, directory)).folder
    loader.fell_back = not loader.folder
    if (options.lib[1] or loader.project.config) and not loader.folder then
      loader.program:notice("found no installed TypeScript, so the small built-in library is used; see --stdlib")
    end
  end
  local folder = loader.folder
  if not folder then
    for _, path in ipairs(stdlib.prelude()) do
      loader:require(path, "standard")
    end
    return
  end
  for _, name in
    ipairs(names --[=[@as string[]]=])
  do
    local path = stdlib.file(loader.disk, folder, name) or errors.usage("%s", stdlib.unknown(folder, name))
    loader:require(path --[[@as string]], "standard")
  end
end

---The folders whose packages are global.
---@param loader ts.Loader
---@param directory string
---@return string[]
local function type_roots(loader, directory)
  loader.roots = loader.roots
    or loader.project.options.typeRoots
    or tables.map(loader.packages:above(directory), function(above)
      return Disk.join(above, "node_modules/@types")
    end)
  return loader.roots
end

---Loads what `types` or `/// <reference types>` names.
---@param loader ts.Loader
---@param name string
---@param directory string Where the name is written.
---@param importer ts.Unit?
---@return ts.Unit?
local function require_types(loader, name, directory, importer)
  local resolver, roots = loader:modules():resolver(loader.project), type_roots(loader, loader.directory)
  local format = importer and importer.tree._format or "import"
  return loader:require_found(resolver:type_package(name, roots, directory, format), importer)
end

---Loads what the scripts add to the standard library. It is checked, since a slip there would silently be `any`.
---@param loader ts.Loader
function libraries.load_declarations(loader)
  for _, source in ipairs(loader.program.declarations) do
    local unit = loader:parse(source, source, loader.project, "reported")
    unit.standard, unit.library, unit.reported, unit.is_added = true, true, true, true
  end
end

---Loads the packages that are global without being imported: those of `types`, or else all of `@types`.
---@param loader ts.Loader
---@param directory string
function libraries.load_global_packages(loader, directory)
  for _, name in ipairs(loader.project.options.types) do
    if name == "*" then
      for _, root in ipairs(type_roots(loader, directory)) do
        for _, package in ipairs(Disk.list(root)) do
          require_types(loader, package, directory)
        end
      end
    elseif not require_types(loader, name, directory) then
      loader.program:notice(("cannot find the declarations of %q, which tsconfig.json lists in types"):format(name))
    end
  end
end

---@param loader ts.Loader
---@param unit ts.Unit
---@param reference {kind: string, name: string, from: integer, to: integer}
function libraries.follow_reference(loader, unit, reference)
  local kind, name, directory = reference.kind, reference.name, paths.directory(unit.source.path)
  local path
  if kind == "no-default-lib" or kind == "lib" and not loader.folder then
    return
  elseif kind == "lib" then
    path = stdlib.file(loader.disk, loader.folder, name)
  elseif kind == "types" then
    if require_types(loader, name, directory, unit) then
      return
    end
  else
    local written = Disk.join(directory, name)
    path = loader.disk:file(written) or loader.disk:file(written .. ".ts") or loader.disk:file(written .. ".d.ts")
  end
  if path then
    loader:require(path, (kind == "lib" or unit.standard) and "standard" or unit.in_package and "package" or nil)
  elseif unit.reported then
    local message = ("cannot find the %s %q"):format(
      ({ lib = "library", types = "package", path = "file" })[kind],
      name
    )
    loader.program:report({
      source = unit.source,
      from = reference.from,
      to = reference.to,
      code = "unknown-module",
      message = message,
    })
  end
end

---Puts TypeScript's library in the order of its editions, the hosts after ES5. Of merged overloads the later ones are
---tried first, so this decides that `new Set()` is a `Set<unknown>`.
---@param units ts.Unit[] All in the standard library.
function libraries.sort_by_edition(units)
  local keys = {}
  for _, unit in ipairs(units) do
    local name = unit.source.path:match("([^/]*)%.d%.ts$") or unit.source.path
    keys[unit] = (name == "lib.es5" and "1" or name:find("^lib%.es") and "3" or "2") .. name
  end
  table.sort(units, function(a, b)
    return keys[a] < keys[b]
  end)
end

return libraries

-- Internal. Finds the standard library: the folder that was asked for, an installed TypeScript's, or the prelude.

local Disk = require "settle.typescript.project.disk"
local Source = require "settle.helpers.source"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

local stdlib = {}

local PRELUDE_FILES = { "core.d.ts", "collections.d.ts", "host.d.ts" }

---@alias ts.Version integer[] major, minor and patch

---@class ts.Installation
---@field folder string? of the standard library; nil for the prelude
---@field version ts.Version
---@field newest_target string? the default `target`, from version 6

---What holds when no TypeScript is in use.
---@type ts.Installation
stdlib.PRELUDE = { version = { 5, 9, 3 } }

local SYSTEM_FOLDERS =
  { "/usr/local/lib/node_modules", "/usr/lib/node_modules", "/usr/share/nodejs", "/opt/homebrew/lib/node_modules" }

---Names that `lib` accepts for a file of another name.
local ALIASES = {
  es6 = "es2015",
  es7 = "es2016",
  ["es5.full"] = "",
  ["es2015.full"] = "es6",
}

---@return string[] paths
function stdlib.prelude()
  local files = {}
  for index, name in ipairs(PRELUDE_FILES) do
    files[index] = paths.HOME .. "/typescript/prelude/" .. name
  end
  return files
end

---@param disk ts.Disk
---@param folder string
---@return string? folder The same, if it holds TypeScript's library.
local function library_in(disk, folder)
  return disk:file(Disk.join(folder, "lib.es5.d.ts")) and folder
end

---The library of the package `typescript`. From version 7 it is in a package for the platform, installed beside it.
---@param disk ts.Disk
---@param root string The package's folder.
---@return string? folder
local function library_of(disk, root)
  local folder = library_in(disk, Disk.join(root, "lib"))
  if folder or not disk:file(Disk.join(root, "package.json")) then
    return folder
  end
  local real = disk:real(root)
  for _, scope in ipairs({ Disk.join(real, "node_modules/@typescript"), Disk.join(real, "../@typescript") }) do
    for _, name in ipairs(Disk.list(scope)) do
      folder = folder or name:find("^typescript%-") and library_in(disk, Disk.join(scope, name .. "/lib"))
    end
  end
  return folder
end

---The folder that `--stdlib` names. It may also name the package above that folder.
---@param disk ts.Disk
---@param folder string
---@return string
function stdlib.named(disk, folder)
  return library_in(disk, folder)
    or library_of(disk, folder)
    or library_of(disk, Disk.join(folder, ".."))
    or errors.usage("%s is not TypeScript's lib folder: it has no lib.es5.d.ts", folder)
end

---The library of the TypeScript that a project has installed, or else that of the machine.
---@param disk ts.Disk
---@param directory string
---@return string? folder
local function installed_library(disk, directory)
  local folder
  for _, above in ipairs(Disk.ancestors(directory)) do
    folder = folder or library_of(disk, Disk.join(above, "node_modules/typescript"))
  end
  for bin in (not folder and os.getenv("PATH") or ""):gmatch("[^:]+") do
    folder = folder or disk:file(bin .. "/tsc") and library_of(disk, Disk.join(disk:real(bin .. "/tsc"), "../.."))
  end
  for _, modules in ipairs(SYSTEM_FOLDERS) do
    folder = folder or library_of(disk, modules .. "/typescript")
  end
  return folder
end

---@param disk ts.Disk
---@param directory string Where to start looking.
---@param named string? The option `stdlib`.
---@return ts.Installation
function stdlib.find(disk, directory, named)
  local folder = named ~= "builtin" and (named and stdlib.named(disk, named) or installed_library(disk, directory))
  if not folder then
    return stdlib.PRELUDE
  end
  local manifest = Source.read(Disk.join(folder, "../package.json"))
  local major, minor, patch = (manifest and manifest.text or ""):match('"version"%s*:%s*"(%d+)%.(%d+)%.(%d+)')
  local year = 2025
  while disk:file(Disk.join(folder, ("lib.es%d.d.ts"):format(year + 1))) do
    year = year + 1
  end
  local version = major and { tonumber(major), tonumber(minor), tonumber(patch) } or stdlib.PRELUDE.version
  return { folder = folder, version = version, newest_target = "es" .. year }
end

---@param disk ts.Disk
---@param folder string
---@param name string Such as "es2022" or "DOM.Iterable".
---@return string? path
function stdlib.file(disk, folder, name)
  name = name:lower()
  local function at(stem)
    return disk:file(Disk.join(folder, stem == "" and "lib.d.ts" or "lib." .. stem .. ".d.ts"))
  end
  local found, part = at(ALIASES[name] or name) or at(name), name:match("^esnext(%..+)$")
  -- A part of ESNext keeps that name after it has moved into an edition.
  for year = 2035, part and not found and 2015 or math.huge, -1 do
    found = found or at("es" .. year .. part)
  end
  return found
end

---@param folder string
---@param name string A library that is not there.
---@return string
function stdlib.unknown(folder, name)
  local names = {}
  for _, file in ipairs(Disk.list(folder)) do
    names[#names + 1] = file:match("^lib%.(.+)%.d%.ts$")
  end
  local nearest = require("settle.helpers.spelling").nearest(name:lower(), names)
  return ("%s has no library named %s%s"):format(folder, name, nearest and "; did you mean " .. nearest .. "?" or "")
end

return stdlib

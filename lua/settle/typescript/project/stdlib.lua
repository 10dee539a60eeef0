-- Internal. Finds the standard library: the folder that was asked for, an installed TypeScript's, or the prelude.

local Disk = require "settle.typescript.project.disk"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

local stdlib = {}

local PRELUDE = { "core.d.ts", "collections.d.ts", "host.d.ts" }

local SYSTEM_FOLDERS = {
  "/usr/local/lib/node_modules/typescript/lib",
  "/usr/lib/node_modules/typescript/lib",
  "/usr/share/nodejs/typescript/lib",
  "/opt/homebrew/lib/node_modules/typescript/lib",
}

---Names that `lib` accepts for a file of another name.
local ALIASES = {
  es6 = "es2015",
  es7 = "es2016",
  ["es5.full"] = "",
  ["es2015.full"] = "es6",
  ["esnext.asynciterable"] = "es2018.asynciterable",
  ["esnext.bigint"] = "es2020.bigint",
  ["esnext.object"] = "es2024.object",
  ["esnext.regexp"] = "es2024.regexp",
  ["esnext.string"] = "es2024.string",
  ["esnext.symbol"] = "es2019.symbol",
  ["esnext.weakref"] = "es2021.weakref",
}

---@return string[] paths
function stdlib.prelude()
  local files = {}
  for index, name in ipairs(PRELUDE) do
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

---The folder that `--stdlib` names. It may also name the package above that folder.
---@param disk ts.Disk
---@param folder string
---@return string
function stdlib.named(disk, folder)
  return library_in(disk, folder)
    or library_in(disk, Disk.join(folder, "lib"))
    or errors.usage("%s is not TypeScript's lib folder: it has no lib.es5.d.ts", folder)
end

---The library of the TypeScript that a project has installed, or else that of the machine.
---@param disk ts.Disk
---@param directory string
---@return string? folder
function stdlib.installed(disk, directory)
  for _, above in ipairs(Disk.ancestors(directory)) do
    local folder = library_in(disk, Disk.join(above, "node_modules/typescript/lib"))
    if folder then
      return folder
    end
  end
  for bin in (os.getenv("PATH") or ""):gmatch("[^:]+") do
    local folder = disk:file(bin .. "/tsc") and library_in(disk, Disk.join(Disk.real(bin .. "/tsc"), "../../lib"))
    if folder then
      return folder
    end
  end
  for _, folder in ipairs(SYSTEM_FOLDERS) do
    if library_in(disk, folder) then
      return folder
    end
  end
  return nil
end

---@param disk ts.Disk
---@param folder string
---@param name string Such as "es2022" or "DOM.Iterable".
---@return string? path
function stdlib.file(disk, folder, name)
  name = name:lower()
  name = ALIASES[name] or name
  return disk:file(Disk.join(folder, name == "" and "lib.d.ts" or "lib." .. name .. ".d.ts"))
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

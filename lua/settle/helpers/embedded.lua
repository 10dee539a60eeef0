-- Internal. The files within the single executable: rule sets, preludes, page templates and definition files.
--
-- They have the paths that they would have in an installation, below a root that is on no disk. In any other kind of
-- installation no file is embedded.

local paths = require "settle.helpers.paths"

---@type {read: (fun(path: string): string?), paths: (fun(): string[])}? from packaging/main.c
local archive = paths.EMBEDDED and require "settle.archive"

local embedded = {}

---@param path string
---@return string? name its path within the archive
local function name_of(path)
  local root = paths.EMBEDDED
  return root and path:sub(1, #root) == root and paths.absolute(path):sub(#root + 1) or nil
end

---Whether a path leads into the executable, so that no other program can open it.
---@param path string
---@return boolean
function embedded.holds(path)
  return name_of(path) ~= nil
end

---@param path string
---@return string? bytes
function embedded.read(path)
  local name = name_of(path)
  return archive and name and archive.read(name) or nil
end

---The names of the files that lie directly in a folder, in order.
---@param folder string
---@return string[]
function embedded.list(folder)
  local name, found = name_of(folder), {}
  for _, path in ipairs(archive and name and archive.paths() or {}) do
    found[#found + 1] = paths.directory(path) == name and path:match("[^/]*$") or nil
  end
  return found
end

return embedded

-- Internal. The package.json files around a program's files, each read once.

local Disk = require "settle.typescript.project.disk"
local defaults = require "settle.typescript.project.defaults"
local manifest = require "settle.typescript.project.manifest"
local paths = require "settle.helpers.paths"

---@alias ts.Format "import"|"require" an ES module, or CommonJS

---@class ts.Packages
---@field disk ts.Disk
---@field private program settle.Program
---@field private manifests table<string, table|false> by folder
---@field private ancestors table<string, string[]>
---@field private roots table<string, string|false> the answers of `around`
---@field private anchors table<string, string>
local Packages = {}
Packages.__index = Packages

---@param disk ts.Disk
---@param program settle.Program
---@return ts.Packages
function Packages.new(disk, program)
  return setmetatable(
    { disk = disk, program = program, manifests = {}, ancestors = {}, roots = {}, anchors = {} },
    Packages
  )
end

---@param path string
---@return boolean
function Packages.is_installed(path)
  return (path:find("/node_modules/", 1, true) or path:find("^node_modules/")) ~= nil
end

---@param directory string
---@return table? fields Empty when the file is not JSON.
function Packages:manifest(directory)
  if self.manifests[directory] == nil then
    local path = self.disk:file(Disk.join(directory, "package.json"))
    local source = path and self.program:read(self.disk:name(path))
    self.manifests[directory] = source and (manifest.decode(source.text) or {}) or false
  end
  return self.manifests[directory] or nil
end

---@param directory string
---@return string[] folders It and those above it, nearest first.
function Packages:above(directory)
  self.ancestors[directory] = self.ancestors[directory] or Disk.ancestors(directory)
  return self.ancestors[directory]
end

---@private
---@param directory string
---@return string? parent Nil at the root.
function Packages:parent(directory)
  local parent = not directory:find("%.$") and directory:match("^(.+)/")
  return parent or self:above(directory)[2]
end

---The nearest package.json.
---@param directory string
---@return table? fields
---@return string? root
function Packages:around(directory)
  if self.roots[directory] == nil then
    self.roots[directory] = false
    if self:manifest(directory) then
      self.roots[directory] = directory
    elseif self:parent(directory) then
      self.roots[directory] = select(2, self:around(self:parent(directory) --[[@as string]])) or false
    end
  end
  local root = self.roots[directory] or nil
  return root and self:manifest(root), root
end

---The nearest folder that has a package.json or a `node_modules`. A package's name means the same there.
---@param directory string
---@return string
function Packages:anchor(directory)
  if not self.anchors[directory] then
    local is_anchor = self:manifest(directory) or self.disk:mode(Disk.join(directory, "node_modules"))
    local parent = not is_anchor and self:parent(directory)
    self.anchors[directory] = parent and self:anchor(parent) or directory
  end
  return self.anchors[directory]
end

---What a file's extension or its package makes of it.
---@param path string
---@param options ts.CompilerOptions
---@return ts.Format? format Nil when they leave it to the option `module`.
function Packages:format(path, options)
  local letter, follows_node = path:match("^%.([cm])[jt]s$", -4), defaults.follows_node(options)
  if letter then
    return letter == "m" and "import" or "require"
  elseif not (follows_node or Packages.is_installed(path)) then
    return nil
  end
  local written = (self:around(paths.directory(path)) or {}).type
  return written == "module" and "import" or (follows_node or written == "commonjs") and "require" or nil
end

---A key that a file shares with its copies in other installations of the same version of its package.
---@param path string
---@return string?
function Packages:copy_key(path)
  local modules, inner = path:match("^(.*node_modules/)(.*)$")
  local package, subpath = manifest.split(inner or "")
  local fields = subpath ~= "" and self:manifest(modules .. package)
  if fields and type(fields.name) == "string" and type(fields.version) == "string" then
    return ("%s@%s/%s"):format(fields.name, fields.version, subpath)
  end
  return nil
end

return Packages

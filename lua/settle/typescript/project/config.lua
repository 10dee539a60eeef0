-- Internal. Reads a tsconfig.json and those that it extends into one table, with each path made relative to the file
-- that wrote it. A fault is raised as `{message = ...}`.

local Disk = require "settle.typescript.project.disk"
local Source = require "settle.helpers.source"
local json = require "dkjson"
local lpeg = require "lpeg"
local manifest = require "settle.typescript.project.manifest"
local paths = require "settle.helpers.paths"

local config = {}

---The fields that Settle reads. A list holds strings.
local TOP_LEVEL = { files = "paths", include = "paths", exclude = "paths" }
local OPTIONS = {
  baseUrl = "path",
  outDir = "path",
  declarationDir = "path",
  rootDir = "path",
  rootDirs = "paths",
  typeRoots = "paths",
  lib = "list",
  types = "list",
  customConditions = "list",
  moduleSuffixes = "list",
  target = "string",
  module = "string",
  moduleResolution = "string",
  jsx = "string",
  jsxImportSource = "string",
  moduleDetection = "string",
  paths = "object",
}

local WANTED = {
  path = "a string",
  string = "a string",
  paths = "a list of strings",
  list = "a list of strings",
  object = "an object",
}

local FOR_CONFIGS = { names = { require = true, types = true, node = true } }

---White space and comments.
local BLANK = (lpeg.S(" \t\r\n") + "//" * (1 - lpeg.P("\n")) ^ 0 + "/*" * (1 - lpeg.P("*/")) ^ 0 * "*/") ^ 0

local function fail(format, ...)
  error({ message = format:format(...) }, 0)
end

---@param value any
---@param shape string
---@return boolean
local function has_shape(value, shape)
  if shape == "path" or shape == "string" then
    return type(value) == "string"
  elseif type(value) ~= "table" or value == json.null then
    return false
  end
  for key, item in pairs(value) do
    if (shape == "object") ~= (type(key) == "string") or shape ~= "object" and type(item) ~= "string" then
      return false
    end
  end
  return true
end

---@param path string
---@param files table<string, string>? Texts in memory.
---@return table
local function decode(path, files)
  local source, message
  if files and files[path] then
    source, message = Source.new(path, files[path])
  else
    source, message = Source.read(path)
  end
  if not source then
    fail("%s", message)
  end
  local ok, fields, after, reason = pcall(json.decode, source.text, 1, json.null)
  if not ok then
    fail("cannot read %s: it is nested too deeply", path)
  elseif reason and not reason:find("reached the end") then
    local line, column = source:position(after)
    fail("%s:%d:%d: this is not JSON: %s", path, line, column, (reason:gsub(" at line.*", "")))
  elseif fields ~= nil and not has_shape(fields, "object") then
    fail("%s: expected an object", path)
  end
  local stray = not reason and BLANK:match(source.text, after)
  if stray and stray <= #source.text then
    local line, column = source:position(stray)
    fail("%s:%d:%d: this is not JSON: there is more after the closing brace", path, line, column)
  end
  return fields or {}
end

---@param name string
---@param directory string
---@param disk ts.Disk
---@return string? path
local function find_base(name, directory, disk)
  local function at(path)
    return disk:file(path) or disk:file(path .. ".json")
  end
  if name:find("^%.?%.?/") then
    return at(Disk.join(directory, name))
  end
  for _, above in ipairs(Disk.ancestors(directory)) do
    local path = Disk.join(above, "node_modules/" .. name)
    local found = at(path) or at(path .. "/tsconfig.json")
    local package, subpath = manifest.split(name)
    local root = Disk.join(above, "node_modules/" .. package)
    local source = not found and Source.read(root .. "/package.json")
    local fields = source and manifest.decode(source.text) or {}
    local target = manifest.exported(fields.exports, subpath, FOR_CONFIGS)[1] or fields.tsconfig
    found = found or type(target) == "string" and at(Disk.join(root, target))
    if found then
      return disk:real(found)
    end
  end
  return nil
end

---@param fields table
---@param path string
---@return string[] paths These are not inherited.
local function references_of(fields, path)
  local written, found = fields.references ~= json.null and fields.references or {}, {}
  for index, reference in ipairs(type(written) == "table" and written or { false }) do
    if type(reference) ~= "table" or type(reference.path) ~= "string" then
      fail("%s: references must be a list of objects with a path", path)
    end
    found[index] = Disk.join(paths.directory(path), reference.path)
  end
  return found
end

---@class ts.ConfigReader
---@field root string the folder of the first file, which `${configDir}` stands for
---@field disk ts.Disk
---@field files table<string, string>?
---@field open table<string, boolean> the files that are being read
---@field merged table
local Reader = {}
Reader.__index = Reader

---Copies the fields of one object of a file over what its bases said. `null` removes a field.
---@param into table
---@param fields table
---@param shapes table<string, string>
---@param path string
function Reader:overlay(into, fields, shapes, path)
  local function locate(written)
    local rest = written:match("^%${configDir}/*(.*)$")
    return rest and Disk.join(self.root, rest) or Disk.join(paths.directory(path), written)
  end
  local keys = {}
  for key in pairs(fields) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  for _, key in ipairs(keys) do
    local value, shape = fields[key], shapes[key]
    if value == json.null then
      value = nil
    elseif shape and not has_shape(value, shape) then
      fail("%s: %s must be %s", path, key, WANTED[shape])
    elseif shape == "path" then
      value = locate(value)
    elseif shape == "object" then
      for _, targets in pairs(value) do
        for index, target in ipairs(type(targets) == "table" and targets or {}) do
          local is_rooted = type(target) == "string" and target:find("^%${configDir}")
          targets[index] = is_rooted and paths.absolute(locate(target)) or target
        end
      end
    elseif shape == "paths" then
      for index, item in ipairs(value) do
        value[index] = locate(item)
      end
    end
    into[key] = value
  end
end

---@param path string
function Reader:read(path)
  local identity, directory, merged = self.disk:identity(path), paths.directory(path), self.merged
  if self.open[identity] then
    fail("%s extends itself", path)
  end
  self.open[identity] = true
  local fields = decode(self.disk:name(path), self.files)
  local bases = type(fields.extends) == "string" and { fields.extends } or fields.extends or {}
  if not has_shape(bases, "list") then
    fail("%s: extends must be a string or a list of strings", path)
  end
  for _, name in ipairs(bases) do
    self:read(find_base(name, directory, self.disk) or fail("%s: cannot find %q, which it extends", path, name))
  end
  local options = fields.compilerOptions or {}
  if not has_shape(options, "object") then
    fail("%s: compilerOptions must be an object", path)
  end
  self:overlay(merged, fields, TOP_LEVEL, path)
  self:overlay(self.options, options, OPTIONS, path)
  merged.references = references_of(fields, path)
  merged.paths_base = options.paths and directory or merged.paths_base
  self.open[identity] = false
end

---@param path string
---@param disk ts.Disk
---@param files table<string, string>? Texts in memory.
---@return table fields With `compilerOptions`, `references`, and `paths_base`, the folder of the file that set `paths`.
function config.read(path, disk, files)
  local reader = setmetatable(
    { root = paths.directory(path), disk = disk, files = files, open = {}, merged = {}, options = {} },
    Reader
  )
  reader:read(path)
  reader.merged.compilerOptions = reader.options
  return reader.merged
end

return config

-- Internal. One pass of module resolution over files, folders and packages. A first pass looks for TypeScript, and a
-- second one for JavaScript and JSON.

local Disk = require "settle.typescript.project.disk"
local manifest = require "settle.typescript.project.manifest"
local outputs = require "settle.typescript.project.outputs"

local join = Disk.join

---What a value of `moduleResolution` allows to one style of import.
---@class ts.Style
---@field conditions ts.Conditions
---@field exports boolean? `exports` in package.json is read
---@field imports boolean? and so is `imports`
---@field exact boolean? a path needs its extension, and cannot name a folder
---@field classic boolean? names are looked for in the folders above, and of packages only `@types`

---@class ts.Search
---@field disk ts.Disk
---@field packages ts.Packages
---@field project ts.Project
---@field referenced ts.Project[] whose outputs stand for their sources
---@field version ts.Version
---@field style ts.Style
---@field untyped boolean? this is the second pass
---@field package_root string? of the package in which the file was found
local Search = {}
Search.__index = Search

---For the extension that is written, those to try in the first and in the second pass.
local PLAIN = { { ".ts", ".tsx", ".d.ts" }, { ".js", ".jsx" } }
local WITH_JSX = { { ".tsx", ".ts", ".d.ts" }, { ".jsx", ".js" } }
local ES_MODULE, COMMONJS = { { ".mts", ".d.mts" }, { ".mjs" } }, { { ".cts", ".d.cts" }, { ".cjs" } }
local EXTENSIONS = {
  ts = PLAIN,
  js = PLAIN,
  tsx = WITH_JSX,
  jsx = WITH_JSX,
  mts = ES_MODULE,
  mjs = ES_MODULE,
  cts = COMMONJS,
  cjs = COMMONJS,
  json = { { ".d.json.ts" }, { ".json" } },
}
local NO_SUFFIX, NONE = { "" }, {}

---@private
---@param stem string
---@param choices string[][]
---@return string?
function Search:with_extension(stem, choices)
  local suffixes = self.project.options.moduleSuffixes
  for _, extension in ipairs(choices[self.untyped and 2 or 1]) do
    for _, suffix in ipairs(suffixes and suffixes[1] and suffixes or NO_SUFFIX) do
      local path = self.disk:file(stem .. suffix .. extension)
      if path then
        return path
      end
    end
  end
  return nil
end

---@private
---@param path string
---@param exact boolean?
---@return string?
function Search:on_disk(path, exact)
  local stem, extension = path:match("^(.*)%.(%w+)$")
  if extension == "json" and self.untyped and not self.project.options.resolveJsonModule then
    return nil
  end
  local choices = extension and (EXTENSIONS[extension] or { { ".d." .. extension .. ".ts" }, NONE })
  local found = choices and self:with_extension(extension:find("ts$") and stem:match("^(.*)%.d$") or stem, choices)
  return found or not exact and self:with_extension(path, PLAIN) or nil
end

---The source that one of some projects would compile to a path.
---@param list ts.Project[]
---@param path string
---@param exact boolean?
---@return string?
function Search:source_of(list, path, exact)
  for _, project in ipairs(list) do
    local source = outputs.source_of(project, path)
    source = source and self:on_disk(source, exact)
    if source then
      return source
    end
  end
  return nil
end

---The file that a path names, with the extension of its source or its compiled form, or without any.
---@param path string
---@param exact boolean? The extension may not be left out.
---@return string?
function Search:file(path, exact)
  return self:source_of(self.referenced, path, exact) or self:on_disk(path, exact)
end

---As `file`, for a path that a package.json or `paths` gives. There `a.d.ts` means that file, even beside `a.ts`.
---@param path string
---@param exact boolean?
---@return string?
function Search:target(path, exact)
  local is_typed = not self.untyped and path:find("%.[cm]?tsx?$")
  return self:source_of(self.referenced, path, exact) or is_typed and self.disk:file(path) or self:on_disk(path, exact)
end

---@private
---@param root string
---@param targets string[]
---@return string? path The first that names a file or a folder's index.
function Search:first_of(root, targets)
  for _, target in ipairs(targets) do
    local found = self:target(join(root, target)) or self:file(join(root, target .. "/index"))
    if found then
      return found
    end
  end
  return nil
end

---@param path string
---@return string?
function Search:folder(path)
  if self.disk:mode(path) ~= "directory" and not self.referenced[1] then
    return nil
  end
  local fields = self.packages:manifest(path) or NONE
  local entry = manifest.entry_point(fields, self.untyped and { "main" } or { "typings", "types", "main" })
  return self:first_of(path, manifest.for_version(fields, entry or "index", self.version))
    or self:first_of(path, { entry })
    or self:file(join(path, "index"))
end

---@param path string
---@return string?
function Search:file_or_folder(path)
  local style = self.style
  return self:file(path, style.exact) or not (style.exact or style.classic) and self:folder(path) or nil
end

---The first file among the targets of `exports` or `imports`.
---@param root string
---@param targets string[]
---@param own boolean? The importer is in this package, whose outputs then stand for its sources.
---@return string?
function Search:mapped(root, targets, own)
  for _, target in ipairs(targets) do
    local path, found = join(root, target), nil
    if target:find("^%./") then
      found = own and self:source_of({ self.project }, path, true) or self:target(path, true)
    elseif own and not target:find("^[./#]") then
      found = self:in_node_modules(target, root)
    end
    if found then
      return found
    end
  end
  return nil
end

---@private
---@param written string The package's folder, which may be a link.
---@param subpath string "" for the package itself.
---@return string?
function Search:in_package(written, subpath)
  if not self.disk:mode(written) then
    return subpath == "" and self:file(written, self.style.exact) or nil
  end
  -- A linked package finds its own dependencies from where it really is.
  local root = self.disk:real(written)
  local fields = self.packages:manifest(root) or NONE
  local found
  if self.style.exports and fields.exports then
    found = self:mapped(root, manifest.exported(fields.exports, subpath, self.style.conditions))
  elseif subpath == "" then
    found = self:folder(root)
  else
    local path = join(root, subpath)
    found = self:first_of(root, manifest.for_version(fields, subpath, self.version))
      or self:file(path, self.style.exact)
      or (not self.style.exact or self.packages:manifest(path)) and self:folder(path)
  end
  self.package_root = found and root or nil
  return found or nil
end

---@param name string
---@param directory string
---@return string?
function Search:in_node_modules(name, directory)
  local package, subpath = manifest.split(name)
  local typings = "@types/" .. package:gsub("^@(.-)/", "%1__")
  for _, above in ipairs(self.packages:above(directory)) do
    local modules = join(above, "node_modules")
    local found = self.disk:mode(modules)
      and (
        not self.style.classic and self:in_package(join(modules, package), subpath)
        or not self.untyped and self:in_package(join(modules, typings), subpath)
      )
    if found then
      return found
    end
  end
  return nil
end

return Search

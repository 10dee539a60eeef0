-- Internal. Parses a program's files and all that they lead to: the standard library, `@types` packages, references
-- and imports. Each file is loaded once, however it is named, so every cycle ends.

local Disk = require "settle.typescript.project.disk"
local Packages = require "settle.typescript.project.packages"
local libraries = require "settle.typescript.project.libraries"
local paths = require "settle.helpers.paths"
local projects = require "settle.typescript.project"
local stdlib = require "settle.typescript.project.stdlib"
local syntax = require "settle.typescript.syntax"

---A parsed file. Each string in `tree.imports` gets `_unit`, the unit that it names. One that names JavaScript without
---declarations gets `_javascript`, and also `_untyped` where that is no error.
---@class ts.Unit
---@field source settle.Source
---@field tree ts.File
---@field project ts.Project whose options resolve its imports
---@field library boolean? in the standard library, a package or a referenced project, and not named by the user
---@field in_package boolean? in an installed or a linked package
---@field standard boolean? in the standard library
---@field is_added boolean? added to the standard library by a script
---@field is_named boolean? the program has it whatever is imported
---@field reported boolean? checked, as opposed to only read

---@class ts.Loader
---@field fell_back boolean? the prelude is in use because no TypeScript was found
---@field program settle.Program
---@field project ts.Project
---@field private scope ts.Scope
---@field disk ts.Disk
---@field folder string? the standard library's; nil for the prelude
---@field private by_source table<settle.Source, ts.Unit>
---@field private by_identity table<string, ts.Unit>
---@field private units ts.Unit[]
---@field private fresh ts.Unit[] what the present `load` has found
---@field directory string where the program is, once it has started to load
---@field roots string[]?
---@field packages ts.Packages
---@field imports ts.Imports? made by `modules`
---@field private owners table<string, ts.Project>? the referenced project that lists a file, by its identity
local Loader = {}
Loader.__index = Loader

---@param program settle.Program
---@return ts.Loader
function Loader.new(program)
  local options = program.options
  local disk = Disk.new(options.files)
  return setmetatable({
    program = program,
    project = options.ts_project,
    scope = options.ts_scope or { named = options.project ~= nil },
    disk = disk,
    packages = Packages.new(disk, program),
    folder = options.stdlib and options.stdlib ~= "builtin" and stdlib.named(disk, options.stdlib) or nil,
    units = {},
    by_source = {},
    by_identity = {},
  }, Loader)
end

---@param source settle.Source
---@return ts.Unit?
function Loader:unit(source)
  return self.by_source[source]
end

---@return ts.Imports
function Loader:modules()
  self.imports = self.imports or require("settle.typescript.project.imports").new(self.packages)
  return self.imports
end

---@private
---@param identity string
---@return ts.Project? project The referenced one that lists the file, unless the program's own does too.
function Loader:referenced_owner(identity)
  if not self.owners then
    self.owners = {}
    for _, project in ipairs(self.project.references[1] and projects.with_references({ self.project }) or {}) do
      for _, path in ipairs(project.files) do
        local key = self.disk:identity(path)
        self.owners[key] = self.owners[key] or project
      end
    end
  end
  return self.owners[identity] ~= self.project and self.owners[identity] or nil
end

---@private
---@param source settle.Source
---@param project ts.Project
---@param use "reported"|"standard"|"read" Only a file that is reported is parsed in all its parts.
---@param is_added boolean? It holds a script's declarations.
---@return ts.File
function Loader:tree_of(source, project, use, is_added)
  local program = self.program
  local function report(fault)
    fault.source, fault.code = source, fault.code or "syntax"
    program:report(fault)
  end
  local tree, faults = syntax.parse(source, {
    lazy = use ~= "reported" and not program.options.eager,
    dormant = use ~= "standard" and not program.options.eager,
    declares = is_added,
    extensions = program.syntax,
    on_error = report,
  })
  for _, fault in ipairs(faults) do
    report(fault)
  end
  local options = project.options
  if tree.is_module or not tree.is_declaration then
    tree._format = self.packages:format(source.path, options)
    local detection = options.moduleDetection
    tree.is_module = tree.is_module or detection == "force" or detection == "auto" and tree._format == "import" or nil
  end
  if source.path:lower():find("%.tsx$") then
    local runtime = require "settle.typescript.project.jsx"
    runtime(tree, source.text, options, project.config ~= nil)
  end
  tree.may_be_sloppy = not (options.alwaysStrict or tree.is_module) or nil
  return tree
end

---@param source settle.Source
---@param identity string|settle.Source A script's declarations are no file, and stand for themselves.
---@param project ts.Project
---@param use "reported"|"standard"|"read"
---@return ts.Unit
function Loader:parse(source, identity, project, use)
  local unit = { source = source, tree = self:tree_of(source, project, use, identity == source), project = project }
  self.units[#self.units + 1] = unit
  self.by_source[source], self.by_identity[identity], self.fresh[#self.fresh + 1] = unit, unit, unit
  return unit
end

---@private
---@param path string A file that the user did not name.
---@return boolean
function Loader:is_in_scope(path)
  if self.scope.named or self.project.options.skipLibCheck and projects.is_declaration(path) then
    return false
  end
  return not self.scope.folder or Disk.within(self.scope.folder, path) ~= nil
end

---Loads a file that the user did not name.
---@param path string
---@param origin "standard"|"package"|nil Where the file is, when the way to it has shown that.
---@return ts.Unit?
function Loader:require(path, origin)
  local identity, is_installed = self.disk:identity(path), origin ~= "standard" and Packages.is_installed(path)
  local copy = is_installed and not self.by_identity[identity] and self.packages:copy_key(path)
  local known = self.by_identity[identity] or self.by_identity[copy]
  if known then
    return known
  end
  local source, message = self.program:read(self.disk:name(path))
  if not source then
    self.program:notice(message)
    return nil
  end
  local is_json, owner = path:find("^%.json$", -5), self:referenced_owner(identity)
  source = is_json and self.program:add(path .. ".ts", "export = " .. source.text) or source
  local is_library = (origin or is_installed or is_json or owner) and true or nil
  local is_reported = not is_library and self:is_in_scope(path)
  local use = is_reported and "reported" or origin == "standard" and "standard" or "read"
  local unit = self:parse(source, identity, owner or self.project, use)
  self.by_identity[copy or identity] = unit
  unit.standard, unit.in_package = origin == "standard" or nil, origin == "package" or is_installed or nil
  unit.library, unit.reported = is_library, is_reported
  return unit
end

---@param found ts.Resolution
---@param importer ts.Unit?
---@return ts.Unit?
function Loader:require_found(found, importer)
  if found.path and not found.unit then
    found.unit = self:require(found.path, (found.package_root or importer and importer.in_package) and "package" or nil)
  end
  return found.unit
end

---Files that are named one by one are checked without their tsconfig.json. Says so when an import needed it.
---@private
---@param name string
---@param importer string
function Loader:mention_tsconfig(name, importer)
  local path = not name:find("^%.") and self.disk:nearest(paths.directory(importer), "tsconfig.json")
  local source = path and self.program:read(path)
  if source and (source.text:find('"paths"', 1, true) or source.text:find('"baseUrl"', 1, true)) then
    self.program:notice(("%s is not read when files are named; check its folder to use it"):format(path))
  end
end

---@private
---@param unit ts.Unit
function Loader:follow(unit)
  for _, reference in ipairs(unit.tree.references) do
    libraries.follow_reference(self, unit, reference)
  end
  local directory = paths.directory(unit.source.path)
  for _, name in ipairs(unit.tree.imports) do
    name._unit = self:require_found(self:modules():resolve(unit, name, directory), unit)
    if not (name._unit or name._javascript or unit.library or self.project.directory) then
      self:mention_tsconfig(name.value, unit.source.path)
    end
  end
end

---@private
---@param source settle.Source
function Loader:load_named(source)
  local disk = self.disk
  if not disk:file(Disk.join(nil, source.path)) then
    disk:remember(source.path)
  end
  local identity = disk:identity(source.path)
  local known = self.by_identity[identity]
  if known and known.source.text == source.text then
    self.by_source[source] = known
  else
    local unit = self:parse(source, identity, self.project, "reported")
    unit.reported, unit.is_named = true, true
  end
end

---Loads sources, with whatever they need that is not loaded yet.
---@param sources settle.Source[]
---@return ts.Unit[] units The new ones: the standard library, then other libraries, then the user's own files.
function Loader:load(sources)
  self.fresh = {}
  for _, source in ipairs(sources) do
    self:load_named(source)
  end
  if not self.directory then
    local directory = self.project.directory or sources[1] and paths.directory(sources[1].path) or "."
    self.directory = directory
    libraries.load_standard_library(self, directory)
    libraries.load_declarations(self)
    libraries.load_global_packages(self, directory)
    for _, path in ipairs(self.project.files) do
      local unit = self:require(path) or {}
      unit.is_named = true
      unit.library = unit.library
        or self.project.options.skipLibCheck and projects.is_declaration(path) and not unit.reported
        or nil
    end
  end
  -- The list grows as it is walked.
  for _, unit in ipairs(self.fresh) do
    self:follow(unit)
  end
  local units = {}
  for rank = 1, 4 do
    for _, unit in ipairs(self.fresh) do
      units[#units + 1] = rank == (unit.is_added and 2 or unit.standard and 1 or unit.library and 3 or 4) and unit
        or nil
    end
    if rank == 1 and self.folder then
      libraries.sort_by_edition(units)
    end
  end
  return units
end

---Gives some files new texts, and them and all that lead to them new trees.
---@param changed table<settle.Source, string>
---@return ts.Unit[]? units Nil when more than that would change.
---@return table<settle.Source, settle.Source>? renewed Their new sources, by the old.
function Loader:reload(changed)
  local reload, first, renewed = require "settle.typescript.project.reload", {}, {}
  for source in pairs(changed) do
    first[#first + 1] = self.by_source[source]
    if not self.by_source[source] then
      return nil
    end
  end
  local stale = reload.affected(first, reload.importers(self.units))
  for _, unit in ipairs(stale or {}) do
    renewed[unit.source] = unit.source:with_text(changed[unit.source] or unit.source.text)
  end
  self.program:renew(renewed)
  self.fresh = {}
  for _, unit in ipairs(stale or {}) do
    local old, source = unit.tree, renewed[unit.source]
    unit.source, unit.tree = source, self:tree_of(source, unit.project, unit.reported and "reported" or "read")
    self.by_source[source] = unit
    self:follow(unit)
    if self.fresh[1] or not reload.can_replace(old, unit.tree) then
      return nil
    end
  end
  return stale, stale and renewed
end

return Loader

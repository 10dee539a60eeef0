-- Internal. Gathers the files of one model by following its includes. Each file comes once, so loops end. The
-- user's files are parsed; the library's are only listed.

local lfs = require "lfs"
local nodes = require "settle.minizinc.syntax.nodes"
local paths = require "settle.helpers.paths"

---@class settle.mzn.Unit
---@field source settle.Source
---@field tree settle.mzn.Node
---@field is_data boolean?

---@class settle.mzn.Files
---@field units settle.mzn.Unit[] The model, then what it includes, then its data.
---@field libraries settle.Source[]
---@field incomplete boolean? Whether an include is missing, so that any name may be declared out of sight.

---@class settle.mzn.Loader
---@field private program settle.Program
---@field private library settle.mzn.Library
---@field private syntax settle.mzn.Syntax
---@field private unused table<settle.Source, settle.mzn.Node> Trees that no model has checked yet.
local Loader = {}
Loader.__index = Loader

---@param program settle.Program
---@param library settle.mzn.Library
---@param syntax settle.mzn.Syntax
---@return settle.mzn.Loader
function Loader.new(program, library, syntax)
  return setmetatable({ program = program, library = library, syntax = syntax, unused = {} }, Loader)
end

---The same for every path that leads to one file.
---@param source settle.Source
---@return string
function Loader.identity(source)
  local status = lfs.attributes(source.path)
  return status and status.ino ~= 0 and status.dev .. ":" .. status.ino or paths.absolute(source.path)
end

---A tree to look at before any model is checked.
---@param source settle.Source
---@return settle.mzn.Node
function Loader:peek(source)
  if not self.unused[source] then
    local is_json = require("settle.minizinc.files.data").is_json(source.path)
    local tree = is_json and require("settle.minizinc.syntax.json").model(source.text) or self.syntax:model(source.text)
    self.unused[source] = nodes.link(tree)
    self.unused[source]._source = source
  end
  return self.unused[source]
end

---A tree for one model alone, since checking writes on its nodes.
---@param source settle.Source
---@return settle.mzn.Node
function Loader:take(source)
  local tree = self:peek(source)
  self.unused[source] = nil
  return tree
end

---Reads only a plain file, since a pipe or a device might never end.
---@param path string
---@return settle.Source?
---@return string? message
function Loader:read(path)
  local mode = lfs.attributes(path, "mode")
  if mode and mode ~= "file" then
    return nil, ("cannot read %s: it is a %s"):format(path, mode)
  end
  return self.program:read(path)
end

---Looks where MiniZinc does: in the -I folders, in the library, and then beside the file that includes.
---@param name string
---@param from settle.Source
---@return settle.Source? found
---@return boolean|string is_library Or, when nothing is found, why a file that exists cannot be read.
function Loader:find(name, from)
  local directories, problem = self.program.options.include, nil
  for i = 1, #directories + 1 do
    local in_library = not directories[i] and name:sub(1, 1) ~= "/" and self.library:find(name)
    if in_library then
      return in_library, true
    end
    local path = paths.join(directories[i] or paths.directory(from.path), name)
    local source, message = self:read(path)
    if source then
      return source, false
    end
    problem = problem or lfs.symlinkattributes(path) and message
  end
  return nil, problem or false
end

---@param item settle.mzn.Node
---@param from settle.Source
---@param problem string|false
function Loader:report_missing(item, from, problem)
  local places = {}
  for i, directory in ipairs(self.program.options.include) do
    places[i] = directory
  end
  places[#places + 1] = self.library.directory or "the prelude"
  places[#places + 1] = paths.directory(from.path)
  local advice = self.library:advice() or "add its folder with -I, or install the solver or library that provides it"
  self.program:report({
    source = from,
    node = item,
    code = "missing-include",
    message = problem or ('cannot find "%s"; looked in %s'):format(item.path, table.concat(places, ", ")),
    notes = not problem and { advice } or nil,
  })
end

---The user's files that a model includes, directly or not, after the model itself.
---@param root settle.Source
---@param on_library? fun(source: settle.Source)
---@param on_missing? fun(item: settle.mzn.Node, from: settle.Source, problem: string|false)
---@param parts settle.Source[]? More files of the model, which it need not include.
---@return settle.Source[]
function Loader:reach(root, on_library, on_missing, parts)
  local sources, seen, position = { root }, { [Loader.identity(root)] = true }, 1
  for _, part in ipairs(parts or {}) do
    sources[#sources + 1], seen[Loader.identity(part)] = part, true
  end
  while sources[position] do
    for _, item in ipairs(self:peek(sources[position]).items) do
      if item.kind == "include" then
        local found, is_library = self:find(item.path, sources[position])
        local identity = found and not is_library and Loader.identity(found)
        if identity and not seen[identity] then
          seen[identity], sources[#sources + 1] = true, found
        elseif found and is_library and on_library then
          on_library(found)
        elseif not found and on_missing then
          on_missing(item, sources[position], is_library)
        end
      end
    end
    position = position + 1
  end
  return sources
end

---Adds to `libraries` all that they include. A library file that is being checked as a model is left out.
---@param libraries settle.Source[]
---@param root settle.Source
---@return settle.Source[]
function Loader:close(libraries, root)
  local closed, seen, position = {}, {}, 1
  local name, identity = root.path:match("[^/]*$"), Loader.identity(root)
  while libraries[position] do
    local source = libraries[position]
    if not seen[source] then
      local is_root = source.path:sub(-#name) == name and Loader.identity(source) == identity
      seen[source], closed[#closed + 1] = true, not is_root and source or nil
      local entries = self.library:outline(source)
      for i = 2, #entries, 3 do
        libraries[#libraries + 1] = entries[i] == "include" and self:find(entries[i + 1], source) or nil
      end
    end
    position = position + 1
  end
  return closed
end

---@param root settle.Source
---@param data settle.Source[]
---@param parts settle.Source[]? More files of the model.
---@return settle.mzn.Files
function Loader:load(root, data, parts)
  local files, libraries = { units = {} }, { self.library:find("stdlib.mzn") }
  libraries[2] = self.library:find("solver_redefinitions.mzn")
  local sources = self:reach(root, function(source)
    libraries[#libraries + 1] = source
  end, function(item, from, problem)
    files.incomplete = true
    self:report_missing(item, from, problem)
  end, parts)
  for i, source in ipairs(sources) do
    files.units[i] = { source = source, tree = self:take(source) }
  end
  for _, source in ipairs(self.program.declarations) do
    table.insert(files.units, { source = source, tree = self:take(source) })
  end
  for _, source in ipairs(data) do
    files.units[#files.units + 1] = { source = source, tree = self:take(source), is_data = true }
  end
  files.libraries = self:close(libraries, root)
  return files
end

return Loader

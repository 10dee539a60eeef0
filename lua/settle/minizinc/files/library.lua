-- Internal. The standard library of a program: an installed one if there is any, else the prelude.

local errors = require "settle.helpers.errors"
local lfs = require "lfs"
local outline = require "settle.minizinc.syntax.outline"
local paths = require "settle.helpers.paths"

-- More links than this in a row are a loop.
local MAX_LINKS = 16

---@class settle.mzn.Library
---@field directory string? Nil for the prelude.
---@field private program settle.Program
---@field private outlines table<settle.Source, any[]>
local Library = {}
Library.__index = Library

---The `std` folder that a path names: the folder itself, or the `share/minizinc` above it.
---@param program settle.Program
---@param path string?
---@return string?
local function std_at(program, path)
  for _, directory in ipairs(path and path ~= "" and { path, path .. "/std" } or {}) do
    if program:read(paths.join(directory, "stdlib.mzn")) then
      return directory
    end
  end
end

---The library that belongs to the `minizinc` command on the PATH.
---@param program settle.Program
---@return string?
local function installed(program)
  for directory in (os.getenv("PATH") or ""):gmatch("[^:]+") do
    local command = paths.join(directory, "minizinc")
    for _ = 1, lfs.attributes(command, "mode") == "file" and MAX_LINKS or 0 do
      local home, target = paths.directory(command), lfs.symlinkattributes(command, "target")
      local found = std_at(program, paths.directory(home) .. "/share/minizinc")
        or std_at(program, home .. "/share/minizinc")
      if found or not target then
        return found
      end
      command = paths.absolute(paths.join(home, target))
    end
  end
end

---@param program settle.Program
---@return string?
local function locate(program)
  local given, variable = program.options.stdlib, os.getenv("MZN_STDLIB_DIR")
  local found = given ~= "builtin" and std_at(program, given)
  if given == "builtin" or found then
    return found or nil
  elseif given and not program.options.skip_foreign_rules then
    -- In a run over several languages, the folder may be meant for another.
    errors.usage("%s is not a MiniZinc library: it holds no stdlib.mzn", given)
  end
  found = std_at(program, variable)
  if not found and variable and variable ~= "" then
    program:notice(("MZN_STDLIB_DIR is %s, which holds no std/stdlib.mzn, so it is ignored"):format(variable))
  end
  return found or installed(program)
end

---@param program settle.Program
---@return settle.mzn.Library
function Library.open(program)
  return setmetatable({ program = program, directory = locate(program), outlines = {} }, Library)
end

---@param source settle.Source
---@return any[] entries See `outline.file`.
function Library:outline(source)
  self.outlines[source] = self.outlines[source] or outline.file(source.text)
  return self.outlines[source]
end

---@param part "stdlib"|"globals"
---@return settle.Source
function Library:prelude(part)
  self[part] = self[part]
    or self.program:add("(prelude)/" .. part .. ".mzn", (require("settle.minizinc.prelude." .. part)))
  return self[part]
end

---A file of the library. The prelude answers for `globals.mzn`, and for a file named after any of its constraints.
---@param name string As an include item writes it.
---@return settle.Source?
function Library:find(name)
  if self.directory then
    return (self.program:read(paths.join(self.directory, name)))
  end
  local stem = name:match("^([%w_]+)%.mzn$")
  if stem == "stdlib" or stem == "globals" then
    return self:prelude(stem)
  end
  local entries = stem and self:outline(self:prelude("globals")) or {}
  for i = 3, #entries, 3 do
    if stem == entries[i] or stem == entries[i] .. "_fn" or stem == entries[i] .. "_opt" then
      return self:prelude("globals")
    end
  end
end

---What to tell someone whose model needs more than the prelude has.
---@return string? advice Nil when a real library is in use.
function Library:advice()
  if not self.directory then
    return "only Settle's small prelude is in use: install MiniZinc (Debian's package is `minizinc`), "
      .. "or name its std folder with --stdlib or MZN_STDLIB_DIR"
  end
end

return Library

-- Internal. Finds rule scripts and runs their files. A file is run again for each program, so that what a script keeps
-- in its locals never passes from one program to the next.

local Source = require "settle.helpers.source"
local embedded = require "settle.helpers.embedded"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

---@class settle.Script
---@field name string the default code of its reports
---@field origin string its path, or a description, for messages
---@field path string?
---@field fields table what the file returned
---@field parents settle.Script[]? the scripts that it extends
---@field is_scoped boolean? only `overrides` name it

local load_script = {}

---Where the rule sets that ship with Settle are: beside the modules when installed, at the top of a checkout.
local FOLDERS = { paths.HOME .. "/rules", (paths.HOME:match("^(.*)lua/settle$") or paths.HOME .. "/../../") .. "rules" }

---The folders within those. A script's name never includes its folder.
local GROUPS = { "sets", "variants", "lints" }

---Compiles Lua text. A first line that starts with `#` is skipped, as the interpreter does.
---@param source settle.Source
---@param environment table
---@return function?
---@return string? message
function load_script.compile(source, environment)
  return load(source.text:gsub("^#[^\n]*", ""), "@" .. source.path, "t", environment)
end

---A message of Lua's with the whole path in front, which Lua cuts short when it is long.
---@param path string
---@param message string
---@return string
function load_script.placed(path, message)
  return path .. (message:match("^.-(:%d+: .*)$") or ": " .. message)
end

---Globals that only some interpreters have, which a portable script may ask after.
local OPTIONAL_GLOBALS = "arg bit bit32 getfenv jit loadstring module newproxy rawlen setfenv unpack utf8 warn"

---A script's own globals. One that nothing sets is most often a string without its quotes, and would read as nil.
---@param source settle.Source
---@param modules table<string, any> what the files that this program's scripts require have given
---@return table
local function globals_for(source, modules)
  local function may_be_unset(name)
    local word = "%f[%w_]" .. name:gsub("%p", "%%%0") .. "%f[^%w_]"
    return OPTIONAL_GLOBALS:find(word) or source.text:find(word .. "%s*=[^=]")
  end
  local function run_sibling(sibling)
    local chunk, message = load_script.compile(sibling, globals_for(sibling, modules))
    return (chunk or error(errors.new("script", load_script.placed(sibling.path, message)), 0))()
  end
  return setmetatable({}, {
    __index = function(globals, name)
      local value = _G[name]
      if name == "require" then
        value = require("settle.engine.scripts.siblings").require_from(source.path, modules, run_sibling)
        globals.require = value
      end
      if value == nil and type(name) == "string" and not may_be_unset(name) then
        error(("%s is not defined; if it is meant as text, write %q"):format(name, name), 2)
      end
      return value
    end,
  })
end

---@param source settle.Source
---@param modules table<string, any>?
---@return settle.Script
local function run(source, modules)
  local path = source.path
  local script = { name = path:match("([^/]*)$"):gsub("%.[Ll][Uu][Aa]$", ""), origin = path, path = path }
  local chunk, message = load_script.compile(source, globals_for(source, modules or {}))
  if not chunk then
    error(errors.new("script", load_script.placed(path, message)), 0)
  end
  local finished, fields = xpcall(chunk, function(failure)
    return require("settle.engine.scripts.blame").error(script, failure)
  end)
  if not finished then
    require("settle.engine.scripts.blame").raise(script, fields)
  elseif type(fields) ~= "table" then
    errors.script(script, "a script must end with `return { ... }`, but this one returns %s", type(fields))
  end
  script.fields = fields
  return script
end

---@param path string
---@param modules table<string, any>?
---@return settle.Script
function load_script.file(path, modules)
  local source, message = Source.read(path)
  return run(source or errors.usage("%s", message), modules)
end

---The path of a file that ships in rules/.
---@param relative string
---@return string
function load_script.shipped(relative)
  local installed = FOLDERS[1] .. "/" .. relative
  return Source.read(installed) and installed or load_script.as_path(FOLDERS[2] .. "/" .. relative)
end

---@param folder string
---@return string[] entries none if there is no such folder
local function shipped_in(folder)
  local lfs, entries = require "lfs", embedded.list(folder)
  if lfs.attributes(folder, "mode") == "directory" then
    for entry in lfs.dir(folder) do
      entries[#entries + 1] = entry
    end
  end
  return entries
end

---The names of the rule sets that ship with Settle.
---@return string[]
function load_script.names()
  local names = {}
  for _, folder in ipairs(FOLDERS) do
    for _, group in ipairs(#names == 0 and GROUPS or {}) do
      for _, entry in ipairs(shipped_in(folder .. "/" .. group)) do
        names[#names + 1] = entry:match("^(.+)%.lua$")
      end
    end
  end
  table.sort(names)
  return names
end

---Whether a reference to a script is a path, and not the name of one that ships with Settle.
---@param reference string
---@return boolean
function load_script.is_path(reference)
  return reference:find("/", 1, true) ~= nil or reference:lower():find("%.lua$") ~= nil
end

---A path in a form that is not taken for a name.
---@param path string
---@return string
function load_script.as_path(path)
  return load_script.is_path(path) and path or "./" .. path
end

---Whether a reference means a folder of scripts. The name of a script that ships with Settle never does.
---@param directory string? what the reference is relative to
---@param reference string
---@return boolean
local function is_folder(directory, reference)
  if require("lfs").attributes(paths.join(directory, reference), "mode") ~= "directory" then
    return false
  end
  for _, name in ipairs(load_script.is_path(reference) and {} or load_script.names()) do
    if name == reference then
      return false
    end
  end
  return true
end

---The scripts of a folder, in the order of their names: its Lua files, but for specs and those that start with `_`.
---@param directory string? what the reference is relative to
---@param reference any
---@return string[]? references nil when this is no folder
function load_script.in_folder(directory, reference)
  if type(reference) ~= "string" or not is_folder(directory, reference) then
    return nil
  end
  local folder, found = paths.join(directory, reference), {}
  local listed, entries, handle = pcall(require("lfs").dir, folder)
  for entry in listed and entries or errors.usage("%s", entries), handle do
    local is_script = entry:find("^[^._].*%.lua$") and not entry:find("_spec%.lua$")
    found[#found + 1] = is_script and load_script.as_path(paths.join(reference, entry)) or nil
  end
  table.sort(found)
  return found[1] and found or errors.usage("the folder %s holds no rule script", folder)
end

---A reference that was written in a file of `directory`, as it is from the working directory.
---@param directory string
---@param reference string
---@return string
function load_script.located(directory, reference)
  local is_local = load_script.is_path(reference) or is_folder(directory, reference)
  return is_local and load_script.as_path(paths.join(directory, reference)) or reference
end

---@param name string
---@param modules table<string, any>?
---@return settle.Script?
---@return string? message
function load_script.named(name, modules)
  for _, folder in ipairs(FOLDERS) do
    for _, group in ipairs(GROUPS) do
      local source = Source.read(("%s/%s/%s.lua"):format(folder, group, name))
      if source then
        return run(source, modules)
      end
    end
  end
  local message = require("settle.helpers.spelling").unknown("rule set", name, load_script.names())
  return nil,
    Source.read(name .. ".lua") and ("%s (for your own script, write ./%s.lua)"):format(message, name) or message
end

return load_script

-- Internal. Finds rule scripts and runs their files. A file is run again for each program, so that what a script keeps
-- in its locals never passes from one program to the next.

local Source = require "settle.source"
local errors = require "settle.errors"
local paths = require "settle.paths"

---@class settle.Script
---@field name string the default code of its reports
---@field origin string its path, or a description, for messages
---@field path string?
---@field fields table what the file returned

local load_script = {}

---Where the rule sets that ship with Settle are: beside the modules when installed, at the top of a checkout.
local FOLDERS = { paths.HOME .. "/rules", (paths.HOME:match("^(.*)lua/settle$") or paths.HOME .. "/../../") .. "rules" }

---Compiles Lua text. A first line that starts with `#` is skipped, as the interpreter does.
---@param source settle.Source
---@param environment table
---@return function?
---@return string? message
function load_script.compile(source, environment)
  return load(source.text:gsub("^#[^\n]*", ""), "@" .. source.path, "t", environment)
end

---@param source settle.Source
---@return settle.Script
local function run(source)
  local path = source.path
  local script = { name = path:match("([^/]*)$"):gsub("%.[Ll][Uu][Aa]$", ""), origin = path, path = path }
  local chunk, message = load_script.compile(source, setmetatable({}, { __index = _G }))
  if not chunk then
    error(errors.new("script", path .. (message:match("^.-(:%d+: .*)$") or ": " .. message)), 0)
  end
  local finished, fields = xpcall(chunk, function(failure)
    return require("settle.scripts.blame").error(script, failure)
  end)
  if not finished then
    require("settle.scripts.blame").raise(script, fields)
  elseif type(fields) ~= "table" then
    errors.script(script, "a script must end with `return { ... }`, but this one returns %s", type(fields))
  end
  script.fields = fields
  return script
end

---@param path string
---@return settle.Script
function load_script.file(path)
  local source, message = Source.read(path)
  return run(source or errors.usage("%s", message))
end

---The names of the rule sets that ship with Settle.
---@return string[]
function load_script.names()
  local lfs, names = require "lfs", {}
  for _, folder in ipairs(FOLDERS) do
    if #names == 0 and lfs.attributes(folder, "mode") == "directory" then
      for entry in lfs.dir(folder) do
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

---@param name string
---@return settle.Script?
---@return string? message
function load_script.named(name)
  for _, folder in ipairs(FOLDERS) do
    local source = Source.read(folder .. "/" .. name .. ".lua")
    if source then
      return run(source)
    end
  end
  local message = require("settle.spelling").unknown("rule set", name, load_script.names())
  return nil,
    Source.read(name .. ".lua") and ("%s (for your own script, write ./%s.lua)"):format(message, name) or message
end

return load_script

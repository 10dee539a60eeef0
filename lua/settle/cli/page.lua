-- Internal. Writes the page of a verb's `--html`. It replaces only a page of that verb, never a user's own file.

local errors = require "settle.helpers.errors"

---@param path string
---@param verb string
---@return boolean
local function may_write(path, verb)
  local status = require("lfs").attributes(path)
  if not status or status.mode ~= "file" or status.size == 0 then
    return true
  end
  local file = io.open(path, "rb")
  local start = file and file:read(600) or ""
  return file ~= nil and file:close() == true and start:find("<title>Settle " .. verb .. "</title>", 1, true) ~= nil
end

---@param path string `-` is standard output
---@param page string
---@param verb string as the page's title has it
---@param console settle.Console
return function(path, page, verb, console)
  if path == "-" then
    return console:write(page)
  elseif not may_write(path, verb) then
    errors.usage("%s exists and is not a %s page, so it is left as it is", path, verb)
  end
  local file, problem = io.open(path, "wb")
  if file then
    local _, unwritten = file:write(page)
    local _, unclosed = file:close()
    problem = unwritten or unclosed
  end
  if problem then
    errors.usage("cannot write %s: %s", path, problem:match("([^:]*)$"):gsub("^ ", ""):lower())
  end
end

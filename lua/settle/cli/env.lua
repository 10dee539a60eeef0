-- Internal. `settle env`: shell commands that let any Lua program, and so busted, load this copy of Settle.

local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

---@param name "LUA_PATH"|"LUA_CPATH"
---@param templates string
---@return string command that puts the templates before those that the variable has
local function export(name, templates)
  -- Lua 5.4 reads the plain name only when the versioned one is unset.
  name = not jit and os.getenv(name .. "_5_4") and name .. "_5_4" or name
  return ("export %s='%s;'\"${%s:-;}\"\n"):format(name, templates:gsub("'", "'\\''"), name)
end

return {
  summary = 'Print the shell commands that let Lua and busted find `require "settle"`.',
  example = 'eval "$(settle env)"',
  configure = function() end,
  run = function(_, console)
    if paths.EMBEDDED then
      errors.usage("this Settle is one executable, which Lua cannot load; run specs with `settle busted`")
    end
    require "settle.core"
    local modules = paths.absolute(paths.directory(paths.HOME))
    local library = paths.absolute(assert(package.searchpath("settle.core", package.cpath)))
    console:write(export("LUA_PATH", ("%s/?.lua;%s/?/init.lua"):format(modules, modules)))
    console:write(export("LUA_CPATH", (library:gsub("settle/core(%.%a+)$", "?%1"))))
    return 0
  end,
}

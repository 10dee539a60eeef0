-- Internal. What bin/settle hands to the interpreter: it puts this checkout first on the module paths.

if not jit and _VERSION ~= "Lua 5.4" then
  io.stderr:write("settle: it runs on Lua 5.4 or LuaJIT, not ", _VERSION, "; `make demo` installs what it needs\n")
  os.exit(2)
end

-- Nothing may be loaded from the working directory, which may hold code that is only to be checked.
for _, name in ipairs({ "path", "cpath" }) do
  package[name] = (";" .. package[name]):gsub(";[^/;][^;]*", ""):sub(2)
end

local bin = arg[0]:match("^(.*)/") or "."
local root = bin:match("^(.*/)bin$") or bin == "bin" and "./" or bin .. "/../"
local build = root .. "build/" .. (jit and "jit" or "5.4")

package.path = root .. "lua/?.lua;" .. root .. "lua/?/init.lua;" .. package.path
package.cpath = build .. "/?.so;" .. package.cpath

require("settle.cli.process").run(arg, build .. "/settle/modules.luac", root .. "lua")

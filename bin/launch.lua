-- Internal. What bin/settle hands to the interpreter: it puts this checkout first on the module paths.

local bin = arg[0]:match("^(.*)/") or "."
local root = bin:match("^(.*/)bin$") or bin == "bin" and "./" or bin .. "/../"
local build = root .. "build/" .. (jit and "jit" or "5.4")

package.path = root .. "lua/?.lua;" .. root .. "lua/?/init.lua;" .. package.path
package.cpath = build .. "/?.so;" .. package.cpath

require("settle.cli.process").run(arg, build .. "/settle/modules.luac", root .. "lua")

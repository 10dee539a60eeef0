#!/usr/bin/env lua
-- Internal. What the installed command hands to the interpreter.

-- Nothing may be loaded from the working directory, which may hold code that is only to be checked.
for _, name in ipairs({ "path", "cpath" }) do
  package[name] = (";" .. package[name]):gsub(";[^/;][^;]*", ""):sub(2)
end

-- A rock's command names this file from the tree's `bin`. The rocks that Settle needs are in that tree too.
local bin, abi = arg[0]:match("^(.*)/%.%./lib/lua/([%d.]+)/")
if bin then
  local tree = bin:match("^(.*)/bin$") or bin .. "/.."
  local modules = tree .. "/share/lua/" .. abi
  package.path = modules .. "/?.lua;" .. modules .. "/?/init.lua;" .. package.path
  package.cpath = tree .. "/lib/lua/" .. abi .. "/?.so;" .. package.cpath
end

local bundle = package.searchpath("settle.modules", (package.cpath:gsub("%.so", ".luac")))
local root = assert(package.searchpath("settle", package.path)):match("^(.*)/settle/init%.lua$")

require("settle.cli.process").run(arg, bundle, root)

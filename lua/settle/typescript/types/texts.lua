-- Internal. The lengths at which types are printed. The printer is loaded on first use, since a clean run needs none.

local Checker = require "settle.typescript.checker"

local FULL = { room = 100000, depth = 60 }
local EXPANDED = { room = 1000000, depth = 60, expand = true }
local BRIEF = { room = 24, depth = 5 }

---@param t settle.ts.Type
---@param options {expand: boolean?}? With `expand`, aliases are spelled out unless they are recursive.
---@return string
function Checker:show(t, options)
  return require("settle.typescript.types.printer")(self, t, options and options.expand and EXPANDED or FULL)
end

---The alias by which the code at hand knows a type, with its type arguments.
---@param t settle.ts.Type
---@return settle.ts.Alias?
function Checker:alias_of(t)
  return require("settle.typescript.types.naming").alias_of(self, t)
end

---A type cut short, for a message.
---@param t settle.ts.Type
---@return string
function Checker:brief(t)
  return require("settle.typescript.types.printer")(self, t, BRIEF)
end

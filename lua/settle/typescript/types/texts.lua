-- Internal. The lengths at which types are printed. The printer is loaded on first use, since a clean run needs none.

local Checker = require "settle.typescript.checker"

local protect = require("settle.helpers.errors").protect

local FULL = { room = 100000, depth = 60 }
local EXPANDED = { room = 1000000, depth = 60, deep_room = 2000, expand = true }
local BRIEF = { room = 24, depth = 5 }

---Printing evaluates types, so it may meet a limit. Its caller goes on after that, and must find the checker whole.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param style table
---@return string
local function printed(self, t, style)
  local print_type = require "settle.typescript.types.printer"
  if self.level > 0 then
    return print_type(self, t, style)
  end
  self.spender = false
  local finished, text = protect(print_type, self, t, style)
  if not finished then
    self.level = 0
    self:reset()
    error(text, 0)
  end
  return text
end

---@param t settle.ts.Type
---@param options {expand: boolean?}? With `expand`, aliases are spelled out unless they are recursive.
---@return string
function Checker:show(t, options)
  return printed(self, t, options and options.expand and EXPANDED or FULL)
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
  return printed(self, t, BRIEF)
end

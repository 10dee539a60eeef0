-- Internal. Where things come from. A thing may have several origins: one for each declaration that merges under its
-- name, and one for each package that hands it on.

local Symbol = require "settle.engine.inspection.symbol"
local core = require "settle.core"
local inspection = require "settle.engine.inspection"
local misuse = require("settle.engine.scripts.context.checks").misuse
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local origins = {}

local NONE = {}

---@param inspector settle.Inspector
---@param symbol settle.Symbol?
---@return settle.Origin[]
local function of_symbol(inspector, symbol)
  if symbol and not symbol._origins then
    symbol._origins = tables.map(symbol.declarations, function(declaration)
      return inspector:origin(declaration)
    end)
  end
  return symbol and symbol._origins or NONE
end

---@param cx settle.Context
---@param method string
---@param thing any a node, a symbol, a type or a signature
---@return settle.Origin[] shared; the origin of the first declaration is first
function origins.of(cx, method, thing)
  local inspector, symbol = inspection.inspector(cx, "origin"), inspection.symbol(cx, method, thing)
  if not inspector.behind or Symbol.is(thing) or core.is_type(thing) then
    return of_symbol(inspector, symbol)
  end
  local meant, handed_on = inspector:behind(thing)
  local found = of_symbol(inspector, meant)
  return handed_on and tables.concat(found, handed_on) or found
end

---@param origin settle.Origin
---@param package string
---@return boolean
function origins.is_in_package(origin, package)
  return origin.package == package or origin.module ~= nil and origin.module == package:gsub("^node:", "")
end

local SPECIFIER = { name = "string or table", from = "string", package = "string", path = "string" }
local PLACES = { library = "library", lib = "library", package = "package", project = "project", file = "project" }

---@param origin settle.Origin
---@param name string
---@return boolean
local function is_named(origin, name)
  return origin.name == name or origin.name:sub(-#name - 1) == "." .. name
end

---@param origin settle.Origin
---@param specifier table
---@return boolean
local function is_placed(origin, specifier)
  local path = specifier.path and specifier.path:gsub("^%./", "")
  return (not specifier.from or PLACES[specifier.from] == origin.from)
    and (not specifier.package or origins.is_in_package(origin, specifier.package))
    and (not path or ("/" .. origin.path):sub(-#path - 1) == "/" .. path)
end

---Refuses a list whose entries are not names or `{name, from, package, path}`.
---@param list any
function origins.check_list(list)
  if not shapes.is_list(list) then
    misuse("cx:is_listed needs a list of names or of {name, from, package, path}, got %s", type(list))
  end
  for _, entry in ipairs(list) do
    local fault = type(entry) ~= "string"
      and (
        shapes.fault(entry, SPECIFIER, "field")
        or not entry.name and "the field 'name' is missing"
        or entry.from
          and not PLACES[entry.from]
          and require("settle.helpers.spelling").unknown("place", entry.from, PLACES)
      )
    if fault then
      misuse("in a list of names: %s", fault)
    end
  end
end

---@param found settle.Origin[]
---@param list settle.Specifier[]
---@return boolean
function origins.are_listed(found, list)
  for _, origin in ipairs(found) do
    for _, entry in ipairs(list) do
      local specifier = type(entry) == "string" and { name = entry } or entry --[[@as table]]
      for _, name in ipairs(type(specifier.name) == "table" and specifier.name or { specifier.name }) do
        if is_named(origin, name) and is_placed(origin, specifier) then
          return true
        end
      end
    end
  end
  return false
end

return origins

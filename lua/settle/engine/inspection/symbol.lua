-- Internal. Symbols as scripts see them. A front end makes one for each thing that has a name, so `==` compares them.

local tables = require "settle.helpers.tables"

---@class (partial) settle.Symbol
---@field _own any what the front end knows it by
---@field _parts settle.Symbol[]? of a joined one
---@field _joined table<settle.Symbol, settle.Symbol>? its join with each other symbol
---@field _origins settle.Origin[]?

local Symbol = {}

local metatable = {
  __tostring = function(symbol)
    return symbol.name
  end,
}

---@param name string
---@param kind string
---@param declarations table[]
---@param own any what the front end knows it by
---@return settle.Symbol
function Symbol.new(name, kind, declarations, own)
  return setmetatable({ name = name, kind = kind, declarations = declarations, _own = own }, metatable)
end

---@param value any
---@return boolean
function Symbol.is(value)
  return getmetatable(value) == metatable
end

---The symbols that make up a joined one; any other is its own one part.
---@param symbol settle.Symbol
---@return settle.Symbol[]
function Symbol.parts(symbol)
  return symbol._parts or { symbol }
end

---One symbol for several, such as a property in each member of a union. The same list always gives the same symbol.
---@param list settle.Symbol[]
---@return settle.Symbol?
function Symbol.join(list)
  local parts = list[2] and tables.distinct(list) or list
  local joined = parts[1]
  for index = 2, #parts do
    local part, earlier = parts[index], joined
    earlier._joined = earlier._joined or {}
    joined = earlier._joined[part]
    if not joined then
      joined = Symbol.new(earlier.name, earlier.kind, tables.concat(earlier.declarations, part.declarations))
      joined._parts, earlier._joined[part] = tables.concat(Symbol.parts(earlier), Symbol.parts(part)), joined
    end
  end
  return joined
end

return Symbol

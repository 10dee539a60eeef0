-- Internal. The name in scope that an unknown one was meant to be. A program that lacks a library has thousands of
-- unknown names, so only those with the same first or last letter, and about the same length, are compared.

local spelling = require "settle.helpers.spelling"

---Among more look-alikes than this, as in generated code, none is suggested.
local MOST_CANDIDATES = 400

local NONE = {}

---@param name string
---@param length integer
---@return string[]
local function shelves_of(name, length)
  return { name:sub(1, 1):lower() .. length, length .. name:sub(-1):lower() }
end

---@param self settle.ts.Checker
---@param symbols table<string, settle.ts.Symbol>
---@return table<string, string[]>
local function shelved(self, symbols)
  self.spellings = self.spellings or {}
  if not self.spellings[symbols] then
    local shelves = {}
    for name in pairs(symbols) do
      for _, shelf in ipairs(shelves_of(name, #name)) do
        shelves[shelf] = shelves[shelf] or {}
        table.insert(shelves[shelf], name)
      end
    end
    self.spellings[symbols] = shelves
  end
  return self.spellings[symbols]
end

---@param self settle.ts.Checker
---@param identifier settle.ts.Node
---@param meaning settle.ts.Meaning
---@return string?
return function(self, identifier, meaning)
  local wanted, scope, candidates, count = identifier.name, identifier._scope, {}, 0
  local function add(symbols, names)
    count = count + #names
    for _, name in ipairs(count <= MOST_CANDIDATES and names or NONE) do
      candidates[name] = (symbols[name][meaning] or symbols[name].import) and true or candidates[name]
    end
  end
  while scope do
    for _, symbols in ipairs({ scope.names or NONE, scope.owner and scope.owner.exports }) do
      for length = #wanted - 2, #wanted + 2 do
        for _, shelf in ipairs(shelves_of(wanted, length)) do
          add(symbols, shelved(self, symbols)[shelf] or NONE)
        end
      end
    end
    scope = scope.parent
  end
  return count <= MOST_CANDIDATES and spelling.nearest(wanted, candidates) or nil
end

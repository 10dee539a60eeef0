-- Internal. What to suggest for a name that is not declared.

local spelling = require "settle.helpers.spelling"
local tables = require "settle.helpers.tables"

-- Each search reads every name, so a model full of unknown ones gets suggestions only for the first.
local MAX_SEARCHES = 50

local hints = {}

---@param checker settle.mzn.Checker
---@param is_function boolean?
---@return string[]
local function visible_names(checker, is_function)
  if is_function then
    return tables.keys(tables.merge(checker.functions, checker.unread_functions))
  end
  local names, scope = tables.merge(checker.values, checker.unread_values), checker.scope
  while scope do
    for name in pairs(scope) do
      names[name] = name ~= 1 or nil
    end
    scope = scope[1]
  end
  return tables.keys(names)
end

---@param checker settle.mzn.Checker
---@param name string
---@param is_function boolean?
---@return string? hint
function hints.for_unknown(checker, name, is_function)
  if is_function and name:find("^[%w_]+$") and checker.session.library:find(name .. ".mzn") then
    return ('add include "%s.mzn" or include "globals.mzn"'):format(name)
  elseif not is_function and checker:overloads(name) then
    return ("it is a function, so call it: %s(...)"):format(name)
  end
  checker.searches = (checker.searches or 0) + 1
  local nearest = checker.searches <= MAX_SEARCHES
    and #name > 1
    and spelling.nearest(name, visible_names(checker, is_function))
  return nearest and ("did you mean %s?"):format(nearest) or nil
end

return hints

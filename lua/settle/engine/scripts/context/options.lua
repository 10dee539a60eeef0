-- Internal. `cx.options` and `cx.settings`, which depend on the script that is running and on the file that it is in.

---@diagnostic disable: invisible

local misuse = require("settle.engine.scripts.context.checks").misuse
local tables = require "settle.helpers.tables"

local views = {}

---@param what string
---@param values table<string, any>
---@return table<string, any> values on which a misspelt name is an error
local function strict(what, values)
  return setmetatable(values, {
    __index = function(_, name)
      misuse("%s", require("settle.helpers.spelling").unknown(what, name, tables.merge(values)))
    end,
  })
end

local NO_OPTIONS = {}

---The views of the running script. They are made once for each set of values.
---@param cx settle.Context
---@return {options: table<string, any>, settings: table<string, any>}
function views.of(cx)
  local rules, source = cx._program.rules, cx.source
  local values = rules.scope and source and rules.scope(source.path).options or rules.options
  local own = values[cx._script] or NO_OPTIONS
  if not cx._views[own] then
    local settings = tables.merge(rules.settings)
    for _, owners in pairs(rules.owners) do
      settings[owners[1].key] = values[owners[1].script][owners[1].name]
    end
    cx._views[own] =
      { options = strict("option", tables.merge(own)), settings = strict("setting", tables.merge(settings, own)) }
  end
  return cx._views[own]
end

return views

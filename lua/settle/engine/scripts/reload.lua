-- Internal. Gives an open program the new text of some lints. A lint cannot change a type, so all that the checker has
-- worked out stays true.

local hooks = require "settle.engine.scripts.hooks"
local layers = require "settle.engine.scripts.layers"
local overrides = require "settle.engine.scripts.overrides"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"

---@param script settle.Script?
---@return boolean
local function is_lint(script)
  for field in pairs(script and script.fields or {}) do
    if not overrides.is_lint_field(field) then
      return false
    end
  end
  return script ~= nil
end

---@param program settle.Program
---@param changed string[] the paths of Lua files
---@return boolean done False when one of them may bear on types; the program is then as it was.
return function(program, changed)
  local old, kept, is_changed = program.rules, tables.merge(program.rules.loaded), {}
  for _, path in ipairs(changed) do
    local key = paths.absolute(path)
    if not is_lint(kept[key]) then
      return false
    end
    is_changed[kept[key]], kept[key] = true, nil
  end
  local new = layers.resolve(program.front_end, program.options, kept)
  for index = 1, math.max(#old.layers, #new.layers) do
    local before, after = old.layers[index], new.layers[index]
    local is_renewed = is_changed[before or false] and after ~= before and is_lint(after) and after.path == before.path
    if not is_renewed and (before ~= after or is_changed[before]) then
      return false
    end
  end
  for name in pairs(program.front_end.settings or {}) do
    if old.settings[name] ~= new.settings[name] then
      return false
    end
  end
  program.rules = new
  hooks.listen(program)
  return true
end

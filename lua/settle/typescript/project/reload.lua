-- Internal. Gives a loaded program the new text of some modules. Answers are remembered on nodes and never taken back,
-- so every module that leads to a changed one gets a new tree too, and the old trees are left unreachable.

local reload = {}

---Whether a file declares nothing outside itself.
---@param file table
---@return boolean
local function keeps_to_itself(file)
  for _, statement in ipairs(file.body) do
    local is_block = statement.kind == "namespace" and (statement.global or statement.name.kind == "string")
    if is_block or statement.kind == "namespace_export" then
      return false
    end
  end
  return file.is_module == true
end

---@param units ts.Unit[]
---@return table<ts.Unit, ts.Unit[]>
function reload.importers(units)
  local importers = {}
  for _, unit in ipairs(units) do
    for _, name in ipairs(unit.tree.imports) do
      local target = (name --[[@as table]])._unit
      if target then
        importers[target] = importers[target] or {}
        table.insert(importers[target], unit)
      end
    end
  end
  return importers
end

---@param changed ts.Unit[]
---@param importers table<ts.Unit, ts.Unit[]>
---@return ts.Unit[]? stale Those and all that lead to them; nil if one of these adds to the globals or to a module.
function reload.affected(changed, importers)
  local stale, seen = {}, {}
  local function add(units)
    for _, unit in ipairs(units or {}) do
      stale[#stale + 1], seen[unit] = not seen[unit] and unit or nil, true
    end
  end
  add(changed)
  for _, unit in ipairs(stale) do
    if not keeps_to_itself(unit.tree) then
      return nil
    end
    add(importers[unit])
  end
  return stale
end

---@param file ts.File
---@return string
local function references_of(file)
  local names = {}
  for index, reference in ipairs(file.references) do
    names[index] = reference.kind .. " " .. reference.name
  end
  return table.concat(names, "\n")
end

---Whether a new tree can stand in for an old one: it must not be the end of the only way to some file.
---@param old table
---@param new table Its imports are resolved.
---@return boolean
function reload.can_replace(old, new)
  local kept = {}
  for _, name in ipairs(new.imports) do
    kept[name._unit or false] = true
  end
  for _, name in ipairs(old.imports) do
    if name._unit and not (kept[name._unit] or name._unit.is_named) then
      return false
    end
  end
  return keeps_to_itself(new) and references_of(old) == references_of(new)
end

return reload

-- Internal. What the syntax alone says of models and data: which files are which, and the names that they share.

local data = {}

---@param path string
---@return boolean
function data.is_json(path)
  return path:lower():sub(-5) == ".json"
end

---@param path string
---@return boolean
function data.is_data(path)
  return path:lower():sub(-4) == ".dzn" or data.is_json(path)
end

---Whether a model is a solution checker, which is given a solution and no data of its own.
---@param path string
---@return boolean
function data.is_checker(path)
  return path:lower():sub(-8) == ".mzc.mzn"
end

---Adds the names that a model declares without a value. Each is true for a parameter, and false for a `var`.
---@param tree settle.mzn.Node
---@param names table<string, boolean>
---@return table<string, boolean> names
function data.add_inputs(tree, names)
  for _, item in ipairs(tree.items) do
    local binding = item.kind == "enum" and item.name or item.kind == "declaration" and item.pattern
    if binding and binding.name and not item.value then
      local written = item.type and (item.type.kind == "array_type" and item.type.element or item.type)
      names[binding.name] = names[binding.name] or not (written and written.inst == "var")
    end
  end
  return names
end

---The names that a data file assigns, with those that a syntax error in JSON hides.
---@param tree settle.mzn.Node
---@return string[]
function data.assigned(tree)
  local names = {}
  for _, item in ipairs(tree.items) do
    names[#names + 1] = item.kind == "assignment" and item.target.name or nil
    require("settle.helpers.tables").append(names, item._keys)
  end
  return names
end

return data

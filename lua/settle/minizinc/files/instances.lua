-- Internal. Sorts the files of a run into instances: one model each, with the data files that belong together.
--
-- A file that another includes is checked through that one. A data file goes with the model that declares most of
-- what it assigns, the nearest on a tie. Data files that assign the same name are alternatives, not parts of one whole.

local Loader = require "settle.minizinc.files.loader"

local instances = {}

---@class settle.mzn.Instance
---@field model settle.Source
---@field data settle.Source[]
---@field assigned table<string, true>

---@param source settle.Source
---@return boolean
local function is_data(source)
  return source.path:lower():sub(-4) == ".dzn"
end

---@param loader settle.mzn.Loader
---@param models settle.Source[]
---@return {source: settle.Source, reached: settle.Source[]}[] roots
---@return table<string, true> included By identity.
local function roots_of(loader, models)
  local all, included, roots, covered = {}, {}, {}, {}
  for i, model in ipairs(models) do
    all[i] = { source = model, reached = loader:reach(model) }
    for j = 2, #all[i].reached do
      included[Loader.identity(all[i].reached[j])] = true
    end
  end
  -- The second round takes the first file of each loop of includes.
  for round = 1, 2 do
    for _, candidate in ipairs(all) do
      local identity = Loader.identity(candidate.source)
      if not covered[identity] and (round == 2 or not included[identity]) then
        roots[#roots + 1] = candidate
        for _, source in ipairs(candidate.reached) do
          covered[Loader.identity(source)] = true
        end
      end
    end
  end
  return roots, included
end

---The names that a model declares without a value.
---@param loader settle.mzn.Loader
---@param sources settle.Source[]
---@return table<string, true>
local function inputs_of(loader, sources)
  local names = {}
  for _, source in ipairs(sources) do
    for _, item in ipairs(loader:peek(source).items) do
      local binding = item.kind == "enum" and item.name or item.kind == "declaration" and item.pattern
      if binding and binding.name and not item.value then
        names[binding.name] = true
      end
    end
  end
  return names
end

---@param a string
---@param b string
---@return number nearness From 0 up to, but not including, 1.
local function nearness(a, b)
  local shared = 0
  while shared < #a and a:byte(shared + 1) == b:byte(shared + 1) do
    shared = shared + 1
  end
  return shared / (#a + 1)
end

---@param loader settle.mzn.Loader
---@param roots table[]
---@param data settle.Source
---@param names string[] What the data file assigns.
---@return table? root
local function owner_of(loader, roots, data, names)
  local best, best_score = nil, -1
  for _, root in ipairs(roots) do
    root.inputs = root.inputs or inputs_of(loader, root.reached)
    local score = nearness(data.path, root.source.path)
    for _, name in ipairs(names) do
      score = score + (root.inputs[name] and 1 or 0)
    end
    if score > best_score then
      best, best_score = root, score
    end
  end
  return best
end

---@param root table
---@param data settle.Source
---@param names string[]
local function add_data(root, data, names)
  local instance = root.instances[#root.instances]
  for _, name in ipairs(names) do
    if instance.assigned[name] then
      instance = { model = root.source, data = {}, assigned = {} }
      root.instances[#root.instances + 1] = instance
    end
  end
  instance.data[#instance.data + 1] = data
  for _, name in ipairs(names) do
    instance.assigned[name] = true
  end
end

---@param loader settle.mzn.Loader
---@param sources settle.Source[]
---@return settle.mzn.Instance[] instances
---@return settle.Source[] orphans Data files, when there is no model.
function instances.plan(loader, sources)
  local models, planned, orphans = {}, {}, {}
  for _, source in ipairs(sources) do
    models[#models + 1] = not is_data(source) and source or nil
  end
  local roots, included = roots_of(loader, models)
  for _, root in ipairs(roots) do
    root.instances = { { model = root.source, data = {}, assigned = {} } }
  end
  for _, source in ipairs(sources) do
    if is_data(source) and not included[Loader.identity(source)] then
      local names = {}
      for _, item in ipairs(loader:peek(source).items) do
        names[#names + 1] = item.kind == "assignment" and item.target.name or nil
      end
      local root = owner_of(loader, roots, source, names)
      if root then
        add_data(root, source, names)
      else
        orphans[#orphans + 1] = source
      end
    end
  end
  for _, root in ipairs(roots) do
    for _, instance in ipairs(root.instances) do
      planned[#planned + 1] = instance
    end
  end
  return planned, orphans
end

return instances

-- Internal. Sorts the files of a run into instances: one model each, with the data files that belong together.
--
-- A file that another includes is checked through that one. A data file goes with the model that declares most of
-- what it assigns, the nearest on a tie. Data files that assign the same name are alternatives. Each alternative is
-- completed with the files that assign other names, so one shared file serves every instance.

local Loader = require "settle.minizinc.files.loader"
local data = require "settle.minizinc.files.data"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"

local instances = {}

---@class settle.mzn.Instance
---@field model settle.Source
---@field parts settle.Source[]? The other files of the model, which it does not include.
---@field data settle.Source[]

---@class settle.mzn.DataFile
---@field source settle.Source
---@field names string[] What it assigns.
---@field index integer Its place among the data files of the run.
---@field owner table? The root that it goes with.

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

---Makes the first root that is no checker the model, and the others its parts.
---@param roots table[]
---@return table[]
local function as_one_model(roots)
  local kept, whole = {}, nil
  for _, root in ipairs(roots) do
    if whole and not data.is_checker(root.source.path) then
      whole.parts = tables.append(whole.parts or {}, { root.source })
      tables.append(whole.reached, root.reached)
    else
      kept[#kept + 1], whole = root, whole or not data.is_checker(root.source.path) and root or nil
    end
  end
  return kept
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

---@param roots table[] Each with its `inputs`.
---@param file settle.mzn.DataFile
---@return table? root
local function owner_of(roots, file)
  local best, best_score = nil, -1
  for _, root in ipairs(roots) do
    local score = nearness(file.source.path, root.source.path)
    for _, name in ipairs(file.names) do
      score = score + (root.inputs[name] ~= nil and 1 or 0)
    end
    if score > best_score and not data.is_checker(root.source.path) then
      best, best_score = root, score
    end
  end
  return best
end

---Whether a file can join an instance: it assigns no name that has a value there. One that goes with another model
---must also lie in or above the folder of this one, and assign only its inputs.
---@param file settle.mzn.DataFile
---@param root table
---@param assigned table<string, true>
---@return boolean
local function fits(file, root, assigned)
  local is_own, is_json = file.owner == root, data.is_json(file.source.path)
  for _, name in ipairs(file.names) do
    local is_input = root.inputs[name] ~= nil
    if assigned[name] and (is_input or not is_json) or not (is_own or is_input) then
      return false
    end
  end
  local folder = not is_own and paths.absolute(paths.directory(file.source.path)):gsub("/$", "") .. "/"
  return not folder or file.names[1] ~= nil and paths.absolute(root.source.path):sub(1, #folder) == folder
end

---The instance of one data file, with the nearest files that complete it. A tie goes to one that none has used yet.
---@param first settle.mzn.DataFile
---@param files settle.mzn.DataFile[]
---@param is_used table<settle.mzn.DataFile, true>
---@return settle.mzn.Instance
local function instance_of(first, files, is_used)
  local root, chosen, assigned, candidates = first.owner or {}, {}, {}, {}
  local function take(file)
    chosen[#chosen + 1], is_used[file] = file, file.owner == root or is_used[file]
    for _, name in ipairs(file.names) do
      assigned[name] = true
    end
  end
  take(first)
  for _, file in ipairs(files) do
    candidates[#candidates + 1] = file ~= first
        and fits(file, root, assigned)
        and {
          file = file,
          foreign = file.owner == root and 0 or 1,
          distance = -nearness(first.source.path, file.source.path),
          uses = is_used[file] and 1 or 0,
          index = file.index,
        }
      or nil
  end
  table.sort(candidates, tables.by({ "foreign", "distance", "uses", "index" }))
  for _, candidate in ipairs(candidates) do
    if fits(candidate.file, root, assigned) then
      take(candidate.file)
    end
  end
  table.sort(chosen, tables.by({ "index" }))
  local sources = tables.map(chosen, function(file)
    return file.source
  end)
  return { model = root.source, parts = root.parts, data = sources }
end

---@param loader settle.mzn.Loader
---@param sources settle.Source[]
---@param is_one_model boolean? Whether the models are parts of one.
---@return settle.mzn.Instance[] instances
---@return settle.Source[] orphans Data files, when there is no model.
function instances.plan(loader, sources, is_one_model)
  local models, files, planned, orphans, is_used = {}, {}, {}, {}, {}
  for _, source in ipairs(sources) do
    models[#models + 1] = not data.is_data(source.path) and source or nil
  end
  local roots, included = roots_of(loader, models)
  roots = is_one_model and as_one_model(roots) or roots
  for _, root in ipairs(#models < #sources and roots or {}) do
    root.inputs = {}
    for _, source in ipairs(root.reached) do
      data.add_inputs(loader:peek(source), root.inputs)
    end
  end
  for _, source in ipairs(sources) do
    if data.is_data(source.path) and not included[Loader.identity(source)] then
      local file = { source = source, names = data.assigned(loader:peek(source)), index = #files + 1 }
      file.owner = owner_of(roots, file)
      table.insert(file.owner and files or orphans, file.owner and file or source)
    end
  end
  for _, root in ipairs(roots) do
    local before = #planned
    for _, file in ipairs(files) do
      planned[#planned + 1] = file.owner == root and not is_used[file] and instance_of(file, files, is_used) or nil
    end
    planned[#planned + 1] = #planned == before and { model = root.source, parts = root.parts, data = {} } or nil
  end
  return planned, orphans
end

return instances

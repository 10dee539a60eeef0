-- Internal. The files that belong to a run without being MiniZinc: JSON data, and the IDE's .mzp projects.
--
-- JSON that a user or a project names is data. In a folder it is data when it has a key that is a parameter of a model.

local Source = require "settle.helpers.source"
local data = require "settle.minizinc.files.data"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

local companions = {}

---The JSON of other tools, whose keys such as "name" could be those of a model by chance.
local FOREIGN = { "^package%.json$", "^package%-lock%.json$", "^[tj]sconfig.*%.json$" }

local MOST_NAMED = 3

---@param path string
---@param options settle.Options
---@return settle.Source?
---@return string? message
local function read(path, options)
  local given = options.files and options.files[path]
  if given then
    return Source.new(path, given)
  end
  return Source.read(path)
end

---The models and the data that a project lists.
---@param path string
---@param options settle.Options
---@param faults string[]
---@return string[]
local function project_files(path, options, faults)
  local source, message = read(path, options)
  local _, project = pcall(require("dkjson").decode, source and source.text or "")
  local listed, files = type(project) == "table" and project.projectFiles, {}
  if not require("settle.helpers.shapes").is_list(listed, "string") then
    local is_there = source or require("lfs").attributes(path, "mode") == "file"
    local why = "cannot read %s: it is not JSON with a list `projectFiles`; save it again with a recent MiniZinc IDE"
    faults[#faults + 1] = is_there and why:format(path) or message
    return files
  end
  for _, name in
    ipairs(listed --[[@as string[] ]])
  do
    local file = paths.join(paths.directory(path), (name:gsub("\\", "/")))
    if data.is_data(file) or file:lower():find("%.mzn$") then
      local exists = options.files and options.files[file] or require("lfs").attributes(file, "mode")
      table.insert(exists and files or faults, exists and file or ("%s lists %s, which is missing"):format(path, name))
    end
  end
  faults[#faults + 1] = not files[1] and ("%s lists no model and no data to check"):format(path) or nil
  return files
end

---@param files string[]
---@param options settle.Options
---@return table<string, boolean>
local function parameters_of(files, options)
  local names = {}
  for _, path in ipairs(files) do
    local source = not (data.is_data(path) or data.is_checker(path)) and read(path, options)
    if source then
      data.add_inputs(require("settle.minizinc.syntax").with():model(source.text), names)
    end
  end
  return names
end

---@param path string
---@return boolean
local function is_foreign(path)
  for _, pattern in ipairs(FOREIGN) do
    if path:match("[^/]*$"):find(pattern) then
      return true
    end
  end
  return false
end

---Adds the JSON files that give a value to some parameter, and one notice for the rest.
---@param gathered settle.Gathered
---@param candidates string[]
---@param parameters table<string, boolean>
---@param options settle.Options
local function add_data(gathered, candidates, parameters, options)
  local left_out = {}
  for _, path in ipairs(candidates) do
    local source, is_data = read(path, options), false
    for _, name in ipairs(source and data.assigned(require("settle.minizinc.syntax.json").model(source.text)) or {}) do
      is_data = is_data or parameters[name]
    end
    table.insert(is_data and gathered.files or left_out, path)
  end
  if left_out[1] then
    local named = table.concat(left_out, ", ", 1, math.min(#left_out, MOST_NAMED))
    local message = "left out %s in which no key is a parameter of a model (%s%s); a file that you name is checked"
    local count, more = text.count(#left_out, "JSON file"), left_out[MOST_NAMED + 1] and ", ..." or ""
    table.insert(gathered.notices, message:format(count, named, more))
  end
end

---Adds the JSON files of folders that are data: those that a project there lists, and those that fit a model.
---@param gathered settle.Gathered
---@param offer settle.Offer
---@param options settle.Options
local function add_found(gathered, offer, options)
  local is_taken, is_listed, candidates = {}, {}, {}
  for _, path in ipairs(tables.concat(offer.own, gathered.files)) do
    is_taken[paths.absolute(path)] = true
  end
  for _, path in ipairs(offer.found) do
    for _, file in ipairs(not data.is_json(path) and project_files(path, options, gathered.notices) or {}) do
      is_listed[paths.absolute(file)] = true
    end
  end
  for _, path in ipairs(offer.found) do
    if data.is_json(path) and not is_taken[paths.absolute(path)] and not is_foreign(path) then
      table.insert(is_listed[paths.absolute(path)] and gathered.files or candidates, path)
    end
  end
  if candidates[1] then
    add_data(gathered, candidates, parameters_of(tables.concat(offer.own, gathered.files), options), options)
  end
end

---@param offer settle.Offer
---@param options settle.Options
---@return settle.Gathered
function companions.gather(offer, options)
  local gathered, json = { files = {}, notices = {}, problems = {} }, {}
  for _, path in ipairs(offer.named) do
    json[#json + 1] = data.is_json(path) and path or nil
    tables.append(gathered.files, not data.is_json(path) and project_files(path, options, gathered.problems) or nil)
  end
  if offer.own[1] or gathered.files[1] or options.language then
    tables.append(gathered.files, json)
    add_found(gathered, offer, options)
  else
    for _, path in ipairs(json) do
      local advice = "name a MiniZinc model too if it is data, or put -p before it if it is a project"
      table.insert(gathered.problems, ("cannot read %s alone: %s"):format(path, advice))
    end
  end
  return gathered
end

return companions

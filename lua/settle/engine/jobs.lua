-- Internal. Checks the jobs of a plan, each as a program of its own. With workers, small jobs are dealt out whole, and
-- a large one is divided by its files.

local Program = require "settle.engine.program"
local Source = require "settle.helpers.source"
local division = require "settle.engine.division"
local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

---What was found in one job, or by one process in its part of a job.
---@class settle.Findings
---@field diagnostics settle.Diagnostic[]
---@field types table[]
---@field notices string[]
---@field files string[]?
---@field unreadable string[]?
---@field sources table<string, settle.Source>?
---@field codes table<string, table>?

---@class settle.Task
---@field front_end settle.FrontEnd
---@field paths string[]
---@field options settle.Options
---@field in_shard (fun(path: string): boolean)?

local jobs = {}

---In bytes of source: the most that one process takes alone, and what reading a standard library costs.
local LARGEST_WHOLE, START_UP = 512 * 1024, 64 * 1024

---Calls `fn(program)` on a new program, and frees the store however that ends.
---@generic T
---@param options settle.Options
---@param fn fun(program: settle.Program): T
---@return T
function jobs.with_program(options, fn)
  local program = Program.new(options)
  local finished, result = errors.protect(fn, program)
  program:close()
  if not finished then
    error(result, 0)
  end
  return result
end

---@param program settle.Program
---@param sources settle.Source[]
---@param share settle.Division
---@return settle.Findings
local function check_share(program, sources, share)
  local found = { diagnostics = {}, types = {}, notices = program.notices }
  program:check(sources)
  for _, source in ipairs(program.options.types and sources or {}) do
    tables.append(found.types, share:reports(source.path) and program:variables(source) or {})
  end
  for _, diagnostic in ipairs(program:diagnostics()) do
    local is_ours = diagnostic.internal or share:reports(diagnostic.file)
    found.diagnostics[#found.diagnostics + 1] = is_ours and diagnostic or nil
  end
  return found
end

---@param program settle.Program
---@param task settle.Task
---@return settle.Findings
local function check_program(program, task)
  local sources, by_path, files, unreadable = {}, {}, {}, {}
  for _, path in ipairs(task.paths) do
    local source, message = program:read(path)
    sources[#sources + 1], by_path[path] = source, source
    if not task.in_shard or task.in_shard(path) then
      files[#files + 1], unreadable[#unreadable + 1] = source and source.path, message
    end
  end
  local share = division.new(program, task.in_shard)
  program.division = share
  local parts = division.collect(share, function()
    return check_share(program, sources, share)
  end)
  local found = { diagnostics = {}, types = {}, notices = {}, files = files, unreadable = unreadable }
  local early, late = program.shared_notices or #program.notices, {}
  for _, part in ipairs(parts) do
    tables.append(found.diagnostics, part.diagnostics)
    tables.append(found.types, part.types)
    for index, notice in ipairs(part.notices) do
      table.insert(index <= early and found.notices or late, notice)
    end
  end
  -- These came in the order in which files happened to be checked.
  table.sort(late)
  tables.append(found.notices, late)
  for _, diagnostic in ipairs(found.diagnostics) do
    by_path[diagnostic.file] = by_path[diagnostic.file] or program:read(diagnostic.file)
  end
  found.sources, found.codes = by_path, program.rules.codes
  return found
end

---@param task settle.Task
---@param changes table? to its options
---@return settle.Findings
local function check(task, changes)
  return jobs.with_program(tables.merge(task.options, changes), function(program)
    return check_program(program, task)
  end)
end

---A job's findings as data that can be sent. Only the sources with a diagnostic are worth sending.
---@param found settle.Findings
---@return table
local function packed(found)
  local texts = {}
  for _, diagnostic in ipairs(found.diagnostics) do
    texts[diagnostic.file] = (found.sources[diagnostic.file] or {}).text
  end
  return tables.merge(found, { sources = texts })
end

---@param data table
---@return settle.Findings
local function unpacked(data)
  for path, text in pairs(data.sources) do
    data.sources[path] = Source.new(path, text)
  end
  return data
end

---Checks the small jobs in several processes, if there are enough of them and their scripts allow it.
---@param tasks settle.Task[]
---@param tell fun(done: integer, task: settle.Task)
---@return table<integer, settle.Findings> by the job's place
local function deal_out(tasks, tell)
  local small, weights, bytes, is_free = {}, {}, 0, {}
  for index, task in ipairs(tasks) do
    local weight, language = START_UP, task.front_end
    for _, path in ipairs(task.paths) do
      weight = weight + division.size_of(path, task.options)
    end
    if is_free[language] == nil then
      local rules = require("settle.engine.scripts.layers").resolve(language, task.options)
      is_free[language] = not division.needs_every_file(rules)
    end
    if weight <= LARGEST_WHOLE and is_free[language] then
      small[#small + 1], weights[#weights + 1], bytes = index, weight, bytes + weight
    end
  end
  local team, results = { crew = small[2] and tasks[1].options.hire(#small, bytes) }, {}
  local parts = team.crew
    and division.collect(team, function()
      local own, is_first = {}, team.crew.place == 1
      for at in division.claims(weights, team.crew) do
        if is_first then
          tell(math.min(#own * team.crew.size, #small), tasks[small[at]])
        end
        local found = check(tasks[small[at]], { hire = false, progress = false })
        own[#own + 1] = { index = small[at], found = is_first and found or packed(found) }
      end
      return own
    end)
  for place, part in ipairs(parts or {}) do
    for _, entry in ipairs(part) do
      results[entry.index] = place == 1 and entry.found or unpacked(entry.found)
    end
  end
  return results
end

---@param tasks settle.Task[]
---@return settle.Findings[] for each task
function jobs.check(tasks)
  local function tell(done, task)
    if task.options.progress and tasks[2] then
      task.options.progress(done, #tasks, task.paths[1] or "")
    end
  end
  local results = tasks[2] and tasks[1].options.hire and deal_out(tasks, tell) or {}
  for index, task in ipairs(tasks) do
    if not results[index] then
      tell(index - 1, task)
      results[index] = check(task, tasks[2] and not task.paths[3] and { progress = false } or nil)
    end
  end
  return results
end

return jobs

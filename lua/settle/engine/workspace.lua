-- Internal. The programs of some folders, kept open for the language server and for `--watch`. It answers as a cold
-- check of the same folders would. An update cannot be undone, so the command makes each one in a fork.

local Live = require "settle.engine.live"
local inputs = require "settle.engine.inputs"
local languages = require "settle.engine.languages"
local paths = require "settle.helpers.paths"
local run = require "settle.engine.run"
local tables = require "settle.helpers.tables"

---@class settle.Workspace
---@field texts table<string, string> by path: those that hide the disk
---@field private options settle.Options
---@field private plan settle.Plan
---@field private tasks settle.Task[] those of the plan
---@field private owners table<string, settle.Task[]> by path
---@field private open table<settle.Task, settle.Live>
local Workspace = {}
Workspace.__index = Workspace

---@param names string[] files and folders
---@param options settle.Options
---@param texts table<string, string> The caller may change them, and must then call `update`.
---@return settle.Workspace
function Workspace.new(names, options, texts)
  local plan, owners = inputs.plan(names, options), {}
  local tasks = run.tasks(plan.jobs, options)
  for _, task in ipairs(tasks) do
    for _, path in ipairs(task.paths) do
      owners[path] = tables.append(owners[path] or {}, { task })
    end
  end
  local fields = { options = options, texts = texts, plan = plan, tasks = tasks, owners = owners, open = {} }
  return setmetatable(fields, Workspace)
end

---@param path string
---@param name string?
---@return string? path The nearest file of that name in the path's folder or above.
local function nearest(path, name)
  local folder = paths.absolute(path)
  while name and folder ~= "/" do
    folder = paths.directory(folder)
    if require("lfs").attributes(folder .. "/" .. name, "mode") == "file" then
      return paths.relative(".", folder .. "/" .. name)
    end
  end
  return nil
end

---The jobs that report on a file. One that no job lists is added to the nearest project, or else stands alone.
---@private
---@param path string
---@return settle.Task[]
function Workspace:tasks_of(path)
  if not self.owners[path] then
    local options = self.options
    local front_end = options.language and languages.get(options.language) or languages.for_path(path)
    local is_read = front_end and languages.reads(front_end, path) and not inputs.ignorer(options)(path)
    options = tables.merge(options, { skip_foreign_rules = true })
    options.project = front_end and front_end.named_project and nearest(path, front_end.project_file) or nil
    local planned = is_read and inputs.plan({ path }, tables.merge(options, { files = self.texts })).jobs or {}
    self.owners[path] = run.tasks(planned, options)
  end
  return self.owners[path]
end

---For each job that has one of the files, which of them. Without files, every job with all of its own.
---@private
---@param targets string[]?
---@return {task: settle.Task, wanted: string[]?}[]
function Workspace:parts(targets)
  local parts, by_task = {}, {}
  for index, task in ipairs(targets and {} or self.tasks) do
    parts[index] = { task = task }
  end
  for _, path in ipairs(targets or {}) do
    for _, task in ipairs(self:tasks_of(path)) do
      parts[#parts + 1] = not by_task[task] and { task = task, wanted = {} } or nil
      by_task[task] = by_task[task] or parts[#parts]
      table.insert(by_task[task].wanted, path)
    end
  end
  return parts
end

---@private
---@param task settle.Task
---@return settle.Live
function Workspace:live(task)
  self.open[task] = self.open[task] or Live.new(task, self.texts)
  return self.open[task]
end

---Does the work for some files that is worth keeping: it loads their programs, and checks them as they are.
---@param targets string[]?
function Workspace:warm(targets)
  for _, part in ipairs(self:parts(targets)) do
    local live = part.task.front_end.reloads and self:live(part.task)
    if live and live:is_divisible() then
      live:check(part.wanted or live.paths)
    end
  end
end

---@param targets string[]?
---@param touched string[] every path whose text may have changed, in `texts` or on the disk
---@param scripts string[] the Lua files that have changed
---@return boolean done When false, only a new workspace can answer.
function Workspace:update(targets, touched, scripts)
  for _, part in ipairs(self:parts(targets)) do
    local live = self.open[part.task]
    if live and not live:update(self.texts, touched, scripts, part.wanted or live.paths) then
      return false
    end
  end
  return true
end

---@param targets string[]? the files to report on; by default, all
---@return settle.Report
function Workspace:report(targets)
  return require("settle.engine.verdict").of({}, self.options, function()
    local found = tables.map(self:parts(targets), function(part)
      local live = self:live(part.task)
      return live:findings(part.wanted or live.paths)
    end)
    return run.report(self.plan, found, self.options)
  end)
end

---A program in which a file has been checked, for questions about its types.
---@param path string
---@return settle.Program?
---@return settle.Source?
function Workspace:program_of(path)
  local task = self:tasks_of(path)[1]
  local live = task and self:live(task)
  if live then
    live:check({ path }, true)
  end
  return live and live.program, live and live.sources[path]
end

---The files that the open programs have read, with their scripts.
---@return string[]
function Workspace:files_read()
  local found = { self.options.origin }
  for _, live in pairs(self.open) do
    tables.append(found, live.program:paths_read())
    for _, script in ipairs(live.program.rules.layers) do
      found[#found + 1] = script.path
    end
  end
  return found
end

return Workspace

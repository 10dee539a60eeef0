-- Internal. Turns the files and folders that a user names into programs to run: a language, paths and options each.

local languages = require "settle.engine.languages"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"
local lfs = require "lfs"

---@class settle.Job
---@field front_end settle.FrontEnd
---@field paths string[]
---@field options table? what the folder's project file says

---@class settle.PlannedProject
---@field files string[]
---@field options table?
---@field notices string[]?

---@class settle.PlannedProjects
---@field projects settle.PlannedProject[]
---@field problems string[] a message for each project file that cannot be used

---The files with a front end's `companions` extensions that a run has met.
---@class settle.Offer
---@field own string[] the front end's other files
---@field named string[]
---@field found string[] in folders

---@class settle.Gathered
---@field files string[] to be checked with the others
---@field notices string[]
---@field problems string[]

local inputs = {}

---@param options settle.Options
---@return fun(path: string): boolean
function inputs.ignorer(options)
  local globs = tables.map(options.ignore or {}, function(pattern)
    return paths.anchor(".", pattern)
  end)
  return function(path)
    for _, glob in ipairs(globs) do
      if paths.matches(glob, paths.absolute(path)) then
        return true
      end
    end
    return false
  end
end

---Every file below a folder, sorted, but for hidden ones and `node_modules`. A folder or a file that links make
---reachable by several paths is listed once.
---@param root string
---@param is_ignored fun(path: string): boolean
---@param unreadable string[] gets a message for each folder that cannot be listed
---@return string[]
function inputs.walk(root, is_ignored, unreadable)
  local files, seen, queue, links = {}, {}, { root }, {}
  local next_real, next_link = 1, 1
  while queue[next_real] or links[next_link] do
    -- Links wait until no real path is left, so that a file goes by its real name.
    local path = queue[next_real] or links[next_link]
    next_link, next_real = next_link + (queue[next_real] and 0 or 1), next_real + (queue[next_real] and 1 or 0)
    local status = lfs.attributes(path)
    local identity = status and status.dev .. ":" .. status.ino or path
    if not seen[identity] and (not status or status.mode == "file") then
      files[#files + 1] = path
    elseif not seen[identity] and status.mode == "directory" then
      local listed, entries, handle = pcall(lfs.dir, path)
      local names = {}
      for name in listed and entries or pairs({}), listed and handle or {} do
        names[#names + 1] = name:sub(1, 1) ~= "." and name ~= "node_modules" and name or nil
      end
      table.sort(names)
      for _, name in ipairs(names) do
        local child = paths.join(path, name)
        local list = lfs.symlinkattributes(child, "mode") == "link" and links or queue
        list[#list + 1] = not is_ignored(child) and child or nil
      end
      unreadable[#unreadable + 1] = not listed
          and ("cannot read %s: %s"):format(path, entries:match("([^:]*)$"):sub(2):lower())
        or nil
    end
    seen[identity] = true
  end
  table.sort(files)
  return files
end

---@class settle.Plan
---@field jobs settle.Job[]
---@field unreadable string[]
---@field notices string[]
---@field private loose table<settle.FrontEnd, settle.Job> the job of the files that belong to no project
---@field private offers table<settle.FrontEnd, settle.Offer>
---@field private empty string[] the folders that have given no file so far
---@field private seen table<string, true>
local Plan = {}
Plan.__index = Plan

---@param front_end settle.FrontEnd
---@param path string
function Plan:add(front_end, path)
  if not self.loose[front_end] then
    self.loose[front_end] = { front_end = front_end, paths = {} }
    self.jobs[#self.jobs + 1] = self.loose[front_end]
  end
  if not self.seen[paths.tidy(path)] then
    self.seen[paths.tidy(path)] = true
    table.insert(self.loose[front_end].paths, path)
  end
end

---Keeps a file for a front end's `gather`, if it has one of the extensions of its companions.
---@param front_end settle.FrontEnd
---@param path string
---@param how "named"|"found"
---@return boolean is_kept
function Plan:offer(front_end, path, how)
  local is_companion = front_end.gather ~= nil and languages.reads({ extensions = front_end.companions }, path)
  if is_companion then
    self.offers[front_end] = self.offers[front_end] or { named = {}, found = {} }
    table.insert(self.offers[front_end][how], path)
  end
  return is_companion
end

---Asks a front end which companions it takes, once all of its own files are known.
---@param front_end settle.FrontEnd
---@param options settle.Options
function Plan:gather(front_end, options)
  local offer, job = self.offers[front_end], self.loose[front_end]
  if offer and (job or offer.named[1]) then
    offer.own = job and job.paths or {}
    local gathered = front_end.gather(offer, options)
    for _, path in ipairs(gathered.files) do
      self:add(front_end, path)
      for index = #self.empty, 1, -1 do
        if not paths.relative(self.empty[index], path):find("^%.%./") then
          table.remove(self.empty, index)
        end
      end
    end
    tables.append(self.notices, gathered.notices)
    tables.append(self.unreadable, gathered.problems)
  end
end

---@param front_end settle.FrontEnd
---@param planned settle.PlannedProjects
---@param is_ignored fun(path: string): boolean
---@return boolean found There is a file to check, or a fault to tell.
function Plan:add_projects(front_end, planned, is_ignored)
  local found = planned.problems[1] ~= nil
  for _, project in ipairs(planned.projects) do
    local job = { front_end = front_end, paths = {}, options = project.options }
    for _, path in ipairs(project.files) do
      job.paths[#job.paths + 1] = not is_ignored(path) and path or nil
    end
    if job.paths[1] then
      self.jobs[#self.jobs + 1], found = job, true
    end
    tables.append(self.notices, (job.paths[1] or not project.files[1]) and project.notices or nil)
  end
  tables.append(self.unreadable, tables.distinct(planned.problems))
  return found
end

---@param front_end settle.FrontEnd
---@param directory string
---@param options settle.Options
---@param files string[]
---@return settle.PlannedProjects?
local function projects_in(front_end, directory, options, files)
  if front_end.projects then
    return front_end.projects(directory, options, files)
  elseif front_end.project then
    local project, problem = front_end.project(directory, options)
    return (project or problem) and { projects = { project }, problems = { problem } } or nil
  end
end

---@param directory string
---@param options settle.Options
---@param chosen settle.FrontEnd?
function Plan:add_directory(directory, options, chosen)
  local is_ignored, found = inputs.ignorer(options), false
  local files = inputs.walk(directory, is_ignored, self.unreadable)
  for _, front_end in ipairs(chosen and { chosen } or tables.map(languages.BUILT_IN, languages.get)) do
    local planned = not options.separately and projects_in(front_end, directory, options, files)
    found = planned and self:add_projects(front_end, planned, is_ignored) or found
    for _, path in ipairs(planned and {} or files) do
      if languages.reads(front_end, path) then
        self:add(front_end, path)
        found = true
      elseif not options.separately then
        self:offer(front_end, path, "found")
      end
    end
  end
  self.empty[#self.empty + 1] = not found and directory or nil
end

---@param names string[]
---@param options settle.Options with `project`
---@param front_end settle.FrontEnd
function Plan:add_named_project(names, options, front_end)
  if not front_end.named_project then
    errors.usage("%s has no projects to name", front_end.name)
  end
  local is_named, is_ignored = {}, inputs.ignorer(options)
  for _, name in ipairs(names) do
    is_named[name] = true
  end
  local found = self:add_projects(front_end, front_end.named_project(options, names), function(path)
    return not is_named[path] and is_ignored(path)
  end)
  self.unreadable[#self.unreadable + 1] = not found and ("found no file to check in %s"):format(options.project) or nil
end

---@param job settle.Job
---@param separately boolean?
---@return string[][]
local function groups_of(job, separately)
  if separately then
    return tables.map(job.paths, function(path)
      return { path }
    end)
  end
  return job.front_end.group and job.front_end.group(job.paths) or { job.paths }
end

---The built-in front end whose project file this is.
---@param path string
---@return settle.FrontEnd?
local function project_language(path)
  for _, front_end in ipairs(tables.map(languages.BUILT_IN, languages.get)) do
    if front_end.project_file == path:match("[^/]*$") then
      return front_end
    end
  end
end

---@param path string
---@return string
local function why_no_language(path)
  if path:lower():find("%.lua$") then
    return "it is Lua: a rule script goes after --rules, and a spec is run by busted"
  end
  local extensions = {}
  for _, name in ipairs(languages.BUILT_IN) do
    tables.append(extensions, languages.get(name).extensions)
  end
  local advice = "its extension names no language; name a folder or a %s file, or give --language"
  return advice:format(table.concat(extensions, " "))
end

---@param path string a file or a folder that the user named
---@param options settle.Options
---@param chosen settle.FrontEnd?
function Plan:add_named(path, options, chosen)
  local mode = options.files and options.files[path] and "file" or lfs.attributes(path, "mode")
  local front_end = mode ~= "directory" and (chosen or languages.for_path(path))
  if mode == "directory" then
    return self:add_directory(path, options, chosen)
  elseif front_end then
    return self:offer(front_end, path, "named") or self:add(front_end, path)
  elseif mode and project_language(path) then
    return self:add_directory(paths.directory(path), options, project_language(path))
  end
  for _, name in ipairs(mode and languages.BUILT_IN or {}) do
    if self:offer(languages.get(name), path, "named") then
      return
    end
  end
  local reason = mode and why_no_language(path) or "no such file or directory"
  self.unreadable[#self.unreadable + 1] = ("cannot read %s: %s"):format(path, reason)
end

---The front end of the project that `-p` names: the one that has its extension, or else the default.
---@param path string
---@return settle.FrontEnd
local function named_project_language(path)
  for _, name in ipairs(path:find("%.json$") and {} or languages.BUILT_IN) do
    if languages.reads({ extensions = languages.get(name).companions }, path) then
      return languages.get(name)
    end
  end
  return languages.get()
end

---@param names string[] files and folders
---@param options settle.Options
---@return settle.Plan
function inputs.plan(names, options)
  local plan = { jobs = {}, unreadable = {}, notices = {}, loose = {}, offers = {}, empty = {}, seen = {} }
  local chosen = options.language and languages.get(options.language)
  setmetatable(plan, Plan)
  if options.project then
    plan:add_named_project(names, options, chosen or named_project_language(options.project))
  end
  for _, path in ipairs(options.project and {} or names) do
    plan:add_named(path, options, chosen)
  end
  for _, front_end in ipairs(not next(plan.offers) and {} or chosen and { chosen } or languages.BUILT_IN) do
    plan:gather(languages.get(front_end), options)
  end
  for _, directory in ipairs(plan.empty) do
    table.insert(plan.unreadable, ("found no file to check in %s"):format(directory))
  end
  local jobs = {}
  for _, job in ipairs(plan.jobs) do
    for _, group in ipairs(groups_of(job, options.separately)) do
      jobs[#jobs + 1] = { front_end = job.front_end, paths = group, options = job.options }
    end
  end
  plan.jobs = jobs
  return plan
end

---What is checked for a string: its own path, and under `check_files` the other sources in `files`, but no package's.
---@param path string
---@param front_end settle.FrontEnd
---@param options settle.Options
---@return string[]
function inputs.around(path, front_end, options)
  local found = { path }
  for _, other in ipairs(options.check_files and tables.keys(options.files or {}) or {}) do
    local is_source = languages.reads(front_end, other) and not ("/" .. other):find("/node_modules/", 1, true)
    found[#found + 1] = is_source and other ~= path and other or nil
  end
  return found
end

return inputs

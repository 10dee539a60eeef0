-- Internal. Which programs to run for a folder or for a named configuration, and which files each one reports.

local Configs = require "settle.typescript.project.tsconfig"
local Disk = require "settle.typescript.project.disk"
local paths = require "settle.helpers.paths"
local projects = require "settle.typescript.project"
local switches = require "settle.typescript.project.switches"
local tables = require "settle.helpers.tables"

local plan = {}

---@param project ts.Project
---@return string[]
local function notices_of(project)
  local ignored = table.concat(switches.ignored(project.options), ", ")
  local notice = "%s: Settle ignores these options, so its answers may differ from tsc's: %s"
  return { ignored ~= "" and notice:format(project.config, ignored) or nil }
end

---@param project ts.Project
---@param files string[]
---@param scope ts.Scope
---@return settle.PlannedProject
local function job(project, files, scope)
  return { files = files, options = { ts_project = project, ts_scope = scope }, notices = notices_of(project) }
end

---The files of a project that are checked, as far as they lie in a folder, and named from that folder.
---@param project ts.Project
---@param folder string?
---@return string[]
local function checked_files(project, folder)
  local files = {}
  for _, path in ipairs(project.files) do
    local rest = folder and Disk.within(folder, path)
    if (rest or not folder) and not (project.options.skipLibCheck and projects.is_declaration(path)) then
      files[#files + 1] = rest and paths.join(folder, rest) or path
    end
  end
  return files
end

---What stands for a project that has only JavaScript in a folder.
---@param project ts.Project
---@param folder string?
---@return settle.PlannedProject?
local function skipped(project, folder)
  local count = 0
  for _, path in ipairs(project.javascript) do
    count = count + ((not folder or Disk.within(folder, path)) and 1 or 0)
  end
  return count > 0 and { files = {}, notices = { require("settle.typescript.project.gaps").skipped(project, count) } }
    or nil
end

---@param found settle.PlannedProjects
---@param list ts.Project[]
---@param folder string?
local function add_jobs(found, list, folder)
  for _, project in ipairs(list) do
    local files = checked_files(project, folder)
    found.projects[#found.projects + 1] = files[1] and job(project, files, { folder = folder })
      or skipped(project, folder)
    tables.append(found.problems, project.problems)
  end
end

---@param list ts.Project[]
---@param folders string[]
---@param files string[]
---@return string[] sources Those that no project lists, and that lie in none of the folders.
local function strays(list, folders, files)
  local listed, found = {}, {}
  for _, project in ipairs(list) do
    for _, path in ipairs(project.files) do
      listed[paths.absolute(path)] = true
    end
  end
  for _, path in ipairs(files) do
    local is_stray = projects.is_source(path) and not listed[paths.absolute(path)]
    for _, folder in ipairs(folders) do
      is_stray = is_stray and not Disk.within(folder, path)
    end
    found[#found + 1] = is_stray and path or nil
  end
  return found
end

---Every project that has files in a folder: that of the nearest tsconfig.json, those of the folders below, and all
---that they refer to.
---@param folder string
---@param options settle.Options
---@param files string[] Every file below the folder.
---@return settle.PlannedProjects? found Nil when no configuration has a say.
function plan.folder(folder, options, files)
  local configs, roots, found = Configs.new(options), {}, { projects = {}, problems = {} }
  local nearest = configs.disk:nearest(folder, "tsconfig.json")
  local named = { nearest }
  for _, path in ipairs(files) do
    named[#named + 1] = ("/" .. path):find("/tsconfig%.json$") and path or nil
  end
  for _, path in ipairs(named) do
    roots[#roots + 1], found.problems[#found.problems + 1] = configs:read(path)
  end
  local list = projects.with_references(roots)
  add_jobs(found, list, folder)
  local is_own = nearest and Disk.within(folder, nearest)
  if not (found.projects[1] or found.problems[1] or is_own) then
    return nil
  end
  local outside = nearest and {} or strays(list, tables.map(named, paths.directory), files)
  found.projects[#found.projects + 1] = outside[1] and { files = outside, options = { ts_scope = { named = true } } }
    or nil
  return found
end

---The project of `options.project`. One that has no files of its own stands for those that it refers to.
---@param options settle.Options
---@param names string[] Files to add to it, and folders to limit it to.
---@return settle.PlannedProjects
function plan.named(options, names)
  local configs = Configs.new(options)
  local project, problem = configs:read(options.project --[[@as string]])
  local found, files = { projects = {}, problems = { problem } }, {}
  if not project then
    return found
  end
  local list = project.files[1] and { project } or projects.with_references({ project })
  for _, name in ipairs(names) do
    if configs.disk:mode(Disk.join(nil, name)) == "directory" then
      add_jobs(found, list, name)
    else
      files[#files + 1] = name
    end
  end
  if files[1] then
    found.projects[#found.projects + 1] = job(project, tables.distinct(files, paths.tidy), { named = true })
    tables.append(found.problems, project.problems)
  elseif not names[1] then
    add_jobs(found, list, nil)
  end
  return found
end

return plan

-- Internal. Divides the files of a run among shards, and those of one program among processes.
--
-- Every diagnostic belongs to the one process that was given its file. Another process may meet the same fault while
-- it resolves a name, and drops it. So the output is the same however the files are divided, as long as the answers for
-- a file do not depend on what was checked before it.

local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

---Starts a crew for this many files of this size, or declines.
---@alias settle.Hire fun(count: integer, bytes: integer): settle.Crew?

---@class settle.Division
---@field crew settle.Crew?
---@field private hire settle.Hire?
---@field private in_shard (fun(path: string): boolean)?
---@field private adopted string?
---@field private is_whole boolean A script must see every file, so all are checked here, whatever is reported.
---@field private taken table<string, boolean> By path, for the files that were divided: whether this process has it.
local Division = {}
Division.__index = Division

local division = {}

---Cuts a list into runs of about equal weight. Neighbours stay together, since they need the same types.
---@param weights integer[]
---@param count integer
---@return integer[] parts For each item, the number of its run.
local function cut(weights, count)
  local total, before, parts = 0, 0, {}
  for _, weight in ipairs(weights) do
    total = total + weight + 1
  end
  for index, weight in ipairs(weights) do
    parts[index] = math.floor((before + (weight + 1) / 2) * count / total) + 1
    before = before + weight + 1
  end
  return parts
end

---@param shard string
---@return integer index
---@return integer count
local function parse_shard(shard)
  local index, count = shard:match("^(%d+)/(%d+)$")
  index, count = tonumber(index) or 0, tonumber(count) or 0
  if index < 1 or index > count then
    errors.usage("a shard is written I/N, with I from 1 to N, as in 2/4; got '%s'", shard)
  end
  return index, count
end

---@param path string
---@param options settle.Options
---@return integer bytes
function division.size_of(path, options)
  local text = options.files and options.files[path]
  return text and #text or require("lfs").attributes(path, "size") or 0
end

---Which files of a run belong to a shard. It depends only on their paths and sizes, so every machine agrees.
---@param jobs settle.Job[]
---@param options settle.Options with `shard`
---@return table<settle.Job, fun(path: string): boolean> tests For the jobs in which the shard has a part.
function division.shard(jobs, options)
  local wanted, count = parse_shard(options.shard)
  local owned = {}
  for _, job in ipairs(jobs) do
    for _, path in ipairs(job.paths) do
      owned[path] = false
    end
  end
  local paths = tables.keys(owned)
  local sizes = tables.map(paths, function(path)
    return division.size_of(path, options)
  end)
  for index, part in ipairs(cut(sizes, count)) do
    owned[paths[index]] = part == wanted
  end
  local tests = {}
  for _, job in ipairs(jobs) do
    -- A file that is reached only by an import goes with the job's first.
    local has_others = job.paths[1] and owned[job.paths[1]] or not job.paths[1] and wanted == 1
    local has_any = has_others
    for _, path in ipairs(job.paths) do
      has_any = has_any or owned[path]
    end
    tests[job] = has_any and function(path)
      return owned[path] or owned[path] == nil and has_others
    end or nil
  end
  return tests
end

---Whether a script has handlers that may keep state from one file to the next.
---@param rules settle.RuleSet
---@return boolean
function division.needs_every_file(rules)
  for _, script in ipairs(rules.layers) do
    if next(script.fields.on or {}) and not script.fields.per_file then
      return true
    end
  end
  return false
end

---@param program settle.Program
---@param in_shard (fun(path: string): boolean)?
---@return settle.Division
function division.new(program, in_shard)
  local is_whole = division.needs_every_file(program.rules)
  local hire = not is_whole and program.options.hire or nil
  return setmetatable({ hire = hire, in_shard = in_shard, is_whole = is_whole, taken = {} }, Division)
end

---Iterates over the places of the items that this process gets: it asks for its own run from the start, and then for
---each other run from the end. Without a crew it gets all.
---@param weights integer[]
---@param crew settle.Crew?
---@return fun(): integer?
function division.claims(weights, crew)
  local size, place, order, position = crew and crew.size or 1, crew and crew.place or 1, {}, 0
  local parts = cut(weights, size)
  for index, part in ipairs(parts) do
    order[#order + 1] = part == place and index or nil
  end
  for offset = 1, size - 1 do
    for index = #parts, 1, -1 do
      order[#order + 1] = parts[index] == (place + offset - 1) % size + 1 and index or nil
    end
  end
  return function()
    repeat
      position = position + 1
    until not (crew and order[position]) or crew:claim(order[position])
    return order[position]
  end
end

---Iterates over the sources that this process must check. The call may return in several processes.
---@param sources settle.Source[]
---@return fun(): settle.Source?
function Division:share(sources)
  local wanted, weights, bytes = {}, {}, 0
  for _, source in ipairs(sources) do
    self.taken[source.path] = false
    if self.is_whole or not self.in_shard or self.in_shard(source.path) then
      wanted[#wanted + 1], weights[#weights + 1], bytes = source, #source.text, bytes + #source.text
    end
  end
  self.crew = self.hire and wanted[2] and self.hire(#wanted, bytes) or nil
  local claim = division.claims(weights, self.crew)
  return function()
    local source = wanted[claim() or 0]
    if source then
      self.taken[source.path] = true
    end
    return source
  end
end

---Whether this process checked a file. One that was never divided, such as a library, is every process's.
---@param path string
---@return boolean
function Division:has(path)
  return self.taken[path] ~= false
end

---Makes this process report a file that another may have too, since what it has to say there concerns the whole run.
---@param path string
function Division:adopt(path)
  self.adopted = path
end

---Whether what was found in a file is for this process to report.
---@param path string
---@return boolean
function Division:reports(path)
  return path == self.adopted or self:has(path) and (not self.in_shard or self.in_shard(path))
end

---Runs `work` in each process that it comes to be divided among, and gives all of their results in the first.
---@generic T
---@param team {crew: settle.Crew?} It may get its crew during the work.
---@param work fun(): T gives plain data
---@return T[]
function division.collect(team, work)
  local finished, result = errors.protect(work)
  local crew = team.crew
  if crew and crew.place > 1 then
    crew:deliver(finished and { result = result } or { failure = result })
  elseif not finished then
    if crew then
      crew:stop()
    end
    error(result, 0)
  end
  return tables.append({ result }, crew and crew:gather() or {})
end

return division

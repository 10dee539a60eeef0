-- Whole runs on real projects: any folders with a tsconfig.json and their packages installed.

local lfs = require "lfs"
local measure = require "bench.measure"

local quote = measure.quote

---@class bench.Cost
---@field wall number seconds
---@field processor number seconds, over all processes
---@field megabytes number? nil where /proc does not tell

---@param command string
---@return number wall
---@return number processor
local function time(command)
  local script = "TIMEFORMAT='%R %U %S'; time (" .. command .. " >/dev/null 2>&1); echo $?"
  local output = measure.output_of("LC_ALL=C bash -c " .. quote(script))
  local wall, user, system, status = output:match("([%d.]+) ([%d.]+) ([%d.]+)\n(%d+)\n$")
  if not status or tonumber(status) > (command:find("bin/settle", 1, true) and 1 or 2) then
    error(("this failed: %s\n%s"):format(command, output), 0)
  end
  return tonumber(wall) or 0, user + system
end

---@param path string
---@return string
local function proc(path)
  local file = io.open("/proc/" .. path)
  local text = file and file:read("*a")
  return file and file:close() and text or ""
end

---The proportional memory of a process and its descendants, which counts a shared page once.
---@param pid string
---@return integer kilobytes
local function memory_of(pid)
  local total = tonumber(proc(pid .. "/smaps_rollup"):match("\nPss:%s*(%d+)")) or 0
  for child in proc(("%s/task/%s/children"):format(pid, pid)):gmatch("%d+") do
    total = total + memory_of(child)
  end
  return total
end

---Looks at a run's memory over and over, so this run is not one that is timed.
---@param command string
---@return number? megabytes
local function peak_memory(command)
  local pipe = assert(io.popen("echo $$; " .. command .. " >/dev/null 2>&1"))
  local pid, peak = pipe:read("*l"), 0
  while proc(pid .. "/status"):find("\nState:%s*[^Z%s]") do
    peak = math.max(peak, memory_of(pid))
  end
  pipe:close()
  return peak > 0 and peak / 1024 or nil
end

---@param command string
---@param repeats integer
---@return bench.Cost
local function cost_of(command, repeats)
  local processor = {}
  local wall = measure.median(repeats, function()
    local seconds
    seconds, processor[#processor + 1] = time(command)
    return seconds
  end)
  table.sort(processor)
  return { wall = wall, processor = processor[math.ceil(repeats / 2)], megabytes = peak_memory(command) }
end

---@param cost bench.Cost
---@return string
local function megabytes(cost)
  return cost.megabytes and ("%.0f"):format(cost.megabytes) or "?"
end

---@param options {projects: string[], repeats: integer, peers: {ts: string[]}, stdlib: string?, rules: string?}
return function(options)
  if not options.projects[1] then
    return
  end
  local settle = ("%s check --no-config --rules %s%s ."):format(
    quote(lfs.currentdir() .. "/bin/settle"),
    quote(options.rules or "tsc"),
    options.stdlib and " --stdlib " .. quote(options.stdlib) or ""
  )
  local columns = { "Project", "Settle, s", "CPU in one job, s", "MB" }
  for _, peer in ipairs(options.peers.ts) do
    for _, column in ipairs({ peer:match("[^/]*$") .. ", s", "CPU, s", "MB", "Ratio" }) do
      columns[#columns + 1] = column
    end
  end
  local print_row = measure.table("Real projects", columns)
  for _, folder in ipairs(options.projects) do
    local within = "cd " .. quote(folder) .. " && "
    local ours = cost_of(within .. settle, options.repeats)
    local alone = measure.median(options.repeats, function()
      return select(2, time(within .. settle .. " --jobs 1"))
    end)
    local row = { folder:match("([^/]*)/*$"), ("%.2f"):format(ours.wall), ("%.2f"):format(alone), megabytes(ours) }
    for _, peer in ipairs(options.peers.ts) do
      local theirs = cost_of(within .. quote(peer) .. " -p . --noEmit --incremental false", options.repeats)
      row[#row + 1] = ("%.2f | %.2f | %s | %.2fx"):format(
        theirs.wall,
        theirs.processor,
        megabytes(theirs),
        theirs.wall / ours.wall
      )
    end
    print_row(row)
  end
end

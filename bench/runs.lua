-- Whole processes, start-up included, on the generated workloads: Settle beside whichever peers are installed.

local lfs = require "lfs"
local measure = require "bench.measure"
local plot = require "bench.plot"
local workloads = require "bench.workloads"

local quote = measure.quote

local PEER_FLAGS =
  { ts = "--noEmit --strict --skipLibCheck --target es2022 --lib es5", mzn = "-G std --model-check-only" }
local USUAL_PEERS = { ts = { "tsc", "tsgo" }, mzn = { "minizinc" } }

--- For each language, the tools to time: `{ name, command }`, Settle first.
local function find_tools(options)
  local settle = quote(lfs.currentdir() .. "/bin/settle") .. " check"
  local stdlib = options.stdlib and " --stdlib " .. quote(options.stdlib) or ""
  local tools = {
    ts = { { name = "Settle", command = settle .. stdlib .. " --lib es5" } },
    mzn = { { name = "Settle", command = settle } },
  }
  for language, found in pairs(tools) do
    local given = options.peers[language]
    for _, peer in ipairs(#given > 0 and given or USUAL_PEERS[language]) do
      if measure.output_of("command -v " .. quote(peer)) ~= "" then
        found[#found + 1] = { name = peer:match("[^/]*$"), command = quote(peer) .. " " .. PEER_FLAGS[language] }
      elseif #given > 0 then
        error("no such command: " .. peer, 0)
      end
    end
  end
  return tools
end

local function time_tool(tool, folder, file, repeats)
  local _, last_line = file.text:gsub("\n", "")
  return measure.median(repeats, function()
    local seconds, output = measure.wall_time(("(cd %s && %s %s)"):format(quote(folder), tool.command, file.name))
    local first = tonumber(output:match(file.name:gsub("%.", "%%.") .. "[:(](%d+)"))
    if first ~= last_line then
      error(("%s did not report just the last line of %s:\n%s"):format(tool.name, file.name, output:sub(1, 2000)), 0)
    end
    return seconds
  end)
end

local function write_file(path, text)
  local handle = assert(io.open(path, "wb"))
  assert(handle:write(text))
  assert(handle:close())
end

--- Prints a row for each workload and scale, and returns the same figures as panels for the plot.
local function time_all(folder, options)
  local tools, panels = find_tools(options), {}
  local print_row = measure.table("Seconds for a whole run", { "Workload", "Scale", "KB", "Settle", "Peers" })
  for _, scale in ipairs(options.scales) do
    for index, file in ipairs(workloads(scale)) do
      write_file(folder .. "/" .. file.name, file.text)
      panels[index] = panels[index] or { title = file.name }
      local ours, peers = nil, {}
      for at, tool in ipairs(tools[file.language]) do
        local seconds = time_tool(tool, folder, file, options.repeats)
        panels[index][at] = panels[index][at] or { name = tool.name }
        table.insert(panels[index][at], { x = #file.text / 1000, y = seconds })
        peers[#peers + 1] = ours and ("%s %.3f (%.1fx)"):format(tool.name, seconds, seconds / ours)
        ours = ours or seconds
      end
      local size = math.floor(#file.text / 1000)
      print_row({ file.name, scale, size, ("%.3f"):format(ours), table.concat(peers, ", ") })
    end
  end
  return panels
end

---@param options { repeats: integer, scales: number[], peers: table<string, string[]>, stdlib: string?, plot: string }
return function(options)
  local folder = measure.output_of("mktemp -d"):match("[^\n]+")
  local ok, panels = pcall(time_all, folder, options)
  os.execute("rm -rf " .. quote(folder))
  if not ok then
    error(panels, 0)
  end
  write_file(options.plot, plot(panels, "source size (KB)", "seconds"))
  print("\nThe plot of time against size is in " .. options.plot .. ".")
end

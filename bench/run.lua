-- Runs the benchmarks and prints their tables in Markdown. `make bench BENCH_FLAGS='...'` runs this from the root.

local USAGE = [[
usage: make bench BENCH_FLAGS='[projects] [editor] [relations] [covering] [runs] [OPTION...]'

  --project DIR     a folder with a tsconfig.json to time; may be repeated
  --rules NAMES     the rules to check those folders with (default tsc)
  --repeats N       the median of N measurements (default 3)
  --scales A,B,...  sizes of the whole-run workloads (default 0.25,1,4)
  --tsc COMMAND     a TypeScript compiler to time; may be repeated (default: tsc and tsgo, when on PATH)
  --minizinc COMMAND  a MiniZinc compiler to time (default: minizinc, when on PATH)
  --stdlib DIR      TypeScript's lib folder, so that Settle reads the library that its peers read
  --plot FILE       where the SVG goes (default build/bench.svg)
]]

local SUITES = { "projects", "editor", "relations", "covering", "runs" }

local function fail(message)
  io.stderr:write("bench: ", message, "\n")
  os.exit(2)
end

local function positive(text)
  local number = tonumber(text)
  return number and number > 0 and number or fail("expected a positive number, not " .. text)
end

local options = { repeats = 3, scales = { 0.25, 1, 4 }, peers = { ts = {}, mzn = {} }, plot = "build/bench.svg" }
options.projects = {}

local OPTIONS = {
  ["--project"] = function(value)
    table.insert(options.projects, value)
  end,
  ["--rules"] = function(value)
    options.rules = value
  end,
  ["--repeats"] = function(value)
    options.repeats = math.ceil(positive(value))
  end,
  ["--scales"] = function(value)
    options.scales = {}
    for scale in value:gmatch("[^,]+") do
      table.insert(options.scales, positive(scale))
    end
  end,
  ["--tsc"] = function(value)
    table.insert(options.peers.ts, value)
  end,
  ["--minizinc"] = function(value)
    table.insert(options.peers.mzn, value)
  end,
  ["--stdlib"] = function(value)
    options.stdlib = value
  end,
  ["--plot"] = function(value)
    options.plot = value
  end,
}

local chosen, known = {}, {}
for _, suite in ipairs(SUITES) do
  known[suite] = true
end
while #arg > 0 do
  local word = table.remove(arg, 1)
  if OPTIONS[word] then
    OPTIONS[word](table.remove(arg, 1) or fail(word .. " needs a value"))
  elseif known[word] then
    chosen[#chosen + 1] = word
  elseif word == "--help" then
    io.write(USAGE)
    os.exit(0)
  else
    fail("unknown argument " .. word .. "\n" .. USAGE)
  end
end

for _, suite in ipairs(#chosen > 0 and chosen or options.projects[1] and { "projects" } or SUITES) do
  local ok, message = pcall(require("bench." .. suite), options)
  if not ok then
    fail(tostring(message))
  end
end

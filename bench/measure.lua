-- Clocks and tables for the benchmarks.

local measure = {}

--- The median of what `sample` returns over `repeats` calls.
---@param repeats integer
---@param sample fun(): number
---@return number
function measure.median(repeats, sample)
  local samples = {}
  for index = 1, repeats do
    samples[index] = sample()
  end
  table.sort(samples)
  return samples[math.ceil(repeats / 2)]
end

---@param fn fun()
---@return number seconds of processor time
function measure.processor_time(fn)
  collectgarbage()
  local start = os.clock()
  fn()
  return os.clock() - start
end

---@param word string
---@return string quoted for the shell
function measure.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

---@param command string
---@return string output standard error too
function measure.output_of(command)
  local pipe = assert(io.popen("(" .. command .. ") 2>&1"))
  local output = pipe:read("*a")
  pipe:close()
  return output
end

--- Runs a whole process. Lua has no wall clock, so bash keeps the time.
---@param command string
---@return number seconds
---@return string output
function measure.wall_time(command)
  local output = measure.output_of("LC_ALL=C bash -c " .. measure.quote("TIMEFORMAT=$'\\n%R'; time " .. command))
  return assert(tonumber(output:match("([%d.]+)%s*$")), output), output
end

--- Prints the head of a Markdown table.
---@param title string
---@param columns string[]
---@return fun(cells: string[]) print_row
function measure.table(title, columns)
  local function print_row(cells)
    print("| " .. table.concat(cells, " | ") .. " |")
    io.stdout:flush()
  end
  print("\n## " .. title .. "\n")
  print_row(columns)
  print(("|---"):rep(#columns) .. "|")
  return print_row
end

return measure

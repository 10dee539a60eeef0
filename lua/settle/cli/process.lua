-- Internal. The command as a whole process: what only the owner of the interpreter may do for speed, and the exit.

local process = {}

---Ctrl-C ends the process at once. The interpreter's own handler sets a hook, which compiled loops never look at.
local function die_on_interrupt()
  local ffi, SIGINT = require "ffi", 2
  ffi.cdef("void *signal(int, void *);")
  ffi.C.signal(SIGINT, nil)
end

-- Most of what a run allocates is syntax and types that it keeps, so early collections would free little.
local FIRST_COLLECTION_KB, PAUSE = 48 * 1024, 250

---Lets the heap grow to FIRST_COLLECTION_KB before the first collection. LuaJIT sets its threshold from the pause at the
---end of a cycle, which is cheap while the heap is small; Lua 5.4 takes a negative step as credit.
local function collect_lazily()
  collectgarbage("restart")
  if jit then
    collectgarbage("setpause", math.floor(100 * FIRST_COLLECTION_KB / collectgarbage("count")))
    collectgarbage()
  else
    collectgarbage("incremental")
    collectgarbage("step", -FIRST_COLLECTION_KB)
  end
  collectgarbage("setpause", PAUSE)
end

---Runs the command and never returns. The system frees memory faster than the collector would.
---@param arg string[]
---@param bundle string? the path of the precompiled modules
---@param root string? the folder that holds `settle/`
function process.run(arg, bundle, root)
  collectgarbage("stop")
  if bundle and not os.getenv("SETTLE_DEBUG") and pcall(require, "lfs") then
    require("settle.cli.precompiled").use(bundle, root)
  end
  collect_lazily()
  if jit then
    die_on_interrupt()
  end
  os.exit(require("settle.cli").main(arg), false)
end

return process

-- Internal. The command as a whole process: what only the owner of the interpreter may do for speed, and the exit.

local process = {}

---Ctrl-C ends the process at once. The interpreter's own handler sets a hook, which compiled loops never look at.
local function die_on_interrupt()
  local ffi, SIGINT = require "ffi", 2
  ffi.cdef("void *signal(int, void *);")
  ffi.C.signal(SIGINT, nil)
end

---Runs the command and never returns. The system frees memory faster than the collector would.
---@param arg string[]
function process.run(arg)
  if jit then
    die_on_interrupt()
  end
  os.exit(require("settle.cli").main(arg), false)
end

return process

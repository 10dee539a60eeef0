-- Internal. The command as a whole process: what only the owner of the interpreter may do for speed, and the exit.

---`is_owner` is false while the command runs as a guest in another's process, which it must not fork.
local process = { is_owner = false }

-- Nearly all that a run allocates is syntax and types that it keeps, so early collections would free little.
local FIRST_COLLECTION_KB, PAUSE = 256 * 1024, 250

---Lets the heap grow to FIRST_COLLECTION_KB before the first collection. LuaJIT sets its threshold from the pause at
---the end of a cycle, which is cheap while the heap is small; Lua 5.4 takes a negative step as credit.
function process.collect_lazily()
  if jit then
    collectgarbage("setpause", math.floor(100 * FIRST_COLLECTION_KB / collectgarbage("count")))
    collectgarbage()
  else
    collectgarbage("incremental")
    collectgarbage("step", -FIRST_COLLECTION_KB)
  end
  collectgarbage("setpause", PAUSE)
end

---Opens a part of the core that is only for the command: see src/lua/process.c and src/lua/workers.c. If the core is
---missing, the command says so later.
---@param name "interrupt"|"heap"|"workers"
---@return table?
function process.native(name)
  local open = package.preload["settle." .. name]
  local library = not open and package.searchpath("settle.core", package.cpath)
  open = open or library and package.loadlib(library, "luaopen_settle_" .. name)
  return open and open() or nil
end

---Readies the process for a verb that goes on until it is stopped.
---@param what string
function process.stay(what)
  local errors = require "settle.helpers.errors"
  if not process.is_owner then
    errors.usage("%s needs a process of its own", what)
  elseif not pcall(require, "luv") then
    errors.usage("%s needs the Lua module luv: apt-get install lua-luv, or luarocks install luv", what)
  end
  collectgarbage()
end

---Runs the command and never returns. The system frees memory faster than the collector would.
---@param arg string[]
---@param bundle string? the path of the precompiled modules
---@param root string? the folder that holds `settle/`
function process.run(arg, bundle, root)
  process.is_owner = true
  process.native("interrupt")
  process.collect_lazily()
  if jit then
    -- A checker is all branches and calls into C, so traces cost several times what they save.
    jit.off()
  elseif not os.getenv("SETTLE_PLAIN_HEAP") then
    process.native("heap")
  end
  if bundle and not os.getenv("SETTLE_DEBUG") and pcall(require, "lfs") then
    require("settle.cli.precompiled").use(bundle, root)
  end
  os.exit(require("settle.cli").main(arg), false)
end

return process

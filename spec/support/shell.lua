-- Shell commands, files and scratch folders for the specs that run real processes.

local lfs = require "lfs"

local shell = {}

---@param word string
---@return string
function shell.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

--- The interpreter of the same kind as this one.
---@return string
function shell.interpreter()
  return jit and "luajit" or shell.run("command -v lua5.4 || command -v lua54 || command -v lua"):match("[^\n]*")
end

---@param command string
---@return string output standard error too
---@return integer status
function shell.run(command)
  local pipe = assert(io.popen("(" .. command .. '\n) 2>&1; echo " $?"'))
  local output, status = pipe:read("*a"):match("^(.*) (%d+)\n$")
  pipe:close()
  return output, tonumber(status)
end

--- Runs a command in a folder, where `settle`, `lua` and `busted --lua=lua5.4` are those of this checkout and this VM.
---@param folder string
---@param command string
---@return string output
---@return integer status
function shell.run_in(folder, command)
  local prelude = [[
    root=%s vm=%s
    export PATH="$root/bin:$PATH" SETTLE_LUA=%s COLUMNS=100
    export LUA_PATH="$root/lua/?.lua;$root/lua/?/init.lua;${LUA_PATH:-;}"
    export LUA_CPATH="$root/build/$vm/?.so;${LUA_CPATH:-;}"
    lua() { command "$SETTLE_LUA" "$@"; }
    busted() { [ "$1" != --lua=lua5.4 ] || { shift; set -- --lua="$SETTLE_LUA" "$@"; }; command busted "$@"; }
    cd %s || exit
  ]]
  local quote = shell.quote
  return shell.run(
    prelude:format(quote(lfs.currentdir()), jit and "jit" or "5.4", quote(shell.interpreter()), quote(folder))
      .. command
  )
end

---@param path string
---@return string
function shell.read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---@param path string
---@param text string
function shell.write(path, text)
  local file = assert(io.open(path, "wb"))
  assert(file:write(text))
  assert(file:close())
end

--- Calls `fn(folder)` with a new folder, and removes the folder however that ends.
---@generic T
---@param fn fun(folder: string): T
---@return T
function shell.with_folder(fn)
  local folder = assert(shell.run("mktemp -d"):match("^/[^\n]+"))
  local finished, result = pcall(fn, folder)
  shell.run("rm -rf " .. shell.quote(folder))
  if not finished then
    error(result, 0)
  end
  return result
end

return shell

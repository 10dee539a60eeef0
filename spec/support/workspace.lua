-- A scratch folder in which a spec writes files and runs the command, in this process or as a process of its own.

local lfs = require "lfs"
local shell = require "spec.support.shell"

local Workspace = {}
Workspace.__index = Workspace

local HOME = lfs.currentdir()
Workspace.HOME = HOME

-- The command runs with the workspace as its folder, where busted's relative module paths would find nothing.
local function anchored(paths)
  return (
    paths:gsub("[^;]+", function(template)
      return template:find("^/") and template or HOME .. "/" .. template:gsub("^%./", "")
    end)
  )
end
package.path, package.cpath = anchored(package.path), anchored(package.cpath)

function Workspace.new(files)
  local root = os.tmpname()
  assert(os.remove(root) and lfs.mkdir(root))
  local self = setmetatable({ root = root }, Workspace)
  for path, text in pairs(files or {}) do
    self:write(path, text)
  end
  return self
end

function Workspace:path(name)
  return self.root .. "/" .. name
end

function Workspace:write(name, text)
  for slash in name:gmatch("()/") do
    lfs.mkdir(self:path(name:sub(1, slash - 1)))
  end
  shell.write(self:path(name), text)
  return self:path(name)
end

function Workspace:read(name)
  return shell.read(self:path(name))
end

function Workspace:remove()
  os.execute("rm -rf " .. shell.quote(self.root))
end

function Workspace:within(fn, folder)
  assert(lfs.chdir(self:path(folder or ".")))
  local finished, result = pcall(fn)
  assert(lfs.chdir(HOME))
  if not finished then
    error(result, 0)
  end
  return result
end

local function recorder()
  local stream = {}
  function stream:write(...)
    self[#self + 1] = table.concat({ ... })
    return self
  end
  function stream:flush()
    return self
  end
  return stream
end

--- Runs the command in this process. `words` may have `stdin`, `stdout` and `folder`.
function Workspace:run(words)
  if type(words) == "string" then
    local line = words
    words = {}
    for word in line:gmatch("%S+") do
      words[#words + 1] = word
    end
  end
  local streams = { stdout = words.stdout or recorder(), stderr = recorder(), stdin = {} }
  function streams.stdin.read()
    return words.stdin
  end
  local code = self:within(function()
    return require("settle.cli").main(words, streams)
  end, words.folder)
  local out = table.concat(streams.stdout)
  return { code = code, out = out, err = table.concat(streams.stderr), json = require("dkjson").decode(out) }
end

--- Runs a shell command in which `settle` is this checkout's, on the interpreter that runs the specs.
function Workspace:shell(command)
  local out, code = shell.run_in(self.root, ("{ %s\n} 2>.err"):format(command))
  return { code = code, out = out, err = self:read(".err") }
end

--- A workspace that is removed when the present test ends. Pass the test's `finally`.
function Workspace.temporary(finally, files)
  local self = Workspace.new(files)
  finally(function()
    self:remove()
  end)
  return self
end

return Workspace

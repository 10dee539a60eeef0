-- Internal. File names as text, and globs over them.

local paths = {}

---@param path string
---@return string
function paths.directory(path)
  return path:match("^(.+)/") or path:match("^/") or "."
end

---In the single executable, the start of the paths of the files within it: see embedded.lua.
---@type string?
paths.EMBEDDED = package.preload["settle.archive"] and "/<built-in>/"

---The folder of Settle's modules. Precompiled ones cannot ask `debug.getinfo` where they are.
paths.HOME = paths.EMBEDDED and paths.EMBEDDED .. "settle"
  or paths.directory(package.searchpath("settle.busted", package.path) or "settle/busted.lua")

---Whether a chunk is one of Settle's own modules, read from a file or precompiled. An installed rule set is not.
---@param source string as `debug.getinfo` gives it
---@return boolean
function paths.is_ours(source)
  for _, start in ipairs({ "@" .. paths.HOME .. "/", "@settle/" }) do
    if source:sub(1, #start) == start then
      return source:sub(#start + 1, #start + 6) ~= "rules/"
    end
  end
  return false
end

---Drops `.` steps and doubled slashes. `..` stays, because the step before it may be a symbolic link.
---@param path string
---@return string
function paths.tidy(path)
  if path:find("^[^/.]", -1) and not (path:find("./", 1, true) or path:find("//", 1, true)) then
    return path
  end
  local steps = {}
  for step in path:gmatch("[^/]+") do
    steps[#steps + 1] = step ~= "." and step or nil
  end
  local tidy = (path:match("^/") or "") .. table.concat(steps, "/")
  return tidy == "" and "." or tidy
end

---@param directory string?
---@param path string
---@return string
function paths.join(directory, path)
  return paths.tidy((not directory or path:find("^/")) and path or directory .. "/" .. path)
end

---The path from the root, with `..` resolved by name.
---@param path string
---@return string
function paths.absolute(path)
  local steps = {}
  for step in paths.join(require("lfs").currentdir(), path):gmatch("[^/]+") do
    if step == ".." then
      steps[#steps] = nil
    else
      steps[#steps + 1] = step
    end
  end
  return "/" .. table.concat(steps, "/")
end

---@param globs string[]
---@param first integer
---@param steps string[]
---@param at integer
---@return boolean
local function match_steps(globs, first, steps, at)
  local glob = globs[first]
  if not glob then
    return true
  elseif glob == "**" then
    return match_steps(globs, first + 1, steps, at) or at <= #steps and match_steps(globs, first, steps, at + 1)
  end
  local pattern = glob:gsub("[%^%$%(%)%%%.%[%]%+%-]", "%%%0"):gsub("%*+", ".*"):gsub("%?", "[^\128-\191][\128-\191]*")
  return at <= #steps and steps[at]:find("^" .. pattern .. "$") ~= nil and match_steps(globs, first + 1, steps, at + 1)
end

---@param path string
---@return string[]
local function steps_of(path)
  local steps = {}
  for step in path:gmatch("[^/]+") do
    steps[#steps + 1] = step
  end
  return steps
end

---The way from a folder to a path, with `..` resolved by name.
---@param directory string
---@param path string
---@return string
function paths.relative(directory, path)
  local from, to, shared = steps_of(paths.absolute(directory)), steps_of(paths.absolute(path)), 0
  while from[shared + 1] and from[shared + 1] == to[shared + 1] do
    shared = shared + 1
  end
  return paths.tidy(("../"):rep(#from - shared) .. table.concat(to, "/", shared + 1))
end

---Whether a glob matches a path or a folder above it. `*` and `?` stay within a name, and `**` spans folders.
---@param glob string
---@param path string
---@return boolean
function paths.matches(glob, path)
  return match_steps(steps_of(glob), 1, steps_of(path), 1)
end

---The pattern of an `ignore` list as a glob from the root. One without a slash inside matches at any depth.
---@param directory string what the pattern is relative to
---@param pattern string
---@return string
function paths.anchor(directory, pattern)
  return paths.absolute(paths.join(directory, pattern:find("/.") and pattern or "**/" .. pattern))
end

return paths

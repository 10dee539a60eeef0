-- Internal. Turns an error thrown inside a script into one that gives the script's file, line and own frames.

local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"

local blame = {}

local MOST_FRAMES, DEEPEST = 10, 200

---The frames between the error and the place where Settle called the script, without Settle's own.
---@return {place: string, info: table}[]
local function script_frames()
  local frames = {}
  for level = 2, DEEPEST do
    local info = debug.getinfo(level, "Slnf")
    if not info or info.func == xpcall then
      break
    elseif info.what ~= "C" and info.currentline > 0 and not paths.is_ours(info.source) then
      local file = info.source:match("^@(.*)") or info.short_src
      frames[#frames + 1] = { place = ("%s:%d"):format(file, info.currentline), info = info }
    end
  end
  return frames
end

---@param info table
---@return string
local function function_name(info)
  if info.what == "main" then
    return "the main chunk"
  end
  return info.name and ("function '%s'"):format(info.name) or ("the function at line %d"):format(info.linedefined)
end

---@param failure any
---@return boolean
local function is_overflow(failure)
  return type(failure) == "string" and failure:match("^[^\n]*"):find("stack overflow", 1, true) ~= nil
end

---A message handler's work. Limits, interrupts and errors that already name a script pass through. So does a stack
---overflow, since asking LuaJIT for the names of frames at that point can crash it.
---@param script settle.Script
---@param failure any
---@param advise (fun(message: string): string?)? what to add to the message
---@param start string? where the script's function starts, for when a tail call has left no frame of it
---@return any
function blame.error(script, failure, advise, start)
  if is_overflow(failure) then
    return failure
  end
  local is_core = type(failure) == "table" and (failure.code == "limit" or failure.code == "inconsistent-policy")
  if is_core or errors.is_interrupt(failure) or errors.is_error(failure) and failure.code == "script" then
    return failure
  end
  local frames, traceback = script_frames(), {}
  for index = 1, math.min(#frames, MOST_FRAMES) do
    traceback[index] = ("%s: in %s"):format(frames[index].place, function_name(frames[index].info))
  end
  traceback[#traceback + 1] = #frames > MOST_FRAMES and "..." or nil
  local message = type(failure) == "table" and failure.message or failure or "an error with no message"
  message = tostring(message):gsub("\nstack traceback:.*", ""):gsub("^[^\n]-%.[Ll][Uu][Aa]:%d+: ", "", 1)
  local advice = advise and advise(message)
  message = advice and ("%s (%s)"):format(message, advice) or message
  local place = frames[1] and frames[1].place or start or script.origin
  return errors.new("script", ("%s: %s"):format(place, message), traceback)
end

---Raises what `xpcall` caught. A stack overflow is the script's fault only when the stack was shallow before the call,
---and it did not happen in one of Settle's modules; any other is a limit of the input.
---@param script settle.Script
---@param failure any
function blame.raise(script, failure)
  if is_overflow(failure) and not failure:find("C stack") and not debug.getinfo(DEEPEST, "l") then
    local file, line = failure:match("^(.-):(%-?%d+): ")
    if not file or file ~= "?" and not paths.is_ours("@" .. file) then
      local place = line and line ~= "0" and script.path and script.path .. ":" .. line or script.origin
      failure = errors.new("script", place .. ": stack overflow; does a function call itself without end?")
    end
  end
  error(failure, 0)
end

return blame

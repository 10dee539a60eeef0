-- Internal. The output of `settle check --fix`: what was written, or the patch of a dry run.

local paths = require "settle.helpers.paths"
local text = require "settle.helpers.text"

local fixing = {}

local STYLES = { ["-"] = "bad", ["+"] = "good", ["@"] = "accent" }

---Such as "3 fixes in 2 files".
---@param changes settle.Change[]
---@return string
function fixing.summary(changes)
  local count = 0
  for _, change in ipairs(changes) do
    count = count + change.fixes
  end
  return ("%d %s in %s"):format(count, count == 1 and "fix" or "fixes", text.count(#changes, "file"))
end

---A patch is the files' own bytes, so that it applies. Only for a terminal is it made printable.
---@param changes settle.Change[]
---@param console settle.Console
function fixing.write_patch(changes, console)
  local for_people = console.colored or console:is_on_terminal()
  for _, change in ipairs(changes) do
    local before, after = change.before, change.after
    if require("settle.engine.fixes.bytes").is_wide(before) then
      console:warn(("%s is UTF-16 or UTF-32, so its patch can be read but not applied"):format(change.path))
      before, after = require("settle.helpers.encoding").decode(before) or "", change.text
    end
    for _, line in ipairs(require("settle.helpers.patch").lines(paths.relative(".", change.path), before, after)) do
      local shown = for_people and text.printable((line:gsub("\r?\n$", ""):gsub("\t", "    ")))
      console:write(shown and console:paint(STYLES[line:sub(1, 1)], shown) .. "\n" or line)
    end
  end
end

return fixing

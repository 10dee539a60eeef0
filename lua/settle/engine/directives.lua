-- Internal. The comments that switch codes off: `settle-disable-line`, `settle-disable-next-line` and
-- `settle-disable-file`. Each takes codes, or none for all, and then a reason after `--`.

local comments = require "settle.helpers.comments"
local spelling = require "settle.helpers.spelling"

local directives = {}

---How far from its own line each directive acts.
local REACH = { ["settle-disable-line"] = 0, ["settle-disable-next-line"] = 1, ["settle-disable-file"] = "file" }

---@param words string what follows the directive's name
---@return string[]
local function codes_in(words)
  local codes = {}
  for code in words:gsub("%*/.*", ""):gsub("%s%-%-.*", ""):gsub("%s[/%%].*", ""):gmatch("[^%s,]+") do
    codes[#codes + 1] = code
  end
  return codes
end

---Reads a source's directives, and reports the misspelt ones.
---@param program settle.Program
---@param source settle.Source
---@return fun(diagnostic: settle.Diagnostic): boolean is_off
function directives.read(program, source)
  local off = {}
  for from, name, words in source.text:gmatch("()(settle%-disable[%w-]*)([^\n]*)") do
    local function complain(message)
      program:report({
        source = source,
        from = from,
        to = from + #name - 1,
        code = "invalid-directive",
        message = message,
      })
    end
    if comments.starts_at(program, source, from) then
      local reach, codes = REACH[name], codes_in(words)
      if reach then
        local place = reach == "file" and reach or source:position(from) + reach
        off[place] = off[place] or {}
        off[place][true] = off[place][true] or #codes == 0
        for _, code in ipairs(codes) do
          off[place][code] = true
          -- Only a near miss is a mistake: the code may belong to a script that is not part of this run.
          if not program.rules.codes[code] and spelling.nearest(code, program.rules.codes, 2) then
            complain(spelling.unknown("code", code, program.rules.codes))
          end
        end
      else
        complain(spelling.unknown("directive", name, REACH))
      end
    end
  end
  local function covers(codes, code)
    return codes ~= nil and (codes[true] or codes[code] == true)
  end
  return function(diagnostic)
    return covers(off.file, diagnostic.code) or covers(off[diagnostic.line], diagnostic.code)
  end
end

return directives

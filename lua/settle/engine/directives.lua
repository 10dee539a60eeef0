-- Internal. The comments that switch codes off: `settle-disable-line`, `settle-disable-next-line` and
-- `settle-disable-file`. Each takes codes, or none for all, and then a reason after `--`.

local comments = require "settle.helpers.comments"
local spelling = require "settle.helpers.spelling"
local tables = require "settle.helpers.tables"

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

---@class settle.Directive
---@field from integer
---@field to integer
---@field codes string[]
---@field used table<string, true> the codes that it has switched off

---@class settle.Switches the directives of one source
---@field program settle.Program
---@field source settle.Source
---@field all settle.Directive[]
---@field by_place table<integer|"file", settle.Directive[]>
local Switches = {}
Switches.__index = Switches

---@param directive settle.Directive
---@param code string
---@return boolean
local function names_code(directive, code)
  for _, named in ipairs(directive.codes) do
    if named == code then
      return true
    end
  end
  return false
end

---Whether a report is switched off. The directives that do so are then in use.
---@param entry table
---@return boolean
function Switches:cover(entry)
  local is_off = false
  for _, place in ipairs({ "file", (self.source:position(entry.from)) }) do
    for _, directive in ipairs(self.by_place[place] or {}) do
      if #directive.codes == 0 or names_code(directive, entry.code) then
        directive.used[entry.code], is_off = true, true
      end
    end
  end
  return is_off
end

---Whether this run would have reported a code. Any other belongs to a script that is not part of it.
---@param self settle.Switches
---@param code string
---@return boolean
local function is_looked_for(self, code)
  local rules = self.program.rules
  local idle = rules.scope and rules.scope(self.source.path).idle or {}
  local is_idle = false
  for _, script in ipairs(rules.layers) do
    if script.name == code or (script.fields.codes or {})[code] then
      if not idle[script] then
        return true
      end
      is_idle = true
    end
  end
  return not is_idle and rules.codes[code] ~= nil
end

---Reports for the directives, and the codes in them, that switched nothing off. Ask once `cover` has seen them all.
---@return table[]
function Switches:unused()
  local entries = {}
  for _, directive in ipairs(self.all) do
    local unused = {}
    for _, code in ipairs(directive.codes) do
      local is_used = directive.used[code] or code == "unused-directive"
      unused[#unused + 1] = not is_used and is_looked_for(self, code) and code or nil
    end
    if unused[1] or #directive.codes == 0 and not next(directive.used) then
      local what = unused[1] and "no " .. table.concat(unused, " or ") or "nothing"
      entries[#entries + 1] = {
        source = self.source,
        from = directive.from,
        to = directive.to,
        code = "unused-directive",
        message = ("there is %s for this comment to switch off"):format(what),
      }
    end
  end
  local kept = {}
  for _, entry in ipairs(entries) do
    -- Only a directive that names this code silences it, or one without codes would excuse itself.
    local is_excused = false
    for _, directive in ipairs(tables.concat(self.by_place.file, self.by_place[(self.source:position(entry.from))])) do
      is_excused = is_excused or names_code(directive, entry.code)
    end
    kept[#kept + 1] = not is_excused and entry or nil
  end
  return kept
end

---Reads a source's directives, and reports the misspelt ones.
---@param program settle.Program
---@param source settle.Source
---@return settle.Switches
function directives.read(program, source)
  local switches = setmetatable({ program = program, source = source, all = {}, by_place = {} }, Switches)
  for from, name, words in source.text:gmatch("()(settle%-disable[%w-]*)([^\n]*)") do
    local to = from + #name - 1
    local function complain(message)
      program:report({ source = source, from = from, to = to, code = "invalid-directive", message = message })
    end
    if comments.starts_at(program, source, from) then
      local reach, directive = REACH[name], { from = from, to = to, codes = codes_in(words), used = {} }
      if reach then
        local place = reach == "file" and reach or source:position(from) + reach
        switches.by_place[place] = tables.append(switches.by_place[place] or {}, { directive })
        switches.all[#switches.all + 1] = directive
        for _, code in ipairs(directive.codes) do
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
  return switches
end

return directives

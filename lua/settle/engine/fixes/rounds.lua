-- Internal. Checks, applies the fixes, and checks again until none is left. All of it happens in memory.
--
-- It always ends. A script whose fixes break a file's syntax, go round in a circle or never finish is barred from that
-- file, and a file has only so many scripts.

local edits = require "settle.engine.fixes.edits"
local parsing = require "settle.engine.fixes.parsing"
local run = require "settle.engine.run"
local saved_bytes = require "settle.engine.fixes.bytes"
local tables = require "settle.helpers.tables"

---@class settle.Change
---@field path string
---@field before string the bytes that were checked
---@field after string the bytes with the fixes
---@field text string `after`, decoded
---@field fixes integer how many were applied

---@class settle.FixedFile
---@field path string
---@field states {saved: string, fixes: integer, scripts: string[]}[] from the original on, with whose fixes led to each
---@field barred table<string, true> by the name of the script
---@field fewest number the fewest fixes that a round has offered
---@field stalls integer the rounds that offered no fewer
---@field is_closed boolean? nothing may be fixed in it

local rounds = {}

-- Fixes are taken for endless after this many rounds without progress, or when the file has grown this much.
rounds.MOST_STALLS = 20
local GROWTH_FACTOR, GROWTH_BYTES = 8, 65536

local decode = require("settle.helpers.encoding").decode

---@class settle.Fixer
---@field options settle.Options
---@field files table<string, settle.FixedFile>
---@field faults string[]
---@field notices string[]
local Fixer = {}
Fixer.__index = Fixer

---@param source settle.Source
---@return settle.FixedFile
function Fixer:file(source)
  local path = source.path
  if not self.files[path] then
    local disk = require "settle.helpers.disk"
    local saved = self.options.files and self.options.files[path] or disk.read(path)
    local file = { path = path, barred = {}, fewest = math.huge, stalls = 0, is_closed = true }
    self.files[path], file.states = file, { { saved = saved, fixes = 0, scripts = {} } }
    if not saved or decode(saved) ~= source.text then
      self.faults[#self.faults + 1] = ("%s is not fixed: it changed while it was being checked"):format(path)
    elseif disk.is_dependency(path) then
      self.notices[#self.notices + 1] = ("%s is not fixed: it is in node_modules"):format(path)
    elseif parsing.fault(path, source.text, self.options) then
      self.notices[#self.notices + 1] = ("%s is not fixed until its syntax errors are"):format(path)
    else
      file.is_closed = nil
    end
  end
  return self.files[path]
end

---@param file settle.FixedFile
---@param scripts string[]
---@param why string
function Fixer:bar(file, scripts, why)
  scripts = tables.distinct(scripts)
  table.sort(scripts)
  for _, name in ipairs(scripts) do
    file.barred[name] = true
  end
  local message = "%s: the fixes of %s were left out, because %s"
  self.faults[#self.faults + 1] = message:format(file.path, table.concat(scripts, " and "), why)
end

---@param fixes table[]
---@return string[]
local function scripts_of(fixes)
  return tables.map(fixes, function(fix)
    return fix.script
  end)
end

---@param file settle.FixedFile
---@param source settle.Source
---@param fixes table[]
---@return string? saved
---@return string? why there is none
function Fixer:attempt(file, source, fixes)
  local all = {}
  for _, fix in ipairs(fixes) do
    tables.append(all, fix.edits)
  end
  local fault = parsing.fault(file.path, edits.apply(source.text, all), self.options)
  if fault then
    return nil, ("the result would not parse (%s)"):format(fault)
  end
  local saved = saved_bytes.apply(file.states[#file.states].saved, source, all)
  return saved, "the file's encoding cannot hold their text; save it as UTF-8"
end

---The fixes that can go into one round. One that overlaps or touches an earlier one waits for the next.
---@param file settle.FixedFile
---@param offered table[] in the order of the file
---@return table[]
local function apart(file, offered)
  local chosen = {}
  for _, fix in ipairs(offered) do
    if not file.barred[fix.script] and (#chosen == 0 or fix.from > chosen[#chosen].to + 1) then
      chosen[#chosen + 1] = fix
    end
  end
  return chosen
end

---Applies as many fixes as go together. When they fail, ever fewer are tried, until they work or one is to blame.
---@param file settle.FixedFile
---@param source settle.Source
---@param offered table[]
---@return string? saved
---@return table[] applied
function Fixer:apply(file, source, offered)
  local chosen = apart(file, offered)
  while chosen[1] do
    local saved, why = self:attempt(file, source, chosen)
    if saved then
      return saved, chosen
    elseif chosen[2] then
      for index = #chosen, math.floor(#chosen / 2) + 1, -1 do
        chosen[index] = nil
      end
    else
      self:bar(file, scripts_of(chosen), why or "")
      chosen = apart(file, offered)
    end
  end
  return nil, chosen
end

---Goes back to the original text, and gives the scripts whose fixes came after the state `since`.
---@param file settle.FixedFile
---@param since integer
---@return string[]
local function restart(file, since)
  local scripts = {}
  for later = #file.states, 2, -1 do
    tables.append(scripts, later > since and file.states[later].scripts or nil)
    file.states[later] = nil
  end
  file.fewest, file.stalls = math.huge, 0
  return scripts
end

---@param source settle.Source
---@param diagnostics settle.Diagnostic[] those with a fix
---@return table[]
local function offered_fixes(source, diagnostics)
  local offered = {}
  for index, diagnostic in ipairs(diagnostics) do
    local own, changes = edits.in_bytes(source, diagnostic.fix), false
    for _, edit in ipairs(own) do
      changes = changes or source.text:sub(edit.from, edit.to) ~= edit.text
    end
    local fix = { edits = own, from = own[1].from, to = own[#own].to, script = diagnostic.script, index = index }
    offered[#offered + 1] = changes and fix or nil
  end
  table.sort(offered, tables.by({ "from", "to", "index" }))
  return offered
end

---One round in one file.
---@param source settle.Source
---@param diagnostics settle.Diagnostic[] those with a fix
---@return boolean has_changed
function Fixer:round(source, diagnostics)
  local file, offered = self:file(source), offered_fixes(source, diagnostics)
  local saved, applied = self:apply(file, source, file.is_closed and {} or offered)
  if not saved then
    return false
  end
  local states = file.states
  states[#states + 1] = { saved = saved, fixes = states[#states].fixes + #applied, scripts = scripts_of(applied) }
  file.stalls, file.fewest = file.stalls + (#offered < file.fewest and 0 or 1), math.min(#offered, file.fewest)
  for index = 1, #states - 1 do
    if states[index].saved == saved then
      self:bar(file, restart(file, index), "they undo each other")
      return true
    end
  end
  if file.stalls > rounds.MOST_STALLS or #saved > GROWTH_FACTOR * #states[1].saved + GROWTH_BYTES then
    self:bar(file, restart(file, #states - 2), "they never come to an end")
  end
  return true
end

---@return settle.Change[]
function Fixer:changes()
  local changes = {}
  for _, path in ipairs(tables.keys(self.files)) do
    local states = self.files[path].states
    local before, last = states[1].saved, states[#states]
    changes[#changes + 1] = states[2]
      and { path = path, before = before, after = last.saved, text = decode(last.saved), fixes = last.fixes }
  end
  return changes
end

---Checks with changed texts in place of the files.
---@param names string[]
---@param options settle.Options
---@param changes settle.Change[]
---@return settle.Report
function rounds.check(names, options, changes)
  local files = tables.merge(options.files)
  for _, change in ipairs(changes) do
    files[change.path] = change.after
  end
  return run.check(names, tables.merge(options, { files = files }))
end

---Only the files that were asked for are fixed, not those that they import.
---@param names string[] files and folders
---@param options settle.Options
---@return {first: settle.Report, last: settle.Report, changes: settle.Change[], faults: string[], notices: string[]}
function rounds.run(names, options)
  local fixer = setmetatable({ options = options, files = {}, faults = {}, notices = {} }, Fixer)
  local first = run.check(names, options)
  local report = first
  repeat
    local fixable, has_changed = {}, false
    for _, diagnostic in ipairs(report.diagnostics) do
      fixable[diagnostic.file] = tables.append(fixable[diagnostic.file] or {}, { diagnostic.fix and diagnostic })
    end
    for _, path in ipairs(report.files) do
      if fixable[path] and fixable[path][1] then
        has_changed = fixer:round(report.sources[path], fixable[path]) or has_changed
      end
    end
    report = has_changed and rounds.check(names, options, fixer:changes()) or report
  until not has_changed
  return { first = first, last = report, changes = fixer:changes(), faults = fixer.faults, notices = fixer.notices }
end

return rounds

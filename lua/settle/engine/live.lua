-- Internal. One job of a workspace: a program that checks only the files that are asked for, and can be given new
-- texts. That takes a session with `prepare`, `check_prepared` and `reload`. Any other is checked whole, once.

local Program = require "settle.engine.program"
local Source = require "settle.helpers.source"
local division = require "settle.engine.division"
local tables = require "settle.helpers.tables"

---@class settle.Live
---@field program settle.Program
---@field sources table<string, settle.Source> by path: the files that it reports on
---@field paths string[] theirs, in the order of a cold check
---@field unreadable table<string, string> a message, by path
---@field private is_done table<settle.Source, true>
---@field private named settle.Source[]
local Live = {}
Live.__index = Live

---@param task settle.Task
---@param texts table<string, string> those that hide the disk
---@return settle.Live
function Live.new(task, texts)
  local program = Program.new(tables.merge(task.options, { files = tables.merge(texts) }))
  local self = { program = program, sources = {}, paths = {}, unreadable = {}, is_done = {}, named = {} }
  for _, path in ipairs(task.paths) do
    self.named[#self.named + 1], self.unreadable[path] = program:read(path)
  end
  local session, sources = program.session, self.named
  if session.prepare then
    program:admit(sources)
    sources = session:prepare(sources)
  end
  for index, source in ipairs(sources) do
    self.sources[source.path], self.paths[index] = source, source.path
  end
  return setmetatable(self, Live)
end

---Whether some files can be checked without the others.
---@return boolean
function Live:is_divisible()
  return self.program.session.prepare ~= nil and not division.needs_every_file(self.program.rules)
end

---Checks those of some files that have not been.
---@param wanted string[]
---@param for_types boolean? Only types are needed, so a script that must see every file need not be served.
function Live:check(wanted, for_types)
  local program, sources, is_named = self.program, {}, {}
  for _, path in ipairs((self:is_divisible() or for_types and program.session.prepare) and wanted or self.paths) do
    local source = self.sources[path]
    if source and not self.is_done[source] then
      sources[#sources + 1], self.is_done[source] = source, true
    end
  end
  if not program.session.prepare then
    return program:check(sources)
  elseif sources[1] then
    program:guard(sources[1], nil, program.session.check_prepared, program.session, sources)
  end
  -- As in a cold check, a file that only an import leads to is not shown to the handlers of nodes.
  for _, source in ipairs(program.checked) do
    is_named[source] = true
  end
  local heard = {}
  for _, source in ipairs(for_types and {} or sources) do
    heard[#heard + 1] = is_named[source] and source or nil
  end
  program:after_check(heard)
end

---@param texts table<string, string> those that hide the disk now
---@param touched string[] every path whose text may differ from the one that was read
---@return table<settle.Source, string>? changed Nil if one of them cannot be read any more.
function Live:changes(texts, touched)
  local changed = {}
  for _, path in ipairs(touched) do
    local old = self.program:known(path)
    if old or self.unreadable[path] then
      local new = texts[path] and Source.new(path, texts[path]) or not texts[path] and Source.read(path)
      if not (old and new) then
        return nil
      end
      changed[old] = new.text ~= old.text and new.text or nil
    end
  end
  return changed
end

---Brings the program up to date. When it cannot, the program is of no further use.
---@param texts table<string, string>
---@param touched string[]
---@param scripts string[] the Lua files that have changed
---@param wanted string[] the files that will be asked for
---@return boolean done
function Live:update(texts, touched, scripts, wanted)
  local program, changed = self.program, self:changes(texts, touched)
  if not changed then
    return false
  elseif scripts[1] then
    local was_divisible = self:is_divisible()
    if not require "settle.engine.scripts.reload"(program, scripts) or was_divisible ~= self:is_divisible() then
      return false
    end
    for _, path in ipairs(wanted) do
      local source = self.sources[path]
      if source and self.is_done[source] then
        changed[source] = changed[source] or source.text
      end
    end
  end
  local renewed = next(changed) and program.session.reload and program.session:reload(changed)
  for _, source in pairs(renewed or {}) do
    self.sources[source.path] = self.sources[source.path] and source
  end
  return renewed and true or not next(changed)
end

---@param wanted string[]
---@return settle.Findings
function Live:findings(wanted)
  self:check(wanted)
  local program, sources, found = self.program, {}, { types = {}, files = {}, unreadable = {}, sources = {} }
  for _, path in ipairs(wanted) do
    sources[#sources + 1], found.sources[path] = self.sources[path], self.sources[path]
    found.unreadable[#found.unreadable + 1] = self.unreadable[path]
  end
  for _, source in ipairs(program.checked) do
    found.files[#found.files + 1] = found.sources[source.path] and source.path
  end
  found.diagnostics = program:diagnostics_of(wanted ~= self.paths and sources or nil)
  for _, diagnostic in ipairs(found.diagnostics) do
    for _, place in ipairs(tables.append({ diagnostic }, diagnostic.notes)) do
      found.sources[place.file or diagnostic.file] = program:known(place.file or diagnostic.file)
    end
  end
  found.notices, found.codes = program.notices, program.rules.codes
  return found
end

return Live

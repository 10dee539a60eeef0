-- A program: one run of one language, with one layered rule set and one store. Front ends report to it, and the
-- library hands it to users.

local Source = require "settle.helpers.source"
local core = require "settle.core"
local errors = require "settle.helpers.errors"
local layers = require "settle.engine.scripts.layers"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

local protect = errors.protect

---@class settle.Program
---@field front_end settle.FrontEnd
---@field options settle.Options
---@field rules settle.RuleSet
---@field settings table<string, any>
---@field store table
---@field session table
---@field cx settle.Context made on first use
---@field tracer settle.Tracer|false
---@field syntax settle.Form[] the scripts' type forms
---@field operators settle.Operators|false the scripts' kinds of type
---@field declarations settle.Source[] what the scripts add to the library
---@field listeners table<string, table[]> by event or node kind; nil where no script listens
---@field visitors table<string, settle.Visitor[]> internal: by node kind, once the scripts' hooks are installed
---@field select (fun(source: settle.Source, call: table): table[]?)?
---@field typing table<string, settle.Ask> by question or node kind; nil where no script has a rule
---@field has_relate boolean whether some script has `relate`
---@field reasons table<table, table<table, string>> why `relate` refused a source for a target
---@field notices string[]
---@field shared_notices integer? internal: how many of them came before the files were divided
---@field checked settle.Source[]
---@field _sources table<string, settle.Source> all that has been read, by path
---@field division settle.Division|false internal: which files are this process's
local Program = {}

local metatable = {
  __index = function(program, key)
    if key == "cx" then
      program.cx = require("settle.engine.scripts.context").new(program)
      return program.cx
    end
    -- Front ends call some methods for every statement.
    program[key] = Program[key]
    return Program[key]
  end,
}

---@param options settle.Options
---@return settle.Program
function Program.new(options)
  local front_end = layers.front_end(options)
  options = front_end.prepare and tables.merge(options, front_end.prepare(options)) or options
  local rules = layers.resolve(front_end, options)
  local self = setmetatable({
    front_end = front_end,
    options = tables.merge(options, { lib = tables.list(options.lib or {}), include = options.include or {} }),
    rules = rules,
    settings = rules.settings,
    store = core.new(),
    -- False, since a missing field would call `__index` at every expression.
    tracer = options.tracer or false,
    syntax = {},
    listeners = {},
    typing = {},
    has_relate = false,
    operators = false,
    declarations = {},
    reasons = {},
    notices = {},
    checked = {},
    division = false,
    _sources = {},
    _reported = {},
    _seen = {},
    _seen_in = {},
    _last_steps = {},
  }, metatable)
  self.store:hooks({
    show = function(t)
      return self.session:show(t)
    end,
    observe = self.tracer and function(group)
      self.tracer:observe(group)
    end or false,
  })
  if rules.has_hooks then
    require("settle.engine.scripts.hooks").install(self)
  end
  self.session = front_end.open(self)
  return self
end

---Frees the store. Diagnostics that were already asked for stay valid; types do not.
function Program:close()
  self.store:close()
end

---Makes a source from text. It hides any file of that path.
---@param path string
---@param text string
---@return settle.Source?
---@return string? message
function Program:add(path, text)
  if type(path) ~= "string" or type(text) ~= "string" then
    errors.usage("program:add takes a path and its text")
  end
  local source, message = Source.new(path, text)
  self._sources[path] = source
  return source, message
end

---@param path string
---@return settle.Source?
---@return string? message
function Program:read(path)
  if self._sources[path] then
    return self._sources[path]
  end
  local files = self.options.files
  if files and files[path] then
    return self:add(path, files[path])
  end
  local source, message = Source.read(path)
  self._sources[path] = source
  return source, message
end

---Internal. The source of a path, if it has been read.
---@param path string
---@return settle.Source?
function Program:known(path)
  return self._sources[path]
end

---Internal.
---@return string[]
function Program:paths_read()
  return tables.keys(self._sources)
end

---Internal. Puts new sources in the places of old ones, and forgets what was said and learnt about those.
---@param renewed table<settle.Source, settle.Source>
function Program:renew(renewed)
  local kept = {}
  for _, entry in ipairs(self._reported) do
    kept[#kept + 1] = not renewed[entry.source] and entry or nil
  end
  for _, source in pairs(renewed) do
    self._sources[source.path], self._seen_in[source.path] = source, nil
  end
  for index, source in ipairs(self.checked) do
    self.checked[index] = renewed[source] or source
  end
  self._reported = kept
  if rawget(self, "cx") then
    require("settle.engine.scripts.context").forget(self.cx)
  end
end

---Records a diagnostic: `{source, node | from, to, code, message, severity?, notes?, witness?}`.
---@param diagnostic table
function Program:report(diagnostic)
  local node, source = diagnostic.node, diagnostic.source
  local from = diagnostic.from or node and node.from or 1
  local to = diagnostic.to or node and node.to or from
  local key = table.concat({ from, to, diagnostic.code, diagnostic.message }, "\0")
  local seen = self._seen_in[source.path] or {}
  if not seen[key] then
    self._seen_in[source.path], seen[key] = seen, true
    self._reported[#self._reported + 1] = tables.merge(diagnostic, { from = from, to = to })
  end
end

---Tells the user something about the run that belongs to no place in a file. Each text is kept once.
---@param text string
function Program:notice(text)
  if not self._seen[text] then
    self._seen[text] = true
    self.notices[#self.notices + 1] = text
  end
end

---@param done integer
---@param total integer
---@param label string
function Program:progress(done, total, label)
  if self.options.progress then
    self.options.progress(done, total, label)
  end
end

---Iterates over the sources that this process must check, and tells of the progress. A front end whose files can be
---checked apart, in any order, loads them all and then calls this once; that gives it `--jobs` and `--shard`.
---@param sources settle.Source[]
---@return fun(): settle.Source?
function Program:share(sources)
  local division, done = self.division, 0
  local take = division and division:share(sources)
  local crew = division and division.crew or { size = 1, place = 1 }
  self.shared_notices = #self.notices
  return function()
    done = done + 1
    local source = sources[done]
    if take then
      source = take()
    end
    if source and crew.place == 1 then
      self:progress(math.min((done - 1) * crew.size, #sources), #sources, source.path)
    end
    return source
  end
end

---Runs `fn(...)`. A limit or a fault of the checker within it becomes a diagnostic at `node`, and checking can go on.
---@param source settle.Source
---@param node table?
---@param fn function
---@param ... any
---@return boolean finished
function Program:guard(source, node, fn, ...)
  local tracer = self.tracer
  local depth = tracer and tracer:depth()
  local finished, failure = protect(fn, ...)
  if not finished then
    if tracer then
      tracer:unwind(depth)
    end
    self:report(
      tables.merge(require("settle.engine.failures").classify(self, failure), { source = source, node = node })
    )
  end
  return finished
end

---Calls the scripts that listen to an event. Ask `listeners[name]` first, to avoid building a payload for nobody.
---@param name string
---@param source settle.Source
---@param payload table
function Program:emit(name, source, payload)
  local listeners = self.listeners[name]
  for index = 1, listeners and #listeners or 0 do
    listeners[index](source, payload)
  end
end

---Keeps a step of a front end until the scripts have had every event of the present check.
---@param step fun()
function Program:at_last(step)
  self._last_steps[#self._last_steps + 1] = step
end

---Puts a question to the scripts' `typing` rules. `builtin(question)` is the front end's own answer.
---@generic Q, A
---@param key string a node kind, or one of the front end's `questions`
---@param source settle.Source? nil within type text that a script wrote
---@param question Q
---@param builtin fun(question: Q): A
---@return A
function Program:ask(key, source, question, builtin)
  local rule = self.typing[key]
  if rule then
    return rule(source, question, builtin)
  end
  return builtin(question)
end

---@param self settle.Program
---@param input any a source or a path
---@return settle.Source
local function source_of(self, input)
  if type(input) == "string" then
    local source, message = self:read(input)
    return source or errors.usage("%s", message)
  end
  return getmetatable(input) == Source and input or errors.usage("expected a source or a path, got %s", type(input))
end

---Checks a source or a path, or a list of them. It may be called again with more.
---@param inputs settle.Source|string|(settle.Source|string)[]
function Program:check(inputs)
  local sources = tables.map(shapes.is_list(inputs) and inputs or { inputs or false }, function(input)
    return source_of(self, input)
  end)
  if #sources == 0 then
    return
  end
  self:admit(sources)
  local division = self.division
  if not self:guard(sources[1], nil, self.session.check, self.session, sources) and division then
    division:adopt(sources[1].path)
  end
  local own = {}
  for _, source in ipairs(sources) do
    own[#own + 1] = (not division or division:has(source.path)) and source or nil
  end
  self:after_check(own)
end

---Internal. Counts sources among those that are checked.
---@param sources settle.Source[]
function Program:admit(sources)
  for _, source in ipairs(sources) do
    self.checked[#self.checked + 1] = source
    if source.guess then
      self:notice(source.guess)
    end
  end
end

---Internal. Shows checked sources to the scripts' handlers.
---@param sources settle.Source[]
function Program:after_check(sources)
  if sources[1] and next(self.listeners) then
    require("settle.engine.scripts.hooks").after_check(self, sources)
  end
  for _, step in ipairs(self._last_steps) do
    step()
  end
  self._last_steps = {}
end

---The text of a type. One that is past a limit still gets a text, so that printing never ends a run.
---@param t table
---@param style "expanded"|"brief"|nil uncut with aliases expanded, or cut short for a message
---@return string
function Program:show(t, style)
  local session = self.session
  local show = style == "brief" and session.brief or session.show
  local shown, text = protect(show, session, t, style == "expanded" and { expand = true } or nil)
  if shown then
    return text
  end
  local diagnostic = require("settle.engine.failures").classify(self, text)
  if diagnostic.internal then
    local source = self.checked[1] or error(text, 0)
    self:report(tables.merge(diagnostic, { source = source }))
  end
  return ("(%s)"):format(diagnostic.message)
end

---The variables of a checked source, in order, as plain data.
---@param input settle.Source|string
---@return {file: string, name: string, line: integer, column: integer, type: string}[]
function Program:variables(input)
  local source, found = source_of(self, input), {}
  self:guard(source, nil, function()
    for index, variable in ipairs(self.session.variables and self.session:variables(source) or {}) do
      local line, column = source:position(variable.node.from)
      local shown = self:show(variable.type, "expanded")
      found[index] = { file = source.path, name = variable.name, line = line, column = column, type = shown }
    end
  end)
  table.sort(found, tables.by({ "line", "column", "name", "type" }))
  return found
end

---The diagnostics so far, as sorted plain data, after the scripts' `messages` and `severity` and the files' comments.
---@return settle.Diagnostic[]
function Program:diagnostics()
  return require("settle.engine.diagnostics").collect(self, self._reported)
end

---Internal. The same for some sources; by default, for all.
---@param sources settle.Source[]?
---@return settle.Diagnostic[]
function Program:diagnostics_of(sources)
  local is_wanted, reported = {}, {}
  for _, source in ipairs(sources or {}) do
    is_wanted[source.path] = true
  end
  for _, entry in ipairs(self._reported) do
    reported[#reported + 1] = (not sources or is_wanted[entry.source.path]) and entry or nil
  end
  return require("settle.engine.diagnostics").collect(self, reported, sources and is_wanted)
end

return Program

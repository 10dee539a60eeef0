-- Internal. One run of the checker over one program: set-up and the order of work.
-- Every file is bound before any is checked, since any file may add to the globals or to another module.

local Binder = require "settle.typescript.binder"
local Checker = require "settle.typescript.checker"
local children = require("settle.typescript.syntax.nodes").children
local project = require "settle.typescript.project"

require "settle.typescript.asking"
require "settle.typescript.queries"
require "settle.typescript.queries.typing"
require "settle.typescript.reports"
require "settle.typescript.speculation"
require "settle.typescript.work"
require "settle.typescript.binder.names"
require "settle.typescript.binder.modules"
require "settle.typescript.binder.augmentations"
require "settle.typescript.declarations"

local set_up_types = require "settle.typescript.types"

---The parts that keep state of their own. Each is called again after a failure, to clear its stacks.
local PARTS = {
  (require "settle.typescript.expressions"),
  (require "settle.typescript.calls"),
  (require "settle.typescript.flow"),
  (require "settle.typescript.statements"),
}

function Checker:reset()
  self.quiet, self.active, self.resolving, self.depth, self.fuel = 0, {}, {}, 0, 0
  self.forcing, self.widening, self.deep_steps, self.cyclic = 0, 0, 0, {}
  for _, set_up in ipairs(PARTS) do
    set_up(self)
  end
end

---What needs the scopes of a file, and those of the globals, to be whole.
---@param file settle.ts.Node
function Checker:finish_binding(file)
  self.binder:bind_expandos()
  if file.damage then
    require "settle.typescript.binder.damage"(self, file)
  end
end

---@param units ts.Unit[]
---@return ts.Unit[] units
function Checker:bind_units(units)
  local binder = self.binder
  for _, unit in ipairs(units) do
    unit.tree._source, unit.tree._library = unit.source, unit.library
    binder:bind(unit.tree, nil, self.globals)
  end
  binder:complete_merged()
  self:bind_augmentations()
  binder:complete_merged()
  self:report_gaps()
  for _, unit in ipairs(units) do
    self:finish_binding(unit.tree)
  end
  self.loaded = true
  return units
end

---Loads and binds the sources, with the libraries and all that they import.
---@param sources table[]
---@return ts.Unit[] units Those that are new.
function Checker:load(sources)
  return self:bind_units(self.loader:load(sources))
end

---Gives some files new texts, in a program that was prepared.
---@param changed table<settle.Source, string>
---@return table<settle.Source, settle.Source>? renewed Those and all that depend on them, none of them checked yet. Nil
---when the change reaches the globals; the checker is then of no further use.
function Checker:reload(changed)
  local units, renewed = self.loader:reload(changed)
  if units then
    self.inspection = nil
    for _, unit in ipairs(self:bind_units(units)) do
      unit.tree._checked = unit.reported or nil
    end
  end
  return renewed
end

---Checks a statement of a file or a namespace, as one unit of work.
---@param statement settle.ts.Node
function Checker:check_top_level(statement)
  if statement.lazy then
    self:symbol_of(statement.declarators and statement.declarators[1] or statement)
  end
  self:guard(statement, self.check_statement, self, statement)
end

---@param file settle.ts.Node
function Checker:check_file(file)
  -- `@ts-nocheck` silences the checker's own reports. Lints still get the file's events.
  if file.nocheck and not next(self.program.listeners) then
    return
  end
  require("settle.typescript.syntax.early")(file, function(node, message)
    self:report_always(node, "misplaced", message)
  end)
  for _, statement in ipairs(file.body) do
    self:check_top_level(statement)
  end
  self:run_deferred()
end

---Loads the sources, and gives those to check: they, and the project's files that they lead to.
---@param sources table[]
---@return table[]
function Checker:prepare(sources)
  local units, unchecked = self:load(sources), {}
  local function add(source)
    local unit = self.loader:unit(source)
    local file = unit and unit.tree
    if file and not file._checked then
      file._checked, unchecked[#unchecked + 1] = true, file._source
    end
  end
  for _, source in ipairs(sources) do
    add(source)
  end
  for _, unit in ipairs(units) do
    add(unit.reported and unit.source)
  end
  return unchecked
end

---@param sources table[] Some of what `prepare` gave.
function Checker:check_prepared(sources)
  local files = {}
  for source in self.program:share(sources) do
    files[#files + 1] = self:tree(source)
    self:check_file(files[#files])
  end
  for _, node in ipairs(self.binder.conflicts) do
    self:report_conflict(node)
  end
  self.binder.conflicts = {}
  for _, file in ipairs(files) do
    self:report_unused_directives(file)
  end
end

---@param sources table[]
function Checker:check(sources)
  self:check_prepared(self:prepare(sources))
end

---@param source table
---@return settle.ts.Node?
function Checker:tree(source)
  local unit = self.loader:unit(source)
  if unit and unit.tree.lazy and unit.tree._symbol then
    self:symbol_of(unit.tree)
  end
  return unit and unit.tree
end

local session = {}

---@param program table
---@return settle.ts.Checker
function session.open(program)
  local binder = Binder.new()
  local self = setmetatable({
    program = program,
    store = program.store,
    settings = program.settings,
    typing = program.typing,
    script_facts = {},
    options = program.options.ts_project.options,
    binder = binder,
    globals = binder.globals,
    loader = project.loader(program),
    deferred = {},
    open_nodes = {},
    level = 0,
    children = children,
  }, Checker)
  -- A method that is found at once saves two look-ups at each call.
  for name, method in pairs(Checker) do
    self[name] = name ~= "__index" and method or nil
  end
  function binder.woken(file)
    self:finish_binding(file)
  end
  set_up_types(self)
  self:reset()
  return self
end

return session

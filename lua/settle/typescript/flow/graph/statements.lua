-- Lays out statements. Internal.

local Builder = require "settle.typescript.flow.graph.builder"
local Graph = require "settle.typescript.flow.graph"
local mentions = require "settle.typescript.flow.graph.mentions"

local connect = Graph.connect

---Visitors of statements. Each statement is recorded first, so that `typeof x` in a type inside it has a place.
local statements = {}

---Lays out a loop.
---@param builder settle.ts.Builder
---@param node settle.ts.Node
---@param lay_out fun(leave: settle.ts.Step[], visit_body: fun()) one round, ending where it goes back to the top
local function loop(builder, node, lay_out)
  local graph, entry = builder.graph, builder.current
  local top = entry == graph.unreachable and {} or graph:place({ kind = "loop", before = entry }, entry)
  local targets = { statement = node, leave = {}, again = {}, outer = builder.targets }
  if top.kind then
    builder.current = top
    table.insert(builder.loops, top)
  end
  lay_out(targets.leave, function()
    builder.targets = targets
    builder:visit(node.body)
    builder.targets = targets.outer
    connect(targets.again, builder.current)
    builder:resume(targets.again)
  end)
  connect(top, builder.current)
  if top.kind then
    table.remove(builder.loops)
  end
  builder:resume(targets.leave)
end

---@param builder settle.ts.Builder
---@param condition settle.ts.Node?
---@param leave settle.ts.Step[]
local function go_on_while(builder, condition, leave)
  if condition then
    local onward = {}
    builder:branch(condition, onward, leave)
    builder:resume(onward)
  end
end

function statements.for_statement(builder, node)
  builder:visit(node.initializer)
  loop(builder, node, function(leave, visit_body)
    go_on_while(builder, node.condition, leave)
    visit_body()
    builder:visit(node.update)
  end)
end
statements.while_statement = statements.for_statement

function statements.do_statement(builder, node)
  loop(builder, node, function(leave, visit_body)
    visit_body()
    go_on_while(builder, node.condition, leave)
  end)
end

function statements.for_of(builder, node)
  builder:visit(node.right)
  loop(builder, node, function(leave, visit_body)
    connect(leave, builder.current)
    if node.kind == "for_in" then -- the body never runs for null or undefined
      local names = mentions.of(builder.checker, node.right)
      builder.current = builder:test({ kind = "present", node = node.right, holds = true }, names)
    end
    if node.left.kind == "variable_statement" then
      for _, declarator in ipairs(node.left.declarators) do
        builder:visit_pattern(declarator.name, true)
      end
    else
      builder:visit(node.left)
      builder:assign(node.left)
    end
    visit_body()
  end)
end
statements.for_in = statements.for_of

function statements.labeled_statement(builder, node)
  local targets = { statement = node, label = node.label, leave = {}, outer = builder.targets }
  builder.targets = targets
  builder:visit(node.body)
  builder.targets = targets.outer
  connect(targets.leave, builder.current)
  builder:resume(targets.leave)
end

function statements.break_statement(builder, node)
  local targets = builder.targets
  while targets and targets.label ~= node.label do
    targets = targets.outer
  end
  builder:jump(targets and targets.leave)
end

---@param statement settle.ts.Node
---@param label string
---@return boolean
local function has_label(statement, label)
  local parent = statement.parent
  return parent.kind == "labeled_statement" and (parent.label == label or has_label(parent, label))
end

function statements.continue_statement(builder, node)
  local targets = builder.targets
  while targets and not (targets.again and (not node.label or has_label(targets.statement, node.label))) do
    targets = targets.outer
  end
  builder:jump(targets and targets.again)
end

function statements.return_statement(builder, node)
  builder:visit(node.expression)
  local body = builder.body
  if body and not builder.replaying then
    table.insert(body.returns, node)
  end
  builder:jump(body and body.exits)
end

function statements.throw_statement(builder, node)
  builder:visit(node.expression)
  builder:jump(nil)
end

function statements.if_statement(builder, node)
  local ways = {}
  while node and node.kind == "if_statement" do
    local yes, no = {}, {}
    builder:branch(node.condition, yes, no)
    builder:resume(yes)
    builder:visit(node.consequent)
    connect(ways, builder.current)
    builder:resume(no)
    node = node.alternate
  end
  builder:visit(node)
  connect(ways, builder.current)
  builder:resume(ways)
end

---A "clause" step enters the clauses `first` to `last`, which share one body. Both are 0 when no clause is taken.
function statements.switch_statement(builder, node)
  builder:visit(node.expression)
  local cases, names = node.cases, mentions.of(builder.checker, node.expression)
  local tests_conditions = node.expression.kind == "boolean"
  for _, case in ipairs(tests_conditions and cases or {}) do
    mentions.of(builder.checker, case.test, names)
  end
  local entry, previous, first, has_default = builder.current, builder.graph.unreachable, 1, false
  local targets = { statement = node, leave = {}, outer = builder.targets }
  builder.targets = targets
  for last, case in ipairs(cases) do
    builder.current = entry
    builder:visit(case.test)
    has_default = has_default or not case.test
    if case.body[1] or last == #cases then
      local ways = {}
      builder.current = entry
      connect(ways, builder:test({ kind = "clause", node = node, first = first, last = last }, names))
      connect(ways, previous)
      builder:resume(ways)
      builder:visit_all(case.body)
      previous, first = builder.current, last + 1
    end
  end
  builder.targets = targets.outer
  connect(targets.leave, previous)
  if not has_default then
    builder.current = entry
    connect(targets.leave, builder:test({ kind = "clause", node = node, first = 0, last = 0 }, names))
  end
  builder:resume(targets.leave)
end

---Lays out a `try` block and its handler.
---@param builder settle.ts.Builder
---@param node settle.ts.Node
---@return settle.ts.Step[] completed the ways out by reaching the end
---@return settle.ts.Step[] thrown the ways out by an exception
local function guarded(builder, node)
  local outer, completed = builder.thrown, {}
  local function attempt(block)
    builder.thrown = {}
    connect(builder.thrown, builder.current)
    builder:visit(block)
    connect(completed, builder.current)
  end
  attempt(node.block)
  if node.handler then
    builder:resume(builder.thrown)
    attempt(node.handler.body)
  end
  local thrown = builder.thrown
  builder.thrown = outer
  return completed, thrown
end

---A `finally` block is laid out twice: for its own code, which every way out reaches, and for the code after it, which
---only normal completion reaches.
function statements.try_statement(builder, node)
  local exits = builder.body and builder.body.exits or {}
  local earlier_exits = #exits
  local completed, thrown = guarded(builder, node)
  local replaying = builder.replaying
  if node.finalizer and not replaying then
    local returns = #exits > earlier_exits
    while #exits > earlier_exits do
      connect(thrown, table.remove(exits))
    end
    for _, step in ipairs(completed) do
      connect(thrown, step)
    end
    builder:resume(thrown)
    builder:visit(node.finalizer)
    thrown = { builder.current }
    if returns then
      connect(exits, builder.current)
    end
  end
  for _, step in ipairs(builder.thrown and thrown or {}) do
    connect(builder.thrown, step)
  end
  builder:resume(completed)
  builder.replaying = true
  builder:visit(node.finalizer)
  builder.replaying = replaying
end

function statements.variable_statement(builder, node)
  for _, declarator in ipairs(node.declarators) do
    builder:record(declarator)
    builder:visit(declarator.initializer)
    builder:visit_pattern(declarator.name, declarator.initializer ~= nil)
  end
end

function statements.expression_statement(builder, node)
  builder:visit_effect(node.expression)
end

for _, kind in ipairs { "block", "static_block", "class_declaration", "enum", "export_assignment", "with_statement" } do
  statements[kind] = Builder.visit_children
end

for kind, visit in pairs(statements) do
  Builder.visitors[kind] = function(builder, node)
    builder:record(node)
    visit(builder, node)
  end
end

for kind in ("function_declaration interface type_alias namespace import_declaration import_equals"):gmatch("%S+") do
  Builder.visitors[kind] = Builder.record
end

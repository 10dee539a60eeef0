-- Lays out expressions and binding patterns in the order of their evaluation. Internal.

local Builder = require "settle.typescript.flow.graph.builder"
local Graph = require "settle.typescript.flow.graph"
local mentions = require "settle.typescript.flow.graph.mentions"
local syntax = require "settle.typescript.flow.syntax"

local visitors, connect = Builder.visitors, Graph.connect

local LOGICAL = { ["&&"] = true, ["||"] = true, ["??"] = true }
local EVERY_NAME = {
  __index = function(tested, name)
    tested[name] = { 0 } -- no step has this number
    return tested[name]
  end,
}
local ADDS_ELEMENTS = { push = true, unshift = true }
local INNER_LINK = { member = "object", index = "object", call = "callee", non_null = "expression" }

---Lays out a default value, which may or may not be evaluated.
---@param initializer settle.ts.Node?
function Builder:visit_default(initializer)
  if initializer then
    local ways = {}
    connect(ways, self.current)
    self:visit(initializer)
    connect(ways, self.current)
    self:resume(ways)
  end
end

---@param name settle.ts.Node an identifier or a binding pattern
---@param assigns boolean whether its variables get a value that narrows them
function Builder:visit_pattern(name, assigns)
  if name.kind == "identifier" then
    if assigns then
      self:write("assignment", name.parent, name.name)
    end
    return
  end
  for _, element in ipairs(name.elements) do
    if element.name then
      self:record(element)
      self:visit(element.property)
      self:visit_default(element.initializer)
      self:visit_pattern(element.name, assigns)
    end
  end
end

---Adds the writes to an assignment's target, which is already visited.
---@param target settle.ts.Node
function Builder:assign(target)
  local kind = target.kind
  if kind == "array" or kind == "object" then
    for _, part in ipairs(target.elements or target.properties) do
      self:assign(part)
    end
  elseif kind == "parenthesized" or kind == "non_null" or kind == "spread" then
    self:assign(target.expression)
  elseif kind == "property_assignment" then
    self:assign(target.value)
  elseif kind == "shorthand_property" then
    self:assign(target.name)
  elseif kind == "assignment" then
    self:assign(target.left)
  elseif kind == "identifier" or syntax.is_access(target) then
    self:write("assignment", target, mentions.name_of(self.checker, target))
  end
end

---Lays out the left operand of `&&`, `||` or `??`, and continues where the right one is evaluated.
---@param builder settle.ts.Builder
---@param operator string
---@param operand settle.ts.Node
---@param yes settle.ts.Step[]
---@param no settle.ts.Step[]
local function short_circuit(builder, operator, operand, yes, no)
  local onward = {}
  if operator == "&&" then
    builder:branch(operand, onward, no)
  elseif operator == "||" then
    builder:branch(operand, yes, onward)
  else
    local present = {}
    builder:visit(operand)
    builder:fork("present", operand, present, onward)
    builder:resume(present)
    builder:fork("condition", operand, yes, no)
  end
  builder:resume(onward)
end

---@param builder settle.ts.Builder
---@param node settle.ts.Node
---@param yes settle.ts.Step[]
---@param no settle.ts.Step[] the same list as `yes` when only the value is wanted
local function logical(builder, node, yes, no)
  local last = node
  if node.kind == "assignment" then
    short_circuit(builder, syntax.LOGICAL_ASSIGNMENT[node.operator], node.left, yes, no)
    builder:visit(node.right)
    builder:assign(node.left)
  else
    local operands = syntax.operands(node)
    last = table.remove(operands)
    for _, operand in ipairs(operands) do
      short_circuit(builder, node.operator, operand, yes, no)
    end
    builder:record(last)
    if yes ~= no then
      return builder:branch(last, yes, no)
    end
    builder:visit(last)
  end
  if yes == no then
    connect(yes, builder.current)
  else
    builder:fork("condition", last, yes, no)
  end
end

---Adds a step for `node`, which puts an element into `array`, if that is a variable whose type may follow its elements.
---@param builder settle.ts.Builder
---@param node settle.ts.Node
---@param array settle.ts.Node
local function note_element(builder, node, array)
  array = builder.checker:value_part(array)
  local symbol = array.kind == "identifier" and builder.checker:resolve_value(array)
  local declaration = symbol and symbol.kind == "variable" and symbol.declaration
  if
    declaration
    and not declaration.type
    and (symbol.mutability ~= "const" or syntax.is_empty_array(declaration.initializer))
  then
    builder:write("mutation", node, array.name)
  end
end

---Adds a step after a call, if a script has an `effect` rule. That may change anything, so from here on the graph
---says of every name that it is tested, and no read takes a shortcut.
---@param builder settle.ts.Builder
---@param call settle.ts.Node
local function note_effect(builder, call)
  if builder.checker.typing.effect then
    builder:write("effect", call, mentions.ANY)
    setmetatable(builder.graph.tested, EVERY_NAME)
  end
end

---@param builder settle.ts.Builder
---@param call settle.ts.Node
local function finish_call(builder, call)
  builder:visit_all(call.arguments)
  local callee = call.callee
  callee = callee.kind == "parenthesized" and syntax.unparenthesized(callee) or callee
  if callee.kind == "member" and ADDS_ELEMENTS[callee.name.name] then
    note_element(builder, call, callee.object)
  elseif callee.parameters and syntax.runs_inline(callee) then
    local body = builder:visit_function(callee)
    connect(body.exits, builder.current)
    builder:resume(body.exits)
    return
  end
  note_effect(builder, call)
end

---Lays out a run of accesses and calls. Each `?.` in it may leave for `absent`.
---@param builder settle.ts.Builder
---@param node settle.ts.Node
---@param absent settle.ts.Step[]?
local function chain(builder, node, absent)
  local link = node
  while INNER_LINK[link.kind] and link.in_chain == node.in_chain do
    link = link[INNER_LINK[link.kind]]
  end
  builder:visit(link)
  while link ~= node do
    local inner = link
    link = link.parent
    if link.optional then
      local present = {}
      builder:fork("present", inner, present, absent)
      builder:resume(present)
    end
    if not builder.replaying then
      link._flow = builder.current
    end
    if link.kind == "call" then
      finish_call(builder, link)
    elseif link.index then
      builder:visit(link.index)
    end
  end
end

---Lays out a condition, sending control to `yes` where it is truthy and to `no` where it is not.
---@param node settle.ts.Node
---@param yes settle.ts.Step[]
---@param no settle.ts.Step[]
function Builder:branch(node, yes, no)
  self:record(node)
  local kind = node.kind
  if kind == "boolean" then
    connect(node.value and yes or no, self.current)
  elseif kind == "parenthesized" and node.expression.kind ~= "boolean" then
    self:branch(node.expression, yes, no)
  elseif kind == "unary" and node.operator == "!" and node.operand.kind ~= "boolean" then
    self:branch(node.operand, no, yes)
  elseif LOGICAL[node.operator] or syntax.LOGICAL_ASSIGNMENT[node.operator] then
    logical(self, node, yes, no)
  elseif kind == "conditional" and self.checker.settings.nested_conditions then
    local first, second = {}, {}
    self:branch(node.condition, first, second)
    self:resume(first)
    self:branch(node.when_true, yes, no)
    self:resume(second)
    self:branch(node.when_false, yes, no)
  elseif node.in_chain then
    chain(self, node, no)
    self:fork("condition", node, yes, no)
  else
    self:visit(node)
    self:fork("condition", node, yes, no)
  end
end

---Lays out an expression whose value is dropped. A call there may assert something, or never return.
---@param node settle.ts.Node
function Builder:visit_effect(node)
  self:visit(node)
  if node.kind == "call" and node.callee.kind ~= "super" then
    self.current = self:test({ kind = "call", node = node }, mentions.of(self.checker, node))
  end
end

---@param builder settle.ts.Builder
---@param node settle.ts.Node
local function logical_value(builder, node)
  local ways = {}
  logical(builder, node, ways, ways)
  builder:resume(ways)
end

for kind in pairs(INNER_LINK) do
  visitors[kind] = function(builder, node)
    if not node.in_chain then
      return chain(builder, node)
    end
    local ways = {}
    chain(builder, node, ways)
    connect(ways, builder.current)
    builder:resume(ways)
  end
end

for _, kind in ipairs { "identifier", "this", "super", "arrow", "function_expression" } do
  visitors[kind] = Builder.record
end

for _, kind in ipairs { "method", "getter", "setter", "constructor", "property" } do
  visitors[kind] = function(builder, member)
    builder:record(member)
    builder:visit(member.name)
  end
end

function visitors.new(builder, node)
  builder:record(node)
  builder:visit_children(node)
  note_effect(builder, node)
end
visitors.tagged_template = visitors.new

function visitors.binary(builder, node)
  if LOGICAL[node.operator] then
    return logical_value(builder, node)
  end
  local first = node
  while first.kind == "binary" and not LOGICAL[first.operator] do
    first = first.left
  end
  local visit = first.parent.operator == "," and builder.visit_effect or builder.visit
  visit(builder, first)
  while first ~= node do
    first = first.parent
    visit = first.operator == "," and builder.visit_effect or builder.visit
    visit(builder, first.right)
  end
end

function visitors.assignment(builder, node)
  if syntax.LOGICAL_ASSIGNMENT[node.operator] then
    return logical_value(builder, node)
  end
  local left = node.left
  local destructures = left.kind == "array" or left.kind == "object"
  if syntax.writer_of(node) then -- a default inside a destructuring target, which the outer assignment writes
    builder:visit(node.right)
    return builder:visit(left)
  end
  builder:visit(destructures and node.right or left)
  builder:visit(destructures and left or node.right)
  builder:assign(left)
  if left.kind == "index" and node.operator == "=" then
    note_element(builder, node, left.object)
  end
end

function visitors.property_assignment(builder, node)
  builder:visit(node.name.expression)
  builder:visit(node.value)
end

function visitors.update(builder, node)
  builder:visit(node.operand)
  builder:assign(node.operand)
end

function visitors.unary(builder, node)
  builder:visit(node.operand)
  if node.operator == "delete" and node.operand.kind == "member" then
    builder:assign(node.operand)
  end
end

function visitors.conditional(builder, node)
  local ways = {}
  while node.kind == "conditional" do
    local yes, no = {}, {}
    builder:branch(node.condition, yes, no)
    builder:resume(yes)
    builder:record(node.when_true)
    builder:visit(node.when_true)
    connect(ways, builder.current)
    builder:resume(no)
    node = node.when_false
    builder:record(node)
  end
  builder:visit(node)
  connect(ways, builder.current)
  builder:resume(ways)
end

function visitors.yield(builder, node)
  builder:visit(node.expression)
  builder:record(node)
  if builder.body and not builder.replaying then
    table.insert(builder.body.yields, node)
  end
end

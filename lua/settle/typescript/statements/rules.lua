-- The rule for each kind of statement. Internal.

local Checker = require "settle.typescript.checker"
local forms = require "settle.typescript.expressions.forms"

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node)>
local rules = {}

---@param node settle.ts.Node
function Checker:check_statement(node)
  if not node._abandoned then
    local level, rule = self.level + 1, rules[node.kind] or self.check_declaration
    self.level, self.open_nodes[level] = level, node
    rule(self, node)
    self.level = level - 1
  end
end

---@param self settle.ts.Checker
---@param list settle.ts.Node[]
local function check_all(self, list)
  for index = 1, #list do
    self:check_statement(list[index])
  end
end

---Checks an expression that is tested for truth.
---@param node settle.ts.Node
function Checker:check_condition(node)
  local t = self:check_expression(node)
  if forms.check_truth(self, node, t) then
    return
  elseif (t.kind == "record" or t.kind == "instance") and not self:may_be(t, "falsy") then
    require("settle.typescript.statements.conditions").check_present(self, node, t)
  end
end

function rules.empty() end

function rules.break_statement(self, node)
  require "settle.typescript.statements.jumps"(self, node)
end
rules.continue_statement = rules.break_statement

function rules.block(self, node)
  check_all(self, node.body)
end

function rules.labeled_statement(self, node)
  self:check_statement(node.body)
end

function rules.expression_statement(self, node)
  self:check_expression(node.expression)
end
rules.throw_statement = rules.expression_statement

function rules.return_statement(self, node)
  local fn = self:enclosing_function(node)
  if not fn then
    self:report(node, "misplaced", "return can stand only in a function")
  elseif fn.kind == "setter" and node.expression then
    self:report(node, "misplaced", "a setter cannot return a value")
  end
  self:check_return(node)
end

function rules.variable_statement(self, node)
  for _, declarator in ipairs(node.declarators) do
    self:check_declarator(declarator)
    local symbol = declarator._symbol
    local is_first = symbol and symbol.declaration == declarator
    if is_first and not (declarator.type or declarator.initializer or declarator._evolves) then
      require("settle.typescript.statements.variables").check_bare(self, declarator)
    end
    if symbol and symbol.declaration ~= declarator then
      require("settle.typescript.statements.variables").check_redeclaration(self, declarator)
    elseif node.keyword == "using" or node.keyword == "await using" then
      require("settle.typescript.statements.variables").check_disposable(self, declarator)
    end
  end
end

function rules.if_statement(self, node)
  while node and node.kind == "if_statement" do
    self:check_condition(node.condition)
    self:check_statement(node.consequent)
    node = node.alternate
  end
  if node then
    self:check_statement(node)
  end
end

function rules.for_statement(self, node)
  local initializer = node.initializer
  if initializer then
    (initializer.kind == "variable_statement" and self.check_statement or self.check_expression)(self, initializer)
  end
  if node.condition then
    self:check_condition(node.condition)
  end
  self:check_statement(node.body)
  if node.update then
    self:check_expression(node.update)
  end
end
rules.while_statement = rules.for_statement

function rules.do_statement(self, node)
  self:check_statement(node.body)
  self:check_condition(node.condition)
end

function rules.for_of(self, node)
  local element = self:loop_element(node)
  if node.left.kind == "variable_statement" then
    local annotation = node.left.declarators[1] and node.left.declarators[1].type
    if annotation then
      self:report(annotation, "invalid-type", "the variable of this loop takes its type from what it goes through")
    end
    self:check_statement(node.left)
  else
    self:assign_to(node.left, element)
  end
  self:check_statement(node.body)
end

function rules.for_in(self, node)
  local store = self.store
  local written = self:check_expression(node.right)
  local subject = written.kind == "unknown" and written or self:non_nullable(written)
  local is_plain = subject.kind ~= "any" and subject.kind ~= "error" and store:objects(subject) ~= subject
  if is_plain or subject.kind == "never" or subject.kind == "unknown" then
    self:report(node.right, "invalid-operand", ("for...in needs an object, not %s"):format(self:brief(subject)))
  end
  rules.for_of(self, node)
end

function rules.switch_statement(self, node)
  local subject = self:check_expression(node.expression)
  for _, case in ipairs(node.cases) do
    local tested = case.test and self:check_expression(case.test)
    if
      tested
      and not self.store:contains(subject, self.store:regular(tested))
      and not self:may_equal(subject, tested, case)
    then
      local message = ("%s and %s have no value in common"):format(self:brief(tested), self:brief(subject))
      self:report(case.test, "no-overlap", message)
    end
    check_all(self, case.body)
  end
end

function rules.try_statement(self, node)
  check_all(self, node.block.body)
  local handler = node.handler
  if handler then
    if handler.variable then
      require("settle.typescript.statements.variables").check_caught(self, handler.variable)
    end
    check_all(self, handler.body.body)
  end
  if node.finalizer then
    check_all(self, node.finalizer.body)
  end
end

function rules.with_statement(self, node)
  self:check_expression(node.expression)
  self:report(node.expression, "misplaced", "with is not allowed: no name in its body has a known meaning")
end

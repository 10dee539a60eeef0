-- Internal. The rules for expressions that restate a type: `as`, `satisfies`, `!` and `f<T>`.

local rules = {}

---One part of an intersection is enough for tsc, even where the merged properties rule the source out.
---@param self settle.ts.Checker
---@param target settle.ts.Type
---@param source settle.ts.Type
---@return boolean
local function has_comparable_part(self, target, source)
  for _, part in ipairs(target.kind == "intersection" and target:parts() or {}) do
    if part:comparable(self:widen(source)) then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param found settle.ts.Type
---@param target settle.ts.Type
local function check_overlap(self, node, found, target)
  local source = self:base_of_literals(found)
  local may_be_anything = source.kind == "intersection" and self:constraint_of(target).kind == "unknown"
  if
    not (
      may_be_anything
      or target:comparable(self:widen(source))
      or source:comparable(target)
      or has_comparable_part(self, target, source)
    )
  then
    local message = ("%s cannot be asserted to be %s"):format(self:brief(source), self:brief(target))
    self:report(node, "invalid-assertion", message, { notes = { "assert to unknown first if this is meant" } })
  end
end

---@type settle.ts.Rule
function rules.as(self, node, expected, mode)
  if node.const then
    node._contextual = true
    return self.store:regular(self:check_expression(node.expression, expected, mode))
  end
  local target = self:type_from_node(node.type)
  local found = self:check_expression(node.expression, target)
  if self.quiet == 0 then
    -- Later, because comparing may need the type of the very declaration that the assertion is there to give.
    self:defer(function()
      self:check_type_node(node.type)
      check_overlap(self, node, found, target)
    end)
  end
  return target
end

---@type settle.ts.Rule
function rules.satisfies(self, node)
  self:check_type_node(node.type)
  local target = self:type_from_node(node.type)
  local found = self:check_expression(node.expression, target)
  self:expect_value(node.expression, found, target, { from = node.expression.to + 1, to = node.to, parent = node })
  return found
end

---@type settle.ts.Rule
function rules.non_null(self, node, expected, mode)
  local found = self:check_expression(node.expression, expected, mode)
  node._contextual = node.expression._contextual
  local continues = node.in_chain and node.parent.in_chain and node.expression._link
  return self:chain_result(node, self:non_nullable(continues or found), continues and true or false)
end

---@type settle.ts.Rule
function rules.instantiation(self, node)
  for _, argument in ipairs(node.type_arguments) do
    self:check_type_node(argument)
  end
  return self:instantiate_value(self:check_expression(node.expression), node.type_arguments, node)
end

return rules

-- Internal. Assignments: what a target takes, compound operators, and literals that destructure.

local syntax = require("settle.typescript.flow.syntax")

local assignments = {}

local PATTERN = 4
local LOGICAL = { ["&&="] = true, ["||="] = true, ["??="] = true }
local NOUNS = { ["function"] = "a function", class = "a class", enum = "an enum", namespace = "a namespace" }

---@return table
local function patterns()
  return require("settle.typescript.expressions.patterns")
end

---@param self settle.ts.Checker
---@param node ts.Identifier
---@return settle.ts.Type
local function variable_target(self, node)
  local symbol = self:resolve_value(node)
  if not symbol then
    return self:check_expression(node)
  elseif symbol.mutability and symbol.mutability ~= "const" then
    return self:type_of_symbol(symbol)
  end
  local what = symbol.mutability and "a constant" or NOUNS[symbol.kind] or "not a variable"
  self:report(node, "readonly", ("cannot assign to %s, which is %s"):format(node.name, what))
  return self.types.error
end

---The type that may be written to an expression. It reports one that cannot be written.
---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type
function assignments.target_type(self, node)
  node = self:unparenthesized(node)
  if node.in_chain then
    self:report(node, "readonly", "an optional chain cannot be assigned")
  end
  if node.kind == "identifier" then
    return variable_target(self, node)
  elseif node.kind == "member" then
    return (require("settle.typescript.expressions.members").access(self, node, true))
  elseif node.kind == "index" then
    return (require("settle.typescript.expressions.elements").access(self, node, true))
  elseif node.kind == "non_null" then
    return self:non_nullable(assignments.target_type(self, node.expression))
  end
  local found = self:check_expression(node)
  if node.kind == "as" or node.kind == "satisfies" then
    return found
  end
  self:report(node, "readonly", "only a variable or a property can be assigned")
  return self.types.error
end

---@param part ts.Node an element or a member of a literal that destructures
---@return ts.Node target
---@return ts.Node? default
local function split_part(part)
  if part.kind == "shorthand_property" then
    return part.name, part.initializer
  end
  local target = part.kind == "spread" and part.expression or part.kind == "property_assignment" and part.value or part
  if target.kind == "assignment" and target.operator == "=" then
    return target.left, target.right
  end
  return target
end

---What a target expects of its value.
---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type
function assignments.context(self, node)
  if node.kind ~= "object" and node.kind ~= "array" then
    return node.kind == "omitted" and self.types.any or assignments.target_type(self, node)
  end
  local parts, open = {}, false
  for _, part in ipairs(node.properties or node.elements) do
    local target, default = split_part(part)
    local name = node.properties and part.name and self:property_name(part.name)
    if node.elements then
      parts[#parts + 1] = part.kind == "spread" and { type = self.types.any, rest = true }
        or assignments.context(self, target)
    elseif name then
      parts[#parts + 1] = { name = name, type = assignments.context(self, target), optional = default ~= nil }
    else
      open = true
    end
  end
  local indexes = open and { { key = self.types.string, type = self.types.any } } or nil
  return node.elements and self.store:tuple(parts)
    or self.store:record({ properties = parts, indexes = indexes, tag = PATTERN })
end

---What one part of a destructuring literal takes from `whole`, before its default.
---@param self settle.ts.Checker
---@param part ts.Node
---@param whole settle.ts.Type
---@return settle.ts.Type
local function take(self, part, whole)
  local _, default = split_part(part)
  local taken =
    patterns()[part.parent.kind == "object" and "object_part" or "array_part"](self, part, whole, default ~= nil)
  return default and taken.kind == "union" and taken:difference(self.types.undefined)
    or default and taken == self.types.undefined and self.types.never
    or taken
end

---@param self settle.ts.Checker
---@param left ts.Node
---@param found settle.ts.Type
---@return string? why a script refuses the write
local function refusal_of(self, left, found)
  left = self.typing.write and self:unparenthesized(left)
  return left and left.object and require("settle.typescript.expressions.stores")(self, left, found) or nil
end

---Reports a write that fits its target, if a script refuses it.
---@param self settle.ts.Checker
---@param left ts.Node
---@param found settle.ts.Type
function assignments.permit(self, left, found)
  local refusal = self.quiet == 0 and refusal_of(self, left, found)
  if refusal then
    self:report(left, "not-assignable", refusal)
  end
end

---Checks a write to a variable or a property that takes `target`.
---@param self settle.ts.Checker
---@param left ts.Node
---@param value ts.Node?
---@param found settle.ts.Type
---@param target settle.ts.Type
local function expect_write(self, left, value, found, target)
  if self:expect_value(value, found, target, left) then
    assignments.permit(self, left, found)
  end
end

---Checks that a value of type `found` may be written to a target, which may destructure it.
---@param self settle.ts.Checker
---@param node ts.Node
---@param found settle.ts.Type
---@param value ts.Node? the expression that gives it
function assignments.assign(self, node, found, value)
  if node.kind ~= "object" and node.kind ~= "array" then
    local target = assignments.target_type(self, node)
    self:settle_expression(node, target)
    expect_write(self, node, value, found, target)
    return
  elseif node.properties and not node.properties[1] and self.options.strictNullChecks then
    self:require_value(found, node)
  elseif node.elements and not node.elements[1] then
    self:iterated(found, node)
  end
  for _, part in ipairs(node.properties or node.elements) do
    if part.kind ~= "omitted" and not part.parameters then
      local target, default = split_part(part)
      local taken = take(self, part, found)
      if default then
        local fallback = self:check_expression(default, assignments.context(self, target))
        assignments.assign(self, target, self:widen(fallback), default)
        taken = taken.kind == "never" and fallback or taken
      end
      assignments.assign(self, target, self:widen(taken))
    end
  end
end

---The value that reaches a target, through any destructuring.
---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type
function assignments.assigned_type(self, node)
  local parent = node.parent
  if parent.kind == "parenthesized" or parent.kind == "non_null" then
    return assignments.assigned_type(self, parent)
  elseif parent.kind == "for_in" or parent.kind == "for_of" then
    return self:loop_element(parent)
  elseif parent.kind == "update" then
    return self.types.number
  end
  local part = parent.kind == "array" and node or parent
  if parent.kind == "assignment" then
    if not syntax.writer_of(parent) then
      return self:type_of_expression(parent.right)
    end
    part = parent.parent.kind == "array" and parent or parent.parent
  end
  local _, default = split_part(part)
  local taken = take(self, part, assignments.assigned_type(self, part.parent))
  return default and self.store:union(taken, self:type_of_expression(default)) or taken
end

---Whether a write such as `cell.value = cell.initial` is right for each member of the union that it reads twice.
---@param self settle.ts.Checker
---@param node ts.Node
---@return boolean
local function fits_each_member(self, node)
  return require("settle.typescript.calls.correlation").holds(self, node, function()
    local target = assignments.target_type(self, node.left)
    local found = self:check_expression(node.right, target)
    return self:fits(found, target) and not refusal_of(self, node.left, found)
  end)
end

---@type settle.ts.Rule
function assignments.assignment(self, node)
  local operator, left = node.operator, node.left
  if left.kind == "object" or left.kind == "array" then
    local found = self:check_expression(node.right, assignments.context(self, left))
    assignments.assign(self, left, found, node.right)
    return found
  end
  local target = assignments.target_type(self, left)
  if operator == "=" then
    if left.kind == "identifier" and syntax.is_arithmetic(node.right) then
      target = self:base_of_literals(target) -- `n = n + 1` takes what `n += 1` does
    end
    local found = self:check_expression(node.right, self:assignment_context(node, target))
    local is_correlated = self.settings.correlate_reads
      and left.object
      and (not self:fits(found, target) or refusal_of(self, left, found))
      and fits_each_member(self, node)
    self:settle_expression(left, target)
    if is_correlated then
      self:expect_value(node.right, found, found, left)
    else
      expect_write(self, left, node.right, found, target)
    end
    return found
  end
  local operation = require("settle.typescript.expressions.operators").operations[operator:sub(1, -2)]
  local current = target.kind == "error" and target or self:check_expression(left)
  if LOGICAL[operator] then
    local found = self:check_expression(node.right, target)
    expect_write(self, left, node.right, found, target)
    return operation(self, node, current, found)
  end
  current = self:base_of_literals(current)
  local result = operation(self, node, current, self:check_expression(node.right))
  if result:assignable(current) then
    assignments.permit(self, left, result)
  else
    expect_write(self, left, nil, result, target.kind == "any" and target or self:base_of_literals(target))
  end
  return result
end

return assignments

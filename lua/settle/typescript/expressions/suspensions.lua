-- Internal. The rules for `await`, `yield` and `import()`.

local rules = {}

---@type settle.ts.Rule
function rules.await(self, node, expected, mode)
  node._contextual = true
  local context = expected and self:awaitable_context(expected)
  return self:awaited(self:check_expression(node.expression, context, mode))
end

---@type settle.ts.Rule
function rules.yield(self, node)
  local types, fn = self.types, self:enclosing_function(node)
  if not (fn and fn.generator) then
    if node.expression then
      self:check_expression(node.expression)
    end
    return types.any
  end
  local wanted, _, received = self:generator_context(fn)
  local context = wanted
  if wanted and node.delegate then
    context =
      self:global_type(fn.async and "AsyncGenerator" or "Generator", { wanted, self.blank, received or types.unknown })
  end
  local found = types.undefined
  if node.expression then
    found = self:check_expression(node.expression, context, not fn.return_type and fn._mode or nil)
  end
  if node.delegate then
    found, received = self:iterated(found, node.expression, fn.async)
  end
  found = found and fn.async and self:awaited(found) or found or types.error
  self:remember(node, "_yielded", found)
  if wanted and fn.return_type then
    self:expect_value(not node.delegate and node.expression or nil, found, wanted, node.expression or node)
  end
  return received or types.any
end

---@type settle.ts.Rule
function rules.import_call(self, node)
  local specifier = node.arguments[1]
  for _, argument in ipairs(node.arguments) do
    self:check_expression(argument)
  end
  if specifier then
    self:expect_assignable(specifier._type, self.types.string, specifier)
  end
  return self:promise_of(specifier and specifier.kind == "string" and self:module_type(specifier) or self.types.any)
end

return rules

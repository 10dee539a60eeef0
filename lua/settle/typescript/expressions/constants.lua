-- Internal. The rules for literals and templates.

local rules = {}

---@type settle.ts.Rule
function rules.string(self, node)
  return self.store:fresh(self:literal(node.value))
end
rules.number, rules.boolean = rules.string, rules.string

---@type settle.ts.Rule
function rules.bigint(self, node)
  return self.store:fresh(self:bigint_literal(node.value))
end

---@type settle.ts.Rule
function rules.null(self)
  return self.types.null
end

---@type settle.ts.Rule
function rules.omitted(self)
  return self.types.undefined
end

---@type settle.ts.Rule
function rules.regex(self)
  return self:global_type("RegExp")
end

---A stand-in for an argument that is not written out, such as one element of a spread tuple.
---@type settle.ts.Rule
function rules.known(_, node)
  return node.value
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return boolean whether the value is fixed by the text of the program
local function is_constant(self, node)
  node = self:unparenthesized(node)
  if node.kind == "identifier" or node.kind == "member" then
    local symbol = node.kind == "identifier" and self:resolve_value(node)
    return node._type.kind == "unique" or symbol and symbol.mutability == "const" and node._type.fresh or false
  end
  return node.kind == "string" or node.kind == "number" or node.kind == "template" and node._type.fresh or false
end

---@type settle.ts.Rule
function rules.template(self, node, expected, mode)
  local types, store = self.types, self.store
  local printable = store:union({ types.string, types.numeric, types.boolean, types.nullish })
  local holes, constant = {}, true
  for index, expression in ipairs(node.expressions) do
    local found = self:check_expression(expression)
    require("settle.typescript.expressions.operators").forbid_symbol(self, expression, found)
    holes[index] = store:assignable(found, printable) and found or types.string
    constant = constant and is_constant(self, expression)
  end
  node._contextual = true
  if constant then
    local text = self:template_type(node.texts, holes)
    return text.kind == "literal" and store:fresh(text) or types.string
  end
  local is_key = node.parent.kind == "index" and node.parent.index == node
  if
    is_key
    or self:is_const_context(node)
    or self:wants_literal(self:literal(""), self:instantiate_context(expected, mode))
  then
    return self:template_type(node.texts, holes)
  end
  return types.string
end

return rules

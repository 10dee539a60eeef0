-- Internal. The rules for names: identifiers, `this`, `super` and meta-properties.

local rules = {}

local BLOCK_SCOPED = { let = true, const = true, class = true, enum = true }
local OWNS_THIS = {
  function_declaration = true,
  function_expression = true,
  method = true,
  constructor = true,
  getter = true,
  setter = true,
  property = true,
  static_block = true,
  namespace = true,
  enum = true,
  file = true,
  call_signature = true,
  construct_signature = true,
}

---@param node ts.Node
---@return ts.Node container the function, member or module that gives `this` its meaning at `node`
local function this_container(node)
  local child, parent = node, node.parent
  while not OWNS_THIS[parent.kind] or parent.name == child do
    child, parent = parent, parent.parent
  end
  return parent
end

---@param node ts.Node?
---@return boolean
local function is_class(node)
  return node ~= nil and (node.kind == "class_declaration" or node.kind == "class_expression")
end

---@param self settle.ts.Checker
---@param node ts.Identifier
---@return settle.ts.Type
local function unresolved(self, node)
  if node.name == "arguments" then
    local container = this_container(node)
    if container.parameters then
      return self:global_type("IArguments")
    end
  end
  self:report_unknown_name(node, "kind")
  return self.types.error
end

---@type settle.ts.Rule
function rules.identifier(self, node, expected, mode)
  local symbol = self:resolve_value(node)
  if not symbol then
    return unresolved(self, node)
  end
  local declaration = symbol.declaration
  if declaration and (BLOCK_SCOPED[symbol.mutability or symbol.kind] or declaration.kind == "parameter") then
    if node.from < declaration.to or declaration.kind == "binding_element" then
      require("settle.typescript.expressions.timing").check_declared(self, node, symbol)
    end
  end
  local declared = self:type_of_symbol(symbol)
  if declared.kind == "any" and declaration and self.active[declaration.name] then
    require("settle.typescript.expressions.cycles").note_read(self, node, declaration)
  end
  if not symbol.mutability then
    return declared
  elseif declared.generic then
    node._contextual = true
  end
  -- A type argument that is being inferred wants the variable's own type, not its bound.
  return self:flow_type(node, declared, symbol, not (mode and mode.inference) and expected or nil)
end

---@param self settle.ts.Checker
---@param context settle.ts.Type?
---@return settle.ts.Type? the argument of a `ThisType<T>` in the context
local function marked_this(self, context)
  for _, member in ipairs(context and context:members() or {}) do
    for _, part in ipairs(member:parts()) do
      if
        part.kind == "instance"
        and part.name == "ThisType"
        and self:global_type("ThisType", part:arguments()) == part
      then
        return part:arguments()[1]
      end
    end
  end
end

---@param self settle.ts.Checker
---@param literal ts.Node the object literal that holds the function
---@return settle.ts.Type
local function this_of_literal(self, literal)
  local holder = literal
  while holder and holder.kind == "object" do
    local marked = marked_this(self, holder._context)
    if marked and holder._inference then
      holder._inference:catch_up() -- with the members before this one
      return holder._inference:apply(marked)
    elseif marked then
      return marked
    end
    holder = holder.parent.kind == "property_assignment" and holder.parent.parent
  end
  local context = literal._context
  if context and not literal._from_pattern then
    return self:widen(self:non_nullable(literal._inference and literal._inference:apply(context) or context))
  end
  return self:widen(self:type_of_expression(literal))
end

---@param self settle.ts.Checker
---@param fn ts.Node
---@return settle.ts.Type?
local function this_of_function(self, fn)
  if fn.this_parameter then
    return fn.this_parameter.type and self:type_from_node(fn.this_parameter.type) or fn._receiver or self.types.any
  elseif fn._receiver or not self.options.noImplicitThis then
    return fn._receiver
  end
  local parent = fn.parent
  while parent.kind == "parenthesized" do
    parent = parent.parent
  end
  if parent.kind == "object" then
    return this_of_literal(self, parent)
  elseif fn.kind ~= "function_expression" then
    return nil
  elseif parent.kind == "property_assignment" then
    return this_of_literal(self, parent.parent)
  elseif parent.kind == "assignment" and parent.left.object then
    return self:widen(self:check_expression(parent.left.object))
  end
end

---@type settle.ts.Rule
function rules.this(self, node, expected)
  local container = this_container(node)
  local declared = container.parameters and this_of_function(self, container)
  if not declared and is_class(container.parent) then
    local class = self:class_types(container.parent)
    declared = (container.static or container.kind == "static_block") and class.static or class.this
  elseif container.kind == "file" then
    return container.is_module and self.types.undefined or self:type_of_symbol(self:global_symbol("globalThis", "kind"))
  end
  if container.kind == "constructor" and container.parent.extends then
    require("settle.typescript.expressions.timing").check_initialized(self, node, container)
  elseif not (declared or container._excused) then
    self:report(node, "implicit-any", "this has no type here: declare it as a first parameter, `this: T`")
  end
  return declared and self:flow_type(node, declared, nil, expected) or self.types.any
end

---@type settle.ts.Rule
function rules.super(self, node)
  local container = this_container(node)
  local called = node.parent.kind == "call" and node.parent.callee == node
  if container.parent and container.parent.kind == "object" and not called then
    return self.types.any
  end
  local class = is_class(container.parent) and container.parent
  if not (class and class.extends) or called and self:enclosing_function(node).kind ~= "constructor" then
    local needs = called and "the constructor of a derived class" or "a member of a derived class"
    self:report(node, "misplaced", ("super can stand here only in %s"):format(needs))
    return self.types.error
  end
  if container.kind == "constructor" and not called then
    require("settle.typescript.expressions.timing").check_initialized(self, node, container)
  end
  local types = self:class_types(class)
  local of_class = called or container.static or container.kind == "static_block"
  return of_class and types.base_constructor or not of_class and types.base_instance or self.types.error
end

---@type settle.ts.Rule
function rules.meta_property(self, node)
  if node.name == "import.meta" then
    return self:global_type("ImportMeta")
  end
  local container = this_container(node)
  if container.kind == "constructor" then
    return self:class_types(container.parent).static
  elseif container.kind ~= "function_declaration" and container.kind ~= "function_expression" then
    self:report(node, "misplaced", "new.target can stand only in a function or a constructor")
  end
  return container.kind == "function_declaration" and self:type_of_symbol(self:symbol_of(container)) or self.types.any
end

---The left side of `#name in value`.
---@type settle.ts.Rule
function rules.private_name(self)
  return self.types.any
end

return rules

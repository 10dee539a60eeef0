-- Internal. The types of variables, parameters and properties, and the checks of their declarations.

local Checker = require("settle.typescript.checker")
local walk = require("settle.typescript.types.laziness").walk

local NONE = {}
local IS_PATTERN = { object_pattern = true, array_pattern = true }

---@return table the module, which only files with patterns need
local function patterns()
  return require("settle.typescript.expressions.patterns")
end

---@param node ts.Node
---@return boolean
local function is_constant(node)
  while node.kind == "binding_element" do
    node = node.parent.parent
  end
  return node.kind == "declarator" and node.keyword ~= "let" and node.keyword ~= "var"
    or node.kind == "property" and node.readonly == true
end

---The type that a declaration takes from a value.
---@param node ts.Node
---@param found settle.ts.Type
---@return settle.ts.Type
function Checker:widen_for(node, found)
  -- A unique symbol belongs to the constant that `Symbol()` initializes; a copy of it is any symbol.
  local is_copy = found.kind == "unique"
    and found.parent == self.types.symbol
    and not (node.initializer and self:unparenthesized(node.initializer).callee and found == self:unique_symbol(node))
  if is_copy or not is_constant(node) then
    found = self:widen_mutable(found)
  end
  return self:widen(found)
end

---What a declaration expects of its initializer.
---@param node ts.Node a declarator, parameter, property or binding element
---@return settle.ts.Type?
function Checker:initializer_context(node)
  if node._given or node.type then
    return node._given or self:type_from_node(node.type)
  end
  local inherited = node.kind == "binding_element" and patterns().default_context(self, node)
  if node.static and node.parent._context then
    local name = self:property_name(node.name)
    inherited = name and self:property_context(node.parent._context, name)
  end
  local has_parts = IS_PATTERN[node.name.kind] and node.name.elements[1]
  return inherited or has_parts and patterns().implied_type(self, node.name, true) or nil
end

---The result of a call that has one plain signature is known without its arguments, which may mention the variable.
---@param self settle.ts.Checker
---@param call ts.Node
---@return settle.ts.Type?
local function result_without_arguments(self, call)
  if call.kind == "await" then
    local promise = result_without_arguments(self, call.expression)
    return promise and self:awaited(promise)
  elseif not call.callee or call.attributes or call.in_chain or call.callee.kind == "super" then
    return nil
  end
  local callee = self:check_expression(call.callee)
  local signatures = callee.kind ~= "union" and callee:signatures(call.kind == "new" and "construct" or "call")
  local only = signatures and not signatures[2] and signatures[1]
  local result = only and not (only:describe().type_parameters or {})[1] and only:result()
  return result ~= self.types.symbol and result ~= self.types.any and result or nil -- these need a closer look
end

---A script may give a call another type, so its plain result stands only for what its own arguments see.
---@param self settle.ts.Checker
---@return boolean
local function has_call_rules(self)
  return (self.typing.call or self.typing.new) ~= nil
end

---Whether an argument holds a call of the function around, whose result is inferred and may need this one's.
---@param self settle.ts.Checker
---@param call ts.Node
---@return boolean
local function passes_own_result(self, call)
  local fn = self:enclosing_function(call)
  local name = fn and not fn.return_type and (fn.name or fn.parent.initializer == fn and fn.parent.name)
  local found = false
  for _, argument in ipairs(name and name.name and call.arguments or NONE) do
    walk(argument, function(node)
      local callee = node.callee and (node.callee.kind == "member" and node.callee.name or node.callee)
      found = found or callee ~= nil and callee.name == name.name
      return found or node.parameters ~= nil
    end)
  end
  return found
end

---@param self settle.ts.Checker
---@param node ts.Node with an initializer
---@return settle.ts.Type
local function type_from_initializer(self, node)
  local value = node.initializer
  -- Any argument may lead back here, through a function whose result is inferred.
  local is_apart = value.arguments
      and value.arguments[1]
      and (not has_call_rules(self) or passes_own_result(self, value))
    or value.kind == "await" and not has_call_rules(self)
  local found = value.kind == "as" and value.type and not self.typing.as and self:type_from_node(value.type)
    or is_apart and result_without_arguments(self, value)
    or self:type_of_expression(value)
  if not IS_PATTERN[node.name.kind] then
    return self:widen_for(node, found)
  end
  return node.kind == "parameter" and self:widen_for(node, patterns().padded(self, node.name, found)) or found
end

---@param loop ts.Node a `for...in` or `for...of`
---@return settle.ts.Type what each turn gives to the loop's variable
function Checker:loop_element(loop)
  local subject = self:check_expression(loop.right)
  if loop.kind == "for_of" then
    return self:iterated(self:require_value(subject, loop.right), loop.right, loop.await) or self.types.error
  end
  local bound = self:constraint_of(subject)
  if bound:contains(self.types.null) or bound:contains(self.types.undefined) then
    subject = self:non_nullable(subject)
  end
  local keys = self:is_generic_object(subject) and self:keyof(subject)
  if keys and (keys.kind == "parameter" or keys.kind == "deferred" and keys.name == "keyof") then
    return self:global_type("Extract", { keys, self.types.string })
  end
  return self.types.string
end

---How a variable without an annotation goes on to take its type from what is assigned to it, if it does.
---@param self settle.ts.Checker
---@param node ts.Node a declarator
---@return ("value"|"open"|"array")? "open" is "value", where nobody minds that it is `any` inside a closure
local function evolution_of(self, node)
  local evolves, is_asked = self.options.noImplicitAny, self.typing.variable and not is_constant(node)
  if not (evolves or is_asked) or IS_PATTERN[node.name.kind] or node.parent.exported or node.parent.declare then
    return nil
  end
  local value = node.initializer and self:unparenthesized(node.initializer)
  local is_list = value and value.kind == "array" and not value.elements[1]
  local is_blank = not value or value.kind == "null" or value.name == "undefined"
  local kind = evolves and (is_list or is_blank and not is_constant(node)) and "evolving" or "fixed"
  if is_asked then
    local usual = kind
    kind = self:ask("variable", node, node, function()
      return usual
    end)
  end
  if kind == "fixed" or not is_list and self:is_ambient(node) then
    return nil
  end
  return kind == "open" and "open" or is_list and "array" or "value"
end

local INFER = {}

function INFER.declarator(self, node)
  local loop = node.parent.parent
  if node.keyword == "catch" then
    return self.options.useUnknownInCatchVariables and self.types.unknown or self.types.any
  elseif loop.left == node.parent then
    return self:widen_for(node, self:loop_element(loop))
  end
  node._evolves = evolution_of(self, node)
  if node._evolves == "array" then
    return self.types.any_array
  end
  return node.initializer and not node._evolves and type_from_initializer(self, node) or self.types.any
end

---The type of a parameter of a function that is called on the spot.
---@param self settle.ts.Checker
---@param parameter ts.Parameter
---@param call ts.Node
---@return settle.ts.Type?
local function type_from_argument(self, parameter, call)
  local arguments = require("settle.typescript.calls.arguments")
  local list, position = arguments.expand(self, call), 1
  while parameter.parent.parameters[position] ~= parameter do
    position = position + 1
  end
  if parameter.rest then
    return self:widen(arguments.pack(self, list, position, self.types.any))
  elseif list[position] then
    return self:widen_for(parameter, self:check_expression(list[position]))
  end
  return not parameter.initializer and self:widen(self.types.undefined) or nil
end

function INFER.parameter(self, node)
  local fn = node.parent
  local getter = fn.kind == "setter" and self:accessor_partner(fn)
  local call = self:immediate_call(fn)
  local found = getter and self.store:result(self:signature_of(getter)) or call and type_from_argument(self, node, call)
  if found or node.initializer then
    return found or type_from_initializer(self, node)
  elseif IS_PATTERN[node.name.kind] and not node.rest then
    node._implicit = true
    return patterns().implied_type(self, node.name)
  end
  node._implicit = true
  return node.rest and self.types.any_array or self.types.any
end

function INFER.property(self, node)
  return node.initializer and type_from_initializer(self, node) or self.types.any
end

function INFER.binding_element(self, node)
  return patterns().declared_type(self, node)
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type
local function infer_scripted(self, node)
  return require("settle.typescript.expressions.scripted").binding(self, node, function()
    return INFER[node.kind](self, node)
  end)
end

---What a variable is while its own type is being worked out. In a loop that is only a matter of going round again.
---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type
local function provisional_type(self, node)
  local value = (self.open_loops[1] or has_call_rules(self)) and not self.active[node] and node.initializer
  self.active[node] = true
  local found = value and result_without_arguments(self, value)
  self.active[node] = nil
  if found or self.open_loops[1] then
    return found and self:widen_for(node, found) or self.types.error
  end
  self:note_cycle(node)
  return self.types.any
end

---The declared type of a declarator, parameter, property or binding element, without the `undefined` that `?` adds.
---@param node ts.Node
---@return settle.ts.Type
function Checker:type_of_binding(node)
  if node._given or node.type then
    return node._given or self:type_from_node(node.type)
  elseif not node._inferred then
    if self.active[node.name] then
      return provisional_type(self, node)
    end
    self.active[node.name] = true
    local inferred = self:infer_on_demand(node, self.typing[node.kind] and infer_scripted or INFER[node.kind])
    self.active[node.name] = nil
    inferred = node._circular and require("settle.typescript.expressions.cycles").report(self, node) or inferred
    self:remember(node, "_inferred", inferred)
  end
  return node._inferred
end

---The type of a variable, parameter or property that has no annotation.
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
function Checker:type_of_variable(symbol)
  local node = symbol.declaration
  local found = self:type_of_binding(node)
  if node.kind == "parameter" and symbol.kind == "parameter" and node.optional then
    return self:with_undefined(found)
  end
  return found
end

---Checks a declarator, parameter, property or binding element, and the pattern in it.
---@param node ts.Node
function Checker:check_declarator(node)
  local value, is_pattern = node.initializer, IS_PATTERN[node.name.kind]
  local symbol = not is_pattern and self:symbol_of(node)
  local declared = symbol and symbol.declaration == node and self:type_of_symbol(symbol) or self:type_of_binding(node)
  if node.type and node.kind == "declarator" then
    self:check_type_node(node.type)
  end
  local is_passed = value and node.kind == "parameter" and not is_pattern and self:immediate_call(node.parent)
  if value and (node.type or node._given or node.kind == "binding_element" or is_passed) then
    local target = node.optional and self:with_undefined(declared) or declared
    local found = self:check_expression(value, self:initializer_context(node))
    if not (declared.kind == "unique" and node.type and node.type.kind == "unique_symbol_type") then
      self:expect_value(value, found, target, node.name)
    end
  elseif value then
    self:type_of_expression(value)
    if not (self.options.strictNullChecks or is_pattern or node._evolves) then
      require("settle.typescript.expressions.widened_nulls").check_declaration(self, node)
    end
  end
  if is_pattern then
    patterns().check(self, node.name, declared)
  elseif self.program.listeners.declare then
    self:emit("declare", { node = node, name = node.name.name or self:property_name(node.name), type = declared })
  end
end

---@param self settle.ts.Checker
---@param node ts.Node a parameter that nothing gives a type, or a binding element in one
local function report_untyped(self, node)
  if not IS_PATTERN[node.name.kind] then
    return self:report(node, "implicit-any", ("the parameter %s needs a type"):format(node.name.name))
  end
  for _, element in ipairs(node.name.elements) do
    if element.name and not (element.initializer or element.rest) then
      report_untyped(self, element)
    end
  end
end

---Checks the defaults and patterns of a function's parameters, and that each has a type.
---@param fn ts.Function
function Checker:check_parameters(fn)
  for _, parameter in ipairs(fn.parameters) do
    if
      parameter.initializer
      or not parameter.type
      or IS_PATTERN[parameter.name.kind]
      or self.program.listeners.declare
    then
      self:check_declarator(parameter)
    end
    if parameter._implicit and not parameter._given and fn.body and not fn._excused then
      report_untyped(self, parameter)
    end
  end
end

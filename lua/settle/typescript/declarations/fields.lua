-- Internal. The checks that depend on when and how the fields of a class get their values.
--
-- With `useDefineForClassFields`, every field is defined, even without an initializer. If the target also has fields of
-- its own, they are ready before the constructor's body, and so before its parameter properties. Otherwise their
-- initializers are moved into that body.

local defaults = require "settle.typescript.project.defaults"
local laziness = require "settle.typescript.types.laziness"

local fields = {}

local NONE = {}

---The properties that every function has, which plain assignment cannot replace.
local OF_FUNCTIONS = { name = true, length = true, caller = true, arguments = true }

---@param self settle.ts.Checker
---@return boolean
local function are_native(self)
  return self.options.useDefineForClassFields and defaults.year(self.options.target) >= 2022
end

---@param self settle.ts.Checker
---@param class settle.ts.Node
---@return settle.ts.Node?
local function constructor_of(self, class)
  for _, constructor in ipairs(self:members_of(class).constructor or NONE) do
    if constructor.body then
      return constructor
    end
  end
  return nil
end

---Whether a member of the same class has no value yet while the initializer of `field` runs.
---@param self settle.ts.Checker
---@param symbol table A member's symbol.
---@param field settle.ts.Node
---@param through settle.ts.Node `this`, or the name of the class.
---@return boolean
local function is_unset(self, symbol, field, through)
  local other = symbol.declaration
  if other.kind == "parameter" then
    return are_native(self)
  elseif other.kind ~= "property" or other.parent ~= field.parent or other.optional and not other.accessor then
    return false
  elseif other.from < field.from and (other.initializer or other.definite or through.kind ~= "this") then
    return false
  elseif other.from < field.from and other.static and self:members_of(field.parent).static_block then
    return false
  end
  local base = not self.options.useDefineForClassFields and self:class_types(field.parent).base_instance
  return not (other.declare or base and self:member_of(base, symbol.key))
end

---Whether a name in an initializer would mean a variable of the constructor once the initializer is moved there.
---@param self settle.ts.Checker
---@param name settle.ts.Node
---@param field settle.ts.Node
---@param constructor settle.ts.Node
---@return boolean
local function is_captured(self, name, field, constructor)
  local own, is_name = name._value, name.parent.name ~= name or name.parent.kind == "shorthand_property"
  local declaration = own and is_name and own.declaration
  local is_inside = declaration and field.from <= declaration.from and declaration.to <= field.to
  if not declaration or is_inside and self:file_of(declaration) == self:file_of(field) then
    return false
  end
  for _, parameter in ipairs(constructor.parameters) do
    if parameter.name.name == name.name then
      return true
    end
  end
  return false
end

---Reports an initializer that reads a member of `this`, or a static one of its class, too early.
---@param self settle.ts.Checker
---@param field settle.ts.Node With an initializer, which has been checked.
function fields.check_initializer(self, field)
  local named = self:members_of(field.parent, field.static).named
  local constructor = not (field.static or are_native(self)) and constructor_of(self, field.parent)
  laziness.walk(field.initializer, function(inner)
    local object = inner.kind == "member" and inner.object
    local is_own = object
      and (
        object.kind == "this"
        or field.static and object.kind == "identifier" and self:resolve_value(object) == field.parent._symbol
      )
    local symbol = is_own and named[self:property_name(inner.name)]
    local is_written = symbol and inner.parent.kind == "assignment" and inner.parent.left == inner
    if object and symbol and not is_written and is_unset(self, symbol, field, object) then
      self:report(inner.name, "unassigned", ("%s is read before it is initialised"):format(symbol.name))
    elseif constructor and inner.kind == "identifier" and is_captured(self, inner, field, constructor) then
      local message = "this initializer moves into the constructor, where %s is another variable"
      self:report(inner, "conflicting-declaration", message:format(inner.name))
    end
    return inner.parameters ~= nil or inner.members ~= nil or self:is_type_node(inner)
  end)
end

---Reports a field that only means to restate the type of an inherited one, but resets its value.
---@param self settle.ts.Checker
---@param field settle.ts.Node Without an initializer.
function fields.check_redefinition(self, field)
  local is_defined = self.options.useDefineForClassFields and field.parent.extends and not field.static
  local base = is_defined and self:class_types(field.parent).base_instance
  local inherited = base and self.store:property(base, field._symbol.key)
  local other = inherited and inherited.visibility ~= "private" and inherited.data
  if not (other and other.kind == "property" and other.owner.kind:find("^class_")) or other.abstract then
    return
  elseif
    field.abstract
    or field.declare
    or field.accessor
    or field.visibility == "private"
    or self:is_ambient(field)
  then
    return
  end
  local constructor = self.options.strictNullChecks and not field.definite and constructor_of(self, field.parent)
  local name, declared = field.name.name, self:non_nullable(self:type_of_symbol(field._symbol))
  if not (constructor and name and self:constructor_assigns(constructor, name, declared)) then
    local message = "%s resets the inherited property to undefined: give it a value, or add declare"
    self:report(field.name, "incompatible-base", message:format(field._symbol.name))
  end
end

---Reports a static member that the class already has as a function.
---@param self settle.ts.Checker
---@param member settle.ts.Node
function fields.check_static_name(self, member)
  local name = member.name and self:property_name(member.name)
  if OF_FUNCTIONS[name] and not (self.options.useDefineForClassFields or self:is_ambient(member)) then
    self:report(member.name, "conflicting-declaration", ("every class has a static %s already"):format(name))
  end
end

---Reports a `super()` that gives the initializers no place to move to.
---@param self settle.ts.Checker
---@param constructor settle.ts.Node
---@param call settle.ts.Node Its first call of `super`.
function fields.check_super_call(self, constructor, call)
  local statement = call.parent
  while statement.kind == "parenthesized" do
    statement = statement.parent
  end
  if are_native(self) or statement.kind == "expression_statement" and statement.parent == constructor.body then
    return
  end
  for _, symbol in ipairs(self:members_of(constructor.parent)) do
    local member = symbol.declaration
    if member.kind == "parameter" or member.initializer or member.name.kind == "private_name" then
      local message = "super() must be a statement of the constructor itself, since the class has fields to initialise"
      return self:report(call, "misplaced", message)
    end
  end
end

return fields

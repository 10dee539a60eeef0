-- Internal. The checks of a class: its members, and how it stands to what it extends and implements.

local fields = require "settle.typescript.declarations.fields"
local laziness = require "settle.typescript.types.laziness"
local members = require "settle.typescript.declarations.members"
local overloads = require "settle.typescript.declarations.overloads"

local checks = {}

local NONE = {}

---Whether a constructor gives a property some value other than null or undefined.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
local function is_assigned(self, node)
  for _, constructor in ipairs(node.name.name and self:members_of(node.parent).constructor or NONE) do
    if constructor.body and self:type_from_constructor(constructor, node.name.name) then
      return true
    end
  end
  return false
end

---A property without an initializer must be assigned by the constructor, unless it may be undefined.
---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_initialized(self, node)
  if node.initializer or not node.type or node.static or node.optional or node.definite or node.abstract then
    return
  end
  local t = self:type_from_node(node.type)
  local is_open = t.kind == "any" or t.kind == "unknown" or t.kind == "error"
  if
    not node.name.name
    or is_open
    or t:contains(self.types.undefined)
    or t:contains(self.types.void)
    or self:is_ambient(node)
  then
    return
  end
  for _, constructor in ipairs(self:members_of(node.parent).constructor or NONE) do
    if constructor.body and self:constructor_assigns(constructor, node.name.name, t) then
      return
    end
  end
  self:report(
    node.name,
    "unassigned",
    ("%s has no initializer, and the constructor does not always assign it"):format(node.name.name)
  )
end

---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node)>
local MEMBER = { index_signature = members.check_index_signature }

function MEMBER.property(self, node)
  self:check_type_nodes({ node.type })
  self:check_declarator(node)
  if node.initializer then
    return fields.check_initializer(self, node)
  end
  fields.check_redefinition(self, node)
  if
    not (node.type or node.static and self:members_of(node.parent).static_block)
    and self:type_of_symbol(node._symbol).kind == "any"
    and not is_assigned(self, node)
  then
    members.report_untyped(self, node, node, "this property")
  end
  if
    self.settings.initialized_properties
    and self.options.strictPropertyInitialization
    and self.options.strictNullChecks
  then
    check_initialized(self, node)
  end
end

function MEMBER.method(self, node)
  self:check_function(node)
  overloads.overload_set(self, node, node._symbol.declarations)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node The constructor of a derived class.
local function check_super_call(self, node)
  local found = false
  laziness.walk(node.body, function(inner)
    found = found or inner.kind == "call" and inner.callee.kind == "super" and inner
    return found ~= false or inner.parameters ~= nil or inner.members ~= nil
  end)
  if not found then
    self:report(overloads.place_of(node), "misplaced", "the constructor of a derived class must call super()")
  else
    fields.check_super_call(self, node, found)
  end
end

function MEMBER.constructor(self, node)
  self:check_function(node)
  if node.body and node.parent.extends and self:class_types(node.parent).base_instance then
    check_super_call(self, node)
  end
  overloads.overload_set(self, node, self:members_of(node.parent, node.static).constructor)
  for _, parameter in ipairs(node.parameters) do
    if parameter._conflicts and parameter._conflicts.owner then
      self:report_conflict(parameter)
    end
  end
end

function MEMBER.getter(self, node)
  self:check_function(node)
end
MEMBER.setter = MEMBER.getter

function MEMBER.static_block(self, node)
  self:check_statement(node.body)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_decorators(self, node)
  if node.decorators then
    require "settle.typescript.declarations.decorators"(self, node)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_member(self, node)
  check_decorators(self, node)
  for _, parameter in ipairs(node.parameters or NONE) do
    check_decorators(self, parameter)
  end
  if node.static then
    fields.check_static_name(self, node)
  end
  if node.name and node.name.kind == "computed_name" then
    self:type_of_expression(node.name.expression)
  end
  if node.abstract and not node.parent.abstract then
    self:report(node.name or node, "invalid-type", "only an abstract class can have an abstract member")
  end
  members.check_unique(self, node)
  MEMBER[node.kind](self, node)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.class_declaration(self, node)
  local types, own = self:class_types(node), self:members_of(node)
  local statics = self:members_of(node, true)
  check_decorators(self, node)
  self:check_type_nodes(node.type_parameters)
  if node.extends or node.implements then
    require("settle.typescript.declarations.class_bases")(self, node)
  end
  for _, member in ipairs(node.members) do
    if node.parent.kind == "file" then
      self:guard(member, check_member, self, member)
    else
      check_member(self, member)
    end
  end
  if own.index_signature or node.extends then
    members.check_indexes(self, node, types.instance)
  end
  if statics.index_signature then
    members.check_indexes(self, node, types.statics, true)
  end
end
checks.class_expression = checks.class_declaration

return checks

-- Internal. Early errors: what the grammar accepts but the language forbids, whatever the types are. The walk keeps its
-- own stack, and leaves out types, where there is little to find and often much to walk.

local nodes = require "settle.typescript.syntax.nodes"
local tables = require "settle.helpers.tables"

---Where a node stands.
---@class ts.Surroundings
---@field fn ts.Node? the nearest function, property or static block
---@field ambient boolean? within `declare`, or in a declaration file

---For each kind, a test that gives a message, and the node to blame if that is not the one it was given.
---@type table<string, fun(node: ts.Node, around: ts.Surroundings, parent: ts.Node): string?, ts.Node?>
local FAULTS = {}

function FAULTS.await(_, around)
  return around.fn and not around.fn.async and "await is allowed only in an async function or at the top level" or nil
end

function FAULTS.for_of(node, around)
  return node.await and FAULTS.await(node, around) or nil, node.left
end

function FAULTS.yield(_, around)
  return not (around.fn and around.fn.generator) and "yield is allowed only in a generator" or nil
end

local LOGICAL = { ["&&"] = true, ["||"] = true }

function FAULTS.binary(node)
  local operator, left, right = node.operator, node.left, node.right
  if operator == "**" and (left.kind == "unary" or left.kind == "await") then
    return "a unary operator before ** needs parentheses", left
  elseif
    operator == "??" and (LOGICAL[left.operator] or LOGICAL[right.operator])
    or left.operator == "??" and LOGICAL[operator]
  then
    return "?? needs parentheses to be mixed with && or ||"
  end
end

---Whether an object or array literal is a destructuring target, or part of one.
---@param node ts.Node
---@return boolean
local function is_target(node)
  local parent = node.parent
  while parent.kind == "array" or parent.kind == "object" or parent.kind == "spread" or parent.value == node do
    node, parent = parent, parent.parent
  end
  return parent.left == node and parent.kind ~= "binary"
end

function FAULTS.shorthand_property(node)
  return node.initializer and not is_target(node) and "a property takes its value after : and not after =" or nil
end

function FAULTS.declarator(node, around, statement)
  local loop = statement.parent.left == statement
  if node.keyword == "catch" then
    return nil
  elseif loop then
    return node.initializer and "the variable of this loop cannot have an initial value" or nil
  elseif node.definite and (node.initializer or not node.type) then
    return "a variable marked with ! needs a type and no initial value"
  elseif around.ambient then
    local is_constant = node.keyword == "const" and not node.type
    return node.initializer and not is_constant and "a declared variable cannot have an initial value" or nil
  elseif not node.initializer and node.name.kind ~= "identifier" then
    return "a pattern needs a value to take apart"
  end
  return not node.initializer and node.keyword ~= "let" and node.keyword ~= "var" and "a constant needs a value" or nil
end

local SINGLE_STATEMENTS = { if_statement = true, while_statement = true, do_statement = true, with_statement = true }

function FAULTS.variable_statement(node, _, parent)
  local is_alone = SINGLE_STATEMENTS[parent.kind] or parent.body == node
  return is_alone and node.keyword ~= "var" and node.keyword .. " must be declared within a block" or nil
end

function FAULTS.switch_statement(node)
  local has_default = false
  for _, clause in ipairs(node.cases) do
    if has_default and not clause.test then
      return "a switch can have only one default", clause
    end
    has_default = has_default or not clause.test
  end
end

---@param fn ts.Function
---@return string?
---@return ts.Node?
local function parameters_fault(fn)
  local after_optional = false
  for position, parameter in ipairs(fn.parameters) do
    local is_property = parameter.visibility or parameter.readonly or parameter.override
    if parameter.rest and position < #fn.parameters then
      return "a rest parameter must come last", parameter
    elseif parameter.rest and (parameter.optional or parameter.initializer) then
      return "a rest parameter cannot be optional or have a default", parameter
    elseif parameter.optional and parameter.initializer then
      return "a parameter cannot have both ? and a default", parameter
    elseif after_optional and not (parameter.optional or parameter.rest or parameter.initializer) then
      return "a required parameter cannot follow an optional one", parameter
    elseif is_property and not (fn.kind == "constructor" and fn.body) then
      return "only the implementation of a constructor can declare properties in its parameters", parameter
    end
    after_optional = after_optional or parameter.optional
  end
end

---@param fn ts.Function
---@param around ts.Surroundings
local function function_fault(fn, around)
  local kind, at = fn.kind, fn.name or fn
  if fn.body and (around.ambient or fn.declare) then
    return "a declared function cannot have a body", at
  elseif kind == "getter" and fn.parameters[1] then
    return "a getter takes no parameter", at
  elseif kind == "setter" and #fn.parameters ~= 1 then
    return "a setter takes exactly one parameter", at
  elseif (kind == "setter" or kind == "constructor") and fn.return_type then
    return ("a %s cannot have a return type"):format(kind), fn.return_type
  end
  return parameters_fault(fn)
end

for kind in pairs(nodes.is_function) do
  FAULTS[kind] = function_fault
end

function FAULTS.property(node)
  return (node.async or node.generator) and "only a method can be async or a generator" or nil, node.name
end

function FAULTS.unary(node)
  local name = node.operator == "delete" and node.operand.kind == "member" and node.operand.name
  return name and name.kind == "private_name" and "a private name cannot be deleted" or nil
end

function FAULTS.enum_member(node)
  return node.name.kind == "number" and "a member of an enum cannot have a number as its name" or nil, node.name
end

local CONSTANT_FORMS = {}
for kind in ("string number bigint boolean template array object member index"):gmatch("%S+") do
  CONSTANT_FORMS[kind] = true
end

local SIGNS = { ["-"] = true, ["+"] = true }

function FAULTS.as(node)
  if not node.const then
    return nil
  end
  local inner = node.expression
  while inner.kind == "parenthesized" or inner.kind == "unary" and SIGNS[inner.operator] do
    inner = inner.expression or inner.operand
  end
  return not CONSTANT_FORMS[inner.kind] and "as const needs a literal or a member of an enum" or nil
end

function FAULTS.class_declaration(class, around)
  for _, member in ipairs(class.members) do
    if member.override and not class.extends then
      return "only a class that extends another can override", member.name
    elseif
      member.static
      and member.name
      and member.name.name == "prototype"
      and not (around.ambient or class.declare)
    then
      return "a class has a prototype already", member.name
    end
  end
end
FAULTS.class_expression = FAULTS.class_declaration

local TYPE_FIELDS =
  { type = true, return_type = true, type_arguments = true, type_parameters = true, implements = true }

---For each kind, the fields to walk. Kinds without any are absent.
---@type table<string, string[]>
local WALKED = {}
for kind, fields in pairs(nodes.children) do
  local kept = {}
  for _, field in ipairs(kind ~= "interface" and kind ~= "type_alias" and fields or {}) do
    kept[#kept + 1] = not TYPE_FIELDS[field] and field or nil
  end
  WALKED[kind] = kept[1] and kept or nil
end

local HOLDS_CODE = tables.merge(nodes.is_function, { property = true, static_block = true })

---@param node ts.Node
---@return boolean whether it is a class, a member of one, or a parameter of such a member
local function is_in_class(node)
  local member = node.kind == "parameter" and node.parent or node
  return node.kind:find("^class_") ~= nil or member.parent.kind:find("^class_") ~= nil
end

---Reports the early errors of a file that has been bound.
---@param file ts.File
---@param report fun(node: ts.Node, message: string)
return function(file, report)
  local stack, places, top = { file }, { { ambient = file.is_declaration } }, 1
  while top > 0 do
    local node, outer = stack[top], places[top]
    local kind, inner = node.kind, outer
    top = top - 1
    if FAULTS[kind] then
      local message, at = FAULTS[kind](node, outer, node.parent)
      if message then
        report(at or node, message)
      end
    end
    if node.decorators and not is_in_class(node) then
      report(node.decorators[1], "a decorator can stand only on a class, or on a member of one")
    end
    if HOLDS_CODE[kind] or node.declare then
      inner = { fn = HOLDS_CODE[kind] and node or outer.fn, ambient = outer.ambient or node.declare }
    end
    local fields = WALKED[kind]
    for f = 1, #fields do
      local field = fields[f]
      local child = node[field]
      if child and child.kind then
        if WALKED[child.kind] then
          top = top + 1
          -- A computed name is evaluated outside its member.
          stack[top], places[top] = child, child.kind == "computed_name" and outer or inner
        end
      elseif child then
        for i = 1, #child do
          if WALKED[child[i].kind] and not child[i].lazy then
            top = top + 1
            stack[top], places[top] = child[i], field == "decorators" and outer or inner
          end
        end
      end
    end
  end
end

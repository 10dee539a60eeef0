-- The type that a variable, `this` or a property has at the place where it is read. Internal.

local Checker = require "settle.typescript.checker"
local Walk = require "settle.typescript.flow.walk"
local evolving = require "settle.typescript.flow.evolving"
local mentions = require "settle.typescript.flow.graph.mentions"
local syntax = require "settle.typescript.flow.syntax"
local thresholds = require "settle.typescript.thresholds"

local COMPUTED = mentions.COMPUTED

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param test fun(bound: settle.ts.Type): boolean
---@return boolean whether `t` has a type variable at its top whose bound passes the test
local function has_variable(checker, t, test)
  local store = checker.store
  for _, member in ipairs(store:members(store:objects(t))) do
    for _, part in ipairs(store:parts(member)) do
      if (part.kind == "parameter" or part.kind == "deferred") and test(store:base_bound(part)) then
        return true
      end
    end
  end
  return false
end

---Whether a value goes straight into a pattern that only reads its parts. A rest keeps the generic type.
---@param node settle.ts.Node
---@return boolean
local function is_taken_apart(node)
  local owner = node.parent
  local elements = owner.initializer == node and not owner.type and owner.name.elements
  return elements and not (elements[1] and elements[#elements].rest) or false
end

---A type variable gives way to a bound that can be narrowed, where the use cannot tell the difference.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@param expected settle.ts.Type?
---@return settle.ts.Type
local function narrowable(checker, node, declared, expected)
  local types = checker.types
  local function is_nullable(bound)
    return checker.store:contains(bound, types.null) or checker.store:contains(bound, types.undefined)
  end
  if
    not has_variable(checker, declared, function(bound)
      return bound.kind == "union" or is_nullable(bound)
    end)
  then
    return declared
  end
  local parent = node.parent
  local substitutes = parent.object == node or parent.callee == node or is_taken_apart(node)
  if substitutes and parent.kind == "index" and checker:is_generic_key(checker:type_of_expression(parent.index)) then
    substitutes = not has_variable(checker, declared, function(bound)
      return not is_nullable(bound)
    end)
  end
  if substitutes or (expected and not checker:is_generic(expected)) then
    return checker:map_union(declared, function(member)
      return member.name == "mapped" and checker.store:base_bound(member) or checker:constraint_of(member)
    end)
  end
  return declared
end

---Whether a function is created by an expression, and so sees the narrowing that holds where it stands.
---@param owner settle.ts.Node
---@return boolean
local function is_closure(owner)
  local kind = owner.kind
  if kind == "method" or kind == "getter" or kind == "setter" then
    return owner.parent.kind == "object" or owner.parent.kind == "class_expression"
  end
  return kind == "arrow" or kind == "function_expression"
end

---The type of a variable or a pattern at a step, through the closures that lie between it and `home`.
---@param checker settle.ts.Checker
---@param read {reference: settle.ts.Reference, node: settle.ts.Node, declared: settle.ts.Type, initial: settle.ts.Type,
---  home: settle.ts.Node?, outside: (fun(owner: settle.ts.Node): boolean)?}
---@param step settle.ts.Step
---@return settle.ts.Type
local function follow(checker, read, step)
  local graph, initial, reference = step.graph, read.initial, read.reference
  local owner = graph.owner
  if owner ~= read.home and is_closure(owner) and (syntax.is_called_at_once(owner) or read.outside(owner)) then
    initial = follow(checker, read, checker:step_of(owner))
  end
  if reference.names or graph.tested[reference.name] or graph.written[reference.name] then
    return Walk.over(checker, graph, reference, read.node, read.declared, initial):type_at(step)
  end
  return initial
end

local function always()
  return true
end

---The type of the value that a pattern or a parameter list takes apart, narrowed by tests on its variables.
---@param reference settle.ts.Reference
---@param node settle.ts.Node a read of one of the variables
---@param whole settle.ts.Type
---@return settle.ts.Type
function Checker:pattern_type_at(reference, node, whole)
  local home = self:graph_owner(reference.pattern)
  local read = { reference = reference, node = node, declared = whole, initial = whole, home = home, outside = always }
  return follow(self, read, self:step_of(node))
end

---Whether the code that declares a variable has run whenever `owner` does, as far as its own graph can tell.
---@param checker settle.ts.Checker
---@param owner settle.ts.Node
---@param home settle.ts.Node
---@return boolean
local function is_same_run(checker, owner, home)
  while owner ~= home and syntax.is_called_at_once(owner) do
    owner = checker:graph_owner(owner.parent)
  end
  return owner == home
end

---Whether a read has to prove that its variable was assigned.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param symbol settle.ts.Symbol
---@param is_outer boolean
---@return boolean
local function may_be_unassigned(checker, node, symbol, is_outer)
  local declaration = symbol.declaration
  local root = syntax.root_declaration(declaration)
  local statement = root.parent
  if root.kind ~= "declarator" or root.definite or statement.kind == "catch_clause" then
    return false
  end
  local has_value = root.initializer or statement.parent.left == statement
  if has_value and (is_outer or symbol.mutability ~= "var" or declaration ~= root) then
    return false
  elseif checker:is_ambient(root) then
    return false
  elseif is_outer and (not checker:is_local_variable(symbol) or checker:is_overwritten(symbol)) then
    return false
  end
  local use = node.parent
  while use.kind == "member" do
    use = use.parent
  end
  return use.kind ~= "typeof_type"
end

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param read table
---@param step settle.ts.Step
---@return settle.ts.Type
local function read_evolving(checker, node, read, step)
  local types, found = checker.types, follow(checker, read, step)
  local element = evolving.element(checker, found)
  if (element or found == read.declared) and evolving.is_being_filled(checker, node) then
    return element and types.any_array or found
  end
  local is_captured = found == read.initial and found == read.declared and not step.graph.written[node.name]
  if (is_captured or element == types.never) and read.reference.symbol.declaration._evolves ~= "open" then
    checker:report(node, "implicit-any", ("the type of %s is not known here: give it an annotation"):format(node.name))
  end
  return evolving.settle(checker, found)
end

---What a variable holds before any assignment in sight.
---@param checker settle.ts.Checker
---@param symbol settle.ts.Symbol
---@param declared settle.ts.Type
---@return settle.ts.Type
local function starting_type(checker, symbol, declared)
  local declaration = symbol.declaration
  local assumed = checker.region and checker.region.parameters[symbol]
  if declaration.kind == "parameter" and declaration.initializer and declared.kind == "union" then
    local default = not checker.active[symbol] and checker:type_of_expression(declaration.initializer)
    if default and not checker.store:contains(checker.store:base_bound(default), checker.types.undefined) then
      return checker:members_with(assumed or declared, "not undefined")
    end
  end
  return assumed or declared
end

local NEVER_UNASSIGNED = { any = true, unknown = true, error = true }

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@param symbol settle.ts.Symbol
---@return settle.ts.Type
local function read_variable(checker, node, declared, symbol)
  local types, declaration = checker.types, symbol.declaration
  local step = node._flow or checker:step_of(node)
  local graph = step.graph
  local is_given = declaration.parent == graph.owner and not (declaration.initializer or checker.region)
  if is_given and not (graph.tested[symbol.name] or graph.written[symbol.name]) then
    return declared -- a parameter that its function only reads
  end
  symbol._home = symbol._home or checker:graph_owner(declaration)
  local owner, home, evolves = graph.owner, symbol._home, declaration._evolves
  local is_outer = owner ~= home and not is_same_run(checker, owner, home)
  local initial = starting_type(checker, symbol, declared)
  local doubted = not evolves
    and checker.options.strictNullChecks
    and not NEVER_UNASSIGNED[declared.kind]
    and may_be_unassigned(checker, node, symbol, is_outer)
    and node.parent.kind ~= "non_null"
    and not (syntax.LOGICAL_ASSIGNMENT[node.parent.operator] and node.parent.left == node)
    and not checker.store:assignable(types.undefined, declared)
  local is_plain = declared.kind ~= "union" and initial == declared and not (doubted or evolves)
  if is_plain and not (graph.tested[symbol.name] or (owner ~= home and is_closure(owner))) then
    return declared
  end
  local read = { reference = checker:variable_reference(symbol), node = node, declared = declared, home = home }
  read.initial = doubted and checker:with_undefined(declared) or initial
  function read.outside()
    return evolves ~= "array" and checker:is_unchanging(symbol, node)
  end
  if evolves then
    local is_in_sight = not is_outer
      or is_closure(owner) and read.outside()
      or may_be_unassigned(checker, node, symbol, is_outer)
    read.initial = is_in_sight and types.undefined or declared
    return read_evolving(checker, node, read, step)
  end
  local found = follow(checker, read, step)
  if doubted and checker.store:contains(found, types.undefined) then
    if checker:is_reachable(step) then
      checker:report(node, "unassigned", ("%s is used before it is assigned"):format(node.name))
    end
    return declared
  end
  return found
end

---Tests only filter a union of literals. So when tests on an object shrink the type of its tag again and again, the
---walk that was made for the first type serves for all, and a long chain of tests stays linear.
---@param checker settle.ts.Checker
---@param reference settle.ts.Reference
---@param declared settle.ts.Type
---@return settle.ts.Type
local function shared_type(checker, reference, declared)
  local store = checker.store
  local shared = reference.literals
  if shared and store:union(shared, declared) == shared then
    return shared
  elseif (declared.count or 1) > thresholds.literals_shared and store:literals(declared) == declared then
    reference.literals = declared
  end
  return declared
end

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@return settle.ts.Type
local function read_property(checker, node, declared)
  local step = node._flow or checker:step_of(node)
  local graph, name = step.graph, node.name and node.name.name or mentions.name_of(checker, node)
  if graph.owner.kind == "constructor" and node.object.kind == "this" then
    checker:check_early_read(node, declared, step)
  end
  local tested, written = graph.tested, graph.written
  if not (tested[name] or written[name] or tested[COMPUTED] or written[COMPUTED] or name == COMPUTED) then
    return declared
  end
  local reference = checker:reference_of(node)
  if not reference or (node.kind == "member" and declared.kind == "any" and node.object._type == declared) then
    return declared
  end
  local shared = shared_type(checker, reference, declared)
  local found = Walk.over(checker, graph, reference, node, shared, shared):type_at(step)
  return shared == declared and found or checker.store:overlapping(declared, found)
end

---The reference that a part of a binding pattern reads, if the pattern takes a reference apart.
---@param checker settle.ts.Checker
---@param element settle.ts.Node
---@return settle.ts.Reference?
local function destructured_reference(checker, element)
  local holder = element.parent.parent
  local object
  if holder.kind == "binding_element" then
    object = destructured_reference(checker, holder)
  elseif holder.kind == "declarator" and holder.initializer then
    object = checker:reference_of(holder.initializer)
  end
  local key = object and not element.rest and checker:key_of_part(element)
  return key and checker:property_reference(object, key) or nil
end

---`const { name } = object` reads `object.name`, with all that is known about it there.
---@param element settle.ts.Node a binding element
---@param declared settle.ts.Type the type of the property
---@return settle.ts.Type
function Checker:destructured_type(element, declared)
  local reference = element.kind == "binding_element" and destructured_reference(self, element)
  if not reference then
    return declared
  end
  local step = self:step_of(element)
  if not (step.graph.tested[reference.name] or step.graph.written[reference.name]) then
    return declared
  end
  return Walk.over(self, step.graph, reference, element.name, declared, declared):type_at(step)
end

---@param owner settle.ts.Node
---@return boolean
local function is_arrow(owner)
  return owner.kind == "arrow"
end

---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@param before settle.ts.Type
---@param after settle.ts.Type
local function announce(checker, node, before, after)
  local program = checker.program
  if checker.quiet == 0 and (program.tracer or program.listeners.narrow) then
    local source = checker:source_of(node)
    local name = source.text:sub(node.from, node.to)
    if program.tracer then
      program.tracer:note { kind = "narrow", source = source, node = node, label = name, type = after }
    end
    if program.listeners.narrow then
      program:emit("narrow", source, { node = node, name = name, before = before, after = after })
    end
  end
end

---@param node settle.ts.Node an identifier, `this`, or a member or index expression
---@param declared settle.ts.Type
---@param symbol settle.ts.Symbol? of an identifier
---@param expected settle.ts.Type?
---@return settle.ts.Type
function Checker:flow_type(node, declared, symbol, expected)
  local found = declared
  if symbol and not symbol.declaration.type and syntax.is_one_of_several(symbol.declaration) then
    found = require("settle.typescript.flow.destructuring").dependent_type(self, node, symbol) or found
  end
  found = found.generic and narrowable(self, node, found, expected) or found
  if symbol then
    found = read_variable(self, node, found, symbol)
  elseif node.kind == "this" then
    local read = { reference = self.keyword_references.this, node = node, declared = found, initial = found }
    read.outside = is_arrow
    found = follow(self, read, self:step_of(node))
  else
    found = read_property(self, node, found)
  end
  if found ~= declared then
    if node.parent.kind == "non_null" and found.kind ~= "never" and not self:may_be(found, "not nullish") then
      return declared -- `x!` where x seems to be null: the author knows of an assignment that is out of sight
    end
    announce(self, node, declared, found)
  end
  return found
end

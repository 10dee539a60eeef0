-- Internal. The checks of written types and signatures: type arguments against their bounds, keys against what they
-- index, and forms that belong only in certain places.

local Checker = require "settle.typescript.checker"
local children = require("settle.typescript.syntax.nodes").children
local walk = require("settle.typescript.types.laziness").walk

local NONE = {}

---@param node settle.ts.Node
---@return settle.ts.Node
local function unboxed(node)
  return node.kind == "tuple_type" and #node.elements == 1 and node.elements[1].type or node
end

---What the conditional types around a node say of `t`: in a true branch, the check type fits the pattern.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param node settle.ts.Node
---@param at_bound boolean? Puts in the members of the check type's bound that pass the test.
---@return settle.ts.Type? narrowed nil when something is known that cannot be put into the type.
local function in_context(self, t, node, at_bound)
  local store, child, holder = self.store, node, node.parent
  while holder do
    local is_test = holder.kind == "conditional_type"
      and (holder.extends.kind ~= "infer_type" or holder.extends.type_parameter.constraint)
    if is_test and child == holder.when_true then
      local is_boxed = unboxed(holder.check) ~= holder.check and unboxed(holder.extends) ~= holder.extends
      local check = self:type_from_node(is_boxed and unboxed(holder.check) or holder.check)
      local known =
        store:intersection(check, self:type_from_node(is_boxed and unboxed(holder.extends) or holder.extends))
      if check.kind ~= "parameter" and check ~= t and check.generic and t.generic then
        return nil
      end
      known = at_bound and store:reduce(self:constraint_of(known)) or known
      t = check == t and known or check.kind == "parameter" and store:substitute(t, { check }, { known }) or t
    elseif holder.kind == "mapped_type" and child ~= holder.type_parameter and t.generic then
      local keys, key = holder.type_parameter.constraint, self:declared_type(holder.type_parameter._symbol)
      local known = keys.kind ~= "keyof_type"
        and store:mentions(t, key)
        and in_context(self, self:type_from_node(keys), holder)
      if known == nil or keys.kind == "keyof_type" and self:is_array_like(self:type_from_node(keys.type)) then
        return nil
      elseif known and known ~= self:type_from_node(keys) then
        t = store:substitute(t, { key }, { store:intersection(key, known) })
      end
    end
    child, holder = holder, holder.parent
  end
  return t
end

---Whether each member of `t` is cut down to fit, as in `Keys<T> & string`, so that the rest need not be looked at.
---@param store table
---@param t settle.ts.Type
---@param bound settle.ts.Type
---@return boolean
local function is_plainly_within(store, t, bound)
  for _, member in ipairs(t.generic and t:members() or NONE) do
    local fits = false
    for _, part in ipairs(member:parts()) do
      fits = fits or not part.generic and store:assignable(part, bound)
    end
    if not fits then
      return false
    end
  end
  return t.generic == true
end

---Reports a written type that does not fit `bound`.
---@param node settle.ts.Node
---@param bound settle.ts.Type
---@param code string
---@param format string Takes the two types.
function Checker:expect_within(node, bound, code, format)
  local store, t = self.store, self:type_from_node(node)
  if is_plainly_within(store, t, bound) or store:assignable(t, bound) then
    return
  end
  local narrowed, widened = in_context(self, t, node), in_context(self, bound, node)
  if narrowed and not store:assignable(narrowed, bound) and not (widened and store:assignable(narrowed, widened)) then
    self:report_mismatch(node, code, format:format(self:brief(t), self:brief(bound)), t, bound)
  end
end

---Checks written type arguments against the bounds of their parameters.
---@param parameters settle.ts.Type[]
---@param nodes settle.ts.Node[]
function Checker:check_bounds(parameters, nodes)
  local arguments
  for position, node in ipairs(#nodes <= #parameters and nodes or NONE) do
    local bound = self.store:bound(parameters[position])
    if bound then
      arguments = arguments or self:complete_arguments(parameters, self:types_from_nodes(nodes))
      bound = self.store:substitute(bound, parameters, arguments)
      self:expect_within(node, bound, "unmet-bound", "%s is outside the bound %s")
    end
  end
end

---The checks that come after those of a node's children.
---@type table<string, fun(self: settle.ts.Checker, node: settle.ts.Node)>
local AFTER = {}

function AFTER.type_reference(self, node)
  if self:type_from_node(node).kind ~= "error" and node.type_arguments and node._target then
    self:check_bounds(self:own_parameters(node._target), node.type_arguments)
  end
end
AFTER.import_type = AFTER.type_reference

function AFTER.indexed_type(self, node)
  local index = require "settle.typescript.types.operators.index"
  local object, key = self:type_from_node(node.object), self:type_from_node(node.index)
  local code, message = index.fault(self, object, key)
  local known_object, known_key = code and in_context(self, object, node), code and in_context(self, key, node)
  if
    known_object
    and known_key
    and index.fault(self, known_object, known_key)
    and index.fault(self, object, known_key)
  then
    local widest = known_object ~= object and in_context(self, object, node, true)
    if not widest or index.fault(self, widest, known_key) then
      self:report(node.index, code, message)
    end
  end
end

function AFTER.mapped_type(self, node)
  local keys = node.name_type or node.type_parameter.constraint
  self:expect_within(keys, self.types.key, "not-assignable", "%s cannot be the keys of a type: it is not within %s")
end

function AFTER.template_type(self, node)
  local types = self.types
  local printable = self.store:union({ types.string, types.numeric, types.boolean, types.nullish })
  for _, hole in ipairs(node.types) do
    self:expect_within(hole, printable, "not-assignable", "%s cannot be part of a template: it is not within %s")
  end
  self:type_from_node(node)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean whether it applies a recursive conditional type to what is not known yet, which has no end of bounds
local function is_open_recursion(self, node)
  local alias = node.kind == "type_reference" and self:type_from_node(node).name == "conditional" and node._target
  return alias and alias.type_kind == "alias" and self:leads_to_cycle(alias) or false
end

function AFTER.tuple_element(self, node)
  if node.rest and not is_open_recursion(self, node.type) then
    local any_list = self.store:array(self.types.any, true)
    self:expect_within(node.type, any_list, "invalid-type", "%s cannot be spread: it is not within %s")
  end
end

function AFTER.tuple_type(self, node)
  local after_optional, after_rest = false, false
  for _, element in ipairs(node.elements) do
    local is_array = element.rest and element.type.kind == "array_type"
    if after_rest and (is_array or element.optional) then
      self:report(element, "invalid-type", "only required elements can follow a rest element")
    elseif after_optional and not (element.optional or element.rest) then
      self:report(element, "invalid-type", "a required element cannot follow an optional one")
    end
    after_optional, after_rest = after_optional or element.optional, after_rest or is_array
  end
  self:type_from_node(node)
end

function AFTER.readonly_type(self, node)
  if node.type.kind ~= "array_type" and node.type.kind ~= "tuple_type" then
    self:report(node, "invalid-type", "readonly can stand only before an array or a tuple")
  end
end

function AFTER.unique_symbol_type(self, node)
  local holder = node.parent
  if holder.kind == "declarator" and holder.keyword ~= "const" or holder.kind == "property" and not holder.readonly then
    self:report(node, "invalid-type", "only a constant or a readonly property can be a unique symbol")
  end
end

function AFTER.infer_type(self, node)
  local child = node
  while child.parent and not (child.parent.kind == "conditional_type" and child.parent.extends == child) do
    child = child.parent
  end
  if not child.parent then
    self:report(node, "invalid-type", "`infer` belongs in the `extends` clause of a conditional type")
  end
end

---Defaults come last, and each may use only the parameters before it.
---@param self settle.ts.Checker
---@param node settle.ts.Node A type parameter.
local function check_default(self, node)
  if not node.default then
    for _, other in ipairs(node.parent.type_parameters or NONE) do
      if other.default and other.from < node.from then
        return self:report(node.name, "invalid-type", "a type parameter after one with a default needs a default too")
      end
    end
    return
  end
  walk(node.default, function(inner)
    local symbol = inner.kind == "type_reference" and self:referenced_symbol(inner)
    local used = symbol and symbol.type_kind == "parameter" and symbol.declarations[1]
    if used and used.parent == node.parent and used.from >= node.from then
      self:report(inner, "used-too-early", "a default can use only the type parameters before it")
    end
  end)
end

function AFTER.type_parameter(self, node)
  check_default(self, node)
  if node.variance_in or node.variance_out then
    self:defer(require "settle.typescript.declarations.variance", self, node)
  end
  local bound = self.store:bound(self:declared_type(node._symbol))
  if bound and node.default then
    bound = self.store:substitute(bound, { self:declared_type(node._symbol) }, { self:type_from_node(node.default) })
    self:expect_within(node.default, bound, "unmet-bound", "the default %s is outside the bound %s")
  end
end

function AFTER.type_predicate(self, node)
  local name = node.name.name
  for _, parameter in ipairs(name and node.parent.parameters or NONE) do
    if parameter.name.name == name then
      if node.type then
        local declared = self:type_of_symbol(parameter._symbol)
        self:expect_within(node.type, declared, "invalid-type", "%s is not within the type of its parameter, %s")
      end
      return
    end
  end
  if name then
    self:report(node.name, "unknown-name", ("the function has no parameter named %s"):format(name))
  end
end

function AFTER.this_type(self, node)
  if node.parent.kind ~= "type_predicate" or node.parent.name ~= node then
    self:type_from_node(node)
  end
end

for _, kind in ipairs({ "typeof_type", "custom_type", "conditional_type" }) do
  AFTER[kind] = function(self, node)
    self:type_from_node(node)
  end
end

local LEAVES = { keyword_type = true, literal_type = true, identifier = true, qualified_name = true, member = true }

---@param node settle.ts.Node
function Checker:check_type_node(node)
  local kind = node.kind
  if self.typing[kind] and self:is_type_node(node) and node.parent.name ~= node then
    self:type_from_node(node) -- a rule may report, even on a type that nothing uses
  end
  if LEAVES[kind] then
    return
  elseif kind == "type_reference" and not node.type_arguments then
    self:type_from_node(node)
    return
  elseif kind == "union_type" then
    return self:check_type_nodes(node.types)
  elseif kind == "object_type" then
    return require("settle.typescript.declarations.interfaces").object_type(self, node)
  elseif node.parameters then
    return self:check_signature(node)
  end
  for _, field in ipairs(children[kind]) do
    local child = node[field]
    if child and child.kind then
      self:check_type_node(child)
    elseif child then
      self:check_type_nodes(child)
    end
  end
  if AFTER[kind] then
    AFTER[kind](self, node)
  end
end

---@param nodes settle.ts.Node[]?
function Checker:check_type_nodes(nodes)
  for position = 1, nodes and #nodes or 0 do
    local node = nodes[position]
    if not LEAVES[node.kind] or self.typing[node.kind] then
      self:check_type_node(node)
    end
  end
end

---Checks what is written in the head of a function or a function type.
---@param fn settle.ts.Node
function Checker:check_signature(fn)
  self:check_type_nodes(fn.type_parameters)
  if fn.this_parameter and fn.this_parameter.type then
    self:check_type_node(fn.this_parameter.type)
  end
  for _, parameter in ipairs(fn.parameters) do
    if parameter.type then
      self:check_type_node(parameter.type)
      if
        parameter.rest
        and parameter.type.kind ~= "array_type"
        and self:type_from_node(parameter.type).kind ~= "deferred"
      then
        local any_list = self.store:array(self.types.any, true)
        self:expect_within(parameter.type, any_list, "invalid-type", "%s cannot hold the rest: it is not within %s")
      end
    end
  end
  if fn.return_type then
    self:check_type_node(fn.return_type)
    self:check_type_nodes(fn.clauses)
  end
  if not fn.body then
    require("settle.typescript.declarations.members").check_bodiless(self, fn)
  end
end

-- Internal. The alias by which a message calls a type.
--
-- Equal types are one type, so a type cannot remember its name: the first alias to produce it would name it everywhere.
-- The name is looked for instead, starting at the node that is being checked and following names to their declarations,
-- nearest first. The first written type that is equal decides, whether it is an alias or spelled out. Failing that, a
-- type that only one alias can have made goes by that alias.

local children = require("settle.typescript.syntax.nodes").children
local laziness = require "settle.typescript.types.laziness"

local naming = {}

---@class settle.ts.Alias
---@field symbol settle.ts.Symbol
---@field arguments settle.ts.Type[]

---The search ends after this many nodes, and the type is then spelled out.
local MOST_NODES = 1500

local NONE = {}

local NAMEABLE = { record = true, union = true, intersection = true, deferred = true, tuple = true, array = true }

---Written types that may be equal to an alias without being called by it.
local SPELLED = {
  object_type = true,
  function_type = true,
  union_type = true,
  intersection_type = true,
  tuple_type = true,
  array_type = true,
}

local BINDINGS = { declarator = true, parameter = true, binding_element = true }
local HAS_MEMBERS = { interface = true, object_type = true, class_declaration = true, class_expression = true }

---A breadth-first walk that can be taken up again. The members of an object type wait in `far` until all else is
---done, unless the code names them.
---@class settle.ts.Search
---@field root settle.ts.Node
---@field near settle.ts.Node[]
---@field far settle.ts.Node[]
---@field next_near integer
---@field next_far integer
---@field seen table<settle.ts.Node, true>
---@field names table<string, true> The property names that the code mentions.
---@field written settle.ts.Node[] The aliases and spelled-out types met so far.

---@param search settle.ts.Search
---@param node settle.ts.Node?
local function add(search, node)
  if node and not search.seen[node] then
    search.seen[node], search.near[#search.near + 1] = true, node
  end
end

---@param self settle.ts.Checker
---@param search settle.ts.Search
---@param symbol settle.ts.Symbol?
local function add_declarations(self, search, symbol)
  if symbol and symbol.stubs then
    self.binder:complete(symbol)
  end
  for _, declaration in ipairs(symbol and symbol.declarations or NONE) do
    add(search, declaration.kind ~= "file" and declaration or nil)
  end
end

---@param search settle.ts.Search
---@param node settle.ts.Node
local function add_children(search, node)
  for _, field in ipairs(children[node.kind] or NONE) do
    local child = node[field]
    if child and child.kind then
      add(search, (child.kind ~= "block" or field ~= "body") and (field ~= "name" or not child.name) and child or nil)
    elseif child and field ~= "body" and field ~= "cases" then
      for _, item in ipairs(child) do
        if HAS_MEMBERS[node.kind] and field == "members" and not (item.name and search.names[item.name.name]) then
          search.far[#search.far + 1] = item
        elseif item.kind ~= "literal_type" then
          add(search, item)
        end
      end
    end
  end
end

---Adds what gives a type to a binding that has no annotation: the value around it, or the call that passes it.
---@param search settle.ts.Search
---@param node settle.ts.Node
local function add_origin(search, node)
  local holder = node.parent.parent
  if node.kind == "binding_element" then
    add(search, holder)
  elseif node.kind == "parameter" then
    add(search, holder.callee or BINDINGS[holder.kind] and holder.type or nil)
  elseif holder.left == node.parent then
    add(search, holder.right)
  end
end

---@param self settle.ts.Checker
---@param search settle.ts.Search
---@param node settle.ts.Node
local function visit(self, search, node)
  local kind = node.kind
  if kind == "type_reference" then
    local symbol = self:referenced_symbol(node)
    search.written[#search.written + 1] = symbol and symbol.type_kind == "alias" and node or nil
    add_declarations(self, search, symbol)
  elseif kind == "identifier" then
    local symbol = node._scope and self:lookup(node._scope, node.name, "kind")
    add_declarations(self, search, symbol)
  elseif kind == "shorthand_property" then
    add(search, node.name)
  elseif kind == "this" or kind == "return_statement" then
    local holder = node.parent
    while holder and not (HAS_MEMBERS[holder.kind] or kind ~= "this" and holder.parameters) do
      holder = holder.parent
    end
    add(search, holder and (holder.return_type or kind == "this" and holder) or nil)
  elseif SPELLED[kind] and node.parent.kind ~= "type_alias" or kind == "object" then
    search.written[#search.written + 1] = node
  elseif BINDINGS[kind] and not node.type then
    add_origin(search, node)
  end
  if kind == "member" or kind == "property_assignment" or kind == "binding_element" then
    search.names[node.name and node.name.name or ""] = true
  end
  add_children(search, node)
end

---Goes on until there is one more written type. Tells whether there is.
---@param self settle.ts.Checker
---@param search settle.ts.Search
---@return boolean
local function advance(self, search)
  local known = #search.written
  while #search.written == known and search.next_near <= MOST_NODES do
    if not search.near[search.next_near] then
      if not search.far[search.next_far] then
        return false
      end
      add(search, search.far[search.next_far])
      search.next_far = search.next_far + 1
    else
      visit(self, search, search.near[search.next_near])
      search.next_near = search.next_near + 1
    end
  end
  return #search.written > known
end

---@param node settle.ts.Node
---@return boolean
local function is_within_binding(node)
  return BINDINGS[node.kind] or node.elements ~= nil and BINDINGS[node.parent.kind] and node.parent.name == node
end

---The search from a node. What surrounds the node, up to its statement, comes after all that the node leads to.
---@param self settle.ts.Checker
---@param root settle.ts.Node
---@return settle.ts.Search
local function search_from(self, root)
  -- A binding is worked out for its statement or for an earlier use, whichever comes first.
  while is_within_binding(root) do
    root = root.parent
  end
  if not (self.search and self.search.root == root) then
    local search = { root = root, near = {}, far = {}, next_near = 1, next_far = 1, seen = {}, names = {} }
    search.written, self.search = {}, search
    add(search, root)
    local holder = root.parent
    while holder and holder.kind ~= "block" and holder.kind ~= "file" and not holder.members do
      search.far[#search.far + 1], holder = holder, holder.parent
    end
  end
  return self.search
end

---The alias with the arguments that make it `t`, if there are any.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@param t settle.ts.Type
---@return settle.ts.Alias?
local function as_instance_of(self, symbol, t)
  local store, parameters, declared = self.store, self:own_parameters(symbol), symbol.declared
  if not (declared and declared.kind == t.kind and declared.operator == t.operator and parameters[1]) then
    return declared == t and { symbol = symbol, arguments = parameters } or nil
  end
  local inference = store:inference(parameters)
  inference:infer(t, declared)
  local arguments = inference:solve()
  for _, argument in ipairs(arguments) do
    if argument == t then
      return nil -- `T & Nothing<U>` can be made to equal any intersection.
    end
  end
  return store:substitute(declared, parameters, arguments) == t and { symbol = symbol, arguments = arguments } or nil
end

---The type of a written type, if it is known or can be had without starting anything that may lead back here.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type?
local function harmless_type(self, node)
  if node.kind == "object" then
    return node._type and self:widen(node._type)
  end
  local risk = self:risk_of(node)
  if risk == laziness.QUERY or risk > 0 and self.resolving[1] then
    return node._type
  elseif risk > 0 and node.type_arguments and self:is_library(node) then
    return nil -- It may cost much, and whether it is known already depends on the other files.
  end
  return self:type_from_node(node)
end

---What a written type says about `t`: its alias, false when it spells `t` out, or nil when it is another type.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param t settle.ts.Type
---@return settle.ts.Alias|false|nil
local function verdict_of(self, node, t)
  local written = harmless_type(self, node)
  if not written or written.kind ~= t.kind then
    return nil
  elseif node.kind ~= "type_reference" then
    if written == t then
      return false
    end
    return nil
  end
  local symbol = assert(self:referenced_symbol(node))
  if written ~= t then
    return written.generic and t.kind ~= "record" and as_instance_of(self, symbol, t) or nil
  end
  local arguments = {}
  for position, argument in ipairs(node.type_arguments or NONE) do
    arguments[position] = self:type_from_node(argument)
    if arguments[position] == t then
      return nil
    end
  end
  return { symbol = symbol, arguments = arguments }
end

---@param self settle.ts.Checker
---@param root settle.ts.Node
---@param t settle.ts.Type
---@return settle.ts.Alias|false|nil
local function written_alias(self, root, t)
  local search, position = search_from(self, root), 1
  while search.written[position] or advance(self, search) do
    local verdict = verdict_of(self, search.written[position], t)
    if verdict ~= nil then
      return verdict
    end
    position = position + 1
  end
  return nil
end

---The alias whose body is this node, or a union or an intersection with it.
---@param self settle.ts.Checker
---@param node settle.ts.Node?
---@return settle.ts.Symbol?
local function alias_around(self, node)
  local holder = node and (node.kind == "type_alias" and node or laziness.alias_around(node))
  return holder and self:symbol_of(holder)
end

---The alias that alone can have made `t`.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Alias?
local function own_alias(self, t)
  if t._alias then
    return { symbol = t._alias, arguments = NONE }
  end
  for _, member in ipairs(t.kind == "intersection" and t:parts() or t:objects():members()) do
    local lazy = member.kind == "record" and self.store:alias(member) or nil
    local data = (lazy or member.kind == "deferred" and member or NONE).data
    local symbol = type(data) == "table" and alias_around(self, data.node)
    if symbol and lazy and (data.symbol or member == t and data.node.parent.kind == "type_alias") then
      local arguments, values = {}, {}
      for position, parameter in ipairs(self.store:arguments(lazy.declaration)) do
        values[parameter] = self.store:arguments(lazy)[position]
      end
      for position, parameter in ipairs(self:own_parameters(symbol)) do
        arguments[position] = values[parameter] or self.types.unknown
      end
      return member == t and { symbol = symbol, arguments = arguments } or nil
    elseif symbol then
      return as_instance_of(self, symbol, t)
    end
  end
  return nil
end

---For a script or a tool, which asks outside any check: the first alias by name, among those of the file, that is `t`.
---@param self settle.ts.Checker
---@param file settle.ts.Node
---@param t settle.ts.Type
---@return settle.ts.Alias?
local function alias_in_file(self, file, t)
  local is_short = t.kind == "array"
    or t.kind == "tuple"
    or t.kind == "union" and t.count <= 3 and t:atoms().kind ~= "never" and t:objects().kind == "never"
  local best
  for _, node in ipairs((file._host or file).body or NONE) do
    local symbol = node.kind == "type_alias" and self:symbol_of(node)
    local is_recursive = symbol and self:is_recursive_alias(symbol)
    if symbol and (is_recursive or not (is_short or node.type_parameters)) then
      best = not (best and best.symbol.name < symbol.name) and as_instance_of(self, symbol, t) or best
    end
  end
  return best
end

---The alias by which to print `t`, if any.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param only_own boolean? Pass over what the code around says, as when only recursive aliases are kept.
---@return settle.ts.Alias?
function naming.alias_of(self, t, only_own)
  if not NAMEABLE[t.kind] or t == self.types.boolean or t == self.types.empty then
    return nil
  end
  local checking = self.open_nodes[self.level]
  local root = checking or self.asked
  if root and not only_own then
    local written = written_alias(self, root, t)
    if written ~= nil then
      return written or nil
    end
  end
  return own_alias(self, t) or root and not checking and alias_in_file(self, self:file_of(root), t) or nil
end

return naming

-- Internal. Which written types are worked out at once, and which wait until someone looks at them.
--
-- Type literals are interned records, so equal ones are one type. That is safe because a part that could lead back to
-- what is being resolved, or that costs work on every substitution, goes into them as a lazy type.

local Checker = require "settle.typescript.checker"
local children = require("settle.typescript.syntax.nodes").children

---The reasons to wait, weakest first: an operator, an alias that leads into a cycle, the type of a value.
local OPERATOR, CYCLE, QUERY, NEVER = 1, 2, 3, 4
---An alias with more than this many levels of others beneath it waits like one on a cycle, to keep the stack short.
local TALLEST = 50
local NONE = {}
local laziness = { OPERATOR = OPERATOR, CYCLE = CYCLE, QUERY = QUERY }

---A promise of a type, as the `data` of a lazy one.
---@class settle.ts.Promise
---@field compute fun(self: settle.ts.Checker, node: settle.ts.Node): settle.ts.Type?
---@field node settle.ts.Node
---@field is_inferred boolean? It comes from expressions.
---@field circular boolean? It needs itself.

---Calls `visit` on `root` and on the nodes under it. It returns true to pass over a node's children.
---@param root settle.ts.Node
---@param visit fun(node: settle.ts.Node): boolean?
function laziness.walk(root, visit)
  local stack, top = { root }, 1
  while top > 0 do
    local node = stack[top]
    top = top - 1
    local fields = visit(node) and NONE or children[node.kind]
    for f = 1, #fields do
      local child = node[fields[f]]
      if child and child.kind then
        stack[top + 1], top = child, top + 1
      elseif child then
        for _, item in ipairs(child) do
          if item.kind ~= "literal_type" then
            stack[top + 1], top = item, top + 1
          end
        end
      end
    end
  end
end

---The declaration of an alias.
---@param symbol settle.ts.Symbol
---@return settle.ts.Node
function laziness.alias_node(symbol)
  for _, declaration in ipairs(symbol.declarations) do
    if declaration.kind == "type_alias" then
      return declaration
    end
  end
  error("not an alias")
end

local JOINS = { union_type = true, intersection_type = true, parenthesized_type = true }

---The declaration of the alias whose body is this written type, or a union or an intersection with it.
---@param node settle.ts.Node
---@return settle.ts.Node?
function laziness.alias_around(node)
  local holder = node.parent
  while JOINS[holder.kind] do
    holder = holder.parent
  end
  return holder.kind == "type_alias" and holder or nil
end

---The aliases that the declaration of an alias names, itself or through the defaults of a class or an interface.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return settle.ts.Symbol[]
local function aliases_named_by(self, symbol)
  local declaration = laziness.alias_node(symbol)
  local named, roots, seen = {}, { declaration }, {}
  local function visit(node)
    local target = node.kind == "type_reference" and self:referenced_symbol(node)
    if target and target.type_kind == "alias" then
      named[#named + 1] = target
    elseif target and not seen[target] then
      seen[target] = true
      for _, parameter in ipairs(self:own_parameters(target)) do
        roots[#roots + 1] = self:default_node(parameter)
      end
    end
  end
  for _, root in ipairs(roots) do
    laziness.walk(root, visit)
  end
  return named
end

---Whether following aliases from this one can go on for ever. Each alias gets its `height`: the longest way
---down through others.
---@param root settle.ts.Symbol
---@return boolean
function Checker:leads_to_cycle(root)
  local path, waiting = { root.endless == nil and root or nil }, {}
  while path[1] do
    local symbol = path[#path]
    if not waiting[symbol] then
      waiting[symbol], symbol.endless, symbol.height = aliases_named_by(self, symbol), false, 0
    end
    local targets = waiting[symbol]
    local target = targets[#targets]
    if not target then
      path[#path], waiting[symbol] = nil, nil
    elseif target.endless == nil then
      path[#path + 1] = target
    else
      symbol.height = math.max(symbol.height, target.height + 1)
      symbol.endless, targets[#targets] = symbol.endless or target.endless or waiting[target] ~= nil, nil
    end
  end
  return root.endless
end

---Whether following aliases from this one leads back to it.
---@param root settle.ts.Symbol
---@return boolean
function Checker:is_recursive_alias(root)
  if root.recursive == nil then
    local queue, seen = { self:leads_to_cycle(root) and root or nil }, {}
    for _, symbol in ipairs(queue) do
      for _, target in ipairs(seen[root] and NONE or aliases_named_by(self, symbol)) do
        queue[#queue + 1], seen[target] = target.endless and not seen[target] and target or nil, true
      end
    end
    root.recursive = seen[root] == true
  end
  return root.recursive
end

---These kinds make their own parts wait, or have none.
local SAFE = {
  keyword_type = true,
  literal_type = true,
  this_type = true,
  object_type = true,
  function_type = true,
  constructor_type = true,
  unique_symbol_type = true,
  infer_type = true,
  identifier = true,
  qualified_name = true,
}
laziness.SAFE = SAFE
local OWN_RISK = {
  keyof_type = OPERATOR,
  indexed_type = OPERATOR,
  conditional_type = OPERATOR,
  mapped_type = OPERATOR,
  template_type = OPERATOR,
  custom_type = OPERATOR,
}

---@param self settle.ts.Checker
---@param alias settle.ts.Symbol
---@return integer
function laziness.alias_risk(self, alias)
  if self:leads_to_cycle(alias) or alias.height > TALLEST then
    return CYCLE
  end
  local node = laziness.alias_node(alias)
  return self:risk_of(node.type)
end

---The strongest reason not to resolve a written type at once; 0 for none.
---@param node settle.ts.Node
---@return integer
function Checker:risk_of(node)
  local kind = node.kind
  if SAFE[kind] then
    return 0
  elseif kind == "typeof_type" or kind == "import_type" then
    return QUERY
  elseif node._risk then
    return node._risk
  end
  local risk = OWN_RISK[kind] or 0
  if kind == "type_reference" then
    local target = node._target or self:referenced_symbol(node)
    if target and target.type_kind == "alias" then
      risk = laziness.alias_risk(self, target)
    elseif not node.type_arguments then
      return 0
    end
  end
  local fields = children[kind]
  for f = 1, #fields do
    local child = node[fields[f]] or NONE
    for position = 1, child.kind and 1 or #child do
      local part = child[position] or child
      local own = SAFE[part.kind] and 0 or self:risk_of(part)
      risk = own > risk and own or risk
    end
  end
  node._risk = risk
  return risk
end

---The type of a type node: a lazy one when its risk reaches `threshold`.
---@param node settle.ts.Node
---@param threshold integer
---@return settle.ts.Type
function Checker:type_or_promise(node, threshold)
  if self:risk_of(node) < threshold then
    return self:type_from_node(node)
  end
  node._promise = node._promise
    or self.store:lazy({ data = { compute = self.type_from_node, node = node }, parameters = self:mentioned_in(node) })
  return node._promise
end

---The type of an element or a type argument. Only in an alias can that be the way back to the start.
---@param node settle.ts.Node
---@return settle.ts.Type
function Checker:element_type(node)
  local risk = self:risk_of(node)
  if risk == 0 then
    return self:type_from_node(node)
  end
  local holder = node.parent
  while self:is_type_node(holder) do
    holder = holder.parent
  end
  -- What a class or an interface extends is needed before any of its members is known.
  local is_base = holder.kind == "heritage" or holder.kind == "interface"
  return self:type_or_promise(node, is_base and OPERATOR or holder.kind == "type_alias" and CYCLE or NEVER)
end

---A type that `compute` gives on first use. One that needs itself is `any`.
---@param node settle.ts.Node The type may mention the type parameters of this node and of those around it.
---@param compute fun(self: settle.ts.Checker, node: settle.ts.Node): settle.ts.Type
---@return settle.ts.Type
function Checker:lazy_type(node, compute)
  local data = { compute = compute, node = node, is_inferred = true }
  return self.store:lazy({ data = data, parameters = self:parameters_around(node, true) })
end

---@param promise settle.ts.Promise
---@return settle.ts.Type?
function Checker:force_promise(promise)
  local active = self.active
  if active[promise] then
    promise.circular = true
    self:note_cycle(promise.node)
    return self.types.any
  end
  active[promise], self.forcing = true, self.forcing + 1
  local t
  if promise.is_inferred then
    t = self:infer_on_demand(promise.node, promise.compute)
  else
    t = promise.compute(self, promise.node)
  end
  active[promise], self.forcing = nil, self.forcing - 1
  return promise.circular and self.types.any or t
end

return laziness

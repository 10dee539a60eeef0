-- Internal. The bindings that a trace shows beside a step. It reads only types that are known already, so tracing
-- never changes the order in which the checker works.

local MOST_BINDINGS = 24

---@param node ts.Node
---@return {name: string, type: settle.ts.Type}[] bindings the innermost scope first, each in source order
return function(node)
  local bindings, seen = {}, {}
  local scope = node.parent
  while scope and #bindings < MOST_BINDINGS do
    local known = {}
    for name, symbol in pairs(scope._locals or {}) do
      if symbol.mutability and symbol.type and not seen[name] and symbol.declaration.from <= node.from then
        seen[name], known[#known + 1] = true, symbol
      end
    end
    table.sort(known, function(a, b)
      return a.declaration.from < b.declaration.from
    end)
    for index = math.max(1, #known - (MOST_BINDINGS - #bindings) + 1), #known do
      bindings[#bindings + 1] = { name = known[index].name, type = known[index].type }
    end
    scope = scope.parent
  end
  return bindings
end

-- Internal. The `JSX` namespace that governs an element, and what its declarations say.

---@class settle.ts.JsxNamespace
---@field symbol settle.ts.Symbol? Nil when the program declares none.
---@field element settle.ts.Type The type of every element.
---@field intrinsics settle.ts.Type? `IntrinsicElements`
---@field children_name string? The property that takes the children.
---@field callees table<settle.ts.Type|string, settle.ts.Type|false> Memo of tags.lua.

local namespace = {}

---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param name string
---@return settle.ts.Symbol?
function namespace.symbol(self, space, name)
  local symbol = space.symbol and self:export_of(space.symbol, name)
  return symbol and self:with_meaning(symbol, "type_kind")
end

---A type that the namespace declares. Type arguments beyond its parameters are ignored.
---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param name string
---@param arguments settle.ts.Type[]?
---@return settle.ts.Type?
function namespace.type(self, space, name, arguments)
  local symbol = namespace.symbol(self, space, name)
  if not symbol then
    return nil
  end
  local given = {}
  for position = 1, arguments and #self:own_parameters(symbol) or 0 do
    given[position] = arguments and arguments[position]
  end
  return self.store:force(self:apply_generic(symbol, given))
end

---The name that an interface such as `ElementChildrenAttribute` gives by its only property.
---@param self settle.ts.Checker
---@param space settle.ts.JsxNamespace
---@param interface string
---@return string|false|nil name False when the interface is empty.
function namespace.marked_name(self, space, interface)
  local marker = namespace.type(self, space, interface)
  local keys = marker and marker:keys()
  if keys and keys[2] then
    local declaration = assert(namespace.symbol(self, space, interface)).declarations[1]
    self:report_always(declaration.name, "invalid-element", ("JSX.%s can have only one property"):format(interface))
    return nil
  end
  return keys and (keys[1] and keys[1].name or false)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param runtime ts.JsxRuntime
---@return settle.ts.Symbol?
local function find(self, node, runtime)
  local holder = runtime.import and self:resolve_module(runtime.import, true)
  if not holder or holder == self.unresolved then
    holder = self:lookup(node._scope, node.callee and runtime.factory or runtime.fragment or runtime.factory, "exports")
  end
  local inner = holder and holder ~= self.unresolved and self:export_of(holder, "JSX")
  return inner and self:with_meaning(inner, "exports") or self:global_symbol("JSX", "exports")
end

---@param self settle.ts.Checker
---@param node settle.ts.Node An element or a fragment.
---@return settle.ts.JsxNamespace
function namespace.at(self, node)
  if not node._jsx then
    local runtime = self:file_of(node).jsx
    local symbol = find(self, node, runtime)
    ---@type table
    local holder = symbol or self.unresolved
    if not holder._jsx then
      local space = { symbol = symbol, callees = {} }
      space.element = namespace.type(self, space, "Element") or self.types.error
      space.intrinsics = namespace.type(self, space, "IntrinsicElements")
      space.children_name = runtime.children or namespace.marked_name(self, space, "ElementChildrenAttribute") or nil
      holder._jsx = space
    end
    node._jsx = holder._jsx
  end
  return node._jsx
end

return namespace

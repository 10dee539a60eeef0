-- Internal. Uses that come too early: of a block-scoped name before its declaration, and of `this` before `super()`.

local syntax = require("settle.typescript.flow.syntax")

local timing = {}

local NOT_EVALUATED = { typeof_type = true, export_assignment = true, interface = true, object_type = true }

---Whether `node` runs as part of the code that holds `declaration`, and not at some later time.
---@param self settle.ts.Checker
---@param node ts.Node
---@param declaration ts.Node
---@return boolean
local function runs_alongside(self, node, declaration)
  local child, holder = node, node.parent
  while holder and not (holder.from <= declaration.from and declaration.to <= holder.to and holder ~= declaration) do
    local waits = holder.parameters and holder.name ~= child and not syntax.runs_inline(holder)
    if waits or NOT_EVALUATED[holder.kind] or holder.kind == "property" and not holder.static or holder.declare then
      return false
    end
    child, holder = holder, holder.parent
  end
  return holder ~= nil and self:file_of(holder) == self:file_of(declaration)
end

---@param self settle.ts.Checker
---@param node ts.Identifier
---@param symbol settle.ts.Symbol a `let`, a `const`, a parameter, a class or an enum
function timing.check_declared(self, node, symbol)
  local declaration = symbol.declaration
  local is_early = node.from < declaration.from
  if symbol.mutability and not is_early then
    local value = syntax.root_declaration(declaration).initializer
    is_early = node.from < declaration.to or value ~= nil and value.from <= node.from and node.to <= value.to
  end
  if
    is_early
    and not declaration.const
    and runs_alongside(self, node, declaration)
    and not self:is_ambient(declaration)
  then
    self:report(node, "used-too-early", ("%s is used before its declaration"):format(node.name))
  end
end

---@param self settle.ts.Checker
---@param node ts.Node `this` or `super`
---@param constructor ts.Function of a derived class
function timing.check_initialized(self, node, constructor)
  if constructor._initialized == nil then
    constructor._initialized = false
    syntax.each_node(constructor, function(inner)
      if inner.kind == "call" and inner.callee.kind == "super" and self:enclosing_function(inner) == constructor then
        constructor._initialized = math.min(constructor._initialized or math.huge, inner.to)
      end
    end)
  end
  if node.from < (constructor._initialized or 0) and self:enclosing_function(node) == constructor then
    self:report(node, "used-too-early", ("%s is used before super() is called"):format(node.kind))
  end
end

return timing

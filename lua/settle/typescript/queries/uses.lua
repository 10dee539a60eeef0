-- Internal. How a name in the code uses a symbol: which one, and whether it reads or writes it.

local Inspector = require "settle.typescript.queries.inspector"

local set_of = Inspector.set_of

Inspector.NAMES = set_of("identifier private_name index indexed_type jsx_element jsx_fragment")

---How a node uses a symbol: the binding and what that stands for, or the name of a member that `member_used` finds.
---@param node settle.ts.Node
---@return settle.Symbol? binding
---@return settle.Symbol? symbol
---@return string? member
function Inspector:use_of(node)
  if node.attributes then
    -- The classic JSX runtime calls a factory that the code does not name.
    local file = self.checker:file_of(node)
    local runtime, names = file.jsx and not file.jsx.import and file.jsx or {}, file._scope.names or {}
    return self:public(names[runtime.factory]),
      self:public(node.kind == "jsx_fragment" and names[runtime.fragment] or nil)
  end
  local parent, own = node.parent, self:local_symbol(node)
  if own then
    return self:public(own),
      self:symbol_of(node),
      self:is_destructuring(parent) and parent.name == node and node.name or nil
  elseif node.index then
    return nil, nil, self.checker:name_of_key(self.store:regular(self:type_of(node.index)))
  end
  local is_access = parent.kind == "member" and parent.name == node
  local is_qualified = parent.kind == "qualified_name"
    or parent.kind == "import_type"
    or parent.kind == "export_specifier"
  if is_qualified or is_access and self:exported(parent) then
    return self:symbol_of(node)
  end
  local is_key = (parent.property or parent.name) == node
    and (parent.kind == "jsx_attribute" or self:is_destructuring(parent))
  return nil, nil, (is_access or is_key or node.kind == "private_name" and parent.name ~= node) and node.name or nil
end

---Whether a node takes one property out of an object, in a binding pattern or on the left of an assignment.
---@param part settle.ts.Node
---@return boolean
function Inspector:is_destructuring(part)
  if part.kind == "binding_element" then
    return part.parent.kind == "object_pattern" and not part.rest
  end
  return (part.kind == "property_assignment" or part.kind == "shorthand_property")
    and self:access_of(part.parent) == "write"
end

---@param node settle.ts.Node
---@return settle.Symbol?
function Inspector:member_used(node)
  local part = node.parent
  if not ((part.property or part.name) == node and self:is_destructuring(part)) then
    return self:symbol_of(node)
  end
  local name = self:key_of(part)
  return name and self:property_of(self:type_of(part.parent), name, part.parent)
end

---@param node settle.ts.Node
---@return "read"|"write"|"update"
function Inspector.access_of(_, node)
  node = node.parent and node.parent.kind == "member" and node.parent.name == node and node.parent or node
  local writer = node.parent and require("settle.typescript.flow.syntax").writer_of(node)
  return writer and (writer.operator and writer.operator ~= "=" and "update" or "write") or "read"
end

---Whether some text of a node's file was skipped for a syntax error.
---@param node settle.ts.Node
---@return boolean
function Inspector:may_hide_uses(node)
  return self.checker:file_of(node).damage ~= nil
end

---Whether a name that is assigned to nevertheless reads a member, as in `({ a } = b)`, or runs a setter.
---@param use settle.ts.Node
---@param symbol settle.Symbol
---@return boolean
function Inspector:reads_member(use, symbol)
  return symbol.kind == "accessor"
    or self:is_destructuring(use.parent) and use.parent.name == use and self:member_used(use) == symbol
end

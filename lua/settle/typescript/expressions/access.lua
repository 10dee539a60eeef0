-- Internal. Who may use a member: visibility, `super`, and writes to what is readonly.

local access = {}

---@param node ts.Node
---@return ts.Node? the nearest class around `node`
local function enclosing_class(node)
  repeat
    node = node.parent
  until not node or node.kind == "class_declaration" or node.kind == "class_expression"
  return node
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param class ts.Node
---@return boolean
local function derives(self, t, class)
  local instance = self:class_types(class).instance
  for _, member in ipairs(self:constraint_of(t):members()) do
    local inherits = false
    for _, part in ipairs(member:parts()) do
      inherits = inherits or part.kind == "instance" and part:derives(instance.declaration) ~= nil
    end
    if not inherits then
      return false
    end
  end
  return true
end

---Whether `node` lies in `owner`, or with `inherited` in a class that derives from it.
---@param self settle.ts.Checker
---@param node ts.Node
---@param owner ts.Node
---@param inherited boolean
---@return ts.Node? the class that gives the right
function access.insider(self, node, owner, inherited)
  local class = enclosing_class(node)
  while class and class ~= owner and not (inherited and derives(self, self:class_types(class).instance, owner)) do
    class = enclosing_class(class)
  end
  return class
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param owner ts.Node
---@return boolean whether a function around `node` declares a `this` that derives from `owner`
local function receives_instance(self, node, owner)
  local fn = self:enclosing_function(node)
  while fn and fn.kind == "arrow" do
    fn = self:enclosing_function(fn)
  end
  local annotation = fn and fn.this_parameter and fn.this_parameter.type
  local receiver = annotation and self:type_from_node(annotation) or fn and fn._receiver
  return receiver and derives(self, receiver, owner) or false
end

---Why a property cannot be used at `node`, if it cannot.
---@param self settle.ts.Checker
---@param node ts.Node
---@param holder settle.ts.Type
---@param property table
---@return string?
function access.denial(self, node, holder, property)
  local symbol = property.data
  local owner = symbol and symbol.owner
  if not (owner and property.visibility) or symbol.name:sub(1, 1) == "#" then
    return nil
  end
  local protected = property.visibility == "protected"
  local class = access.insider(self, node, owner, protected)
  if not class then
    local allowed = protected
      and (receives_instance(self, node, owner) or holder.kind == "intersection" and enclosing_class(node))
    return not allowed and ("%s is %s"):format(symbol.name, property.visibility) or nil
  elseif protected and not symbol.static and not (node.object and node.object.kind == "super") then
    return not derives(self, holder, class)
        and ("%s is protected, and this is not an instance of the enclosing class"):format(symbol.name)
      or nil
  end
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param symbol settle.ts.Symbol?
---@return boolean whether this is a constructor's write to a property of its own class
local function initializes(self, node, symbol)
  if not (symbol and symbol.kind == "property" and self:unparenthesized(node.object).kind == "this") then
    return false
  end
  local holder = node.parent
  while holder and holder.kind ~= "static_block" and (not holder.parameters or self:immediate_call(holder)) do
    holder = holder.parent
  end
  return holder ~= nil
    and holder.parent == symbol.owner
    and holder.kind == (symbol.static and "static_block" or "constructor")
end

---Reports a use of a member that is not allowed.
---@param self settle.ts.Checker
---@param node ts.Node a member or index expression
---@param holder settle.ts.Type
---@param slot table
---@param writing boolean?
---@return boolean whether checking should go on with the member's type
function access.permit(self, node, holder, slot, writing)
  local at, symbol = node.name or node.index, slot.data
  local denial = node.kind == "member" and access.denial(self, node, holder, slot)
  local of_super = node.kind == "member" and node.object.kind == "super" and symbol
  if not denial and of_super and symbol.abstract then
    denial = ("%s is abstract, so super does not have it"):format(symbol.name)
  end
  if not denial and of_super and symbol.kind == "property" and not symbol.static then
    local is_field = symbol.owner and symbol.owner.kind:find("^class_") and not symbol.declaration.accessor
    denial = is_field and ("%s is a field of the instance, so super does not have it"):format(symbol.name)
  end
  if not denial and symbol and symbol.abstract and symbol.kind ~= "method" and node.object.kind == "this" then
    local fn = self:enclosing_function(node)
    local is_too_soon = fn and fn.kind == "constructor" and fn.parent.abstract
    denial = is_too_soon and ("%s is abstract, so it has no value yet in the constructor"):format(symbol.name)
  end
  if denial then
    self:report(at, "inaccessible", denial)
  end
  if not (writing and slot.readonly) or initializes(self, node, symbol) then
    return true
  elseif slot.key then
    self:report(node, "readonly", ("the index signature of %s is readonly"):format(self:brief(holder)))
    return true
  end
  self:report(at, "readonly", ("cannot assign to %s, which is readonly"):format(at.name or slot.name or "this element"))
  return false
end

return access

-- Internal. The checks of a class against what it extends and implements.

local inheritance = require "settle.typescript.declarations.inheritance"

local NONE = {}

---@param node settle.ts.Node
---@return settle.ts.Node
local function place_of(node)
  return node.name or { from = node.from, to = node.from + #"class" - 1, parent = node }
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_abstract_members(self, node)
  local missing, types = {}, self:class_types(node)
  for _, key in ipairs(self.store:keys(types.instance)) do
    local symbol = key.data
    local is_missing = symbol and symbol.abstract and symbol.owner ~= node
    for _, other in ipairs(is_missing and self:bases_of(node._symbol) or NONE) do
      is_missing = is_missing and (other.type == types.base_instance or not self.store:property(other.type, key.name))
    end
    missing[#missing + 1] = is_missing and symbol.name or nil
  end
  if missing[1] then
    local message = ("%s is not abstract, so it must implement %s"):format(
      node._symbol.name,
      table.concat(missing, ", ")
    )
    self:report(place_of(node), "missing-implementation", message)
  end
end

---Whether the class that `node` extends may have abstract members.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
local function extends_abstract(self, node)
  local base = self:class_types(node).base_instance
  local symbol = base.kind == "instance" and base.data.symbol
  return not symbol or symbol.type_kind ~= "class" or symbol.declaration.abstract == true
end

---A method cannot replace a field, and fields and accessors cannot replace each other.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@param base settle.ts.Type
local function check_override(self, symbol, base)
  local node, inherited = symbol.declaration, self.store:property(base, symbol.key)
  if not inherited then
    if node.override and not self:index_for(base, symbol.key) then
      self:report(node.name, "incompatible-base", ("%s overrides nothing in %s"):format(symbol.name, self:brief(base)))
    end
    return
  end
  local other = inherited.data
  local is_concrete = other and other.owner and other.owner.kind:find("^class_") and not other.abstract
  local is_automatic = is_concrete and (node.accessor or other.declaration.accessor)
  if
    is_concrete
    and not is_automatic
    and other.kind ~= symbol.kind
    and not (other.kind == "method" and symbol.kind == "property")
  then
    if not inherited.visibility or inherited.visibility == "protected" then
      local message = ("%s is a %s here, but a %s in %s"):format(symbol.name, symbol.kind, other.kind, self:brief(base))
      self:report(node.name, "incompatible-base", (message:gsub("a accessor", "an accessor")))
    end
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_base_arguments(self, node)
  local written, constructor = node.extends.type_arguments, self:class_types(node).base_constructor
  self:check_type_nodes(written)
  local signatures = self:construct_signatures(constructor)
  local declaration = signatures[1] and signatures[1].data and signatures[1].data.node
  if declaration and declaration.visibility == "private" then
    if not require("settle.typescript.expressions.access").insider(self, node, declaration.parent) then
      self:report(node.extends, "invalid-base", "a class with a private constructor cannot be extended")
    end
  end
  if written and #signatures == 1 then
    self:check_bounds(self.store:describe(signatures[1]).type_parameters or NONE, written)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_extends(self, node)
  local types, own = self:class_types(node), self:members_of(node)
  local base = types.base_instance
  check_base_arguments(self, node)
  if not base or base.kind == "any" or base.kind == "error" or not self:bases_of(node._symbol)[1] then
    return
  elseif not self:is_valid_base(base) then
    local message = ("only an object type with known members can be extended, not %s"):format(self:brief(base))
    return self:report(node.extends, "invalid-base", message)
  end
  local heritage =
    { derived = types.instance, this = types.this, base = base, verb = "extend", at = place_of(node), own = own }
  local statics = self:members_of(node, true)
  if inheritance.check(self, heritage, inheritance.names(own), own.index_signature ~= nil) and statics[1] then
    local constructor = types.base_constructor
    heritage = { derived = types.statics, this = types.static, base = constructor, verb = "extend", at = heritage.at }
    inheritance.check(self, heritage, inheritance.names(statics), false)
  end
  for _, symbol in ipairs(own) do
    check_override(self, symbol, base)
  end
  if not node.abstract and extends_abstract(self, node) then
    check_abstract_members(self, node)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param written settle.ts.Node
local function check_implements(self, node, written)
  self:check_type_node(written)
  local store, types, base = self.store, self:class_types(node), self:type_from_node(written)
  if base.kind == "any" or base.kind == "error" then
    return
  elseif not self:is_valid_base(base) then
    local message = ("only an object type with known members can be implemented, not %s"):format(self:brief(base))
    return self:report(written, "invalid-base", message)
  end
  local heritage = { derived = types.instance, this = types.this, base = base, verb = "implement", at = place_of(node) }
  heritage.own = self:members_of(node)
  local keys, shares = store:keys(base), false
  for _, key in ipairs(keys) do
    shares = shares or store:property(types.instance, key.name) ~= nil
  end
  if
    inheritance.check(self, heritage, inheritance.names(keys), true)
    and not shares
    and not store:assignable(types.instance, base)
  then
    local message = ("%s cannot implement %s"):format(self:brief(types.instance), self:brief(base))
    self:report_mismatch(heritage.at, "incompatible-base", message, types.instance, base)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
return function(self, node)
  if node.extends then
    check_extends(self, node)
  end
  for _, written in ipairs(node.implements or NONE) do
    check_implements(self, node, written)
  end
end

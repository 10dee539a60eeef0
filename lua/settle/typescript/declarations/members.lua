-- Internal. The checks that classes, interfaces and type literals share: members that are declared twice, and members
-- against index signatures.

local members = {}

local NONE = {}

---Reports a declaration that has nothing to take a type from. Declaration files leave out the types of private members.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param member settle.ts.Node The member or function that it is, or is a part of.
---@param what string
function members.report_untyped(self, node, member, what)
  local is_private = member.visibility == "private" or member.name and member.name.kind == "private_name"
  if self.settings.written_types and not (is_private and self:is_ambient(member)) then
    self:report(node.name or node, "implicit-any", what .. " needs a type")
  end
end

---Checks a signature that has no body.
---@param self settle.ts.Checker
---@param fn settle.ts.Node
function members.check_bodiless(self, fn)
  if not fn.return_type and fn.kind ~= "constructor" and fn.kind ~= "setter" and fn.kind ~= "getter" then
    members.report_untyped(self, fn, fn, "the result of a signature without a body")
  end
  for _, parameter in ipairs(fn.parameters) do
    if parameter.initializer or parameter.visibility or parameter.readonly then
      self:report(parameter, "invalid-type", "only a parameter of an implementation can have a default or a modifier")
    elseif not parameter.type and parameter.name.name and fn.kind ~= "setter" then
      members.report_untyped(self, parameter, fn, "the parameter " .. parameter.name.name)
    end
  end
end

---@param a settle.ts.Node
---@param b settle.ts.Node
---@return boolean
local function same_modifiers(a, b)
  local same_visibility = (a.visibility or "public") == (b.visibility or "public")
  return same_visibility and a.optional == b.optional and a.readonly == b.readonly and a.abstract == b.abstract
end

---@param symbol settle.ts.Symbol
---@return boolean whether some declaration has its name from a constant, which may happen to equal another's
local function is_late_named(symbol)
  for _, node in ipairs(symbol.declarations) do
    if node.name.kind == "computed_name" and not node.name.expression.value then
      return true
    end
  end
  return false
end

---Reports a member whose name is taken.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function members.check_unique(self, node)
  local symbol = node._symbol
  if node._conflicts then
    return self:report_conflict(node)
  elseif not symbol or not symbol.declarations[2] or symbol[node.kind] == node then
    return
  end
  local last = symbol.declarations[#symbol.declarations]
  local model = last.body and last or symbol.declaration
  if model == node then
    return
  elseif
    symbol.kind ~= "accessor"
    and not same_modifiers(model, node)
    and (symbol.kind ~= "method" or model.parent == node.parent)
  then
    local message = ("every declaration of %s must have the same modifiers"):format(symbol.name)
    return self:report(node.name, "conflicting-declaration", message)
  elseif symbol.kind == "method" then
    return
  elseif symbol.kind == "accessor" or symbol.declaration.parent == node.parent and not is_late_named(symbol) then
    return self:report(node.name, "conflicting-declaration", ("%s is declared twice"):format(symbol.name))
  end
  local first, own = self:type_of_symbol(symbol), self:type_of_binding(node)
  if not self:is_identical(first, own) then
    local message = ("%s was declared as %s, and here as %s"):format(symbol.name, self:brief(first), self:brief(own))
    self:report(node.name, "conflicting-declaration", message)
  end
end

---The declaration of the index signature for `key` among a type's own members.
---@param self settle.ts.Checker
---@param own settle.ts.Members
---@param key settle.ts.Type
---@return settle.ts.Node?
local function index_node(self, own, key)
  for _, node in ipairs(own.index_signature or NONE) do
    if node.parameter and node.parameter.type and self:type_from_node(node.parameter.type):contains(key) then
      return node
    end
  end
  return nil
end

---Checks an index signature's own declaration.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function members.check_index_signature(self, node)
  local key = node.parameter and node.parameter.type
  self:check_type_nodes({ key })
  self:check_type_nodes({ node.type })
  for _, member in ipairs(key and self:type_from_node(key):members() or NONE) do
    if member.kind ~= "error" and not self:is_index_key(member) then
      local message = "the key of an index signature is string, number, symbol or a template pattern, not %s"
      return self:report(key, "invalid-type", message:format(self:brief(member)))
    elseif (index_node(self, self:members_of(node.parent, node.static), member) or node) ~= node then
      self:report(
        node,
        "conflicting-declaration",
        ("there is already an index signature for %s"):format(self:brief(member))
      )
    end
  end
end

---Where to blame two inherited members that disagree: the interface, unless one base has both and is blamed itself.
---@param self settle.ts.Checker
---@param holder settle.ts.Node
---@param has_both fun(base: settle.ts.Type): any
---@return settle.ts.Node?
local function meeting_place(self, holder, has_both)
  for _, base in ipairs(holder.kind == "interface" and self:bases_of(holder._symbol) or NONE) do
    if has_both(base.type) then
      return nil
    end
  end
  return holder.kind == "interface" and holder.name or nil
end

---@param self settle.ts.Checker
---@param at settle.ts.Node?
---@param what string
---@param t settle.ts.Type
---@param index table
local function expect_fit(self, at, what, t, index)
  if at and not self.store:assignable(t, index.type) then
    local message = ("%s is %s, but the index signature for %s says %s"):format(
      what,
      self:brief(t),
      self:brief(index.key),
      self:brief(index.type)
    )
    self:report_mismatch(at, "incompatible-index", message, t, index.type)
  end
end

---Checks every property and index signature of a type against the index signatures that cover it.
---@param self settle.ts.Checker
---@param holder settle.ts.Node
---@param t settle.ts.Type
---@param static true?
function members.check_indexes(self, holder, t, static)
  local store, own = self.store, self:members_of(holder, static)
  local indexes = store:indexes(t)
  for _, index in ipairs(indexes) do
    local declared_at = index_node(self, own, index.key)
    for _, property in ipairs(store:properties(t)) do
      local name, symbol = property.name, own.named[property.name]
      if self:key_applies(index.key, name) and not (static and name == "prototype") then
        local at = symbol and symbol.declaration.name
          or declared_at
          or meeting_place(self, holder, function(base)
            return store:property(base, name) and self:index_for(base, index.key)
          end)
        expect_fit(self, at, symbol and symbol.name or name, self:read_type(property), index)
      end
    end
    for _, node in ipairs(holder.kind:find("^class_") and own.computed or NONE) do
      if self:key_applies(index.key, self:type_of_expression(node.name.expression)) then
        expect_fit(self, node.name, "this member", self:type_of_symbol(node._symbol), index)
      end
    end
    for _, other in ipairs(indexes) do
      local is_inherited = static and not index_node(self, own, other.key)
      if other.key ~= index.key and not is_inherited and self:key_applies(index.key, other.key) then
        local at = index_node(self, own, other.key)
          or declared_at
          or meeting_place(self, holder, function(base)
            return #store:indexes(base) == #indexes
          end)
        expect_fit(self, at, "the value at a " .. self:brief(other.key), other.type, index)
      end
    end
  end
end

return members

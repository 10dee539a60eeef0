-- Internal. The checks of interfaces, type literals and aliases.

local members = require "settle.typescript.declarations.members"

local checks = {}

local NONE = {}

---@param self settle.ts.Checker
---@param holder settle.ts.Node
local function check_members(self, holder)
  if self:is_plain_holder(holder) then
    local nodes = holder.members
    for position = 1, #nodes do
      self:check_type_node(nodes[position].type)
    end
    return
  end
  self:members_of(holder)
  for _, node in ipairs(holder.members) do
    if node.kind == "index_signature" then
      members.check_index_signature(self, node)
    else
      members.check_unique(self, node)
      if node.parameters then
        self:check_signature(node)
      elseif node.type then
        self:check_type_node(node.type)
      else
        members.report_untyped(self, node, node, "this property")
      end
    end
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.object_type(self, node)
  check_members(self, node)
  if not node._plain and self:members_of(node).index_signature then
    members.check_indexes(self, node, self:type_from_node(node))
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.type_alias(self, node)
  self:check_type_nodes(node.type_parameters)
  self:declared_type(node._symbol)
  self:check_type_node(node.type)
end

---Reports two bases that declare one property differently, unless the interface declares it too.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param bases {type: settle.ts.Type}[]
---@param this settle.ts.Type
---@return boolean agree
local function check_bases_agree(self, node, bases, this)
  local store, own, seen = self.store, self:members_of(node).named, {}
  for _, base in ipairs(bases) do
    for _, key in ipairs(self:is_valid_base(base.type) and store:keys(base.type) or NONE) do
      local earlier = not own[key.name] and seen[key.name]
      seen[key.name] = seen[key.name] or base.type
      local a, b =
        earlier and store:property(earlier, key.name, this), earlier and store:property(base.type, key.name, this)
      local same = not earlier
        or (a.owner == b.owner or not (a.visibility or b.visibility))
          and not a.optional == not b.optional
          and self:is_identical(self:read_type(a), self:read_type(b))
      if not same then
        local message = "%s cannot extend both %s and %s: they disagree about %s"
        message = message:format(node.name.name, self:brief(earlier), self:brief(base.type), key.name)
        self:report(node.name, "incompatible-base", message)
        return false
      end
    end
  end
  return true
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param bases {type: settle.ts.Type, node: settle.ts.Node}[]
local function check_bases(self, node, bases)
  local inheritance = require "settle.typescript.declarations.inheritance"
  local derived, own = self:declared_type(node._symbol), self:members_of(node)
  local this = self:self_parameter(node._symbol) or derived
  if bases[2] and not check_bases_agree(self, node, bases, this) then
    return
  end
  for _, base in ipairs(bases) do
    if self:is_valid_base(base.type) then
      local heritage = { derived = derived, this = this, base = base.type, verb = "extend", at = node.name }
      inheritance.check(self, heritage, inheritance.names(own), own.index_signature ~= nil or bases[2] ~= nil)
    elseif base.type.kind ~= "error" then
      local message = ("only an object type with known members can be extended, not %s"):format(self:brief(base.type))
      self:report(base.node, "invalid-base", message)
    end
  end
end

---Whether a symbol is a plain interface that extends at most one class or interface, and that one.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return boolean
---@return settle.ts.Symbol? parent
local function is_plain_link(self, symbol)
  local node, bases = symbol.declarations[1], self:bases_of(symbol)
  if node.kind ~= "interface" or bases[2] or not self:is_plain_holder(node) then
    return false
  end
  local base = bases[1] and bases[1].type
  local parent = base and base.kind == "instance" and not base.data.is_value and base.data.symbol or nil
  return parent ~= nil or not base, parent
end

---Settles `has_plain_line` for a symbol and its ancestors, and counts the names that such lines declare.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol?
local function survey_line(self, symbol)
  local line, counts, is_plain = {}, self.inherited_names, true
  while symbol and symbol.has_plain_line == nil do
    line[#line + 1], symbol.has_plain_line = symbol, false
    is_plain, symbol = is_plain_link(self, symbol)
  end
  is_plain = is_plain and (not symbol or symbol.has_plain_line)
  for _, member in ipairs(is_plain and line or NONE) do
    member.has_plain_line = true
    for _, property in ipairs(member.declarations[1].members) do
      counts[property.name.name] = (counts[property.name.name] or 0) + 1
    end
  end
end

---Whether an interface has a single line of plain ancestors and redeclares none of their properties, so that there is
---nothing to compare. This keeps a long line from being looked through once for each of its interfaces.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return boolean
local function only_adds(self, symbol)
  survey_line(self, symbol)
  for _, property in ipairs(symbol.has_plain_line and symbol.declarations[1].members or NONE) do
    if self.inherited_names[property.name.name] > 1 then
      return false
    end
  end
  return symbol.has_plain_line
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
local function check_same_parameters(self, node)
  local parameters = self:own_parameters(node._symbol)
  local written = node.type_parameters or NONE
  local agree = #written >= self:required_arguments(parameters)
  for position, parameter in ipairs(parameters) do
    local own = written[position]
    local bound = own and own.constraint and self.store:bound(parameter)
    agree = agree and (not own or own.name.name == parameter.name)
    agree = agree
      and (not bound or bound.kind == "unknown" or self:is_identical(bound, self:type_from_node(own.constraint)))
  end
  if not agree then
    local message = ("every declaration of %s must list the same type parameters"):format(node.name.name)
    self:report(node.name, "conflicting-declaration", message)
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.interface(self, node)
  local symbol = node._symbol
  check_members(self, node)
  if node._plain and not (node.extends or node.type_parameters) then
    return
  end
  self:check_type_nodes(node.type_parameters)
  self:check_type_nodes(node.extends)
  if symbol.declarations[2] then
    check_same_parameters(self, node)
  end
  if not symbol.checked then
    symbol.checked = true
    local bases = self:bases_of(symbol)
    if bases[1] and only_adds(self, symbol) then
      return
    elseif bases[1] and not self:is_library(symbol.declarations[1]) then -- An augmentation does not answer for them.
      check_bases(self, node, bases)
    end
    if bases[1] or self:members_of(node).index_signature then
      members.check_indexes(self, node, self:declared_type(symbol))
    end
  end
end

return checks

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
          and self:is_identical(a.type, b.type)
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

---Whether an interface has a single line of plain ancestors and redeclares none of their properties, so that there is
---nothing to compare. This keeps a long line from being looked through once for each of its interfaces.
---@param self settle.ts.Checker
---@param symbol settle.ts.Symbol
---@return boolean
local function only_adds(self, symbol)
  local line, counts, top = {}, self.inherited_names, symbol
  while top and top.has_plain_line == nil do
    local node, bases = top.declarations[1], self:bases_of(top)
    local base = bases[1] and bases[1].type
    local parent = base and base.kind == "instance" and not base.data.is_value and base.data.symbol
    top.has_plain_line = node.kind == "interface"
        and self:is_plain_holder(node)
        and not bases[2]
        and (parent or not base)
        and true
      or false
    line[#line + 1], top = top, top.has_plain_line and parent
  end
  local is_plain = (top or line[#line]).has_plain_line
  for _, member in ipairs(line) do
    member.has_plain_line = is_plain
    for _, property in ipairs(is_plain and member.declarations[1].members or NONE) do
      counts[property.name.name] = (counts[property.name.name] or 0) + 1
    end
  end
  for _, property in ipairs(is_plain and symbol.declarations[1].members or NONE) do
    is_plain = is_plain and counts[property.name.name] == 1
  end
  return is_plain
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
    elseif bases[1] then
      check_bases(self, node, bases)
    end
    if bases[1] or self:members_of(node).index_signature then
      members.check_indexes(self, node, self:declared_type(symbol))
    end
  end
end

return checks

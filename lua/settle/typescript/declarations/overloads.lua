-- Internal. Overloads against their implementation. It is the loose test that TypeScript makes: type parameters are
-- erased, parameters compare either way, and so do results.

local checks = {}

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
local function erased(self, node)
  local signature, anything = self:signature_of(node), {}
  local parameters = self:type_parameters_of(node.kind == "constructor" and node.parent or node)
  for position in ipairs(parameters) do
    anything[position] = self.types.any
  end
  if node.kind == "constructor" then
    return self.store:substitute(signature, parameters, anything)
  end
  return parameters[1] and self.store:instantiate(signature, anything) or signature
end

---@param self settle.ts.Checker
---@param implementation settle.ts.Type
---@param overload settle.ts.Type
---@return string? reason
local function misfit(self, implementation, overload)
  local store = self.store
  local given, promised = store:result(implementation), store:result(overload)
  local is_exempt = promised == self.types.void or self.settings.check_overload_bodies
  if not is_exempt and not (store:assignable(promised, given) or store:assignable(given, promised)) then
    return ("it gives %s, and the implementation %s"):format(self:brief(promised), self:brief(given))
  end
  local taken, offered = store:describe(implementation), store:describe(overload)
  if offered.maximum and taken.minimum > offered.maximum then
    return "the implementation needs more arguments"
  end
  for position = 1, math.max(#taken.parameters, #offered.parameters) do
    local own, other = store:input(implementation, position), store:input(overload, position)
    if own and other and not (store:assignable(other, own) or store:assignable(own, other)) then
      return ("it takes %s where the implementation takes %s"):format(self:brief(other), self:brief(own))
    end
  end
  return nil
end

---The name of a function, or the head of a constructor.
---@param node settle.ts.Node
---@return settle.ts.Node
function checks.place_of(node)
  return node.name
    or { from = node.from, to = node.parameters[1] and node.parameters[1].from - 2 or node.to, parent = node }
end

---@param node settle.ts.Node
---@return settle.ts.Node? the statement or member straight after it
local function next_sibling(node)
  local siblings = node.parent.members or node.parent.body or {}
  for position, sibling in ipairs(siblings) do
    if sibling == node then
      return siblings[position + 1]
    end
  end
  return nil
end

---A signature is followed by the next overload or by the implementation. One with another name was likely meant for it.
---@param self settle.ts.Checker
---@param node settle.ts.Node without a body
---@param declarations settle.ts.Node[]
local function check_followed(self, node, declarations)
  local following = next_sibling(node)
  for _, other in ipairs(declarations) do
    if other == following or other.parent.kind == "interface" then
      return
    end
  end
  local is_kin = following and following.kind == node.kind and following.name
  if is_kin and following.static ~= node.static and self:property_name(following.name) == node._symbol.key then
    self:report(following.name, "conflicting-declaration", "the overloads of a method must all be static, or none")
  elseif is_kin and following.body then
    local message = "the signature before this has no implementation: this one has another name"
    self:report(following.name, "missing-implementation", message)
  else
    self:report(checks.place_of(node), "missing-implementation", "no implementation follows this signature")
  end
end

---Checks one declaration of a function, method or constructor against the others.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param declarations settle.ts.Node[]
function checks.overload_set(self, node, declarations)
  local is_nameless = node.kind == "method" and not node._symbol.key
  if not (node.body or node.abstract or node.optional or is_nameless or self:is_ambient(node)) then
    check_followed(self, node, declarations)
  end
  for _, other in ipairs(node.body and declarations[2] and declarations or {}) do
    if other == node then
      return
    elseif other.kind == node.kind and other.body then
      return self:report(checks.place_of(node), "conflicting-declaration", "this is a second implementation")
    end
    local reason = other.kind == node.kind and misfit(self, erased(self, node), erased(self, other))
    if reason then
      return self:report(
        checks.place_of(other),
        "incompatible-overload",
        "this overload does not fit its implementation: " .. reason
      )
    end
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
function checks.function_declaration(self, node)
  self:check_function(node)
  checks.overload_set(self, node, node._symbol.declarations)
end

return checks

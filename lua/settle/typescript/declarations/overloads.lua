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

---Checks the declarations of one function, method or constructor, when `node` is the last of them.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param declarations settle.ts.Node[]
function checks.overload_set(self, node, declarations)
  if
    not node.body
    and declarations[#declarations] == node
    and not (node.abstract or node.optional or self:is_ambient(node))
  then
    local has_body = false
    for _, other in ipairs(declarations) do
      has_body = has_body or other.body ~= nil or other.parent.kind == "interface"
    end
    if not has_body then
      self:report(checks.place_of(node), "missing-implementation", "this signature has no implementation")
    end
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

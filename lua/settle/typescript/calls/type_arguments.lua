-- Internal. Type arguments that are written out, on a call or on `f<T>`.

local shapes = require("settle.typescript.calls.shapes")

local type_arguments = {}

---How many type arguments a signature needs, and how many it takes.
---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@return integer
---@return integer
function type_arguments.range(self, signature)
  local parameters = shapes.of(self, signature).type_parameters or {}
  return self:required_arguments(parameters), #parameters
end

---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@param written ts.Node[]
---@return boolean
function type_arguments.suit(self, signature, written)
  local needed, most = type_arguments.range(self, signature)
  return #written >= needed and #written <= most
end

---The signature with the written arguments, and defaults for the others, put in.
---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@param written ts.Node[]
---@return settle.ts.Type
---@return settle.ts.Rejection? the first that is outside its bound
function type_arguments.apply(self, signature, written)
  local store, parameters, given = self.store, shapes.of(self, signature).type_parameters, {}
  for index = 1, math.min(#written, #parameters) do
    given[index] = self:type_from_node(written[index])
  end
  given = self:complete_arguments(parameters, given)
  local instantiated = store:instantiate(signature, given)
  for index = 1, math.min(#written, #parameters) do
    local bound = store:bound(parameters[index])
    bound = bound and store:substitute(bound, parameters, given)
    if bound and not given[index]:assignable(bound) then
      return instantiated, { reason = "bound", node = written[index], found = given[index], target = bound }
    end
  end
  return instantiated
end

---@param self settle.ts.Checker
---@param rejection settle.ts.Rejection
function type_arguments.report_bound(self, rejection)
  local message = ("%s is outside the bound %s"):format(self:brief(rejection.found), self:brief(rejection.target))
  self:report_mismatch(rejection.node, "unmet-bound", message, rejection.found, rejection.target)
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param kind "call"|"construct"
---@param written ts.Node[]
---@return settle.ts.Type[]
local function instantiated_signatures(self, t, kind, written)
  local kept = {}
  for _, signature in ipairs(t:signatures(kind)) do
    if shapes.of(self, signature).type_parameters and type_arguments.suit(self, signature, written) then
      local instantiated, rejection = type_arguments.apply(self, signature, written)
      kept[#kept + 1] = instantiated
      if rejection then
        type_arguments.report_bound(self, rejection)
      end
    end
  end
  return kept
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param written ts.Node[]
---@param at ts.Node
---@return settle.ts.Type
function type_arguments.instantiate_value(self, t, written, at)
  if t.kind == "any" or t.kind == "error" then
    return t
  end
  local applies = false
  local result = self:map_union(t.kind == "parameter" and self:constraint_of(t) or t, function(member)
    if not (member:signatures()[1] or member:signatures("construct")[1]) then
      return member
    end
    local calls = instantiated_signatures(self, member, "call", written)
    local constructs = instantiated_signatures(self, member, "construct", written)
    applies = applies or calls[1] ~= nil or constructs[1] ~= nil
    return self.store:record({
      calls = calls,
      constructs = constructs,
      properties = member:properties(),
      indexes = member:indexes(),
    })
  end)
  if not applies then
    self:report(
      written[1] or at,
      "type-arity",
      ("%s has no signature that takes these type arguments"):format(self:brief(t))
    )
    return self.types.error
  end
  return result
end

return type_arguments

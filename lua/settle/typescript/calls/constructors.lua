-- Internal. What is particular to constructors: who may use one, and which ones `super(...)` reaches.

local constructors = {}

---Reports `new` of an abstract class, or of a constructor that is not visible here.
---@param self settle.ts.Checker
---@param node ts.Node
---@param callee settle.ts.Type
---@return boolean allowed
function constructors.permit(self, node, callee)
  for _, member in ipairs(callee:members()) do
    local signature = self.store:signatures(member, "construct")[1]
    local declaration = signature and signature.data and signature.data.node
    local visibility = declaration and declaration.kind == "constructor" and declaration.visibility
    if visibility and visibility ~= "public" then
      local access = require("settle.typescript.expressions.access")
      if not access.insider(self, node, declaration.parent, visibility == "protected") then
        self:report(node, "inaccessible", ("the constructor is %s"):format(visibility))
        return false
      end
    end
    if signature and signature:describe().abstract then
      self:report(node, "inaccessible", "an abstract class cannot be constructed")
      return false
    end
  end
  return true
end

---Without `noImplicitAny`, `new` may call a function that returns nothing, and gives `any`.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type Has no construct signature.
---@return settle.ts.Outcome?
function constructors.plain_function(self, site, callee)
  site.construct = nil
  local outcome = require("settle.typescript.calls.resolution").resolve(self, site, callee)
  site.construct = not outcome or nil
  if outcome and not outcome.failure then
    local receiver = outcome.signature and outcome.signature:describe().receiver
    if self.options.noImplicitAny then
      local message = ("%s cannot be constructed"):format(self:brief(callee))
      self:report(site.node, "not-callable", message, { notes = { "it can be called without new" } })
    elseif outcome.type ~= self.types.void or receiver == self.types.void then
      self:report(site.node, "not-callable", "new can call only a function that returns void and has a this")
    end
    outcome.type = self.types.any
  end
  return outcome
end

---The constructors of the base class, with the type arguments of the `extends` clause put in.
---@param self settle.ts.Checker
---@param call ts.Node
---@return settle.ts.Type
function constructors.inherited(self, call)
  local base = self:check_expression(call.callee)
  if base.kind == "any" or base.kind == "error" or base == self.types.null then
    return base == self.types.null and self.types.any or base
  end
  local constructs = self:base_constructors(self:enclosing_function(call).parent)
  return constructs[1] and self.store:record({ constructs = constructs }) or self.types.error
end

return constructors

-- Conditions that always go one way, and so were probably meant otherwise. Internal.

local syntax = require "settle.typescript.flow.syntax"

local conditions = {}

---Whether the code that a test guards mentions the tested name, which shows that the test is about its presence.
---@param guarded settle.ts.Node
---@param name string
---@return boolean
local function mentions(guarded, name)
  local found = false
  syntax.each_node(guarded, function(node)
    found = found or node.name == name
  end)
  return found
end

---Reports a function or a promise that is tested where its result was wanted.
---@param checker settle.ts.Checker
---@param test settle.ts.Node
---@param t settle.ts.Type which is never falsy
function conditions.check_present(checker, test, t)
  local owner, inner = test.parent, syntax.unparenthesized(test)
  local guarded = owner.condition == test and (owner.consequent or owner.when_true)
  local name = inner.kind == "member" and syntax.unparenthesized(inner.object).kind ~= "as" and inner.name or inner
  if not guarded or (name.kind ~= "identifier" and name.kind ~= "private_name") then
    return
  end
  local advice = checker:is_global_instance(t, "Promise") and "await" or checker.store:signatures(t)[1] and "call"
  if advice and not mentions(guarded, name.name) then
    local message = ("%s is always defined, so this is always true: did you mean to %s it?"):format(name.name, advice)
    checker:report(test, "constant-condition", message)
  end
end

return conditions

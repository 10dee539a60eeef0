-- TypeScript request 13219. A clause is the effect of its signature, so the store compares and infers it. As in Java,
-- the library's own errors need no clause.

local clause = require "./throws/clause"

local function thrown_by(cx, node)
  return node.callee and clause.of_call(cx, node) or cx:check(node.expression)
end

---The `try` or the function that an exception from `node` reaches first.
local function catcher(node)
  while node.parent and not (node.parent.parameters or node.parent.handler and node.parent.block == node) do
    node = node.parent
  end
  return node.parent
end

local function check(cx, node)
  local fn, escaping = catcher(node), {}
  for _, t in ipairs(fn and fn.parameters and cx:members(thrown_by(cx, node)) or {}) do
    local is_exempt = node.kind == "throw_statement"
      and not fn.clauses
      and (cx:assignable("unknown", t) or cx:is_library(t))
    escaping[#escaping + 1] = not (is_exempt or t:assignable(clause.allowed(cx, fn))) and t or nil
  end
  if escaping[1] then
    cx:report({ node = node, message = cx:show(cx:union(escaping)) .. " is neither caught nor declared" })
  end
end

local function caught(cx, variable)
  if variable.keyword ~= "catch" then
    return nil
  end
  local try, thrown = variable.parent.parent, {}
  for node in cx:walk(try.block, "call", "new", "tagged_template", "throw_statement") do
    thrown[#thrown + 1] = catcher(node) == try and thrown_by(cx, node) or nil
  end
  return cx:union(thrown).kind ~= "never" and cx:union(thrown) or nil
end

return {
  description = "`f(): T throws E` declares what a function throws, and its callers must catch or declare that",
  language = "typescript",
  syntax = { clause.form },
  operators = { Throws = clause.Throws },
  typing = { declarator = caught },
  per_file = true,
  on = {
    throw_statement = check,
    call = function(cx, call)
      check(cx, call.node)
    end,
  },
}

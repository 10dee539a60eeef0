-- "Inferred variable constraints". Ezno infers no constraint for `let a = "hello"`: the variable may be given any
-- value, and each read has the type of the last one. That is safe "thanks to aware-ness of re-assignments in
-- side-effects", so a call changes the variables that its function assigns.

---@param cx settle.Context
---@param name settle.Node
---@return settle.Node? its declarator, if it is a variable that takes any value
local function open_variable(cx, name)
  local declaration = name.kind == "identifier" and cx:definition_of(name)
  if declaration and declaration.kind == "declarator" and declaration.keyword ~= "const" then
    return not (declaration.type or declaration.parent.exported) and declaration or nil
  end
end

---@param cx settle.Context
---@param callee settle.Node
---@return settle.Node? the function with a body that a call runs, where a name leads to it
local function function_of(cx, callee)
  local symbol = cx:symbol_of(callee)
  for _, declaration in ipairs(symbol and symbol.declarations or {}) do
    local value = declaration.initializer or declaration.value
    local fn = value and cx:inner(value) or declaration
    if fn.parameters and fn.body then
      return fn
    end
  end
end

---Whether an expression in a function is evaluated, in its order, on every run that returns.
---@param cx settle.Context
---@param node settle.Node
---@param fn settle.Node
---@return boolean
local function always_runs(cx, node, fn)
  local outer = cx:outer(node)
  if fn.async or fn.generator or outer ~= fn.body and outer.parent.parent ~= fn.body then
    return false
  end
  for exit in cx:walk(fn.body, "return_statement") do
    if exit.to < node.from then
      return false
    end
  end
  return true
end

---The type of a variable after a function has run.
---@param cx settle.Context
---@param fn settle.Node?
---@param variable settle.Node
---@param held settle.Type its type before
---@param running table<settle.Node, true> the functions that are being followed
---@return settle.Type
local function after(cx, fn, variable, held, running)
  if not fn or running[fn] then
    return held
  end
  running[fn] = true
  for node in cx:walk(fn.body, "assignment", "call") do
    local is_own = cx:ancestor(node, "function_declaration", "function_expression", "arrow", "method") == fn
    local given
    if node.kind == "call" then
      given = is_own and after(cx, function_of(cx, node.callee), variable, held, running)
    elseif node.operator == "=" and open_variable(cx, node.left) == variable then
      given = cx:check(node.right)
      given = given.kind ~= "any" and cx:widened(given) -- inside a function, the variable itself is `any`
    end
    held = given and (is_own and always_runs(cx, node, fn) and given or cx:union(held, given)) or held
  end
  running[fn] = nil
  return held
end

---@type settle.RuleScript
return {
  description = "A variable without an annotation takes any value, and calls may change it",
  language = "typescript",
  implements = { "unannotated_let" },
  typing = {
    variable = function(cx, declarator)
      local value = declarator.initializer and cx:inner(declarator.initializer)
      local is_list = value and value.kind == "array" and not value.elements[1]
      return not is_list and "open" or nil -- an empty list learns its elements as it is filled
    end,
    effect = function(cx, flow, base)
      local variable = not flow.fact and flow.test.callee and open_variable(cx, flow.subject)
      return variable and after(cx, function_of(cx, flow.test.callee), variable, base(), {}) or nil
    end,
  },
}

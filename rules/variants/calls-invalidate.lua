-- TypeScript request 9998. A call forgets what was learnt about all that the function called could have assigned.

local shared = {}

local function home_of(node)
  return (node.parameters or not node.parent) and node or home_of(node.parent)
end

---Whether some other function than the one that declares a variable assigns it.
local function is_shared(cx, symbol)
  local declaration = symbol.declarations[1]
  if shared[symbol] == nil and declaration and declaration.keyword ~= "const" then
    local home = home_of(declaration)
    shared[symbol] = cx:is_ambient(declaration)
    for use in cx:walk(home, "identifier") do
      if use.name == symbol.name and cx:access_of(use) ~= "read" and cx:symbol_of(use) == symbol then
        shared[symbol] = shared[symbol] or home_of(use) ~= home
      end
    end
  end
  return shared[symbol]
end

local function may_change(cx, node)
  node = cx:inner(node)
  if node.object then
    local name, writable = cx:key_of(node), false
    for _, holder in ipairs(cx:members(cx:difference(cx:check(node.object), "null | undefined"))) do
      local property = name and holder:property(name)
      writable = writable or not (property and property.readonly)
    end
    return writable or may_change(cx, node.object)
  end
  local symbol = node.kind == "identifier" and cx:symbol_of(node)
  return symbol and (symbol.kind == "variable" or symbol.kind == "parameter") and is_shared(cx, symbol)
end

---A function of the library that is given only primitives has no way back into the program.
local function is_harmless(cx, call)
  for _, argument in ipairs(call.arguments or {}) do
    if argument.parameters or argument.kind == "spread" or cx:check(argument):objects().kind ~= "never" then
      return false
    end
  end
  return cx:is_library(call.callee)
end

return {
  description = "A call forgets the narrowing of every property and captured variable that it could assign",
  language = "typescript",
  typing = {
    effect = function(cx, flow)
      local is_narrowed = flow.type ~= flow.declared
      return is_narrowed and may_change(cx, flow.subject) and not is_harmless(cx, flow.test) and flow.declared or nil
    end,
  },
}

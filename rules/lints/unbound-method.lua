local function set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do
    set[word] = true
  end
  return set
end

---The types of the global objects whose functions do not use `this`.
local NAMESPACES =
  set_of([[Array ArrayConstructor Atomics Console DateConstructor JSON Math NumberConstructor ObjectConstructor
  ProxyConstructor StringConstructor SymbolConstructor]])
local ONLY_LOOK = set_of("member index update if_statement while_statement do_statement for_statement switch_statement")
local TESTS = set_of("! typeof void delete instanceof == != === !==")
local PASS_ON = set_of("parenthesized non_null as && || ??")

---Whether a method is called, tested or replaced here, so that it never travels without its object.
local function is_safe_use(node, is_super)
  local parent = node.parent
  if parent.operator == "&&" and parent.left == node then
    return true
  elseif PASS_ON[parent.kind == "binary" and parent.operator or parent.kind] then
    return is_safe_use(parent)
  elseif parent.operator == "=" then
    return parent.left == node or is_super and parent.left.object and parent.left.object.kind == "this"
  end
  return parent.callee == node and parent.kind ~= "new"
    or parent.condition == node
    or ONLY_LOOK[parent.kind]
    or TESTS[parent.operator]
    or parent.kind == "typeof_type"
    or parent.kind == "jsx_element"
end

---The method or the `function` that is the value of a property. A mapped type, such as a mock, makes plain
---properties of its model's methods.
local function function_behind(cx, t, name)
  local property = t:property(name)
  local signature = property and cx:is_callable(property.type) and cx:signatures(property.type:objects())[1]
  local fn = signature and cx:definition_of(signature)
  if fn and fn.kind == "method" then
    return (property.method or fn.parent.kind == "object") and cx:key_of(fn) == name and fn
  end
  local holder = fn and fn.kind == "function_expression" and fn.parent
  return holder and (holder.kind == "property" or holder.kind == "property_assignment") and fn, holder
end

local function needs_this(cx, t, name)
  for _, part in ipairs(t:parts()) do
    local fn, holder = function_behind(cx, part, name)
    local this = fn and fn.this_parameter and fn.this_parameter.type
    if fn and not (this and this.name == "void" or (holder or fn).static and cx.options.ignoreStatic) then
      local owner = cx:symbol_of(part)
      return not (owner and NAMESPACES[owner.name] and cx:origin_of(cx:property_of(part, name) or fn).from ~= "project")
    end
  end
end

local function check(cx, node, holder, name)
  local is_unbound = name
    and cx:some(cx:type_of(holder), function(member)
      return needs_this(cx, member, name)
    end)
  if is_unbound then
    local notes = { "wrap it in an arrow function, or declare it with `this: void` if it does not use `this`" }
    cx:report({ node = node, message = ("the method %s is taken away from its object"):format(name), notes = notes })
  end
  return is_unbound
end

local function check_pattern(cx, pattern)
  local owner = pattern.parent
  local fn = cx:enclosing_function(pattern)
  if pattern.kind == "object" and cx:access_of(pattern) == "read" or fn and not fn.body or cx:is_ambient(pattern) then
    return
  end
  local value = owner.initializer or owner.kind == "assignment" and owner.right
  for _, part in ipairs(pattern.elements or pattern.properties) do
    local name = cx:key_of(part)
    if not (value and check(cx, part, value, name)) then
      check(cx, part, pattern, name)
    end
  end
end

---@type settle.RuleScript
return {
  description = "A method that is used without its object",
  reason = "When it is called later, its `this` is undefined or some other object.",
  example = {
    bad = "class Clock {\n  tick() {}\n}\nsetTimeout(new Clock().tick);",
    good = "class Clock {\n  tick() {}\n}\nsetTimeout(() => new Clock().tick());",
  },
  language = "typescript",
  per_file = true,
  options = { ignoreStatic = { type = "boolean", default = false, doc = "Leave static methods alone." } },
  on = {
    member = function(cx, node)
      if not is_safe_use(node, node.object.kind == "super") and cx:is_callable(cx:type_of(node)) then
        check(cx, node, node.object, cx:key_of(node))
      end
    end,
    index = function(cx, node)
      local is_loose = not is_safe_use(node) and cx:is_callable(cx:type_of(node))
      for _, key in ipairs(is_loose and cx:members(cx:type_of(node.index)) or {}) do
        check(cx, node, node.object, cx:constant(key) and (tostring(cx:constant(key)):gsub("%.0$", "")))
      end
    end,
    object_pattern = check_pattern,
    object = check_pattern,
  },
}

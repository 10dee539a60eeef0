local CALLS = { call = true, new = true, tagged_template = true, jsx_element = true }
local FUNCTIONS = { function_declaration = true, method = true }
local USES = { member = true, type_reference = true, shorthand_property = true, jsx_attribute = true }
local IMPORTS = { import_specifier = true, namespace_import = true, import_equals = true }

---The call of which a name is the callee, or the last part of the callee.
local function call_of(cx, node)
  local callee = cx:outer(node.parent.kind == "member" and node.parent.name == node and node.parent or node)
  return CALLS[callee.parent.kind] and callee.parent.callee == callee and callee.parent or nil
end

---A function that is only named may yet be called by any overload, so each of them must have the tag.
local function tag_of_symbol(cx, symbol)
  local reason = cx:tag_of(symbol, "deprecated")
  for _, declaration in ipairs(reason and symbol.kind == "function" and symbol.declarations or {}) do
    if FUNCTIONS[declaration.kind] and not declaration.body and not cx:tag_of(declaration, "deprecated") then
      return nil
    end
  end
  return reason
end

---The text of the tag. Of overloads only the one that is called counts, and a re-export can have a tag of its own.
local function reason_for(cx, node, symbol)
  local call, declaration = call_of(cx, node), symbol.declarations[1]
  local signature = call and cx:signature_of(call)
  local reason = signature and cx:tag_of(signature, "deprecated")
  if not (reason or signature and declaration and FUNCTIONS[declaration.kind]) then
    reason = tag_of_symbol(cx, symbol)
  end
  for _, step in ipairs(not reason and cx:import_chain(node) or {}) do
    reason = reason or cx:tag_of(step, "deprecated")
  end
  return reason
end

local function report(cx, node, symbol, reason)
  if reason and not (symbol and cx:is_listed(symbol, cx.options.allow)) then
    local message = (symbol and node.kind ~= "identifier" and symbol.name or cx:text(node)) .. " is deprecated"
    cx:report({ node = node, message = message, notes = { reason ~= "" and (reason:gsub("%s+", " ")) or nil } })
  end
end

local function check(cx, node, symbol)
  report(cx, node, symbol, symbol and reason_for(cx, node, symbol))
end

-- Only these names can stand for something deprecated: those of tagged declarations, and what the file imports them as.
local tagged, renamed

local function start_file(cx, file)
  tagged, renamed = cx:names_with_tag("deprecated"), {}
  for _, statement in ipairs(file.body) do
    for _, import in ipairs(statement.kind == "import_equals" and { statement } or statement.specifiers or {}) do
      local symbol = cx:symbol_of(import.name)
      renamed[import.name.name or false] = symbol and (tagged[import.imported or "default"] or tagged[symbol.name])
    end
  end
end

local function check_name(cx, name)
  if not (tagged[name.name] or renamed[name.name]) then
    return
  end
  local parent = name.parent
  if parent.kind == "binding_element" and (parent.property or parent.name) == name then
    local key = cx:key_of(parent)
    check(cx, name, key and cx:property_of(parent.parent, key))
  elseif parent.kind == "export_specifier" then
    check(cx, name, not cx:tag_of(parent, "deprecated") and cx:symbol_of(name))
  elseif (parent.name ~= name or USES[parent.kind]) and not IMPORTS[parent.kind] and parent.closing_tag ~= name then
    check(cx, name, cx:symbol_of(name))
  end
end

---A signature may be called by a name that is not its own, and a constructor has none.
local function check_call(cx, call)
  local declaration, callee = cx:definition_of(call), cx:inner(call.callee)
  local own_name = declaration and declaration.name and declaration.name.name
  local reason = declaration and (not own_name or tagged[own_name]) and cx:tag_of(declaration, "deprecated")
  local name = callee.kind == "member" and callee.name or callee
  if reason and (name.kind == "identifier" or name.kind == "super") then
    report(cx, name, cx:symbol_of(name), reason)
  end
end

local function check_literal(cx, literal)
  for _, member in ipairs(literal.properties) do
    local key = member.name and (member.name.name or cx:key_of(member))
    if key and tagged[key] then
      check(cx, member.name, cx:expected_property(member))
    end
  end
end

---@type settle.RuleScript
return {
  description = "A use of something that is marked @deprecated",
  reason = "Its authors mean to remove it, or know of a fault in it. Their comment usually names what to use instead.",
  example = {
    bad = "/** @deprecated Use load. */\ndeclare function fetchAll(): void;\nfetchAll();",
    good = "declare function load(): void;\nload();",
  },
  language = "typescript",
  per_file = true,
  options = { allow = { type = "list", default = {}, doc = "Deprecated things that may still be used." } },
  on = {
    file = start_file,
    identifier = check_name,
    private_name = check_name,
    call_node = check_call,
    new = check_call,
    object = check_literal,
    index = function(cx, node)
      local key = cx:constant(cx:type_of(node.index)) and cx:key_of(node)
      check(cx, node.index, key and tagged[key] and cx:property_of(node.object, key))
    end,
  },
}

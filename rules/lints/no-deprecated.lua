local CALLS = { call = true, new = true, tagged_template = true, jsx_element = true }
local FUNCTIONS = { function_declaration = true, method = true }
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
  if not (reason or signature and declaration and FUNCTIONS[declaration.kind] or node.kind == "super") then
    reason = tag_of_symbol(cx, symbol)
  end
  for _, step in ipairs(not reason and cx:binding_of(node) ~= symbol and cx:import_chain(node) or {}) do
    reason = reason or cx:tag_of(step, "deprecated")
  end
  return reason
end

local function check(cx, node, symbol)
  local reason = symbol and reason_for(cx, node, symbol)
  if reason and not cx:is_listed(symbol, cx.options.allow) then
    local message = (node.kind == "identifier" and node.name or symbol.name) .. " is deprecated"
    cx:report({ node = node, message = message, notes = { reason ~= "" and (reason:gsub("%s+", " ")) or nil } })
  end
end

local USES = { member = true, type_reference = true, shorthand_property = true, jsx_attribute = true }

local function check_name(cx, name)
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
    identifier = check_name,
    private_name = check_name,
    super = function(cx, node)
      check(cx, node, cx:symbol_of(node))
    end,
    object = function(cx, literal)
      local expected = literal.properties[1] and cx:expected_type(literal)
      for _, member in ipairs(expected and literal.properties or {}) do
        local key = cx:key_of(member)
        check(cx, member.name, key and cx:property_of(expected, key))
      end
    end,
    index = function(cx, node)
      local key = cx:key_of(node)
      check(cx, node.index, key and cx:property_of(node.object, key))
    end,
  },
}

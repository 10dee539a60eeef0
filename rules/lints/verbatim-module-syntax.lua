local function is_emitted(cx, node)
  return not (node.type_only or node.parent.type_only or cx:is_ambient(node))
end

local function report(cx, node, name, erasure)
  local can_mark = erasure ~= "const enum" and node.parent.specifiers and node.imported ~= "default"
  local problem = erasure == "const enum" and "is an ambient const enum" or "has no value at run time"
  local keyword = node.kind:match("^%a+")
  cx:report({
    node = node,
    message = ("%s %s, so only `%s type` can name it"):format(cx:text(name), problem, keyword),
    fix = can_mark and { before = node, text = "type " },
  })
end

local function check_import(cx, node)
  local erasure = is_emitted(cx, node) and cx:erasure_of(node)
  if erasure then
    report(cx, node, node.name, erasure)
  end
end

---The exports that `isolated-modules` lets pass.
local function check_export(cx, node)
  local name = node.name or node.expression
  if name.kind == "identifier" and is_emitted(cx, node) then
    local erasure, marker = cx:erasure_of(node.name and node or name)
    local is_marked_here = marker and cx:source_of(marker) == cx.source
    local is_local_default = erasure == "type" and node.expression and not cx:import_chain(name)[1]
    if is_marked_here or is_local_default or erasure == "const enum" and node.name then
      report(cx, node, name, erasure)
    end
  end
end

local VALUES = { variable_statement = true, function_declaration = true, class_declaration = true, enum = true }

---Decorators may stand before `export`.
local function first_token(cx, node)
  for _, token in ipairs(cx:tokens(node)) do
    if not (node.decorators and node.decorators[1]) or token.text == "export" then
      return token
    end
  end
end

local function check_commonjs(cx, file)
  local function check(node)
    if is_emitted(cx, node) then
      local message = 'this file is CommonJS, so it needs `require` and `export =`, or "type": "module" in package.json'
      local start = first_token(cx, node)
      cx:report({ from = start.from, to = start.to, message = message })
    end
  end
  for _, statement in ipairs(cx:is_commonjs(file) and file.body or {}) do
    local kind = statement.kind
    local is_value = VALUES[kind] or kind == "namespace" and not cx:erasure_of(statement)
    local is_default = kind == "export_assignment" and not statement.equals
    if statement.exported and is_value or is_default or kind == "export_all" and statement.name then
      check(statement)
    end
    for _, specifier in ipairs(statement.specifiers or {}) do
      check(specifier)
    end
  end
end

local CHECKS = {
  import_specifier = check_import,
  import_equals = check_import,
  export_specifier = check_export,
  export_assignment = check_export,
}

---Imports and exports are never inside a function, so the rest of the tree is not walked.
local function check_statements(cx, holder)
  if holder.kind == "file" then
    check_commonjs(cx, holder)
  end
  for _, statement in ipairs(holder.body) do
    for _, node in ipairs(statement.specifiers or { statement }) do
      if CHECKS[node.kind] then
        CHECKS[node.kind](cx, node)
      end
    end
    if statement.kind == "namespace" and not cx:is_ambient(statement) then
      check_statements(cx, statement)
    end
  end
end

---@type settle.RuleScript
return {
  description = "An import or an export that would fail if it were emitted as written (verbatimModuleSyntax)",
  reason = "Only what is marked `type` is removed, so any other import of a type asks for something that is not there.",
  example = {
    bad = "interface Shape {}\nexport default Shape;",
    good = "interface Shape {}\nexport type { Shape as default };",
  },
  language = "typescript",
  extends = "isolated-modules",
  per_file = true,
  compiler_check = true,
  on = { file = check_statements },
}

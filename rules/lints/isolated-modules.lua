local function is_emitted(cx, node)
  return not (node.type_only or node.parent.type_only or cx:is_ambient(node))
end

local function report_export(cx, node, fix)
  local advice = fix and "export it with `export type`" or "it cannot be exported in this way"
  local name = cx:text(node.name or node.expression)
  cx:report({ node = node, message = ("%s has no value at run time, so %s"):format(name, advice), fix = fix })
end

---Whether a name is only a type, and no `import type` in this file says so.
local function is_unmarked_type(cx, node)
  local erasure, marker = cx:erasure_of(node)
  return erasure and erasure ~= "const enum" and not (marker and cx:source_of(marker) == cx.source)
end

local function check_export(cx, specifier)
  if is_emitted(cx, specifier) and is_unmarked_type(cx, specifier) then
    report_export(cx, specifier, { before = specifier, text = "type " })
  end
end

local function check_default(cx, node)
  local name = node.expression
  if name.kind == "identifier" and is_emitted(cx, node) and is_unmarked_type(cx, name) and cx:import_chain(name)[1] then
    report_export(cx, node)
  end
end

local function check_enum_uses(cx, specifier)
  for _, use in ipairs(cx:references(cx:binding_of(specifier), specifier.parent.parent)) do
    local is_type = cx:ancestor(use, "typeof_type", "interface", "object_type") or cx:is_ambient(use)
    if use.parent.object == use and not is_type then
      cx:report({ node = use, message = use.name .. " is an ambient const enum, which has no object at run time" })
    end
  end
end

local function check_import(cx, specifier)
  local options = cx.compiler_options
  local erasure = is_emitted(cx, specifier) and cx:erasure_of(specifier)
  local kind = erasure == "type" and cx:binding_of(specifier).kind
  if kind == "variable" or kind == "function" then
    local message = specifier.name.name .. " is also the name of a value here, so import it with `import type`"
    cx:report({ node = specifier, message = message })
  elseif erasure == "const enum" and (options.isolatedModules or not options.verbatimModuleSyntax) then
    check_enum_uses(cx, specifier)
  end
end

local CHECKS = {
  export_specifier = check_export,
  export_assignment = check_default,
  import_specifier = check_import,
  import_equals = function(cx, node)
    if node.exported and is_emitted(cx, node) and cx:erasure_of(node) == "type" then
      report_export(cx, node)
    end
  end,
  namespace = function(cx, node)
    if not (cx:ancestor(node, "file").is_module or cx:is_ambient(node) or cx:erasure_of(node)) then
      cx:report({ node = node.name, message = "a namespace with values must be in a module: add `export {}`" })
    end
  end,
}

---Imports and exports are never inside a function, so the rest of the tree is not walked.
local function check_statements(cx, holder)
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
  description = "Code that cannot be compiled one file at a time (isolatedModules)",
  reason = "A bundler sees one file, so it cannot tell that an exported name is a type, and emits a broken export.",
  example = {
    bad = "interface Shape {}\nexport { Shape };",
    good = "interface Shape {}\nexport type { Shape };",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = { file = check_statements },
}

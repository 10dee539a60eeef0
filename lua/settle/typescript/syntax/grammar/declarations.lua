-- Internal. Declarations, imports and exports.

local build = require "settle.typescript.syntax.build"
local lpeg = require "lpeg"

local S, C, Cc = lpeg.S, lpeg.C, lpeg.Cc

---`namespace A.B {}` is A holding an exported B.
local function namespace(from, names, body, after)
  local node
  for i = #names, 1, -1 do
    local start = i == 1 and from or names[i].from
    node = { kind = "namespace", from = start, to = after - 1, name = names[i], body = body, exported = i > 1 or nil }
    body = { node }
  end
  return node
end

---@param g settle.peg.Notation
local function declarations(g)
  local R, k, t, opt, node = g.rules, g.k, g.t, g.opt, g.node
  local name_and_parameters = R.Inline * R.Identifier * opt(R.TypeParameters)
  local bases = opt(k "extends" * g.list(g.separated(R.TypeReference, ",")))
  R.Interface = node(
    "interface",
    "name type_parameters extends members",
    k "interface" * name_and_parameters * bases * t(R.InterfaceBody)
  )
  local aliased = R.Space * node("keyword_type", "name", C(k "intrinsic")) * #R.Semicolon + t(R.Type)
  R.TypeAlias =
    node("type_alias", "name type_parameters type", k "type" * name_and_parameters * t "=" * aliased * R.Semicolon)
  R.EnumMember = node("enum_member", "name initializer", R.PropertyName * R.Initializer)
  R.Enum = node("enum", "name members", k "enum" * t(R.Identifier) * t(g.enclosed("{", R.EnumMember, "}"), '"{"'))

  local path = g.list(R.Identifier * g.many("." * t(R.Name)))
  R.Namespace = node(namespace, g.words "namespace module" * R.Inline * path * t(R.Statements))
    + node("namespace", "name body", k "module" * R.Inline * R.String * t(R.Statements))
    + node("namespace", "name body shorthand=true", k "module" * R.Inline * R.String * g.list(R.Semicolon))
    + node("namespace", "name body global=true", #k "global" * R.Name * R.Space * R.Statements)

  R.Declaration = R.VariableStatement
    + R.FunctionDeclaration
    + R.Interface
    + R.TypeAlias
    + R.ClassDeclaration
    + R.Enum
    + R.Namespace
    + R.ImportEquals
  local default = C(k "default")
    * #(R.Space * (g.words "class function interface abstract" + R.Async * k "function" + "@"))
  -- Only a default export may leave out the name.
  R.Nameless = (k "class" + (R.Async + true) * k "function" * g.flag "*") * -t(R.Identifier)
  R.Modifier = C(k "export") * R.Space * (default * R.Space + -R.Nameless)
    + C(k "declare") * R.Inline * #R.WordStart * -R.Nameless
    + C(k "abstract") * R.Inline * #k "class"
    + (R.Decorator + C(k "const") * #(R.Space * k "enum")) * R.Space
  R.DeclarationStatement = -R.Nameless * R.Declaration
    + R.Import
    + node(build.modified, g.list(R.Modifier ^ 1) * t(R.Declaration))
    + R.Export
end

local function import_specifier(from, imported, name, after)
  imported, name = imported.name or imported.value, name or imported
  return { kind = "import_specifier", from = from, to = after - 1, imported = imported, name = name }
end

local function export_specifier(from, name, alias, after)
  alias = alias or name
  local exported_as = alias.name or alias.value
  return { kind = "export_specifier", from = from, to = after - 1, name = name, exported_as = exported_as }
end

---A specifier, perhaps after `type`, which is itself a valid name.
---@param g settle.peg.Notation
---@param plain userdata
---@return userdata
local function specifier(g, plain)
  local R = g.rules
  return plain * #(R.Space * S ",}")
    + g.node(build.modified, g.list(g.k "type" * Cc "type_only") * R.Space * plain)
    + plain
end

---@param g settle.peg.Notation
local function modules(g)
  local R, k, t, opt, node, none = g.rules, g.k, g.t, g.opt, g.node, g.none
  R.ModuleName = g.build(g.state * R.String, build.module_name)
  R.RequiredName = g.build(R.ModuleName, build.required_name)
  R.ExportName = R.Name + R.String
  local attributes = (R.Space * k "with" + R.Inline * k "assert") * R.Space * R.ObjectType
  R.ModuleEnd = (attributes + none) * R.Semicolon
  local source = t "from" * t(R.ModuleName) * R.ModuleEnd

  local renamed = R.ExportName * R.Space * k "as" * t(R.Identifier)
  R.ImportSpecifier = specifier(g, node(import_specifier, renamed + R.Name * none))
  local named = "{" * (t(R.ImportSpecifier) * (t "," + #t "}")) ^ 0 * t "}"
  R.NamedImports = named + node("namespace_import", "name", "*" * t "as" * t(R.Identifier))
  local default = node("import_specifier", 'name imported="default"', R.Identifier)
  R.ImportClause = g.list(
    t(R.NamedImports + default * (R.Space * "," * t(R.NamedImports, '"{"')) ^ -1, '"{" or a name')
  ) * source
  local clause = R.Space * k "type" * Cc(true) * R.ImportClause
    + none * (R.Space * k "defer" * #t "*") ^ -1 * R.ImportClause
    + none * g.list(true) * t(R.ModuleName) * R.ModuleEnd
  R.Import = node("import_declaration", "type_only specifiers module _attributes", k "import" * clause)
  local required = R.Space * k "require" * R.Space * "(" * t(R.RequiredName, "a module name in quotes") * t ")" * none
    + none * t(R.EntityName)
  R.ImportEquals = node(
    "import_equals",
    "type_only name module target",
    k "import" * g.flag(k "type" * #t(R.Identifier)) * R.Space * R.Identifier * t "=" * required * R.Semicolon
  )

  R.ExportSpecifier = specifier(g, node(export_specifier, R.ExportName * opt(k "as" * t(R.ExportName))))
  local export = k "export" * g.flag "type" * R.Space
  local listed = g.enclosed("{", R.ExportSpecifier, "}") * (source + none * none * R.Semicolon)
  local value = t(-(k "class" + (R.Async + true) * k "function") * R.Assignment, "an expression") * R.Semicolon
  R.Export = node("export_declaration", "type_only specifiers module _attributes", export * listed)
    + node("export_all", "type_only name module _attributes", export * "*" * opt(k "as" * t(R.ExportName)) * source)
    + node("export_assignment", "expression", k "export" * R.Space * k "default" * value)
    + node("export_assignment", "expression equals=true", k "export" * R.Space * "=" * t(R.Assignment) * R.Semicolon)
    + node("namespace_export", "name", k "export" * R.Space * k "as" * t "namespace" * t(R.Identifier) * R.Semicolon)
end

---@param g settle.peg.Notation
return function(g)
  declarations(g)
  modules(g)
end

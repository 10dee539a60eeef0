-- The shape of TypeScript syntax trees: every node kind, its fields, and its children in source order.
--
-- A flag is `true` or absent. A list is always a table, except one marked `?`, which is absent when it was not written.
-- Spans leave out surrounding space and comments; a declaration's span includes its modifiers. Every name is an
-- `identifier` node whose `name` is a string. Whatever does not parse is left out of the tree, a whole statement or
-- member at a time, so no node is ever incomplete.

---@class ts.Node
---@field kind string
---@field from integer first byte
---@field to integer last byte
---@field parent ts.Node? set by the binder

---@class ts.Modifiers: ts.Node flags on declarations, members and parameters
---@field exported true?
---@field is_default true? `export default`
---@field declare true?
---@field abstract true?
---@field static true?
---@field readonly true?
---@field override true?
---@field accessor true?
---@field async true?
---@field const true? `const enum`, `<const T>`
---@field visibility "public"|"protected"|"private"|nil
---@field decorators ts.Node[]? expressions

---With `lazy`, an interface, type_alias, function_declaration, class_declaration, enum or namespace in a file or a
---namespace is a stub: only `kind`, `name`, the span, the modifiers and `lazy`. A variable_statement stub has `keyword`
---and one declarator with only its `name`. With `dormant`, a file can be a stub, with `imports` and an empty body.
---`syntax.expand(stub)` fills the same tables in place (the declarator too) and clears `lazy`; on any other node it
---does nothing. Statements of other kinds or of unusual form are parsed at once.
---@class ts.Stub: ts.Modifiers
---@field name ts.Identifier
---@field lazy table? opaque

---@class ts.File: ts.Node
---@field body ts.Node[]
---@field is_module true? it has a top-level import or export
---@field is_declaration true? a .d.ts file
---@field references {kind: "path"|"types"|"lib"|"no-default-lib", name: string, from: integer, to: integer}[]
---@field imports ts.Node[] the `string` nodes that name modules, in order, `import("m")` forms included
---@field directives ts.Directive[]
---@field damage ts.Damage[]? its top-level statements that have syntax errors
---@field has_jsx true?
---@field may_be_sloppy true? set by the loader on a script that no option puts in strict mode
---@field jsx ts.JsxRuntime? set by the loader on a .tsx file
---@field _format ts.Format? set by the loader
---@field nocheck true? `// @ts-nocheck`

---@class ts.Directive
---@field kind "ignore"|"expect-error"
---@field from integer the comment
---@field to integer
---@field covers_from integer the line that it applies to
---@field covers_to integer

---@class ts.Identifier: ts.Node
---@field name string `undefined` is an identifier; a private_name keeps its "#"

---One shape for function_declaration, function_expression, arrow, method, constructor, getter, setter, call_signature,
---construct_signature, function_type and constructor_type.
---@class ts.Function: ts.Modifiers
---@field name ts.Node? an identifier; for a member also private_name, string, number, bigint or computed_name
---@field type_parameters ts.TypeParameter[]?
---@field this_parameter ts.Parameter? a leading `this: T`, which is not in `parameters`
---@field parameters ts.Parameter[]
---@field return_type ts.Node? a type, type_predicate or throws_type
---@field clauses ts.Node[]? the scripts' forms after the result
---@field body ts.Node? a block, or for an arrow any expression
---@field generator true?
---@field optional true? `m?(): T`

---@class ts.Parameter: ts.Modifiers
---@field name ts.Node identifier, object_pattern or array_pattern
---@field type ts.Node?
---@field initializer ts.Node?
---@field optional true? written with `?`
---@field rest true?

---@class ts.TypeParameter: ts.Modifiers
---@field name ts.Identifier
---@field constraint ts.Node? `extends T`
---@field domain ts.Node? `in T`
---@field default ts.Node?
---@field variance_in true?
---@field variance_out true?

---@class ts.Class: ts.Modifiers class_declaration and class_expression
---@field name ts.Identifier?
---@field type_parameters ts.TypeParameter[]?
---@field extends ts.Node? a heritage node
---@field implements ts.Node[]? type_reference nodes
---@field members ts.Node[] property, method, constructor, getter, setter, index_signature, static_block

local FUNCTION =
  { "decorators", "name", "type_parameters", "this_parameter", "parameters", "return_type", "clauses", "body" }
local CLASS = { "decorators", "name", "type_parameters", "extends", "implements", "members" }

local nodes = {}

---For each kind, the fields that hold a node or a list of nodes (a list has no `kind`). Comments give the other fields.
---@type table<string, string[]>
nodes.children = {
  file = { "body" },

  -- Names
  identifier = {}, -- name
  private_name = {}, -- name
  computed_name = { "expression" },
  qualified_name = { "left", "right" }, -- in types and import aliases; left is an identifier or a qualified_name

  -- Expressions
  string = {}, -- value, decoded; also a template without substitutions
  number = {}, -- value
  bigint = {}, -- value: decimal digits, as a string
  boolean = {}, -- value
  null = {},
  regex = {}, -- text
  this = {},
  super = {},
  template = { "expressions" }, -- texts: decoded strings, one more than the expressions
  tagged_template = { "callee", "type_arguments", "template" }, -- template is a template node, perhaps of one text
  array = { "elements" }, -- expressions, spread, omitted. Also a destructuring assignment's target.
  omitted = {},
  spread = { "expression" }, -- in arrays, objects and arguments
  object = { "properties" }, -- property_assignment, shorthand_property, spread, method, getter, setter
  property_assignment = { "name", "value" },
  shorthand_property = { "name", "initializer" }, -- the initializer only in a target: `({ a = 1 } = b)`
  function_expression = FUNCTION,
  arrow = FUNCTION,
  class_expression = CLASS,
  parenthesized = { "expression" },
  -- On the next four: optional (this link is written `?.`), in_chain (this link or an earlier one is).
  member = { "object", "name" }, -- name is an identifier or a private_name
  index = { "object", "index" },
  call = { "callee", "type_arguments", "arguments" }, -- the callee may be `super`
  non_null = { "expression" },
  new = { "callee", "type_arguments", "arguments" },
  instantiation = { "expression", "type_arguments" }, -- `f<T>`
  import_call = { "arguments" },
  meta_property = {}, -- name: "new.target" or "import.meta"
  unary = { "operand" }, -- operator: + - ! ~ typeof void delete. `-1` is a unary over a number.
  update = { "operand" }, -- operator: ++ --; prefix
  await = { "expression" },
  yield = { "expression" }, -- delegate; the expression is optional
  binary = { "left", "right" }, -- operator: arithmetic, bitwise, comparison, in, instanceof, && || ?? and ","
  assignment = { "left", "right" }, -- operator: = += &&= ...
  conditional = { "condition", "when_true", "when_false" },
  as = { "expression", "type" }, -- `as const` has const and no type; `<T>x` has prefix
  satisfies = { "expression", "type" },

  -- JSX. A callee or closing_tag is a jsx_name, an identifier, `this` or a member; `<a/>` has no closing_tag.
  jsx_element = { "callee", "type_arguments", "attributes", "children", "closing_tag" },
  jsx_fragment = { "attributes", "children" }, -- children: jsx_text, jsx_expression, jsx_element, jsx_fragment
  jsx_name = {}, -- name: an intrinsic tag
  jsx_attributes = { "properties" }, -- jsx_attribute, spread. Without any, its span is the byte after the tag's head.
  jsx_attribute = { "name", "value" }, -- value: string, jsx_expression, jsx_element, jsx_fragment, or absent
  jsx_expression = { "expression" }, -- spread; `{}` has no expression
  jsx_text = {}, -- value, as written. Blank text that holds a line break is left out.

  -- Bindings
  object_pattern = { "elements" }, -- binding_element
  array_pattern = { "elements" }, -- binding_element, omitted
  binding_element = { "property", "name", "initializer" }, -- rest; property only in `{ property: name }`
  parameter = { "decorators", "name", "type", "initializer" },
  declarator = { "name", "type", "initializer" }, -- keyword, as its statement's, or "catch"; definite

  -- Statements
  variable_statement = { "declarators" }, -- keyword: var, let, const, using, "await using"; modifiers
  expression_statement = { "expression" },
  block = { "body" },
  empty = {}, -- also `debugger`
  if_statement = { "condition", "consequent", "alternate" }, -- else-if chains nest through alternate
  while_statement = { "condition", "body" },
  do_statement = { "body", "condition" },
  for_statement = { "initializer", "condition", "update", "body" }, -- initializer: variable_statement or expression
  for_in = { "left", "right", "body" }, -- left: variable_statement or expression
  for_of = { "left", "right", "body" }, -- await
  return_statement = { "expression" },
  throw_statement = { "expression" },
  break_statement = {}, -- label: a string, optional
  continue_statement = {}, -- label
  labeled_statement = { "body" }, -- label
  switch_statement = { "expression", "cases" },
  case_clause = { "test", "body" }, -- `default` has no test; body is a list
  try_statement = { "block", "handler", "finalizer" },
  catch_clause = { "variable", "body" }, -- variable: an optional declarator; body: a block
  with_statement = { "expression", "body" },

  -- Declarations, all with modifiers
  function_declaration = FUNCTION,
  class_declaration = CLASS,
  heritage = { "expression", "type_arguments" },
  interface = { "name", "type_parameters", "extends", "members" }, -- extends?: type_reference nodes
  type_alias = { "name", "type_parameters", "type" },
  enum = { "name", "members" },
  enum_member = { "name", "initializer" },
  -- name: an identifier, or a string (`declare module "m"`); global for `declare global`. body is a list, empty with
  -- shorthand for `declare module "m";`. `namespace A.B {}` is A holding an exported B.
  namespace = { "name", "body" },

  -- Members of classes, interfaces and object types; methods and accessors also of object literals
  property = { "decorators", "name", "type", "initializer" }, -- optional, definite, modifiers
  method = FUNCTION,
  constructor = FUNCTION,
  getter = FUNCTION,
  setter = FUNCTION,
  call_signature = FUNCTION,
  construct_signature = FUNCTION,
  index_signature = { "parameter", "type" }, -- readonly, static; the key type is parameter.type
  static_block = { "body" }, -- a block

  -- Modules. `module` is a string node. type_only is on statements and on specifiers.
  import_declaration = { "specifiers", "module" },
  import_specifier = { "name" }, -- the local name; imported: a string, "default" for a default import
  namespace_import = { "name" }, -- `* as name`, among the specifiers
  import_equals = { "name", "module", "target" }, -- `= require(module)`, or `= target`, a name; exported
  export_declaration = { "specifiers", "module" }, -- the module is optional
  export_specifier = { "name" }, -- the local or imported name; exported_as: a string
  export_all = { "name", "module" }, -- `export * from`, `export * as name from`
  export_assignment = { "expression" }, -- `export default x`; equals for `export = x`
  namespace_export = { "name" }, -- `export as namespace name`

  -- Types
  -- name: any unknown never void undefined null string number bigint boolean symbol object intrinsic
  keyword_type = {},
  this_type = {},
  literal_type = {}, -- literal: "string", "number", "bigint" or "boolean"; value, as on expressions but signed
  template_type = { "types" }, -- texts
  type_reference = { "name", "type_arguments" }, -- name: identifier or qualified_name
  typeof_type = { "expression", "type_arguments" }, -- an expression: identifier, this, or member over those
  import_type = { "module", "qualifier", "type_arguments" }, -- is_typeof; qualifier: identifier or qualified_name
  object_type = { "members" },
  array_type = { "element" },
  tuple_type = { "elements" },
  tuple_element = { "type" }, -- label (a string), optional, rest. `...T[]` has the type `T[]`.
  union_type = { "types" },
  intersection_type = { "types" },
  function_type = FUNCTION,
  constructor_type = FUNCTION, -- abstract
  parenthesized_type = { "type" },
  keyof_type = { "type" },
  readonly_type = { "type" },
  unique_symbol_type = {},
  indexed_type = { "object", "index" },
  conditional_type = { "check", "extends", "when_true", "when_false" },
  infer_type = { "type_parameter" },
  -- The key set is type_parameter.constraint. readonly and optional are "+", "-" or absent; type may be absent.
  mapped_type = { "type_parameter", "name_type", "type" },
  type_predicate = { "name", "type" }, -- asserts; name: identifier or this_type; no type in `asserts x`
  throws_type = { "type" }, -- only as a return_type
  custom_type = { "types" }, -- a script's form: form (its table, with `meaning`), captures (type nodes and strings)
  type_parameter = { "name", "constraint", "domain", "default" },
}

---The kinds that have the shape of `ts.Function`.
---@type table<string, true>
nodes.is_function = {}
for kind, fields in pairs(nodes.children) do
  nodes.is_function[kind] = fields == FUNCTION or nil
end

---The words that are a `keyword_type` wherever a type may stand.
nodes.type_keywords = "any unknown never void undefined null string number bigint boolean symbol object"

return nodes
